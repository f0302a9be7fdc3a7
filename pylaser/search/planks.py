"""Tests one point against many planks at once, or one plank against many points, on Python's long integers.

Each of the many fills a 32-bit field with a fixed-point number, whose top bit is set where it is not negative. An
answer has a bit for each, in their order. It is good to about 1/10,000 of the plan's extent, so only fit to suggest
placements.
"""

import struct
from collections.abc import Iterable, Sequence

from pylaser.geometry.plan import Plan
from pylaser.geometry.primitives import Point
from pylaser.search.chords import Chord

_UNIT = 2**15
_MARGIN = 5 * _UNIT // 4  # more than all rounding
_DIGITS = [bytes(b"01"[value >> bit & 1] for value in range(256)) for bit in range(8)]

Plank = tuple[int, int, int, int, int, int]
"""A direction, and how far the plan's centre is within each of the four sides."""


class Scale:
    """Turns the points of a plan, and its planks of one radius, into whole numbers."""

    def __init__(self, plan: Plan, radius: float) -> None:
        x0, y0, x1, y1 = plan.bounds
        self._centre, self._scale, self._radius = ((x0 + x1) / 2, (y0 + y1) / 2), _UNIT / plan.extent, radius

    def point(self, p: Point) -> tuple[int, int]:
        """A point's offset from the centre."""
        return round((p[0] - self._centre[0]) * self._scale), round((p[1] - self._centre[1]) * self._scale)

    def slope(self, x: float, y: float, zero: float) -> tuple[float, float, float]:
        """The function x · px + y · py − zero of a point p, as two factors and a constant for its whole numbers."""
        return x / self._scale, y / self._scale, x * self._centre[0] + y * self._centre[1] - zero

    def plank(self, chord: Chord) -> Plank:
        """A laser's plank."""
        fine, side, along = self._scale * _UNIT, chord.side(self._centre), chord.along(self._centre)
        return (
            round(chord.dx * _UNIT),
            round(chord.dy * _UNIT),
            round((self._radius + side) * fine),
            round((self._radius - side) * fine),
            round(along * fine),
            round((chord.length - along) * fine),
        )


class Planks:
    """Many planks."""

    def __init__(self, planks: Sequence[Plank]) -> None:
        self.count, zero = len(planks), _packed([0] * len(planks))
        dx, dy, *sides = [_packed(values) for values in zip(*planks, strict=True)] or [0] * 6
        self._dx, self._dy, margin = dx - zero, dy - zero, (zero >> 31) * _MARGIN
        self._sides = [side - margin for side in sides]

    def holding(self, point: tuple[int, int]) -> int:
        """Those that surely hold the point."""
        (x, y), (right, left, start, end) = point, self._sides
        side, along = self._dx * y - self._dy * x, self._dx * x + self._dy * y
        return _top_bits((right + side) & (left - side) & (start + along) & (end - along), self.count)


class Points:
    """Many points."""

    def __init__(self, points: Sequence[tuple[int, int]]) -> None:
        self.count, self._zero = len(points), _packed([0] * len(points))
        self._x, self._y = (_packed(point[axis] for point in points) - self._zero for axis in (0, 1))

    def within(self, plank: Plank) -> int:
        """Those that the plank may hold."""
        (dx, dy, *sides), zero, ones = plank, self._zero, self._zero >> 31
        right, left, start, end = (side + _MARGIN for side in sides)
        side, along = self._y * dx - self._x * dy + ones * right, self._x * dx + self._y * dy + ones * start
        beside = (zero + side) & (ones * (2**31 + right + left) - side)
        return _top_bits(beside & (zero + along) & (ones * (2**31 + start + end) - along), self.count)

    def strips(self, slope: tuple[float, float, float], count: int) -> list[int]:
        """Item i holds those at which a linear function lies between i and i + 1. It must stay within 0 and `count`."""
        digits = count.bit_length()
        x, y, constant = (round(value * 2 ** (32 - digits)) for value in slope)
        fields = (self._x * x + self._y * y + (self._zero >> 31) * constant).to_bytes(4 * self.count, "big")
        strips = [everything := (1 << self.count) - 1]
        for digit in range(digits):  # each halves the strips
            upper = _gathered(fields[digit // 8 :: 4], 7 - digit % 8)
            lower = everything ^ upper
            strips = [half for strip in strips for half in (strip & lower, strip & upper)]
        return strips[:count]


class Table:
    """Sets of whole numbers below `count`, kept so that it is quick to ask which of them hold a number."""

    def __init__(self, sets: Sequence[int], count: int) -> None:
        self.count, self._width = count, (count + 7) // 8
        self._bytes = b"".join(bits.to_bytes(self._width, "little") for bits in reversed(sets))

    def holding(self, number: int) -> int:
        """Those that hold the number."""
        return _gathered(self._bytes[number // 8 :: self._width], number % 8)


def _packed(values: Iterable[int]) -> int:
    fields = [value + 2**31 for value in values]
    return int.from_bytes(struct.pack(f"<{len(fields)}I", *fields), "little")


def _top_bits(fields: int, count: int) -> int:
    return _gathered(fields.to_bytes(4 * count, "big")[::4], 7)


def _gathered(values: bytes, bit: int) -> int:
    """The number whose binary digits are this bit of each byte."""
    return int(values.translate(_DIGITS[bit]) or b"0", 2)
