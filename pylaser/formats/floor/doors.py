"""Doors: doorways through walls that are drawn straight past them, and the zones where no laser should end."""

import math
from collections.abc import Iterator, Sequence

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Locator
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.drawing import Mark
from pylaser.formats.floor.swings import Swing, is_leaf
from pylaser.geometry.primitives import Point, Segment, convex_hull, cross, edges, farthest_pair, lerp, unit

DEEPEST = 0.9
"""A doorway leads through at most so many metres of wall."""

USUAL = 0.9
"""The width in metres of a doorway that the drawing does not show."""

_STEP = 0.03


class Doorways:
    """Finds where doors lead from room to room. One that leads outside stays shut."""

    def __init__(self, rooms: Area, metre: float) -> None:
        self._rooms, self._metre = Locator(rooms), metre

    def through(self, door: Segment) -> Rings | None:
        """The opening in a wall that runs along the door, if the door is shut by one and has a room on either side."""
        (ax, ay), (bx, by) = a, b = lerp(*door, 0.06), lerp(*door, 0.94)
        ux, uy = unit(a, b)
        (mx, my), step = lerp(a, b, 0.5), _STEP * self._metre

        def free(k: int) -> bool:
            return (mx - uy * k * step, my + ux * k * step) in self._rooms

        wall = next((k for k in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6) if not free(k)), None)
        if wall is None:
            return None
        most = round(DEEPEST / _STEP)
        low = next((k for k in range(wall, wall - most, -1) if free(k)), None)
        high = next((k for k in range(wall, wall + most) if free(k)), None)
        if low is None or high is None or high - low > most:
            return None
        corners = ((ax, ay, low), (bx, by, low), (bx, by, high), (ax, ay, high))
        return [[(x - uy * k * step, y + ux * k * step) for x, y, k in corners]]

    def joins(self, cut: Rings) -> tuple[int, int] | None:
        """The indices of the rooms at the two ends of an opening, if they differ."""
        first, second = self._rooms.find(areas.middle(cut[0][:2])), self._rooms.find(areas.middle(cut[0][2:]))
        return None if first is None or second is None or first == second else (first, second)

    def is_skew(self, cut: Rings) -> bool:
        """Whether an opening runs into another wall, or past one into a third room."""
        ends = ([self._rooms.find(lerp(a, b, k / 20)) for k in range(21)] for a, b in (cut[0][:2], cut[0][2:]))
        return any(len(set(end)) > 1 for end in ends)

    def shut_position(self, swing: Swing, swings: Sequence[Swing]) -> Segment | None:
        """Which radius lies in the wall, if that can be told. The other one is the open leaf."""
        if swing.ajar:
            return swing.hinge, swing.ends[0]
        reach = 0.15 * self._metre
        scores = []
        for end, other, leaf in zip(swing.ends, swing.ends[::-1], swing.drawn, strict=True):
            ux, uy = unit(swing.hinge, end)
            vx, vy = (uy, -ux) if cross(swing.hinge, end, other) > 0 else (-uy, ux)  # away from the swing
            jambs = (
                (x + (ux * along + vx * back) * reach, y + (uy * along + vy * back) * reach)
                for x, y in [end]
                for along in (0.4, 1)
                for back in (-0.2, 0, 0.1, 0.3, 0.6)
            )
            twin = any(
                math.dist(end, tip) < reach and math.dist(swing.hinge, each.hinge) > 1.7 * swing.radius
                for each in swings
                for tip in each.ends
            )
            at_jamb = twin or any(point not in self._rooms for point in jambs)
            clear = all(
                (x + vx * k * reach / 4, y + vy * k * reach / 4) in self._rooms
                for x, y in [lerp(swing.hinge, end, 0.5)]
                for k in range(-1, 7)
            )
            scores.append((at_jamb, at_jamb and clear, not leaf))
        if scores[0] == scores[1]:
            return None
        return swing.hinge, swing.ends[scores[1] > scores[0]]

    def at_point(self, point: Point) -> Rings | None:
        """The shallowest opening at a door that a map marks with one point."""
        half = USUAL * self._metre / 2
        turns = [(half * math.cos(k * math.pi / 24), half * math.sin(k * math.pi / 24)) for k in range(24)]
        found = (self.through(((point[0] - x, point[1] - y), (point[0] + x, point[1] + y))) for x, y in turns)
        cuts = [cut for cut in found if cut and all(corner in self._rooms for corner in cut[0])]
        return min(cuts, key=lambda cut: areas.size([cut]), default=None)

    def is_in_wall(self, door: Segment) -> bool:
        """Whether a line lies in a wall for all its length, and not just beside one."""
        return all(lerp(*door, share) not in self._rooms for share in (0.2, 0.5, 0.8))


def door_lines(marks: Sequence[Mark], swings: Sequence[Swing], metre: float) -> Iterator[Segment]:
    """The middle line of each mark that is as long and thin as a shut door."""
    swinging = {swing.mark for swing in swings}
    for mark in marks:
        if not 0.4 * metre < mark.span < 3 * metre or mark in swinging or len(hull := convex_hull(mark.paths[0])) < 2:
            continue
        a, b = max(edges(hull), key=lambda edge: math.dist(*edge))
        long, (ux, uy) = math.dist(a, b), unit(a, b)
        wide = max(cross(a, b, point) for point in hull) / long
        if long > 0.5 * metre and wide < min(0.7 * long, 0.6 * metre) and not is_leaf(mark, swings):
            yield (a[0] - uy * wide / 2, a[1] + ux * wide / 2), (b[0] - uy * wide / 2, b[1] + ux * wide / 2)


def zones_of(marks: Sequence[Mark], lines: Sequence[Segment], metre: float) -> Area:
    """Each door and window with a little of the wall round it."""
    hulls = [convex_hull(mark.paths[0]) for mark in marks if 0.4 * metre < mark.span < 12 * metre]
    thin = [
        hull for hull in hulls if len(hull) < 3 or areas.size([[hull]]) < 1.5 * metre * math.dist(*farthest_pair(hull))
    ]
    paths = [*([*hull, hull[0]] if len(hull) > 2 else hull for hull in thin if len(hull) > 1), *map(list, lines)]
    return areas.simplified(areas.filled(areas.stroked(paths, 0.2 * metre)), 0.03 * metre)
