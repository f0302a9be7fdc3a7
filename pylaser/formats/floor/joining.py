"""A building is one floor, even where its doors are not drawn or were not found: its rooms get assumed doorways."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from pylaser.formats.floor import areas, doors
from pylaser.formats.floor.areas import Area
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.rims import Edge
from pylaser.formats.floor.survey import Survey
from pylaser.geometry.primitives import Point, edges, lerp, unit

FEW, LARGE = 0.08, 7.0
"""Where less than this share of a building is sealed, a space of fewer square metres is more likely a shaft too."""

_MOST_ROOMS, _MOST_SLANTS = 150, 500


class Joined(NamedTuple):
    """One floor, the middle of each doorway that was made for it, and the rooms that share no wall with it."""

    floor: Rings
    doorways: list[Point]
    apart: Area


class _Doorway(NamedTuple):
    """An opening between the rooms of two indices.

    The least `hardship` is a straight way at a swing or through a thin wall,
    and the least `cost` the middle of a long one.
    """

    hardship: tuple[bool, bool, int]
    cost: tuple[float, ...]
    rooms: tuple[int, int]
    cut: Rings


def _doorways(rooms: Area, slants: list[Edge], metre: float) -> Iterator[_Doorway]:
    """Where doorways could be made between rooms that share a wall. Slanted strokes before one may be its swing."""
    doorways = doors.Doorways(rooms, metre)
    half = doors.USUAL * metre / 2
    everywhere = [(edge.at(edge.length / 2), edge.length) for edge in slants]
    for room in rooms:
        x0, y0, x1, y1 = areas.box_of([room])
        strokes = [((x, y), long) for (x, y), long in everywhere if x0 < x < x1 and y0 < y < y1][:_MOST_SLANTS]
        rim = (edge for ring in room for edge in edges(areas.straightened(ring, 0.04 * metre)))
        for a, b in sorted(rim, key=lambda edge: -math.dist(*edge))[:40]:
            if (long := math.dist(a, b)) <= 1.2 * half:
                break
            wall, share = Edge(a, b, unit(a, b), long), min(half / long, 0.5)
            places = max(1, min(9, int(long / (3 * half))))
            middles = {(k + 0.5) / places: 0.0 for k in range(places)} | _before_swings(wall, strokes, metre)
            for middle, swing in middles.items():
                cut = doorways.through((lerp(a, b, middle - share), lerp(a, b, middle + share)))
                if cut and (pair := doorways.joins(cut)):
                    depth = round(math.dist(*cut[0][1:3]) / metre / 0.15)
                    hardship = doorways.is_skew(cut), not swing, max(depth, 2)
                    yield _Doorway(hardship, (-swing, depth, -long, abs(middle - 0.5)), pair, cut)


def _before_swings(wall: Edge, strokes: list[tuple[Point, float]], metre: float) -> dict[float, float]:
    """The shares of the way along a wall at which strokes reach out from it as a swing's do, and their length."""
    half, places = doors.USUAL * metre / 2, ((wall.place(point), long) for point, long in strokes)
    near = [(x, abs(y), long) for (x, y), long in places if 0 < x < wall.length and 0.1 * metre < abs(y) < 2 * half]
    found = {}
    for along, out, _ in near:
        crowd = [(x, long) for x, _, long in near if abs(x - along) < half]
        if out < 1.2 * half and (whole := sum(long for _, long in crowd)) > 0.7 * metre:
            middle = min(max(sum(x * long for x, long in crowd) / whole, half), wall.length - half)
            found[middle / wall.length if wall.length > 2 * half else 0.5] = whole
    return found


def join(floor: Rings, rooms: Area, found: Survey) -> Joined:
    """The floor with each room that can be reached through a wall.

    Places that look like doors come first, then thin walls, and then those of a space with many neighbours, which is
    likely to be a corridor.
    """
    spaces, metre = [floor, *rooms], found.metre
    walls = list(_doorways(spaces, found.slants(areas.box_of(spaces)), metre)) if rooms else []
    neighbours = Counter(room for pair in {frozenset(wall.rooms) for wall in walls} for room in pair)
    walls.sort(key=lambda wall: (wall.hardship, -max(neighbours[room] for room in wall.rooms), wall.cost))
    reached, cuts = {0}, []
    while wall := next((wall for wall in walls if len(reached & set(wall.rooms)) == 1), None):
        reached.update(wall.rooms)
        cuts.append(wall.cut)
    if cuts:
        whole = areas.simplified(areas.united([*(spaces[index] for index in reached), *cuts]), 0.003 * metre)
        floor = max(whole, key=lambda rings: areas.size([rings]))
    return Joined(floor, [areas.middle(cut[0]) for cut in cuts], [r for i, r in enumerate(spaces) if i not in reached])


def building(space: Rings, found: Survey) -> Joined:
    """The space with the rest of its building, if much of that is sealed off.

    Two spaces stay apart where doors are plain to see, since they may well be two flats, or a house and its garage.
    """
    if (key := space[0][0]) not in found.buildings:
        rooms = [rings for rings in found.indoors if rings is not space][:_MOST_ROOMS] if space in found.rooms else []
        joined = join(space, rooms, found)
        if areas.size([space]) > (1 - FEW) * areas.size([joined.floor]):
            large = [rings for rings in rooms if areas.size([rings]) > LARGE * found.metre**2 and not found.names_doors]
            joined = join(space, large, found)
        enough = len(joined.doorways) > 1 or found.hides_doors
        found.buildings[key] = (joined.floor, joined.doorways) if enough else (space, [])
    return Joined(*found.buildings[key], [])
