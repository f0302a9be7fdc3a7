"""Where walls are drawn with two lines, or filled, a single line is no wall: it is furniture or a dimension."""

import math

from pylaser.formats.floor import areas, enclosure
from pylaser.formats.floor.areas import Area, Locator, Path
from pylaser.formats.floor.choices import DOOR_WIDTH, Rings
from pylaser.formats.floor.islands import solid_bars
from pylaser.formats.floor.rims import Edge, Rim
from pylaser.geometry.primitives import bounding_box, edges, lerp, signed_area, unit

USUAL, WIDEST = 0.42, 0.95
"""The faces of a wall lie up to so many metres apart: of most walls, and of old masonry."""

_FURNITURE = 2.6
"""Few pieces of furniture are longer, in metres."""


def without_single_lines(ink: Area, grain: float, metre: float) -> tuple[Area, list[Path]] | None:
    """The walls filled in, and the straight single lines that were left out. None if single lines may be walls."""
    large = [rings for rings in ink if areas.span(bounding_box(rings[0])) > _FURNITURE * metre]
    rim = Rim(ink, grain, metre)
    long = [edge for edge in rim.edges if edge.length > 0.3 * metre]
    pen = _quantile([(rim.thickness(edge, 0.5 * metre), edge.length) for edge in long], 0.25)
    least = max(0.035 * metre, 1.8 * pen + rim.slack)
    if not large or not long or pen > max(0.06 * metre, 3.3 * rim.slack) or least > 0.2 * metre:
        return None  # no line is thin, or the picture is so coarse that a wall's two lines run into one
    strips, usual = _strips(rim, long, pen)
    paired, rough = areas.united(strips + _hollows(ink, strips, usual, metre)), _rough_walls(large, rim, least)
    lined = areas.within(ink, areas.grown(paired, 1.5 * pen))
    solid = areas.opened(areas.united(lined + paired + rough + areas.opened(ink, max(least, 0.3 * usual))), least)
    tiles = [rings for rings in areas.opened(solid, 1.3 * metre) if areas.grown([rings], -1.15 * metre)]
    solid = areas.less(solid, areas.grown(tiles, -0.1 * metre))
    near = Locator(areas.grown(solid, 2 * rim.slack))
    single = [edge for edge in long if edge.at(edge.length / 2) not in near]
    solid = _standing(solid, ink, single, metre)
    if not solid or not _make_a_building(solid, large, metre):
        return None
    built = [rings for rings in solid if _is_box(rings, metre) or areas.span(bounding_box(rings[0])) > metre]
    near = Locator(areas.grown(built, 0.08 * metre))
    glass = {edge for edge in single if edge.length > 1.3 * metre and not rough and _continues(edge, near, metre)}
    panes = [edge.band(-0.08 * metre, edge.length + 0.08 * metre, 0, max(pen, 0.01 * metre)) for edge in glass]
    rest = [[edge.start, edge.end] for edge in single if edge.way > (0, 0) and edge not in glass]
    return areas.simplified(areas.opened(areas.united(solid + panes), -0.03 * metre), grain), rest


def _continues(edge: Edge, walls: Locator, metre: float) -> bool:
    """Whether a line leads from wall to wall, and one of them goes on in its direction, as beside a pane of glass."""
    ends = [
        [edge.at(end + sign * k * metre) in walls for k in (0, 0.3, 0.6)] for end, sign in ((0, -1), (edge.length, 1))
    ]
    return all(end[0] for end in ends) and any(map(all, ends))


def _rough_walls(ink: Area, rim: Rim, least: float) -> Area:
    """Where few edges are straight, as in a sketch or with hatched walls: the long bands of closely drawn ink."""
    metre = rim.metre
    if sum(edge.length for edge in rim.edges if edge.length > metre) > 0.35 * sum(edge.length for edge in rim.edges):
        return []
    closed = areas.opened(areas.simplified(ink, rim.slack), -0.16 * metre)
    bands = areas.opened(closed, max(0.1 * metre, 1.3 * least))
    return [rings for rings in bands if areas.span(bounding_box(rings[0])) > _FURNITURE * metre]


def _hollows(ink: Area, strips: Area, usual: float, metre: float) -> Area:
    """The closed gaps in the ink that lie within a wall, such as its corners, which no strip covers."""
    beside = Locator(areas.grown(strips, 0.8 * usual))
    masonry = Locator([strip for strip in strips if math.dist(*strip[0][1:3]) > USUAL * metre])

    def is_hollow(ring: Path) -> bool:
        area, around = areas.size([[ring]]), areas.length([[*ring, ring[0]]])
        sides = (Edge(a, b, unit(a, b), math.dist(a, b)) for a, b in edges(ring) if a != b)
        inward = math.copysign(0.15 * metre, signed_area(ring))
        if sum(side.length for side in sides if side.at(side.length / 2, inward) in masonry) > 0.2 * around:
            return not areas.grown([[ring]], -0.6 * metre)
        if 2 * area > usual * around:
            return _is_masonry(ring, metre)
        if around**2 < (32 if areas.squareness(ring) > 0.7 else 60) * area:  # it is not long, so it must adjoin a strip
            near = sum(point in beside for point in ring)
            if near < len(ring) and (3 * near < len(ring) or areas.squareness(ring) < 0.7):
                return False
        return 4 * area < usual * around or not areas.grown([[ring]], -usual / 2) or _is_masonry(ring, metre)

    return [[hole] for rings in ink for hole in rings[1:] if is_hollow(hole)]


def _is_masonry(ring: Path, metre: float) -> bool:
    """Whether an outline goes round a thick wall: it is longer than furniture, has many corners, and is all narrow."""
    if areas.span(bounding_box(ring)) < _FURNITURE * metre or areas.size([[ring]]) > 0.8 * areas.hull_size(ring):
        return False
    broad = areas.opened([[ring]], WIDEST * metre)
    return len(areas.straightened(ring, 0.05 * metre)) > 11 and areas.size(broad) < 0.15 * areas.size([[ring]])


def _quantile(samples: list[tuple[float, float]], share: float) -> float:
    """The value below which this share of the samples' weight lies."""
    left = share * sum(weight for _, weight in samples)
    for value, weight in sorted(samples):
        if (left := left - weight) <= 0:
            return value
    return 0.0


def _strips(rim: Rim, long: list[Edge], pen: float) -> tuple[Area, float]:
    """The paper between lines that run side by side, and the usual width of that.

    Lines that lie further apart count only if neither has a nearer partner, as the wall behind a sofa has, and if
    their distance is common in the drawing.
    """
    metre = rim.metre
    gaps: dict[tuple[Edge, Edge], float] = {}
    for edge in long:
        samples = min(40, 1 + int(edge.length / metre / 0.3))
        for k in range(samples):
            hit = rim.across(edge, (k + 0.5) / samples * edge.length, -WIDEST * metre)
            if hit and edge.way[0] * hit[1].way[0] + edge.way[1] * hit[1].way[1] < -0.995:
                gaps[edge, hit[1]] = hit[0]
    bands = []
    for (edge, other), gap in gaps.items():
        low, high = max(0.0, edge.place(other.end)[0]), min(edge.length, edge.place(other.start)[0])
        if high - low > max(0.25 * metre, (1.4 if gap < USUAL * metre else 2.2) * gap):
            bands.append((gap, high - low, (edge, other), edge.band(low - pen, high + pen, -gap - pen / 2, pen / 2)))
    common = _quantile([(gap, long) for gap, long, *_ in bands if gap < USUAL * metre < long / 3], 0.6)
    usual = max(1.25 * common + rim.slack, 0.27 * metre)
    bands.sort(key=lambda band: -band[1])
    narrow = [band for band in bands if band[0] < usual]
    taken = Locator([band for *_, band in narrow])

    def behind(edge: Edge, band: Rings) -> float:
        """How long the strip is that the edge's line has on its other side."""
        along = edge.place(areas.middle(band[0]))[0]
        hit = rim.across(edge, along, 2 * pen + rim.slack)
        if not hit:
            return edge.length  # a solid wall
        index = taken.find(edge.at(along, hit[0] + 0.02 * metre))
        return 0.0 if index is None else narrow[index][1]

    kept = [
        (gap, long, band)
        for gap, long, pair, band in bands
        for rival in [max(behind(edge, band) for edge in pair)]
        if (rival < 1.5 * long or gap < 0.09 * metre if gap < usual else not rival)
    ]
    wide = [(gap, long) for gap, long, _ in kept if gap >= usual][:1000]
    repeated = {gap for gap, _ in wide if sum(long for other, long in wide if 0.8 < other / gap < 1.25) > 5 * metre}
    kept = [band for band in kept if band[0] < usual or band[0] in repeated]
    return [band for *_, band in kept], max(usual, 1.25 * _quantile([band[:2] for band in kept], 0.7))


def _standing(solid: Area, ink: Area, single: list[Edge], metre: float) -> Area:
    """Without what is left of furniture and lettering: small pieces from which single lines lead on."""
    small = [rings for rings in ink if areas.span(bounding_box(rings[0])) < _FURNITURE * metre]
    islands = areas.filled(small)
    on_island = Locator(islands)
    kept = [rings for rings in islands if _is_box(rings, metre) and areas.span(bounding_box(rings[0])) < metre]
    kept += solid_bars(small, metre)
    networks = areas.grown(solid, 0.04 * metre)
    large = Locator([rings for rings in networks if areas.span(bounding_box(rings[0])) > _FURNITURE * metre])
    for rings in solid:
        if rings[0][0] in large:
            kept.append(rings)
        elif (index := on_island.find(lerp(rings[0][0], areas.middle(rings[0]), 0.02))) is not None:
            kept += [rings] * (areas.size([islands[index]]) < 1.3 * areas.size([rings]))
        elif len(areas.straightened(rings[0], 0.05 * metre)) < (7 if _is_box(rings, metre) else 11):
            near = Locator(areas.grown([rings], 0.06 * metre))
            is_knob = areas.span(bounding_box(rings[0])) < 0.3 * metre and not _is_box(rings, metre)
            kept += [rings] * (not is_knob and sum(edge.start in near or edge.end in near for edge in single) < 6)
    return areas.united(kept)


def _is_box(rings: Rings, metre: float) -> bool:
    return areas.size([rings]) > max(0.03 * metre**2, 0.92 * areas.hull_size(rings[0]))


def _make_a_building(solid: Area, large: Area, metre: float) -> bool:
    """Whether they go round most of what is drawn, and divide it too."""
    inside = enclosure.envelope(solid, 1.5 * DOOR_WIDTH * metre, metre)
    if areas.size(inside) < 0.55 * areas.size(areas.filled(large)):
        return False
    edge = areas.outlines(inside)
    if areas.length(areas.paths_outside(edge, areas.grown(solid, 0.1 * metre))) > 0.35 * areas.length(edge):
        return False
    inner = areas.within(solid, areas.grown(inside, -1.0 * metre))
    return areas.length(areas.outlines(inner)) > 0.18 * areas.length(areas.outlines(inside))
