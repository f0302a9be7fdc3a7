"""The operations behind Solve, Edit and Download, through the same JSON as in the browser."""

import base64
import json
from itertools import pairwise

import pytest

import pylaser
from pylaser.examples import EXAMPLES
from pylaser.solving.algorithms import ALGORITHMS
from pylaser.worker import call, solving, start
from pylaser.worker.random_plans import random_plan
from pylaser.worker.scenes import plan_json

ROOM = {"outer": [[0, 0], [12, 0], [12, 5], [8, 5], [8, 8], [0, 8]], "holes": [], "units": "m", "anchor": None}
SETTINGS = {"measure": "area", "goal": "max_size", "max_size": 5, "lasers": 4, "axis_parallel": False}
SETTINGS |= {"algorithm": "search", "epsilon": 0.1, "prune": False}
ASKED = {"plan": ROOM, "settings": SETTINGS}


@pytest.fixture(scope="module")
def solved():
    known = {}
    known.update(call("solve", ASKED | {"iterations": 40}, known.update))
    return known


def test_the_scene_tiles_the_plan_and_marks_its_largest_cell(solved):
    scene = solved["scene"]
    sizes = [cell["size"] for cell in scene["cells"]]
    assert sum(sizes) == pytest.approx(84)
    assert sizes[scene["largest"]] == max(sizes) == pytest.approx(solved["answer"]["max_size"])
    assert call("scene", {"plan": ROOM, "lasers": scene["lasers"], "measure": "area"}) == scene


def test_stop_returns_the_best_so_far_and_the_run_goes_on_from_there():
    task = start("solve", json.dumps(ASKED | {"iterations": 10**9}))
    while "answer" not in (message := json.loads(task.advance())).get("value", {}):
        assert message["kind"] not in ("done", "error")
    stopped = json.loads(task.advance(stop=True))["value"]
    assert stopped["answer"]["lasers"] == message["value"]["answer"]["lasers"]
    run = solving._runs[stopped["run"]]
    later = call("solve", ASKED | {"iterations": 30, "run": stopped["run"]})
    assert solving._runs[later["run"]] is run
    assert len(later["answer"]["lasers"]) <= len(stopped["answer"]["lasers"])


def test_only_a_leap_in_the_count_is_drawn_before_the_next_picture_is_due(monkeypatch):
    monkeypatch.setattr(solving, "LIVE_PAUSE", 1e9)
    plan, events = EXAMPLES["spiral"].plan, []
    settings = SETTINGS | {"max_size": plan.area / 30}
    last = call("solve", {"plan": plan_json(plan), "settings": settings, "iterations": 200}, events.append)
    shown = [len(event["answer"]["lasers"]) for event in events if "answer" in event]
    assert len(shown) > 1
    assert all(after < 0.7 * before for before, after in pairwise(shown))
    assert len(last["answer"]["lasers"]) >= 0.7 * shown[-1]


def test_few_runs_are_kept():
    for _ in range(solving.KEPT_RUNS + 2):
        call("solve", ASKED | {"iterations": 0})
    assert len(solving._runs) == solving.KEPT_RUNS


def test_the_witnesses_of_a_bound_are_found_again():
    answer = call("solve", ASKED | {"iterations": 0})["answer"]
    events = []
    call("prove", {"plan": ROOM, "answer": answer}, events.append)
    (found,) = events
    assert found["reached"] and found["value"] == answer["lower_bound"]


def test_each_algorithm_that_does_not_apply_points_to_the_search():
    rows = {row["name"]: row for row in call("algorithms", ASKED)}
    assert set(rows) == {*ALGORITHMS, "paper"}
    assert "convex" in rows["convex-grid"]["obstacle"]
    assert all(row["guarantee"] if row["obstacle"] is None else "'search'" in row["obstacle"] for row in rows.values())


@pytest.mark.parametrize("name", ["museum", "spiral", "disk"])
@pytest.mark.parametrize("measure", ["area", "diameter", "inradius"])
def test_a_suggested_limit_calls_for_some_lasers_but_not_many(name, measure):
    plan = EXAMPLES[name].plan
    limit = call("suggest", {"plan": plan_json(plan)})[measure]
    assert 2 <= len(pylaser.solve(plan, measure, max_size=limit, iterations=0).lasers) <= 60


def test_random_plans_are_valid_and_follow_their_seed():
    plans = [random_plan(seed, slanted=seed % 2 == 1, holes=seed % 22) for seed in range(44)]
    assert [len(plan.holes) for plan in plans] == [seed % 22 for seed in range(44)]
    assert len({plan.outer for plan in plans}) == 44
    assert random_plan(5, slanted=True, holes=5).rings == plans[5].rings


def test_the_sweep_covers_the_present_number_of_lasers():
    events = []
    call("sweep", ASKED | {"around": 5, "iterations": 2}, events.append)
    points = {event["answer"]["settings"]["lasers"]: event["answer"] for event in events}
    assert {5, 12} <= set(points)
    assert all(len(p["lasers"]) <= count and p["lower_bound"] <= p["max_size"] for count, p in points.items())


def save(answer, /, **more):
    return call("save", {"format": "json", "plan": ROOM, "lasers": answer["lasers"], "measure": "area", **more})


def test_a_saved_result_verifies_and_reopens(solved):
    answer = solved["answer"]
    text = save(answer, answer=answer, proof=solved["proof"])
    assert pylaser.verify(json.loads(text)).ok
    reopened = call("open_file", {"data": base64.b64encode(text.encode()).decode()})
    assert (reopened["plan"], reopened["scene"]) == (ROOM, solved["scene"])
    assert reopened["answer"]["lower_bound"] == answer["lower_bound"]


def test_a_file_claims_no_bound_that_it_cannot_prove(solved):
    answer = solved["answer"]
    claim = answer | {"lower_bound": len(answer["lasers"]) + 1, "optimal": True}
    saved = json.loads(save(answer, answer=claim))
    assert pylaser.verify(saved).ok and not saved["optimal"]
    assert 0 < saved["lower_bound"] <= len(answer["lasers"])
    assert json.loads(save(answer))["lower_bound"] is None
