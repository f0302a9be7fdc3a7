"""From the marks on the walls' layers to the walls alone. A layer with no telling name may hold anything else too."""

from collections.abc import Sequence
from typing import NamedTuple

from pylaser.common.errors import InputError
from pylaser.formats.floor import arcs, areas, doubles, enclosure, islands, symbols
from pylaser.formats.floor.areas import Area, Path
from pylaser.formats.floor.drawing import PAINTED, Drawing, Group, Mark, contrast, covered, listed, marks_of
from pylaser.formats.floor.picking import THICK, Pick
from pylaser.formats.floor.swings import Swing
from pylaser.formats.read.layers import Steps
from pylaser.geometry.primitives import Segment

MAX_WALL_POINTS = 150_000


class Ink(NamedTuple):
    """The walls, and the thin lines that lead from one to the next.

    `doors` are where the swings that were part of the ink may lie when shut. `single_lines` were left out of it,
    and `unsorted` is all of it.
    """

    walls: Area
    bridges: list[Path]
    doors: list[Segment]
    single_lines: list[Path]
    unsorted: Area


def ink_walls(drawing: Drawing, pick: Pick, swings: Sequence[Swing], ticks: set[Mark], metre: float) -> Steps[Ink]:
    """The walls of these layers, without the `swings` and `ticks` that stand for doors."""
    likely = [group for group in pick.groups if group not in pick.added]
    signs = ticks | _signs(drawing, pick, likely, metre)
    marks, added = (
        [m for group in groups for m in group.marks if m not in signs and _counts(m, group, drawing, pick, metre)]
        for groups in (likely, pick.added)
    )
    if sum(len(path) for mark in marks + added for path in mark.paths) > MAX_WALL_POINTS:
        raise InputError(
            f"The layers of walls ({listed(pick.groups)}) have more than {MAX_WALL_POINTS:,} points, "
            "which is the limit. Choose fewer layers, or export only the floor."
        )
    among = set(marks)  # on a layer that is named for walls, a short line beside another layer's swing is no leaf
    swings = [swing for swing in swings if swing.mark in among or pick.basis != "names"]
    walls = whole = yield from enclosure.ink(marks, swings, metre)
    if blocks := _blocks([mark for mark in marks_of(g for g in likely if g.kind == "wall") if mark in among], metre):
        walls = areas.united(walls + blocks)
    doors: list[Segment] = []
    single: list[Path] = []
    mixed = any(group.kind in (None, "floor") for group in likely)
    if mixed and not drawing.pixels:  # what is named as a wall is never sorted out
        added += [mark for mark in marks_of(group for group in pick.groups if group.kind == "wall") if mark in among]
    if drawing.pixels or mixed:
        walls = islands.without_lettering(walls, metre)
    if walls and (drawing.pixels or mixed) and drawing.format != "GeoJSON":
        if mixed and (drawing.pixels or len(drawing.of_kind(None)) > 3 or len(marks) > 200):
            walls = islands.without_symbols(walls, metre)
        yield "Telling walls from furniture"
        one_pen = mixed and all(mark.item.style.width < THICK * metre for mark in marks)
        if one_pen and (plain := doubles.without_single_lines(walls, drawing.grain, metre)):
            walls, single = plain
        yield "Finding the doors"
        walls, doors = arcs.without_arcs(walls, drawing.grain, metre)
        walls = islands.without_lettering(walls, metre)
    walls = islands.without_margins(walls, metre)
    if added:
        walls = areas.united(walls + (yield from enclosure.ink(added, swings, metre)))
    yield "Finding the windows"
    others = (group for group in drawing.of_kind("door", "window", None) if group not in pick.groups)
    lines = [*(mark.paths[0] for mark in marks_of(others)), *single]
    ends = whole if drawing.pixels and not mixed else walls  # the post between two windows is as small as a letter
    return Ink(walls, enclosure.bridges(lines, ends, metre) if walls else [], doors, single, whole)


def _blocks(marks: list[Mark], metre: float) -> Area:
    """Where nearly every mark is the outline of one piece of wall, the insides of those that could pass for a room."""
    closed = [mark for mark in marks if mark.closed and not mark.solid and 0 < mark.thickness < 1.3 * metre]
    if len(closed) < 10 or sum(mark.length for mark in closed) < 0.8 * sum(mark.length for mark in marks):
        return []
    insides = (covered([mark]) for mark in closed if mark.thickness > 0.3 * metre)
    return [rings for inside in insides if not areas.grown(inside, -0.8 * metre) for rings in inside]


def _signs(drawing: Drawing, pick: Pick, likely: list[Group], metre: float) -> set[Mark]:
    """The arrows on layers with no telling name, and the letters and arrows' heads of a painted drawing."""
    if drawing.pixels:
        return set()
    unnamed = marks_of(group for group in likely if group.kind is None)
    arrows = symbols.arrows(unnamed, marks_of(drawing.of_kind(None)), metre) if unnamed else set()
    return arrows | symbols.letters(marks_of(pick.groups), metre) if drawing.format in PAINTED else arrows


def _counts(mark: Mark, group: Group, drawing: Drawing, pick: Pick, metre: float) -> bool:
    """False for the small parts of a window's frame, and for what is painted in the ground's colour."""
    if group.kind == "window" and mark.span <= 0.3 * metre:
        return False
    if drawing.format not in PAINTED or drawing.pixels or pick.basis != "look":
        return True
    return max(contrast(paint, drawing.ground) for paint in (mark.item.style.fill, mark.item.style.stroke)) > 0.05
