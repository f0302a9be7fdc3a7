"""The search's fastest move for inradius: swaps in a set cover of sample centres by planks.

Each round starts from the layout's lasers and ends in it. The samples take in the pockets that each round leaves, so a
cover of the samples comes ever nearer to a cover of the core, and the polish closes the rest.
"""

import math
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from itertools import count

from pylaser.geometry.primitives import Point
from pylaser.model.events import TICK, Tick
from pylaser.search.chords import Chord
from pylaser.search.moves import worst_by_chance
from pylaser.search.pockets import PocketLayout
from pylaser.search.polish import polish
from pylaser.search.proposals import propose
from pylaser.search.samples import Samples
from pylaser.search.sightlines import Sightlines
from pylaser.search.swaps import Swaps

_SWEEPS = {0: 10, 60: 24, 350: 64, 4000: 192}  # by the swaps made so far
_MOST_STOCK, _MOST_RANKING = 3500, 5000  # lasers, and the samples that rank them
_MENDED = 1.4  # about the factor by which a greedy cover grows until every cell fits
_WALK, _LEAST_WALK, _STEPS_A_TICK = 100, 10, 8  # swaps
_EASY = 6  # swaps that mend a drop so soon that another follows
_MENDING = 16  # swaps, after which a laser is added if there is room for one
_STRIDE = 8  # a round drops at most one in so many lasers
_VARIED, _VARIATIONS, _SPREAD = 60, 8, 0.45  # lasers, the variations of each, and how far these stray in radii
_RENEWED = 200  # swaps, after which all variations are drawn afresh
_FRESH, _USED = 12, 200  # lasers
_SURE = 0.05  # a penalty that is always worth a polish
_BAR_FALLS, _BAR_RISES = 1.6, 1.15  # any other must be below a bar, which follows the latest rounds


class Cover:
    """The moves, for one layout at about one limit. `steps` counts the swaps."""

    def __init__(self, layout: PocketLayout, ways: Sequence[Point]) -> None:
        self.layout, self.rng, self.length = layout, layout.rng, layout.length
        self.samples = Samples(layout)
        self.steps = 0
        self._lines = Sightlines(layout.boundary, self.samples.points[:_MOST_RANKING], layout.limit, ways)
        self._swept = self.samples  # the samples that the sweeps know
        self._stock: list[Chord] = []
        self._variations: dict[Chord, list[Chord]] = {}
        self._used: deque[Chord] = deque(maxlen=_USED)
        self._bar, self._renewed_at = math.inf, 0

    def start(self, rival: float) -> Generator[Tick, None, bool]:
        """Lay a greedy cover that nearly fits. False, with nothing changed, if `rival` lasers are better."""
        yield from self._restock()
        chords = []
        for found in self._lines.greedy():
            if isinstance(found, Tick):
                yield found
            else:
                chords.append(found)
        if len(chords) * _MENDED >= rival:
            return False
        yield from self.layout.go_to((yield from self._walk(Swaps(self.samples, chords), math.inf, 0)))
        polish(self.layout, steps=2)
        swaps = Swaps(self.samples, self.layout.chords, self.samples.learn())
        while swaps.missed:
            swaps.grow()
            yield TICK
        yield from self.layout.go_to(list(swaps.chosen))
        return True

    def step(self, most: float) -> Generator[Tick, None, int]:
        """One round: swap lasers until the samples are covered or for a while, and polish what looks promising.

        If every cell fits, it goes on with fewer lasers. It may add lasers until there are `most`. Returns the
        work done, in moves.
        """
        layout, steps = self.layout, self.steps
        drops = len(layout.chords) // _STRIDE + 1 if layout.fits() else 0
        yield from self._restock()
        missed = self.samples.learn()
        self._offer()
        yield TICK
        yield from layout.go_to((yield from self._walk(Swaps(self.samples, layout.chords, missed), most, drops)))
        if (penalty := layout.penalty()) < max(self._bar, _SURE) or drops:  # polish is dear
            self._bar = penalty / _BAR_FALLS
            self.samples.learn()
            polish(layout, steps=5)
        else:
            self._bar *= _BAR_RISES
        return 2 + (self.steps - steps) // _STEPS_A_TICK

    def _walk(self, swaps: Swaps, most: float, drops: int) -> Generator[Tick, None, list[Chord]]:
        """The state that misses the fewest samples. A laser is dropped only while the last drop was soon mended."""
        best, fewest, covered_at = list(swaps.chosen), math.inf, 0
        for turn in count(1):
            size, waited = len(swaps.chosen), swaps.steps - covered_at
            if size > most or not swaps.missed:
                if size <= most:
                    best, fewest, covered_at = list(swaps.chosen), 0, swaps.steps
                if not size or (size <= most and (drops <= 0 or waited > _EASY)):
                    break
                swaps.shrink()
                drops -= 1
            elif fewest == 0 and waited > _EASY:
                break
            elif size < most and waited > _MENDING:
                swaps.grow()
            elif swaps.steps >= _WALK + covered_at:
                break
            elif new := swaps.step():
                self._used.append(new)
            if 0 < len(swaps.missed) <= fewest and swaps.steps > _LEAST_WALK:
                best, fewest = list(swaps.chosen), len(swaps.missed)
            if turn % _STEPS_A_TICK == 0:
                yield TICK
        self.steps += swaps.steps
        return best

    def _restock(self) -> Iterator[Tick]:
        """Follow a change of the limit, and look in more directions if there are few for the work done so far."""
        layout, lines = self.layout, self._lines
        if stale := self.samples.limit != layout.limit:
            self.samples = Samples(layout)
        wanted = max(sweeps for steps, sweeps in _SWEEPS.items() if steps <= self.steps)
        if more := wanted > lines.sweeps and not (layout.boundary.axis_parallel and lines.sweeps):
            yield from lines.sweep(wanted - lines.sweeps, _MOST_STOCK)
            self._stock = [Chord(line.a, line.b, -1, -1) for line in lines.found]
        if stale or more:
            self.samples.set_stock(self._stock, lines.table() if self.samples is self._swept else None)
            yield TICK

    def _offer(self) -> None:
        """This round's lasers: those in place and lately used, variations of them, and new ones through the pockets."""
        layout, rng, boundary = self.layout, self.rng, self.layout.boundary
        if self.steps > self._renewed_at + _RENEWED:
            self._variations, self._renewed_at = {}, self.steps
        parts = [worst_by_chance(layout) for _ in range(_FRESH if layout.over else 0)]
        fresh = [propose(boundary, layout.spot(part), layout.length) for part in parts]
        varied = list(dict.fromkeys(chord for part in parts for chord in layout.around(part)))
        for chord in varied[:_FRESH]:
            self._variations.pop(chord, None)
        varied += rng.sample(list(layout.chords), min(len(layout.chords), _VARIED))
        kept = {chord: self._variations.get(chord) or self._varied(chord) for chord in dict.fromkeys(varied)}
        self._variations = kept
        extra = [*self._used, *kept, *filter(None, fresh), *(chord for group in kept.values() for chord in group)]
        self.samples.set_extra(list(dict.fromkeys(extra)))

    def _varied(self, chord: Chord) -> list[Chord]:
        """Lasers on nearly the same line. The rules are applied only to one that is chosen."""
        rng, boundary, found = self.rng, self.layout.boundary, []
        for _ in range(_VARIATIONS):
            spread = self.layout.limit * _SPREAD * rng.random()
            at_a = rng.gauss(0, spread)
            found.append(boundary.shifted(chord, at_a, at_a if boundary.axis_parallel else rng.gauss(0, spread)))
        return list(filter(None, found))
