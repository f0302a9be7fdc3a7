"""What a user should be told about how well lasers can be mounted."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pylaser.common.units import find_unit
from pylaser.common.words import count
from pylaser.geometry.plan import Plan
from pylaser.geometry.primitives import Laser
from pylaser.model.legality import Legality
from pylaser.model.placement import Placement
from pylaser.model.rules import USUAL_ANGLE, USUAL_CLEARANCE, USUAL_MOUNT_WIDTH, Rules, make_rules

_SUPPOSED_EXTENT = 50.0  # metres, for a plan without a scale
_MOST_NAMED = 8


def usual_rules(plan: Plan) -> Rules:
    """The rules of `installable`. A plan without a scale is taken to be 50 m across."""
    if find_unit(plan.units):
        return make_rules(plan.units, installable=True)
    metre = plan.extent / _SUPPOSED_EXTENT
    return Rules(USUAL_CLEARANCE * metre, USUAL_ANGLE, USUAL_MOUNT_WIDTH * metre)


def mount_test(plan: Plan) -> Callable[[Laser], bool]:
    """Says whether a laser keeps the usual rules."""
    return Legality(plan, usual_rules(plan).eased()).allows


def too_close_to_mount(plan: Plan, lasers: Sequence[Laser]) -> list[int]:
    """The numbers, from 1, of the lasers that break the usual rules."""
    can_mount = mount_test(plan)
    return [number for number, laser in enumerate(lasers, 1) if not can_mount(laser)]


def with_ideal_beam_note(placement: Placement) -> Placement:
    """A placement that was made without rules, with a note on how many of its lasers could not be mounted."""
    plan = placement.plan
    if placement.rules or not (close := too_close_to_mount(plan, placement.lasers)):
        return placement
    supposed = "" if find_unit(plan.units) else f", if the plan is {_SUPPOSED_EXTENT:g} m across"
    note = (
        f"{len(close):,} of {count(len(placement.lasers), 'laser')} {'is' if len(close) == 1 else 'are'} too close to "
        f"a wall or a corner to mount{supposed}. For lasers that keep clear, ask for installable ones."
    )
    return replace(placement, notes=(*placement.notes, note))


def breach_notes(placement: Placement, name: str = "Laser") -> list[str]:
    """A sentence for each broken rule, as far as a reader would care to go."""
    notes = [f"{name} {number} breaks a rule: it {breach.text}." for number, breach in placement.breaches]
    if len(notes) > _MOST_NAMED:
        notes[_MOST_NAMED - 1 :] = [f"Rules are broken {len(notes) - _MOST_NAMED + 1:,} more times."]
    return notes
