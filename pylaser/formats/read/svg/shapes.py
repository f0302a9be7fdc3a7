"""The outline of each kind of shape, in the shape's own coordinates."""

import math
import re
from collections.abc import Mapping
from typing import Any

import svgelements

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.read.curves import Curve, Stroke, arc, bezier
from pylaser.formats.read.svg.lengths import DIAGONAL, NUMBER, Ruler, X, Y
from pylaser.geometry.primitives import Point

SHAPES = {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"}


class _Path(svgelements.Path):  # type: ignore[misc]
    """A smooth curve mirrors the control point of the curve before only if both are of one degree."""

    def smooth_quad(self, *points: Any, **options: Any) -> Any:
        if isinstance(self[-1], svgelements.CubicBezier):
            return self.quad(self.current_point, *points)
        return super().smooth_quad(*points, **options)

    def smooth_cubic(self, *points: Any, **options: Any) -> Any:
        if isinstance(self[-1], svgelements.QuadraticBezier):
            return self.cubic(self.current_point, *points)
        return super().smooth_cubic(*points, **options)


def outline(tag: str, given: Mapping[str, str], ruler: Ruler) -> list[Stroke]:
    """The subpaths. A shape with no size or no data has none."""

    def length(key: str, axis: int) -> float:
        return ruler.length(given.get(key), axis) or 0.0

    if tag == "path":
        return _path(given.get("d", ""), ruler.ignored)
    if tag == "line":
        return [[(length("x1", X), length("y1", Y)), (length("x2", X), length("y2", Y))]]
    if tag in ("polyline", "polygon"):
        return _points(given.get("points", ""), tag == "polygon", ruler.ignored)
    rx, ry = (length("r", DIAGONAL),) * 2 if tag == "circle" else _radii(given, ruler)
    if tag == "rect":
        return _rectangle(length("x", X), length("y", Y), length("width", X), length("height", Y), rx, ry)
    x, y = length("cx", X), length("cy", Y)
    return [[(x + rx, y), arc((x, y), (rx, 0), (0, ry), 0, math.tau), (x + rx, y)]] if min(rx, ry) > 0 else []


def _radii(given: Mapping[str, str], ruler: Ruler) -> tuple[float, float]:
    """Each stands in for the other."""
    radii = [ruler.length(given.get("rx"), X), ruler.length(given.get("ry"), Y)]
    sound = [radius for radius in radii if radius is not None and radius >= 0] or [0.0]
    return sound[0], sound[-1]


def _rectangle(x: float, y: float, width: float, height: float, rx: float, ry: float) -> list[Stroke]:
    if min(width, height) <= 0:
        return []
    if min(rx, ry) <= 0:
        return [[(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]]
    rx, ry = min(rx, width / 2), min(ry, height / 2)
    left, right, top, bottom = x + rx, x + width - rx, y + ry, y + height - ry
    stroke: Stroke = [(left, y)]
    for quarter, centre in enumerate([(right, top), (right, bottom), (left, bottom), (left, top)], -1):
        corner = arc(centre, (rx, 0), (0, ry), quarter * math.pi / 2, math.pi / 2)
        stroke += [corner.at(0), corner, corner.at(1)]
    return [[*stroke[:-1], stroke[0]]]


def _points(text: str, closed: bool, ignored: list[str]) -> list[Stroke]:
    if junk := re.sub(NUMBER, "", text).strip(", \t\n"):
        ignored.append(f"'{label(junk, 20)}' among the points of a shape")
        text = " ".join(re.findall(rf"{NUMBER}(?:[\s,]++|(?=-)){NUMBER}", text))
    numbers = [float(number) for number in re.findall(NUMBER, text)]
    stroke: Stroke = list(zip(numbers[::2], numbers[1::2], strict=False))
    return [stroke + stroke[:1] if closed else stroke] if stroke else []


def _path(data: str, ignored: list[str]) -> list[Stroke]:
    """A browser draws a path as far as its first stray character."""
    data = re.sub(r"""\Apath\(\s*["']|["']\s*\)\Z""", "", data.strip())
    if data in ("", "none"):
        return []
    if stray := re.search(r"\A[^Mm]|[^-+.,\d\sEeMmZzLlHhVvCcSsQqTtAa]", data):
        ignored.append(f"a path from '{label(data[stray.start() :], 20)}' on")
    try:
        return _subpaths(_Path(data[: stray.start()] if stray else data))
    except MemoryError:
        raise
    except Exception:  # svgelements raises whatever bad data happens to cause
        raise InputError(f"The SVG has a path that cannot be read: '{label(data, 40)}'.") from None


def _subpaths(path: Any) -> list[Stroke]:
    subpaths: list[Stroke] = []
    closed = True
    for segment in path.segments(transformed=False):
        if isinstance(segment, svgelements.Move):
            subpaths.append([])
        elif closed:
            subpaths.append([_xy(segment.start)])
        closed = isinstance(segment, svgelements.Close)
        if isinstance(segment, svgelements.Arc) and segment.sweep:
            subpaths[-1].append(_arc(segment))
        elif isinstance(segment, svgelements.CubicBezier):
            subpaths[-1].append(bezier(*map(_xy, (segment.start, segment.control1, segment.control2, segment.end))))
        elif isinstance(segment, svgelements.QuadraticBezier):
            subpaths[-1].append(bezier(*map(_xy, (segment.start, segment.control, segment.end))))
        subpaths[-1].append(_xy(segment.end))
    return subpaths


def _arc(segment: Any) -> Curve:
    cx, cy = _xy(segment.center)
    rx, ry, turn = segment.rx, segment.ry, float(segment.get_rotation())
    u, v = (rx * math.cos(turn), rx * math.sin(turn)), (-ry * math.sin(turn), ry * math.cos(turn))
    dx, dy = segment.start.x - cx, segment.start.y - cy
    start = math.atan2((dx * v[0] + dy * v[1]) / ry**2, (dx * u[0] + dy * u[1]) / rx**2)
    return arc((cx, cy), u, v, start, segment.sweep)


def _xy(point: Any) -> Point:
    return float(point.x), float(point.y)
