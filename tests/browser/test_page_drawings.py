"""From a dropped drawing of walls, a picture, a PDF or a robot's map, through the filled floor, to lasers."""

import json
from itertools import pairwise

import ezdxf
import pytest
import shapely
from playwright.sync_api import expect

from tests.browser import driving as user
from tests.browser.helpers import overlapping_controls, serious_violations
from tests.formats import pictures, samples


def two_rooms(space, unit=1):
    """Rooms of 6 by 5 and 4 by 5 within walls 0.2 thick. A door joins them, and a table stands in the first."""
    outside = shapely.box(-0.2, -0.2, 10.4, 5.2)
    rooms = shapely.union_all([shapely.box(0, 0, 6, 5), shapely.box(6.2, 0, 10.2, 5), shapely.box(6, 2, 6.2, 2.9)])
    rings = {"A-WALL": [outside, rooms], "Furniture": [shapely.box(2, 2, 4, 3)], "Window": [shapely.box(1, 5, 3, 5.2)]}
    for layer, shapes in rings.items():
        for shape in shapes:
            points = [(x * unit, y * unit) for x, y in shape.exterior.coords]
            for start, end in pairwise(points):
                space.add_line(start, end, dxfattribs={"layer": layer})


HOUSE = samples.dxf(two_rooms)


@pytest.fixture(scope="module")
def booted(shared_visit):
    return user.ready(shared_visit(has_touch=True))


@pytest.fixture
def page(booted):
    booted.set_viewport_size({"width": 1280, "height": 800})
    booted.evaluate("app.openExample('comb', { mode: 'solve' })")
    expect(booted.locator("body")).to_have_attribute("data-mode", "solve")
    return booted


def drop(page, files):
    chosen = [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    with page.expect_file_chooser() as picker:
        page.evaluate("import('./files/arrivals.js').then(({ pickFile }) => pickFile(app))")
    picker.value.set_files(chosen)


def area(page):
    """In square metres, once the floor has caught up."""
    expect(page.locator("#filler")).to_have_attribute("aria-busy", "false")
    return pytest.approx(float(page.inner_text("#verdict").split("\u00a0m²")[0].replace(",", "")), rel=0.03)


def in_python(page, source):
    """In the worker that reads files, which is the first."""
    script = "async (source) => void (await import('./interpreter.js')).current.pyodide.runPython(source)"
    page.workers[0].evaluate(script, source)


def use(page, tool):
    page.locator("#dock").get_by_role("radio", name=tool).check()


def set_scale(page, text):
    page.locator(".known input").fill(text)
    page.get_by_role("button", name="Set the scale").click()


def accept(page):
    page.get_by_role("button", name="Open this plan").click()
    expect(page.locator("#report")).to_be_visible()
    doc = user.doc(page)
    return doc, shapely.Polygon(doc["plan"]["outer"], doc["plan"]["holes"])


def assert_solves(page, floor):
    page.wait_for_function("!app.doc.modes.limits.wanted")
    lasers = user.solve_briefly(page)["lasers"]
    assert lasers and floor.buffer(1e-6).contains(shapely.MultiLineString(lasers))
    return lasers


def test_a_doubt_is_listed_and_marked_at_its_place(page):
    def sealed(space):
        for shape in (shapely.box(-0.2, -0.2, 9.2, 5.2), *(shapely.box(x, 0, x + 2.8, 5) for x in (0, 3.1, 6.2))):
            for start, end in pairwise(shape.exterior.coords):
                space.add_line(start, end, dxfattribs={"layer": "A-WALL"})

    user.drop(page, "sealed.dxf", samples.dxf(sealed))
    assert area(page) == 42.5
    expect(page.get_by_role("region", name="To check")).to_contain_text("Made 2 doorways")
    assert "look at" not in page.inner_text("#filler") and serious_violations(page) == []
    page.mouse.move(*user.screen(page, (2.95, 2.5)))
    expect(page.get_by_text("Made 2 doorways")).to_have_count(2)
    accept(page)
    expect(page.locator("#report")).to_contain_text("Made 2 doorways")


def test_a_drawing_of_walls_is_put_right_and_solved(page):
    user.drop(page, "house.dxf", HOUSE)
    assert area(page) == 50
    assert serious_violations(page) == []
    page.get_by_label("Furniture").check()
    assert area(page) == 48
    user.click_at(page, (8, 1))
    assert area(page) == 28
    page.keyboard.press("Control+z")
    assert area(page) == 48
    use(page, "Wall")
    user.drag(page, (6.1, 1.8), (6.1, 3.1))
    assert area(page) == 28
    in_python(page, "import pylaser.worker.files as files; files._kept.clear()")  # as after a restart
    use(page, "Door")
    user.click_at(page, (5.7, 4), (6.5, 4))
    assert area(page) == 48
    doc, floor = accept(page)
    assert floor.contains(shapely.Point(6.1, 4)) and not floor.contains(shapely.Point(6.1, 2.5))
    assert doc["settings"]["installable"] and doc["backdrop"]["lines"]
    zones = shapely.union_all([shapely.Polygon(zone[0]) for zone in doc["plan"]["zones"]])
    assert zones.intersects(shapely.Point(2, 5))
    assert not zones.buffer(-1e-6).intersects(
        shapely.MultiPoint([end for ends in assert_solves(page, floor) for end in ends])
    )
    user.press(page, "Read it another way")
    expect(page.get_by_label("Furniture")).to_be_checked()


def test_a_picture_is_scaled_by_touch_on_a_phone_and_solved(page):
    page.set_viewport_size({"width": 390, "height": 760})
    user.drop(page, "scan.jpg", pictures.saved(pictures.flat(), "JPEG"))
    expect(page.locator("#verdict")).to_contain_text("no scale")
    use(page, "Scale")
    for point in ((100, 100), (100, 500)):
        page.touchscreen.tap(*user.screen(page, point))
    assert overlapping_controls(page) == []
    set_scale(page, "6")
    assert area(page) == 2 * 4.5 * 6
    page.touchscreen.tap(*user.screen(page, (8.5, 3)))
    assert area(page) == 4.5 * 6
    page.get_by_role("button", name="Undo").click()
    assert area(page) == 2 * 4.5 * 6
    doc, floor = accept(page)
    assert not floor.interiors and doc["backdrop"]["box"] == pytest.approx([0, 0, 12, 9], rel=0.02)
    assert_solves(page, floor)


def test_the_picture_in_an_svg_is_filled_and_its_lines_stay_on_offer(page):
    remark = '<path d="M3 3H7V8H3V3.5M4 9H7" fill="none" stroke="blue" stroke-width="0.08"/>'
    user.drop(page, "marked.svg", pictures.in_svg('width="16" height="12"', remark))
    use(page, "Scale")
    for point in ((2, 6), (2, 14)):
        user.click_at(page, point)
    set_scale(page, "8")
    assert area(page) == 96
    expect(page.get_by_label("#0000ff line 0.08 wide")).not_to_be_checked()


def test_a_wrong_unit_is_named_and_the_likely_one_offered(page):
    user.drop(page, "house.dxf", samples.dxf(two_rooms, ezdxf.units.MM))
    expect(page.locator("#unit")).to_contain_text("says millimetres")
    page.get_by_role("button", name="Use metres").click()
    assert area(page) == 50
    assert accept(page)[0]["plan"]["units"] == "m"


def test_a_page_of_a_pdf_is_chosen_and_given_its_sheets_scale(page):
    room = "4 w 72 72 m {0} 72 l {0} 288 l 72 288 l h S".format
    user.drop(page, "floors.pdf", pictures.pdf(room(288), room(504)))
    page.get_by_label("Page", exact=True).select_option("2")
    page.wait_for_function("app.shownPlan && !document.querySelector('#toasts [role=status]')")
    use(page, "Scale")
    set_scale(page, "1:100")
    assert area(page) == 15.1 * 7.5


def test_a_robots_map_comes_as_two_files(page):
    user.drop(page, "map.yaml", pictures.MAP)
    expect(page.locator("#toasts [role=alert]")).to_contain_text("needs its picture")
    drop(page, {"map.pgm": pictures.robot_map(), "map.yaml": pictures.MAP.encode()})
    assert area(page) == 15
    assert accept(page)[1].bounds == pytest.approx((-1, 2.5, 4, 5.5), abs=0.06)


def test_a_storey_is_chosen(page):
    def room(level, width):
        shape = shapely.geometry.mapping(shapely.box(0, 0, width, 5))
        return {"type": "Feature", "properties": {"level": level, "indoor": "room"}, "geometry": shape}

    user.drop(page, "site.geojson", json.dumps({"units": "m", "features": [room("0", 10), room("1", 6)]}))
    assert area(page) == 50
    page.get_by_label("Storey").select_option("1")
    assert area(page) == 30


def test_slow_work_says_so_and_stop_takes_the_change_back(page):
    user.drop(page, "house.dxf", HOUSE)
    assert area(page) == 50
    stall = "import itertools; from pylaser.formats import opening; real = opening.find_floor; "
    in_python(page, stall + "opening.find_floor = lambda *_: ('Joining the walls' for _ in itertools.count())")
    try:
        page.get_by_label("Furniture").check()
        expect(page.locator("#verdict")).to_have_text("Joining the walls…")
        page.locator("#dock").get_by_role("button", name="Stop").click()
        expect(page.get_by_label("Furniture")).not_to_be_checked()
        expect(page.locator("#verdict")).to_contain_text("m²")
    finally:
        in_python(page, "opening.find_floor = real")
