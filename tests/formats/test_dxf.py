"""DXF: clipped and repeated blocks, faces, long splines and the limits."""

import io
import math

import ezdxf
import pytest
import shapely
from ezdxf import xclip
from shapely import affinity, box

from pylaser.formats.opening import find_candidates
from pylaser.formats.read.dxf import entities, loading
from tests.formats.samples import dxf, read, refusal

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def clipped_block(space):
    block = space.doc.blocks.new("storeys")
    for x in (0, 10):
        block.add_lwpolyline([(a + x, b) for a, b in SQUARE], close=True)
    insert = space.add_blockref("storeys", (100, 0), dxfattribs={"rotation": 90, "xscale": 2, "yscale": 2})
    xclip.XClip(insert).set_wcs_clipping_path([(90, 15), (105, 15), (105, 30), (90, 30)])


def test_an_inverted_clip_shows_only_what_is_outside_its_boundary():
    def draw(space):
        clipped_block(space)
        xclip.XClip(space[0]).invert_clipping_path(ignore_acad_compatibility=True)

    assert read(dxf(draw))[0].bounds == pytest.approx((92, 0, 100, 8))


def face_with_hidden_edges(space):
    space.add_3dface(SQUARE).dxf.invisible_edges = 5


def test_a_clipped_block_shows_only_what_is_within_its_boundary():
    assert read(dxf(clipped_block))[0].bounds == pytest.approx((92, 20, 100, 28))


def test_a_face_with_hidden_edges_is_still_there():
    assert read(dxf(face_with_hidden_edges))[0].area == 16


def test_each_copy_of_a_block_lies_where_it_was_placed():
    places = [((10, 0), 0, 1), ((20, 5), 70, 1), ((30, -5), 200, -1), ((40, 0), 10, 2)]
    corner = shapely.Polygon([(0, 0), (3, 0), (0, 1)])

    def draw(space):
        space.doc.blocks.new("corner").add_lwpolyline(corner.exterior.coords)
        for at, turn, stretch in places:
            space.add_blockref("corner", at, dxfattribs={"rotation": turn, "xscale": stretch})

    found = shapely.union_all([shapely.Polygon(each.rings[0]) for each in find_candidates(dxf(draw)).shapes])
    stretched = (affinity.scale(corner, stretch, 1, origin=(0, 0)) for _, _, stretch in places)
    expected = [
        affinity.translate(affinity.rotate(s, p[1], (0, 0)), *p[0]) for s, p in zip(stretched, places, strict=True)
    ]
    assert found.hausdorff_distance(shapely.union_all(expected)) < 1e-9


def test_a_spline_through_many_points():
    circle = [(10 * math.cos(k * math.tau / 600), 10 * math.sin(k * math.tau / 600)) for k in range(600)]
    plan, _ = read(dxf(lambda space: space.add_spline([*circle, circle[0]])))
    assert plan.area == pytest.approx(100 * math.pi, rel=1e-4)


@pytest.mark.parametrize("tangents", [{}, {"start_tangent": (0, 5, 0), "end_tangent": (1, -1, 0)}])
def test_a_long_spline_is_the_curve_that_ezdxf_fits(tangents, monkeypatch):
    points = [(9, 0), (7, 4, 1), (6.5, 4.2), (1, 7), (-5, 3), (-4, -4), (3, -5), (9, 0)]
    text = dxf(lambda space: space.add_spline(points, dxfattribs=tangents))
    theirs = read(text, repair=True)[0].rings[0]
    monkeypatch.setattr(entities, "MOST_FIT_POINTS", 3)
    assert max(map(math.dist, read(text, repair=True)[0].rings[0], theirs)) < 1e-9


def test_a_hatch_whose_edges_do_not_meet_fills_nothing():
    def draw(space):
        space.add_lwpolyline(box(0, 0, 10, 6).exterior.coords, dxfattribs={"layer": "wall"})
        path = space.add_hatch(dxfattribs={"layer": "wall"}).paths.add_edge_path()
        for start, end in [((1, 1), (1.2, 1)), ((1.2, 1), (1.2, 1.2)), ((8, 5), (8, 5.2))]:
            path.add_line(start, end)

    assert read(dxf(draw))[0].area == 60


FORMS = pytest.mark.parametrize(
    "form", [("R2010", "asc"), ("R2010", "bin"), ("R12", "asc"), ("R12", "bin")], ids="-".join
)


def saved(draw, version, kind):
    document, data = ezdxf.new(version), io.BytesIO() if kind == "bin" else io.StringIO()
    draw(document.modelspace())
    document.write(data, fmt=kind)
    return data.getvalue()


@FORMS
def test_a_dxf_past_the_limit_is_too_large_and_not_damaged(form, monkeypatch):
    data = saved(lambda space: [space.add_line((0, 0), (k, 1)) for k in range(400)], *form)
    monkeypatch.setattr(loading, "LARGE", 0)
    monkeypatch.setattr(loading, "MAX_DXF_BYTES", 20_000)
    assert "of geometry, which is the limit" in refusal(data)


@FORMS
def test_what_is_not_drawn_does_not_count_towards_the_limit(form, monkeypatch):
    def draw(space):
        blocks, layers = space.doc.blocks, space.doc.layers
        layers.add("ice").freeze()
        layers.add("Dark").off()
        room = blocks.new("Room").add_polyline2d(SQUARE, close=True, dxfattribs={"layer": "room"})
        room.set_xdata("ACAD", [(1070, 0), (1004, b"\0\0LINE\0"), *[(1000, "0" * 99)] * 300])
        blocks.new("storey").add_blockref("ROOM", (1001, 310))
        blocks.new("tag").add_text("0")
        space.add_blockref("storey", (0, 0), dxfattribs={"layer": "dark"}).add_attrib("0", "0")
        space.add_blockref("storey", (9, 9), dxfattribs={"layer": "ice"}).add_attrib("0", "0")
        space.add_blockref("tag", (0, 0))
        space.add_polyline2d([(k, 0) for k in range(600)], dxfattribs={"layer": "DARK"})
        spare, paper = blocks.new("spare"), space.doc.layout("Layout1")
        for k in range(400):
            space.add_text("LINE")
            for place, layer in ((spare, "0"), (paper, "0"), (space, "ice")):
                place.add_line((0, 0), (k, 1), dxfattribs={"layer": layer})

    data = saved(draw, *form)
    whole = read(data)
    monkeypatch.setattr(loading, "LARGE", 0)
    monkeypatch.setattr(loading, "MAX_DXF_BYTES", 20_000)
    assert read(data) == whole and whole[0].bounds == (1001, 310, 1005, 314) and "400 hidden LINE" in whole[1]


@pytest.mark.parametrize(
    ("name", "page"), [("壁・窓", "cp932"), ("墙体", "gbk"), ("Стены", "cp1251"), ("Wände", "cp1252")]
)
def test_layer_names_in_an_undeclared_code_page(name, page):
    text = f"0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n{name}\n10\n0\n20\n0\n40\n5\n0\nENDSEC\n0\nEOF\n"
    assert [layer[:2] for layer in find_candidates(text.encode(page)).drawing.layers] == [(name, "wall")]
