"""Words in a picture that touch its lines. The letters that stand free show how tall they are."""

from statistics import median

from pylaser.formats.floor.bitmap import Blot, Grid

_LOWEST = 5  # pixels
_FEWEST = 12  # letters


def without_words(grid: Grid, lines: int, loose: list[Blot], side: int) -> int:
    """The `lines` less what is as low as the letters among the `loose` blots, and is crinkled or goes on from one."""
    letters = [blot for blot in loose if _LOWEST <= _height(blot) < side / 25 and _is_crinkled(blot)]
    if len(letters) < _FEWEST:
        return lines
    high = round(median(map(_height, letters)))
    lines = grid.joined([blot for blot in grid.blots(lines) if not _is_word(blot, high)])
    straight = grid.opened(lines, 2 * high, 1) | grid.opened(lines, 1, 2 * high)
    low = [blot for blot in grid.blots(lines & ~straight) if _height(blot) < 1.7 * high and not _is_box(blot)]
    words = grid.joined(letters + [blot for blot in low if _height(blot) > high / 2 and _is_crinkled(blot)])
    rest = grid.joined(low)
    return lines & ~(rest & grid.touching(grid.closed(rest | words, round(0.7 * high), 1), words))


def _height(blot: Blot) -> int:
    return blot.bottom - blot.top


def _is_crinkled(blot: Blot) -> bool:
    """Whether many of its rows cross it more than once."""
    return len(blot.runs) > 1.3 * _height(blot)


def _is_word(blot: Blot, high: int) -> bool:
    """Whether it is as low as a row of letters, and has more strokes than two lines of a wall have."""
    return _height(blot) < 2 * high and len(blot.runs) > 4 * _height(blot)


def _is_box(blot: Blot) -> bool:
    """Whether it may be a pillar or a piece of wall: broad, and straight above and below, or along one and hollow."""
    wide, high = blot.right - blot.left, _height(blot)
    flat = sum(end - start > 0.9 * wide for start, end in (blot.runs[0], blot.runs[-1]))
    return wide > 0.8 * high and flat > (len(blot.runs) > 2 * high)
