"""Signs in the walls' pen: letters, arrows, and doors that are only a short stroke across a single line."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from pylaser.formats.floor import areas
from pylaser.formats.floor.drawing import Mark
from pylaser.geometry.primitives import Point, Segment, convex_hull, cross, farthest_pair, lerp, segment_distance, unit


def ticks(marks: Sequence[Mark], metre: float) -> dict[Mark, Segment]:
    """The strokes of a door's width that a wall halves at a right angle and nothing else meets, each with its door."""
    short = [m for m in marks if len(m.paths) == 1 and len(m.paths[0]) == 2 and 0.6 * metre < m.length < 1.3 * metre]
    lines = [(mark, *pair) for mark in marks for path in mark.paths for pair in pairwise(path)] if short else []
    if len(short) * len(lines) > 30_000:
        return {}
    found, half = {}, 0.45 * metre
    for mark in short:
        a, b = mark.paths[0]
        (x, y), (ux, uy) = lerp(a, b, 0.5), unit(a, b)
        door = (x + uy * half, y - ux * half), (x - uy * half, y + ux * half)
        near = [(p, q) for own, p, q in lines if own is not mark and segment_distance((x, y), p, q) < half]
        if near and all(segment_distance(end, *line) < 0.02 * metre for line in near for end in door):
            found[mark] = door
    return found if len(found) > 1 else {}


def letters(marks: Sequence[Mark], metre: float) -> set[Mark]:
    """The small filled shapes that are no pillars: triangles, those with a dent, and any in a row with them."""
    small = [mark for mark in marks if mark.solid and mark.span < 0.45 * metre]
    found = {m for m in small if len(ring := m.paths[0]) < 5 or areas.size([[ring]]) < 0.95 * areas.hull_size(ring)}
    rows: dict[float, list[Mark]] = defaultdict(list)

    def follows(mark: Mark) -> bool:
        (x0, y0, x1, y1), row = mark.box, mark.box[1] // (0.05 * metre)
        boxes = (other.box for step in (-1, 0, 1) for other in rows.get(row + step, ()))
        return any(
            abs(b - y0) + abs(d - y1) < 0.2 * (y1 - y0) and 0 < max(a - x1, x0 - c) < (y1 - y0) / 2
            for a, b, c, d in boxes
        )

    new = set(found)
    for _ in range(3):  # few words have more plain letters in a row
        for mark in new:
            rows[mark.box[1] // (0.05 * metre)].append(mark)
        found |= (new := {mark for mark in small if mark not in found and follows(mark)})
    return found


def arrows(marks: Sequence[Mark], heads: Sequence[Mark], metre: float) -> set[Mark]:
    """The straight lines that end in one of the `heads`, such as dimensions and pointers, with those heads."""
    tips = [(mark, *tip) for mark in heads if 0.06 * metre < mark.span < 1.2 * metre for tip in _tips(mark)][:1000]
    found: set[Mark] = set()
    for mark in marks if tips else ():
        if len(mark.paths) > 1 or len(mark.paths[0]) > 5 or mark.span < 0.5 * metre:
            continue
        a, b = farthest_pair(mark.paths[0])
        if max(segment_distance(point, a, b) for point in mark.paths[0]) > 0.15 * mark.span:
            continue
        for head, apex, base in tips:
            size = head.span
            for end, start in ((a, b), (b, a)):
                if math.dist(end, apex) < 1.3 * size and mark.span > 1.5 * size and mark.thickness < size / 3:
                    (ux, uy), (vx, vy) = unit(start, end), unit(base, apex)
                    if ux * vx + uy * vy > 0.995 and abs(cross(start, end, apex)) < 0.25 * size * math.dist(a, b):
                        found |= {mark, head}
    return found


def _tips(mark: Mark) -> list[tuple[Point, Point]]:
    """If the mark is a triangle or a V: each corner between two equal sides, with the middle of the third."""
    hull = convex_hull(mark.paths[0]) if len(mark.paths) == 1 and 2 < len(mark.paths[0]) < 40 else []
    if len(hull) < 3:
        return []
    a, b = farthest_pair(hull)
    c = max(hull, key=lambda point: abs(cross(a, b, point)))
    if abs(cross(a, b, c)) / 2 < max(0.68 * areas.hull_size(hull), 0.1 * math.dist(a, b) ** 2):
        return []
    free = [] if mark.closed else [mark.paths[0][0], mark.paths[0][-1]]
    corners = [corner for corner in ((a, b, c), (b, c, a), (c, a, b)) if corner[0] not in free]
    return [(p, lerp(q, r, 0.5)) for p, q, r in corners if 0.8 < math.dist(p, q) / math.dist(p, r) < 1.25]
