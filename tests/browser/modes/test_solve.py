"""Solve mode, from a drawn plan to a link that opens elsewhere."""

import math
import re

import pytest
from playwright.sync_api import expect

import pylaser
from pylaser.solving.algorithms import ALGORITHMS
from tests.browser import driving as user
from tests.browser.helpers import serious_violations

L_SHAPE = [(2, 2), (26, 2), (26, 10), (14, 10), (14, 18), (2, 18)]


@pytest.fixture(scope="module")
def booted(shared_visit):
    page = user.ready(shared_visit(all_cores=True, permissions=["clipboard-read", "clipboard-write"]))
    page.evaluate(
        """() => {
          window.opening = app.doc;
          const call = app.python.call.bind(app.python);
          app.python.call = (name, args, options) => {
            if (name === "solve") window.asked = args;
            return call(name, args, options);
          };
        }"""
    )
    return page


@pytest.fixture
def page(booted):
    booted.evaluate(
        """() => {
          document.querySelector("dialog")?.close();
          return app.openExample("gallery", { mode: "solve", settings: { ...opening.settings, max_size: 12 } });
        }"""
    )
    return booted


def largest(page):
    """The largest cell of what the page shows, measured outside it."""
    doc = user.doc(page)
    plan = pylaser.Plan(doc["plan"]["outer"], doc["plan"]["holes"])
    return pylaser.evaluate(plan, doc["answer"]["lasers"], doc["settings"]["measure"]).max_size


def test_the_opening_example_shows_solved_before_python_is_ready(visit, site):
    page = user.without_python(visit, site)
    expect(page.locator("#headline")).to_have_text(re.compile(r"^\d+ lasers · (at least \d+ needed|optimal)$"))
    expect(page.locator("#status")).to_contain_text("Downloading Python")
    expect(page.locator("#legend")).to_contain_text("Cell area")
    assert user.painted(page, (0, 6))[3] == 255
    user.press(page, "Solve")
    user.press(page, "Stop")
    expect(page.locator("body")).to_have_attribute("data-solving", "false")


def test_a_failed_start_says_why_and_can_be_tried_again(visit, site, watch):
    watch.allow("404")
    page = visit(None)
    page.context.route("**/runtime.json", lambda route: route.fulfill(status=404), times=1)
    page.goto(site)
    expect(page.locator("#status")).to_contain_text("runtime.json")
    page.get_by_role("button", name="Try again").click()
    page.wait_for_function("window.app?.python.status.fraction > 0")
    expect(page.get_by_role("button", name="Try again")).to_be_hidden()


def test_draw_solve_stop_share_and_reopen(page, visit):
    user.new_plan(page)
    user.click_at(page, *L_SHAPE, L_SHAPE[0])
    user.press(page, "Box hole")
    user.drag(page, (6, 6), (9, 8))
    expect(page.locator("#verdict")).to_have_text("282 m² · 10 vertices · 1 hole")
    user.choose_mode(page, "Solve")
    expect(page.get_by_label("Largest cell allowed")).to_have_value("12")
    answer = user.solve_briefly(page)
    assert largest(page) <= 12 * (1 + 1e-7)
    expect(page.locator("#sentence")).to_contain_text(f"With {len(answer['lasers'])} lasers, the largest of")

    page.get_by_role("button", name="Share").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    page.wait_for_function("(link) => location.href === link", arg=link)
    other = visit(link)
    other.wait_for_function("window.app?.scene")
    assert other.evaluate("app.scene") == page.evaluate("app.scene")
    assert other.evaluate("[app.solver.running, app.store.past.length]") == [False, 0]
    for part in ("#headline", "#sentence"):
        expect(other.locator(part)).to_have_text(page.locator(part).inner_text())

    user.press(other, "Why?")
    expect(other.locator("#why h3")).to_contain_text("laser")
    assert user.doc(other)["answer"]["lasers"] == answer["lasers"]


def test_sixty_freehand_vertices_and_thirty_lasers_fit_in_a_short_link(page):
    user.new_plan(page)
    page.get_by_label("Snap to grid").uncheck()
    script = "(points) => points.map((point) => app.surface.view.toScreen(point))"
    turns = [(index * math.tau / 60, 8.6 + math.sin(index * 2.4)) for index in range(60)]
    for pixel in page.evaluate(script, [(15 + 1.4 * r * math.cos(a), 10 + r * math.sin(a)) for a, r in turns]):
        page.mouse.click(*pixel)
    user.press(page, "Close the shape")
    user.choose_mode(page, "Solve")
    page.get_by_label("Smallest cells").check()
    user.type_into(page, "Number of lasers", 30)
    user.press(page, "Solve")
    page.wait_for_function("app.doc.answer?.lasers.length === 30")
    page.keyboard.press("Escape")
    assert len(user.doc(page)["plan"]["outer"]) == 60
    assert len(page.evaluate("app.link()")) <= 2000


def test_keep_improving_goes_on_with_the_same_run_and_is_one_step_of_undo(page):
    first = user.solve_briefly(page)
    run = page.evaluate("app.solver.history.run")
    user.press(page, "Keep improving")
    page.wait_for_function(
        "(count) => app.doc.answer.lasers.length < count || app.solver.elapsed > 1", arg=len(first["lasers"])
    )
    page.keyboard.press("Escape")
    expect(page.locator("body")).to_have_attribute("data-solving", "false")
    assert run and page.evaluate("asked.run") == run
    assert len(user.doc(page)["answer"]["lasers"]) <= len(first["lasers"])
    expect(page.locator("#progress svg")).to_have_attribute("aria-label", re.compile("the answer fell from"))
    page.get_by_role("button", name="Undo").click()
    assert user.doc(page)["answer"] == first


def test_solving_again_never_loses_a_better_answer(page):
    page.evaluate("app.open(opening)")
    opening = user.doc(page)["answer"]
    assert len(user.solve_briefly(page)["lasers"]) <= len(opening["lasers"])


def test_a_small_edit_starts_from_the_last_answer_and_a_large_one_does_not(page):
    first = user.solve_briefly(page)
    user.type_into(page, "Largest cell allowed", 11)
    expect(page.locator("#sentence")).to_contain_text("other settings")
    second = user.solve_briefly(page)
    assert page.evaluate("asked.start") == first["lasers"]
    expect(page.locator("#panel")).to_contain_text("Started from the last answer.")

    user.choose_mode(page, "Edit")
    page.keyboard.press("n")
    page.keyboard.press("ArrowLeft")
    user.choose_mode(page, "Solve")
    page.wait_for_function("app.scene")
    carried = user.doc(page)["answer"]["lasers"]
    user.solve_briefly(page)
    assert page.evaluate("asked.start") == carried
    assert sum(laser in carried for laser in second["lasers"]) > len(carried) / 2
    assert largest(page) <= 11 * (1 + 1e-7)

    user.type_into(page, "Largest cell allowed", 60)
    user.solve_briefly(page)
    assert page.evaluate("asked.start") == []


def test_hovering_gives_the_size_of_a_cell_and_the_table_lists_all(page):
    page.get_by_label("Inradius").check()
    expect(page.get_by_label("Largest cell allowed")).to_have_value("1.2")
    answer = user.solve_briefly(page)
    scene = page.evaluate("app.scene")
    cell = scene["cells"][scene["largest"]]
    page.mouse.move(*user.screen(page, cell["witness"][0]))
    expect(page.locator("#tooltip")).to_have_text(f"Inradius {largest(page):.4g} m")
    a, b = answer["lasers"][0]
    page.mouse.move(*user.screen(page, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]))
    expect(page.locator("#tooltip")).to_have_text(f"Laser 1, {math.dist(a, b):.4g} m long")
    user.press(page, "Table")
    expect(page.get_by_role("table", name="Lasers").locator("tbody tr")).to_have_count(len(answer["lasers"]))
    expect(page.get_by_role("table", name="Cells").locator("tbody tr")).to_have_count(len(scene["cells"]))
    assert serious_violations(page) == []


def test_why_draws_the_witnesses_of_an_optimal_answer(page):
    user.open_example(page, "hall")
    page.get_by_label("Inradius").check()
    user.press(page, "Solve")
    expect(page.locator("#headline")).to_contain_text("optimal")
    expect(page.get_by_role("button", name="Keep improving")).to_be_hidden()
    picture = "document.querySelector('#canvas').toDataURL()"
    before = page.evaluate(picture)
    user.press(page, "Why?")
    expect(page.locator("#why")).to_contain_text(f"at least {len(user.doc(page)['answer']['lasers'])} lasers")
    page.wait_for_function(f"(before) => {picture} !== before", arg=before)


def test_a_point_of_the_trade_off_shows_its_placement(page):
    user.press(page, "Trade-off")
    chart = page.locator("#trade-off")
    expect(chart.get_by_role("button", name=re.compile("^6 lasers"))).to_be_visible()
    chart.get_by_role("button", name="Stop").click()
    expect(chart).to_contain_text("Pick a point")
    chart.get_by_role("button", name=re.compile("^6 lasers")).click()
    expect(page.get_by_label("Number of lasers", exact=True)).to_have_value("6")
    answer = user.doc(page)["answer"]
    assert 0 < len(answer["lasers"]) <= 6
    assert answer["lower_bound"] <= largest(page) == pytest.approx(answer["max_size"])
    assert serious_violations(page) == []


def test_an_algorithm_of_the_paper_shows_its_guarantee_and_options(page):
    page.get_by_label("Algorithm").evaluate("(select) => { select.closest('details').open = true; }")
    page.get_by_label("Algorithm").select_option("inner-polygon")
    offered = page.get_by_label("Algorithm").locator("option").evaluate_all("(all) => all.map(({ value }) => value)")
    assert sorted(offered) == sorted([*ALGORITHMS, "paper"])
    expect(page.locator("#panel")).to_contain_text(ALGORITHMS["inner-polygon"].guarantee)
    expect(page.get_by_label("Ideal beams")).to_be_checked()
    whole = user.solve_briefly(page)
    page.get_by_label("Drop spare lasers").check()
    user.press(page, "Solve")
    page.wait_for_function("app.doc.answer.settings.prune && !app.solver.running")
    assert whole["method"] == "inner-polygon"
    assert len(user.doc(page)["answer"]["lasers"]) < len(whole["lasers"])

    page.get_by_label("Algorithm").select_option("paper")
    page.get_by_label("Smallest cells").check()
    expect(page.locator("#panel")).to_contain_text("The paper has no algorithm")
    page.get_by_label("Diameter").check()
    expect(page.get_by_label("ε")).to_be_visible()
    page.get_by_label("Inradius").check()
    user.press(page, "Use search")
    assert user.doc(page)["settings"]["algorithm"] == "search"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("0", "above zero"), ("-3", "above zero"), ("NaN", "not a number"), ("1e-9", "more than 2,000 lasers")],
)
def test_a_bad_limit_is_refused_with_its_cause(page, text, cause):
    user.type_into(page, "Largest cell allowed", text)
    user.press(page, "Solve")
    expect(page.locator("#panel").get_by_role("alert").filter(has_text=cause)).to_be_visible()
    assert page.evaluate("[app.solver.running, app.doc.answer]") == [False, None]
