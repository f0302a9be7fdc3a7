"""From pixels to a drawing: the free space of a robot's map, or the walls of a scan without its lettering and specks.

Sizes here are shares of the picture, since its scale is mostly unknown.
"""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from pylaser.formats.floor import areas
from pylaser.formats.floor.bitmap import Blot, Grid
from pylaser.formats.floor.choices import Kind
from pylaser.formats.floor.drawing import Drawing, Group, Mark
from pylaser.formats.floor.words import without_words
from pylaser.formats.read.layers import Item, Layers, Pixels, Steps, Style
from pylaser.geometry.primitives import Point, bounding_box

MAP = "robot's map"
"""The format of a drawing that is only free space."""

MEDIUM = "medium lines"
"""The layer of strokes that may be light partitions, or furniture."""

LARGEST = 2400
"""A picture with a longer side is thinned out."""

_UNKNOWN, _FREE = 205, 250
"""The grey that mapping tools give to what they have not seen, and the least that they give to free space."""

_SOLID = Item([], "", "", Style(None, 0.0, "#000000"))
_LINE = Item([], "", "", Style("#000000"))


class Ink(NamedTuple):
    """The pixels darker than some grey, the strokes among them that are as thick as walls, and that thickness."""

    bits: int
    thick: int
    thickness: int
    halo: int = 0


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

    yield "Reading the picture"
    if (free := pixels.free or (_FREE if _is_map(greys) else None)) is not None:
        least = free
        groups = [group("free space", "floor", grid.opened(grid.where(small.grey, lambda v: v >= least), 2, 2))]
        return Drawing({g.name: g for g in groups if g.marks}, box, MAP, metres, pixels=pixels)
    if shape := _silhouette(grid, small.grey, greys):
        floor = group("free space", "floor", shape)
        warning = "The picture has no lines, so its dark shape was taken as the floor."
        return Drawing({floor.name: floor}, box, MAP, metres, pixels=pixels, warning=warning)
    ink, drawn, side = yield from _best_ink(grid, small.grey, greys)
    yield "Telling walls from lettering"
    thick, medium = _walls_in(grid, ink, side)
    yield "Telling walls from lettering"
    if grid.closed(thick, 2 * ink.thickness, 2 * ink.thickness).bit_count() > 1.3 * thick.bit_count():
        thick = medium = 0  # these are pairs of lines, in a heavy pen
    thin = drawn & ~grid.swollen(thick | medium)
    level, upright = grid.opened(thin, max(4, side // 45), 1), grid.opened(thin, 1, max(4, side // 45))
    double = _double_lines(grid, thick, level, upright, side) if thick else 0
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


def _silhouette(grid: Grid, grey: bytes, greys: Counter[int]) -> int:
    """The dark shape of a picture in two tones that has no lines in either: a floor that is painted in."""
    middle, side = _split(greys, 255), max(grid.width, grid.height)
    if sum(number for value, number in greys.items() if 60 < value < 195) > 0.03 * greys.total():
        return 0
    dark, light = grid.where(grey, middle.__ge__), grid.where(grey, middle.__lt__)
    broad = [_patches(grid, bits, side).bit_count() / max(bits.bit_count(), 1) for bits in (dark, light)]
    edge = [*grey[: grid.width], *grey[-grid.width :], *grey[:: grid.width], *grey[grid.width - 1 :: grid.width]]
    outside = sum(value > middle for value in edge) / len(edge)
    return dark if broad[0] > 0.9 and broad[1] > 0.4 and outside > 0.3 else 0


def _split(greys: Counter[int], most: int) -> int:
    """The grey that best parts those up to `most` into dark and light, by Otsu's rule."""
    count = sum(greys[value] for value in range(most + 1))
    total = sum(value * greys[value] for value in range(most + 1))
    dark = dark_total = 0
    scores = {}
    for value in range(most):
        dark, dark_total = dark + greys[value], dark_total + value * greys[value]
        if 0 < dark < count:
            scores[value] = dark * (count - dark) * (dark_total / dark - (total - dark_total) / (count - dark)) ** 2
    best = [value for value, score in scores.items() if score == max(scores.values())]
    return best[len(best) // 2] if best else most // 2


def _best_ink(grid: Grid, grey: bytes, greys: Counter[int]) -> Steps[tuple[Ink, int, int]]:
    """The ink that shows the walls best, the long lines however faint, and the longer side of what is drawn."""
    middle = _split(greys, 255)
    if sum(greys[value] for value in range(middle + 1)) > 0.65 * greys.total():  # light lines on a dark ground
        grey = grey.translate(bytes(range(255, -1, -1)))
        greys = Counter({255 - value: number for value, number in greys.items()})
        middle = _split(greys, 255)
    paper = max(range(middle + 1, 256), key=greys.__getitem__)
    limits = _split(greys, middle), middle, max(middle, paper - 35)
    darkest, dark, faint = (grid.where(grey, limit.__ge__) for limit in limits)
    yield "Reading the picture"
    blots = grid.blots(dark)
    large = [blot for blot in blots if blot.span > max(grid.width, grid.height) / 15] or blots
    corners = [corner for blot in large for corner in ((blot.left, blot.top), (blot.right, blot.bottom))]
    side = int(areas.span(bounding_box(corners))) if corners else 1
    inks, lines = [], _lines(grid, grey, paper, side)
    for bits in (darkest, dark, faint):
        ink = _ink(grid, bits, side)
        inks.append(Ink(bits, 0, 0) if _are_rooms(grid, grey, ink.thick, lines) else ink)
        yield "Reading the picture"
    first, second, third = inks
    best = second if second.thick else third
    if first.thick.bit_count() > 0.55 * second.thick.bit_count():
        shade = max(range(limits[0] + 1), key=greys.__getitem__)
        best = _blackest(grid, grey, first._replace(halo=dark), shade, side)
    least = side / (12 if best.thick else 25)
    drawn, loose = _parted(grid, lines, least)
    if best.thick:
        return best, drawn, side
    faintest = _parted(grid, _lines(grid, grey, paper, side, 18), least)
    if faintest[0].bit_count() > 1.6 * drawn.bit_count():
        drawn, loose = faintest
    yield "Telling walls from lettering"
    return best, without_words(grid, drawn, loose, side) | _shores(grid, dark, faint, side), side


def _shores(grid: Grid, dark: int, faint: int, side: int) -> int:
    """Where dark rooms meet the paper, if they are much of the plan. A line there is lost in the room's colour."""
    rooms = _patches(grid, dark, side)
    if rooms.bit_count() < 0.3 * grid.closed(faint, side // 8, side // 8).bit_count():
        return 0
    paper = grid.opened(grid.swollen(grid.swollen(grid.swollen(rooms))) & ~faint, 2, 2)
    return rooms & grid.swollen(grid.swollen(paper))


def _parted(grid: Grid, bits: int, least: float) -> tuple[int, list[Blot]]:
    """The pixels of the large blots, and the small blots."""
    blots = grid.blots(bits)
    return grid.joined([blot for blot in blots if blot.span > least]), [blot for blot in blots if blot.span <= least]


def _blackest(grid: Grid, grey: bytes, ink: Ink, shade: int, side: int) -> Ink:
    """Walls are of one `shade`. Where they are far darker than other thick ink that is broader, that is furniture."""
    darker = _ink(grid, grid.where(grey, (shade + 18).__ge__), side)
    rest = ink.thick & ~grid.swollen(darker.thick)
    if darker.thick.bit_count() < 0.25 * ink.thick.bit_count() or rest.bit_count() < 0.05 * ink.thick.bit_count():
        return ink
    broad = grid.opened(rest, wide := max(3, round(0.7 * darker.thickness)), wide)
    return darker if broad.bit_count() > 0.35 * rest.bit_count() else ink


def _are_rooms(grid: Grid, grey: bytes, thick: int, lines: int) -> bool:
    """Whether what seems thick strokes is small coloured rooms: they are broad, and much is drawn darker."""
    if 2 * (thick & lines).bit_count() >= (whole := thick.bit_count()):
        return False
    shade = next(
        limit for limit in range(15, 256, 30) if 2 * (thick & grid.where(grey, limit.__ge__)).bit_count() > whole
    )
    return 10 * (lines & grid.where(grey, (shade - 60).__ge__)).bit_count() > whole


def _lines(grid: Grid, grey: bytes, paper: int, side: int, step: int = 25) -> int:
    """All that is black, or narrow and darker than what lies beside it, be that paper or a coloured room."""
    brush = max(5, side // 60)
    levels = [grid.where(grey, limit.__ge__) for limit in range(paper - step + 10, 0, -step)]
    black = grid.where(grey, (paper // 4).__ge__)
    lines = black & ~_patches(grid, black, side)
    for ground, darker in pairwise(levels):
        lines |= darker & ~grid.opened(ground, brush, brush)
    return lines


def _patches(grid: Grid, bits: int, side: int) -> int:
    """What is too broad for a wall: a coloured room, or the dark margin of a scan."""
    return grid.opened(bits, max(8, side // 16), max(8, side // 16))


def _ink(grid: Grid, bits: int, side: int) -> Ink:
    patches = _patches(grid, bits, side)
    if patches.bit_count() > 0.5 * bits.bit_count():
        return Ink(bits, 0, 0)
    strokes = bits & ~patches
    quarter, thickness = strokes.bit_count() / 4, 1
    while grid.opened(strokes, wider := thickness + 1 + thickness // 8, wider).bit_count() > quarter:
        thickness = wider
    if thickness < max(3, side / 220):
        return Ink(bits, 0, 0)
    brush = max(2 if thickness < 6 else 3, round(0.28 * thickness))
    if not grid.opened(patches, side // 6, side // 6):  # a chimney or a buttress, and no room
        strokes = bits
    return Ink(strokes, grid.opened(strokes, brush, brush), thickness)


def _walls_in(grid: Grid, ink: Ink, side: int) -> tuple[int, int]:
    """The thick strokes with the lighter partitions that meet them, and such partitions as stand apart.

    A letter stands alone, and is neither a solid block nor as heavy as a wall.
    """
    stout = max(2, round(0.7 * ink.thickness))
    heavy = grid.touching(ink.bits, grid.opened(ink.bits, stout, 2 * stout) | grid.opened(ink.bits, 2 * stout, stout))
    blots = [b for b in grid.blots(ink.bits) if b.span > side / 14 or _is_block(b, 0.8 * ink.thickness)]
    posts = _posts(grid, ink, stout, [blot for blot in blots if blot.span > side / 14])
    posts += _hollow_pillars(grid, grid.blots(ink.bits), ink.thickness, side)
    drawn = grid.joined(blots + posts + [blot for blot in grid.blots(heavy) if blot.span > side / 30])
    pieces = grid.blots(ink.thick & drawn)
    if sum(blot.span for blot in pieces if blot.span > side / 14) < 0.7 * side:
        return 0, 0
    thick = grid.joined(
        posts
        + [
            blot
            for blot in pieces
            if blot.span > side / 30 or _is_block(blot, 0.6 * ink.thickness) or _is_block(blot, ink.thickness, 0.6)
        ]
    )
    brush, long = max(2, round(side / 280)), max(6, side // 40)
    drawn |= grid.swollen(drawn) & ink.halo if brush == 2 and ink.thickness < 7 else 0
    light = grid.opened(drawn, long, brush) | grid.opened(drawn, brush, long)
    light |= grid.slanted(drawn, round(0.7 * long), max(2, round(0.7 * brush)))
    walls = grid.touching(grid.closed(light | thick, 2 * brush, 2 * brush), thick) & (light | thick)
    return walls, grid.joined([blot for blot in grid.blots(light & ~walls) if blot.span > side / 20])


def _posts(grid: Grid, ink: Ink, stout: int, walls: list[Blot]) -> list[Blot]:
    """The lumps beyond all longer walls, such as stand between the windows of a bay."""
    corners = [corner for blot in walls for corner in ((blot.left, blot.top), (blot.right, blot.bottom))]
    left, top, right, bottom = bounding_box(corners or [(0, 0)])
    lumps = grid.blots(grid.touching(ink.thick, grid.opened(ink.bits, stout, stout)))
    beyond = (b for b in lumps if b.left <= left or b.top <= top or b.right >= right or b.bottom >= bottom)
    return [blot for blot in beyond if _is_block(blot, stout, 0.55)]


def _hollow_pillars(grid: Grid, blots: list[Blot], thickness: int, side: int) -> list[Blot]:
    """Heavy rings and boxes that stand alone, each in line with another of its size. They come back filled in."""

    def is_ring(blot: Blot) -> bool:
        wide, high = blot.right - blot.left, blot.bottom - blot.top
        heavy = blot.count > 3 * blot.span * max(1.5, 0.2 * thickness)
        plain = 1.3 * high < len(blot.runs) <= 2 * high and abs(wide - high) <= 1 + 0.08 * high
        return max(8, side / 100) < high < side / 18 and heavy and plain and _is_block(grid.filled(blot), 0)

    def is_alone(ring: Blot) -> bool:
        near = ring.span / 2
        return not any(
            max(other.left - ring.right, ring.left - other.right, other.top - ring.bottom, ring.top - other.bottom) < near
            for other in blots
            if other is not ring and ring.span / 3 < other.span < 2 * ring.span
        )

    rings = [ring for ring in [*filter(is_ring, blots)][:200] if is_alone(ring)]
    return [
        grid.filled(ring)
        for ring in rings
        if any(
            abs(other.span - ring.span) + min(abs(other.left - ring.left), abs(other.top - ring.top)) < ring.span / 4
            for other in rings
            if other is not ring
        )
    ]


def _is_block(blot: Blot, least: float, full: float = 0.74) -> bool:
    wide, high = blot.right - blot.left, blot.bottom - blot.top
    return blot.count > full * wide * high and min(wide, high) >= least


def _double_lines(grid: Grid, thick: int, level: int, upright: int, side: int) -> int:
    """Long pairs of thin lines that meet the thick walls: light partitions, and wide windows."""
    widest, least, long = max(4, side // 60), max(4, side // 170), side // 11
    strips, rim = 0, grid.swollen(grid.swollen(thick))
    near = grid.swollen(grid.swollen(rim))
    for lines, way in ((level, 1), (upright, -1)):
        found = grid.opened(grid.closed(lines, *(1, widest)[::way]), *(long, least)[::way])
        alongside = grid.opened(grid.swollen(found) & rim, *(long, 1)[::way])  # a sofa's back, or a headboard
        strips |= grid.joined([blot for blot in grid.blots(found & ~grid.touching(found, alongside)) if blot.span > side / 7 or _ends_at(grid, blot, near)])
    strips &= ~grid.opened(strips, 2 * widest, 2 * widest)  # stairs, tiles and hatching
    return grid.touching(grid.closed(strips | thick, least, least), thick) & grid.swollen(strips) & ~thick


def _ends_at(grid: Grid, strip: Blot, walls: int) -> bool:
    """Whether both of its ends lie at the walls."""
    x, y = (strip.left + strip.right) // 2, (strip.top + strip.bottom) // 2
    level = strip.right - strip.left > strip.bottom - strip.top
    ends = ((strip.left, y), (strip.right - 1, y)) if level else ((x, strip.top), (x, strip.bottom - 1))
    return all(walls >> (y * grid.stride + x) & 1 for x, y in ends)
