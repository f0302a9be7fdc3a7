"""Lettering, door leaves and fittings that touch a wall, and so show as ragged bumps on a room's straight sides."""

import math
from collections.abc import Callable, Iterator

from pylaser.engines import geos
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Path
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.inking import Ink
from pylaser.formats.floor.rims import Edge, Rim
from pylaser.geometry.primitives import Point, bounding_box, edges, signed_area

LONGEST, LARGEST = 3.0, 1.6
"""A scrap is at most so many metres long, and has at most so many square metres."""

_LEAF = 0.08  # metres; ink that is thicker is built
_AHEAD = 40  # edges
_SAMPLES = 13  # each way


def scraps(rooms: Area, inside: Area, ink: Ink, grain: float, metre: float) -> Area:
    """The bumps that lie `inside` the building. None if the walls themselves are ragged."""
    rim = Rim(rooms, grain, metre)
    lengths = [edge.length for edge in rim.edges]
    if not ink.walls or sum(long for long in lengths if long > 0.6 * metre) < 0.6 * sum(lengths):
        return []
    judge = _Judge(rim, rooms, inside, ink, grain)
    rings = (
        ring if (signed_area(ring) > 0) == (number == 0) else ring[::-1]
        for room in rooms
        for number, ring in enumerate(room)
    )
    pairs = zip(rings, rim.rings, strict=True)
    return areas.united(bump for ring, sides in pairs for bump in _bumps(ring, sides, rim, judge.is_scrap))


class _Judge:
    """Tells a scrap from what is built: a pier, a round pillar, or the end of a wall."""

    def __init__(self, rim: Rim, rooms: Area, inside: Area, ink: Ink, grain: float) -> None:
        self.rim, self.metre = rim, rim.metre
        self.floor, self.inside, self.ink = map(areas.Locator, (rooms, inside, ink.unsorted))
        usual = 2 * areas.size(ink.walls) / areas.length(areas.outlines(ink.walls)) / rim.metre
        self.leaf = min(_LEAF, usual / 2) if grain else 0.0

    def is_scrap(self, bump: Rings, ragged: bool) -> bool:
        """A bump that is not `ragged` counts only in a picture, if it is a door's leaf: far thinner than the walls."""
        metre, (x0, y0, x1, y1) = self.metre, bounding_box(bump[0])
        area, wide = areas.size([bump]) / metre**2, areas.span((x0, y0, x1, y1)) / metre
        is_leaf = 0.5 < wide < 1.2 and area < self.leaf * wide
        if not (0.003 < area < LARGEST and wide < LONGEST and (ragged or is_leaf)):
            return False
        own, shares = areas.Locator([bump]), [(k + 1) / (_SAMPLES + 1) for k in range(_SAMPLES)]
        points = [p for i in shares for j in shares if (p := (x0 + (x1 - x0) * i, y0 + (y1 - y0) * j)) in own]

        def share(test: Callable[[Point], bool]) -> float:
            return sum(map(test, points)) / max(len(points), 1)

        if share(lambda point: point in self.floor or point not in self.inside) > 0.1:
            return False
        if share(self._is_thick) > max(0.2, 0.02 / area):
            return False
        if area * metre**2 < 0.85 * areas.hull_size(bump[0]) or area < max(0.1 * wide, 0.06):
            return True
        sides = (math.dist(*side) for side in edges(areas.straightened(bump[0], self.rim.slack)))
        return share(self.ink.__contains__) < 0.85 and sum(side > 0.45 * metre for side in sides) > 1  # a swing

    def _is_thick(self, point: Point) -> bool:
        (x, y), half = point, _LEAF * self.metre / 2
        return all(p in self.ink for p in ((x - half, y), (x + half, y), (x, y - half), (x, y + half)))


def _bumps(ring: Path, sides: list[Edge], rim: Rim, is_scrap: Callable[[Rings, bool], bool]) -> Iterator[Rings]:
    """What lies between each straight side and the next one that goes on from it. The room is to the left."""
    metre, done = rim.metre, 0
    places = {point: index for index, point in enumerate(ring)}
    square = [rim.is_square(side) for side in sides]
    firm = [side.length > (0.25 if along else 1.35) * metre for side, along in zip(sides, square, strict=True)]
    for at, side in enumerate(sides):
        if at < done or not firm[at]:
            continue
        askew = whole = turned = 0.0
        for ahead in range(at + 1, at + min(_AHEAD, len(sides))):
            other = sides[index := ahead % len(sides)]
            turned += _right_turn(sides[index - 1], other)
            if firm[index] and (link := _link(side, other, rim)) is not None:
                ragged = askew > max(0.15 * metre, 0.25 * whole) and ahead > at + 2
                sticks_out = turned > 1.7 + (math.pi if len(link) == 2 else _right_turn(side, other))
                if sticks_out and (ragged or whole < 2.6 * metre):
                    first, last = places[side.end], places[other.start]
                    path = ring[first : last + 1] if first < last else ring[first:] + ring[: last + 1]
                    if found := [bump for bump in areas.valid(geos.polygon([path + link])) if is_scrap(bump, ragged)]:
                        yield from found
                        done = ahead
                        break
                if len(link) < 2 and min(side.length, other.length) > (1.3 if link else 0.6) * metre:
                    break
            if other.length > LONGEST * metre:
                break
            whole += other.length
            askew += other.length * (not firm[index] and not square[index])


def _right_turn(first: Edge, second: Edge) -> float:
    (ux, uy), (vx, vy) = first.way, second.way
    return max(0.0, math.atan2(uy * vx - ux * vy, ux * vx + uy * vy))


def _link(first: Edge, second: Edge, rim: Rim) -> Path | None:
    """The corners on the plain way back from the second side to the first: along one face, round a corner or an end."""
    (ux, uy), (vx, vy), metre = first.way, second.way, rim.metre
    along, left = first.place(second.start)
    cos, sin = ux * vx + uy * vy, ux * vy - uy * vx
    if cos > 0.98:
        return [] if along > first.length and abs(left) < 0.03 * metre + 1.5 * rim.slack else None
    if cos < -0.98:
        end = max(along, first.length)
        is_end = 0 < -left < 0.5 * metre and abs(along - first.length) < 0.5 * metre
        return [first.at(end, left), first.at(end)] if is_end else None
    back = left / sin
    meets = abs(sin) > 0.7 and min(back, along - back * cos - first.length) > -rim.slack
    return [second.at(-back)] if meets else None
