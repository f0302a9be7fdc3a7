"""Which of a picture's strokes are walls and pillars. Sizes are shares of `side`, as in `tones`."""

from pylaser.formats.floor.bitmap import Blot, Grid
from pylaser.formats.floor.tones import Ink
from pylaser.geometry.primitives import bounding_box


def walls_in(grid: Grid, ink: Ink, side: int) -> tuple[int, int]:
    """The thick strokes with the lighter partitions that meet them, and such partitions as stand apart.

    A letter stands alone, and is neither a solid block nor as heavy as a wall.
    """
    stout = max(2, round(0.7 * ink.thickness))
    heavy = grid.touching(ink.bits, grid.opened(ink.bits, stout, 2 * stout) | grid.opened(ink.bits, 2 * stout, stout))
    every = grid.blots(ink.bits)
    blots = [b for b in every if b.span > side / 14 or _is_block(b, 0.8 * ink.thickness)]
    posts = _posts(grid, ink, stout, [blot for blot in blots if blot.span > side / 14])
    posts += _hollow_pillars(grid, every, ink.thickness, side)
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
    bars = grid.opened(ink.bits & ~drawn, long, brush + 1) | grid.opened(ink.bits & ~drawn, brush + 1, long)
    drawn |= grid.touching(bars, grid.swollen(grid.swollen(grid.swollen(drawn))))  # parted from a wall by a hairline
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
        heavy = blot.count > 2.5 * blot.span * max(1.8, 0.18 * thickness)
        plain = 1.3 * high < len(blot.runs) <= 2 * high and abs(wide - high) <= 1 + 0.08 * high
        return max(8, side / 100) < high < side / 18 and heavy and plain and _is_block(grid.filled(blot), 0)

    def is_alone(ring: Blot) -> bool:
        alike = (b for b in blots if b is not ring and ring.span / 3 < b.span < 2 * ring.span)
        gaps = (max(b.left - ring.right, ring.left - b.right, b.top - ring.bottom, ring.top - b.bottom) for b in alike)
        return min(gaps, default=ring.span) >= ring.span / 2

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


def double_lines(grid: Grid, thick: int, level: int, upright: int, side: int) -> int:
    """Long pairs of thin lines that meet the thick walls: light partitions, and wide windows.

    A short pair must meet them at both ends, since the edge of a cooker or a wardrobe looks the same.
    """
    widest, least, long = max(4, side // 60), max(4, side // 170), side // 11
    strips, rim = 0, grid.swollen(grid.swollen(thick))
    near = grid.swollen(grid.swollen(rim))
    for lines, way in ((level, 1), (upright, -1)):
        found = grid.opened(grid.closed(lines, *(1, widest)[::way]), *(long, least)[::way])
        alongside = grid.opened(grid.swollen(found) & rim, *(long, 1)[::way])  # a sofa's back, or a headboard
        apart = grid.blots(found & ~grid.touching(found, alongside))
        strips |= grid.joined([blot for blot in apart if blot.span > side / 7 or _ends_at(grid, blot, near)])
    strips &= ~grid.opened(strips, 2 * widest, 2 * widest)  # stairs, tiles and hatching
    return grid.touching(grid.closed(strips | thick, least, least), thick) & grid.swollen(strips) & ~thick


def _ends_at(grid: Grid, strip: Blot, walls: int) -> bool:
    """Whether both of its ends lie at the walls."""
    x, y = (strip.left + strip.right) // 2, (strip.top + strip.bottom) // 2
    level = strip.right - strip.left > strip.bottom - strip.top
    ends = ((strip.left, y), (strip.right - 1, y)) if level else ((x, strip.top), (x, strip.bottom - 1))
    return all(walls >> (y * grid.stride + x) & 1 for x, y in ends)
