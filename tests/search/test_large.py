"""What serves plans with many lasers, and several searches at once."""

import gc
import itertools
import random
from dataclasses import replace

import pytest

from pylaser import InputError, Plan
from pylaser.geometry.sizes import MEASURES, max_size
from pylaser.model.arguments import make_problem
from pylaser.model.events import Answer
from pylaser.model.problem import Board
from pylaser.search import new_layout, search
from pylaser.search.costs import Costs
from pylaser.search.descent import MANY
from pylaser.search.grids import Grids
from pylaser.search.pool import Squares, floor_points
from pylaser.search.turns import Turns
from tests import plans
from tests.search.support import answers_of, check_every_answer

LIMITS = {"area": 6, "diameter": 3.6, "inradius": 0.65}


def pillared_hall(count=5):
    """Pillars out of line with each other, so that a grid breaks into many short lasers."""
    rng = random.Random(count)
    corners = [(4 * i + rng.uniform(1, 2.5), 4 * j + rng.uniform(1, 2.5)) for i in range(count) for j in range(count)]
    pillars = [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)] for x, y in corners]
    return Plan(plans.rectangle(4 * count + 1, 4 * count + 1).outer, pillars)


@pytest.mark.parametrize("measure", MEASURES)
def test_a_large_plan_soon_needs_fewer_lasers_than_its_grid_and_repeats(measure):
    problem = make_problem(pillared_hall(7), measure, max_size=LIMITS[measure] * 1.2)
    answers = answers_of(problem, 100)
    assert len(answers[0].lasers) > 45
    assert len(answers[-1].lasers) < 0.95 * len(answers[0].lasers)
    assert max_size(problem.plan, answers[-1].lasers, measure) <= problem.max_size * (1 + 1e-7)
    early = answers_of(problem, 60)
    assert early == answers[: len(early)]


@pytest.mark.parametrize("measure", ["area", "diameter"])
def test_the_losses_kept_through_edits_are_those_found_afresh(measure):
    plan = plans.star(3, holes=3)
    layout = new_layout(make_problem(plan, measure, max_size=5), 5)
    squares, rng = Squares(plan, layout.length), random.Random(0)
    costs = Costs(layout, squares)
    for laser in plans.random_lasers(plan, 25, 0):
        layout.trial(layout.boundary.adopt(plans.random_lasers(plan, 1, rng.random())[0]))
        layout.edit([chord for chord in layout.chords if rng.random() < 0.08], [layout.boundary.adopt(laser)])
        kept = dict(costs.losses())
        assert kept == pytest.approx(Costs(layout, squares).losses())


def test_the_mesh_leaves_nothing_for_the_collector_which_is_on_between_steps():
    plan = plans.star(3, holes=3)
    layout = new_layout(make_problem(plan, "area", max_size=5), 5)
    chords = [layout.boundary.adopt(laser) for laser in plans.random_lasers(plan, 12, 0)]
    gc.collect()
    layout.edit((), chords[1:])
    layout.trial(chords[0])
    layout.restore(())
    assert gc.collect(0) == 0
    assert all(gc.isenabled() for _ in itertools.islice(search(make_problem(plan, "area", max_size=9)), 5))


def test_floor_points_lie_on_the_floor_and_are_about_as_many_as_asked():
    plan = pillared_hall()
    points = list(floor_points(plan, 300, random.Random(0)))
    assert 270 < len(points) < 330
    assert all(map(plan.walls.contains, points))


def test_in_a_large_search_a_kind_of_move_goes_on_while_it_gains_and_then_gives_way():
    turns = Turns(quick_share=0.15)
    assert all(turns.is_quick(moves, moves - 50, large=True) for moves in range(50, 2000, 10))
    stalled = [turns.is_quick(moves, 2000, large=True) for moves in range(2000, 2500, 10)]
    assert [kind for kind, _ in itertools.groupby(stalled)] == [True, False, True]


def test_a_grid_over_the_limit_is_refused_only_if_the_count_does_not_come_down(monkeypatch):
    problem = make_problem(pillared_hall(7), "area", max_size=7.2)
    grid = len(Grids(problem.plan, "area", False).best(7.2, 1000))
    monkeypatch.setattr("pylaser.search.MAX_LASERS", grid * 3 // 4)
    monkeypatch.setattr("pylaser.search.descent.MAX_LASERS", grid * 3 // 4)
    assert len(answers_of(problem, 150)[0].lasers) <= grid * 3 // 4
    monkeypatch.setattr("pylaser.search.MAX_LASERS", 5)
    monkeypatch.setattr("pylaser.search.descent.MAX_LASERS", 5)
    monkeypatch.setattr("pylaser.search._MOST_MOVES_UNSEEN", 100)
    with pytest.raises(InputError, match="no start with at most 5 lasers"):
        answers_of(problem, 500)


def test_a_count_that_stops_falling_is_refused_long_before_the_moves_run_out(monkeypatch):
    monkeypatch.setattr("pylaser.search.MAX_LASERS", 5)
    monkeypatch.setattr("pylaser.search.descent.MAX_LASERS", 5)
    monkeypatch.setattr("pylaser.search._LAP", 10)
    with pytest.raises(InputError, match="no start with at most 5 lasers"):
        answers_of(make_problem(pillared_hall(7), "area", max_size=7.2), 500)


@pytest.mark.parametrize("goal", [{"max_size": 14}, {"lasers": 8}])
def test_a_search_goes_on_from_a_better_arrival(goal):
    problem = make_problem(plans.star(2, holes=3), "area", **goal)
    good = check_every_answer(problem, 150)[-1]
    score = good.max_size or len(good.lasers)
    other = replace(problem, seed=1, seat=1, seats=2, board=Board())
    events = search(other)
    first = next(events)
    assert (first.max_size or len(first.lasers)) > score
    other.board.lasers, other.board.best = good.lasers, score
    other.board.arrivals.append(good.lasers)
    before = list(itertools.takewhile(lambda _: other.board.arrivals, itertools.islice(events, 100)))
    assert len(before) < 100
    later = [event for event in itertools.islice(events, 100) if isinstance(event, Answer)]
    assert all((event.max_size or len(event.lasers)) <= score for event in later)


def test_an_odd_seat_polishes_later_and_so_goes_its_own_way():
    problem = make_problem(pillared_hall(7), "area", max_size=1.0)
    first, second, third = (answers_of(replace(problem, seat=seat, seats=3), 150)[-1].lasers for seat in range(3))
    assert len(first) > MANY and first == third != second
