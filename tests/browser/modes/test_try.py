import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose_mode, screen
from tests.browser.helpers import serious_violations
from tests.browser.modes.stage import (
    HALL,
    THIRDS,
    click,
    colour,
    drag,
    figures,
    follow,
    load,
    reopen,
    state,
    verdict,
)


def ends(page, index):
    """The x of a laser's lower and upper end."""
    return [x for x, _ in sorted(state(page, "try")["lasers"][index], key=lambda end: end[1])]


@pytest.fixture
def page(page):
    choose_mode(page, "Try it")
    figures(page).to_have_text(["0", "3", "3"])
    return page


def test_lasers_are_placed_dragged_turned_and_deleted_with_the_mouse(page):
    verdict(page).to_contain_text("area within 12.5 m²")
    page.mouse.click(*screen(page, (6, 2)))
    verdict(page).to_have_text("2 cells are too large.")
    too_large = colour(page, (0.5, 0.5))

    drag(page, (6, 1), (2, 1), release=False)
    verdict(page).to_have_text("1 cell is too large.")
    assert colour(page, (0.5, 0.5)) != too_large
    assert ends(page, 0) == pytest.approx([6, 6], abs=0.05)  # recoloured before the drag has ended
    page.mouse.move(*screen(page, (3, 1)))
    page.mouse.up()
    for x in (6, 9):
        drag(page, (x, 1), (x, 3))
    verdict(page).to_have_text("Every cell fits. That is optimal!")
    assert serious_violations(page) == []

    drag(page, (9, 4), (11, 4))
    verdict(page).to_have_text("1 cell is too large.")
    page.wait_for_function("app.store.past.at(-1).label === 'Turn a laser'")
    assert ends(page, 2) == pytest.approx([9, 11], abs=0.05)
    click(page, "Delete")
    figures(page).to_have_text(["2", "3", "3"])
    for _ in range(2):
        page.keyboard.press("Control+z")
    verdict(page).to_have_text("Every cell fits. That is optimal!")
    reopen(page)
    verdict(page).to_have_text("Every cell fits. That is optimal!")
    click(page, "Table")
    expect(page.get_by_role("region", name="Lasers").locator("tbody tr")).to_have_count(3)


def test_gestures_that_come_faster_than_python_answers_each_act_on_what_the_last_one_left(page):
    page.evaluate(
        """() => {
          const { call } = app.python;
          const held = new Promise((release) => {
            window.release = () => release(Object.assign(app.python, { call }));
          });
          app.python.call = (...args) => held.then(() => app.python.call(...args));
        }"""
    )
    try:
        drag(page, (6, 1), (6, 3))
        drag(page, (6, 1), (3, 1))
        for x in (6, 9):
            drag(page, (x, 1), (x, 3))
    finally:
        page.evaluate("release()")
    verdict(page).to_have_text("Every cell fits. That is optimal!")
    assert [ends(page, index)[0] for index in range(3)] == pytest.approx([3, 6, 9], abs=0.05)


def test_the_keyboard_does_it_all_and_the_solver_keeps_what_is_locked(page):
    for key in ("a", "ArrowLeft", "ArrowLeft", "e", "l", "Delete"):
        page.keyboard.press(key)
    expect(page.locator("#toasts")).to_contain_text("This laser is locked")
    locked = state(page, "try")["lasers"][0]
    lower, upper = ends(page, 0)
    assert lower - upper == pytest.approx(0.35, abs=0.01)
    for key in ("a", "a", "n", "n", "Delete"):
        page.keyboard.press(key)
    page.wait_for_function("app.store.past.at(-1).label === 'Delete a laser'")
    figures(page).to_have_text(["2", "3", "3"])

    page.get_by_role("button", name="Finish it for me").press("Enter")
    verdict(page).to_contain_text("Every cell fits.")
    after = state(page, "try")
    assert [after["lasers"][index] for index in after["locked"]] == [locked]
    assert after["lasers"].count(locked) == 1
    expect(page.locator("#dock dt").first).to_have_text("You, helped")


def test_a_challenge_hides_the_solution_until_asked(page):
    page.keyboard.press("a")
    page.get_by_label("Show solution").check()
    click(page, "Copy a challenge link")
    link = page.get_by_label("Link", exact=True).input_value()
    page.keyboard.press("Escape")
    load(page, answer=None)
    follow(page, link)
    figures(page).to_have_text(["0", "3", "3"])
    assert page.evaluate("app.doc.answer") is None

    along = [(3, 0.3 + step / 40) for step in range(5)]
    hidden = [colour(page, point) for point in along]
    page.get_by_label("Show solution").check()
    assert [colour(page, point) for point in along] != hidden
    click(page, "Start from the solution")
    assert state(page, "try")["lasers"] == THIRDS


def test_a_budget_is_scored_by_size_and_cannot_be_overspent(page):
    load(page, HALL, None, goal="lasers", lasers=1, axis_parallel=True)
    choose_mode(page, "Try it")
    figures(page).to_contain_text(["48 m²", "24 m²", "m²"])
    drag(page, (4, 1), (4.5, 3))
    verdict(page).to_contain_text("1.33 times the solver's")
    page.keyboard.press("a")
    expect(page.locator("#toasts")).to_contain_text("only 1 laser")
