"""A drawing: its lines and shapes, in the layers that a person can call walls or not."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Path
from pylaser.formats.floor.choices import Kind
from pylaser.formats.read.layers import Item, Pixels, Steps, T
from pylaser.geometry.primitives import Box, Point, bounding_box

PAINTED = ("SVG", "PDF")
_REMEMBERED = 24


@dataclass(eq=False)
class Mark:
    """One line, or one shape with its holes. A closed path ends where it starts."""

    paths: list[Path]
    closed: bool
    item: Item

    @cached_property
    def box(self) -> Box:
        """The bounding box."""
        return bounding_box(point for path in self.paths for point in path)

    @cached_property
    def span(self) -> float:
        """The longer side of the box."""
        return areas.span(self.box)

    @cached_property
    def length(self) -> float:
        """The length of all its lines."""
        return areas.length(self.paths)

    @cached_property
    def thickness(self) -> float:
        """How wide a closed shape would be as a strip of its area and perimeter."""
        return 2 * abs(areas.size([self.paths])) / self.length if self.closed and self.length else 0.0

    @property
    def solid(self) -> bool:
        """Whether it is a filled shape."""
        return self.closed and self.item.style.fill is not None


@dataclass(eq=False)
class Group:
    """A layer. Its `kind` is None if its name says nothing."""

    name: str
    kind: Kind | None
    marks: list[Mark] = field(default_factory=list)


class Layer(NamedTuple):
    """A layer as a person is shown it."""

    name: str
    kind: Kind
    count: int  # type: ignore[assignment]


@dataclass(eq=False)
class Drawing:
    """The layers of a file, in planar coordinates with y up. It remembers what was worked out from them.

    `metres` is the length of a unit if the file states it, and `ground` the colour that the lines are drawn on.
    `paper` says that lengths are those on the sheet. `warning` says why the layers may not hold every wall. `grain` is
    the size of the pixels that were traced, and `over_picture` says that a large picture was not read. Where such a
    picture is the drawing, `lines_alone` is the drawing without it.
    """

    groups: dict[str, Group]
    box: Box
    format: str
    metres: float | None = None
    ground: str = "#ffffff"
    doors: list[Item] = field(default_factory=list)
    levels: list[str] = field(default_factory=list)
    level_names: dict[str, str] = field(default_factory=dict)
    pixels: Pixels | None = None
    paper: bool = False
    warning: str | None = None
    grain: float = 0.0
    over_picture: bool = False
    lines_alone: "Drawing | None" = None
    _memory: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @property
    def layers(self) -> list[Layer]:
        """Every layer, walls first."""
        order = ("wall", "window", "door", None, "floor", "other")
        groups = sorted(self.groups.values(), key=lambda group: (order.index(group.kind), -len(group.marks)))
        return [Layer(group.name, group.kind or "other", len(group.marks)) for group in groups]

    def of_kind(self, *kinds: Kind | None) -> list[Group]:
        """The layers of these kinds."""
        return [group for group in self.groups.values() if group.kind in kinds]

    def named(self, words: Sequence[str]) -> list[Group]:
        """The layers that these words name. Commas join several, and a layer of the file takes all that is on it."""
        found: dict[str, Group] = {}
        for word in words:
            whole = self._matching(word)
            for piece, groups in [(word, whole)] if whole else [(p, self._matching(p)) for p in word.split(",")]:
                if not groups:
                    names = ", ".join(f"'{layer.name}'" for layer in self.layers[:30])
                    raise InputError(f"There is no layer '{label(piece)}'. The layers are {names}.")
                found.update((group.name, group) for group in groups)
        return list(found.values())

    def _matching(self, word: str) -> list[Group]:
        if word in self.groups:
            return [self.groups[word]]
        word = label(word).casefold()
        groups = list(self.groups.values())
        return (
            [group for group in groups if group.name.casefold() == word]
            or [g for g in groups if any(word and mark.item.layer.casefold() == word for mark in g.marks)]
            or (groups if word == "all" else [])
        )

    def on_level(self, level: str | None) -> "Drawing":
        """What is on one storey, with all that names no storey."""
        if level is None:
            return self

        def storey() -> Drawing:
            groups = (
                Group(g.name, g.kind, [mark for mark in g.marks if is_on(mark.item, level)])
                for g in self.groups.values()
            )
            kept = {group.name: group for group in groups if group.marks}
            doors = [door for door in self.doors if is_on(door, level)]
            return Drawing(kept, box_round(kept.values()), self.format, self.metres, self.ground, doors, [level])

        return self.recall(("level", level), storey)

    def backdrop(self, level: str | None = None, most: int = 60_000) -> dict[str, list[Path]]:
        """The lines of each layer. Past `most` points, the smallest marks are left out, walls last."""
        groups = self.on_level(level).groups.values()
        marks = [(mark, group) for group in groups for mark in group.marks]
        if sum(len(path) for mark, _ in marks for path in mark.paths) > most:
            marks.sort(key=lambda pair: -pair[0].span * (10 if pair[1].kind == "wall" else 1))
        lines: dict[str, list[Path]] = {group.name: [] for group in groups}
        for mark, group in marks:
            if (most := most - sum(map(len, mark.paths))) < 0:
                break
            lines[group.name] += mark.paths
        return lines

    def recall(self, key: Hashable, work: Callable[[], T]) -> T:
        """The value of some work, which is done again only if the key has not been asked for lately."""
        return self._keep(key, self._memory.pop(key) if key in self._memory else work())

    def recall_steps(self, key: Hashable, work: Callable[[], Steps[T]]) -> Steps[T]:
        """The same for long work."""
        return self._keep(key, self._memory.pop(key) if key in self._memory else (yield from work()))

    def _keep(self, key: Hashable, value: T) -> T:
        self._memory[key] = value
        if len(self._memory) > _REMEMBERED:
            del self._memory[next(iter(self._memory))]
        return value


def is_on(item: Item, level: str) -> bool:
    """Whether the item is on this storey, or names none."""
    return not item.levels or level in item.levels


def marks_of(groups: Iterable[Group]) -> list[Mark]:
    """All that is on these layers."""
    return [mark for group in groups for mark in group.marks]


def listed(groups: Sequence[Group]) -> str:
    """The layers' names for a sentence."""
    names = [f"'{group.name}'" for group in groups]
    return ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")


def rgb(colour: str) -> tuple[float, ...]:
    """Red, green and blue from 0 to 1. An unknown colour counts as dark grey."""
    return tuple(value / 255 for value in bytes.fromhex(colour[1:7])) if len(colour) >= 7 else (0.25, 0.25, 0.25)


@lru_cache(maxsize=1024)
def contrast(first: str | None, second: str | None) -> float:
    """How far two colours are apart, from 0 to 1. No paint stands out from nothing."""
    return 0.0 if first is None or second is None else math.dist(rgb(first), rgb(second)) / math.sqrt(3)


def box_round(groups: Iterable[Group]) -> Box:
    """The bounding box of these layers."""
    points: list[Point] = [point for group in groups for mark in group.marks for path in mark.paths for point in path]
    xs, ys = [x for x, _ in points] or [0.0], [y for _, y in points] or [0.0]
    return min(xs), min(ys), max(xs), max(ys)


def covered(marks: Iterable[Mark]) -> areas.Area:
    """All within the closed ones."""
    shapes = ([[path[:-1] for path in mark.paths if len(path) > 3]] for mark in marks if mark.thickness)
    return areas.united(rings for shape in shapes for rings in areas.valid(areas.geometry(shape)))
