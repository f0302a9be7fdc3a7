"""Well-known text, with arcs and PostGIS's SRID prefix. It is parsed here so that an error can name its line."""

import cmath
import math
import re
from collections.abc import Iterator
from heapq import merge
from typing import Any, NamedTuple

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_NESTING, MAX_POINTS, too_deep, too_many
from pylaser.formats.read.curves import Curve, Stroke, arc, flatten
from pylaser.formats.read.layers import Layers
from pylaser.formats.read.systems import adopt_system
from pylaser.geometry.primitives import Point
from pylaser.geometry.validation import read_point

_CURVES = ("linestring", "linearring", "circularstring", "compoundcurve")
_SURFACES = ("polygon", "triangle", "curvepolygon")
_COLLECTIONS = {
    "multilinestring": _CURVES,
    "multicurve": _CURVES,
    "multipolygon": _SURFACES,
    "multisurface": _SURFACES,
    "polyhedralsurface": _SURFACES,
    "tin": _SURFACES,
}
_KINDS = (*_CURVES, *_SURFACES, *_COLLECTIONS, "point", "multipoint", "geometrycollection")
_AFTER_KIND = r"\s{0,99}+(?:zm|z|m)?\s*+"
_OPENING = {"tin": r"(?=\(\s*+\()"}
"""Tin is also a word that a table may hold."""
_STRAY_RING = re.compile(r"\s*+,\s*+\(\s*+[-+.\deE]++\s++[-+.\d]")
_MEMBER = re.compile(rf"({'|'.join(_KINDS)}){_AFTER_KIND}(empty)?", re.IGNORECASE)
_TOKEN = re.compile(r"[()]|[^()]+")


class _Bracket(NamedTuple):
    """The points or further brackets within one, and the type named before it, if any."""

    kind: str
    members: list[Any]


class _Misshapen(Exception):
    """The brackets do not fit the type."""


def holds_wkt(text: str) -> bool:
    """Whether a geometry starts in the text."""
    lowered = _lowered(text) if "(" in text or len(text) < 10_000 else b""  # only EMPTY needs no bracket
    return any(next(_starts(lowered, kind), None) for kind in _KINDS)


def _lowered(text: str) -> bytes:
    """One byte for each character, so that positions stay."""
    return text.replace("\u00a0", " ").encode("ascii", "replace").lower()


def _starts(lowered: bytes, kind: str) -> Iterator[tuple[int, int, str]]:
    """The span of each mention of a type, up to its bracket. A search is quick only if it starts with fixed text."""
    opening = _OPENING.get(kind, r"(?:empty\b|(?=\())")
    if kind.encode() in lowered:
        for found in re.finditer(rf"{kind}(?<![a-z]{kind}){_AFTER_KIND}{opening}".encode(), lowered):
            yield found.start(), found.end(), kind


def parse(text: str, tolerance: float | None) -> Layers:
    """Every geometry in the text. What stands between them, such as the other columns of a table, is passed over."""
    layers = Layers("WKT", "possible")
    if any(mark in text for mark in ("#", "--", "//")):
        text = re.sub(r"\n[ \t]*+(?:#|--|//).*+", "\n", f"\n{text}")[1:]
    text = text.replace("\u2212", "-")
    if text.count(",") > MAX_POINTS:
        raise too_many(MAX_POINTS, "points")
    lowered = _lowered(text)
    if system := re.search(rb"srid\s*+=\s*+(\d+)", lowered):
        adopt_system(layers, system[1].decode())
    shapes: list[tuple[bool, list[Stroke]]] = []
    position = 0
    for start, opening, kind in merge(*(_starts(lowered, kind) for kind in (*_CURVES, *_SURFACES, *_COLLECTIONS))):
        if start < position or lowered.endswith(b"empty", start, opening):
            continue
        bracket, position = _read_bracket(text, opening, kind)
        try:
            shapes += _shapes(bracket)
        except _Misshapen:
            raise InputError(f"The {kind.upper()} at {_place(text, start)} should read {_model(kind)}.") from None
        if _STRAY_RING.match(text, position):
            raise InputError(f"The WKT has a closing bracket too many at {_place(text, position - 1)}.")
        if len(shapes) > MAX_POINTS // 2:
            raise too_many(MAX_POINTS, "points")
    if b"geometrycollection" in lowered and text.count("(") > text.count(")"):
        raise InputError("The WKT is cut off: a bracket is never closed.")
    _add(layers, shapes, tolerance)
    return layers


def _add(layers: Layers, shapes: list[tuple[bool, list[Stroke]]], tolerance: float | None) -> None:
    """A stroke without arcs stays exactly as it was written."""
    strokes = [stroke for _, members in shapes for stroke in members]
    curved = [stroke for stroke in strokes if Curve in map(type, stroke)]
    paths = dict(zip(map(id, curved), flatten(curved, tolerance, layers.units, layers.notes), strict=True))
    for is_surface, members in shapes:
        rings = [paths.get(id(stroke), stroke) for stroke in members]
        if is_surface:
            layers.add_polygon(rings)
        else:
            layers.add_line(rings[0])


def _read_bracket(text: str, position: int, kind: str) -> tuple[_Bracket, int]:
    """The bracket that opens here, with points as tuples, and the position after it."""
    stack: list[_Bracket] = []
    for token in _TOKEN.finditer(text, position):
        if token[0] == "(":
            stack.append(_Bracket(kind, []))
            kind = ""
            if len(stack) > MAX_NESTING:
                raise too_deep()
        elif token[0] == ")":
            closed = stack.pop()
            if not stack:
                return closed, token.end()
            stack[-1].members.append(closed)
        else:
            kind = _read_points(text, token.start(), token[0], stack[-1].members)
    raise InputError("The WKT is cut off: a bracket is never closed.")


def _read_points(text: str, position: int, between: str, points: list[Any]) -> str:
    """Add the points that stand between two brackets. Returns the type that is named for the next bracket, if any."""
    kind = ""
    for word in between.split(","):
        try:
            point = tuple(map(float, word.split(None, 4)))
        except ValueError:
            point = ()
        if 2 <= len(point) <= 4:
            points.append(point[:2])
        elif member := _MEMBER.fullmatch(word.strip()):
            kind = "" if member[2] else member[1].lower()
        elif word.strip().lower() not in ("", "empty"):
            raise InputError(
                f"'{label(word.strip(), 30)}' at {_place(text, position + len(word) - len(word.lstrip()))} "
                "is not a point. WKT has a space between x and y, a comma between points, and decimal points."
            )
        position += len(word) + 1
    return kind


def _shapes(bracket: _Bracket) -> list[tuple[bool, list[Stroke]]]:
    """For each surface or curve, whether it is a surface, and its strokes."""
    if bracket.kind in _COLLECTIONS:
        return [shape for member in _members(bracket, _COLLECTIONS[bracket.kind]) for shape in _shapes(member)]
    if bracket.kind in _SURFACES:
        return [(True, [_stroke(ring) for ring in _members(bracket, _CURVES)])]
    return [(False, [_stroke(bracket)])]


def _members(bracket: _Bracket, kinds: tuple[str, ...]) -> list[_Bracket]:
    """The brackets within. One that names no type is of the first of `kinds`."""
    if not all(isinstance(member, _Bracket) and member.kind in ("", *kinds) for member in bracket.members):
        raise _Misshapen
    return [_Bracket(member.kind or kinds[0], member.members) for member in bracket.members]


def _stroke(bracket: _Bracket) -> Stroke:
    if bracket.kind == "compoundcurve":
        return [part for member in _members(bracket, _CURVES[:-1]) for part in _stroke(member)]
    if _Bracket in map(type, bracket.members):
        raise _Misshapen
    if bracket.kind != "circularstring":
        return bracket.members
    points = [read_point(point, "A point of an arc") for point in bracket.members]
    if len(points) < 3 or len(points) % 2 == 0:
        raise InputError(f"A CIRCULARSTRING has {len(points)} points. It needs three, and two for each further arc.")
    stroke: Stroke = [points[0]]
    for index in range(2, len(points), 2):
        stroke += [_arc_through(*points[index - 2 : index + 1]), points[index]]
    return stroke


def _arc_through(start: Point, middle: Point, end: Point) -> Curve | Point:
    """An arc that ends where it starts is the circle on that diameter. Three points on a line give the middle one."""
    origin = complex(*start)
    b, c = complex(*middle) - origin, complex(*end) - origin
    turn = (b.conjugate() * c).imag
    if b and not c:
        centre, sweep = b / 2, math.tau
    elif abs(turn) <= 1e-9 * abs(b) * abs(c):
        return middle
    else:
        centre = (abs(b) ** 2 * c - abs(c) ** 2 * b) / (2j * turn)
        sweep = cmath.phase((c - centre) * -centre.conjugate()) % math.copysign(math.tau, turn)
    radius, place = abs(centre), origin + centre
    return arc((place.real, place.imag), (radius, 0), (0, radius), cmath.phase(-centre), sweep)


def _model(kind: str) -> str:
    depth = 3 if _COLLECTIONS.get(kind) == _SURFACES else 1 if kind in _CURVES[:-1] else 2
    return "(" * depth + "x y, x y, …" + ")" * depth


def _place(text: str, position: int) -> str:
    line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
    return f"line {line}, column {column}"
