"""What each laser is worth to the cells beside it, kept up to date at the cost of the cells that change.

A cell costs a little for being nearly full, which rewards slack everywhere, and much for being too large. That much
grows wherever cells stay too large, so the search cannot circle round one hard place.
"""

import math
from collections import defaultdict

from pylaser.geometry.tolerance import SIZE_SLACK
from pylaser.search.cells import CellLayout
from pylaser.search.chords import Chord
from pylaser.search.mesh import Face
from pylaser.search.pool import ROW, Squares

_SOFT_BY_AREA, _SOFT_BY_DIAMETER = 1.0, 0.45  # the cost of a cell that is just full
_STEP, _KNEE, _SLOPE = 0.1, 0.15, 0.5  # an excess costs a step at once, then nearly 1 past the knee, then ever more
_PRESS = 12  # a step adds this over the lasers' count to a place's weight, within these limits:
_LEAST_PRESS, _MOST_PRESS = 0.12, 0.3  # for diameter, always the most
_SETTLES_AT = 60  # the weight of a place that is pressed at every step
_USUAL_GAIN = 0.3  # of a full cell's cost, for each cell's width of a new laser
_FULL = 1 + SIZE_SLACK / 2


class Costs:
    """Costs are on a scale where a cell that is clearly too large costs about 1."""

    def __init__(self, layout: CellLayout, squares: Squares) -> None:
        self.layout, self.squares = layout, squares
        self._losses: dict[Chord, float] = {}
        self._seen, self._limit = -1, layout.limit
        self._pressure: dict[int, float] = defaultdict(float)
        self._scale = 1.0
        self._soft = _SOFT_BY_AREA if layout.by_area else _SOFT_BY_DIAMETER

    def cost(self, size: float, area: float, weight: float) -> float:
        """The cost of a cell."""
        layout = self.layout
        fill, soft = size / layout.limit, self._soft * area / layout.length**2
        if fill <= _FULL:
            return soft * fill ** (2 if layout.by_area else 4)
        excess = fill - 1 if layout.by_area else 2 * (fill - 1)
        return soft * (1 + math.log1p(excess)) + weight * (_STEP + excess / (excess + _KNEE) + _SLOPE * excess)

    def weight(self, face: Face) -> float:
        """How much it matters that a cell in this place is too large."""
        return 1 + self._pressure[self._square(face)] * self._scale

    def press(self, faces: list[Face]) -> None:
        """Let these places weigh more, and all others a little less. Among many lasers both go slowly."""
        least = _LEAST_PRESS if self.layout.by_area else _MOST_PRESS
        press = min(max(_PRESS / (len(self.layout.chords) + 1), least), _MOST_PRESS)
        self._scale *= 1 - press / _SETTLES_AT
        if self._scale < 1e-9:
            self._pressure = defaultdict(float, {key: value * self._scale for key, value in self._pressure.items()})
            self._scale = 1.0
        pressure, amount = self._pressure, press / self._scale
        for face in faces:
            square = self._square(face)
            pressure[square] += amount
            for step in (1, -1, ROW, -ROW):
                pressure[square + step] += amount / 2

    def gain(self, chord: Chord, target: Face) -> tuple[float, float]:
        """How much the laser would save, and its worth: the part of that which is slack, about as a length in cells.

        A laser that misses the target saves minus infinity.
        """
        cut = self.layout.trial(chord)
        if cut is None:
            return -math.inf, 0.0
        cost, limit = self.cost, self.layout.limit * _FULL
        hard = soft = 0.0
        heaviest = 1.0
        for face in cut[0]:
            soft += (plain := cost(face.size, face.area, 0.0))
            if face.size > limit:
                heaviest = max(heaviest, weight := self.weight(face))
                hard += cost(face.size, face.area, weight) - plain
        for face in cut[1]:
            soft -= (plain := cost(face.size, face.area, 0.0))
            if face.size > limit:
                hard -= cost(face.size, face.area, heaviest) - plain
        return hard + soft if target in cut[0] else -math.inf, soft / (_USUAL_GAIN * self._soft)

    def losses(self) -> dict[Chord, float]:
        """For each laser, about what it would cost to remove: the sum over its edges, as if each alone were gone."""
        layout, losses, cost = self.layout, self._losses, self.cost
        seen = self._seen if self._limit == layout.limit else -1
        stale: dict[Chord | None, None] = {}
        for face in reversed(layout.faces):
            if face.born <= seen:
                break
            face.cost = cost(face.size, face.area, self.weight(face) if face.size > layout.limit else 0.0)
            for stop, _ in face.path:
                stale[stop.chord] = None
        chords, first, by_area, limit = layout.chords, layout.mesh.first, layout.by_area, layout.limit
        for chord in stale:
            if chord is None or chord not in chords:
                continue
            stop, total = first[chord], 0.0
            while True:
                left, right = stop.left, stop.right
                if left.born > seen or right.born > seen:
                    if left is right:
                        stop.loss = 0.0
                    else:
                        area = left.area + right.area
                        size = area if by_area else layout.joint_diameter(left, right)
                        weight = (self.weight(left) + self.weight(right)) / 2 if size > limit else 0.0
                        stop.loss = cost(size, area, weight) - left.cost - right.cost
                total += stop.loss
                stop = stop.next
                if stop.mate.chord is None:
                    break
            losses[chord] = total
        for chord in losses.keys() - chords.keys():
            del losses[chord]
        self._seen, self._limit = layout.edits, layout.limit
        return losses

    def exact_loss(self, chord: Chord) -> float:
        """What it would cost to remove the laser, with all the cells that it would join."""
        total = 0.0
        for group in self.layout.merges(chord):
            size = self.layout.merged_size(group)
            weight = sum(map(self.weight, group)) / len(group) if size > self.layout.limit else 0.0
            total += self.cost(size, sum([face.area for face in group]), weight)
            total -= sum([self.cost(face.size, face.area, weight) for face in group])
        return total

    def _square(self, face: Face) -> int:
        if not face.square:
            x = y = 0.0
            for stop, _ in face.path:
                x += stop.point[0]
                y += stop.point[1]
            face.square = self.squares.at(x / len(face.path), y / len(face.path))
        return face.square
