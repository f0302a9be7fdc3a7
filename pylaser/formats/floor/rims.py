"""The edges of some ink, and what lies across from each: through the ink, or over the paper beside it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area
from pylaser.formats.floor.choices import Rings
from pylaser.geometry.primitives import Point, edges, signed_area, unit


class Edge(NamedTuple):
    """The ink lies to the left on the way from `start` to `end`, whose direction is `way`."""

    start: Point
    end: Point
    way: Point
    length: float

    def at(self, along: float, left: float = 0.0) -> Point:
        """The point so far from the start, and so far into the ink."""
        (x, y), (ux, uy) = self.start, self.way
        return x + ux * along - uy * left, y + uy * along + ux * left

    def place(self, point: Point) -> Point:
        """The inverse of `at`."""
        x, y, (ux, uy) = point[0] - self.start[0], point[1] - self.start[1], self.way
        return x * ux + y * uy, y * ux - x * uy

    def band(self, low: float, high: float, right: float, left: float) -> Rings:
        """The rectangle between these values of `at`'s two arguments."""
        return [[self.at(low, right), self.at(high, right), self.at(high, left), self.at(low, left)]]

    @property
    def heading(self) -> float:
        """In degrees, up to a right angle."""
        return math.degrees(math.atan2(self.way[1], self.way[0])) % 90


class Rim:
    """The outline of the ink, straightened by up to `slack`. `grain` is the size of a pixel, if it has any."""

    def __init__(self, ink: Area, grain: float, metre: float) -> None:
        self.metre, self.slack = metre, max(0.015 * metre, 1.1 * grain)
        self.rings = [
            [Edge(a, b, unit(a, b), math.dist(a, b)) for a, b in edges(plain[::way]) if a != b]
            for rings in ink
            for number, ring in enumerate(rings)
            for plain in [areas.straightened(ring, self.slack)]
            for way in [1 if (signed_area(ring) > 0) == (number == 0) else -1]
        ]
        self.edges = [edge for ring in self.rings for edge in ring]
        self._step = max(0.5 * metre, sum(edge.length for edge in self.edges) / 100_000)
        self._squares: dict[tuple[float, float], list[Edge]] = defaultdict(list)
        for edge in self.edges:
            parts = math.ceil(2 * edge.length / self._step)
            points = [edge.at(edge.length * k / parts) for k in range(parts + 1)]
            for square in {square for k in range(parts) for square in self._between(*points[k : k + 2])}:
                self._squares[square].append(edge)

    def _between(self, a: Point, b: Point) -> Iterator[tuple[float, float]]:
        xs, ys = (
            range(int(min(p, q) // self._step), int(max(p, q) // self._step) + 1) for p, q in zip(a, b, strict=True)
        )
        return ((x, y) for x in xs for y in ys)

    def near(self, a: Point, b: Point) -> list[Edge]:
        """All edges that meet the box with these corners, and a few more."""
        return list(dict.fromkeys(edge for square in self._between(a, b) for edge in self._squares.get(square, ())))

    def across(self, edge: Edge, along: float, reach: float) -> tuple[float, Edge] | None:
        """The first edge that faces this place, and how far off it is. A negative `reach` looks over the paper."""
        best, side, (ux, uy) = None, math.copysign(1, reach), edge.way
        for other in self.near(edge.at(along), edge.at(along, reach)):
            if other.way[0] * ux + other.way[1] * uy < 0:
                (s, p), (t, q) = edge.place(other.start), edge.place(other.end)
                if t <= along <= s and t < s:
                    far = side * (q + (p - q) * (along - t) / (s - t))
                    if (-self.slack if side > 0 else 0) < far <= abs(reach) and (not best or far < best[0]):
                        best = far, other
        return best and (max(best[0], 0.0), best[1])

    def thickness(self, edge: Edge, most: float) -> float:
        """How deep the ink mostly is behind an edge, up to `most`."""
        hits = (self.across(edge, share * edge.length, most) for share in (0.25, 0.5, 0.75))
        return sorted(hit[0] if hit else most for hit in hits)[1]

    @cached_property
    def _headings(self) -> list[float]:
        """The directions in which the building's walls run."""
        lengths: Counter[int] = Counter()
        for edge in self.edges:
            if edge.length > 1.2 * self.metre:
                lengths[round(edge.heading) % 90] += round(edge.length / self.metre)
        return [heading for heading, long in lengths.items() if long > 0.04 * lengths.total()]

    def is_square(self, edge: Edge) -> bool:
        """Whether the edge runs along or across the walls."""
        most = 2 + min(6, math.degrees(self.slack / edge.length))
        return any(abs((edge.heading - heading + 45) % 90 - 45) < most for heading in self._headings)
