"""What a reader finds in a file, before any of it is interpreted."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby
from typing import Any, Literal, NamedTuple, TypeVar

from pylaser.common.errors import InputError
from pylaser.common.limits import MAX_COORDINATE, MAX_VERTICES
from pylaser.common.words import label
from pylaser.formats.limits import MAX_POINTS, MAX_SHAPES, too_many
from pylaser.geometry.primitives import Point
from pylaser.geometry.validation import read_point

T = TypeVar("T")
Steps = Generator[str, None, T]
"""Long work, which says what it is doing whenever it can be stopped, and then returns its value."""


class Style(NamedTuple):
    """How an item is painted. A colour is "#rrggbb", or "" if the file names none, or None if there is no such paint.

    `width` is the stroke's, in the file's coordinates after every transform; zero is a hairline. `group` stands in for
    a layer where there is none, as a CSS class does.
    """

    stroke: str | None = ""
    width: float = 0.0
    fill: str | None = None
    dashed: bool = False
    group: str = ""


PLAIN = Style()

PATTERN = "pattern"
"""The `group` of a DXF hatch that is not solid."""


class Item(NamedTuple):
    """The open rings of a polygon, outer one first, or one loose path.

    `levels` are the storeys that it is on. An item is painted over those of a lower `order`.
    """

    paths: list[list[Point]]
    layer: str
    name: str
    style: Style = PLAIN
    levels: tuple[str, ...] = ()
    order: int = 0


@dataclass(frozen=True)
class Pixels:
    """A picture as one byte of grey for each pixel, top row first; 0 is black, and what is transparent is white.

    A pixel is `step` wide, and the picture's lower left corner lies at `origin`, turned by `turn` radians about it.
    `free` is set for a robot's map: a pixel at least that light is floor, and any other is a wall or unknown.
    """

    width: int
    height: int
    grey: bytes = field(repr=False)
    step: float = 1.0
    origin: Point = (0.0, 0.0)
    turn: float = 0.0
    free: int | None = None


def _as_pairs(points: list[Any]) -> list[Point] | None:
    """The points as `read_point` gives them, many times faster; None unless all plainly are sound."""
    try:
        pairs = [(float(point[0] + 0), float(point[1] + 0)) for point in points]
        sound = max(map(len, points), default=0) <= 4 and sum(map(abs, chain.from_iterable(pairs))) <= MAX_COORDINATE
    except (TypeError, LookupError, OverflowError):
        return None
    return pairs if sound else None


_label = lru_cache(maxsize=256)(label)


@dataclass
class Layers:
    """Polygons and loose lines in the file's own coordinates, with y up.

    `coordinates` is what the file says of them. Where it is silent, "likely" marks a format whose standard is longitude
    and latitude, and "possible" one that has no standard. `page` is the area of a picture's page, and `paper` says that
    lengths are those on the sheet, not in the building. `own` marks a file that pylaser wrote, and `over_picture` one
    with a large picture besides its lines, which `beneath` holds if it could be decoded. `crs` names a projected
    reference system. Each of `doors` is one point that a map marks as a door. `level_names` gives the storey for other
    names of it, in lower case.
    """

    format: str
    coordinates: Literal["planar", "lonlat", "likely", "possible"] = "planar"
    units: str | None = None
    anchor: Point | None = None
    page: float | None = None
    paper: bool = False
    own: bool = False
    over_picture: bool = False
    crs: str | None = None
    pixels: Pixels | None = None
    beneath: Pixels | None = None
    polygons: list[Item] = field(default_factory=list)
    lines: list[Item] = field(default_factory=list)
    doors: list[Item] = field(default_factory=list)
    level_names: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    point_count: int = 0

    def add_polygon(
        self, rings: Any, layer: str = "", name: str = "", style: Style = PLAIN, levels: tuple[str, ...] = ()
    ) -> None:
        """Add an outline and its holes. An empty one is passed over."""
        if not isinstance(rings, list | tuple):
            raise InputError("A polygon must be a list of rings.")
        paths = [self._path(ring, f"Hole {i}" if i else "The outline") for i, ring in enumerate(rings)]
        for path in paths:
            if len(path) > 1 and path[0] == path[-1]:
                path.pop()
        if paths and paths[0]:
            self.polygons.append(
                Item([path for path in paths if path], _label(layer), _label(name), style, levels, self.point_count)
            )
        if len(self.polygons) > MAX_SHAPES:
            raise too_many(MAX_SHAPES, "shapes")

    def add_line(
        self, points: Any, layer: str = "", name: str = "", style: Style = PLAIN, levels: tuple[str, ...] = ()
    ) -> None:
        """Add a path, which is a polygon if it ends where it starts."""
        path = self._path(points, "A line")
        if len(path) > 3 and path[0] == path[-1]:
            self.point_count -= len(path)
            self.add_polygon([path], layer, name, style, levels)
        elif len(path) > 1:
            self.lines.append(Item([path], _label(layer), _label(name), style, levels, self.point_count))

    def points(self) -> Iterator[Point]:
        """Every point of every polygon and line."""
        return chain.from_iterable(path for item in (*self.polygons, *self.lines) for path in item.paths)

    def transform(self, move: Callable[[Point], Point]) -> None:
        """Move every point."""
        for item in (*self.polygons, *self.lines, *self.doors):
            item.paths[:] = [[move(point) for point in path] for path in item.paths]

    def _path(self, points: Any, name: str) -> list[Point]:
        if isinstance(points, str | dict) or not isinstance(points, Iterable):
            raise InputError(f"{name} must be a list of (x, y) points.")
        path: list[Point] = []
        if type(points) is list and len(points) <= MAX_POINTS - self.point_count and (pairs := _as_pairs(points)):
            path = [point for point, _ in groupby(pairs)]
            path, points = (path, ()) if len(path) <= MAX_VERTICES else ([], points)
        for number, item in enumerate(points, 1):
            point = read_point(item, f"{name}'s vertex {number}")
            if not path or point != path[-1]:
                path.append(point)
            if len(path) > MAX_VERTICES + 1:
                raise InputError(f"{name} has more than {MAX_VERTICES:,} vertices, which is the limit. Simplify it.")
            if self.point_count + number > MAX_POINTS:
                raise too_many(MAX_POINTS, "points")
        self.point_count += len(path)
        return path
