"""What a person may say about a drawing, and the floor that comes of it. Points are in the drawing's coordinates."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pylaser.geometry.plan import Plan
from pylaser.geometry.primitives import Point, Segment

Rings = list[list[Point]]
Kind = Literal["wall", "door", "window", "floor", "other"]

DOOR_WIDTH = 2.6
"""Openings in the outer walls up to so many metres wide are entrances, and are shut."""

GAP_WIDTH = 0.4
"""Nobody walks through a gap of fewer metres than this."""


class Click(NamedTuple):
    """The room at a point, to be added to the floor or removed from it."""

    point: Point
    add: bool = True


@dataclass(frozen=True)
class Choices:
    """What is left out is found from the drawing.

    `inside` picks the rooms afresh, and `clicks` then amend them in order. `walls` names every layer that is a wall.
    Each of `shut` is one more wall, and each of `opened` a doorway through the walls that it crosses. `metres` is the
    length of one unit of the drawing. The two widths are in metres. `repair` and `part` are as for `make_plan`.
    """

    inside: tuple[Point, ...] = ()
    clicks: tuple[Click, ...] = ()
    walls: tuple[str, ...] | None = None
    shut: tuple[Segment, ...] = ()
    opened: tuple[Segment, ...] = ()
    level: str | None = None
    door_width: float | None = None
    gap_width: float | None = None
    metres: float | None = None
    repair: bool = False
    part: int = 1


class Doubt(NamedTuple):
    """What may be wrong with a floor, as a sentence with no full stop, and the places to look at."""

    text: str
    places: list[Point]


@dataclass
class Floor:
    """One reading of a drawing, in the drawing's coordinates and units.

    With a `question`, the `plan` is at most a first offer, which a person must look at. `notes` say all that was
    assumed, the reader's notes included. `walls` are the layers that were taken as walls, none if the floor is made of
    the file's own shapes. `rooms` are the enclosed spaces that were left out, and `zones` the doors and windows, where
    no laser should end. `metres` is the length of a unit that the widths went by, and `likely_units` is set if the
    file's own unit seems wrong. `doubts` are for a person to look at, and are not among the notes.
    """

    plan: Plan | None
    notes: list[str] = field(default_factory=list)
    question: str | None = None
    walls: list[str] = field(default_factory=list)
    level: str | None = None
    rooms: list[Rings] = field(default_factory=list)
    zones: list[Rings] = field(default_factory=list)
    metres: float | None = None
    likely_units: str | None = None
    doubts: list[Doubt] = field(default_factory=list)
