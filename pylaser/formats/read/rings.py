"""Polygons in plain JSON: bare lists of points or rings, and the instances of the CG:SHOP challenges."""

from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.units import find_unit
from pylaser.formats.limits import MAX_POINTS, too_many
from pylaser.formats.read.geojson import lower_keys
from pylaser.formats.read.layers import Layers

OUTLINE_KEYS = ("outer_boundary", "region_boundary", "container", "outer", "outline", "exterior", "shell", "boundary")
LIST_KEYS = ("rings", "polygon", "vertices", "points", "coordinates")


def parse(value: Any) -> Layers:
    """A ring, a list of rings or a list of polygons, bare or under a usual key. A point is [x, y] or {"x", "y"}."""
    layers = Layers("JSON rings", "possible")
    if isinstance(value, dict):
        node = lower_keys(value)
        key = next(key for key in (*OUTLINE_KEYS, *LIST_KEYS) if key in node)
        if key in OUTLINE_KEYS[:3]:
            layers.format, layers.coordinates = "CG:SHOP", "planar"
        if unit := find_unit(node.get("units")):
            layers.units, layers.coordinates = unit, "planar"
        value, holes = _outline(node, key), node.get("holes") or []
        if not isinstance(holes, list):
            raise InputError("The holes must be a list of rings.")
        if holes:
            value = [value, *holes]
    depth, first = 0, value
    while isinstance(first, list) and first:
        depth, first = depth + 1, first[0]
    depth += isinstance(first, dict)
    if not 2 <= depth <= 4:
        raise InputError("The JSON holds no polygon. A ring is a list of points, such as [[0, 0], [4, 0], [0, 3]].")
    polygons = [[value]] if depth == 2 else [value] if depth == 3 else value
    if len(polygons) > MAX_POINTS:
        raise too_many(MAX_POINTS, "polygons")
    for polygon in polygons:
        if not isinstance(polygon, list):
            raise InputError("A polygon must be a list of rings.")
        if len(polygon) > MAX_POINTS:
            raise too_many(MAX_POINTS, "rings")
        layers.add_polygon([_points(ring, layers) for ring in polygon])
    return layers


def _points(ring: Any, layers: Layers) -> Any:
    """Lazily, since a ring may be far past the limit."""
    if isinstance(ring, list) and dict in map(type, ring):
        return (_point(item, layers) for item in ring)
    return ring


def _outline(node: dict[str, Any], key: str) -> Any:
    """The outline's points. The challenge of 2024 lists xs and ys, and that of 2025 indexes such lists."""
    value = node[key]
    try:
        if key == "region_boundary":
            return [[node["points_x"][i], node["points_y"][i]] for i in value]
        if isinstance(value, dict) and "x" in value:
            return [list(pair) for pair in zip(value["x"], value["y"], strict=True)]
    except (LookupError, TypeError, ValueError):
        raise InputError(f"The lists of x and y under '{key}' do not make points.") from None
    return value


def _point(item: Any, layers: Layers) -> Any:
    if not isinstance(item, dict):
        return item
    node = item if "x" in item and "y" in item else lower_keys(item)
    if "x" in node:
        return _number(node["x"]), _number(node.get("y"))
    layers.coordinates = "lonlat"
    return node.get("lon", node.get("lng", node.get("longitude"))), node.get("lat", node.get("latitude"))


def _number(value: Any) -> Any:
    """CG:SHOP writes a fraction as {"num", "den"}."""
    try:
        return value["num"] / value.get("den", 1) if isinstance(value, dict) else value
    except (KeyError, TypeError, ArithmeticError):
        return None
