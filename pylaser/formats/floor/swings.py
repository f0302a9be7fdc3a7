"""Door swings: an arc about the hinge, mostly with the leaf drawn as one of its radii."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from pylaser.formats.floor.areas import Path
from pylaser.formats.floor.drawing import Group, Mark
from pylaser.geometry.primitives import Point, cross, lerp, segment_distance

LEAF = (0.5, 2.05)
"""The least and the greatest width of a door's leaf, in metres."""

_WIDEST_AJAR = 1.35


class Swing(NamedTuple):
    """The door lies shut from the hinge to one of the two `ends`. `drawn` says to which of them a leaf is drawn."""

    hinge: Point
    ends: tuple[Point, Point]
    arc: Path
    mark: Mark
    drawn: tuple[bool, bool]
    named: bool
    ajar: bool = False

    @property
    def radius(self) -> float:
        """The width of the leaf."""
        return math.dist(self.hinge, self.ends[0])


def find_swings(groups: Sequence[Group], extent: float) -> list[Swing]:
    """The arcs that have a leaf or lie on a layer of doors, whatever the scale. A rounded corner has no leaf."""
    least, most = extent / 400, extent / 3
    arcs = [
        (hinge, arc, mark, group)
        for group in groups
        for mark in group.marks
        for path in mark.paths
        if len(path) > 2 and mark.span > least
        for hinge, arc in _arcs(path)
        if least < math.dist(hinge, arc[0]) < most and (len(arc) > 3 or len(path) < 6)
    ]
    if not arcs:
        return []
    step = extent / 100
    starting: dict[tuple[float, float], list[tuple[Point, Point]]] = defaultdict(list)
    for a, b in (pair for g in groups for mark in g.marks for path in mark.paths for pair in pairwise(path)):
        if 0.7 * least < math.dist(a, b) < most:
            starting[a[0] // step, a[1] // step].append((a, b))
            starting[b[0] // step, b[1] // step].append((b, a))

    def tips(point: Point, slack: float) -> list[Point]:
        """The far ends of the lines that start near a point."""
        xs, ys = (range(int((v - slack) // step), int((v + slack) // step) + 1) for v in point)
        return [b for i in xs for j in ys for a, b in starting.get((i, j), ()) if math.dist(a, point) < slack]

    swings = []
    for centre, arc, mark, group in arcs:
        slack, ends = 0.14 * math.dist(centre, arc[0]), (arc[0], arc[-1])
        sketched = (  # a short arc drawn by eye has no true centre, but its leaf shows the hinge
            hinge
            for end in ends
            for hinge in tips(end, slack / 2)
            if math.dist(hinge, centre) < 5 * slack
            and all(0.9 < math.dist(hinge, point) / math.dist(hinge, end) < 1.1 for point in arc)
        )
        for hinge in chain([centre], sketched):
            first, last = (any(math.dist(tip, end) < slack for tip in tips(hinge, slack)) for end in ends)
            if first or last or (group.kind == "door" and len(arc) > 3 and is_quarter(hinge, ends)):
                swings.append(Swing(hinge, ends, arc, mark, (first, last), group.kind == "door"))
                break
    return swings


def is_quarter(hinge: Point, ends: tuple[Point, Point]) -> bool:
    """Whether the door is drawn wide open."""
    return math.dist(*ends) > math.dist(hinge, ends[0])


def _arcs(path: Path) -> Iterator[tuple[Point, Path]]:
    """The centre and the points of each stretch that turns evenly through a right angle, or a good part of one."""
    start, side = 0, 0.0
    for index in range(1, len(path)):
        turn = ratio = 0.0
        if index < len(path) - 1:
            a, b, c = path[index - 1 : index + 2]
            turn = math.atan2(cross(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]))
            ratio = math.dist(a, b) / (math.dist(b, c) or math.inf)
        if 0.005 < abs(turn) < 0.56 and turn * side >= 0 and 0.3 < ratio < 3.3:
            side = turn
            continue
        if index - start >= 2 and (centre := _centre(path[start : index + 1])):
            yield centre, path[start : index + 1]
        start, side = index, 0.0


def _centre(arc: Path) -> Point | None:
    (ax, ay), middle, (cx, cy) = arc[0], arc[len(arc) // 2], arc[-1]
    ux, uy, vx, vy = middle[0] - ax, middle[1] - ay, cx - ax, cy - ay
    if not (twice := 2 * (ux * vy - uy * vx)):
        return None
    u, v = ux * ux + uy * uy, vx * vx + vy * vy
    centre = ax + (vy * u - uy * v) / twice, ay + (ux * v - vx * u) / twice
    radius = math.dist(centre, arc[0])
    turns = 0.4 < math.sqrt(v) / radius < 1.6 and cross(arc[0], arc[-1], centre) * cross(arc[0], arc[-1], middle) < 0
    return centre if turns and all(abs(math.dist(centre, p) - radius) < 0.05 * radius for p in arc) else None


def doors_ajar(marks: Sequence[Mark], metre: float) -> list[Swing]:
    """Doors with no arc: a leaf that leaves a wall at a sharp angle, and ends in the air or in a short line back."""
    pieces = [(a, b, mark) for mark in marks for path in mark.paths for a, b in pairwise(path)]
    leaves = [(a, b, mark) for a, b, mark in pieces if LEAF[0] < math.dist(a, b) / metre < _WIDEST_AJAR]
    long = [(a, b) for a, b, _ in pieces if math.dist(a, b) > LEAF[0] * metre]
    ways = Counter(_heading(a, b) for a, b in long if math.dist(a, b) > _WIDEST_AJAR * metre)
    leaves = [(a, b, mark) for a, b, mark in leaves if _heading(a, b) not in ways]
    if len(leaves) * len(pieces) > 300_000:
        return []
    slack, swings = 0.06 * metre, []
    for hinge, tip, mark in (*leaves, *((b, a, own) for a, b, own in leaves)):
        width = math.dist(hinge, tip)
        at_tip = [(a, b) for a, b, _ in pieces if segment_distance(tip, a, b) < slack and {a, b} != {hinge, tip}]
        if any(math.dist(*piece) > 0.9 * width for piece in at_tip):
            continue
        for a, b in (wall for line in long if segment_distance(hinge, *line) < slack for wall in (line, line[::-1])):
            shut = lerp(hinge, (hinge[0] + b[0] - a[0], hinge[1] + b[1] - a[1]), width / math.dist(a, b))
            if 0.12 < math.dist(shut, tip) / width < 0.9 and math.dist(a, b) > 1.05 * width:
                arc = [*at_tip[0]] if at_tip else []
                swings.append(Swing(hinge, (shut, tip), arc, mark, (False, True), False, ajar=True))
                break
    return swings


def _heading(a: Point, b: Point) -> int:
    return round(math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) / 3) % 60


def of_door_size(swings: Sequence[Swing], metre: float) -> list[Swing]:
    """Those that a door could make, where a metre is so many units."""
    return [swing for swing in swings if LEAF[0] < swing.radius / metre < LEAF[1]]


def is_leaf(mark: Mark, swings: Sequence[Swing]) -> bool:
    """Whether the whole mark lies along a radius of some swing."""
    points = mark.paths[0]
    return any(
        all(segment_distance(point, swing.hinge, end) < 0.12 * radius for point in points)
        for swing in swings
        for radius in [swing.radius]
        if 0.4 * radius < mark.span < 1.2 * radius and math.dist(points[0], swing.hinge) < 1.2 * radius
        for end in swing.ends[swing.ajar :]
    )


def without_swings(mark: Mark, swings: Sequence[Swing]) -> list[Path] | None:
    """What is left of a mark's lines without arcs and leaves, or None if it holds neither."""
    if not (own := [swing for swing in swings if swing.mark is mark]):
        return [] if is_leaf(mark, swings) or any(s.ajar and s.arc == mark.paths[0] for s in swings) else None
    gone = {pair for swing in own for pair in pairwise(swing.arc)}
    radii = [(swing.hinge, end, 0.12 * swing.radius) for swing in own for end in swing.ends[swing.ajar :]]
    return [
        list(pair)
        for path in mark.paths
        for pair in pairwise(path)
        if pair not in gone and not any(all(segment_distance(p, a, b) < slack for p in pair) for a, b, slack in radii)
    ]
