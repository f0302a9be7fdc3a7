"""From layers to the candidates for a floor: local metres, loose lines chained, and each shape once."""

import math
from collections import Counter

from pylaser.common.errors import InputError
from pylaser.common.units import conversion
from pylaser.common.words import count
from pylaser.formats.floor.candidates import Candidates, Region
from pylaser.formats.floor.chaining import chain
from pylaser.formats.floor.drawing import PAINTED
from pylaser.formats.floor.pictures import NO_WALLS, read_pixels
from pylaser.formats.floor.sorting import sort_into_layers
from pylaser.formats.floor.suggestion import suggest
from pylaser.formats.limits import MAX_SHAPES, too_many
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.read.systems import localise
from pylaser.geometry.primitives import convex_hull, signed_area

TANGLE = 10
"""Among so many lines that enclose nothing, those that do close may do so by chance."""

BUSY = 3000
"""Chaining more lines than this takes seconds, which is wasted if the floor is found from the walls."""


def interpret(layers: Layers, coordinates: str) -> Steps[Candidates]:
    """The candidates, with a suggested role for each shape. Raises if the file holds nothing to draw."""
    localise(layers, coordinates)
    candidates = Candidates(layers.format, units=layers.units, anchor=layers.anchor, notes=layers.notes, crs=layers.crs)
    candidates.own, candidates.reader_notes = layers.own, list(layers.notes)
    metres = conversion(layers.units, "m") if layers.units and not layers.paper else None
    if layers.pixels:
        candidates.drawing = yield from read_pixels(layers, layers.pixels, metres)
        candidates.drawing.paper = layers.paper
        candidates.trace, candidates.question = True, NO_WALLS
        return candidates
    yield "Sorting the layers"
    drawing = candidates.drawing = sort_into_layers(layers, metres)
    drawing.paper, drawing.over_picture, candidates.unlisted = layers.paper, layers.over_picture, layers
    yield "Sorting the layers"
    has_walls = drawing.of_kind("wall") or (layers.format in PAINTED and len(drawing.groups) > 2)
    if has_walls and len(layers.lines) > BUSY and not _close_plainly(layers):
        candidates.question = f"The file holds {len(layers.lines):,} lines. Choose which are walls."
    else:
        list_shapes(candidates)
    return candidates


def _close_plainly(layers: Layers) -> bool:
    """Whether just two lines meet at each end, so that they are rings cut into pieces."""
    return set(Counter(line.paths[0][end] for line in layers.lines for end in (0, -1)).values()) == {2}


def list_shapes(candidates: Candidates) -> None:
    """Chain the lines, number the shapes and suggest their roles, unless that is done."""
    if (layers := candidates.unlisted) is None:
        return
    candidates.unlisted = candidates.question = None
    candidates.lines = [line.paths[0] for line in layers.lines]
    chained, strays = chain(layers.lines, candidates.notes)
    drawn = [item for item in layers.polygons if layers.format != "DXF" or item.style.stroke is not None]
    if (hatches := len(layers.polygons) - len(drawn)) and (drawn or layers.lines):
        candidates.notes.append(f"Left out {hatches} HATCH: a hatch mostly fills a shape that is also drawn.")
    else:
        drawn = layers.polygons
    found = [Region(item.paths, item.layer, item.name, item.levels) for item in drawn] + chained
    if not found and not candidates.lines:
        raise InputError(f"The {layers.format} file holds no polygons and no lines, so there is no plan in it.")
    candidates.shapes = _distinct(found, candidates)
    if len(candidates.shapes) > MAX_SHAPES:
        raise too_many(MAX_SHAPES, "shapes")
    if strays and candidates.shapes:
        candidates.notes.append(f"Left out {count(strays, 'open line')}, since only closed shapes were taken.")
    suggest(candidates, layers.page, strays >= TANGLE and any(shape in chained for shape in candidates.shapes[:1]))


def _distinct(shapes: list[Region], candidates: Candidates) -> list[Region]:
    """The shapes, largest first, without copies. Flat ones become lines, unless there is nothing else."""
    solid: dict[object, Region] = {}
    flat = []
    for shape in shapes:
        square = math.dist(shape.box[:2], shape.box[2:]) ** 2
        if shape.area <= 1e-6 * square and abs(signed_area(convex_hull(shape.rings[0]))) <= 1e-12 * square:
            flat.append(shape)
        else:
            solid.setdefault((shape.layer, *map(frozenset, shape.rings)), shape)
    if not solid and len(flat) == 1 and not candidates.lines:
        return flat
    if flat:
        candidates.lines += [shape.rings[0] for shape in flat if len(shape.rings[0]) > 1]
        candidates.notes.append(f"Left out {count(len(flat), 'shape')} of zero area.")
    if copies := len(shapes) - len(flat) - len(solid):
        candidates.notes.append(f"Left out {count(copies, 'shape')} drawn twice.")
    return sorted(solid.values(), key=lambda shape: -float(f"{shape.area:.9g}"))
