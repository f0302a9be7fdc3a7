"""Whose turn it is: the quick moves (relocation or the set cover), or exchanges, which undo what fails."""

_QUICK_TURN, _EXCHANGING_TURN = 300, 60  # moves without a gain


class Turns:
    """In a small search each kind gets a fixed share of the moves. In a large one, a kind goes on while it gains.

    Each finds gains that the other misses, and which does better depends on the plan.
    """

    def __init__(self, quick_share: float) -> None:
        self.quick_moves = 0
        self._share, self._quick, self._turned_at = quick_share, True, 0

    def is_quick(self, moves: int, gained_at: int, large: bool) -> bool:
        """Whether the quick moves are next, after so many moves in all, of which the last gain came at `gained_at`."""
        if not large:
            return self.quick_moves <= self._share * moves
        if moves - max(gained_at, self._turned_at) > (_QUICK_TURN if self._quick else _EXCHANGING_TURN):
            self._quick, self._turned_at = not self._quick, moves
        return self._quick
