"""Curved WKT, KML, and the paint of SVG."""

import math

import pytest

from pylaser.common.work import finish
from pylaser.formats.read import recognise
from pylaser.formats.read.layers import Style
from pylaser.formats.read.svg import sheets
from tests.formats.samples import KML, read, refusal, shape, svg, zipped


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 20 0, 0 0))", 100 * math.pi),
        ("CurvePolygon Z (CompoundCurve Z (CircularString Z (0 0 1, 10 10 1, 20 0 1), (20 0 1, 0 0 1)))", 50 * math.pi),
        ("COMPOUNDCURVE ((0 0, 10 0), CIRCULARSTRING (10 0, 0 -10, 0 10), (0 10, 0 0))", 75 * math.pi),
        ("MULTISURFACE (CURVEPOLYGON ((0 0, 9 0, 9 6, 0 6), CIRCULARSTRING (2 3, 3 4, 4 3, 3 2, 2 3)))", 54 - math.pi),
        ("MULTICURVE ((0 0, 20 0), CIRCULARSTRING (20 0, 10 -10, 0 0), LINESTRING EMPTY)", 50 * math.pi),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 4 0, 2 1.5, 0 3, 0 1, 0 0))", 6),
        ("MultiPolygon (((0 0, 9 0, 9 6, 0 6, 0 0), CompoundCurve ((2 2, 2 3, 3 3, 3 2, 2 2))))", 53),
    ],
)
def test_curved_wkt(text, area):
    assert shape(text).area == pytest.approx(area, rel=2e-3)


@pytest.mark.parametrize(
    "data", [KML, zipped("doc.kml", KML), KML[KML.index("<Folder") : -6]], ids=["kml", "kmz", "bare"]
)
def test_kml_is_in_longitude_and_latitude(data):
    plan, _ = read(data)
    assert (plan.units, len(plan.holes), plan.anchor) == ("m", 1, pytest.approx((24.0005, 60.00025)))
    assert plan.area == pytest.approx(55.8 * 55.7 * 0.99, rel=2e-3)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped("Home", "x"), "Export to SVG"),
        ("<home version='7'/>", "Export to SVG"),
        (zipped("doc.kml", " " * 50_000_001), "which is the limit"),
        ("<kml><NetworkLink/></kml>", "only links"),
        (KML.replace("24.001,60,0", "24.001;60"), "'24.001;60'"),
        (svg('<path d="M0 0 4 0 0 x"/>'), "path that cannot be read"),
        (svg('<rect style="width: calc(1px + 2fr)" height="3"/>'), "the length 'calc(1px + 2fr)'"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_refusal_names_its_cause(data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    ("body", "ignored"),
    [
        ('<rect width="4" height="3" transform="scale(2) spin(3)"/>', "the transform 'scale(2) spin(3)'"),
        ('<rect width="4" height="3" x="calc(1px +)"/>', "the length 'calc(1px +)'"),
        ('<path d="M0 0H4V3H0Z; M9 9"/><path d="null"/>', "a path from '; M9 9' on; a path from 'null' on"),
        ('<polygon points="0,0; 4,0; 4,3; 0,3"/>', "among the points"),
        (f'<rect width="4" height="3"/><style>{":not(" * 99}{{}}</style>', "the overlong selector"),
        (f'<rect width="4" height="3" style="a: {"(" * 999}"/>', "the overlong style"),
        (f'<rect width="4" height="3"/><style>x {"g " * 30}{{}}</style>{"<g>" * 60}{"</g>" * 60}', "too slow to match"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_be_read_in_an_svg_is_ignored_with_a_note(body, ignored, monkeypatch):
    monkeypatch.setattr(sheets, "MOST_STEPS", 10_000)
    plan, notes = read(svg(body))
    assert plan.area == 12 and ignored in notes


@pytest.mark.parametrize(
    ("attributes", "style"),
    [
        ("", Style(None, 0, "#000000")),
        ('class="wall" fill="none" stroke="RED" stroke-width="2"', Style("#ff0000", 6, None, group="wall")),
        ('style="fill: hsl(0 0% 0% / 50%); opacity: 40%"', Style(None, 0, "#cccccc")),
        ('fill="url(#hatch)" color="#00f" stroke="currentColor" stroke-dasharray="2"', Style("#0000ff", 3, "", True)),
        ('style="fill: light-dark(rgb(0, 255, 0), white); stroke: red; stroke-width: 0"', Style(None, 0, "#00ff00")),
    ],
)
def test_svg_paint_is_kept_for_the_wall_finder(attributes, style):
    text = svg(f'<g transform="scale(3)" {attributes}><rect width="4" height="3"/></g>')
    assert [item.style for item in finish(recognise.reading(text.encode())).polygons] == [style]


def test_letters_that_were_turned_into_outlines_are_left_out():
    letter = '<defs><g id="glyph-0-1"><rect width="1" height="1"/></g></defs><use href="#glyph-0-1" x="1" y="1"/>'
    assert shape(svg(f'<rect width="4" height="3" fill="none" stroke="red"/>{letter}')).area == 12


def test_a_style_sheet_without_braces_changes_nothing():
    assert shape(svg(f'<style>{"a b " * 9000}</style><rect width="4" height="3"/>')).area == 12


def test_running_out_of_memory_is_not_called_damage(monkeypatch):
    def exhaust(*_):
        raise MemoryError

    monkeypatch.setattr("svgelements.Path.parse", exhaust)
    assert "not enough memory" in refusal(svg('<path d="M0 0H4V3z"/>'))
