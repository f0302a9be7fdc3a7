"""Lettering, door leaves and fittings that touch a wall, and so show as ragged bumps on a room's straight sides."""

import math
from collections.abc import Callable, Iterator

from pylaser.engines import geos
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Path
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.rims import Edge, Rim
from pylaser.geometry.primitives import bounding_box, edges, signed_area

LONGEST, LARGEST = 3.0, 1.6
"""A scrap is at most so many metres long, and has at most so many square metres."""

_LEAF = 0.08  # metres; a short stub is a door's leaf if it is thinner than this, and than half of most walls
_AHEAD = 40  # edges


def scraps(rooms: Area, inside: Area, ink: Area, walls: Area, grain: float, metre: float) -> Area:
    """The bumps that lie `inside` the building. What is plainly built stays: a pier, a round pilaster, a stub."""
    rim = Rim(rooms, grain, metre)
    if sum(edge.length for edge in rim.edges if edge.length > 0.6 * metre) < 0.6 * sum(edge.length for edge in rim.edges):
        return []  # the walls themselves are ragged
    floor, within, inked = areas.Locator(rooms), areas.Locator(inside), areas.Locator(ink)

    leaf = min(_LEAF * metre, _thickness(walls) / 2) if walls and grain else 0.0

    def is_scrap(bump: Rings, ragged: bool) -> bool:
        area, (x0, y0, x1, y1) = areas.size([bump]) / metre**2, bounding_box(bump[0])
        wide = areas.span((x0, y0, x1, y1)) / metre
        if not 0.003 < area < LARGEST or wide > LONGEST:
            return False
        if not ragged and not (0.5 < wide < 1.2 and area * metre / wide < leaf):
            return False
        own = areas.Locator([bump])
        grid = ((x0 + (x1 - x0) * i / 14, y0 + (y1 - y0) * j / 14) for i in range(1, 14) for j in range(1, 14))
        points = [point for point in grid if point in own]
        if sum(point in floor or point not in within for point in points) > 0.1 * len(points):
            return False
        reach = [(dx * _LEAF * metre / 2, dy * _LEAF * metre / 2) for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1))]
        if sum(all((x + dx, y + dy) in inked for dx, dy in reach) for x, y in points) > max(0.2, 0.02 / area) * len(points):
            return False
        stout = area * metre**2 > 0.85 * areas.hull_size(bump[0]) and area > max(0.1 * wide, 0.04)
        hollow = sum(point in inked for point in points) < 0.85 * len(points)
        sides = [math.dist(*side) for side in edges(areas.straightened(bump[0], rim.slack))]
        return not stout or (hollow and sum(side > 0.45 * metre for side in sides) > 1)  # a swing, and no round pillar

    rings = [
        ring if (signed_area(ring) > 0) == (number == 0) else ring[::-1]
        for room in rooms
        for number, ring in enumerate(room)
    ]
    pairs = zip(rings, rim.rings, strict=True)
    return areas.united(bump for ring, sides in pairs for bump in _bumps(ring, sides, rim, is_scrap))


def _thickness(walls: Area) -> float:
    return 2 * areas.size(walls) / areas.length(areas.outlines(walls))


def _bumps(ring: Path, sides: list[Edge], rim: Rim, is_scrap: Callable[[Rings, bool], bool]) -> Iterator[Rings]:
    """What lies between each straight side and the next one that goes on from it. The room is to the left."""
    metre, done = rim.metre, 0
    places = {point: index for index, point in enumerate(ring)}
    square = [rim.is_square(side) for side in sides]
    firm = [side.length > (0.25 if along else 1.35) * metre for side, along in zip(sides, square, strict=True)]
    for at, side in enumerate(sides):
        if at < done or not firm[at]:
            continue
        ragged = whole = turned = 0.0
        for ahead in range(at + 1, at + min(_AHEAD, len(sides))):
            other = sides[index := ahead % len(sides)]
            turned += _right_turn(sides[index - 1], other)
            if firm[index] and (link := _link(side, other, rim)) is not None:
                rough = ragged > max(0.15 * metre, 0.25 * whole) and ahead > at + 2
                if (rough or whole < 2.6 * metre) and turned > 1.7 + (math.pi if len(link) == 2 else _right_turn(side, other)):
                    first, last = places[side.end], places[other.start]
                    path = ring[first : last + 1] if first < last else ring[first:] + ring[: last + 1]
                    if found := [bump for bump in areas.valid(geos.polygon([path + link])) if is_scrap(bump, rough)]:
                        yield from found
                        done = ahead
                        break
                if min(side.length, other.length) > 0.6 * metre and len(link) < 2:
                    break
            if other.length > LONGEST * metre:
                break
            whole += other.length
            ragged += other.length * (not firm[index] and not square[index])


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
