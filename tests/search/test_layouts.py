"""The structures that the search edits in place, against those built afresh."""

import itertools
import random

import pytest

from pylaser.geometry.arrangement import arrange
from pylaser.geometry.sizes import max_size, size_of
from pylaser.model.arguments import make_problem
from pylaser.search import new_layout
from pylaser.search.polish import polish
from tests import oracle, plans


def random_edits(layout, plan, seed):
    rng = random.Random(seed)
    lasers = plans.random_lasers(plan, 25, seed) + oracle.awkward_lasers(plan, 8, seed)
    rng.shuffle(lasers)
    for laser in lasers:
        dropped = [chord for chord in layout.chords if rng.random() < 0.08]
        layout.edit(dropped, filter(None, [layout.boundary.adopt(laser)]))
        yield


def some_plan(seed):
    return plans.star(seed, holes=4) if seed % 2 else plans.orthogonal(seed, holes=True)


@pytest.mark.parametrize("measure", ["area", "diameter"])
@pytest.mark.parametrize("seed", range(8))
def test_the_mesh_holds_the_true_cells_after_any_edits(seed, measure):
    plan = some_plan(seed)
    layout = new_layout(make_problem(plan, measure, max_size=5), 5)
    for _ in random_edits(layout, plan, seed):
        expected = sorted(size_of(cell, measure).value for cell in arrange(plan, layout.lasers()) if cell.area > 1e-4)
        assert sorted(face.size for face in layout.faces if face.area > 1e-4) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_pockets_are_left_exactly_when_a_disk_fits(seed):
    plan = some_plan(seed)
    layout = new_layout(make_problem(plan, "inradius", max_size=1), 1)
    for _ in itertools.islice(random_edits(layout, plan, seed), 0, None, 5):
        radius = max_size(plan, layout.lasers(), "inradius")
        for factor in (0.999, 1.001):
            layout.set_limit(radius * factor)
            assert layout.fits() == (factor > 1)


@pytest.mark.parametrize(("measure", "limit"), [("area", 4.05), ("diameter", 2.86), ("inradius", 0.76)])
def test_polish_evens_out_a_crooked_grid(measure, limit):
    layout = new_layout(make_problem(plans.rectangle(6, 4), measure, max_size=limit), limit)
    lasers = [((1.8, 0), (2.3, 4)), ((4.2, 0), (3.9, 4)), ((0, 2.2), (6, 1.7))]
    if measure == "inradius":
        lasers = [((1.3, 0), (1.7, 4)), ((3.2, 0), (2.9, 4)), ((4.4, 0), (4.7, 4))]
    layout.edit((), [layout.boundary.adopt(laser) for laser in lasers])
    assert not layout.fits()
    polish(layout, steps=20)
    assert max_size(layout.boundary.plan, layout.lasers(), measure) <= limit * (1 + 1e-7)
