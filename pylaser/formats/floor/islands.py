"""Ink that stands apart from the walls and is none: lettering, symbols, loose furniture, and dimensions."""

import math
from collections import defaultdict
from itertools import compress

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area, Path
from pylaser.formats.floor.choices import Rings
from pylaser.geometry.primitives import Box, Segment, bounding_box, edges, signed_area, unit


def without_lettering(walls: Area, metre: float) -> Area:
    """The ink less its small islands, but for those that are stout and stand apart, as pillars do."""
    boxes = [bounding_box(rings[0]) for rings in walls]
    small = {index: box for index, box in enumerate(boxes) if _is_small(walls[index][0], box, metre)}
    step = 2 * metre
    crowd: dict[tuple[float, float], list[Box]] = defaultdict(list)
    for box in small.values():
        crowd[box[0] // step, box[1] // step].append(box)

    def is_pillar(index: int) -> bool:
        box = small[index]
        if not _is_stout(walls[index], box, metre):
            return False
        places = ((box[0] // step + i, box[1] // step + j) for i in (-1, 0, 1) for j in (-1, 0, 1))
        alike = [b for place in places for b in crowd.get(place, ()) if areas.span(b) > 0.75 * areas.span(box)]
        if any(b != box and abs(b[1] - box[1]) < 0.05 * metre and _gap(box, b) < 0.15 * metre for b in alike):
            return False
        return sum(math.dist(other[:2], box[:2]) < step for other in alike) <= 2

    titles, posts = _titles(boxes, metre), _posts(walls, metre)
    small = {index: box for index, box in small.items() if index not in posts}
    return [r for index, r in enumerate(walls) if index not in titles and (index not in small or is_pillar(index))]


def without_symbols(walls: Area, metre: float) -> Area:
    """The ink less the islands that are neither a pillar nor a piece of wall: icons, tags, and loose furniture."""

    def is_built(rings: Rings) -> bool:
        wide = areas.span(bounding_box(rings[0])) / metre
        if not 0.7 < wide < 3:
            return True
        corners = areas.straightened(rings[0], 0.025 * metre)
        sides = [math.dist(*edge) for edge in edges(corners)]
        if wide < 1 and areas.size([rings[:1]]) > 0.5 * (wide * metre) ** 2:
            return len(rings) < 3 or _is_stout(rings, bounding_box(rings[0]), metre)
        heavy = 2 * areas.size([rings]) > 0.07 * metre * areas.length(areas.outlines([rings]))
        if heavy and max(sides) > 0.7 * metre and (is_rectilinear(corners) or solid_bars([rings], metre)):
            return True
        if sum(side for side in sides if side > 0.45 * metre) < 0.65 * sum(sides) or len(corners) > 8 + 4 * wide:
            return False
        way = _way(max(edges(corners), key=lambda side: math.dist(*side)))
        if ways and all(abs((way - other + 45) % 90 - 45) > 6 for other in ways):
            return False
        return wide > 2.3 or (heavy and len(rings) < 3) or not areas.grown([rings[:1]], -0.17 * metre)

    posts, ways = _posts(walls, metre), _ways(walls, metre)
    built = [index in posts or is_built(rings) for index, rings in enumerate(walls)]
    symbols = [bounding_box(rings[0]) for rings, kept in zip(walls, built, strict=True) if not kept][:500]

    def is_part(box: Box) -> bool:
        return areas.span(box) < metre and sum(_gap(box, other) < 0.05 * metre for other in symbols) > 1

    return [rings for rings in compress(walls, built) if not is_part(bounding_box(rings[0]))]


def is_rectilinear(corners: Path) -> bool:
    """Whether nearly all of the outline runs along or across its longest side."""
    sides = [(math.dist(a, b), unit(a, b)) for a, b in edges(corners) if a != b]
    _, (ux, uy) = max(sides)
    square = sum(long for long, (vx, vy) in sides if min(abs(ux * vx + uy * vy), abs(ux * vy - uy * vx)) < 0.05)
    return square > 0.9 * sum(long for long, _ in sides)


def solid_bars(ink: Area, metre: float) -> Area:
    """The parts of the ink that are as long and thick as a wall, whatever hangs on them."""
    bars = areas.opened(ink, 0.15 * metre)
    return [bar for bar in bars if areas.span(areas.box_of([bar])) > 1.5 * metre and not areas.grown([bar], -metre / 2)]


def _ways(walls: Area, metre: float) -> set[int]:
    """The directions of the large walls' long sides."""
    large = (rings for rings in walls if areas.span(bounding_box(rings[0])) > 3 * metre)
    return {_way(side) for rings in large for ring in rings for side in edges(ring) if math.dist(*side) > 1.2 * metre}


def _way(side: Segment) -> int:
    """In degrees, up to a right angle."""
    (ax, ay), (bx, by) = side
    return round(math.degrees(math.atan2(by - ay, bx - ax))) % 90


def _is_stout(rings: Rings, box: Box, metre: float) -> bool:
    """Whether a small island is square or round as a pillar is, or is a heavy L or T."""
    ring = rings[0]
    area, around = abs(signed_area(ring)), areas.length([[*ring, ring[0]]])
    if 4 * area < 0.15 * metre * around:
        return False
    if len(rings) > 2:  # the lines of a crossed box stick out at its corners
        core = areas.opened([[ring]], 0.12 * metre)
        return len(core) == 1 and areas.squareness(core[0][0]) > 0.93 and areas.size(core) > 0.85 * area
    if area < 0.85 * areas.hull_size(ring):
        return len(rings) == 1 and areas.span(box) > 0.3 * metre and _is_boxy(areas.straightened(ring, 0.025 * metre))
    wide, high = box[2] - box[0], box[3] - box[1]
    return len(rings) == 1 or areas.squareness(ring) > 0.9 or abs(wide - high) < 0.1 * wide


def _is_boxy(ring: Path) -> bool:
    """Whether it has few corners, and they are right angles."""
    ways = [unit(*edge) for edge in edges(ring)]
    return len(ring) < 9 and all(abs(ux * vx + uy * vy) < 0.3 for (ux, uy), (vx, vy) in edges(ways))


def _posts(walls: Area, metre: float) -> set[int]:
    """The stout islands that stand in line with the outermost walls, between their windows."""
    boxes = [bounding_box(rings[0]) for rings in walls]
    if not (large := [box for box in boxes if areas.span(box) > 3 * metre]):
        return set()
    outer = bounding_box(corner for box in large for corner in (box[:2], box[2:]))
    return {
        index
        for index, box in enumerate(boxes)
        for margins in [[sign * (a - b) for a, b, sign in zip(box, outer, (1, 1, -1, -1), strict=True)]]
        if abs(min(margins)) < 0.2 * metre and areas.grown([walls[index][:1]], -0.1 * metre)
    }


def _titles(boxes: list[Box], metre: float) -> set[int]:
    """Large letters: four or more islands of one height that stand close together in a row."""
    tall = [(box, i) for i, box in enumerate(boxes) if 0.5 * metre < box[3] - box[1] < 3 * metre]
    rows: list[list[tuple[Box, int]]] = []
    for box, index in sorted(tall)[:1000]:
        high = box[3] - box[1]
        for row in rows:
            last = row[-1][0]
            if abs(last[1] - box[1]) + abs(last[3] - box[3]) < 0.15 * high and box[0] - last[2] < 0.35 * high:
                row.append((box, index))
                break
        else:
            rows.append([(box, index)])
    return {index for row in rows if len(row) > 3 for box, index in row if box[2] - box[0] < 3 * (box[3] - box[1])}


def _gap(first: Box, second: Box) -> float:
    return max(max(first[i] - second[i + 2], second[i] - first[i + 2]) for i in (0, 1))


def _is_small(ring: Path, box: Box, metre: float) -> bool:
    """Whether an island is the size of a letter, or as low and crinkled as a word."""
    low, long = sorted(((box[2] - box[0]) / metre, (box[3] - box[1]) / metre))
    return long < 0.7 or (low < 0.55 and long < 2.5 and len(ring) > 20 * long)


def without_margins(walls: Area, metre: float) -> Area:
    """Where most walls have a thickness: the ink less the bare lines beyond them, such as dimensions and rules."""
    lengths = [areas.length([[*rings[0], rings[0][0]]]) for rings in walls]
    stout = [abs(signed_area(rings[0])) > 0.035 * metre * long for rings, long in zip(walls, lengths, strict=True)]
    if sum(compress(map(areas.length, (areas.outlines([rings]) for rings in walls)), stout)) <= 0.5 * areas.length(
        areas.outlines(walls)
    ):
        return walls
    large = [rings for rings in compress(walls, stout) if areas.span(bounding_box(rings[0])) > metre]
    if not large:
        return walls
    x0, y0, x1, y1 = areas.box_of(large)
    slack = 0.3 * metre

    def is_beyond(ring: Path) -> bool:
        return not any(x0 - slack < x < x1 + slack and y0 - slack < y < y1 + slack for x, y in ring)

    return [rings for rings, kept in zip(walls, stout, strict=True) if kept or not is_beyond(rings[0])]
