"""A building is one floor, even where its doors are not drawn or were not found: its rooms get assumed doorways."""

from typing import NamedTuple

from pylaser.formats.floor import areas, doors
from pylaser.formats.floor.areas import Area
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.survey import Survey
from pylaser.geometry.primitives import Point

FEW, LARGE = 0.08, 7.0
"""Where less than this share of a building is sealed, a space of fewer square metres is more likely a shaft too."""

_MOST_ROOMS = 150


class Joined(NamedTuple):
    """One floor, the middle of each doorway that was made for it, and the rooms that share no wall with it."""

    floor: Rings
    doorways: list[Point]
    apart: Area


def join(floor: Rings, rooms: Area, metre: float) -> Joined:
    """The floor with each room that can be reached through a wall, by the thinnest walls."""
    spaces = [floor, *rooms]
    walls = sorted(doors.new_doorways(spaces, metre)) if rooms else []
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
        joined = join(space, rooms, found.metre)
        if areas.size([space]) > (1 - FEW) * areas.size([joined.floor]):
            large = [rings for rings in rooms if areas.size([rings]) > LARGE * found.metre**2 and not found.names_doors]
            joined = join(space, large, found.metre)
        enough = len(joined.doorways) > 1 or found.hides_doors
        found.buildings[key] = (joined.floor, joined.doorways) if enough else (space, [])
    return Joined(*found.buildings[key], [])
