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
_TOP_BIT = bytes(b"01"[value >> 7] for value in range(256))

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


def _packed(values: Iterable[int]) -> int:
    fields = [value + 2**31 for value in values]
    return int.from_bytes(struct.pack(f"<{len(fields)}I", *fields), "little")


def _top_bits(fields: int, count: int) -> int:
    return int(fields.to_bytes(4 * count, "big")[::4].translate(_TOP_BIT), 2) if count else 0
