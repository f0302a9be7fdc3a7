"""Flights of stairs and lift shafts, known by how they are drawn. No beam crosses either at a steady height."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Area
from pylaser.formats.floor.choices import Rings
from pylaser.formats.floor.drawing import Mark
from pylaser.formats.floor.picking import Row, parallel_rows, straight_lines
from pylaser.geometry.primitives import Segment, convex_hull, lerp

TREAD = (0.2, 0.42)
"""The least and the greatest depth of a step, in metres."""

_FEWEST_STEPS = 5


def stairs_and_shafts(marks: Sequence[Mark], metre: float) -> Area:
    """What they cover. Two rows of steps that cross each other are tiles."""
    lines = [line for line in straight_lines(marks, metre) if math.dist(*line) < 4.5 * metre]
    flights = [list(_flights(rows, lines, metre)) for rows in parallel_rows(lines)]
    covers = [areas.Locator(areas.united(some)) for some in flights if some]
    kept = [f for some in flights for f in some if sum(areas.middle(f[0]) in cover for cover in covers) == 1]
    kept = [flight for flight in kept if not _is_tiled(flight, marks, metre)]
    return areas.united([*kept, *areas.grown(areas.united(_crossed_boxes(lines, metre)), 0.25 * metre)])


def _is_tiled(flight: Rings, marks: Sequence[Mark], metre: float) -> bool:
    """Whether several lines cross it each way. Stairs have at most a rail or two and an arrow along them."""
    if not (inner := areas.grown([flight], -0.1 * metre)):
        return False
    x0, y0, x1, y1 = areas.box_of(inner)
    near = [m for m in marks if m.box[0] < x1 and x0 < m.box[2] and m.box[1] < y1 and y0 < m.box[3]]
    paths = areas.paths_within([path for mark in near for path in mark.paths], inner)
    lines = [pair for path in paths for pair in pairwise(path) if math.dist(*pair) > 0.15 * metre]
    lanes = ({round(row.offset / metre / TREAD[0]) for row in rows} for rows in parallel_rows(lines))
    return sum(len(found) > 3 for found in lanes) > 1


def _flights(rows: Sequence[Row], lines: Sequence[Segment], metre: float) -> Iterator[Rings]:
    """Runs of evenly spaced lines of about one length."""
    following: dict[Row, Row] = {}
    for at, row in enumerate(rows):
        for other in rows[at + 1 : at + 120]:
            if (apart := (other.offset - row.offset) / metre) > TREAD[1]:
                break
            if apart > 0.07 and abs(other.low - row.low) + abs(other.high - row.high) < 0.25 * (row.high - row.low):
                if apart > TREAD[0] and row.high - row.low < 3 * metre:
                    following[row] = other
                break
    for row in rows:
        run = [row]
        while (step := following.get(run[-1])) and (
            len(run) < 2 or 0.85 < (step.offset - run[-1].offset) / (run[1].offset - row.offset) < 1.18
        ):
            del following[run[-1]]
            run.append(step)
        if len(run) > _FEWEST_STEPS:
            yield [convex_hull(end for step in run for end in lines[step.line])]


def _crossed_boxes(lines: Sequence[Segment], metre: float) -> Iterator[Rings]:
    """Two equal lines that halve each other are the diagonals of a box: the sign for a lift's car or a shaft."""
    by_middle: dict[tuple[int, int], list[Segment]] = defaultdict(list)
    for line in lines:
        if math.dist(*line) > 1.6 * metre:
            x, y = lerp(*line, 0.5)
            by_middle[round(x / metre * 10), round(y / metre * 10)].append(line)
    for first, second, *rest in (found for found in by_middle.values() if len(found) > 1):
        long, corners = math.dist(*first), convex_hull([*first, *second])
        slanted = all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) > 0.2 * long for a, b in (first, second))
        if (
            not rest
            and slanted
            and abs(math.dist(*second) - long) < 0.03 * long
            and areas.size([[corners]]) > 0.35 * long**2
        ):
            yield [corners]
