"""What the local search needs from a set of lasers, whatever the measure."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Generic, Protocol, TypeVar

from pylaser.geometry.primitives import Laser, Point
from pylaser.model.events import TICK, Tick
from pylaser.search.boundary import Boundary
from pylaser.search.chords import Chord
from pylaser.search.pool import Pool

VAST = 3
"""A cell so many times too wide is past mending by small moves."""

Row = tuple[float, list[tuple[Chord, float, float]]]
"""An excess, and how it grows as each laser's two ends move left by one `Layout.length`."""

Snapshot = tuple[Chord, ...]


class Born(Protocol):
    """Something that knows the value of `Layout.edits` when it came to be."""

    born: int


Part = TypeVar("Part", bound=Born)


class Layout(ABC, Generic[Part]):
    """Lasers, and the parts of the floor that they leave too large.

    `chords` are the movable lasers, and `over` the parts above the aim. Both are dictionaries for their stable order.
    The aim is a little below the limit, so that a descent crosses the limit instead of creeping up to it.
    `length` is about the width of a cell at the limit. `pool` is the stock of long lasers, once there is one.
    """

    limit: float
    length: float

    def __init__(self, boundary: Boundary, locked: Sequence[Laser]) -> None:
        self.boundary, self.rng, self.locked = boundary, boundary.rng, list(locked)
        self.chords: dict[Chord, None] = {}
        self.over: dict[Part, None] = {}
        self.edits = 0
        self.pool: Pool | None = None

    def lasers(self) -> list[Laser]:
        """The placement, locked lasers first."""
        return [*self.locked, *(chord.laser for chord in self.chords)]

    def snapshot(self) -> Snapshot:
        """A state for `restore`."""
        return tuple(self.chords)

    def restore(self, snapshot: Snapshot) -> None:
        """Return to a state, at the cost of the lasers that differ."""
        wanted = set(snapshot)
        self.edit([c for c in self.chords if c not in wanted], [c for c in snapshot if c not in self.chords])

    def go_to(self, state: Sequence[Chord]) -> Iterator[Tick]:
        """Like `restore`, a few lasers at a time."""
        wanted = set(state)
        old, new = (c for c in list(self.chords) if c not in wanted), (c for c in state if c not in self.chords)
        while True:  # removals and additions side by side, so that no cell grows vast
            remove, add = list(islice(old, self.batch())), list(dict.fromkeys(islice(new, self.batch())))
            if not (remove or add):
                return
            self.edit(remove, add)
            yield TICK

    @abstractmethod
    def edit(self, remove: Iterable[Chord], add: Iterable[Chord]) -> None:
        """Remove and add lasers. One that would share an end with another is left out."""

    @abstractmethod
    def set_limit(self, limit: float) -> None:
        """Change the largest size allowed."""

    def fits(self) -> bool:
        """Whether every cell meets the limit."""
        return not self.misfits()

    @abstractmethod
    def misfits(self) -> list[Part]:
        """The parts that break the limit itself."""

    def is_vast(self, part: Part) -> bool:
        """Whether the part needs many more lasers."""
        return False

    @abstractmethod
    def largest(self) -> float:
        """The size of the largest cell, or more if that is vast."""

    def exact_largest(self) -> float:
        """The size of the largest cell."""
        return self.largest()

    def batch(self) -> int:
        """How many lasers can be added or removed between two ticks."""
        return 16

    @abstractmethod
    def penalty(self) -> float:
        """How far the state is from fitting: the sum of the parts' excesses."""

    @abstractmethod
    def gain(self, chord: Chord, tolerated: float) -> float:
        """How much adding the laser would help, counting sizes above the `tolerated` share of the limit."""

    @abstractmethod
    def loss(self, chord: Chord, tolerated: float) -> float:
        """How much removing the laser would hurt, on the scale of `gain`."""

    @abstractmethod
    def is_spare(self, chord: Chord) -> bool:
        """Whether every cell beside the laser would meet the limit without it."""

    @abstractmethod
    def excess(self, part: Part) -> float:
        """The part's share of the penalty."""

    @abstractmethod
    def spot(self, part: Part) -> Point:
        """A random point through which a laser is likely to cut the part well."""

    @abstractmethod
    def around(self, part: Part) -> list[Chord]:
        """The movable lasers that bound the part."""

    @abstractmethod
    def beside(self, chord: Chord) -> list[Part]:
        """The parts that the laser bounds."""

    @abstractmethod
    def rows(self, part: Part) -> list[Row]:
        """Linear models of the part's size against the aim; none if it is far below."""
