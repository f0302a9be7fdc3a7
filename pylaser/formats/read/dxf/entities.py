"""The strokes of one DXF entity, seen from above. Arcs keep their exact form, which survives any matrix."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any

from pylaser.engines import EngineError, geos
from pylaser.formats.read.curves import Curve, Stroke, arc, bezier, mapped
from pylaser.geometry.primitives import Point, convex_hull, signed_area

MOST_FIT_POINTS = 200
"""ezdxf fits a spline with a dense matrix. Past this, `_fitted` finds the same curve in linear time."""


def strokes_of(entity: Any, matrix: Any) -> list[Stroke]:
    """The strokes of one entity; none if it is of a kind that we do not read."""
    from ezdxf.math import Vec3

    kind, dxf = entity.dxftype(), entity.dxf

    def world(vector: Any) -> Point:
        x, y, _ = matrix.transform(vector)
        return x, y

    def plane(elevation: float) -> Callable[[Point], Point]:
        """The map from the entity's own plane, which an extrusion of -z mirrors."""
        corners = ((0, 0, elevation), (1, 0, elevation), (0, 1, elevation))
        origin, *axes = (entity.ocs().to_wcs(Vec3(corner)) for corner in corners)
        (ox, oy), (u, v) = world(origin), (matrix.transform_direction(axis - origin) for axis in axes)
        return lambda p: (ox + p[0] * u.x + p[1] * v.x, oy + p[0] * u.y + p[1] * v.y)

    if kind == "LINE":
        return [[world(dxf.start), world(dxf.end)]]
    if kind in ("CIRCLE", "ARC"):
        start, end = (math.radians(dxf.start_angle), math.radians(dxf.end_angle)) if kind == "ARC" else (0, math.tau)
        curve = arc((dxf.center.x, dxf.center.y), (dxf.radius, 0), (0, dxf.radius), start, _sweep(start, end))
        return [mapped(_with_ends(curve), plane(dxf.center.z))]
    if kind == "ELLIPSE":
        u, v = (matrix.transform_direction(axis) for axis in (dxf.major_axis, entity.minor_axis))
        sweep = _sweep(dxf.start_param, dxf.end_param)
        return [_with_ends(arc(world(dxf.center), (u.x, u.y), (v.x, v.y), dxf.start_param, sweep))]
    if kind == "SPLINE":
        if not entity.control_point_count() and entity.fit_point_count() > MOST_FIT_POINTS:
            return [_fitted(entity, world)]
        return [_spline(entity.construction_tool(), world)]
    if kind == "LWPOLYLINE":
        return [mapped(_bulged(entity.get_points("xyb"), entity.closed), plane(dxf.elevation))]
    if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        vertices = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & 16]  # 16: a spline's frame
        if entity.is_3d_polyline:
            return [_bulged([(*world(vertex.location), 0.0) for vertex in vertices], entity.is_closed)]
        rows = [(vertex.location.x, vertex.location.y, vertex.bulge) for vertex in vertices]
        return [mapped(_bulged(rows, entity.is_closed), plane(dxf.elevation.z))]
    if kind in ("POLYLINE", "MESH"):
        try:
            return _from_above([[world(corner) for corner in face] for face in _faces(entity)])
        except (ArithmeticError, LookupError, ValueError, EngineError):  # a faulty mesh is counted as left out
            return []
    if kind in ("SOLID", "TRACE", "3DFACE"):
        return [[world(corner) for corner in entity.wcs_vertices(close=True)]]
    if kind == "MLINE":
        parts = (part for part in entity.virtual_entities() if part.dxftype() != "HATCH")
        return [stroke for part in parts for stroke in strokes_of(part, matrix)]
    if kind == "HATCH":
        return list(_hatch(entity, world))
    return []


def width_of(entity: Any) -> float:
    """The mean width of a polyline, in its own units; zero for anything else."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LWPOLYLINE":
        rows, usual, closed = entity.get_points("se"), dxf.const_width, entity.closed
    elif kind == "POLYLINE" and entity.is_2d_polyline:
        rows = [(vertex.dxf.start_width, vertex.dxf.end_width) for vertex in entity.vertices]
        usual, closed = (dxf.default_start_width + dxf.default_end_width) / 2, entity.is_closed
    else:
        return 0.0
    widths = [(start + end) / 2 or usual for start, end in (rows if closed else rows[:-1])]
    width = float(sum(widths) / len(widths)) if widths else 0.0
    return width if 0 < width < math.inf else 0.0


def _faces(entity: Any) -> list[list[Any]]:
    from ezdxf.render.mesh import MeshBuilder

    mesh = MeshBuilder.from_mesh(entity) if entity.dxftype() == "MESH" else MeshBuilder.from_polyface(entity)
    return [[mesh.vertices[index] for index in face] for face in mesh.faces]


def _from_above(faces: list[list[Point]]) -> list[Stroke]:
    """The outline of what a mesh covers, and its upright faces, which show as lines."""
    flat, upright = [], []
    for face in faces:
        hull = convex_hull(face)
        if len(hull) > 2 and signed_area(hull) > 1e-9 * math.dist(min(hull), max(hull)) ** 2:
            flat.append(
                geos.make_valid(geos.polygon([face]))
                if len(hull) < len(face) or len(face) > 3
                else geos.polygon([face])
            )
        elif len(hull) > 1:
            upright.append((min(hull), max(hull)))
    rings = [ring for polygon in geos.polygons(geos.union(flat)) for ring in polygon] if flat else []
    strokes: list[Stroke] = [[*ring, ring[0]] for ring in rings]
    return strokes + [[a, b] for a, b in dict.fromkeys(upright)]


def _fitted(entity: Any, world: Callable[[Any], Point]) -> Stroke:
    """The cubic spline through the fit points, by chord length. Its ends follow their tangents, or do not bend."""
    from ezdxf.math import Vec3

    points = [point for point, _ in groupby(map(Vec3, entity.fit_points))]
    steps = [a.distance(b) for a, b in pairwise(points)]
    slopes = [(b - a) / step for (a, b), step in zip(pairwise(points), steps, strict=True)]
    rows = [  # each ties the tangent at a point to those before and after it
        (after, 2 * (before + after), before, 3 * (after * into + before * out))
        for (before, after), (into, out) in zip(pairwise(steps), pairwise(slopes), strict=True)
    ]
    if entity.dxf.hasattr("start_tangent") and entity.dxf.hasattr("end_tangent"):
        rows = [(0, 1, 0, entity.dxf.start_tangent.normalize()), *rows, (0, 1, 0, entity.dxf.end_tangent.normalize())]
    else:
        rows = [(0, 2, 1, 3 * slopes[0]), *rows, (1, 2, 0, 3 * slopes[-1])]
    shares, tangents = [0.0], [Vec3()]
    for lower, middle, upper, value in rows:
        pivot = middle - lower * shares[-1]
        shares.append(upper / pivot)
        tangents.append((value - lower * tangents[-1]) / pivot)
    for index in range(len(rows) - 1, 0, -1):
        tangents[index] -= shares[index] * tangents[index + 1]
    stroke: Stroke = [world(points[0])]
    for (a, b), (out, into), step in zip(pairwise(points), pairwise(tangents[1:]), steps, strict=True):
        stroke += [Curve(bezier(*map(world, (a, a + out * step / 3, b - into * step / 3, b))).at, 1), world(b)]
    return stroke


def _sweep(start: float, end: float) -> float:
    """The anticlockwise angle from start to end. Angles that differ by a whole turn, up to rounding, make one."""
    if abs(abs(end - start) - math.tau) < 1e-5:
        return math.tau
    return (end - start) % math.tau


def _with_ends(curve: Curve) -> Stroke:
    return [curve.at(0.0), curve, curve.at(1.0)]


def _bulged(vertices: Sequence[Sequence[float]], closed: bool) -> Stroke:
    """A polyline of (x, y, bulge), where a bulge is the tangent of a quarter of the arc to the next vertex."""
    rows = [tuple(map(float, row)) for row in vertices]
    rows += rows[:1] if closed else []
    stroke: Stroke = [(x, y) for x, y, _ in rows[:1]]
    for (ax, ay, bulge), (bx, by, _) in pairwise(rows):
        if abs(bulge) > 1e-7 and (ax, ay) != (bx, by):
            offset = (1 / bulge - bulge) / 4
            cx, cy = (ax + bx) / 2 - (by - ay) * offset, (ay + by) / 2 + (bx - ax) * offset
            stroke.append(arc((cx, cy), (ax - cx, ay - cy), (cy - ay, ax - cx), 0.0, 4 * math.atan(bulge)))
        stroke.append((bx, by))
    return stroke


def _spline(spline: Any, world: Callable[[Any], Point]) -> Stroke:
    """One curve for each span between knots, since a spline may have a corner at a knot."""

    def span(start: float, end: float) -> Curve:
        return Curve(lambda t: world(spline.point(start + (end - start) * t)), 1)

    knots = sorted({float(knot) for knot in spline.knots()[spline.degree : spline.count + 1]})
    stroke: Stroke = [world(spline.point(knots[0]))]
    for start, end in pairwise(knots):
        stroke += [span(start, end), world(spline.point(end))]
    return stroke


def _closes(boundary: Any) -> bool:
    """False for straight edges that leave a wide gap. CAD programs fill nothing there, and ezdxf would bridge it."""
    edges = getattr(boundary, "edges", ())
    if not edges or any(type(edge).__name__ != "LineEdge" for edge in edges):
        return True
    slack = 0.05 * sum(edge.start.distance(edge.end) for edge in edges)
    return all(
        any(end.distance(other) <= slack for end in (a.start, a.end) for other in (b.start, b.end))
        for a, b in pairwise([*edges, edges[0]])
    )


def _hatch(entity: Any, world: Callable[[Any], Point]) -> Iterator[Stroke]:
    from ezdxf.path import Curve4To, from_hatch_boundary_path

    for given in filter(_closes, entity.paths):
        boundary = from_hatch_boundary_path(given, entity.ocs(), entity.dxf.elevation.z)
        for path in boundary.sub_paths():
            stroke: Stroke = [world(path.start)]
            for command in path:
                if isinstance(command, Curve4To) and not isinstance(start := stroke[-1], Curve):
                    stroke.append(bezier(start, world(command.ctrl1), world(command.ctrl2), world(command.end)))
                stroke.append(world(command.end))
            yield [*stroke, stroke[0]]
