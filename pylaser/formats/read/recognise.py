"""Which format a file is in, by its content alone, and its reader."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.common.work import finish
from pylaser.formats import result_json
from pylaser.formats.files import Source, content_of, read_bytes
from pylaser.formats.limits import MAX_POINTS, PastLimit, too_many
from pylaser.formats.marks import SVG_NAMESPACE
from pylaser.formats.read import archives, dxf, geojson, kml, markup, pdf, pictures, pol, rings, vertices, wkt
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.text import decode, parse_json, parse_json_sequence

Found = Layers | dict[str, Any]
"""A file's layers, or the JSON of one of our results."""

_KNOWN = "pylaser reads DXF, SVG, PDF, pictures, ROS maps, GeoJSON, KML, WKT, CSV and JSON lists of points, and .pol."
_FOREIGN = {
    rb"AC10\d\d": "a DWG drawing. Save it as DXF",
    rb"\xd0\xcf\x11\xe0": "an Office or Revit document. Save it as CSV or DXF",
    rb"\x1f\x8b": "compressed with gzip. Unpack it",
    rb"\x00\x00\x27\x0a": "a shapefile. Export it as GeoJSON",
    rb"SQLite format": "a GeoPackage or another database. Export the plan as GeoJSON",
    rb"II\*\x00|MM\x00\*|....ftyp|P[1346]\n[#\d]": "a picture of a kind that is not read. Save it as PNG or JPEG",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"ISO-10303": "an IFC or STEP model. Export the floor as DXF",
    rb"version https://git-lfs": "a Git LFS pointer. Fetch the file that it stands for",
}
_DXF = re.compile(r"\s*+(?:999[ \t]*\n.*\n\s*+)*+0\s*\n\s*SECTION", re.IGNORECASE)
_GAP = r"(?:[\s\x1e]++|(?://|#).*+)*+"
_JSON = re.compile(rf"""{_GAP}(?:\{{{_GAP}["'}}]|\[{_GAP}(?:[\[\]"{{]|\Z))""")
_COMMENTS = re.compile(r"\n[ \t]*+(?://|#).*+")
_LABELLED_POINTS = re.compile(rb"P\d(?:\r?\n(?:[-\d.]++[ \t,;]++[-\d.]++\r?\n){2}|[ \t][-\d., \t]++\r?\nP\d)")
"""A list that starts with the label P2 starts as a PGM does."""


def reading(
    data: bytes,
    encoding: str | None = None,
    tolerance: float | None = None,
    page: int | None = None,
    beside: pictures.Beside | None = None,
) -> Steps[Found]:
    """What the file holds. `page` picks from a PDF, and `beside` gives the picture that a ROS map names."""
    try:
        if pdf.START.match(data):
            return (yield from pdf.reading(data, page, tolerance))
        if page not in (None, 1):
            raise InputError("Only a PDF has pages to choose from.")
        if _LABELLED_POINTS.match(data):
            return _from_plain_text(decode(data, encoding), tolerance)
        if pictures.START.match(data):
            return pictures.parse(data)
        return (
            yield from _from_text(archives.unpack(data) if archives.is_zip(data) else data, encoding, tolerance, beside)
        )
    except MemoryError:
        pass  # the traceback holds on to all that was built, so it must go first
    raise PastLimit("There is not enough memory to read the file. Export only the floor, or close other programs.")


def _from_text(
    data: bytes, encoding: str | None, tolerance: float | None, beside: pictures.Beside | None
) -> Steps[Found]:
    for mark, what in _FOREIGN.items():
        if re.match(mark, data, re.DOTALL):
            raise InputError(f"The file is {what}.")
    text = "" if data.startswith(b"AutoCAD Binary DXF") else decode(data, encoding)
    if data.startswith(b"AutoCAD Binary DXF") or _DXF.match(text):
        del text
        return (yield from dxf.reading(data, encoding, tolerance))
    if not text or text.isspace():
        raise InputError("The file is empty.")
    if 100 * len(re.findall(r"[\x01-\x08]|\x00\x00", text[:4096])) > len(text[:4096]):
        raise InputError(f"The file is binary, and of no known kind. {_KNOWN}")
    if re.match(r"\s*+<", text):
        return (yield from _from_xml(text, tolerance))
    if _JSON.match(text):
        return _from_json(text)
    if re.match(r"P2\s*\n", text):  # a PGM in digits that an editor has saved
        return pictures.parse(text.encode(errors="replace"))
    if pictures.is_map(text) and not re.search(r"(?:\n-?\d.*){3}", text):  # a list may have titles like those
        return pictures.parse_map(text, beside)
    return _from_plain_text(text, tolerance)


def _from_xml(text: str, tolerance: float | None) -> Steps[Found]:
    if re.match(r"\s*<(!doctype\s+)?html", text, re.IGNORECASE):
        raise InputError("The file is a web page. Download the drawing itself.")
    root = markup.parse_xml(text)
    kind = markup.local_name(root)
    if kind.lower() == "kml" or kind in kml.BARE_ROOTS:
        return kml.parse(root)
    if kind == "home":
        raise InputError(archives.SWEET_HOME)
    if kind.lower() != "svg":
        raise InputError(f"The file is XML with the root <{label(kind)}>, not SVG or KML. {_KNOWN}")
    if result := _embedded_result(root):
        return result
    from pylaser.formats.read import svg

    return (yield from svg.reading(root, tolerance))


def _from_json(text: str) -> Found:
    if "/" in text or "#" in text:
        if text.count("\n") > 10 * MAX_POINTS:
            raise too_many(10 * MAX_POINTS, "lines")
        text = _COMMENTS.sub("\n", f"\n{text}")[1:]
    values = parse_json_sequence(text)
    value = values[0] if len(values) == 1 else values
    if result_json.is_result(value):
        return dict(value)
    node = geojson.lower_keys(value[0] if isinstance(value, list) and value else value)
    if node.get("type") == "Topology":
        raise InputError("The file is TopoJSON. Convert it to GeoJSON.")
    if node.keys() & {"features", "geometry", "geometries"} or node.keys() >= {"type", "coordinates"}:
        return geojson.parse(value)
    if "coordinates" in geojson.lower_keys(node.get("polygon")):
        return geojson.parse(node["polygon"])
    if isinstance(value, list) or node.keys() & {*rings.OUTLINE_KEYS, *rings.LIST_KEYS}:
        return rings.parse(value)
    keys = f" Its keys are {label(', '.join(node))}." if node else ""
    raise InputError(f"The JSON holds no plan: it has no geometry, features, outer_boundary or list of rings.{keys}")


def _from_plain_text(text: str, tolerance: float | None) -> Layers:
    if wkt.holds_wkt(text):
        return wkt.parse(text, tolerance)
    if pol.holds_pol(text):
        return pol.parse(text)
    if layers := vertices.parse(text):
        return layers
    raise InputError(f"The file holds no plan in a known format; it starts with '{label(text.strip(), 40)}'. {_KNOWN}")


def _embedded_result(root: Element) -> dict[str, Any] | None:
    """The JSON inside one of our pictures; None for any other SVG."""
    holder = root.find(f".//{{{SVG_NAMESPACE}}}result")
    if holder is None:
        return None
    if not result_json.is_result(data := parse_json(holder.text or "")):
        raise InputError("The picture's metadata no longer holds a result.")
    return dict(data)


def load_result_json(source: Source) -> dict[str, Any]:
    """The JSON of a result in a file that pylaser wrote. Nothing in it is checked yet."""
    found = finish(reading(read_bytes(content_of(source))))
    if not isinstance(found, dict):
        raise InputError(
            f"This is a {found.format} file, not a result. Save one as .json or .svg with `pylaser solve`."
        )
    return found
