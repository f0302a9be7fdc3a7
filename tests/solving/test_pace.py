"""How a run shares its time between the search and the bound."""

import pytest

from pylaser.solving.pace import Pace


def seconds_for_the_bound(total, gaining, gap, can_wait=False, **team):
    pace = Pace(**team)
    while pace.solving + pace.proving < total:
        if pace.is_bounds_turn(by_clock=True, gap=gap, can_wait=can_wait):
            pace.proved(0.01)
        else:
            pace.searched(0.01)
            pace.note(False, 1e6 - pace.steps * gaining, is_size=False)
    return pace.proving


def test_the_bound_waits_for_the_first_gains_and_then_gets_about_two_fifths():
    assert seconds_for_the_bound(2, gaining=True, gap=3) == pytest.approx(0, abs=0.02)
    assert 0.35 < seconds_for_the_bound(30, gaining=True, gap=3) / 30 < 0.45
    assert 0.35 < seconds_for_the_bound(30, gaining=False, gap=3) / 30 < 0.45


def test_a_stalled_search_leaves_most_of_the_time_to_a_bound_that_may_reach_it():
    assert seconds_for_the_bound(30, gaining=False, gap=1.1) > 15


def test_a_bound_that_can_wait_gets_none_of_a_short_run_and_catches_up_in_a_long_one():
    assert seconds_for_the_bound(4.9, gaining=False, gap=3) > 1
    assert seconds_for_the_bound(4.9, gaining=False, gap=3, can_wait=True) == 0
    assert seconds_for_the_bound(30, False, 3, can_wait=True) == pytest.approx(
        seconds_for_the_bound(30, False, 3), 0.01
    )


def test_in_a_team_the_bound_waits_only_if_no_core_is_spare():
    assert seconds_for_the_bound(4.9, True, 3, can_wait=True, duty="bound", seats=2) == 0
    assert seconds_for_the_bound(4.9, True, 3, duty="bound", seats=2) > 1
    assert seconds_for_the_bound(4.9, True, 3, can_wait=True, duty="bound", seats=3) > 4.8
