"""A black and white picture as one integer, a bit for each pixel, so that one shift moves a whole image."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from pylaser.common.errors import InputError
from pylaser.formats.floor.areas import Area
from pylaser.geometry.primitives import Point

MARGIN = 130
"""Blank pixels after each row. No brush is wider, so nothing spills from one row into the next."""

MAX_RUNS = 400_000


class Blot(NamedTuple):
    """Pixels that touch, as runs of bit positions, with their number and the box round them."""

    runs: list[tuple[int, int]]
    count: int  # type: ignore[assignment]
    left: int
    top: int
    right: int
    bottom: int

    @property
    def span(self) -> int:
        """The longer side of the box."""
        return max(self.right - self.left, self.bottom - self.top)


class Grid:
    """The operations on pictures of one size. Bit `y * stride + x` is the pixel x of row y, counted from the top."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height, self.stride = width, height, width + MARGIN

    def where(self, grey: bytes, wanted: Callable[[int], bool]) -> int:
        """The pixels whose grey is wanted."""
        digits = grey.translate(bytes(b"01"[wanted(value)] for value in range(256)))
        rows = (digits[y * self.width : (y + 1) * self.width] for y in range(self.height))
        return int((b"0" * MARGIN).join(rows)[::-1], 2)

    def opened(self, bits: int, across: int, down: int) -> int:
        """What a brush of this size can paint without leaving the pixels."""
        return self._spread(self._shrink(bits, across, down), across, down)

    def closed(self, bits: int, across: int, down: int) -> int:
        """The pixels, and every gap that such a brush does not fit in."""
        return self._shrink(self._spread(bits, across, down), across, down)

    def slanted(self, bits: int, long: int, wide: int) -> int:
        """What a brush that is turned by 45° either way can paint. Its sides are counted in steps along a diagonal."""
        found = 0
        for along, across in ((self.stride + 1, self.stride - 1), (self.stride - 1, self.stride + 1)):
            shifts = [*_doubling(min(long, MARGIN // 2), along), *_doubling(wide, across), self.stride]
            core = bits
            for shift in shifts:
                core &= core >> shift
            for shift in shifts:
                core |= core << shift
            found |= core
        return found

    def swollen(self, bits: int) -> int:
        """The pixels and their neighbours."""
        return self._spread(bits, 3, 3) >> (self.stride + 1)

    def doubled(self, bits: int) -> int:
        """The pixels with those to their right and below, so that a line of one pixel keeps a width when traced."""
        return self._spread(bits, 2, 2)

    def _shifts(self, across: int, down: int) -> list[int]:
        return [*_doubling(min(across, MARGIN - 2), 1), *_doubling(down, self.stride)]

    def _shrink(self, bits: int, across: int, down: int) -> int:
        for shift in self._shifts(across, down):
            bits &= bits >> shift
        return bits

    def _spread(self, bits: int, across: int, down: int) -> int:
        for shift in self._shifts(across, down):
            bits |= bits << shift
        return bits

    def blots(self, bits: int) -> list[Blot]:
        """The groups of pixels that touch along a side or at a corner."""
        if (bits & ~(bits << 1)).bit_count() > MAX_RUNS:
            raise InputError(
                "The picture is too busy to be a floor plan. Crop it to the plan, or trace it in the page."
            )
        runs = [match.span() for match in re.finditer("1+", _digits(bits))]
        parents = list(range(len(runs)))

        def root(index: int) -> int:
            while (parent := parents[index]) != index:
                parents[index] = index = parents[parent]
            return index

        first = 0
        for index, (start, end) in enumerate(runs):
            while runs[first][1] < start - self.stride:
                first += 1
            above = first
            while runs[above][0] <= end - self.stride:
                parents[root(index)] = root(above)
                above += 1
        members: dict[int, list[tuple[int, int]]] = {}
        for index, run in enumerate(runs):
            members.setdefault(root(index), []).append(run)
        return [self._blot(found) for found in members.values()]

    def _blot(self, runs: list[tuple[int, int]]) -> Blot:
        left, right = min(start % self.stride for start, _ in runs), max(end % self.stride for _, end in runs)
        count = sum(end - start for start, end in runs)
        return Blot(runs, count, left, runs[0][0] // self.stride, right, runs[-1][0] // self.stride + 1)

    def filled(self, blot: Blot) -> Blot:
        """The blot with each of its rows filled from end to end."""
        rows = (list(row) for _, row in groupby(blot.runs, key=lambda run: run[0] // self.stride))
        return self._blot([(row[0][0], row[-1][1]) for row in rows])

    def joined(self, blots: list[Blot]) -> int:
        """The pixels of these blots."""
        digits = bytearray(b"0" * (max((blot.runs[-1][1] for blot in blots), default=0) + 1))
        for blot in blots:
            for start, end in blot.runs:
                digits[start:end] = b"1" * (end - start)
        return int(digits[::-1], 2)

    def touching(self, bits: int, seeds: int) -> int:
        """The blots that hold one of the seeds."""
        digits = _digits(seeds)
        return self.joined([b for b in self.blots(bits) if any(digits.find("1", *run) >= 0 for run in b.runs)])

    def traced(self, bits: int) -> Area:
        """The pixels as polygons, with x to the right and y down from the picture's top left corner."""
        stride = self.stride
        while True:  # where two pixels meet only at a corner, outlines would cross
            right, below, across = bits >> 1, bits >> stride, bits >> (stride + 1)
            if not (saddles := ~(bits ^ across) & ~(right ^ below) & (bits ^ right)):
                break
            bits |= saddles | saddles << 1
        blots = self.blots(bits)
        owners = sorted((start, end, number) for number, blot in enumerate(blots) for start, end in blot.runs)
        starts = [start for start, _, _ in owners]
        odd = bits ^ bits << 1
        corners = [match.start() for match in re.finditer("1", _digits(odd ^ odd << stride))]
        beside, upright = _partners(corners), _partners(sorted(corners, key=lambda corner: corner % stride))
        polygons: Area = [[] for _ in blots]
        for corner in corners:  # a blot's outline starts before any of its holes, and a hole just after its pixels
            ring: list[Point] = []
            at = corner
            while at in beside:
                other = beside.pop(at)
                del beside[other]
                ring += [(at % stride, at // stride), (other % stride, other // stride)]
                at = upright[other]
            if ring:
                polygons[owners[bisect_right(starts, corner) - 1][2]].append(ring)
        return polygons


def _doubling(side: int, step: int) -> Iterator[int]:
    """The shifts that stretch a pixel into a line of `side` pixels, each `step` bits from the last."""
    done = 1
    while done < side:
        yield min(done, side - done) * step
        done *= 2


def _digits(bits: int) -> str:
    return format(bits, "b")[::-1]


def _partners(corners: list[int]) -> dict[int, int]:
    """Along a line of the grid, an outline joins the first corner to the second, the third to the fourth."""
    firsts, seconds = corners[::2], corners[1::2]
    return dict(zip(firsts + seconds, seconds + firsts, strict=True))
