"""Which of a picture's greys are ink. Sizes are shares of `side`, the longer side of what is drawn, in pixels."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from pylaser.formats.floor import areas
from pylaser.formats.floor.bitmap import Blot, Grid
from pylaser.formats.floor.words import without_words
from pylaser.formats.read.layers import Steps
from pylaser.geometry.primitives import bounding_box


class Ink(NamedTuple):
    """The pixels darker than some grey, the strokes among them that are as thick as walls, and that thickness."""

    bits: int
    thick: int
    thickness: int
    halo: int = 0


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


def best_ink(grid: Grid, grey: bytes, greys: Counter[int]) -> Steps[tuple[Ink, int, int]]:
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


def silhouette(grid: Grid, grey: bytes, greys: Counter[int]) -> int:
    """The floor of a picture in two tones with no lines: a broad shape on a ground that lies along the edge."""
    middle, side = _split(greys, 255), max(grid.width, grid.height)
    if sum(number for value, number in greys.items() if 60 < value < 195) > 0.03 * greys.total():
        return 0
    edge = grey[: grid.width] + grey[-grid.width :] + grey[:: grid.width] + grey[grid.width - 1 :: grid.width]
    tones = grid.where(grey, middle.__ge__), grid.where(grey, middle.__lt__)
    shape, ground = tones if sum(value > middle for value in edge) > 0.3 * len(edge) else tones[::-1]
    broad = [_patches(grid, bits, side).bit_count() / max(bits.bit_count(), 1) for bits in (shape, ground)]
    return shape if broad[0] > 0.9 and broad[1] > 0.4 else 0
