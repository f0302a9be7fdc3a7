"""A file's lines and shapes, sorted into the layers that a person can call walls or not.

CAD files and maps bring their layers. A picture's groups seldom say what they hold, so there the items that are painted
alike stand in for a layer.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Path
from pylaser.formats.floor.choices import Kind
from pylaser.formats.floor.names import kind_of
from pylaser.formats.read.layers import PATTERN, Item, Layers, Pixels, Steps, T
from pylaser.geometry.primitives import Box, Point, bounding_box, in_ring, lerp, signed_area

PAINTED = ("SVG", "PDF")
UNNAMED = "unnamed"
_MADE_UP = re.compile(r"(g|svg|group|layer|ebene|path|surface|page|cell)?[\W_\d]*", re.IGNORECASE)
_OPEN_SPACE = re.compile(r"\b(area|level|lobby|foyer|platform|ramp|unenclosedarea)$", re.IGNORECASE)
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
            return Drawing(kept, _box(kept.values()), self.format, self.metres, self.ground, doors, [level])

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


def sort_into_layers(layers: Layers, metres: float | None) -> Drawing:
    """The drawing of what a reader found."""
    marks = [*_shapes(layers.polygons), *(Mark(item.paths, False, item) for item in layers.lines)]
    painted = layers.format in PAINTED
    behind, ground = _background(marks, layers.page) if painted else (set(), "#ffffff")
    if painted:
        marks = _as_seen(marks, behind)
    titles = {mark.item.layer for mark in marks if painted and not _MADE_UP.fullmatch(mark.item.layer)}
    groups: dict[str, Group] = {}
    kind: Kind | None
    for mark in marks:
        if mark in behind:
            name, kind = "background", "other"
        elif painted:
            name, kind = _by_paint(mark.item, len(titles) <= 12 and mark.item.layer in titles)
        else:
            name, kind = _by_layer(mark.item, layers.format == "DXF")
        (groups.get(name) or groups.setdefault(name, Group(name, kind))).marks.append(mark)
    for group in groups.values() if painted else ():
        group.marks = _without_seams(group.marks)
    storeys = Counter(level for mark in marks for level in mark.item.levels)
    levels = sorted(storeys, key=lambda level: (_number(level), level))
    return Drawing(
        groups, _box(groups.values()), layers.format, metres, ground, layers.doors, levels, layers.level_names
    )


def _number(level: str) -> float:
    return float(level) if re.fullmatch(r"-?\d{1,9}(\.\d+)?", level) else math.inf


def _box(groups: Iterable[Group]) -> Box:
    points: list[Point] = [point for group in groups for mark in group.marks for path in mark.paths for point in path]
    xs, ys = [x for x, _ in points] or [0.0], [y for _, y in points] or [0.0]
    return min(xs), min(ys), max(xs), max(ys)


def _shapes(polygons: Sequence[Item]) -> list[Mark]:
    """Filled rings that share one style object are one element, in which a ring within another is a hole."""
    marks: list[Mark] = []
    for item in polygons:
        paths = [[*ring, ring[0]] for ring in item.paths]
        if marks and item.style.fill is not None and item.style is marks[-1].item.style:
            marks[-1].paths += paths
        else:
            marks.append(Mark(paths, True, item))
    return [part for mark in marks for part in _pieces(mark)]


def _pieces(mark: Mark) -> list[Mark]:
    """A mark for each ring that lies in no other, with those that lie in it."""
    if len(mark.paths) == 1 or len(mark.paths) > 2000:
        return [mark]
    pieces: list[tuple[Box, Mark]] = []
    for box, path in sorted(((bounding_box(p), p) for p in mark.paths), key=lambda pair: -areas.span(pair[0])):
        for outer, piece in pieces:
            boxed = outer[0] <= box[0] and outer[1] <= box[1] and box[2] <= outer[2] and box[3] <= outer[3]
            if boxed and (len(piece.paths[0]) > 200 or _lies_in(path, piece.paths[0])):
                piece.paths.append(path)
                break
        else:
            pieces.append((box, Mark([path], True, mark.item)))
    return [piece for _, piece in pieces]


def _lies_in(path: Path, ring: Path) -> bool:
    """Judged by a point just within the path's longest side, since the two may touch."""
    a, b = max(pairwise(path), key=lambda side: math.dist(*side))
    (x, y), inward = lerp(a, b, 0.5), math.copysign(1e-4, signed_area(path))
    return in_ring((x - (b[1] - a[1]) * inward, y + (b[0] - a[0]) * inward), ring)


def _background(marks: Sequence[Mark], page: float | None) -> tuple[set[Mark], str]:
    """The rectangles that are the page or lie under everything else, and the colour that the rest is seen against."""
    behind, ground = set(), None
    for mark in sorted(marks, key=lambda mark: mark.item.order)[:4] if len(marks) > 1 else ():
        x0, y0, x1, y1 = mark.box
        area, style = areas.size([mark.paths]) if mark.closed else 0.0, mark.item.style
        if page and area > 0.97 * (x1 - x0) * (y1 - y0) and area > (0.8 if style.stroke is None else 0.98) * page:
            behind.add(mark)
            ground = style.fill or ground
    if ground is None:  # lines for a dark screen come on no ground at all
        colours = (colour for mark in marks for colour in (mark.item.style.stroke, mark.item.style.fill))
        ground = "#ffffff" if any(contrast(colour, "#ffffff") > 0.25 for colour in set(colours)) else "#000000"
    return behind, ground


def _as_seen(marks: list[Mark], behind: set[Mark]) -> list[Mark]:
    """Some draw a building as one dark shape, and paint the rooms over it. The walls are what still shows."""
    fills = sorted((mark for mark in marks if mark.solid and mark not in behind), key=lambda mark: -mark.thickness)[:60]
    seen: dict[Mark, list[Mark]] = {}
    for mark in fills[:4]:
        style, (x0, y0, x1, y1) = mark.item.style, mark.box
        over = [
            other
            for other in fills
            if other.item.order > mark.item.order and contrast(other.item.style.fill, style.fill) > 0.2
            if x0 <= other.box[0] and y0 <= other.box[1] and other.box[2] <= x1 and other.box[3] <= y1
        ]
        if contrast(style.fill, "#ffffff") > 0.3 and 0.6 * (whole := _size(mark)) < sum(map(_size, over)):
            rest = areas.less(covered([mark]), covered(over))
            if 0.03 * whole < areas.size(rest) < 0.4 * whole and not areas.grown(rest, -mark.span / 25):
                seen[mark] = [Mark(areas.outlines([rings]), True, mark.item) for rings in rest]
    return [part for mark in marks for part in seen.get(mark, [mark])]


def _without_seams(marks: list[Mark]) -> list[Mark]:
    """CAD programs print a solid hatch as triangles. Where many share a side, the filled shapes become one."""
    fills = [mark for mark in marks if mark.solid and mark.item.style.stroke is None]
    triangles = [mark.paths[0] for mark in fills if len(mark.paths[0]) == 4]
    sides = Counter(frozenset(side) for path in triangles for side in pairwise(path))
    if len(fills) > 10_000 or sum(times > 1 for times in sides.values()) < max(8, len(fills) / 5):
        return marks
    seam = areas.span(_box([Group("", None, fills)])) / 20_000
    whole = areas.simplified(areas.opened(covered(fills), -seam), seam)
    rest = set(marks).difference(fills)
    return [*(m for m in marks if m in rest), *(Mark(areas.outlines([rings]), True, fills[0].item) for rings in whole)]


def _size(mark: Mark) -> float:
    return mark.thickness * mark.length / 2


def covered(marks: Iterable[Mark]) -> areas.Area:
    """All within the closed ones."""
    shapes = ([[path[:-1] for path in mark.paths if len(path) > 3]] for mark in marks if mark.thickness)
    return areas.united(rings for shape in shapes for rings in areas.valid(areas.geometry(shape)))


def _by_layer(item: Item, blocks: bool) -> tuple[str, Kind | None]:
    name, kind = item.layer or UNNAMED, kind_of(item.layer)
    if item.levels and _OPEN_SPACE.search(item.layer):
        return name, "floor"
    if item.style.group == PATTERN and kind != "wall":
        return f"{name} (hatching)", "other"
    if item.style.dashed and kind not in ("other", "door"):
        return f"{name} (dashed)", "other"
    own = kind_of(item.name) if blocks else None
    if (own in ("door", "window") and kind in (None, "wall", "door") and own != kind) or (own and not kind):
        return f"{name} ({own} blocks)", own
    return name, kind


def _by_paint(item: Item, titled: bool) -> tuple[str, Kind | None]:
    style = item.style
    own = kind_of(item.name)
    for name, kind in (
        (f"named {own}", own if own != kind_of(item.layer) else None),
        (style.group, kind_of(style.group)),
        (item.layer, kind_of(item.layer)),
    ):
        if kind and kind != "floor":
            return name, kind
    fill = f"{style.fill} fill".strip() if style.fill is not None else ""
    width = f" {style.width:.2g} wide" if style.width else ""
    line = f"{style.stroke}{' dashed' * style.dashed} line{width}".strip() if style.stroke is not None else ""
    paint = " with ".join(filter(None, (fill, line))) or "unpainted"
    return f"{item.layer}: {paint}" if titled else paint, "other" if style.dashed and not fill else None
