"""The floor that a drawing's walls enclose."""

import json
import random

import pytest
import shapely
from shapely import affinity, box

import pylaser
from pylaser.cli import main
from pylaser.common.work import finish
from pylaser.formats.floor import areas
from pylaser.formats.floor.bitmap import Grid
from pylaser.formats.floor.choices import Choices, Click
from pylaser.formats.floor.names import kind_of
from pylaser.formats.opening import find_candidates, find_floor
from pylaser.formats.write.outputs import render
from tests.formats import houses
from tests.formats.houses import DOORWAY, EAST, FLOOR, WALLS, WEST, lines
from tests.formats.samples import dxf, read, refusal, shape, svg


def walls(drawn, units=6, layer="walls"):
    return dxf(lambda space: lines(space, drawn, layer), units)


def off_by(found, expected):
    return (found ^ expected).area / expected.area


CLOSED = walls(WALLS | DOORWAY)


@pytest.mark.parametrize("way", houses.DRAWN)
def test_every_way_of_drawing_walls_gives_the_floor(way):
    plan, notes = read(houses.DRAWN[way]())
    assert off_by(shapely.geometry.shape(plan), FLOOR) < 0.002 and len(plan.holes) == 1
    assert "what the walls enclose" in notes


def test_the_floor_lies_exactly_on_the_walls_however_they_are_turned_and_placed():
    def moved(drawn):
        return affinity.translate(affinity.rotate(drawn, 27, origin=(0, 0)), 500_000, 6_000_000)

    assert shape(walls(WALLS)).hausdorff_distance(FLOOR) < 0.002
    assert shape(walls(moved(WALLS))).hausdorff_distance(moved(FLOOR)) < 0.004


def test_a_single_line_is_a_wall():
    plan, _ = read("GEOMETRYCOLLECTION(POLYGON((0 0,10 0,10 6,0 6,0 0)),LINESTRING(5 0,5 5))", units="m")
    assert plan.area == pytest.approx(60 - 5.02 * 0.04, abs=0.01)


def test_a_layer_of_walls_is_not_dropped_from_a_floor():
    def draw(space):
        space.add_lwpolyline(houses.rings(box(0, 0, 10, 6))[0], dxfattribs={"layer": "Floor"})
        space.add_lwpolyline(houses.rings(box(5, 0, 5.2, 5))[0], dxfattribs={"layer": "Walls"})

    assert read(dxf(draw))[0].area == pytest.approx(59)


def test_a_wall_is_not_the_floor():
    def draw(space):
        for ring in houses.rings(houses.OUTER):
            space.add_lwpolyline(ring)

    assert read(dxf(draw))[0].area == pytest.approx(60)
    assert "as thin as a wall" in refusal(dxf(draw, units=0))


def test_the_page_is_not_the_floor():
    room = '<path d="M400 600H100V100H900V600H490" fill="none" stroke="black" stroke-width="10"/>'
    text = svg(f'<rect width="1000" height="700" fill="white"/>{room}', 'viewBox="0 0 1000 700"')
    assert read(text)[0].area == pytest.approx(790 * 490 + 90 * 10, rel=1e-3)


def test_a_border_round_the_sheet_is_a_question():
    def draw(space):
        lines(space, WALLS)
        lines(space, box(-4, -4, 14, 10))

    assert "sheet's border" in refusal(dxf(draw))
    assert off_by(shape(dxf(draw), inside=(1, 1)), FLOOR) < 0.002


def test_rooms_with_no_door_between_them_are_a_question_that_a_point_settles():
    assert "2 spaces with no door between them" in refusal(CLOSED)
    plan, notes = read(CLOSED, inside=(8, 3))
    assert plan.area == pytest.approx(EAST) and "Left out 1 space with no door" in notes
    plan, notes = read(CLOSED, inside=[(8, 3), (1, 1)])
    assert plan.area == pytest.approx(FLOOR.area, abs=0.03) and "Made 1 doorway" in notes


def test_an_unnamed_layer_that_looks_like_walls_is_a_question_that_naming_settles():
    def draw(space):
        lines(space, houses.OUTER, "walls")
        lines(space, box(6, 0, 6.2, 4.8), "7")

    assert "'7' may hold more" in refusal(dxf(draw), inside=(1, 1))
    assert read(dxf(draw), walls="walls")[0].area == pytest.approx(60)
    assert read(dxf(draw), walls=["WALLS", 7])[0].area == pytest.approx(60 - 0.96)


def test_a_floor_with_a_whole_side_missing_is_a_question():
    text = walls(box(-0.2, -0.2, 2.7, 2.7) - box(0, -1, 2.5, 2.5))
    assert "No wall was found along 2" in refusal(text)
    assert "outer wall is missing" in read(text, inside=(1, 1))[1]
    assert read(text, door_width=3)[0].area == pytest.approx(2.5 * 2.7, abs=0.01)


@pytest.mark.parametrize(("units", "factor"), [(6, 1), (4, 1000), (0, 37)])
def test_widths_are_in_the_plans_units(units, factor):
    text = walls(affinity.scale(WALLS, factor, factor, origin=(0, 0)), units)
    point = (factor, factor)
    assert read(text, inside=point, gap_width=0.95 * factor)[0].area / factor**2 == pytest.approx(WEST, abs=0.01)
    assert read(text, inside=point, gap_width=0.85 * factor)[0].area / factor**2 == pytest.approx(FLOOR.area, abs=0.01)
    assert "do not enclose it" in refusal(text, inside=point, door_width=0.5 * factor)


def test_a_known_width_scales_the_floor_and_not_the_drawing():
    plan, _ = read(walls(affinity.scale(WALLS, 37, 37), 0), known_length=10, units="m")
    assert (plan.area, plan.units) == (pytest.approx(FLOOR.area, abs=0.01), "m")


def test_stairs_are_not_floor_and_tiles_are():
    def draw(space, tiles):
        lines(space, WALLS, "walls")
        for k in range(7):
            space.add_line((7 + 0.28 * k, 4.32), (7 + 0.28 * k, 6))
            if tiles:
                space.add_line((7, 6 - 0.28 * k), (8.68, 6 - 0.28 * k))

    assert read(dxf(lambda space: draw(space, False)))[0].area == pytest.approx(FLOOR.area - 1.68**2, abs=0.02)
    assert read(dxf(lambda space: draw(space, True)))[0].area == pytest.approx(FLOOR.area, abs=0.01)


def test_a_door_drawn_ajar_is_opened():
    def draw(space):
        lines(space, box(0, 0, 10, 6), "walls")
        space.add_line((6, 0), (6, 6), dxfattribs={"layer": "walls"})
        space.add_lwpolyline([(6, 2), (6.3, 2.85), (6, 2.9)], dxfattribs={"layer": "walls"})

    assert read(dxf(draw))[0].area == pytest.approx(60 - 0.04 * 5.2, abs=0.02)


@pytest.mark.parametrize(
    ("factor", "units", "advice"),
    [
        (1 / 0.0254, 4, "inches, and is 10 m wide: set the scale to 0.0254"),
        (1000, 6, "millimetres"),
        (1, 4, "in metres"),
    ],
)
def test_a_wrong_unit_is_pointed_out(factor, units, advice):
    def draw(space):
        houses.lines(space.doc.blocks.new("plan"), WALLS, "walls")
        for y in (0, 1.5):
            houses.swing(space.doc.blocks.new(f"door {y}"))
            space.add_blockref(f"door {y}", (0, y * factor)).set_scale(factor)
        space.add_blockref("plan", (0, 0)).set_scale(factor)

    plan, notes = read(dxf(draw, units))
    assert advice in notes and plan.area == pytest.approx(FLOOR.area * factor**2, rel=5e-3)
    assert "seems drawn" not in read(dxf(draw, units), scale=1 / factor, units="m")[1]


def test_a_plain_shape_in_a_wrong_unit_is_pointed_out():
    assert "40,000 m wide" in read("x (m),y (m)\n0,0\n40000,0\n0,30000")[1]
    assert read("x (m),y (m)\n0,0\n40,0\n0,30")[1] == ""


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"walls": "roof"}, "no layer 'roof'. The layers are 'walls'"),
        ({"inside": (50, 50)}, "(50, 50) lies in a wall, or"),
        ({"inside": "here"}, "not a pair of numbers"),
        ({"inside": 5}, "not a pair of numbers"),
        ({"gap_width": -1}, "gap width must be"),
        ({"door_width": 1e300}, "door width"),
        ({"gap_width": 50}, "enclose no room"),
        ({"level": 2}, "names no levels"),
        ({"floor": 1, "inside": (1, 1)}, "either shapes"),
    ],
)
def test_a_bad_choice_of_walls_is_refused(options, cause):
    assert cause in refusal(CLOSED, **options)


def test_clicks_and_strokes_amend_the_floor():
    def area(text, **choices):
        return finish(find_floor(find_candidates(text), Choices(**choices))).plan.area

    opened, east = walls(WALLS), (8, 3)
    assert area(opened, clicks=(Click(east, False),)) == pytest.approx(WEST + DOORWAY.area, abs=0.02)
    assert area(opened, clicks=(Click(east, False), Click(east))) == pytest.approx(FLOOR.area, abs=0.01)
    assert area(opened, shut=(((6.1, 1.9), (6.1, 3)),)) == pytest.approx(WEST, abs=0.1)
    assert area(CLOSED, clicks=(Click(east),)) == pytest.approx(FLOOR.area, abs=0.03)
    assert area(CLOSED, opened=(((5.5, 4), (6.7, 4)),)) == pytest.approx(FLOOR.area, abs=0.01)


def test_a_click_does_not_survey_the_drawing_again():
    candidates = find_candidates(CLOSED)
    assert "Joining the walls" in list(find_floor(candidates, Choices()))
    assert list(find_floor(candidates, Choices(clicks=(Click((8, 3)),)))) == ["Choosing the rooms"]


def test_zones_cover_the_doors_and_the_shut_entrance():
    floor = finish(find_floor(find_candidates(houses.DRAWN["layers"]()), Choices()))
    zones = shapely.geometry.shape(areas.geometry(floor.zones))
    assert all(zones.contains(shapely.Point(point)) for point in [(2.5, -0.3), (6.2, 2), (6.2, 2.9)])
    assert not zones.intersects(shapely.LineString([(0, 0), (0, 6), (10, 6), (10, 0)]))


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("A-WALL-INT", "wall"),
        ("Außenwände", "wall"),
        ("xref-Door-Co$0$A-COLS", "wall"),
        ("新隔墙", "wall"),
        ("outerWall2", "wall"),
        ("section wall", "wall"),
        ("SECTION-A", "other"),
        ("Wall Dimensions", "other"),
        ("S-STEM-WALL", "other"),
        ("Fenêtres", "window"),
        ("sensor.wind_direction", None),
        ("Outdoor", None),
        ("wallpaper", None),
    ],
)
def test_what_a_name_says(name, kind):
    assert kind_of(name) == kind


def feature(drawn, **properties):
    more = {key: properties.pop(key) for key in ("id", "feature_type") if key in properties}
    return {"type": "Feature", "geometry": drawn.__geo_interface__, "properties": properties, **more}


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, "units": "m", **more})


def test_a_storey_of_openstreetmap():
    text = collection(
        feature(box(0, 0, 20, 3), indoor="corridor", level="1"),
        feature(box(20, 0, 24, 3), indoor="area", level="0;1"),
        feature(box(0, 3, 5, 8), indoor="room", level="1"),
        feature(shapely.Point(2, 3), door="hinged", level="1"),
        feature(box(0, 0, 20, 10), indoor="area", level="-1-0"),
    )
    assert "3 storeys: -1, 0, 1" in refusal(text)
    plan, notes = read(text, level=1)
    assert plan.area == pytest.approx(72 + 25 - 0.04 * 4.2, abs=0.1) and "Opened 1 door" in notes
    assert read(text, level="0")[0].area == pytest.approx(212)
    assert read(text, level=-1, floor="all")[0].area == 200


def test_a_storey_of_imdf():
    text = collection(
        feature(box(0, 0, 20, 10), id="aa", feature_type="level", ordinal=0, short_name={"en": "G"}),
        feature(box(0, 0, 20, 10), category="walkway", level_id="aa", name={"de": "Halle", "en": "Lobby"}),
        feature(box(5, 3, 11, 7), category="walkway", level_id="bb", name={"de": "Galerie"}),
    )
    message = refusal(text)
    assert "Lobby" in message and "Galerie" in message and "{" not in message
    assert [read(text, level=name)[0].area for name in ("aa", "g", 0, "bb")] == pytest.approx([200, 200, 200, 24])


def test_a_projected_system_is_kept_until_the_plan_is_scaled():
    name = "urn:ogc:def:crs:EPSG::32616"
    text = collection(feature(box(5e5, 4e6, 500_010, 4_000_006)), crs={"type": "name", "properties": {"name": name}})
    assert (read(text)[0].crs, read(text, units="m")[0].crs, read(text, scale=2)[0].crs) == (name, name, None)


@pytest.mark.parametrize(("turn", "invert"), [(0, False), (0, True), (1.5, False), (30, False)])
def test_a_scan_gives_the_floor_without_its_lettering(turn, invert):
    plan, _ = read(houses.scan(turn, invert), scale=houses.PIXEL, units="m")
    assert plan.area == pytest.approx(FLOOR.area, rel=0.025) and len(plan.holes) == 1
    assert plan.vertex_count < (120 if turn else 30)


def test_a_scan_with_no_scale_is_a_question():
    assert "with no scale is a guess" in refusal(houses.scan())


def test_a_blank_picture_is_refused():
    assert "no walls" in refusal(b"P5 40 30 255\n" + b"\xff" * 1200)


def test_a_robots_map_gives_its_free_space_without_specks():
    rows = [bytearray([205] * 5 + [0] + [254] * 100 + [0] + [205] * 5) for _ in range(60)]
    rows[30][30] = 0
    for row in rows[20:30]:
        row[60:70] = bytes(10)
    plan, _ = read(b"P5 112 60 255\n" + b"".join(rows))
    assert (plan.area, len(plan.holes)) == (pytest.approx(5900), 1)


@pytest.mark.parametrize("seed", range(8))
def test_traced_pixels_are_the_pixels(seed):
    chance = random.Random(seed)
    cells = [(x, y) for x in range(12) for y in range(9) if chance.random() < 0.62]
    grid = Grid(12, 9)
    bits = grid.where(bytes((x, y) in cells for y in range(9) for x in range(12)), bool)
    traced = shapely.geometry.shape(areas.geometry(grid.traced(bits)))
    pixels = shapely.union_all([box(x, y, x + 1, y + 1) for x, y in cells])
    assert traced.is_valid and traced.contains(pixels) and pixels.buffer(2, join_style="mitre").contains(traced)
    assert len(grid.blots(bits)) == shapely.get_num_geometries(pixels.buffer(0.1))


def test_the_command_takes_the_same_choices(tmp_path, capsys):
    path = tmp_path / "house.dxf"
    path.write_text(CLOSED)
    assert main(["info", str(path)]) == 2 and "--inside" in capsys.readouterr().err
    assert main(["info", str(path), "--json", "--inside", "8,3", "--walls", "walls", "--units", "cm"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["area"], facts["walls"]) == (pytest.approx(EAST * 1e4), ["walls"])


def test_our_own_export_of_a_floor_as_thin_as_a_wall_stays_that_floor():
    ring = pylaser.Plan(*houses.rings(houses.OUTER)[:1], houses.rings(houses.OUTER)[1:], units="m")
    for kind in ("dxf", "geojson"):
        assert read(render(pylaser.evaluate(ring, [], "area"), kind))[0].area == pytest.approx(ring.area)


@pytest.mark.parametrize("seed", range(12))
def test_any_tangle_of_walls_gives_a_plan_or_a_refusal(seed):
    chance = random.Random(seed)

    def point():
        return chance.choice(
            [(chance.randint(0, 8), chance.randint(0, 6)), (chance.uniform(0, 8), chance.uniform(0, 6))]
        )

    drawn = [shapely.LineString([point() for _ in range(chance.randint(2, 5))]) for _ in range(chance.randint(1, 14))]
    layers = ["wall", "wall", "door", "window", "floor", ""]
    candidates = find_candidates(collection(*(feature(line, layer=chance.choice(layers)) for line in drawn)))
    for _ in range(3):
        clicks = tuple(Click(point(), chance.random() < 0.6) for _ in range(chance.randint(0, 3)))
        strokes = [((point(), point()),) * chance.randint(0, 1) for _ in range(2)]
        floor = finish(find_floor(candidates, Choices(clicks=clicks, shut=strokes[0], opened=strokes[1])))
        assert floor.question or shapely.geometry.shape(floor.plan).is_valid


def outlined(*shapes):
    """An SVG in which all is filled in one colour, as a traced drawing is."""
    rings = houses.rings(affinity.scale(shapely.union_all(shapes), 1, -1, origin=(0, 0)))
    data = "".join("M" + " ".join(f"{x},{y}" for x, y in ring) + "Z" for ring in rings)
    return svg(f'<path d="{data}" fill-rule="evenodd"/>', 'viewBox="-20 -20 40 40"')


@pytest.mark.parametrize("partition", [houses.PARTITION, houses.PARTITION - DOORWAY], ids=["shut", "gap"])
@pytest.mark.parametrize("is_door", [True, False])
def test_a_swing_in_the_walls_own_ink_is_a_door_and_a_desk_is_not(partition, is_door):
    desk = box(6.2, 1.5, 6.9, 3.2) | box(6.9, 2.1, 7.4, 2.6)
    by_eye = shapely.Polygon([(6.2, 2), (7.2, 2), (6.95, 2.5), (6.7, 2.65), (6.55, 2.85), (6.2, 2.9)])  # no true arc
    sector = by_eye if is_door else desk
    text = outlined(houses.OUTER, partition, (sector.buffer(0.03, join_style="mitre") - sector) & box(6.1, 0, 9, 6))
    area = read(text, inside=(1, 1), scale=1, units="m", walls="all")[0].area
    assert area == pytest.approx(60 - 1.2 + DOORWAY.area, abs=0.08) if is_door else area < 38


def test_a_stroke_across_a_single_line_is_a_door():
    def draw(space):
        lines(space, box(0, 0, 12, 6))
        for x in (4, 8):
            space.add_line((x, 0), (x, 6))
            space.add_line((x - 0.5, 2), (x + 0.5, 2))

    plan, notes = read(dxf(draw))
    assert plan.area == pytest.approx(72 - 2 * 5.2 * 0.04, abs=0.03) and "Opened 2 doors" in notes


def test_a_plain_house_raises_no_doubt():
    assert "look at" not in read(walls(WALLS))[1]


def test_a_thin_line_from_wall_to_wall_is_pointed_out():
    def draw(space):
        lines(space, WALLS, "walls")
        space.add_line((0, 4.5), (6, 4.5), dxfattribs={"layer": "7"})
        space.add_line((8, 1), (8, 4), dxfattribs={"layer": "8"})

    notes = read(dxf(draw))[1]
    assert "Lines on '7' run from wall to wall" in notes and "thin partitions: look at 3.0,4.5." in notes


@pytest.mark.parametrize(
    "drawn",
    [WALLS | (box(1, -2.3, 5, -0.3) - box(1.05, -2.25, 4.95, 0)), WALLS - box(7, 6, 9.4, 7)],
    ids=["railing", "open side"],
)
def test_what_may_be_a_balcony_is_pointed_out(drawn):
    assert "a porch, balcony or yard may be taken in: look at" in read(walls(drawn))[1]


def test_an_obstacle_like_a_word_is_pointed_out():
    word = shapely.union_all([box(1, 4, 2.6, 4.3), box(1, 4, 1.3, 4.7), box(2.3, 4, 2.6, 4.7)])
    notes = read(outlined(WALLS, word), inside=(1, 1), scale=1, units="m")[1]
    assert "may have been taken as a wall: look at 1.8," in notes


def test_a_room_that_was_left_out_is_pointed_out():
    assert "Point at a room to add it: look at 8.1," in read(CLOSED, inside=(1, 1))[1]
