"""Longitude and latitude to local metres and back.

The map is linear, with the WGS 84 ellipsoid's scale at the anchor. So what is straight in the file stays straight, and
an exported laser ends exactly on its wall. East-west lengths err by tan(latitude) × 0.016% per km north or south.
"""

import math
from functools import lru_cache

from pylaser.common.errors import InputError
from pylaser.geometry.primitives import Point

_RADIUS, _ECCENTRICITY_SQUARED = 6378137.0, 0.00669437999014
POLAR = 89.9


def to_metres(point: Point, anchor: Point) -> Point:
    """Metres east and north of the anchor."""
    east, north = _metres_per_degree(anchor[1])
    return wrapped(point[0] - anchor[0]) * east, (point[1] - anchor[1]) * north


def to_degrees(point: Point, anchor: Point) -> Point:
    """The longitude and latitude of a point in local metres."""
    east, north = _metres_per_degree(anchor[1])
    return anchor[0] + point[0] / east, anchor[1] + point[1] / north


def distortion(y: float, anchor: Point) -> float:
    """The relative error of an east-west length, `y` metres north of the anchor."""
    return abs(_metres_per_degree(to_degrees((0, y), anchor)[1])[0] / _metres_per_degree(anchor[1])[0] - 1)


def read_anchor(value: object) -> Point | None:
    """The anchor that one of our own files states."""
    match value:
        case None:
            return None
        case [int() | float() as x, int() | float() as y] if abs(x) <= 360 and abs(y) <= POLAR:
            return float(x), float(y)
    raise InputError("The anchor is not a longitude and a latitude.")


@lru_cache(maxsize=8)
def _metres_per_degree(latitude: float) -> Point:
    angle = math.radians(latitude)
    squeeze = 1 - _ECCENTRICITY_SQUARED * math.sin(angle) ** 2
    across = math.radians(_RADIUS) / math.sqrt(squeeze)
    return across * math.cos(angle), across * (1 - _ECCENTRICITY_SQUARED) / squeeze


def wrapped(degrees: float) -> float:
    """The same angle within ±180°, so that a plan may straddle the date line."""
    return math.remainder(degrees, 360)
