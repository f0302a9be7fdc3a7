"""Doors that are only a short stroke across a single line."""

from collections.abc import Sequence
from itertools import pairwise

from pylaser.formats.floor.drawing import Mark
from pylaser.geometry.primitives import Segment, lerp, segment_distance, unit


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
