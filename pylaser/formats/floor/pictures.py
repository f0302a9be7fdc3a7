"""From pixels to a drawing: the free space of a robot's map, or the walls of a scan without its lettering and specks.

Sizes here are shares of the picture, since its scale is mostly unknown.
"""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from pylaser.formats.floor import areas
from pylaser.formats.floor.bitmap import Grid
from pylaser.formats.floor.choices import Kind
from pylaser.formats.floor.drawing import Drawing, Group, Mark
from pylaser.formats.floor.strokes import double_lines, walls_in
from pylaser.formats.floor.tones import best_ink, silhouette
from pylaser.formats.read.layers import Item, Layers, Pixels, Steps, Style
from pylaser.geometry.primitives import Point, bounding_box

MAP = "robot's map"
"""The format of a drawing that is only free space."""

MEDIUM = "medium lines"
"""The layer of strokes that may be light partitions, or furniture."""

NO_WALLS = "The picture shows no walls that stand out from its other lines."

LARGEST = 2400
"""A picture with a longer side is thinned out."""

_UNKNOWN, _FREE = 205, 250
"""The grey that mapping tools give to what they have not seen, and the least that they give to free space."""

_SOLID = Item([], "", "", Style(None, 0.0, "#000000"))
_LINE = Item([], "", "", Style("#000000"))


def read_pixels(layers: Layers, pixels: Pixels, metres: float | None) -> Steps[Drawing]:
    """The drawing in a picture."""
    place = _placing(pixels)
    box = bounding_box(place((x, y)) for x in (0, pixels.width) for y in (0, pixels.height))
    small = _thinned(pixels)
    grid, place = Grid(small.width, small.height), _placing(small, pixels)
    greys = Counter(small.grey[:: 1 + 2 * (len(small.grey) // 400_000)])

    def group(name: str, kind: Kind | None, bits: int) -> Group:
        fine = areas.simplified(grid.traced(bits), 0.99)
        coarse = areas.simplified(fine, 1.6)  # a slanted edge is jagged, and only this makes it straight
        jagged = 2 * sum(map(len, areas.outlines(coarse))) < sum(map(len, areas.outlines(fine)))
        return layer(name, kind, coarse if jagged else fine)

    def layer(name: str, kind: Kind | None, polygons: areas.Area) -> Group:
        marks = [Mark([[*map(place, path)] for path in areas.outlines([rings])], True, _SOLID) for rings in polygons]
        return Group(name, kind, marks)

    def as_map(bits: int, warning: str | None = None) -> Drawing:
        floor = group("free space", "floor", grid.opened(bits, 2, 2))
        return Drawing({floor.name: floor} if floor.marks else {}, box, MAP, metres, pixels=pixels, warning=warning)

    yield "Reading the picture"
    if (free := pixels.free or (_FREE if _is_map(greys) else None)) is not None:
        return as_map(grid.where(small.grey, free.__le__))
    if shape := silhouette(grid, small.grey, greys):
        return as_map(shape, "The picture has no lines, so the shape that is painted in was taken as the floor.")
    ink, drawn, side = yield from best_ink(grid, small.grey, greys)
    yield "Telling walls from lettering"
    thick, medium = walls_in(grid, ink, side)
    yield "Telling walls from lettering"
    if grid.closed(thick, 2 * ink.thickness, 2 * ink.thickness).bit_count() > 1.3 * thick.bit_count():
        thick = medium = 0  # these are pairs of lines, in a heavy pen
    thin = drawn & ~grid.swollen(thick | medium)
    level, upright = grid.opened(thin, max(4, side // 45), 1), grid.opened(thin, 1, max(4, side // 45))
    double = double_lines(grid, thick, level, upright, side) if thick else 0
    yield "Tracing the walls"
    groups = [group("thick lines", "wall", thick), group("double lines", "wall", double), group(MEDIUM, None, medium)]
    if thick or double:
        lines = [((b.left, b.top), (b.right, b.top)) for b in grid.blots(level)]
        lines += [((b.left, b.top), (b.left, b.bottom)) for b in grid.blots(upright)]
        slanted = grid.blots(grid.slanted(grid.doubled(thin), max(4, side // 45), 1))
        lines += [((b.runs[0][0] % grid.stride, b.top), (b.runs[-1][0] % grid.stride, b.bottom)) for b in slanted]
        groups.append(Group("thin lines", None, [Mark([[place(a), place(b)]], False, _LINE) for a, b in lines]))
    else:
        traced = areas.simplified(grid.traced(grid.doubled(drawn)), 0.72)
        centred = [[[(x - 0.5, y - 0.5) for x, y in ring] for ring in rings] for rings in traced]
        groups.append(layer("thin lines", None, centred))
    drawing = Drawing(
        {g.name: g for g in groups if g.marks}, box, layers.format, metres, pixels=pixels, grain=small.step
    )
    if not thick:
        drawing.warning = "No line in the picture is thick enough to be surely a wall."
    return drawing


def _placing(pixels: Pixels, whole: Pixels | None = None) -> Callable[[Point], Point]:
    """From a corner of a pixel, counted from the top left, to the drawing's coordinates."""
    top = (whole or pixels).height * (whole or pixels).step
    cos, sin = math.cos(pixels.turn), math.sin(pixels.turn)

    def place(corner: Point) -> Point:
        x, y = corner[0] * pixels.step, top - corner[1] * pixels.step
        return pixels.origin[0] + x * cos - y * sin, pixels.origin[1] + x * sin + y * cos

    return place


def _thinned(pixels: Pixels) -> Pixels:
    """Each block becomes the darker of two opposite corners, so that few thin lines are lost."""
    if (every := math.ceil(max(pixels.width, pixels.height) / LARGEST)) <= 1:
        return pixels
    width, height = pixels.width // every, pixels.height // every
    if not width or not height:
        width, height, every = pixels.width, pixels.height, 1
    starts = ([(y * every + k) * pixels.width + k for k in (0, every - 1)] for y in range(height))
    rows = [bytes(map(min, *(pixels.grey[at : at + width * every : every] for at in pair))) for pair in starts]
    return replace(pixels, width=len(rows[0]), height=len(rows), grey=b"".join(rows), step=pixels.step * every)


def _is_map(greys: Counter[int]) -> bool:
    known = greys[0] + greys[_UNKNOWN] + greys[254] + greys[255]
    return known > 0.97 * greys.total() and min(greys[_UNKNOWN], greys[254] + greys[255]) > 0.01 * greys.total()
