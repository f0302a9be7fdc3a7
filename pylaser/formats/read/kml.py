"""KML, as Google Earth and My Maps save it: the polygons and lines of its placemarks, in longitude and latitude."""

import re
from xml.etree.ElementTree import Element

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_POINTS, too_many
from pylaser.formats.read.layers import Layers
from pylaser.formats.read.markup import local_name
from pylaser.geometry.primitives import Point

BARE_ROOTS = ("Document", "Folder", "Placemark", "GroundOverlay")
"""Older files leave out the `kml` around these."""


def parse(root: Element) -> Layers:
    """A shape's layer is its folder, and its name is its placemark's. Heights are dropped, and no link is followed."""
    layers = Layers("KML", "lonlat")
    pending = [(root, "", "")]
    while pending:
        element, layer, name = pending.pop()
        tag, title = local_name(element), (element.findtext("{*}name") or "").strip()
        if tag == "Polygon":
            rings = [element.findall(f"{{*}}{side}BoundaryIs/{{*}}LinearRing") for side in ("outer", "inner")]
            if len(rings[0]) != 1:
                raise InputError(f"A polygon in the KML has {len(rings[0])} outer boundaries, and needs one.")
            layers.add_polygon([_points(ring) for side in rings for ring in side], layer, name)
        elif tag in ("LineString", "LinearRing"):
            layers.add_line(_points(element), layer, name)
        else:
            layer, name = title if tag == "Folder" else layer, title if tag == "Placemark" else name
            pending += [(child, layer, name) for child in reversed(element)]
    if not layers.point_count and root.find(".//{*}NetworkLink") is not None:
        raise InputError("The KML only links to a map elsewhere. Export it again with its data.")
    return layers


def _points(element: Element) -> list[Point]:
    text = element.findtext("{*}coordinates") or ""
    if text.count(",") > 2 * MAX_POINTS:
        raise too_many(MAX_POINTS, "points")
    points = []
    for word in re.sub(r" ?, ?", ",", " ".join(text.split())).split():
        try:
            longitude, latitude, *height = map(float, word.split(","))
            if len(height) > 1:
                raise ValueError
        except ValueError:
            raise InputError(f"'{label(word, 40)}' in the KML should read longitude,latitude.") from None
        points.append((longitude, latitude))
    return points
