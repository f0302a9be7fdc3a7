"""Door swings that are part of the walls' ink, as in a scan or a traced drawing, however roughly they are drawn.

Walls are straight and long, or thick, or run the way that the others do. A swing is none of these.
"""

import math
from collections.abc import Iterator

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Locator, Path
from pylaser.formats.floor.rims import Edge, Rim
from pylaser.geometry.primitives import Box, Point, Segment, bounding_box, farthest_pair, segment_distance

THICKEST = 0.14
"""No arc or leaf is drawn thicker than so many metres."""

LONGEST = 1.35
"""Nor is a leaf longer."""

_WIDEST = 2.7


def without_arcs(ink: Area, grain: float, metre: float) -> tuple[Area, list[Segment]]:
    """The ink less its swings, and where their doors may lie when shut. `grain` is the size of a pixel."""
    rim = Rim(ink, grain, metre)
    pad = 1.5 * rim.slack
    loose = [edge for edge in rim.edges if edge.length < LONGEST * metre and not rim.is_square(edge)]
    thin = [(edge, deep) for edge in loose if (deep := rim.thickness(edge, THICKEST * metre)) < THICKEST * metre]
    covers = areas.united(edge.band(-pad, edge.length + pad, -pad, deep + pad) for edge, deep in thin)
    strokes = [rings for rings in covers if 0.45 * metre < areas.span(areas.box_of([rings])) < _WIDEST * metre]
    if not strokes:
        return ink, []
    where = Locator(strokes)
    swollen = areas.grown(areas.simplified(ink, 0.003 * metre), 0.012 * metre)  # a probe would miss a hairline
    standing = Locator(swollen)
    members: dict[int | None, list[Edge]] = {}
    for edge, _ in thin:
        members.setdefault(where.find(edge.at(edge.length / 2)), []).append(edge)
    removed: Area = []
    doors: list[Segment] = []
    for index, own in members.items():
        if index is None or not _may_swing(own, rim):
            continue
        cover = strokes[index]
        points = [point for edge in own for point in (edge.start, edge.at(edge.length / 2), edge.end)]
        leaves, shut = _radii(points, rim, standing, Locator([cover]))
        if _is_bent(own, rim) and (leaves or shut or _has_leaf(own, metre)):
            removed += [cover, *leaves]
            ways = {round(math.atan2(b[1] - a[1], b[0] - a[0]) / 0.8) % 4 for a, b in shut}
            doors += shut if len(ways) == 1 and (leaves or not _has_leaf(own, metre)) else _between_jambs(points, rim)
        elif _ends_in_the_air(own, rim, standing):
            removed.append(cover)
    if not removed:
        return ink, []
    straight = [edge for edge in rim.edges if _is_straight(edge, rim)]
    removed = areas.united(removed)
    gone, touched = Locator(removed), Locator(areas.grown(removed, 0.1 * metre))
    spared = areas.united(
        edge.band(0, edge.length, 0, deep)
        for edge in straight
        if any(edge.at(edge.length * k / 8) in touched for k in range(9)) and edge.at(edge.length / 2) not in gone
        if (deep := rim.thickness(edge, 0.5 * metre)) > 0
    )
    rest = areas.less(ink, areas.less(removed, spared))
    return [rings for rings in rest if not _is_handle(rings[0], touched, metre)], doors


def slants(ink: Area, box: Box, grain: float, metre: float) -> list[Edge]:
    """The edges that may belong to a swing or an open leaf, however roughly: short, and not the way of any wall."""
    x0, y0, x1, y1 = box
    rim = Rim(areas.within(ink, [[[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]]]), grain, metre)
    return [edge for edge in rim.edges if 0.2 * metre < edge.length < LONGEST * metre and not rim.is_square(edge)]


def _is_handle(ring: Path, beside_swings: Locator, metre: float) -> bool:
    """Whether a small island is what remains of a swing. A post between two doors is square."""
    if areas.span(bounding_box(ring)) > 0.45 * metre or not any(point in beside_swings for point in ring):
        return False
    return areas.size([[ring]]) < 0.9 * areas.hull_size(ring) or areas.squareness(ring) < 0.9


def _longest(own: list[Edge]) -> Edge:
    return max(own, key=lambda edge: edge.length)


def _ends(own: list[Edge]) -> Segment:
    return farthest_pair(point for edge in own for point in (edge.start, edge.end))


def _may_swing(own: list[Edge], rim: Rim) -> bool:
    """False for the edges of a rough wall, and for a heavy corner in slanted walls."""
    metre, long = rim.metre, _longest(own)
    if math.dist(*_ends(own)) < 0.45 * metre or long.length < 0.15 * metre:
        return False
    across = (edge for edge in own if abs(edge.way[0] * long.way[0] + edge.way[1] * long.way[1]) < 0.08)
    return rim.thickness(long, THICKEST * metre) < 0.06 * metre or all(edge.length < 0.4 * metre for edge in across)


def _is_bent(own: list[Edge], rim: Rim) -> bool:
    ends = _ends(own)
    bow = max(segment_distance(edge.start, *ends) for edge in own)
    return bow > 0.06 * rim.metre + rim.thickness(_longest(own), THICKEST * rim.metre)


def _has_leaf(own: list[Edge], metre: float) -> bool:
    """Whether one straight piece is far longer than the next, as a leaf is beside its arc. A round wall has none."""
    long = _longest(own)
    others = (edge.length for edge in own if abs(edge.way[0] * long.way[0] + edge.way[1] * long.way[1]) < 0.98)
    return long.length > max(0.45 * metre, 1.2 * max(others, default=0.0))


def _ends_in_the_air(own: list[Edge], rim: Rim, ink: Locator) -> bool:
    """Whether a light stroke hangs on a wall by one end only."""
    a, b = _ends(own)
    light = rim.thickness(_longest(own), THICKEST * rim.metre) < 0.11 * rim.metre
    return light and _is_loose(a, b, ink, rim.metre) != _is_loose(b, a, ink, rim.metre)


def _is_loose(start: Point, end: Point, ink: Locator, metre: float) -> bool:
    """Whether no ink lies on a half circle beyond the end of a stroke."""
    heading, radius = math.atan2(end[1] - start[1], end[0] - start[0]), 0.22 * metre
    turns = (heading + k * math.pi / 40 for k in range(-22, 23))
    return not any((end[0] + radius * math.cos(turn), end[1] + radius * math.sin(turn)) in ink for turn in turns)


def _radii(points: Path, rim: Rim, ink: Locator, cover: Locator) -> tuple[Area, list[Segment]]:
    """The straight lines from an end of the arc to its centre: the open leaves, and those that lie in a wall."""
    metre, leaves, shut = rim.metre, [], []
    x0, y0, x1, y1 = areas.box_of([[points]])
    near = 0.25 * metre
    for edge in rim.near((x0 - near, y0 - near), (x1 + near, y1 + near)):
        if not 0.4 * metre < edge.length < LONGEST * metre or edge.at(edge.length / 2) in cover:
            continue
        for tip, hinge in (edge[:2], edge[1::-1]):
            around = [p for p in points if 0.7 < math.dist(p, hinge) / edge.length < 1.45]
            if not around or min(math.dist(p, tip) for p in around) > near:
                continue
            if max(abs(edge.place(p)[1]) for p in around) < 0.5 * edge.length or len(around) < 0.35 * len(points):
                continue
            if sum(0.03 < edge.place(p)[0] / edge.length < 0.97 for p in around) < 0.4 * len(around):
                continue  # the arc does not sweep over it, so it is the wall beside the door
            deep = rim.thickness(edge, THICKEST * metre)
            if deep < THICKEST * metre and not any(
                p in ink and p not in cover for p in _beyond(edge, tip, deep, metre)
            ):
                low, high = (-near, edge.length) if tip == edge.start else (0, edge.length + near)
                leaves.append(edge.band(low, high, -1.5 * rim.slack, deep + 1.5 * rim.slack))
            else:
                shut.append((hinge, tip))
    return leaves, shut


def _between_jambs(points: Path, rim: Rim) -> list[Segment]:
    """The line between the outermost places where a swing meets the walls, if there are two."""
    near = 0.1 * rim.metre
    jambs = [
        (x, y)
        for x, y in points
        for around in [rim.near((x - near, y - near), (x + near, y + near))]
        if any(_is_straight(edge, rim) and segment_distance((x, y), edge.start, edge.end) < near for edge in around)
    ]
    return [farthest_pair(jambs)] if len(set(jambs)) > 1 else []


def _is_straight(edge: Edge, rim: Rim) -> bool:
    return edge.length > (0.3 if rim.is_square(edge) else LONGEST) * rim.metre


def _beyond(edge: Edge, tip: Point, deep: float, metre: float) -> Iterator[Point]:
    """Where a wall would go on past the tip, or meet it from behind."""
    along, sign = (0.0, -1) if tip == edge.start else (edge.length, 1)
    for k in range(-2, 9):
        yield edge.at(along + sign * 0.3 * metre, deep / 2 + (k - 3) * 0.01 * metre)
        yield edge.at(along + sign * k * 0.025 * metre, deep + 0.2 * metre)
