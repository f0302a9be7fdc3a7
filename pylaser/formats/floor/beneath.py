"""A page with lines over a picture. Its walls are in the picture if the lines are only someone's remarks on it."""

from dataclasses import replace

from pylaser.common.errors import InputError
from pylaser.formats.floor import areas
from pylaser.formats.floor.candidates import Candidates
from pylaser.formats.floor.choices import Choices, Floor
from pylaser.formats.floor.drawing import Group
from pylaser.formats.floor.finding import find_floor
from pylaser.formats.floor.pictures import NO_WALLS, read_pixels
from pylaser.formats.floor.questions import IN_PICTURE
from pylaser.formats.read.layers import Layers, Steps
from pylaser.geometry.primitives import bounding_box

_NOTE = "The walls were read from the picture in the file, since its lines show few. Name their layers to use them."


def by_its_picture(candidates: Candidates, layers: Layers) -> Steps[Candidates]:
    """The candidates with the picture as their drawing, if only that shows a floor. The lines stay, as other layers."""
    lines = candidates.drawing
    if not lines or not layers.beneath or lines.of_kind("wall"):
        return candidates
    first = yield from _tried(candidates, Choices())
    if first.plan and first.question != IN_PICTURE:
        return candidates
    try:
        picture = yield from read_pixels(layers, layers.beneath, lines.metres)
    except InputError:
        return candidates
    picture.groups |= {name: Group(name, "other", group.marks) for name, group in lines.groups.items()}
    picture.box = bounding_box(corner for box in (picture.box, lines.box) for corner in (box[:2], box[2:]))
    picture.paper, picture.lines_alone = lines.paper, lines
    notes = [*(note for note in candidates.reader_notes if "embedded picture" not in note), _NOTE]
    other = replace(candidates, drawing=picture, reader_notes=notes, trace=True, guess=None, question=NO_WALLS)
    if not (plan := (yield from _tried(other, Choices())).plan):
        return candidates
    pointed = yield from _tried(other, Choices(inside=(areas.inner_point([list(ring) for ring in plan.rings]),)))
    return other if pointed.plan and not pointed.question else candidates


def _tried(candidates: Candidates, choices: Choices) -> Steps[Floor]:
    try:
        return (yield from find_floor(candidates, choices))
    except InputError:
        return Floor(None)
