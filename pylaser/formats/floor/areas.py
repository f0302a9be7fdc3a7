"""Areas as plain lists of polygons, and the few things that the floor finder does with them on GEOS."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, starmap

from pylaser.engines import EngineError, geos
from pylaser.formats.floor.choices import Rings
from pylaser.geometry.primitives import (
    Box,
    Point,
    bounding_box,
    convex_hull,
    edges,
    segment_distance,
    signed_area,
    unit,
)

Path = list[Point]
Area = list[Rings]
"""Polygons that do not overlap."""


def geometry(area: Area) -> geos.Geometry:
    """The area as GEOS takes it."""
    return {"type": "MultiPolygon", "coordinates": [geos.polygon(rings)["coordinates"] for rings in area]}


def grown(area: Area, distance: float) -> Area:
    """The area grown with its corners kept, or shrunk if the distance is negative."""
    return geos.polygons(geos.offset(geometry(area), distance)) if area else []


def opened(area: Area, width: float) -> Area:
    """About what is left of the area without its parts that are narrower than `width`."""
    return grown(grown(area, -width / 2), width / 2)


def stroked(paths: Sequence[Path], width: float, *, flat_ends: bool = False) -> Area:
    """What a pen of this width covers."""
    return geos.polygons(geos.offset(geos.lines(paths), width / 2, flat_ends=flat_ends)) if paths else []


def united(polygons: Iterable[Rings]) -> Area:
    """The union of valid polygons, which may overlap."""
    parts = [geos.polygon(rings) for rings in polygons]
    return _overlay(lambda *shapes: geos.union(shapes), *parts) if parts else []


def _overlay(operation: Callable[..., geos.Geometry], *shapes: geos.Geometry) -> Area:
    """GEOS's buffer now and then gives a polygon that touches itself, which its overlay then refuses."""
    try:
        return geos.polygons(operation(*shapes))
    except EngineError:
        return geos.polygons(operation(*(geometry(valid(shape)) for shape in shapes)))


def less(area: Area, other: Area) -> Area:
    """The part of the area outside the other."""
    return _overlay(geos.difference, geometry(area), geometry(other)) if area and other else area


def within(area: Area, other: Area) -> Area:
    """The part of the area inside the other."""
    return _overlay(geos.intersection, geometry(area), geometry(other)) if area and other else []


def filled(area: Area) -> Area:
    """The area without holes."""
    return united([rings[0]] for rings in area)


def simplified(area: Area, tolerance: float) -> Area:
    """The area with fewer vertices."""
    return valid(geos.simplify(geometry(area), tolerance)) if area else []


def straightened(ring: Path, slack: float) -> Path:
    """A ring with fewer vertices, which may then touch or cross others."""
    first = min(range(len(ring)), key=ring.__getitem__)
    path = [*ring[first:], *ring[: first + 1]]
    kept, pending = [], [(0, len(path) - 1)]
    while pending:
        low, high = pending.pop()
        offsets = ((segment_distance(path[k], path[low], path[high]), k) for k in range(low + 1, high))
        off, farthest = max(offsets, default=(0.0, low))
        if off > slack:
            pending += [(farthest, high), (low, farthest)]
        else:
            kept.append(path[low])
    return kept


def valid(shape: geos.Geometry) -> Area:
    """The polygons of a geometry, by the even-odd rule if its rings cross or nest."""
    return geos.polygons(geos.make_valid(shape))


def paths_outside(paths: Sequence[Path], area: Area) -> list[Path]:
    """The parts of the paths outside the area."""
    return geos.paths(geos.difference(geos.lines(paths), geometry(area))) if paths and area else list(paths)


def paths_within(paths: Sequence[Path], area: Area) -> list[Path]:
    """The parts of the paths inside the area."""
    return geos.paths(geos.intersection(geos.lines(paths), geometry(area))) if paths and area else []


def outlines(area: Area) -> list[Path]:
    """Every ring, as a path that ends where it starts."""
    return [[*ring, ring[0]] for rings in area for ring in rings]


def size(area: Area) -> float:
    """The area, as a number."""
    return sum(abs(signed_area(rings[0])) - sum(abs(signed_area(hole)) for hole in rings[1:]) for rings in area)


def hull_size(points: Iterable[Point]) -> float:
    """The area of the convex hull."""
    hull = convex_hull(points)
    return signed_area(hull) if len(hull) > 2 else 0.0


def squareness(ring: Sequence[Point]) -> float:
    """The share of the least rectangle round it that its convex hull fills."""
    hull = convex_hull(ring)
    ways = [unit(a, b) for a, b in edges(hull)] if len(hull) > 2 else []
    boxes = (bounding_box((x * ux + y * uy, y * ux - x * uy) for x, y in hull) for ux, uy in ways)
    return signed_area(hull) / min(((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in boxes), default=math.inf)


def length(paths: Iterable[Path]) -> float:
    """The total length."""
    return sum(sum(starmap(math.dist, pairwise(path))) for path in paths)


def box_of(area: Area) -> Box:
    """The bounding box."""
    return bounding_box(point for rings in area for point in rings[0])


def span(box: Box) -> float:
    """The longer side."""
    return max(box[2] - box[0], box[3] - box[1])


def middle(ring: Sequence[Point]) -> Point:
    """The mean of the corners."""
    return sum(x for x, _ in ring) / len(ring), sum(y for _, y in ring) / len(ring)


def inner_point(rings: Rings) -> Point:
    """A point well inside a polygon."""
    return geos.inscribed_circle(geos.polygon(rings), span(bounding_box(rings[0])) / 50)[0]


class Locator:
    """Says which polygon of an area holds a point. Edges are sorted into level bands, so a query reads only a few."""

    def __init__(self, area: Area) -> None:
        self._box = box_of(area) if area else (0.0, 0.0, 0.0, 0.0)
        bands = min(512, 1 + sum(len(ring) for rings in area for ring in rings) // 8)
        self._step = (self._box[3] - self._box[1]) / bands or 1.0
        self._bands: dict[int, list[tuple[float, float, float, float, int]]] = defaultdict(list)
        for index, rings in enumerate(area):
            for (ax, ay), (bx, by) in (edge for ring in rings for edge in edges(ring)):
                if ay != by:
                    x, low, high = (ax, ay, by) if ay < by else (bx, by, ay)
                    entry = (low, high, x, (bx - ax) / (by - ay), index)
                    for band in range(self._band(low), self._band(high) + 1):
                        self._bands[band].append(entry)

    def _band(self, y: float) -> int:
        return int((y - self._box[1]) / self._step)

    def find(self, point: Point) -> int | None:
        """The index of the polygon, or None."""
        px, py = point
        if not (self._box[0] <= px <= self._box[2] and self._box[1] <= py <= self._box[3]):
            return None
        odd: set[int] = set()
        for low, high, x, slope, index in self._bands.get(self._band(py), ()):
            if low <= py < high and x + (py - low) * slope > px:
                odd ^= {index}
        return min(odd, default=None)

    def __contains__(self, point: Point) -> bool:
        return self.find(point) is not None
