"""How a run shares its time between the search and the bound, and whether the search is still gaining."""

import math
from dataclasses import dataclass
from typing import Literal

Duty = Literal["both", "search", "bound"]
"""A run alone does both. In a team one run sees to the bound, and searches in the time that is left."""

_ITERATIONS_PER_BOUND_STEP = 25
_LEAST_GAIN = 0.995  # of a size; a count gains by any laser
_SMALL_GAP = 1.4
_SHORT_RUN = 5.0  # seconds
_LEAST_PATIENCE = 60  # steps of the search


@dataclass
class Pace:
    """The seconds spent on each of the two, and the `steps` of the search, now and at its last gain."""

    duty: Duty = "both"
    seats: int = 1
    solving: float = 0.0
    proving: float = 0.0
    steps: int = 0
    _proved_at: int = 0
    _gained_at: int = 0
    _record: tuple[bool, float] = (True, math.inf)

    @property
    def gaining(self) -> bool:
        """Whether the last gain lies in the last third of the search. Steps count, so a busy machine cannot fool it."""
        return self.steps - self._gained_at < max(_LEAST_PATIENCE, self.steps / 3)

    def note(self, unmet: bool, score: float, is_size: bool) -> None:
        """Take note of a new answer."""
        if (unmet, score) < (self._record[0], self._record[1] * (_LEAST_GAIN if is_size else 1)):
            self._record, self._gained_at = (unmet, score), self.steps

    def searched(self, seconds: float) -> None:
        """Take note of a step of the search."""
        self.solving += seconds
        self.steps += 1

    def proved(self, seconds: float) -> None:
        """Take note of a step of the bound."""
        self.proving += seconds
        self._proved_at = self.steps

    def is_bounds_turn(self, by_clock: bool, gap: float, can_wait: bool = False) -> bool:
        """Alone, the bound waits in the first seconds while the search gains, and later gets about two fifths.

        It gets more where the search has stalled and `gap`, the answer over the bound, is small enough to be closed.
        If it `can_wait`, it gets none of a short run, unless a team has a core to spare.
        """
        if not by_clock:
            return self.steps >= self._proved_at + _ITERATIONS_PER_BOUND_STEP
        if self.duty == "search":
            return False
        if self.duty == "bound" and self.seats > 2:
            return True
        if can_wait and self.solving < _SHORT_RUN:
            return False
        if self.duty == "bound":
            return not self.gaining or self.proving < 0.6 * (self.solving - 0.7)
        if self.gaining:
            late = max(self.solving - 5.0, 0.0)
            return self.proving < 0.3 * max(self.solving - 2.0, 0.0) + max(min(1.1 * late, 6.5), 0.5 * late)
        late = max(self.solving - 4.0, 0.0)
        extra = max(min(2.6 * late, 4.5), late * (1.2 if gap < _SMALL_GAP else 0.3))
        return self.proving < 0.4 * max(self.solving - 0.1, 0.0) + extra
