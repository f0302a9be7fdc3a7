"""Loose lines to closed shapes: ends that nearly meet are joined, and GEOS finds the faces."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

from pylaser.common.units import number_text
from pylaser.common.words import count
from pylaser.engines import geos
from pylaser.formats.floor.candidates import Region
from pylaser.formats.limits import MAX_POINTS, MAX_SHAPES, too_many
from pylaser.formats.read.layers import Item
from pylaser.geometry.primitives import Point, bounding_box, crosses, edges, lerp, signed_area

GAP = 1e-4
"""Ends closer than this share of the lines' extent were meant to meet."""

Path = list[Point]


class Net(NamedTuple):
    """What some lines enclose, the widest gap that was closed, and how many stretches enclose nothing."""

    rings: list[Path]
    gap: float
    strays: int


def chain(lines: Sequence[Item], notes: list[str]) -> tuple[list[Region], int]:
    """The shapes that the lines enclose, on each layer alone and then on all together, and the number of strays."""
    layers: dict[str, list[Path]] = defaultdict(list)
    for line in lines:
        layers[line.layer] += line.paths
    nets = {layer: _net(paths) for layer, paths in layers.items()}
    shapes = [Region([ring], layer) for layer, net in nets.items() for ring in net.rings]
    widest = max((net.gap for net in nets.values() if net.rings), default=0.0)
    strays = sum(net.strays for net in nets.values())
    if sum(net.strays > 0 for net in nets.values()) > 1:  # walls on one layer and doors on another close only together
        net = _net([path for paths in layers.values() for path in paths])
        most = max((shape.area for shape in shapes), default=0.0)
        if rings := [ring for ring in net.rings if abs(signed_area(ring)) > most * (1 + GAP)]:
            shapes += [Region([ring], "", "lines of several layers") for ring in rings]
            widest, strays = max(widest, net.gap), net.strays
    if shapes:
        closing = f", closing gaps of up to {number_text(widest)}" if widest else ""
        notes.append(f"Loose lines were chained into {count(len(shapes), 'closed shape')}{closing}.")
    return shapes, strays


def _net(paths: Sequence[Path]) -> Net:
    """The rings are the outer ring of each face, and the outline of each group of faces that share walls."""
    box = bounding_box(point for path in paths for point in path)
    reach = GAP * math.dist(box[:2], box[2:])
    joined, gap = _joined(paths, box[:2], reach) if reach > 1e-200 else ([], 0.0)
    if not joined:
        return Net([], 0.0, 0)
    check_crossings(joined)
    noded = geos.union([geos.lines(joined)])
    faces = [rings[0] for rings in geos.polygons(geos.polygonize(noded))]
    if len(faces) > MAX_SHAPES:
        raise too_many(MAX_SHAPES, "shapes")
    walls = {frozenset(edge) for face in faces for edge in edges(face)}
    stretches = [noded["coordinates"]] if noded["type"] == "LineString" else noded["coordinates"]
    strays = sum(
        frozenset(map(tuple, path[:2])) not in walls and sum(starmap(math.dist, pairwise(path))) > 2 * reach
        for path in stretches
    )
    if len(faces) > 1:
        known = {frozenset(face) for face in faces}
        blocks = geos.polygons(geos.union([geos.polygon([face]) for face in faces]))
        faces += [rings[0] for rings in blocks if frozenset(rings[0]) not in known]
    return Net(faces, gap, strays)


def _joined(paths: Sequence[Path], corner: Point, reach: float) -> tuple[list[Path], float]:
    """The paths with each end moved onto the first end seen near it, and the widest move beyond rounding."""
    seen: dict[tuple[int, int], list[Point]] = defaultdict(list)
    widest = 0.0

    def snapped(end: Point) -> Point:
        nonlocal widest
        i, j = int((end[0] - corner[0]) / reach), int((end[1] - corner[1]) / reach)
        near = [p for di in (-1, 0, 1) for dj in (-1, 0, 1) for p in seen.get((i + di, j + dj), ())]
        gap, other = min(((math.dist(p, end), p) for p in near), default=(math.inf, end))
        if gap > reach:
            seen[i, j].append(end)
            return end
        widest = max(widest, gap if gap > reach * 1e-5 else 0.0)
        return other

    joined = [[snapped(path[0]), *path[1:-1], snapped(path[-1])] for path in paths]
    joined = [list(path) for path in dict.fromkeys(map(tuple, joined)) if len(set(path)) > 1]
    meeting = Counter(end for path in joined for end in (path[0], path[-1]))
    for path in joined:  # a loose end reaches a little further, in case it stops just short of another line's middle
        for end, inner in ((0, 1), (-1, -2)):
            if meeting[path[end]] == 1 and path[end] != path[inner]:
                path[end] = lerp(path[end], path[inner], -reach / math.dist(path[end], path[inner]))
    return joined, widest


def check_crossings(paths: Sequence[Path]) -> None:
    """A few thousand long lines can cross millions of times, so estimate that from a sample before GEOS starts."""
    segments = [pair for path in paths for pair in pairwise(path)]
    if len(segments) > 1000:
        sample = random.Random(0).sample(segments, 300)
        hits = sum(len({*a, *b}) == 4 and crosses(*a, *b) for a, b in combinations(sample, 2))
        if hits > 20 and hits * (len(segments) / len(sample)) ** 2 > MAX_POINTS / 4:
            raise too_many(MAX_POINTS // 4, "crossings of loose lines")
