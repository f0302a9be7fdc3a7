"""The longest lasers of each place, picked from parallel lines in many directions.

A sweep lists the lasers of one direction for a few microseconds each, so it finds narrow lines of sight that random
lasers would miss. A laser's size is the number of sample points near it, and it is kept if it is nearly the largest
for one of them. Sets of samples are integers, with a bit for each.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from pylaser.geometry.primitives import Point, lerp, unit
from pylaser.model.events import TICK, Tick
from pylaser.search.boundary import Boundary
from pylaser.search.chords import Chord
from pylaser.search.planks import Points, Scale, Table

_LINES, _AXIS_LINES = 3, 12  # within the reach of a sample, to each side
_MOST_CROSSINGS = 8000  # of walls, in one direction
_RANKS = 6  # for each doubling of the size
_BEHIND = 4  # ranks by which a laser may trail the largest
_GOLDEN = (math.sqrt(5) - 1) / 2


class Sightline(NamedTuple):
    """A laser that has not been checked against corners or rules, and the samples near it."""

    size: int
    samples: int
    a: Point
    b: Point


class _Ruler(NamedTuple):
    """Numbered parallel lines. `levels` places each corner among them; `below[i]` holds the samples before line i."""

    normal: Point
    zero: float
    levels: list[float]
    below: list[int]


class Sightlines:
    """`found` holds the lasers kept so far, the largest first. `sweeps` counts the pairs of directions."""

    def __init__(self, boundary: Boundary, points: Sequence[Point], reach: float, ways: Sequence[Point]) -> None:
        """A sample is near a laser within `reach`. The first sweeps follow `ways`, and later ones spread evenly."""
        self.boundary = boundary
        self.found: list[Sightline] = []
        self.sweeps = 0
        self._scale = Scale(boundary.plan, reach)
        self._points = Points([self._scale.point(point) for point in points])
        self._ways, self._turn = list(ways), boundary.rng.random()
        least_gap = 0.64 * sum(math.dist(a, b) for a, b in boundary.segments) / _MOST_CROSSINGS
        lines = min(int(reach / least_gap), _AXIS_LINES if boundary.axis_parallel else _LINES)
        self._lines, self._gap = (lines, reach / lines) if lines else (1, least_gap)
        self._judged = len(points) if lines else 0  # with lines too far apart, "near" reaches too far
        self._ranks = [int(_RANKS * math.log2(size or 1)) + _BEHIND for size in range(len(points) + 1)]
        self._open = [(1 << len(points)) - 1] * (self._ranks[-1] + 1)  # the samples for which a rank is good enough

    def sweep(self, times: int, most: int) -> Iterator[Tick]:
        """Look in so many more pairs of directions, and keep at most `most` lasers."""
        found, ranks = {line.samples: line for line in self.found}, self._ranks
        for _ in range(min(times, 2) if self.boundary.axis_parallel else times):
            dx, dy = self._next_way()
            rulers = self._ruler((-dy, dx)), self._ruler((dx, dy))
            for across, along in (rulers, rulers[::-1]):
                found.update((line.samples, line) for line in self._lasers(across, along))
                yield TICK
        kept, rest = list[Sightline](), list(found.values())
        for ahead in range(_BEHIND, -1, -1):  # those that trail least go first
            better, worse = list[Sightline](), list[Sightline]()
            for line in rest:
                (better if line.samples & self._open[ranks[line.size] - ahead] else worse).append(line)
            kept, rest = kept + self.boundary.rng.sample(better, min(len(better), most - len(kept))), worse
        self.found = sorted(kept, key=lambda line: -line.size)

    def table(self) -> Table:
        """Which of `found` hold each sample in their planks, for as many of the first samples as the sweeps tell."""
        return Table([line.samples for line in self.found if self._judged], self._judged)

    def greedy(self) -> Iterator[Chord | Tick]:
        """Legal lasers, each near as many as possible of the samples that the earlier ones leave."""
        heap, left = [(-line.size, i) for i, line in enumerate(self.found)], (1 << self._points.count) - 1
        looks = 0
        while heap and left:
            line = self.found[index := heapq.heappop(heap)[1]]
            gain, looks = (line.samples & left).bit_count(), looks + 1
            if heap and 0 < gain < -heap[0][0]:
                heapq.heappush(heap, (-gain, index))
            elif gain and (chord := fired(self.boundary, line.a, line.b)):
                left &= ~line.samples
                yield chord
            if looks % 2000 == 0:
                yield TICK

    def _next_way(self) -> Point:
        self.sweeps += 1
        if self.boundary.axis_parallel:
            return 1.0, 0.0
        if self.sweeps <= len(self._ways):
            return self._ways[self.sweeps - 1]
        angle = (self._turn + self.sweeps * _GOLDEN) % 1 * math.pi / 2
        return math.cos(angle), math.sin(angle)

    def _ruler(self, normal: Point) -> _Ruler:
        ux, uy = normal[0] / self._gap, normal[1] / self._gap
        levels = [ux * x + uy * y for x, y, _, _ in self.boundary.walls.flat]
        zero = min(levels) - self.boundary.rng.random() - self._lines
        strips = self._points.strips(self._scale.slope(ux, uy, zero), int(max(levels) - zero) + self._lines + 2)
        return _Ruler(normal, zero, [level - zero for level in levels], [0, *accumulate(strips, or_)])

    def _lasers(self, across: _Ruler, along: _Ruler) -> Iterator[Sightline]:
        """The lasers on the lines of one ruler that are good enough so far."""
        crossings: list[list[float]] = [[] for _ in across.below]
        levels, places = across.levels, along.levels
        for following, level, place in zip(self.boundary.after, levels, places, strict=True):
            if (i := int(level)) != (j := int(levels[following])):
                slope = (places[following] - place) / (levels[following] - level)
                start = place - slope * level
                for line in range(i + 1, j + 1) if i < j else range(j + 1, i + 1):
                    crossings[line].append(start + slope * line)
        (ux, uy), (vx, vy), gap, reach = across.normal, along.normal, self._gap, self._lines
        before, ranks, open_to, longest = along.below, self._ranks, self._open, self.boundary.longest / gap
        for line, stops in enumerate(crossings):
            if not (stops and (strip := across.below[line + reach] ^ across.below[line - reach])):
                continue
            stops.sort()
            for start, end in zip(stops[::2], stops[1::2], strict=True):
                if reach < end - start <= longest and (near := strip & (before[int(end)] ^ before[int(start) + 1])):
                    rank = ranks[size := near.bit_count()]
                    if near & open_to[rank]:
                        self._shut(near, rank - _BEHIND - 1)
                        u, s, e = (line + across.zero) * gap, (start + along.zero) * gap, (end + along.zero) * gap
                        yield Sightline(
                            size, near, (ux * u + vx * s, uy * u + vy * s), (ux * u + vx * e, uy * u + vy * e)
                        )

    def _shut(self, samples: int, rank: int) -> None:
        """Lasers of this rank or less are no longer good enough for these samples."""
        while rank >= 0 and (newly := self._open[rank] & samples):
            self._open[rank] ^= newly
            rank -= 1


def fired(boundary: Boundary, a: Point, b: Point) -> Chord | None:
    """A legal laser on the line of a sightline with these ends, or near it."""
    dx, dy = unit(a, b)
    direction = (float(round(dx)), float(round(dy))) if boundary.axis_parallel else (dx, dy)
    return boundary.legal(boundary.fire(lerp(a, b, 0.5), direction))
