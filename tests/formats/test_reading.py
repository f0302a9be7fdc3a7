"""What holds for every format: recognition, the ways in which people save files, and the limits."""

import io
import json

import pytest

import pylaser
from pylaser.formats import limits
from tests.formats.samples import FLOOR, HOLE, OUTER, TEXTS, read, refusal, shape, svg

SAVINGS = {
    "as it is": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode("mac-roman"),
    "padded": lambda text: ("\n\n" + text.replace("\n", " \n") + "\n\n").encode(),
    "code fence": lambda text: f"```text\n{text}\n```\n".encode(),
}
RING = [*OUTER, OUTER[0]]
POLYGON = {"type": "Polygon", "coordinates": [RING, [*HOLE, HOLE[0]]]}
FEATURE = {"type": "Feature", "properties": None, "geometry": POLYGON}


@pytest.mark.parametrize("name", TEXTS)
def test_however_a_file_is_saved_it_gives_the_same_plan(name):
    for saving, save in SAVINGS.items():
        assert shape(save(TEXTS[name])).equals(FLOOR), saving


@pytest.mark.parametrize("name", ["wkt", "csv", "cgshop", "geojson"])
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_letter_case_does_not_matter(name, case):
    assert shape(case(TEXTS[name])).equals(FLOOR)


@pytest.mark.parametrize(
    "value",
    [
        POLYGON,
        FEATURE,
        [FEATURE],
        {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": None}, FEATURE]},
        {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 1]}, POLYGON]},
        {"type": "MultiPolygon", "coordinates": [POLYGON["coordinates"]]},
        {"type": "MultiLineString", "coordinates": [RING[:3], RING[2:], [*HOLE, HOLE[0]]]},
        {"type": "Polygon", "coordinates": [[[x, y, 3] for x, y in ring[::-1]] for ring in (OUTER, HOLE)]},
        {"polygon": POLYGON},
        {"outer": OUTER, "holes": [HOLE]},
    ],
)
def test_json_in_all_its_wrappings(value):
    assert shape(json.dumps(value)).equals(FLOOR)


@pytest.mark.parametrize(
    "text",
    [
        "POLYGON Z ((0 0 1, 4 0 1, 0 3 1, 0 0 1))",
        "SRID=32633;multipolygon(((0 0,4 0,0 3,0 0)))",
        "GEOMETRYCOLLECTION (POINT (1 1), POLYGON EMPTY, POLYGON ((0 0, 4 0, 0 3, 0 0)))",
        'id,WKT\n1,"POLYGON ((0 0, 4 0, 0 3, 0 0))"',
        '{"region_boundary": [0, 1, 2], "points_x": [0, 4, 0], "points_y": [0, 0, 3]}',
        '{"container": {"x": [0, 4, 0], "y": [0, 0, 3]}}',
        '{"type": "Point", "coordinates": [0, 0]}\n{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3]]]}',
        "3\n0 0\n4 0\n0 3",
    ],
)
def test_dialects(text):
    assert read(text)[0].outer == ((0, 0), (4, 0), (0, 3))


def test_any_source_will_do_and_the_name_does_not_matter(tmp_path):
    path = tmp_path / "plan.svg"
    path.write_text(TEXTS["wkt"])
    sources = [
        path,
        str(path),
        TEXTS["wkt"].strip(),
        path.read_bytes(),
        io.StringIO(TEXTS["wkt"]),
        io.BytesIO(path.read_bytes()),
    ]
    assert {pylaser.read(source) for source in sources} == {pylaser.Plan(OUTER, [HOLE])}
    with pytest.raises(pylaser.InputError, match=r"Cannot read .*absent\.dxf: no such file"):
        pylaser.read(str(tmp_path / "absent.dxf"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "is empty"),
        (b"%PDF-1.7", "PDF is damaged"),
        (b"AC1027\0\0", "Save it as DXF"),
        (b"PK\x03\x04", "workbook"),
        (bytes(range(256)), "binary"),
        (b"\x89PNG\r\n\x1a\n", "picture is damaged"),
        ("<!DOCTYPE html><html>", "web page"),
        ("<gpx/>", "root <gpx>"),
        ("Dear Sir", "starts with 'Dear Sir'"),
        ('{"a": 1}', "keys are a"),
        ('{"type": "Point", "coordinates": [0, 0]}', "no polygons"),
        ("[[0, 0], [4, 0], [0, 3],]", "comma stands before"),
        ("[[0, 0], [4, 0], [0, NaN]]", "NaN"),
        ('{"name": "表", "outer": []}'.encode("cp932"), "JSON is"),
        ("POLYGON ((0 0, 4 0,\n0,5 3))", "line 2"),
        ("POLYGON (0 0, 4 0, 0 3)", "should read (("),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0))", "needs three"),
        ("POLYGON ((0 0, 1 1, 2 2, 0 0))", "zero area"),
        ("4 0/1 0/1 4/1 0/1 0/1 3/1", "should have 4 vertices"),
        ("3 0/1 0/1 4/0 0/1 0/1 3/1", "'4/0'"),
        *((TEXTS[name][:-12], "cut off") for name in ("geojson", "wkt", "svg", "dxf")),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_refusal_names_its_cause(content, cause):
    assert cause in refusal(content)


def doubling(levels):
    groups = "".join(f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>' for i in range(levels))
    return svg(f'<rect id="g0" width="1" height="1"/>{groups}')


@pytest.mark.parametrize(
    "make",
    [
        lambda: bytes(limits.MAX_BYTES + 1),
        lambda: "[" * 100_000,
        lambda: "POLYGON " + "(" * 100_000,
        lambda: svg("<g>" * 100 + "</g>" * 100),
        lambda: svg('<g id="a"><use href="#a"/></g>'),
        lambda: doubling(25),
        lambda: "LINESTRING (" + "0 0," * (limits.MAX_POINTS + 1),
        lambda: "[" + "{}," * (limits.MAX_JSON_MEMORY // 190),
        lambda: '["\\\\", ' * 100,
        lambda: "(0, 1) " * (limits.MAX_ROWS + 2),
        lambda: "0,0\n" * (limits.MAX_ROWS + 1),
        lambda: "0 1 " * (limits.MAX_ROWS + 2),
        lambda: json.dumps([(x, x % 2) for x in range(60_000)]),
    ],
)
def test_a_file_past_a_limit_is_refused(make):
    assert "which is the limit" in refusal(make())


def test_entities_are_never_fetched_or_multiplied(tmp_path):
    (tmp_path / "shape").write_text('<rect width="5" height="5"/>')
    for declaration in (f'<!ENTITY a SYSTEM "{(tmp_path / "shape").as_uri()}">', '<!ENTITY b "x"><!ENTITY a "&b;&b;">'):
        assert "XML entities" in refusal(f"<!DOCTYPE svg [{declaration}]>" + svg("&a;"))
    assert shape('<!DOCTYPE svg [<!ENTITY w "5">]>' + svg('<rect width="&w;" height="2"/>')).area == 10
