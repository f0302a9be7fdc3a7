"""The spaces that walls enclose: ink the walls, shut the entrances, and keep what is wide enough to walk through.

Every function takes `metre`, the number of the drawing's units in a metre.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

from pylaser.engines import geos
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Locator, Path
from pylaser.formats.floor.chaining import check_crossings
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.drawing import Mark
from pylaser.formats.floor.picking import THICKEST, straight_lines
from pylaser.formats.floor.swings import Swing, without_swings
from pylaser.formats.read.layers import Steps
from pylaser.geometry.primitives import (
    Point,
    bounding_box,
    convex_hull,
    edges,
    farthest_pair,
    lerp,
    segment_distance,
    signed_area,
)

HAIR = 0.001
"""All ink is grown by so many metres, so that a line has an area. The rooms get it back at the end."""

THINNEST = 0.04
"""A single line with floor on both sides becomes a wall of so many metres."""

SPECK = 0.12
"""An obstacle less than so many metres across is dirt on the paper, or noise in a map."""

WIDER = 2.5
"""An opening up to so many times the door width is shut too, if a space far wider than it lies behind."""

_AT_ONCE = 400


def ink(marks: Sequence[Mark], swings: Sequence[Swing], metre: float) -> Steps[Area]:
    """What the walls cover, without the door swings that are drawn among them."""
    pens: dict[float, list[Path]] = defaultdict(list)
    pieces: list[Rings] = []
    for number, mark in enumerate(marks):
        traced = mark.span > 4 * metre and _is_solid_wall(mark, metre)  # its outline alone would leave it hollow
        rest = without_swings(mark, swings) if swings and not traced else None
        style = mark.item.style
        pens[min(style.width, metre) if style.stroke is not None else 0.0] += mark.paths if rest is None else rest
        if rest is None and _is_solid_wall(mark, metre):
            pieces += areas.valid(geos.polygon([path[:-1] for path in mark.paths if len(path) > 3]))
        if number % _AT_ONCE == 0:
            yield "Joining the walls"
    check_crossings([path for paths in pens.values() for path in paths])
    for width, drawn in pens.items():
        paths = sorted({tuple(path): path for path in drawn}.values())  # neighbours overlap most, so they go together
        for start in range(0, len(paths), _AT_ONCE):
            some = paths[start : start + _AT_ONCE]
            pieces += areas.stroked(some, width + 2 * HAIR * metre, flat_ends=width > THINNEST * metre)
            yield "Joining the walls"
    return areas.united(pieces)


def _is_solid_wall(mark: Mark, metre: float) -> bool:
    """A wide filled shape on a layer of walls is a room with its colour, unless it is as small as a pier, or
    goes round the rooms as old masonry does.
    """
    if not mark.solid or not mark.thickness:
        return False
    if mark.thickness < THICKEST * metre:
        return True
    if mark.item.style.stroke is not None:
        return False
    winding = mark.thickness < metre and areas.size([mark.paths]) < 0.5 * areas.hull_size(mark.paths[0])
    return winding or mark.span < 3 * metre


def bridges(lines: Sequence[Path], walls: Area, metre: float) -> list[Path]:
    """The straight lines that lead from one wall's end to the next, as a window, a gate or a threshold does."""
    long = [line for line in lines if len(line) < 12 and 0.45 * metre < areas.span(bounding_box(line)) < 12 * metre]
    if not long:
        return []
    near = Locator(areas.grown(walls, 0.12 * metre))
    found = []
    for line in long:
        a, b = farthest_pair(line)
        straight = all(segment_distance(point, a, b) < 0.35 * metre for point in line)
        if straight and a in near and b in near and lerp(a, b, 0.5) not in near:
            found.append(line)
    return found


def envelope(walls: Area, door: float, metre: float) -> Area:
    """All that lies within the walls once their openings up to `door` wide are shut."""
    solid = areas.filled(walls)
    swollen = areas.grown(areas.simplified(solid, 0.005 * metre), door / 2)
    shut = areas.filled(solid + areas.grown(areas.filled(swollen), -door / 2))
    pieces = Locator(areas.grown(shut, HAIR * metre))
    corners: dict[int | None, list[Point]] = defaultdict(list)
    for rings in solid:
        corners[pieces.find(rings[0][0])] += rings[0]
    hulls = areas.united([hull] for points in corners.values() if len(hull := convex_hull(points)) > 2)
    return areas.within(shut, hulls)  # a slanted stub grows a corner that shrinking does not take back


def between_plans(walls: Area, inside: Area, door: float, metre: float) -> Area:
    """The empty ground that shutting took in between two whole buildings, of which at most one opens onto it."""
    pieces = [(bounding_box(rings[0]), rings) for rings in areas.filled(walls)]
    large = [box for box, _ in pieces if areas.span(box) > 5 * metre]
    if not 1 < len(large) < 13:
        return []
    plans = (
        [r for (x0, y0, x1, y1), r in pieces if a <= x0 and b <= y0 and x1 <= c and y1 <= d] for a, b, c, d in large
    )
    bodies = areas.united(rings for plan in plans for rings in envelope(plan, door, metre))
    bodies = [body for body in bodies if areas.size([body]) > max(15 * metre**2, 0.7 * areas.hull_size(body[0]))]
    if len(bodies) < 2:
        return []
    near, found = areas.grown(walls, 0.1 * metre), []
    for gap in areas.opened(areas.less(inside, bodies), 0.3 * metre):
        reach = areas.grown([gap], 0.05 * metre)
        fronts = [
            front
            for body in bodies
            if areas.length(front := areas.paths_within(areas.outlines([body]), reach)) > 3 * metre
        ]
        opening = sum(areas.length(areas.paths_outside(front, near)) > 0.5 * metre for front in fronts)
        if len(fronts) > 1 and opening < 2 and areas.size(areas.within([gap], walls)) < 0.03 * areas.size([gap]):
            found.append(gap)
    return found


def behind_wide_openings(
    inside: Area, wide: Area, others: Sequence[Mark], door: float, metre: float
) -> tuple[Area, float]:
    """The spaces that only the `wide` envelope holds, and the most that one of them is open by.

    Such a space is walled nearly all round. It may be more open where other lines are drawn, as a window's are.
    """
    covered = Locator(areas.grown(wide, -0.05 * metre))
    walled = Locator(areas.grown(inside, 0.05 * metre))
    found, widest = [], 0.0
    for rings in areas.opened(areas.less(wide, inside), door / 2):
        samples = [(lerp(a, b, (k + 0.5) / 8), math.dist(a, b) / 8) for a, b in edges(rings[0]) for k in range(8)]
        mouth = [(point, long) for point, long in samples if point not in covered and point not in walled]
        around, gaping = sum(long for _, long in samples), sum(long for _, long in mouth)
        bare = gaping
        if 0.21 * around <= gaping < 0.42 * around:
            lines = straight_lines(others, metre)
            bare = sum(long for p, long in mouth if all(segment_distance(p, *line) > 0.4 * metre for line in lines))
        if gaping > door and (bare < 0.21 * around):
            found.append(rings)
            widest = max(widest, gaping)
    return areas.within(areas.grown(found, door / 2), wide), widest


def bites(inside: Area, wide: Area, walls: Area, door: float, metre: float) -> Area:
    """The wedges that shutting leaves in a doorway between rounded posts: hollows that hardly touch a wall."""
    hollows = [h for h in areas.opened(areas.less(wide, inside), 0.1 * metre) if areas.size([h]) < 0.8 * door**2]
    if not hollows:
        return []
    near = Locator(areas.grown(walls, 0.1 * metre))
    found = [rings for rings in hollows if _share_on(rings[0], near, metre) < 0.2]
    return areas.within(areas.grown(found, 0.15 * metre), wide)


def _share_on(ring: Path, near: Locator, metre: float) -> float:
    on = around = 0.0
    for a, b in edges(ring):
        long = math.dist(a, b)
        samples = min(20, 1 + int(long / metre * 2))
        on += long / samples * sum(lerp(a, b, (k + 0.5) / samples) in near for k in range(samples))
        around += long
    return on / around


def spaces(free: Area, gap: float, metre: float) -> Steps[Area]:
    """The pieces of the free area that a person can walk within, largest first."""
    hair, half = HAIR * metre, THINNEST * metre / 2
    least = SPECK * metre
    free = [[rings[0], *(hole for hole in rings[1:] if areas.span(bounding_box(hole)) > least)] for rings in free]
    if gap > 0:
        cores = areas.grown(free, -gap / 2)
        yield "Shutting narrow gaps"
        free = areas.within(areas.grown(cores, gap / 2 + hair / 4), free)
    yield "Shutting narrow gaps"
    free = [rings for rings in free if areas.size([rings]) > gap * gap]
    whole = areas.grown(areas.grown(free, half + hair), -half)
    slits = areas.grown(areas.less(areas.grown(whole, -hair), free), -hair / 2)
    slits = [rings for rings in slits if areas.span(bounding_box(rings[0])) > 3 * half]
    yield "Shutting narrow gaps"
    found = areas.simplified(areas.less(whole, areas.grown(slits, half - hair / 2)), 3 * hair)
    return sorted((rings for rings in found if areas.size([rings]) > least**2), key=lambda r: -areas.size([r]))


def is_room(rings: Rings, metre: float, *, hollow: bool) -> bool:
    """Whether a space is more than a shaft, a cupboard, or the inside of a wall if walls may be `hollow`."""
    area = areas.size([rings]) / metre**2
    return area > 1.1 and bool(areas.grown([rings], (-0.43 if hollow or area < 5 else -0.24) * metre))


def is_walled(rings: Rings, near_walls: Locator, metre: float) -> bool:
    """Whether walls make most of the space's edge. Else it is a yard between two wings, which shutting took in."""
    return _share_on(rings[0], near_walls, metre) > 0.76


def frame_of(walls: Area, metre: float) -> Rings | None:
    """The rectangle round everything, if it may be a sheet's border: far more is drawn within, and apart from it."""
    outer = max(walls, key=lambda rings: abs(signed_area(rings[0])))
    x0, y0, x1, y1 = bounding_box(outer[0])
    whole = (x1 - x0) * (y1 - y0)
    if len(outer) < 2 or abs(signed_area(outer[0])) < 0.98 * whole:
        return None
    if max(abs(signed_area(hole)) for hole in outer[1:]) < 0.5 * whole:
        return None
    inner = [rings for rings in walls if rings is not outer and areas.span(bounding_box(rings[0])) > 3 * metre]
    if areas.length(areas.outlines(inner)) < 3 * (x1 - x0 + y1 - y0):
        return None
    left, low, right, high = areas.box_of(inner)
    margins = left - x0, low - y0, x1 - right, y1 - high
    return outer if min(margins) > 0 and max(margins) > metre else None
