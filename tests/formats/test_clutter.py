"""Telling the walls from all else that people draw with them, and finding the doors that they do not draw."""

import math

import pytest
import shapely
from PIL import Image, ImageDraw
from shapely import affinity, box

from pylaser.common.work import finish
from pylaser.formats.floor.choices import Choices, Click
from pylaser.formats.opening import find_candidates, find_floor
from tests.formats import houses
from tests.formats.houses import FLOOR, OUTER, WALLS, lines, rings
from tests.formats.pictures import saved
from tests.formats.samples import dxf, read, refusal, svg

PIXEL = 0.02
THREE_ROOMS = shapely.union_all([OUTER, box(4, 0, 4.2, 6), box(7, 0, 7.2, 6)])
BED, SOFA = box(0, 3.9, 1.6, 5.9), box(7, 5.1, 9, 6)


def floor_of(data, point=(1, 1), **choices):
    found = finish(
        find_floor(find_candidates(data), Choices(inside=(point,), metres=choices.pop("metres", 1), **choices))
    )
    assert not found.question
    return shapely.geometry.shape(found.plan), found


def painted(*shapes):
    """An SVG of (shape, paint) pairs, in whose coordinates they keep their place."""
    paths = (
        '<path d="'
        + "".join("M" + "L".join(f"{x} {-y}" for x, y in ring) + "z" for ring in rings(shape))
        + f'" {paint}/>'
        for shape, paint in shapes
    )
    return svg(f'<g fill-rule="evenodd">{"".join(paths)}</g>', 'viewBox="-20 -20 40 40"')


def pen(colour="black", width=0.01):
    return f'fill="none" stroke="{colour}" stroke-width="{width}"'


def pictured(solid=(), outlined=(), ground=()):
    """The floor, in metres, of a picture of filled shapes and outlines."""
    image = Image.new("L", (700, 500), 255)
    draw = ImageDraw.Draw(image)

    def pixels(ring):
        return [((x + 2) / PIXEL, 500 - (y + 2) / PIXEL) for x, y in ring]

    for shapes, grey in ((ground, 150), (solid, 0)):
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(shapely.union_all(shapes))):
            draw.polygon(pixels(triangle.exterior.coords), fill=grey)
    for ring in (ring for shape in outlined for ring in rings(shape)):
        draw.line(pixels(ring), fill=0)
    floor, _ = floor_of(saved(image, "PNG"), (150, 150), metres=PIXEL)
    return affinity.translate(affinity.scale(floor, PIXEL, PIXEL, origin=(0, 0)), -2, -2)


def off_by(found, expected=FLOOR):
    return (found ^ expected).area / expected.area


def one_layer(*shapes):
    return dxf(lambda space: [lines(space, shape) for shape in shapes])


def test_rooms_with_no_doors_are_one_building_and_each_doorway_is_pointed_out():
    floor, found = floor_of(one_layer(THREE_ROOMS))
    assert floor.area == pytest.approx(60 - 2 * 0.2 * 5.1, abs=0.05)
    (doubt,) = found.doubts
    assert "Made 2 doorways" in doubt.text and sorted(round(x, 1) for x, _ in doubt.places) == [4.1, 7.1]


def test_a_new_doorway_does_not_run_into_a_partition():
    walls = shapely.union_all([OUTER, box(6, 0, 6.2, 6), box(6.2, 3.2, 10, 3.4), box(8, 0, 8.2, 3.2)])
    _, found = floor_of(one_layer(walls))
    assert not any(abs(x - 6.1) < 0.1 and abs(y - 3.3) < 0.5 for x, y in found.doubts[0].places)


def test_a_room_that_is_taken_out_and_put_back_keeps_its_doorways():
    out = (Click((5.5, 1), add=False),)
    assert floor_of(one_layer(THREE_ROOMS), clicks=out)[0].area < 25
    floor, _ = floor_of(one_layer(THREE_ROOMS), clicks=(*out, Click((5.5, 1))))
    assert floor.area == pytest.approx(60 - 2 * 0.2 * 5.1, abs=0.05)


def test_several_points_take_only_their_rooms_and_a_drawn_wall_keeps_a_room_out():
    assert read(one_layer(THREE_ROOMS), inside=[(1, 1), (2, 2)])[0].area == pytest.approx(24)
    assert floor_of(one_layer(THREE_ROOMS), shut=(((8, 0), (8, 6)),))[0].bounds[2] < 7.01


def test_the_ground_between_two_plans_does_not_join_them():
    floor, found = floor_of(one_layer(THREE_ROOMS, affinity.translate(THREE_ROOMS, 12)))
    assert floor.bounds == pytest.approx((0, 0, 10, 6), abs=0.01) and "another plan" in " ".join(found.notes)


def test_furniture_in_the_pen_of_double_walls_is_floor():
    assert off_by(floor_of(one_layer(WALLS, BED, SOFA))[0]) < 0.005


def test_a_single_line_stays_a_wall_where_the_inner_walls_are_single():
    def draw(space):
        lines(space, OUTER)
        space.add_line((5, 0), (5, 5))

    assert not floor_of(dxf(draw))[0].contains(shapely.Point(5, 2))


def test_a_single_line_that_continues_a_double_wall_is_glass():
    def draw(space):
        lines(space, WALLS - box(5.9, 3.8, 6.3, 6))
        space.add_line((6.1, 3.8), (6.1, 6))

    assert not floor_of(dxf(draw))[0].contains(shapely.Point(6.1, 5))


def test_a_layer_that_a_person_adds_is_wall_though_its_lines_are_single():
    def draw(space):
        lines(space, WALLS)
        space.add_line((0, 4.5), (4, 4.5), dxfattribs={"layer": "grid"})

    assert not floor_of(dxf(draw), walls=("0", "grid"))[0].contains(shapely.Point(2, 4.5))


@pytest.mark.parametrize("ground", [(), (box(6.2, 0, 10, 6),)], ids=["white", "coloured room"])
def test_a_picture_of_hollow_walls_gives_the_floor(ground):
    assert off_by(pictured(outlined=[WALLS, BED, SOFA], ground=ground)) < 0.03


def test_a_picture_keeps_a_chimney_and_a_light_slanted_wall():
    chimney, slanted = box(0, 3, 1.2, 4.5), shapely.LineString([(8, 6), (10, 4)]).buffer(0.035) - box(0, 0, 20, 4.8)
    floor = pictured(solid=[WALLS, chimney, slanted])
    assert not floor.intersects(shapely.MultiPoint([(0.6, 3.7), (8.7, 5.3)])) and floor.area > 0.9 * FLOOR.area


@pytest.mark.parametrize("hinge", [(2, 0), (6.2, 0.1)], ids=["entrance", "corner"])
def test_a_swing_in_the_ink_is_no_obstacle(hinge):
    arc = [(hinge[0] + 0.9 * math.cos(k * math.pi / 16), hinge[1] + 0.9 * math.sin(k * math.pi / 16)) for k in range(9)]
    swing = shapely.LineString([(arc[0][0], -0.05), *arc, hinge]).buffer(0.03, join_style="mitre")
    floor, _ = floor_of(painted((WALLS | swing, "")))
    assert floor.contains(shapely.Point(arc[4]).buffer(0.2)) and off_by(floor) < 0.005


def test_hatching_is_no_wall_however_heavy():
    strokes = "".join(f"M{k / 4} 0l4 -6" for k in range(40))
    text = painted((WALLS, pen())).replace("</g>", f'<path d="{strokes}" {pen(width=0.08)}/></g>')
    assert off_by(floor_of(text)[0]) < 0.01


def test_rooms_that_are_painted_over_a_dark_shape_leave_its_walls():
    text = painted(
        (box(-0.3, -0.3, 10.3, 6.3), 'fill="#555"'), (box(0, 0, 10, 6), 'fill="#eeb"'), (BED, pen()), (SOFA, pen())
    )
    assert floor_of(text)[0].area == pytest.approx(60, abs=0.05)


def test_partitions_of_another_colour_are_walls_and_a_bed_with_a_heavy_outline_is_not():
    bed = (BED, 'fill="#eee" stroke="black" stroke-width="0.06"')
    floor, _ = floor_of(painted((OUTER, 'fill="#777"'), (box(6, 0, 6.1, 4), 'fill="#fc9"'), bed))
    assert floor.area == pytest.approx(59.6, abs=0.05)


def test_icons_and_a_title_are_no_walls():
    icon = shapely.Point(8, 4).buffer(0.7) - shapely.Point(8, 4).buffer(0.5)
    title = shapely.union_all([box(x, 7.5, x + 0.9, 8.7) - box(x + 0.2, 7.7, x + 1, 8.5) for x in range(2, 8)])
    others = [(box(1 + k, 5, 1.5 + k, 5.5), pen(f"#{k}cc")) for k in range(3)]
    assert off_by(floor_of(painted((WALLS | icon | title, ""), *others))[0]) < 0.005


def test_other_layers_are_tried_if_the_likeliest_do_not_enclose_the_point():
    def draw(space):
        lines(space, affinity.translate(WALLS, 30), "walls")
        lines(space, WALLS, "7")

    assert off_by(floor_of(dxf(draw))[0]) < 0.005


def test_a_picture_in_an_svg_is_not_passed_over_in_silence():
    picture = '<image x="-20" y="-20" width="40" height="20" href="plan.png"/>'
    text = painted((houses.WALLS, "")).replace("<g ", picture + "<g ")
    assert "may be in the file's picture" in refusal(text, inside=(1, 1), scale=1, units="m")
    assert "only a picture that cannot be read" in refusal(svg(picture, 'viewBox="-20 -20 40 40"'))


def test_the_ground_between_two_plans_is_not_floor_though_an_entrance_opens_onto_it():
    floor, _ = floor_of(one_layer(WALLS, affinity.translate(THREE_ROOMS, 0, -8.5)))
    assert off_by(floor) < 0.005


def test_squared_paper_is_no_wall():
    grid = "".join(f"M{k / 4} 1v-8" for k in range(-4, 45)) + "".join(f"M-1 {-k / 4}h12" for k in range(-4, 29))
    text = painted((box(0, 0, 10, 6), pen(width=0.02))).replace("</g>", f'<path d="{grid}" {pen("#bbb")}/></g>')
    assert floor_of(text)[0].area == pytest.approx(60, abs=0.4)


def test_unnamed_walls_are_found_where_only_the_pillars_are_named_and_every_pillar_stays():
    def draw(space):
        lines(space, WALLS, "7")
        for x in (7, 7.8, 8.6):
            lines(space, box(x, 4, x + 0.25, 4.25), "columns")

    floor, _ = floor_of(dxf(draw))
    assert off_by(floor) < 0.005 and len(floor.interiors) == 4


@pytest.mark.parametrize(
    "room",
    [
        box(1, 1, 9, 5).buffer(1),
        box(0, 0, 10, 6) | shapely.Point(5, 6).buffer(1.1),
        box(0, 0, 10, 6) - shapely.Point(3, 3).buffer(0.7),
    ],
    ids=["corners", "bay", "pillar"],
)
def test_a_round_wall_of_a_single_line_is_no_swing(room):
    def draw(space):
        lines(space, room)
        space.add_line((7, 0), (7, 4))

    assert off_by(floor_of(dxf(draw), (2, 1))[0], room) < 0.005
