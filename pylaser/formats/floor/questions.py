"""Why a floor that was found from the walls must not be taken unseen."""

import math

from pylaser.common.units import size_text
from pylaser.formats.floor import areas
from pylaser.formats.floor.candidates import Candidates
from pylaser.formats.floor.cautions import ragged_edges
from pylaser.formats.floor.choices import Choices, Doubt, Rings
from pylaser.formats.floor.drawing import PAINTED, Drawing, listed, marks_of
from pylaser.formats.floor.measure import Measure
from pylaser.formats.floor.picking import partitions
from pylaser.formats.floor.pictures import MAP
from pylaser.formats.floor.plainness import Verdict
from pylaser.formats.floor.survey import SMALLEST, Survey
from pylaser.geometry.primitives import Point

MOST = 0.75
"""A space that is less than this share of all the rooms may not be the floor that is meant."""

COARSE = 0.07
"""With pixels of more metres than this, a partition is hardly thicker than a pen's line."""

RAGGED = 0.1
"""Where this share of a floor's edge is short and slanted, it follows more than walls."""

BARE = 0.16
"""A floor with no wall, door or window along this share of its edge rests on too much guessing."""

IN_PICTURE = "The walls may be in the file's picture, where none were found. Save the page as a PNG, or name the walls."


def objection(rings: Rings, drawing: Drawing, found: Survey, bare: list[areas.Path], choices: Choices) -> str | None:
    """A sign that the walls were misread, which pointing at the floor does not settle."""
    metre, around = found.metre, areas.length(areas.outlines([rings]))
    floor = areas.Locator([rings])
    if rivals := [g for g in found.pick.rivals if partitions(g, floor, metre) > max(3 * metre, 0.07 * around)]:
        return f"The walls seem to be on {listed(found.pick.groups)}, but {listed(rivals)} may hold more."
    if choices.walls is not None or choices.shut or choices.clicks:
        return None
    if len(choices.inside) == 1 and areas.size([rings]) < min(SMALLEST * metre**2, areas.size(found.rooms[:1]) / 4):
        return "The point lies in a space as small as a cupboard, which may be the inside of a wall. Pick another."
    sparse = len(rings[0]) < 9 or sum(len(mark.paths[0]) for mark in marks_of(found.pick.groups)) < 400
    if drawing.over_picture and sparse:
        return IN_PICTURE
    unseen = areas.length(areas.paths_outside(bare, found.seals)) / around
    if unseen > BARE * (2 if choices.inside and found.pick.basis == "names" else 1) and choices.door_width is None:
        return f"No wall was found along {unseen:.0%} of the floor's edge. Name the walls or the door width to go on."
    if drawing.pixels and drawing.format != MAP:
        if drawing.grain > COARSE * metre and (inner := areas.grown([rings], -2 * drawing.grain)):
            thin = [path for mark in marks_of(drawing.of_kind(None)) for path in mark.paths]
            if drawing.warning or areas.length(areas.paths_within(thin, inner)) > 0.03 * around:
                return "The picture is so coarse that a light wall looks like any thin line. Name the walls to go on."
        ragged = sum(edge.length for edge in ragged_edges(rings, drawing, metre)) / around
        if ragged > RAGGED:
            return "The walls could not be told from the picture's other lines. Name the walls to go on."
    return None


def doubt(
    candidates: Candidates, drawing: Drawing, found: Survey, choices: Choices, scale: Measure, verdict: Verdict
) -> str | None:
    """A reason to ask that pointing at the floor does settle."""
    if choices.inside or choices.clicks:
        return None
    if drawing.warning and choices.walls is None:
        return drawing.warning
    if verdict.doubt and choices.walls is None:
        return verdict.doubt
    basis, kinds = found.pick.basis, drawing.of_kind(None, "floor")
    simple = len(kinds) == 1 and any(not mark.closed for mark in kinds[0].marks)
    if basis == "nothing" and not simple and not verdict.sure:
        return candidates.question or "Nothing tells the walls from the other lines."
    if found.doubts:
        return found.doubts[0]
    if not found.rooms:
        return "The walls enclose nothing as large as a room."
    if areas.size(found.rooms[:1]) < MOST * areas.size(found.rooms):
        rows = [
            f"  {size_text(areas.size([rings]), 'area', candidates.units)} "
            f"at {point_text(areas.inner_point(rings), scale.metre)}"
            for rings in found.rooms[:6]
        ]
        return "\n".join([f"The walls enclose {len(found.rooms)} spaces with no door between them.", *rows])
    if drawing.pixels and drawing.format != MAP and scale.basis and choices.walls is None:
        return "The walls were told from the picture's other lines by their thickness, which with no scale is a guess."
    if basis == "look" and scale.basis and len(kinds) > 1 and (drawing.format in PAINTED or not scale.unit):
        return f"The walls seem to be on {listed(found.pick.groups)}, but with no scale that is only a guess."
    return None


def doubt_text(doubt: Doubt, metre: float) -> str:
    """The doubt as a note, with its first few places."""
    if not doubt.places:
        return f"{doubt.text}."
    more = f", and {len(doubt.places) - 4} more" if len(doubt.places) > 4 else ""
    return f"{doubt.text}: look at {' and '.join(point_text(point, metre) for point in doubt.places[:4])}{more}."


def point_text(point: Point, metre: float) -> str:
    """The point as `--inside` takes it, to a tenth of a metre or better."""
    digits = max(0, math.ceil(-math.log10(metre / 10)))
    return ",".join(f"{value:.{digits}f}" for value in point)
