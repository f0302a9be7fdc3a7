"""Whether a file's coordinates are longitude and latitude, by the reference system that it names or by their look."""

import math
import re

from pylaser.common.errors import InputError, describe
from pylaser.common.words import label
from pylaser.formats.lonlat import POLAR, to_metres, wrapped
from pylaser.formats.read.layers import Layers
from pylaser.geometry.primitives import Box, Point

COORDINATES = ("auto", "planar", "lonlat")

_GEOGRAPHIC = {4326, 4979, 4167, 4171, 4258, 4267, 4269, 4283, 4490, 4612, 4617, 4674, 6668, 7844}
_MERCATOR = {3857, 3395, 900913, 102100}
_METRIC = {2056, 2154, 2180, 2193, 3006, 3035, 3067, 21781, 27700, 28992, 31370}
_UTM = (range(32601, 32661), range(32701, 32761), range(25828, 25839), range(26901, 26924), range(28348, 28359))


def localise(layers: Layers, coordinates: str) -> None:
    """Turn the layers into local metres if they are in degrees."""
    if coordinates not in COORDINATES:
        raise InputError(f"Coordinates are {', '.join(COORDINATES)}, not {coordinates!r}.")
    if coordinates == "planar" or (coordinates, layers.coordinates) == ("auto", "planar"):
        return
    if not (points := list(layers.points())):
        return
    stray = next((p for p in points if abs(p[0]) > 360 or abs(p[1]) > 90), None)
    stated = "lonlat" in (coordinates, layers.coordinates)
    if stated and stray:
        raise InputError(
            f"{describe(stray)} is no longitude and latitude. Put longitude first, or set coordinates to planar."
        )
    if not stated and (stray or not _looks_geographic(layers)):
        return
    x0, y0, x1, y1 = _box(points)
    anchor = layers.anchor = layers.anchor or (wrapped((x0 + x1) / 2), (y0 + y1) / 2)
    if abs(anchor[1]) > POLAR:
        raise InputError("The plan lies at a pole, where longitude has no scale. Project it to metres first.")
    layers.transform(lambda point: to_metres(point, anchor))
    layers.units, layers.crs = "m", None
    if stated:
        layers.notes.append("Longitude and latitude became local metres.")
    else:
        layers.notes.append(
            "The coordinates look like longitude and latitude, so they became local metres. "
            "If they are plain x and y, set coordinates to planar."
        )


def adopt_system(layers: Layers, name: str) -> None:
    """Take in the reference system that a file names, such as "EPSG:32616" or "urn:ogc:def:crs:OGC:1.3:CRS84"."""
    digits = re.search(r"(\d{1,6})\D{0,20}$", name[-60:])
    code = int(digits[1]) if digits else 0
    if code in _GEOGRAPHIC or re.search(r"CRS:?(84|83|27)|^\W*WGS ?84\W*$", name.upper()):
        layers.coordinates = "lonlat"
        return
    layers.crs = label(name, 200) if code else None
    if code in _METRIC or any(code in zones for zones in _UTM):
        layers.coordinates, layers.units = "planar", "m"
    elif code in _MERCATOR:
        layers.coordinates = "planar"
        layers.notes.append("The file is in Mercator units, which are metres only at the equator. Set the scale.")
    elif code:
        layers.coordinates = "possible"
        layers.notes.append(f"The unit of reference system {code} is not known here. Set the units if you know them.")


def _looks_geographic(layers: Layers) -> bool:
    """A building in degrees is tiny beside its distance from (0, 0); a room in its own units is not."""
    if layers.coordinates == "planar":
        return False
    paths = [item.paths[0] for item in layers.polygons] or [list(layers.points())]
    span = max(max(x1 - x0, y1 - y0) for x0, y0, x1, y1 in map(_box, paths))
    distance = math.hypot(*paths[0][0])
    fine = any(round(value, 3) != value for point in layers.points() for value in point)
    widest = 0.5 if layers.coordinates == "likely" and fine else 0.05
    if 1e-6 < span < widest and distance > 20 * span:
        return True
    if distance > (3 if fine else 20) * span and span > 1e-6 and (layers.coordinates == "likely" or span < 1):
        layers.notes.append(
            f"The coordinates were read as plain x and y: as degrees, the plan would be {111 * span:,.0f} km across. "
            "If it is, set coordinates to lonlat."
        )
    return False


def _box(points: list[Point]) -> Box:
    """The bounding box, which reaches past ±180° if the points straddle the date line."""
    xs, ys = [x for x, _ in points], [y for _, y in points]
    if min(xs) < -179 and max(xs) > 179:
        xs = [x % 360 for x in xs]
    return min(xs), min(ys), max(xs), max(ys)
