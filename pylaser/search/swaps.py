"""Local search for a set cover: the best swap that takes in a missed sample, with weights that grow on misses."""

from collections.abc import Iterable
from dataclasses import dataclass

from pylaser.search.chords import Chord
from pylaser.search.samples import Samples
from pylaser.search.sightlines import fired
from pylaser.search.tallies import Tally, highest, members, plus, tally

_LIGHT, _NEAR = 2, 2  # lasers that a step tries to give up: the least missed, and the nearest to the sample
_RESTING = 3  # steps for which a new laser may be kept from going
_MOST_MISSED = 100  # samples that count in one step


@dataclass(slots=True)
class _Share:
    """The samples that only one laser holds, their weight, and how much of it each laser of the pool holds."""

    samples: int
    weight: int
    offers: Tally | None = None


class Swaps:
    """`chosen` maps the lasers in place to their samples, and `missed` lists the samples that none holds."""

    def __init__(self, samples: Samples, chords: Iterable[Chord], missed: int = 0) -> None:
        """The samples in `missed` are known to lie outside these lasers' planks, if only by less than the rounding."""
        self.samples, self.rng = samples, samples.layout.rng
        self.chosen = {chord: samples.held_by(chord) & ~missed for chord in chords}
        self.missed: list[int] = []
        self.steps = 0
        self._wanted = (1 << len(samples.points)) - 1
        self._usable = (1 << len(samples.pool)) - 1
        self._shares: dict[Chord, _Share] = {}
        self._came_at: dict[Chord, int] = {}
        self._count()

    def step(self) -> Chord | None:
        """Swap one laser for another, and return the new one. If that gains nothing, the missed samples weigh more."""
        rng, self.steps = self.rng, self.steps + 1
        sample = rng.choice(self.missed)
        if not (among := self._holders(sample)):
            return None
        gains, best = self._tally(self.missed), None
        for old in self._to_give_up(sample):
            share = self._shares[old]
            if share.offers is None:
                share.offers = self._tally(members(share.samples))
            value, index = highest(plus(gains, share.offers), among)
            if best is None or value - share.weight > best[0]:
                best = value - share.weight, index, old
        if best is None or not (new := self._take(best[1], sample)):
            return None
        del self.chosen[best[2]]
        if best[0] <= 0:
            for missed in self.missed:
                self.samples.weights[missed] += 1
        self._count()
        return new

    def grow(self) -> None:
        """Add the best laser for a missed sample."""
        sample = self.rng.choice(self.missed)
        if (among := self._holders(sample)) and self._take(highest(self._tally(self.missed), among)[1], sample):
            self._count()

    def shrink(self) -> None:
        """Do without the laser that holds the least weight alone."""
        del self.chosen[min(self.chosen, key=lambda chord: self._shares[chord].weight)]
        self._count()

    def _holders(self, sample: int) -> int:
        """The usable lasers of the pool that hold a sample. If there is none, the sample is given up."""
        if not (among := self.samples.holders(sample) & self._usable):
            self._wanted ^= 1 << sample
            self.missed.remove(sample)
        return among

    def _take(self, index: int, sample: int) -> Chord | None:
        """Put a laser of the pool in place, unless making it legal takes it off the sample."""
        samples, offer = self.samples, self.samples.pool[index]
        boundary = samples.layout.boundary
        chord = boundary.legal(offer) if offer.wall_a >= 0 else fired(boundary, offer.a, offer.b)
        if chord is None or not (held := samples.held_by(chord)) >> sample & 1:
            self._usable ^= 1 << index
            return None
        self.chosen[chord], self._came_at[chord] = held, self.steps
        return chord

    def _to_give_up(self, sample: int) -> list[Chord]:
        random, point = self.rng.random, self.samples.points[sample]
        resting = {chord for chord, step in self._came_at.items() if self.steps - step <= 1 + _RESTING * random()}
        self._came_at = {chord: step for chord, step in self._came_at.items() if self.steps - step <= _RESTING}
        free = [chord for chord in self.chosen if chord not in resting] or list(self.chosen)
        shares = self._shares

        def distance(chord: Chord) -> float:
            along = chord.along(point)
            return max(abs(chord.side(point)), -along, along - chord.length) * (1 + random())

        light = sorted(free, key=lambda chord: shares[chord].weight)[:_LIGHT]
        return list(dict.fromkeys(light + sorted(free, key=distance)[:_NEAR]))

    def _tally(self, places: list[int]) -> Tally:
        holders, weights = self.samples.holders, self.samples.weights
        if len(places) > _MOST_MISSED:
            scale = round(len(places) / _MOST_MISSED)
            return tally([(holders(place), weights[place] * scale) for place in places[::scale]])
        return tally([(holders(place), weights[place]) for place in places])

    def _count(self) -> None:
        once = twice = 0
        for held in self.chosen.values():
            twice |= once & held
            once |= held
        self.missed = members(self._wanted & ~once)
        once ^= twice
        earlier, shares, weight = self._shares, {}, self.samples.weights.__getitem__
        for chord, held in self.chosen.items():
            alone, share = held & once, earlier.get(chord)
            if share is None:
                share = _Share(alone, sum(map(weight, members(alone))))
            elif change := share.samples ^ alone:
                more, less = members(change & alone), members(change & share.samples)
                share = _Share(alone, share.weight + sum(map(weight, more)) - sum(map(weight, less)))
            shares[chord] = share
        self._shares = shares
