"""One solve in progress: the algorithm and the bounds take turns, and the best of each is kept."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from pylaser import bounds
from pylaser.common.errors import InputError
from pylaser.common.limits import MAX_LASERS
from pylaser.engines import EngineError, Unavailable
from pylaser.geometry.primitives import Laser
from pylaser.geometry.tolerance import OPTIMAL_GAP
from pylaser.model.events import TICK, Answer, Bound, Event, Hint, Need, Step
from pylaser.model.placement import Placement
from pylaser.model.problem import Board, Problem
from pylaser.model.remarks import breach_notes, mount_test
from pylaser.search import SEARCH
from pylaser.search.descent import MANY_WALLS
from pylaser.search.pruning import without_spare_lasers
from pylaser.solving.algorithms import choose
from pylaser.solving.checks import InvalidAnswer, checked_size, is_far, locked_indices, meets, refutes
from pylaser.solving.pace import Pace

News = Answer | Bound | Hint | str
"""What runs of one problem tell each other, in the coordinates that their algorithms see. A string is a note."""

_ANSWERS_KEPT = 8
_ARRIVALS_KEPT = 4
_BOUND_REFUTED = "A lower bound contradicted the answer and was set aside. This is a fault in pylaser."


class Run:
    """Iterate `advance` to work, and ask for `placement` at any time. A later `advance` goes on from where it stopped.

    `answer` and `bound` are the best so far. `finished` turns true once more work cannot improve either. A run that is
    one of several puts what it finds in `outbox`, and takes in what is put in `inbox`.
    """

    def __init__(self, problem: Problem, algorithm: str = "search", *, prune: bool = False) -> None:
        self.problem, self.asked = problem, algorithm
        self.algorithm = choose(algorithm, problem)
        self.anytime = self.algorithm is SEARCH
        if problem.locked and not self.anytime:
            raise InputError(f"'{self.algorithm.name}' cannot keep locked lasers. Use 'search'.")
        if problem.rules and not self.anytime:
            raise InputError(f"'{self.algorithm.name}' cannot keep installation rules. Use 'search', or ideal beams.")
        self.answer: Answer | None = None
        self.bound: Bound | None = None
        self.finished = False
        self.notes: list[str] = []
        self.pace = Pace("both" if problem.seats == 1 else "bound" if problem.seat == 1 else "search", problem.seats)
        self.inbox: deque[News] = deque()
        self.outbox: deque[News] = deque(maxlen=_ANSWERS_KEPT * 8)

        x0, y0, x1, y1 = problem.plan.bounds
        self._origin = ((x0 + x1) / 2, (y0 + y1) / 2) if is_far(problem) else None
        self._board = Board()
        ample = 4 * problem.plan.extent ** (2 if problem.measure == "area" else 1)  # larger limits would only overflow
        limit = problem.max_size and min(problem.max_size, ample)
        self._inner = self._at_origin(replace(problem, max_size=limit, board=self._board))
        self._solver: Iterator[Event] | None = self._solve(prune and not self.anytime)
        self._prover: Iterator[Event] | None = self._prove() if self.anytime else None
        self._measuring = 0.0  # seconds that the last exact measurement took
        self._answers: list[Answer] = []
        self._borrowed = False  # whether the answer is another run's
        self._measured: tuple[Answer, float] | None = None

    @property
    def improving(self) -> bool:
        """Whether the search gained so lately that more time is likely to give a better answer."""
        return self.anytime and not self.finished and self._solver is not None and self.pace.gaining

    def advance(
        self, seconds: float | None = None, iterations: int | None = None, *, prove: bool = False
    ) -> Iterator[Event]:
        """Work until there is an answer and a limit is reached, or until nothing is left to gain.

        Without `seconds` no decision depends on the clock. The paper's algorithms always run to their end. With
        `prove`, every turn goes to the bounds for as long as they have hope.
        """
        deadline = math.inf if seconds is None else time.monotonic() + seconds
        if self.bound is None:
            yield self._take_first_bound()
        done, pace = 0, self.pace
        while not self.finished:
            if self.inbox:
                yield self._take(self.inbox.popleft(), own=False)
                continue
            now = time.monotonic()
            out_of_time = now + self._reserve() >= deadline or (iterations is not None and done >= iterations)
            if out_of_time and self.answer and self.anytime:
                return
            if self._prover and self.answer and (prove or not self._solver or self._is_bounds_turn(seconds)):
                event = next(self._prover, None)
                pace.proved(time.monotonic() - now)
                done += prove or not self._solver
                if event is None:
                    self._prover = None
            elif self._solver:
                event = next(self._solver, None)
                pace.searched(time.monotonic() - now)
                done += 1
                if event is None:
                    self._solver = None
            else:
                self.finished = True
                return
            if self.problem.seats > 1 and isinstance(event, News):
                self.outbox.append(event)
            yield self._take(event or TICK)

    def placement(self) -> Placement:
        """The best answer so far, after the last check."""
        if self.answer is None or self.bound is None:
            raise InputError("The run was stopped before it had any answer.")
        problem, bound, (answer, size) = self.problem, self.bound, self._measure()
        notes = [*answer.notes, *self.notes]
        if refutes(problem, answer, size, bound.value):
            bound, notes = Bound(0, ""), [*notes, _BOUND_REFUTED]
        if problem.max_size is None:
            target: dict[str, float] = {"lasers": problem.budget or 0}
            optimal = size <= bound.value * (1 + OPTIMAL_GAP)
        else:
            target = {"max_size": problem.max_size}
            optimal = len(answer.lasers) <= bound.value and meets(problem, size)
        placed = Placement(
            plan=problem.plan,
            lasers=tuple(answer.lasers),
            measure=problem.measure,
            max_size=size,
            axis_parallel=problem.axis_parallel,
            algorithm=self.asked,
            method=self.algorithm.name,
            target=target,
            size_factor=answer.size_factor,
            guarantee=self.algorithm.guarantee,
            lower_bound=bound.value,
            optimal=optimal,
            bound_reason=bound.reason,
            bound_shapes=tuple(bound.shapes),
            certificate=bound.certificate,
            details=answer.details,
            rules=problem.rules,
            still_improving=self.improving and not optimal,
            locked=locked_indices(problem, answer),
        )
        if problem.rules and problem.locked:
            notes += breach_notes(placed, "Locked laser")
        return replace(placed, notes=tuple(notes))

    def _is_bounds_turn(self, seconds: float | None) -> bool:
        """Among many walls the first proof takes seconds, so it can wait if a closed form already says something.

        For inradius that says little and a proof comes soon, so there a team does not wait.
        """
        problem, best, bound = self.problem, self._board.best, self._board.bound
        can_wait = problem.plan.vertex_count > MANY_WALLS and bound > (0 if problem.max_size is None else 1)
        can_wait &= problem.seats == 1 or problem.measure != "inradius"
        return self.pace.is_bounds_turn(seconds is not None, best / bound if bound else math.inf, can_wait)

    def _reserve(self) -> float:
        """The seconds to leave for the last measurement. With many lasers, good answers have more cells than a grid."""
        return self._measuring * (2 if self.answer and len(self.answer.lasers) > MAX_LASERS / 4 else 1)

    def _solve(self, prune: bool) -> Iterator[Event]:
        if self.algorithm.uses_networkx:
            yield Need("networkx")
        for event in self.algorithm.run(self._inner):
            if prune and isinstance(event, Answer):
                event = yield from without_spare_lasers(self._inner, event)
            yield event

    def _prove(self) -> Iterator[Event]:
        try:
            yield from bounds.tighten(self._inner)
        except (EngineError, Unavailable) as failure:  # the bounds so far stand, and the search goes on
            self.notes.append(f"The lower bound may be weak, since its linear solver failed: {failure}")
            self.outbox.append(self.notes[-1])

    def _take_first_bound(self) -> Event:
        bound = bounds.quick_bound(self._inner)
        if self.problem.max_size is not None and bound.value > MAX_LASERS:
            raise InputError(
                f"A largest {self.problem.measure} of {self.problem.max_size:g} needs more than {MAX_LASERS:,} lasers, "
                "which is the limit. Allow larger cells."
            )
        return self._take(bound)

    def _take(self, event: Event | str, own: bool = True) -> Event:
        """Note an event on the board, and return it as the caller should see it."""
        board = self._board
        if isinstance(event, Answer):
            event = self._take_answer(event, own)
        elif isinstance(event, Bound):
            if self.bound and event.value <= board.bound:
                return TICK
            board.bound = event.value
            if self._origin:
                certificate = event.certificate and {**event.certificate, "origin": list(self._origin)}
                event = replace(event, shapes=[s.moved(*self._origin) for s in event.shapes], certificate=certificate)
            self.bound = event
        elif isinstance(event, Hint):
            board.hints[:] = [*board.hints[-2:], event.lasers]
            return TICK
        elif isinstance(event, str):
            self.notes = list(dict.fromkeys([*self.notes, event]))
            return TICK
        elif isinstance(event, Step) and self._origin:
            return event.moved(*self._origin)
        if self.anytime and not isinstance(event, Need) and board.best <= board.bound * (1 + OPTIMAL_GAP / 2):
            self.finished = True
        return event

    def _take_answer(self, found: Answer, own: bool) -> Event:
        board, answer = self._board, replace(found, lasers=self._moved_back(found.lasers))
        if not own:
            board.arrivals[:] = [*board.arrivals[1 - _ARRIVALS_KEPT :], found.lasers]
        if (self._borrowed or not own) and self.answer and not self._beats(answer, self.answer):
            return TICK
        board.lasers, self.answer, self._borrowed = found.lasers, answer, not own
        self._answers.append(answer)
        del self._answers[1:-_ANSWERS_KEPT]
        if len(self._answers) == 1 and not self.problem.seat:
            self._measure()  # learns how much time to leave for the last measurement
        unmet, score = self._rank(answer)
        board.best = math.inf if unmet else self._measure()[1] if score == math.inf else score
        self.pace.note(unmet, score, is_size=unmet or self.problem.max_size is None)
        return answer

    def _rank(self, answer: Answer) -> tuple[bool, float]:
        """Less is better."""
        if answer.unmet or self.problem.max_size is None:
            return answer.unmet, math.inf if answer.max_size is None else answer.max_size
        return False, len(answer.lasers)

    def _beats(self, answer: Answer, other: Answer) -> bool:
        """Of two equal answers by different searches, the better keeps clear of the walls."""
        if self._rank(answer) != self._rank(other) or self.problem.rules:
            return self._rank(answer) < self._rank(other)
        own, theirs = (sum(not self._can_mount(laser) for laser in each.lasers) for each in (answer, other))
        return own < theirs

    @cached_property
    def _can_mount(self) -> Callable[[Laser], bool]:
        return lru_cache(2 * MAX_LASERS)(mount_test(self.problem.plan))

    def _measure(self) -> tuple[Answer, float]:
        """The latest answer that passes the last check, and its size."""
        while not self._measured or self._measured[0] is not self._answers[-1]:
            answer, start = self._answers[-1], time.monotonic()
            try:
                self._measured = answer, checked_size(self.problem, answer)
            except InvalidAnswer as fault:
                if len(self._answers) == 1:
                    cause = f"'{self.algorithm.name}' gave an invalid placement: {fault}."
                    raise RuntimeError(f"{cause} This is a bug in pylaser.") from None
                earlier, note = self._answers[-2], f"A later answer failed the exact check and was set aside: {fault}."
                self._answers[-2:] = [replace(earlier, notes=list(dict.fromkeys([*earlier.notes, note])))]
                self.answer = self._answers[-1]
            self._measuring = time.monotonic() - start
        return self._measured

    def _at_origin(self, problem: Problem) -> Problem:
        if not self._origin:
            return problem
        dx, dy = -self._origin[0], -self._origin[1]
        locked, start = _moved(problem.locked, dx, dy), _moved(problem.start, dx, dy)
        plan, rules = problem.plan.moved(dx, dy), problem.rules.moved(dx, dy)
        return replace(problem, plan=plan, locked=locked, start=start, rules=rules)

    def _moved_back(self, lasers: Sequence[Laser]) -> Sequence[Laser]:
        return _moved(lasers, *self._origin) if self._origin else lasers


def _moved(lasers: Sequence[Laser], dx: float, dy: float) -> list[Laser]:
    return [((a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy)) for a, b in lasers]
