"""The outer loop of the search: where to start, when to drop a laser, and when to give up and try elsewhere."""

import math
from collections.abc import Generator, Iterator, Sequence
from typing import Any, cast

from pylaser.common.limits import MAX_LASERS
from pylaser.geometry.primitives import Laser
from pylaser.model.events import TICK, Answer, Event, Tick
from pylaser.model.legality import Legality
from pylaser.model.problem import Problem
from pylaser.model.remarks import usual_rules
from pylaser.search.cells import CellLayout
from pylaser.search.cover import Cover
from pylaser.search.grids import Grids
from pylaser.search.layout import Layout, Snapshot
from pylaser.search.moves import WORTHWHILE, complete, exchange, least_missed, prune
from pylaser.search.pockets import PocketLayout
from pylaser.search.polish import polish
from pylaser.search.reach import Reach
from pylaser.search.relocation import Relocation
from pylaser.search.starts import MOST_AT_START, starting_lasers
from pylaser.search.tidying import keep_clear
from pylaser.search.turns import Turns

Work = Generator[Event, None, bool]

# Patience is the number of exchanges in a row that may fail. It grows while the record stands.
BRIEF, PATIENT = 6, 60
_FIRST_DESCENT = 40  # moves; the second start may be far better, so it must not wait long
_FIRST_TRIES = 25  # under rules, failures to add a laser before a start counts as falling short
MANY = 45  # lasers; with more, a fresh start takes seconds to catch up
MANY_WALLS = 400  # with more, that holds from a third as many lasers

# The most of all moves that each kind of work gets.
_STARTING_SHARE = 0.25
_COVERING_SHARE, _RELOCATING_SHARE = 0.85, 0.15  # in a small search
_DROP_AGAIN = 0.7  # the chance of a fresh attempt from the elite, against going on with the hope
_KEEP_ROAMING = 0.8
_LEAD = 0.01  # the share by which another search must be ahead for this one to break off
_TIDY_AFTER = 60  # moves without a gain
_STINT = 60  # quick moves in a row without a gain


class Descent:
    """Seeks the fewest lasers at the layout's limit.

    `elite` is the latest of the best states that fit. `hope` is the most promising state with one laser less, with its
    penalty. `moves` counts the work done, and stands in for the clock.
    """

    def __init__(self, problem: Problem, layout: Layout[Any], grids: Grids, record: float) -> None:
        self.problem, self.layout, self.grids, self.rng = problem, layout, grids, layout.rng
        self.record = record
        self.elite: Snapshot | None = None
        self.hope: tuple[float, Snapshot] | None = None
        self.moves = 0
        self.improved_at = 0
        self._quick: Cover | Relocation | None = None
        self._roaming: Snapshot = ()  # where the last quick moves ended
        self._reach = Reach(layout)
        ideal = problem.max_size is not None and not problem.rules
        self._wishes = Legality(problem.plan, usual_rules(problem.plan)) if ideal else None
        self._answered: Sequence[Laser] = ()
        self._crowded, self._tidy_after = 0.0, 0

    def run(self) -> Iterator[Event]:
        """Ever better answers. Without rules, it ends if its first starts find nothing that fits."""
        problem, layout, board = self.problem, self.layout, self.problem.board
        turns = Turns(_RELOCATING_SHARE if isinstance(layout, CellLayout) else _COVERING_SHARE)
        starts = starting = start_cost = 0
        if problem.start:
            yield from self._begin(problem.start)
            starts = int(self.elite is not None and len(self.elite) > MANY)
        while self.elite is not None or starts < 2 or self.record < math.inf or problem.rules:
            before, stalled, wanted = self.moves, self.moves - self.improved_at, self._wanted()
            patience = round(min(BRIEF + stalled / 5, PATIENT + math.sqrt(stalled)))
            if large := self._is_large(wanted):
                time_to_start = stalled > max(20 * wanted, 4 * start_cost) and starting < self.moves / 10
            else:
                time_to_start = starting < _STARTING_SHARE * self.moves and stalled > start_cost
                time_to_start |= starts < 2 and not self._quick
            if board.arrivals and starts:
                yield from self._learn()
            elif board.hints:
                if len(hint := board.hints.pop()) < 1.3 * wanted or not large:
                    yield from self._begin(hint)
            elif self._reach.size < math.inf and self.elite is None and self.rng.random() < 0.9:
                yield from self._reach.improve()
                if layout.fits():
                    yield from self._descend(BRIEF)
            elif not starts or time_to_start or (self.elite is None and self.hope is None):
                yield from self._start(starts)
                starting += self.moves - before
                starts, start_cost = starts + 1, max(self.moves - before, len(layout.chords))
            elif self._crowded and stalled > self._tidy_after and self._wishes and self.elite:
                layout.restore(self.elite)
                yield from self._tidy(min(stalled // (30 * len(self.elite) + 1), 8))
            elif turns.is_quick(self.moves, self.improved_at, large) and wanted > 0:
                yield from self._roam()
                turns.quick_moves += self.moves - before
            elif self.elite and (self.hope is None or self.rng.random() < _DROP_AGAIN):
                yield from self._retry(self.elite, patience)
            elif self.hope:
                layout.restore(self.hope[1])
                self.hope = None
                yield from self._pursue(patience)
            self.moves += 1
            yield TICK

    def _wanted(self) -> float:
        """How many movable lasers the next answer may have."""
        return self.record - 1 - len(self.layout.locked)

    def _is_large(self, count: float) -> bool:
        """Whether a search with so many lasers is too slow to gain by fresh starts."""
        return (MANY / 3 if self.problem.plan.vertex_count > MANY_WALLS else MANY) < count < math.inf

    def _start(self, number: int) -> Iterator[Event]:
        """Each seat of a team has its own sequence of starts. They share the first where lasers are many."""
        lasers = starting_lasers(self.layout, self.grids, number)
        if self.problem.seat and len(lasers) <= MANY:
            lasers = starting_lasers(self.layout, self.grids, number + self.problem.seat + 1)
        layout, count = self.layout, self._wanted() if number else len(lasers)
        if isinstance(layout, PocketLayout) and not (number and lasers) and count > MANY / 2:
            if (yield from cast(Cover, self._mover()).start(len(lasers) or math.inf)):
                yield from complete(layout, 2 * len(layout.chords), WORTHWHILE / 100, False, _FIRST_TRIES)
                lasers = [chord.laser for chord in layout.chords]
        elif not lasers and MANY < self._wanted() < math.inf and not self.problem.rules:
            return
        yield from self._begin(lasers, math.inf if number else _FIRST_DESCENT)

    def _mover(self) -> Cover | Relocation:
        """What makes the quick moves, at about the present limit."""
        layout, mover = self.layout, self._quick
        if mover is None or not 0.7 < layout.length / mover.length < 1.4:
            if isinstance(layout, PocketLayout):
                mover = Cover(layout, self.grids.directions)
            else:
                mover = Relocation(cast(CellLayout, layout), self.problem.seat)
        self._quick = mover
        return mover

    def _fitted(self, lasers: Sequence[Laser]) -> Generator[Tick, None, Snapshot]:
        """The movable ones of these lasers, fitted to the plan and the rules."""
        layout, locked = self.layout, set(self.layout.locked)
        held = {chord.laser: chord for chord in (*(self.elite or ()), *layout.chords)}
        state = []
        for number, laser in enumerate(lasers, 1):
            if laser not in locked and (chord := held.get(laser) or layout.boundary.refit(laser)):
                state.append(chord)
            if number % 100 == 0:
                yield TICK
        return tuple(state)

    def _load(self, lasers: Sequence[Laser]) -> Iterator[Event]:
        yield from self.layout.go_to((yield from self._fitted(lasers)))

    def _begin(self, lasers: Sequence[Laser], most_moves: float = math.inf) -> Iterator[Event]:
        """Descend from these lasers, joined by any that the limit needs."""
        layout, rules = self.layout, self.problem.rules
        yield from self._load(lasers)
        if lasers:
            penalty = math.inf
            while penalty * 0.8 > (penalty := polish(layout, steps=8 if len(lasers) <= MANY else 2)) > 0:
                yield TICK
        most = min(MOST_AT_START, len(lasers) + MAX_LASERS)
        for tick in complete(layout, most, WORTHWHILE, patience=_FIRST_TRIES) if rules else complete(layout, most):
            self.moves += 1
            yield tick
        if rules and not layout.fits():
            yield from self._fall_short()
        if not layout.fits():
            return
        if self._is_large(len(layout.chords)) or (isinstance(self._quick, Cover) and len(layout.chords) > MANY / 2):
            yield from prune(layout)
            yield from self._move_quickly()
        else:
            yield from self._descend(BRIEF, self.moves + most_moves)

    def _fall_short(self) -> Iterator[Event]:
        """Take note of a state that no further legal laser was found to mend."""
        if self.record == math.inf and self.elite is None:
            yield from self._reach.report()

    def _learn(self) -> Iterator[Event]:
        """Go on from the best that the other searches have sent, unless this one is further on."""
        board = self.problem.board
        best = min(reversed(board.arrivals), key=len)
        board.arrivals.clear()
        if board.best <= len(best) < self.record:  # an answer that ranks lower does not meet the limit
            self.elite, self.hope = (yield from self._fitted(best)), None
            self._set_record(best)
            if len(best) <= len(self.layout.lasers()):
                self._roaming = ()

    def _tidy(self, patience: int) -> Iterator[Event]:
        """From a state that fits, answer with as many lasers if fewer of them are then too close to mount."""
        layout = self.layout
        self._tidy_after = 4 * (self.moves - self.improved_at) + 20
        if self._wishes and layout.fits():
            crowded = yield from keep_clear(layout, self._wishes, patience)
            if self._crowded == math.inf:
                self._crowded = sum(not self._wishes.allows(laser) for laser in self._answered[len(layout.locked) :])
            if len(layout.lasers()) < self.record:
                yield from self._note_fit()
            elif crowded < self._crowded and len(layout.lasers()) == self.record:
                self._crowded = crowded
                yield Answer(layout.lasers())

    def _roam(self) -> Iterator[Event]:
        """Make quick moves, from where they last ended unless the elite has caught up."""
        layout, elite = self.layout, self.elite
        ahead = len(self._roaming) == self._wanted() and self.rng.random() < _KEEP_ROAMING
        state = self._roaming if ahead else self.hope[1] if self.hope and not elite else elite or ()
        yield from layout.go_to(state)
        yield from self._move_quickly()

    def _move_quickly(self) -> Iterator[Event]:
        """Drop a laser whenever every cell fits, and otherwise make a quick move, until that has long been in vain."""
        layout = self.layout
        least, best, since = math.inf, layout.snapshot(), self.moves
        while self.moves - since < _STINT or layout.fits():
            if layout.fits():
                least, since = math.inf, self.moves
                if (yield from self._note_fit()):
                    yield TICK
                    continue
                if not layout.chords:
                    return
            moves = yield from self._mover().step(self._wanted())
            self.moves += moves
            if moves and (penalty := layout.penalty()) < least:
                least, best = penalty, layout.snapshot()
            if self._is_overtaken() and not layout.fits():
                break
        self._roaming = layout.snapshot()
        if least < math.inf and not self._is_overtaken():
            yield from layout.go_to(best)
            yield from self._pursue(0)

    def _is_overtaken(self) -> bool:
        """Whether another search is so far ahead that this one should go on from there."""
        board = self.problem.board
        return bool(board.arrivals) and board.best < self.record * (1 - _LEAD)

    def _retry(self, elite: Snapshot, patience: int) -> Iterator[Event]:
        """Descend from the elite. A failed attempt may get its laser back, so that later ones start elsewhere."""
        layout = self.layout
        layout.restore(elite)
        yield from self._descend(patience)
        if self.elite and len(layout.chords) < len(self.elite) and self.rng.random() < 0.4:
            yield from complete(layout, len(self.elite))
            yield from self._pursue(BRIEF)

    def _pursue(self, patience: int) -> Iterator[Event]:
        """Make the state fit, and descend from there."""
        if (yield from self._settle(patience)):
            yield from self._descend(patience)

    def _descend(self, patience: int, until: float = math.inf) -> Iterator[Event]:
        """From a state that fits, drop one laser after another for as long as the rest can make up for it."""
        if not self.layout.fits():  # an elite from another search, which rounding has spoilt
            return
        yield from prune(self.layout)
        while True:
            while (yield from self._note_fit()):
                if not (yield from self._settle(patience)):
                    return
            if not (self.moves < until and self._drop() and (yield from self._settle(patience))):
                return

    def _drop(self) -> bool:
        """Remove a laser that is little missed. False if there is none."""
        among = list(self.layout.chords)
        chord = least_missed(self.layout, self.rng.sample(among, min(len(among), 30)), 0.9)
        self.layout.edit([chord] if chord else (), ())
        return chord is not None

    def _settle(self, patience: int) -> Work:
        """Exchange lasers until every cell fits, or until so many exchanges in a row have not helped."""
        layout = self.layout
        penalty = polish(layout, steps=12)
        least, best, idle = penalty, layout.snapshot(), 0
        self.moves += 1
        yield TICK
        while not layout.fits():
            if idle >= patience or self._is_overtaken():
                yield from self._note_miss(least, best)
                return False
            penalty = exchange(layout, penalty)
            idle = 0 if penalty < least * 0.9 else idle + 1
            if penalty < least:
                least, best = penalty, layout.snapshot()
            self.moves += 1
            yield TICK
        return True

    def _note_fit(self) -> Work:
        """Take note of a state that fits. True if that changed the limit, so that the state may no longer fit."""
        layout = self.layout
        if self.elite is None or len(layout.chords) <= len(self.elite):
            self.elite = layout.snapshot()
        if self.hope and len(self.hope[1]) >= len(self.elite):
            self.hope = None
        lasers = layout.lasers()
        if len(lasers) < self.record and len(lasers) <= MAX_LASERS:
            self._set_record(lasers)
            if self._wishes and self.record <= self.problem.board.bound:  # the run ends with this answer
                yield from keep_clear(layout, self._wishes, 2)
            yield Answer(layout.lasers())
        return False

    def _set_record(self, lasers: Sequence[Laser]) -> None:
        self.record, self.improved_at, self._answered = len(lasers), self.moves, lasers
        self._crowded, self._tidy_after = math.inf, _TIDY_AFTER + 4 * len(lasers)

    def _note_miss(self, penalty: float, state: Snapshot) -> Iterator[Event]:
        """Take note of the best state of an attempt that failed."""
        if self.elite and len(state) < len(self.elite) and (self.hope is None or penalty < self.hope[0]):
            self.hope = penalty, state
        yield TICK
