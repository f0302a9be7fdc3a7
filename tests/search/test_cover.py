"""The set cover that serves the inradius: its arithmetic, its stock of lasers, and its swaps."""

import math
import random

import pytest

from pylaser import Plan
from pylaser.common.work import finish
from pylaser.geometry.primitives import lerp
from pylaser.geometry.sizes import max_size
from pylaser.model.arguments import make_problem
from pylaser.model.rules import Rules
from pylaser.search import new_layout
from pylaser.search.cover import Cover
from pylaser.search.planks import Planks, Points, Scale, Table
from pylaser.search.pool import floor_points
from pylaser.search.samples import Samples
from pylaser.search.sightlines import Sightlines, fired
from pylaser.search.swaps import Swaps
from pylaser.search.tallies import highest, members, plus, tally
from tests import plans


def layout_of(plan, radius, **options):
    return new_layout(make_problem(plan, "inradius", max_size=radius, **options), radius)


def chords_of(layout, count, seed=0):
    return [layout.boundary.adopt(laser) for laser in plans.random_lasers(layout.boundary.plan, count, seed)]


def depth(chord, point, radius):
    """How far the point is inside the plank; negative outside."""
    return min(radius - abs(chord.side(point)), chord.along(point), chord.length - chord.along(point))


@pytest.mark.parametrize("seed", range(5))
def test_tallies_agree_with_plain_sums(seed):
    rng = random.Random(seed)
    rows = [(rng.getrandbits(70), rng.randint(1, 300)) for _ in range(rng.randint(1, 40))]
    sums = [sum(weight for bits, weight in rows if bits >> place & 1) for place in range(70)]
    counters = plus(tally(rows[:3]), tally(rows[3:]))
    assert [highest(counters, 1 << place) for place in range(70)] == list(zip(sums, range(70), strict=True))
    among = rng.getrandbits(70)
    assert highest(counters, among) == max((sums[place], place) for place in range(70) if among >> place & 1)


@pytest.mark.parametrize("seed", range(3))
def test_fixed_point_errs_only_at_the_rim_of_a_plank_and_to_the_stated_side(seed):
    plan, rng = plans.star(seed, holes=2).moved(1000, -500), random.Random(seed)
    layout, radius, blur = layout_of(plan, 0.7), 0.7, plan.extent / 10_000
    chords, points = chords_of(layout, 30, seed), list(floor_points(plan, 100, rng))
    for chord in chords:  # a hair to either side of the rim
        (x, y), aside = lerp(chord.a, chord.b, rng.random()), radius + rng.choice((-1, 1)) * blur / 100
        points.append((x - chord.dy * aside, y + chord.dx * aside))
    scale = Scale(plan, radius)
    planks, dots = Planks(list(map(scale.plank, chords))), Points(list(map(scale.point, points)))
    for i, chord in enumerate(chords):
        for j, point in enumerate(points):
            surely, maybe = planks.holding(scale.point(point)) >> i & 1, dots.within(scale.plank(chord)) >> j & 1
            inside = depth(chord, point, radius)
            assert (inside > blur) <= surely <= (inside > 0) <= maybe <= (inside > -blur)


@pytest.mark.parametrize("count", [1, 2, 7, 64, 255, 256, 700, 6000])
def test_each_point_lies_in_one_strip_and_only_rounding_moves_it_to_the_next(count):
    plan, rng = plans.star(count, holes=2).moved(1000, -500), random.Random(count)
    points, scale = list(floor_points(plan, 100, rng)), Scale(plan, 1)
    levels = [0.6 * x - 0.8 * y for x, y in points]
    gap = 1.01 * plan.extent / count
    zero = (min(levels) - 0.005 * plan.extent) / gap
    strips = Points(list(map(scale.point, points))).strips(scale.slope(0.6 / gap, -0.8 / gap, zero), count)
    found = sorted((point, strip) for strip, bits in enumerate(strips) for point in members(bits))
    assert [point for point, _ in found] == list(range(len(points)))
    assert all(abs(levels[point] / gap - zero - strip - 0.5) < 0.5 + count / 20_000 for point, strip in found)


@pytest.mark.parametrize(("sets", "count"), [(0, 9), (1, 1), (13, 8), (40, 67)])
def test_a_table_tells_which_sets_hold_a_number(sets, count):
    rng = random.Random(count)
    columns = [rng.getrandbits(count) for _ in range(sets)]
    table = Table(columns, count)
    for number in range(count):
        assert set(members(table.holding(number))) == {i for i, bits in enumerate(columns) if bits >> number & 1}


@pytest.mark.parametrize("case", ["as swept", "a new limit", "few lines", "lines too far apart", "samples left over"])
def test_the_lasers_offered_for_a_sample_hold_it(case, monkeypatch):
    if crossings := {"few lines": 130, "lines too far apart": 30}.get(case):
        monkeypatch.setattr("pylaser.search.sightlines._MOST_CROSSINGS", crossings)
    if case == "samples left over":
        monkeypatch.setattr("pylaser.search.cover._MOST_RANKING", 100)
    layout = layout_of(plans.star(3, holes=3), 0.6)
    cover = Cover(layout, [(1.0, 0.0)])
    finish(cover.start(math.inf))
    if case == "a new limit":
        layout.set_limit(0.55)
    finish(cover.step(len(layout.chords)))
    samples, inside, offered = cover.samples, 0, 0
    for i, point in list(enumerate(samples.points))[::7]:
        depths = [depth(chord, point, layout.limit) for chord in samples.pool]
        assert all(depths[j] > -0.005 for j in members(samples.holders(i)))
        inside, offered = inside + sum(d > 0 for d in depths), offered + samples.holders(i).bit_count()
    assert offered > 0.95 * inside > 0


def test_sweeps_find_the_line_of_sight_through_a_row_of_slanted_doors():
    doors = [(x, 1 + x / 5) for x in range(5, 40, 5)]
    walls = [
        [(x, low), (x + 0.1, low), (x + 0.1, high), (x, high)]
        for x, y in doors
        for low, high in ((0.1, y - 0.4), (y + 0.4, 9.9))
    ]
    plan = Plan(plans.rectangle(40, 10).outer, walls)
    boundary = layout_of(plan, 0.6).boundary
    points = list(floor_points(plan, 800, random.Random(0)))
    lines = Sightlines(boundary, points, 0.6, [(1.0, 0.0)])
    finish(lines.sweep(96, 500))
    assert len(lines.found) == 500
    best = fired(boundary, lines.found[0].a, lines.found[0].b)
    assert best.length > 40
    assert best.dy / best.dx == pytest.approx(0.2, abs=0.03)
    for line in lines.found[::20]:
        chord = fired(boundary, line.a, line.b)
        assert chord.length == pytest.approx(math.dist(line.a, line.b))
        near = set(members(line.samples))
        assert all(depth(chord, points[i], 0.6) > -plan.extent / 10_000 for i in near)
        assert near >= {i for i, point in enumerate(points) if depth(chord, point, 0.6) > 0.21}


def test_sweeps_keep_to_the_axes_and_to_the_longest_beam():
    plan = plans.star(2, holes=3)
    boundary = layout_of(plan, 0.5, axis_parallel=True, rules=Rules(max_length=6)).boundary
    lines = Sightlines(boundary, list(floor_points(plan, 500, random.Random(0))), 0.5, [(0.6, 0.8)])
    finish(lines.sweep(20, 500))
    assert len(lines.found) > 20
    assert all(math.dist(a, b) <= 6 and (a[0] == b[0] or a[1] == b[1]) for _, _, a, b in lines.found)


@pytest.mark.parametrize("seed", range(3))
def test_swaps_find_a_planted_cover_and_keep_count_of_what_is_missed(seed):
    layout = layout_of(plans.rectangle(12, 12), 1.05, seed=seed)
    planted = [layout.boundary.adopt(((x, 0), (x, 12))) for x in (2, 4, 6, 8, 10)]
    samples, others = Samples(layout), chords_of(layout, 150, seed)
    samples.set_stock(others)
    samples.set_extra(planted)
    swaps = Swaps(samples, others[:6])
    swaps.shrink()
    while swaps.missed and swaps.steps < 2000:
        if swaps.steps % 50 == 0:
            depths = [max(depth(chord, point, 1.05) for chord in swaps.chosen) for point in samples.points]
            assert {i for i, d in enumerate(depths) if d < -0.002} <= set(swaps.missed)
            assert all(depths[i] < 0 for i in swaps.missed)
        swaps.step()
    assert set(swaps.chosen) == set(planted)


def test_a_gap_finer_than_the_rounding_still_counts_as_missed():
    layout = layout_of(plans.rectangle(6, 100), 1)
    layout.edit((), [layout.boundary.adopt(((x, 0), (x, 100))) for x in (2, 4.0001)])
    samples = Samples(layout)
    found = samples.learn()
    assert not layout.fits()
    assert not Swaps(samples, layout.chords).missed
    assert Swaps(samples, layout.chords, found).missed == members(found) != []


def test_the_greedy_start_fits_and_gives_way_to_parallel_lasers_in_an_open_hall():
    layout = layout_of(plans.star(3, holes=3), 0.4)
    assert finish(Cover(layout, [(1.0, 0.0)]).start(math.inf))
    assert max_size(layout.boundary.plan, layout.lasers(), "inradius") < 0.44
    hall = layout_of(plans.rectangle(30, 30), 1)
    assert not finish(Cover(hall, [(1.0, 0.0)]).start(14))
    assert not hall.chords
