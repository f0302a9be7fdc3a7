"""The search's fastest move for area and diameter: add a laser where a cell is too large, and drop the least missed.

Nothing is undone, so every step's work counts. The rising costs of cells that stay too large steer it instead.
"""

import heapq
import math
from collections.abc import Generator, Iterator

from pylaser.model.events import TICK, Tick
from pylaser.search.cells import CellLayout
from pylaser.search.chords import Chord
from pylaser.search.costs import Costs
from pylaser.search.mesh import Face
from pylaser.search.polish import touch_up
from pylaser.search.pool import Pool
from pylaser.search.proposals import propose

_TRIALS, _FRESH = 4, 2  # lasers tried in the mesh for each one added, and new ones that may be among them
_NEAR = 0.35  # of a cell's width
_SLIGHT = 0.25  # an excess of area that polish may mend
_TOUCHES = 2
_EASY = (1.8, 6.0)  # steps for each gain, in an even and an odd seat
_SHORTLIST = 3
_RESTING = 2  # steps for which a laser that has come may not go; twice as many the other way round
_ALSO = 8  # other oversized cells that a new laser gets credit for
_WORTH = 0.2  # what a cell's width of worth counts for, against mending one cell
_STOCK, _RESTOCK = 1.5, 2  # lasers fired for the pool, for each laser in place and for each step


class Relocation:
    """The moves, for one layout at about one limit. `steps` counts the lasers added.

    The searches of a team differ by their `seat` in how soon they polish, since each way leads at some stage.
    """

    def __init__(self, layout: CellLayout, seat: int = 0) -> None:
        self.layout, self.rng, self.length = layout, layout.rng, layout.length
        self.pool = layout.pool = Pool(layout.boundary, layout.length)
        self.costs = Costs(layout, self.pool.squares)
        self.steps = 0
        self._moved_at: dict[Chord, int] = {}
        self._touched = self._gained_at = 0
        self._easy = _EASY[seat % 2]
        self._effort = 0.0  # steps for each recent gain

    def step(self, most: float) -> Generator[Tick, None, int]:
        """Drop a laser if every cell fits, or else make a move. Returns the moves made. The count never rises."""
        if fits := self.layout.fits():
            self._lower()
        else:
            yield from self._stock()
            self._relocate()
        yield TICK
        return 0 if fits else 1

    def _stock(self) -> Iterator[Tick]:
        """Fire more lasers for the pool, if it is small for the work done so far."""
        count = len(self.layout.chords)
        wanted = min(_STOCK * count + _RESTOCK * self.steps, 20 * count + 500)
        if wanted > 1.5 * self.pool.fired:
            yield from self.pool.fill(round(wanted - self.pool.fired) + 20)

    def _relocate(self) -> None:
        """Mend slight excesses by polish. If a cell is still too large, relocate one laser.

        While gains come easily there is no polish, since it is better to trade short lasers for long ones.
        """
        if max(self._effort, (self.steps - self._gained_at) / 2) > self._easy:
            self._touch_up()
        if misfits := self.layout.misfits():
            if self._add(self.rng.choice(misfits), misfits):
                self._drop()
            self.costs.press(self.layout.misfits())

    def _lower(self) -> None:
        self._effort += (self.steps - self._gained_at - self._effort) / 10
        self._gained_at = self.steps
        self._drop()

    def _drop(self) -> None:
        """Remove the laser that is least missed, but not one that has only just come."""
        losses, recent = self.costs.losses(), self.steps - _RESTING * self.rng.random()
        few = heapq.nsmallest(_SHORTLIST + _RESTING, losses, key=losses.__getitem__)
        few = [chord for chord in few if self._moved_at.get(chord, -math.inf) < recent][:_SHORTLIST] or few
        for chord in few:
            losses[chord] = self.costs.exact_loss(chord)
        if few:
            chord = min(few, key=losses.__getitem__)
            self.layout.edit([chord], ())
            self.pool.put(chord)
            self._note(chord)

    def _touch_up(self) -> None:
        """Polish round the cells that have newly come to be slightly too large."""
        layout = self.layout
        slight = layout.limit * (1 + (_SLIGHT if layout.by_area else _SLIGHT / 2))
        for _ in range(_TOUCHES):
            faces = [face for face in layout.misfits() if face.born > self._touched and face.size < slight]
            self._touched = layout.edits
            if not (faces and touch_up(layout, faces[-12:])):
                break
        self._touched = layout.edits

    def _add(self, face: Face, misfits: list[Face]) -> bool:
        """Add the best of a few lasers through the cell. False if none was found."""
        self.steps += 1
        best, most = None, -math.inf
        for chord in self._options(face, misfits):
            gain, worth = self.costs.gain(chord, face)
            self.pool.put(chord, worth)
            if gain > most:
                best, most = chord, gain
        if best:
            self.layout.edit((), [best])
            self._note(best)
        return best is not None

    def _options(self, face: Face, misfits: list[Face]) -> list[Chord]:
        """The lasers near the cell that look best for it, for other oversized cells, and by their worth."""
        layout, pool, rng, recent = self.layout, self.pool, self.rng, self.steps - 2 * _RESTING
        scores = {
            chord: _WORTH * pool.worth[chord] * (1 + 0.3 * rng.random())
            for _ in range(3)
            for chord in pool.near(layout.spot(face), _NEAR * layout.length)
            if chord not in layout.chords and self._moved_at.get(chord, recent) <= recent
        }
        offers = heapq.nlargest(40, scores, key=scores.__getitem__)
        for _ in range(max(_FRESH, _TRIALS + 1 - len(offers))):
            if chord := propose(layout.boundary, layout.spot(face), layout.length):
                scores[chord] = _WORTH * chord.length / layout.length
                offers.append(chord)
        others = [other for other in misfits if other is not face]
        for other in (face, *rng.sample(others, min(len(others), _ALSO))):
            weight = self.costs.weight(other) * (2 if other is face else 1)
            for chord, share in layout.reliefs(other, offers):
                scores[chord] += weight * share
        return heapq.nlargest(_TRIALS, offers, key=scores.__getitem__)

    def _note(self, chord: Chord) -> None:
        if len(self._moved_at) > 100:
            self._moved_at = {c: step for c, step in self._moved_at.items() if step > self.steps - 2 * _RESTING}
        self._moved_at[chord] = self.steps
