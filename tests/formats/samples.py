"""One small plan in every input format, and ways to read a file and see its notes."""

import io
import json
import warnings
import zipfile

import ezdxf
import pytest
import shapely

import pylaser

OUTER = [(0, 0), (12.5, 0), (12.5, 5), (8, 5), (8, 8), (0, 8)]
HOLE = [(3, 3), (4.5, 3), (4.5, 4), (3, 4)]
FLOOR = shapely.Polygon(OUTER, [HOLE])
LASERS = [((6, 0), (6, 8)), ((0, 6), (8, 6)), ((3.5, 0), (3.5, 3)), ((8, 5), (11, 0))]
KML = """<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><name>Yard</name><Placemark><Polygon>
<outerBoundaryIs><LinearRing><coordinates>24,60,0 24.001,60,0 24.001, 60.0005
24,60.0005 24,60</coordinates></LinearRing></outerBoundaryIs><innerBoundaryIs><LinearRing><coordinates>
24.0004,60.0002 24.0005,60.0002 24.0005,60.00025 24.0004,60.00025</coordinates></LinearRing></innerBoundaryIs>
</Polygon></Placemark></Folder></kml>"""


def read(source, **options):
    """The plan, and its notes as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plan = pylaser.read(source.encode() if isinstance(source, str) else source, **options)
    return plan, " ".join(str(warning.message) for warning in caught if warning.category is UserWarning)


def shape(source, **options):
    return shapely.geometry.shape(read(source, **options)[0])


def refusal(source, **options):
    with pytest.raises(pylaser.InputError) as caught:
        read(source, **options)
    return str(caught.value)


def zipped(name, text):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def dxf(draw, units=6, version="R2010"):
    """The text of a drawing that `draw(modelspace)` fills."""
    document = ezdxf.new(version, units=units)
    draw(document.modelspace())
    text = io.StringIO()
    document.write(text)
    return text.getvalue()


def svg(body, page='viewBox="-100 -100 300 300"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" {page}>{body}</svg>'


def result(measure="area", **plan_options):
    return pylaser.evaluate(pylaser.Plan(OUTER, [HOLE], **plan_options), LASERS, measure)


def _bare_dxf():
    tags = ["0", "SECTION", "2", "ENTITIES"]
    for ring in (OUTER, HOLE):
        tags += ["0", "POLYLINE", "8", "Säle", "66", "1", "70", "1"]
        tags += [tag for x, y in ring for tag in ("0", "VERTEX", "8", "Säle", "10", x, "20", y)] + ["0", "SEQEND"]
    return "\n".join(map(str, [*tags, "0", "ENDSEC", "0", "EOF", ""]))


def _points(ring):
    return [{"x": x, "y": y} for x, y in ring]


TEXTS = {
    "geojson": json.dumps(
        {"type": "Feature", "properties": {"name": "Küche"}, "geometry": FLOOR.__geo_interface__},
        indent=1,
        ensure_ascii=False,
    ),
    "wkt": FLOOR.wkt + "\n",
    "rings": json.dumps([OUTER, HOLE]),
    "cgshop": json.dumps({"outer_boundary": _points(OUTER), "holes": [_points(HOLE)]}, indent=1),
    "csv": "ring,x,y\n" + "".join(f"{n},{x},{y}\n" for n, ring in (("Außen", OUTER), ("Säule", HOLE)) for x, y in ring),
    "pasted": "\n\n".join(", ".join(map(str, ring)) for ring in (OUTER, HOLE)),
    "pol": "6 0/1 0/1 25/2 0/1 25/2 5/1 8/1 5/1 8/1 8/1 0/1 8/1\n1\n4 3/1 3/1 9/2 3/1 9/2 4/1 3/1 4/1\n",
    "svg": svg(
        '\n<g id="Säle" transform="matrix(1 0 0 -1 0 100)">\n<path d="M0 0H12.5V5H8V8H0z"/>\n'
        '<rect x="3" y="3" width="1.5" height="1"/>\n</g>\n'
    ),
    "dxf": _bare_dxf(),
    "result": json.dumps(result().to_json(), indent=1),
}
