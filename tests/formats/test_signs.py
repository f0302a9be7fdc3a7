"""What is drawn in the walls' own ink and is no wall, and what is a wall though it looks like a sign."""

import base64
import math
import random
from contextlib import suppress

import pytest
import shapely
from PIL import Image, ImageDraw
from shapely import affinity, box

from pylaser import InputError
from pylaser.common.work import finish
from pylaser.formats.floor.choices import Choices
from pylaser.formats.opening import find_candidates, find_floor
from tests.formats.houses import OUTER, WALLS, lines
from tests.formats.pictures import flat, in_svg, pdf, saved, stream
from tests.formats.samples import dxf, read, refusal, svg
from tests.formats.test_clutter import THREE_ROOMS, floor_of, off_by, one_layer, painted, pen, pictured

ROOM = box(0, 0, 10, 6)
OTHER_PENS = [(box(1 + k, 5, 1.5 + k, 5.5), pen(f"#{k}cc")) for k in range(3)]


def with_path(text, path):
    return text.replace("</g>", f"{path}</g>")


def test_a_ragged_bump_on_a_wall_is_floor_and_is_noted():
    zigzag = shapely.LineString([(3, -0.05), (3.2, 0.3), (3.3, 0.1), (3.5, 0.35), (3.6, 0.1), (3.8, 0.3), (4, -0.05)])
    scribble = affinity.translate((zigzag | shapely.LineString([(3.1, 0.3), (3.9, 0.2)])).buffer(0.02), 1)
    floor, found = floor_of(painted((WALLS | scribble, "")))
    assert floor.contains(box(4, 0.02, 5, 0.4)) and "1 ragged bump" in " ".join(found.notes)


@pytest.mark.parametrize(
    "built",
    [
        shapely.Point(4, 0).buffer(0.3),
        box(4, -0.1, 4.4, 0.3),
        shapely.LineString([(4, -0.1), (4, 0.3), (4.5, 0.8)]).buffer(0.08, cap_style="flat"),
    ],
    ids=["round pilaster", "pier", "bent stub"],
)
def test_what_is_built_on_a_wall_stays(built):
    assert (floor_of(painted((WALLS | built, "")))[0] & built).area < 0.005


def test_a_thin_stub_in_a_picture_of_thick_walls_is_a_leaf():
    assert pictured(solid=[WALLS, box(4, 0, 4.04, 0.8)]).contains(shapely.Point(4.02, 0.5))
    assert not pictured(solid=[WALLS, box(4, 0, 4.2, 0.8)]).contains(shapely.Point(4.1, 0.5))


@pytest.mark.parametrize("head", ["M7.7 -2.85L8 -3L7.7 -3.15", "M7.7 -2.85L8 -3L7.7 -3.15z"], ids=["open", "closed"])
def test_a_line_with_an_arrows_head_is_no_wall(head):
    text = with_path(painted((ROOM, pen(width=0.06))), f'<path d="M0 -3H8{head}" {pen(width=0.06)}/>')
    assert floor_of(text)[0].contains(box(1, 2, 9, 4))


@pytest.mark.parametrize("beyond", ["M8 -3H8.6V-3.2", "M8.6 -3L8 -3.001v0.002z"], ids=["corner", "sliver"])
def test_a_wall_that_goes_on_in_a_short_piece_is_no_arrow(beyond):
    text = with_path(painted((ROOM, pen(width=0.06))), f'<path d="M0 -3H8{beyond}" {pen(width=0.06)}/>')
    assert not floor_of(text)[0].contains(shapely.Point(4, 3))


def test_a_round_letter_in_a_word_is_no_pillar():
    ell, oh = box(8, 3, 8.2, 3.3) - box(8.05, 3.05, 8.3, 3.4), shapely.Point(8.4, 3.15).buffer(0.15)
    assert floor_of(painted((WALLS, ""), (ell, ""), (oh, "")))[0].contains(oh)
    assert not floor_of(painted((WALLS, ""), (oh, "")))[0].contains(oh.centroid)


def test_words_that_touch_the_thin_walls_of_a_picture_are_floor():
    image = Image.new("L", (1200, 800), 255)
    draw = ImageDraw.Draw(image)
    draw.rectangle((100, 100, 1100, 700), outline=0, width=3)
    draw.line((600, 100, 600, 600), fill=0, width=3)
    for y in (200, 300, 400):
        draw.text((100, y), "Boardroom 8806 and Media Room", fill=0, font_size=24, stroke_width=0.6)
    floor, _ = floor_of(saved(image, "PNG"), (300, 200), metres=0.02)
    assert floor.contains(box(108, 108, 590, 690)) and not floor.contains(shapely.Point(600, 400))


def test_a_layer_of_icons_is_no_wall():
    lamp = shapely.Polygon([(0, 0), (0.6, 0), (0.62, 0.05), (0.45, 0.3), (0.3, 0.33), (0.15, 0.3), (-0.02, 0.05)])
    icons = [(affinity.translate(lamp, 1 + 2 * k, 3), "") for k in range(4)]
    text = painted((ROOM, pen(width=0.16)), (box(4, -0.08, 5.4, 0.08), ""), *icons)
    assert not floor_of(text)[0].interiors


def test_a_solid_wall_of_many_corners_is_no_icon():
    closet = shapely.union_all([box(1.5, 2, 3, 2.12), *(box(x, 2, x + 0.12, 2.8) for x in (1.5, 2.9))])
    closet |= shapely.union_all([box(x, 2.7, x + 0.25, 2.82) for x in (1.5, 2.77)] + [box(2.2, 1.8, 2.32, 2.3)])
    assert (floor_of(painted((WALLS | closet, ""), *OTHER_PENS))[0] & closet).area < 0.005


def test_a_solid_hatch_that_is_printed_as_triangles_is_a_wall():
    triangles = shapely.GeometryCollection([*shapely.get_parts(shapely.constrained_delaunay_triangles(WALLS))])
    mesh = "".join("M" + "L".join(f"{x} {-y}" for x, y in part.exterior.coords) + "z" for part in triangles.geoms)
    beds = [(box(0.3 + 2 * k, 3.5, 1.9 + 2 * k, 5.5), pen()) for k in range(2)]
    floor, found = floor_of(with_path(painted(*beds), f'<path d="{mesh}"/>'))
    assert off_by(floor) < 0.005 and found.walls == ["#000000 fill"] and len(floor.interiors) == 1


def test_a_short_stroke_in_nearly_the_walls_pen_is_a_wall():
    pieces = f'<path d="M5 0V-3" {pen(width=0.1)}/><path d="M5 -3V-3.6" {pen(width=0.09)}/>'
    assert not floor_of(with_path(painted((ROOM, pen(width=0.1))), pieces))[0].contains(shapely.Point(5, 3.4))


def test_tiles_are_no_stairs():
    def drawn(across):
        def draw(space):
            lines(space, WALLS, "walls")
            for k in range(7):
                space.add_line((1, 3 + 0.25 * k), (2.5, 3 + 0.25 * k))
            for x in across:
                space.add_line((x, 0.5), (x, 5.5))

        return floor_of(dxf(draw))[0].contains(shapely.Point(1.6, 3.6))

    assert drawn([1.25, 1.5, 1.75, 2, 2.25]) and not drawn([1.75])


def test_hollow_pillars_in_a_picture_are_filled_in():
    rings = [shapely.Point(8, y).buffer(0.25) - shapely.Point(8, y).buffer(0.19) for y in (1.5, 4.5)]
    assert not pictured(solid=[WALLS, *rings]).intersects(shapely.MultiPoint([(8, 1.5), (8, 4.5)]))


def test_assumed_doorways_lead_to_the_corridor():
    offices = [box(x, 0, x + 0.1, 5.1) for x in (2.5, 5, 7.5)]
    _, found = floor_of(one_layer(shapely.union_all([OUTER, box(0, 4.4, 10, 4.5), *offices])))
    assert [y for _, y in found.doubts[0].places] == pytest.approx([4.45] * 4, abs=0.05)


def test_an_assumed_doorway_lies_at_a_slanted_leaf():
    leaf = shapely.LineString([(4.15, 4.6), (4.7, 5.2)]).buffer(0.02)
    _, found = floor_of(painted((THREE_ROOMS | leaf, "")))
    assert min(math.dist(place, (4.1, 4.9)) for place in found.doubts[0].places) < 0.2


@pytest.mark.parametrize("greys", [(255, 0), (0, 255)], ids=["dark", "light"])
def test_a_floor_that_is_only_painted_in_is_taken_once_it_is_pointed_at(greys):
    image = Image.new("L", (400, 300), greys[0])
    for corners in ((50, 50, 349, 149), (50, 150, 149, 249)):
        ImageDraw.Draw(image).rectangle(corners, fill=greys[1])
    data = saved(image, "PNG")
    assert floor_of(data, (100, 100), metres=0.05)[0].area == pytest.approx(40_000, rel=0.01)
    assert "painted in" in refusal(data)


def test_a_coarse_picture_asks_only_if_it_has_thin_lines_on_the_floor():
    image = flat()
    assert floor_of(saved(image, "PNG"), (200, 200), metres=0.08)[0].area > 230_000
    ImageDraw.Draw(image).line((250, 100, 250, 499), fill=0)
    assert "so coarse" in refusal(saved(image, "PNG"), inside=(200, 200), scale=0.08, units="m")


@pytest.mark.parametrize(
    ("attributes", "bounds"),
    [
        ('width="16" height="12"', (2, 6, 14.24, 14)),
        ('width="16" height="16"', (2, 4, 14.24, 12)),
        ('width="16" height="15" preserveAspectRatio="none"', (2, 3.5, 14.24, 13.5)),
        ('transform="translate(14) rotate(90) scale(0.02)"', (4, 1.76, 12, 14)),
    ],
    ids=["plain", "centred", "stretched", "turned"],
)
def test_a_picture_in_an_svg_lies_where_it_is_shown(attributes, bounds):
    floor = floor_of(in_svg(attributes), (6, 10))[0].buffer(-0.8, join_style="mitre").buffer(0.8, join_style="mitre")
    assert floor.bounds == pytest.approx(bounds, abs=0.05)


def test_a_mirrored_picture_is_refused():
    assert "cannot be read" in refusal(in_svg('width="16" height="12" transform="matrix(-1 0 0 1 16 0)"'))


def test_remarks_over_a_picture_are_no_walls_unless_they_are_named():
    text = in_svg('width="16" height="12"', f'<path d="M3 3H7V8H3V3.5M4 9H7" {pen("blue", 0.08)}/>')
    floor, found = floor_of(text, (6, 10))
    assert floor.area == pytest.approx(96, rel=0.02) and "read from the picture" in " ".join(found.notes)
    assert floor_of(text, (6, 10), walls=("#0000ff line 0.08 wide",))[0].area == pytest.approx(19.3, abs=0.3)


def test_a_shape_that_is_traced_over_a_picture_is_the_floor():
    assert read(in_svg('width="16" height="12"', f'<path d="M3 3H7V8H3z" {pen()}/>'))[0].area == pytest.approx(20)


def test_the_picture_under_a_pdfs_lines_is_read():
    keys = "/Subtype /Image /Width 400 /Height 300 /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /ASCIIHexDecode"
    picture = stream(flat().reduce(2).tobytes().hex() + ">", keys)
    pipes = "0 0 1 RG " + " ".join(f"{100 + k} 100 m {100 + k} 103 l S" for k in range(100))
    data = pdf(f"q 480 0 0 360 0 0 cm /I Do Q {pipes}", resources="/XObject << /I 3 0 R >>", extra=[picture])
    assert floor_of(data, (40, 80), metres=0.1)[0].area == pytest.approx(240_000 * (127 / 600) ** 2, rel=0.02)


def test_an_obstacle_that_is_shaped_like_no_pillar_is_pointed_out():
    lamp = shapely.Polygon([(8, 3), (8.6, 3), (8.45, 3.3), (8.15, 3.3)])
    for obstacle, doubts in ((lamp, 1), (shapely.Point(8, 3).buffer(0.3), 0), (box(8, 3, 8.3, 3.6), 0)):
        floor, found = floor_of(painted((WALLS | obstacle, "")))
        assert len(floor.interiors) == 2 and len(found.doubts) == doubts


def test_a_solid_wall_with_a_leaf_on_it_is_no_icon():
    wall = box(8, 2, 8.3, 4) | shapely.LineString([(8.1, 2.1), (7.5, 1.5), (7.3, 1.9), (7.2, 1.6)]).buffer(0.02)
    assert not floor_of(painted((WALLS | wall, ""), *OTHER_PENS))[0].intersects(box(8.05, 2.2, 8.25, 3.9))


def arcade(space):
    """Piers of 3 by 1.2 round a hall of 25 by 10, with 1 between them. The hall's far end is open."""
    piers = [box(x, y, x + 3, y + 1.2) for x in range(0, 16, 4) for y in (-1.2, 10)]
    for pier in (*piers, *(box(-1.2, y, 0, y + 3) for y in (-1.2, 2.8, 7))):
        space.add_lwpolyline(pier.exterior.coords[:-1], close=True, dxfattribs={"layer": "walls"})
    space.add_lwpolyline(box(-1.2, -1.2, 25, 11.2).exterior.coords[:-1], close=True, dxfattribs={"layer": "floor"})


def test_outlined_piers_are_solid_and_the_named_floor_goes_on_past_them():
    floor, found = floor_of(dxf(arcade), (5, 5))
    assert floor.contains(box(0.1, 0.1, 24.9, 9.9)) and not found.rooms
    assert not floor.intersects(shapely.Point(5.5, -0.6))


def test_a_point_in_a_hollow_wall_is_asked_about():
    hollow = box(7, 3, 9, 4.1) - box(7.01, 3.01, 8.99, 4.09)
    assert "inside of a wall" in refusal(dxf(lambda space: lines(space, WALLS | hollow, "walls")), inside=(8, 3.5))


def test_a_short_partition_that_a_hairline_parts_from_its_wall_stays():
    heavy = WALLS | box(-0.6, -0.6, 10.6, 6.6) - box(-0.2, -0.2, 10.2, 6.2)
    assert not pictured(solid=[heavy, box(4, 5.4, 4.08, 5.95)]).contains(shapely.Point(4.03, 5.6))


@pytest.mark.parametrize("seed", range(3))
def test_a_picture_that_is_damaged_or_oddly_placed_gives_a_plan_or_a_refusal(seed):
    rng = random.Random(seed)
    numbers = ["0", "-4", "16", "1e-300", "1e-8", "1e14", "1e300", "50%", "3em", "auto", ""]
    small = base64.b64encode(saved(flat().reduce(8), "PNG")).decode()
    for _ in range(25):
        a, b, c, d, e = rng.choices(numbers, [1, 1, 12, *[1] * 8], k=5)
        data = small if rng.random() < 0.7 else small[: rng.randrange(len(small))] + rng.choice(["", "=", "é", "A"])
        image = f'<image x="{a}" width="{b}" height="{c}" transform="scale({d} {e})" href="data:;base64,{data}"/>'
        with suppress(InputError):
            found = finish(find_floor(find_candidates(svg(image + rng.choice(["", '<path d="M0 0H9"/>']))), Choices()))
            assert found.question or found.plan.area > 0
