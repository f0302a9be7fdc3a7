"""AGPLIB's `.pol`: a count and so many "x y" in fractions, then perhaps a count of holes, each given likewise."""

import re

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_POINTS, too_many
from pylaser.formats.read.layers import Layers
from pylaser.geometry.primitives import Point

_START = re.compile(r"\n[ \t]*+\d{1,9}+\s++[-+]?\d++/\d++\s++[-+]?\d++/\d++\s++[-+]?\d++/\d")
_MOST_WORDS = 3 * MAX_POINTS


def holds_pol(text: str) -> bool:
    """Whether the text has a count and fractions, or is laid out as a `.pol` rather than as a table."""
    if _start(text) is not None:
        return True
    first = text.lstrip().partition("\n")[0].split(None, _MOST_WORDS)
    if not re.fullmatch(r"\s*+\d{1,9}\s[-+.\deE\s]++", text) or 1 < len(first) < 7:
        return False
    try:
        return len(parse(text).polygons) == 1 and len(first) % 2 == 1
    except InputError:
        return False


def parse(text: str) -> Layers:
    """The polygon. A title before it, and a known solution after it, are passed over."""
    words = text[_start(text) or 0 :].split(None, _MOST_WORDS)
    outer, position = _ring(words, 0, "The outline")
    rings = [outer]
    if position < len(words) and not words[position][0].isalpha() and words[position][0] != "#":
        holes, position = _count(words[position], "holes"), position + 1
        for number in range(1, holes + 1):
            hole, position = _ring(words, position, f"Hole {number}")
            rings.append(hole)
        if position < len(words) and not words[position][0].isalpha() and words[position][0] != "#":
            raise InputError(f"The .pol file goes on after its last ring, at '{label(words[position], 30)}'.")
    layers = Layers("AGPLIB")
    layers.add_polygon(rings)
    return layers


def _start(text: str) -> int | None:
    return found.start() if "/" in text and (found := _START.search(f"\n{text}")) else None


def _ring(words: list[str], position: int, name: str) -> tuple[list[Point], int]:
    if position >= len(words):
        raise InputError(f"The .pol file is cut off before {name.lower()}.")
    vertices = _count(words[position], "vertices")
    end = position + 1 + 2 * vertices
    if len(words) > _MOST_WORDS and end > 2 * MAX_POINTS:
        raise too_many(MAX_POINTS, "points")
    if end > len(words):
        raise InputError(
            f"{name} should have {vertices:,} vertices, and has only {(len(words) - position - 1) // 2:,}."
        )
    numbers = [_fraction(word) for word in words[position + 1 : end]]
    return list(zip(numbers[::2], numbers[1::2], strict=True)), end


def _count(word: str, things: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", word):
        raise InputError(f"The .pol file has '{label(word, 30)}' in place of the number of {things}. Check its counts.")
    return int(word)


def _fraction(word: str) -> float:
    above, slash, below = word.partition("/")
    try:
        return int(above) / int(below) if slash else float(above)
    except (ValueError, ArithmeticError):
        raise InputError(f"'{label(word, 30)}' in the .pol file is not a number or a fraction.") from None
