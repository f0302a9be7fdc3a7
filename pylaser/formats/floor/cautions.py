"""Places where a floor that was found from the walls may be wrong, and which only a person can judge."""

import math
from collections.abc import Iterable, Iterator

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Locator, Path
from pylaser.formats.floor.choices import DOOR_WIDTH, Doubt, Rings
from pylaser.formats.floor.drawing import Drawing, Mark, contrast, listed
from pylaser.formats.floor.islands import is_rectilinear
from pylaser.formats.floor.picking import is_hatching, straight_lines
from pylaser.formats.floor.pictures import MAP
from pylaser.formats.floor.rims import Edge, Rim
from pylaser.formats.floor.survey import Survey
from pylaser.geometry.primitives import Point, Segment, bounding_box, lerp, segment_distance, unit

RAILINGS = (0.22, 0.12)
"""Where most outer walls are thicker than one of these, in metres, a thinner one may be a railing."""

_SIDES = (0, -0.9, 0.9, *(k * 0.04 for k in range(-6, 7) if k))


def cautions(rings: Rings, drawing: Drawing, found: Survey, bare: list[Path]) -> Iterator[Doubt]:
    """Each kind of doubt, with where to look. `bare` is the floor's edge where no wall is drawn."""
    if drawing.format == MAP or not found.pick.groups:
        return
    metre = found.metre
    odd = _oddities(rings, drawing, metre) if drawing.pixels or found.pick.basis in ("look", "nothing") else []
    if drawing.warning or areas.length(found.single_lines) > 0.2 * areas.length(areas.outlines([rings])):
        yield Doubt("All lines are alike, so furniture or lettering may be taken as a wall, or a wall be missed", odd)
    elif odd:
        yield Doubt("Furniture, lettering or a door's swing may have been taken as a wall", odd)
    floor = Locator([rings])
    crossing = {
        group: middles
        for group in drawing.of_kind(None)
        if group not in found.pick.groups
        if (middles := _partitions(straight_lines((m for m in group.marks if _shows(m, drawing)), metre), floor, metre))
    }
    if crossing:
        places = _apart((point for middles in crossing.values() for point in middles), metre)
        yield Doubt(f"Lines on {listed(list(crossing))} run from wall to wall, and may be thin partitions", places)
    if places := _partitions([(line[0], line[1]) for line in found.single_lines], floor, metre):
        yield Doubt("Single lines that run from wall to wall were not taken as walls, and may be partitions", places)
    if porches := _porches(rings, found, bare):
        yield Doubt("The outer wall is missing or very light, so a porch, balcony or yard may be taken in", porches)


def _apart(points: Iterable[Point], metre: float) -> list[Point]:
    """The points, but for those close to an earlier one."""
    kept: list[Point] = []
    for point in points:
        if all(math.dist(point, other) > 2 * metre for other in kept):
            kept.append(point)
    return kept


def ragged_edges(rings: Rings, drawing: Drawing, metre: float) -> list[Edge]:
    """The short edges that run the way of no wall."""
    rim = Rim([rings], max(0.02 * metre, drawing.grain), metre)
    return [edge for edge in rim.edges if edge.length < 0.7 * metre and not rim.is_square(edge)]


def _oddities(rings: Rings, drawing: Drawing, metre: float) -> list[Point]:
    """Where the floor's edge is ragged, and small obstacles that are neither pillars nor pieces of wall."""
    small = [hole for hole in rings[1:] if areas.span(bounding_box(hole)) < 2.5 * metre]
    plain = [hole for hole in small if areas.size([[hole]]) > 0.85 * areas.hull_size(hole)]
    ragged = ragged_edges([ring for ring in rings if ring not in plain], drawing, metre)[:400]
    middles = [(edge.at(edge.length / 2), edge.length) for edge in ragged]
    crowds = [(sum(long for q, long in middles if math.dist(p, q) < 0.7 * metre), p) for p, _ in middles]
    places = [point for long, point in sorted(crowds, reverse=True) if long > (1.5 if drawing.pixels else 1) * metre]
    places += [areas.middle(hole) for hole in plain if areas.size([[hole]]) > 0.7 * metre**2]
    places += [areas.middle(hole) for hole in small if not _is_built(hole, max(0.025 * metre, drawing.grain), metre)]
    return _apart(places, metre)


def _is_built(hole: Path, slack: float, metre: float) -> bool:
    """Whether a small obstacle is round as a pillar is, or square-cornered as a piece of wall is."""
    area, around = areas.size([[hole]]), areas.length(areas.outlines([[hole]]))
    corners = areas.straightened(hole, 1.5 * slack)
    if 4 * math.pi * area > 0.85 * around**2 or len(corners) < 3:
        return True
    slim = 0.06 * metre * around < 2 * area and not areas.grown([[hole]], -0.14 * metre)
    return is_rectilinear(corners) and (len(corners) < 5 or (len(corners) < 13 and slim) or len(hole) < 8)


def _shows(mark: Mark, drawing: Drawing) -> bool:
    """Whether it is a line that can be seen, and not just where a room's colour ends."""
    style = mark.item.style
    return contrast(style.stroke, drawing.ground) > 0.05 or (
        contrast(style.fill, drawing.ground) > 0.3 and mark.thickness < mark.span / 10
    )


def _partitions(lines: list[Segment], floor: Locator, metre: float) -> list[Point]:
    """The middle of each line that divides a room. Many side by side are tiles or boards."""
    found = (
        [] if len(lines) > 30 and is_hatching(lines) else [line for line in lines if _divides(line, floor, metre)][:300]
    )

    def is_alone(line: Segment) -> bool:
        middle = lerp(*line, 0.5)
        return not any(0.2 * metre < segment_distance(middle, *other) < 1.3 * metre for other in found)

    return _apart((lerp(*line, 0.5) for line in found if is_alone(line)), metre)


def _divides(line: Segment, floor: Locator, metre: float) -> bool:
    """Whether a long line has floor on both sides, and a wall at each end, and is not just a doorway's threshold."""
    if (long := math.dist(*line) / metre) < 2:
        return False
    ux, uy = unit(*line)

    def beside(point: Point, side: float) -> Point:
        return point[0] - side * uy * metre, point[1] + side * ux * metre

    if not all(beside(lerp(*line, share), side) in floor for share in (0.5, 0.25, 0.75) for side in _SIDES):
        return False
    ends = [[lerp(a, b, 1 + k * 0.03 / long) for k in range(-3, 8)] for a, b in (line, line[::-1])]
    met = [[any(beside(point, side) not in floor for point in end) for side in (0, -0.5, 0.5)] for end in ends]
    return all(sides[0] for sides in met) and (long > DOOR_WIDTH or any(map(all, met)))


def _porches(rings: Rings, found: Survey, bare: list[Path]) -> list[Point]:
    """A point on each long stretch of the outside with nothing drawn along it, or with a railing round a corner."""
    metre, edge = found.metre, areas.outlines([rings[:1]])
    deep = areas.grown(found.inside, -0.8 * metre)
    unwalled = areas.paths_outside(areas.paths_outside(bare, deep), found.zones)
    stretches = [path for path in areas.paths_outside(unwalled, found.seals) if areas.length([path]) > 2.1 * metre]
    most = 0.3 * areas.length(areas.paths_outside(edge, deep))
    lighter = (areas.paths_outside(edge, areas.grown(found.inside, -thick * metre)) for thick in RAILINGS)
    light = next((paths for paths in lighter if areas.length(paths) < most), [])
    stretches += [path for path in light if areas.length([path]) > max(3.5 * metre, 1.2 * math.dist(path[0], path[-1]))]
    return _apart(map(areas.middle, stretches), metre)
