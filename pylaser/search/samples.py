"""Sample points of the core, and which planks hold which: the set cover's table, filled in as it is asked for."""

import math
from collections.abc import Sequence
from random import Random

from pylaser.geometry.primitives import Point, edges, lerp
from pylaser.search.chords import Chord
from pylaser.search.core import Polygon, area
from pylaser.search.planks import Plank, Planks, Points, Scale, Table
from pylaser.search.pockets import PocketLayout

_STEP = 0.7  # radii between samples
_MOST_SPREAD = 20_000
_FOUND_A_LASER, _LEAST_FOUND, _MOST_FOUND = 60, 400, 10_000  # samples from pockets that are kept
_AT_ONCE = 60  # pockets
_RECENT = 200  # samples that are tested apart, so that what is known of the others holds


class Samples:
    """`points` first lie evenly over the core at one limit, and then in the pockets that placements left.

    Each has a weight. `pool` holds the lasers on offer: a stock that seldom changes, then those of this round. A set of
    samples or of the pool's lasers is an integer, with a bit for each.
    """

    def __init__(self, layout: PocketLayout) -> None:
        self.layout, self.limit = layout, layout.limit
        points = _spread_over(layout.bare_pockets(), layout.limit * _STEP, layout.rng)
        self.points = layout.rng.sample(points, min(len(points), _MOST_SPREAD))
        self.weights = [1] * len(self.points)
        self.pool: list[Chord] = []
        self._scale = Scale(layout.boundary.plan, layout.limit)
        self._whole = [self._scale.point(point) for point in self.points]
        self._spread = len(self.points)
        self._settled, self._recent = Points(self._whole), Points(())
        self._stock = self._extra = Planks(())
        self._known = Table((), 0)
        self._planks: dict[Chord, Plank] = {}
        self._columns: dict[Chord, int] = {}  # over the settled samples
        self._stock_rows: dict[int, int] = {}
        self._rows: dict[int, int] = {}

    def set_stock(self, chords: Sequence[Chord], known: Table | None = None) -> None:
        """Offer these lasers from now on. `known` tells, sooner than a test would, which hold the first samples."""
        self._known = known or Table((), 0)
        self.pool, self._stock = list(chords), Planks([self._scale.plank(chord) for chord in chords])
        self._extra, self._stock_rows, self._rows = Planks(()), {}, {}

    def set_extra(self, chords: Sequence[Chord]) -> None:
        """Offer these lasers beside the stock, in place of the last round's."""
        self.pool[self._stock.count :] = chords
        self._planks = {chord: self._planks.get(chord) or self._scale.plank(chord) for chord in chords}
        self._extra, self._rows = Planks([self._planks[chord] for chord in chords]), {}
        if len(self._columns) > 2 * len(self.layout.chords) + 300:
            self._columns = {chord: bits for chord, bits in self._columns.items() if chord in self.layout.chords}

    def holders(self, sample: int) -> int:
        """The lasers of the pool whose planks hold a sample."""
        if (row := self._rows.get(sample)) is None:
            point = self._whole[sample]
            if (row := self._stock_rows.get(sample)) is None:
                row = self._known.holding(sample) if sample < self._known.count else self._stock.holding(point)
                self._stock_rows[sample] = row
            row = self._rows[sample] = row | self._extra.holding(point) << self._stock.count
        return row

    def held_by(self, chord: Chord) -> int:
        """The samples in the plank of any laser."""
        plank = self._planks.get(chord) or self._scale.plank(chord)
        if (column := self._columns.get(chord)) is None:
            column = self._columns[chord] = self._settled.within(plank)
        return column | self._recent.within(plank) << self._settled.count

    def learn(self) -> int:
        """Take a new sample from each of the largest pockets that the layout has now. Returns those samples."""
        layout, rng = self.layout, self.layout.rng
        if len(self.points) > self._spread + min(max(_FOUND_A_LASER * len(layout.chords), _LEAST_FOUND), _MOST_FOUND):
            self._forget()
        first, pockets = len(self.points), [pocket for piece in layout.over for pocket in piece.pockets]
        for pocket in sorted(pockets, key=area)[-max(_AT_ONCE, 2 * len(layout.chords)) :]:
            a, b = rng.sample(pocket, 2)
            self.points.append(lerp(a[:2], b[:2], rng.random() ** 2))
            self._whole.append(self._scale.point(self.points[-1]))
            self.weights.append(1)
        if len(self.points) > self._settled.count + max(_RECENT, self._settled.count // 8):
            self._settled, self._columns = Points(self._whole), {}
        self._recent = Points(self._whole[self._settled.count :])
        return (1 << len(self.points)) - (1 << first)

    def _forget(self) -> None:
        """Drop the lighter and older half of the samples from pockets."""
        count, weights = len(self.points), self.weights
        found = sorted(range(self._spread, count), key=lambda i: weights[i] + 3 * i / count)
        kept = [*range(self._spread), *sorted(found[len(found) // 2 :])]
        self.points, self._whole = [self.points[i] for i in kept], [self._whole[i] for i in kept]
        self.weights = [weights[i] for i in kept]
        self._stock_rows = {new: self._stock_rows[old] for new, old in enumerate(kept) if old in self._stock_rows}
        self._settled, self._columns, self._rows = Points(self._whole), {}, {}


def _spread_over(pockets: list[Polygon], step: float, rng: Random) -> list[Point]:
    """About one point for each square of a grid. Corners of pockets go first, and may lie twice as close."""
    corners, inner = [], []
    step = max(step, math.sqrt(sum(map(area, pockets)) / _MOST_SPREAD))
    for pocket in pockets:
        ring = [vertex[:2] for vertex in pocket]
        sides = list(edges(ring))
        corners += ring
        inner += [lerp(a, b, rng.random()) for a, b in sides for _ in range(round(math.dist(a, b) / step))]
        for a, b in rng.choices(sides, k=round(3 * area(pocket) / step**2)):
            inner.append(lerp(lerp(a, b, rng.random()), rng.choice(ring), rng.random()))
    kept = {(x // step, y // step): (x, y) for x, y in inner}
    taken = {(2 * x // step, 2 * y // step): (x, y) for x, y in corners}
    for x, y in taken.values():
        kept.pop((x // step, y // step), None)
    return [*taken.values(), *kept.values()]
