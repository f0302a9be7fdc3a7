"""A plan opens whatever else its file holds, and our own exports open however many cells they list."""

import json

import pytest

import pylaser
from pylaser.formats import files
from pylaser.formats.read import markup
from pylaser.formats.write.outputs import render
from tests.formats import samples
from tests.formats.samples import read, svg

RING = [[0, 0], [4, 0], [4, 3], [0, 3]]
ROOM = {"type": "Polygon", "coordinates": [RING]}
WKT = "POLYGON ((0 0, 4 0, 4 3, 0 3))"
RECT = '<rect width="4" height="3"/>'


def table(header="", extra="", label=""):
    return header + "".join(f"{label.format(n)}{x},{y}{extra}\n" for n, (x, y) in enumerate(RING, 2))


def door(place):
    return {"properties": {"door": "yes"}, "geometry": {"type": "Point", "coordinates": place}}


CROWDED = {
    "json, other data": lambda: json.dumps({"geometry": ROOM, "readings": [[1, 2]] * 400_000}),
    "json, marks in strings": lambda: json.dumps({"geometry": ROOM, "a": ['\\"[{,' * 500_000, "\\"]}),
    "json, many texts": lambda: json.dumps(ROOM) + "\n{}" * 130_000,
    "json, long comments": lambda: f"// {'note ' * 250_000}\n{RING}",
    "json, a door with no place": lambda: json.dumps({"features": [ROOM, door([]), door([None, 1])]}),
    "wkt, late in a table": lambda: f'name,shape\n{"word " * 250_000},"{WKT}"',
    "wkt, other columns": lambda: f"{WKT} {'(a),' * 310_000}",
    "wkt, then a telephone": lambda: f"{WKT},(555) 0100\nPOINT (1 1),",
    "csv, long fields": lambda: table("x,y,a\n", "," + "word " * 420_000),
    "csv, many fields": lambda: table("x,y\n", ",a" * 260_000),
    "csv, many brackets": lambda: table("x,y,a\n", "," + "(a)" * 40_000),
    "csv, about tin": lambda: table("x,y,tin (kg)\n", ",1"),
    "csv, titled like a picture": lambda: table("P2\n"),
    "csv, labelled like a picture": lambda: table(label="P{} ").replace(",", " "),
    "csv, titled like a map": lambda: table("image: a.png\nresolution: fine\nx,y\n"),
    "pol, a long solution": lambda: "4 0/1 0/1 4/1 0/1 4/1 3/1 0/1 3/1\nSolution\n" + "1\n" * 130_000,
    "css, no braces": lambda: svg(f"<style>{'a b ' * 150_000}</style>{RECT}"),
    "css, many rules": lambda: svg(
        f"<style>{''.join(f'.c{n}{{display:none}}' for n in range(12_000))}</style>{RECT}<circle class='c9' r='9'/>"
    ),
}


@pytest.mark.parametrize("name", CROWDED)
def test_a_small_plan_among_much_else(name):
    plan, _ = read(CROWDED[name]())
    assert (plan.area, len(plan.rings[0])) == (12, 4)


@pytest.mark.parametrize("kind", ["geojson", "svg"])
def test_an_export_whose_cells_take_it_past_the_size_limit(kind, tmp_path, monkeypatch):
    result, path = samples.result(units="m"), tmp_path / "export"
    path.write_text(render(result, kind))
    monkeypatch.setattr(files, "MAX_BYTES", path.stat().st_size * 2 // 3)
    assert pylaser.read(path) == result.plan
    assert kind != "svg" or pylaser.Result.load(path).lasers == result.lasers


def test_a_picture_with_more_cells_than_an_svg_may_have_elements(monkeypatch):
    for module in (files, markup):
        monkeypatch.setattr(module, "MAX_ELEMENTS", 10)
    assert pylaser.Result.load(render(samples.result(), "svg")).lasers == samples.result().lasers
