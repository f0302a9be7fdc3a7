"""From the spaces of a survey and a person's clicks to one floor."""

from pylaser.common.errors import InputError, describe
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Locator
from pylaser.formats.floor.choices import Click, Rings
from pylaser.formats.floor.joining import Joined, building, join
from pylaser.formats.floor.survey import Survey
from pylaser.geometry.primitives import Point, edges, segment_distance

DOORWAY = 1.3
"""A room ends where the floor narrows to so many metres."""

_REACH = 0.25
_REMEMBERED = 8


def choose_rooms(
    found: Survey, inside: tuple[Point, ...], clicks: tuple[Click, ...], notes: list[str]
) -> Joined | None:
    """The building of the largest space or of one point, or the spaces at several, amended by the clicks and joined."""
    metre = found.metre
    picked = [_space_at(found.spaces, point, metre) for point in inside]
    for point, space in zip(inside, picked, strict=True):
        if space is None:
            raise InputError(
                f"The point {describe(point)} lies in a wall, or the walls do not enclose it. "
                "Pick another point, name the walls, or allow a wider door.",
                point,
            )
    first = [space for space in picked if space] or (found.rooms or found.spaces)[:1]
    known = next((k for k in range(len(clicks), 0, -1) if (inside, clicks[:k]) in found.amended), 0)
    if known:
        floor, wanted, made = found.amended[inside, clicks[:known]]
    elif len(first) == 1:
        whole = building(first[0], found)
        floor, wanted, made = [whole.floor], list(inside), whole.doorways
    else:
        floor, wanted, made = areas.united(first), list(inside), []
    for point, add in clicks[known:]:
        if add:
            floor, doorways = _with_room(floor, point, found)
            wanted, made = [*wanted, point], made + doorways
        else:
            floor = _without_room(floor, point, metre)
            wanted = [each for each in wanted if each in Locator(floor)]
    found.amended[inside, clicks] = floor, wanted, made
    if len(found.amended) > _REMEMBERED:
        del found.amended[next(iter(found.amended))]
    if not floor:
        return None
    floor = sorted(floor, key=lambda rings: -areas.size([rings]))
    rest = [rings for rings in floor[1:] if any(_space_at([rings], point, metre) for point in wanted)]
    main, asked, rest = join(floor[0], rest, found)
    if rest and not clicks:
        point = areas.inner_point(rest[0])
        raise InputError(
            f"The room at {describe(point)} shares no wall with the others, and a plan is one piece.", point
        )
    if rest:
        notes.append("The rooms lie apart, and a plan is one piece, so the one added last was kept.")
        main = _space_at([*rest, main], wanted[-1], metre) or main
    kept = Locator([main])
    main = areas.simplified([main], 0.003 * metre)[0] if clicks else main
    return Joined(main, [point for point in made + asked if point in kept], [])


def _space_at(spaces: Area, point: Point, metre: float) -> Rings | None:
    """The space that holds the point, or that a point on a line misses narrowly."""
    if (index := Locator(spaces).find(point)) is not None:
        return spaces[index]
    near = ((min(segment_distance(point, *e) for ring in rings for e in edges(ring)), rings) for rings in spaces)
    distance, space = min(near, default=(0.0, None))
    return space if distance < _REACH * metre else None


def _with_room(floor: Area, point: Point, found: Survey) -> tuple[Area, list[Point]]:
    """The floor with the space at the point, and any doorways made for it. A space far off brings its building."""
    metre = found.metre
    joined = [whole for whole, doorways in found.buildings.values() if doorways]
    spaces = areas.united(found.spaces + joined) if joined else found.spaces
    if not (space := _space_at(areas.opened(areas.less(spaces, floor), 0.02 * metre), point, metre)):
        return floor, []
    more, doorways = areas.within(areas.grown([space], 0.05 * metre), spaces), []
    own = _space_at(found.rooms, point, metre)
    if own and not areas.within([own], floor) and not areas.within(areas.grown([own], metre), floor):
        whole = building(own, found)
        more, doorways = [whole.floor], whole.doorways
    return [rings for rings in areas.united(floor + more) if areas.size([rings]) > 0.1 * metre**2], doorways


def _without_room(floor: Area, point: Point, metre: float) -> Area:
    """A room is what a disk as wide as a doorway can roam; a passage or a small room lies between such rooms."""
    if not (part := _space_at(floor, point, metre)):
        return floor
    half = DOORWAY * metre / 2
    solid = [part[0], *(hole for hole in part[1:] if areas.span(areas.box_of([[hole]])) > 1.2 * metre)]
    cores = areas.grown([solid], -half)
    near = [
        core
        for core in cores
        if areas.span(areas.box_of([core, [[point]]])) < areas.span(areas.box_of([core])) + 3 * half
    ]
    rooms = (rings for core in near for rings in areas.grown([core], half + 0.002 * metre))
    room = next((rings for rings in rooms if point in Locator([rings])), None)
    if room is None:
        between = areas.opened(areas.less([part], areas.grown(cores, half + 0.002 * metre)), 0.02 * metre)
        if not (passage := _space_at(between, point, metre)):
            return floor
        room = areas.grown([passage], 0.004 * metre)[0]
    return [rings for rings in areas.less(floor, [room]) if areas.size([rings]) > 0.1 * metre**2]
