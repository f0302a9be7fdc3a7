"""The visible entities of model space, with blocks placed by composing matrices.

An office has one chair a hundred times. So the strokes of a block's entity are made once for each size at which it is
placed, and its other places are copies that are moved after flattening.
"""

import math
import re
from collections import Counter
from typing import Any, NamedTuple

from pylaser.common.words import label
from pylaser.engines import geos
from pylaser.formats.limits import MAX_ELEMENTS, MAX_NESTING, MAX_POINTS, too_deep, too_many
from pylaser.formats.read.curves import Curve, Stroke
from pylaser.formats.read.dxf.clipping import boundary
from pylaser.formats.read.dxf.entities import strokes_of, width_of
from pylaser.formats.read.dxf.pruning import ANNOTATIONS, Hidden
from pylaser.formats.read.layers import PATTERN, Steps, Style

Move = tuple[float, float, float, float, float, float]
"""(a, b, c, d, e, f) takes (x, y) to (ax + cy + e, bx + dy + f)."""

_DASHED = re.compile(r"hidden|dash|center|dot|phantom|divide|strich|verdeckt|iso(0[2-9]|1\d)", re.IGNORECASE)


class Piece(NamedTuple):
    """One placed entity: a range of the strokes, to be moved if it is a copy, and then clipped."""

    first: int
    last: int
    move: Move | None
    clips: tuple[geos.Geometry, ...]
    layer: str
    block: str
    style: Style


class _Place(NamedTuple):
    """Where a block's entities go. Places of one `size` differ by a rigid motion of the plane."""

    matrix: Any
    flat: Move
    size: tuple[str, ...] | None
    layer: str
    block: str
    depth: int
    clips: tuple[geos.Geometry, ...]


class _Facts(NamedTuple):
    kind: str
    layer: str
    linetype: str
    invisible: bool


class Placer:
    """Gathers `strokes` and `pieces`, and counts what it `skipped`. Nothing is taken from the layer `ignored`."""

    def __init__(self, document: Any, ignored: str | None, hidden: Hidden) -> None:
        self.strokes: list[Stroke] = []
        self.pieces: list[Piece] = []
        self.skipped: Counter[str] = Counter()
        for (kind, name), number in hidden.items():
            self.skipped[_hidden(kind, _decoded(name))] += number
        self._document, self._ignored = document, ignored
        table = {_decoded(layer.dxf.name).upper(): layer for layer in document.layers}
        self._frozen = {name for name, layer in table.items() if layer.is_frozen()}
        self._off = {name for name, layer in table.items() if layer.is_off()}
        self._linetypes = {name: layer.dxf.linetype for name, layer in table.items()}
        self._facts: dict[int, _Facts] = {}
        self._made: dict[object, tuple[int, int, Move, int, Style]] = {}
        self._points = 0

    def place(self) -> Steps[None]:
        """Walk model space."""
        from ezdxf.math import Matrix44

        world = _place(Matrix44(), "0", "", 0, ())
        pending = [(entity, world) for entity in reversed(list(self._document.modelspace()))]
        seen, done = len(pending), 0
        while pending:
            entity, place = pending.pop()
            facts = self._facts.get(id(entity)) or self._facts.setdefault(id(entity), _facts(entity))
            layer = place.layer if facts.layer == "0" else facts.layer
            is_block = facts.kind == "INSERT"  # only freezing its layer hides what a block draws on other layers
            if facts.invisible or layer.upper() in self._frozen or (layer.upper() in self._off and not is_block):
                self.skipped[_hidden(facts.kind, layer)] += 1
            elif is_block:
                members = list(entity.block() or ())[::-1]
                seen += max(len(members), 1) * max(entity.mcount, 1)
                if place.depth >= MAX_NESTING:
                    raise too_deep()
                if seen > MAX_ELEMENTS:
                    raise too_many(MAX_ELEMENTS, "entities")
                if not members:
                    self.skipped["INSERT of an empty or external block"] += 1
                for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    matrix = insert.matrix44() * place.matrix
                    clips = (*place.clips, clip) if (clip := boundary(entity, matrix)) else place.clips
                    inner = _place(matrix, layer, place.block or _decoded(entity.dxf.name), place.depth + 1, clips)
                    pending += [(member, inner) for member in members]
            elif facts.kind not in ANNOTATIONS and layer != self._ignored:
                self._add(entity, facts, layer, place)
            if (done := done + 1) % 200 == 0:
                yield "Placing the blocks"

    def _add(self, entity: Any, facts: _Facts, layer: str, place: _Place) -> None:
        key, move = (id(entity), place.size), None
        if place.size and key in self._made:
            first, last, origin, points, style = self._made[key]
            move = _from_to(origin, place.flat)
        else:
            strokes = strokes_of(entity, place.matrix)
            first, last = len(self.strokes), len(self.strokes) + len(strokes)
            points = sum(part.pieces if isinstance(part, Curve) else 1 for stroke in strokes for part in stroke)
            style = _style(entity, facts.kind, place.flat)
            self.strokes += strokes
            self._made[key] = first, last, place.flat, points, style
        self._points += points
        if self._points > MAX_POINTS:
            raise too_many(MAX_POINTS, "points")
        if first == last:
            self.skipped[label(facts.kind)] += 1
            return
        linetype = self._linetypes.get(layer.upper(), "") if facts.linetype.upper() == "BYLAYER" else facts.linetype
        own = Style(
            style.stroke, style.width, style.fill, style.fill is None and bool(_DASHED.search(linetype)), style.group
        )
        self.pieces.append(Piece(first, last, move, place.clips, layer, place.block, own))


def _hidden(kind: str, layer: str) -> str:
    return f"hidden {label(kind)} on layer '{label(layer)}'"


def _decoded(name: str) -> str:
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    return str(decode_dxf_unicode(name)) if "\\" in name else name


def _facts(entity: Any) -> _Facts:
    kind, dxf = entity.dxftype(), entity.dxf

    def value(name: str, default: Any) -> Any:
        return dxf.get(name, default) if dxf.is_supported(name) else default

    edge_flags = kind == "3DFACE" and not dxf.is_supported("invisible_edges")  # ezdxf 1.0.3 gives them this name
    invisible = bool(value("invisible", 0)) and not edge_flags
    return _Facts(kind, _decoded(value("layer", "0")), value("linetype", "BYLAYER"), invisible)


def _style(entity: Any, kind: str, flat: Move) -> Style:
    if kind == "HATCH":
        return Style(None, fill="", group="" if entity.dxf.solid_fill else PATTERN)
    if kind in ("SOLID", "TRACE"):
        return Style(fill="")
    return Style(width=width_of(entity) * math.sqrt(abs(flat[0] * flat[3] - flat[1] * flat[2])))


def _place(matrix: Any, layer: str, block: str, depth: int, clips: tuple[geos.Geometry, ...]) -> _Place:
    (a, b, *_), (c, d, *_), (tilt_x, tilt_y, *_), (e, f, *_) = (map(float, matrix.get_row(row)) for row in range(4))
    across, up = math.hypot(a, b), math.hypot(c, d)
    upright = tilt_x == tilt_y == 0 and abs(a * c + b * d) < 1e-12 * across * up
    size = (f"{across:.10g}", f"{up:.10g}") if upright else None
    return _Place(matrix, (a, b, c, d, e, f), size, layer, block, depth, clips)


def _from_to(first: Move, second: Move) -> Move:
    """The move that undoes the first and does the second."""
    a, b, c, d, e, f = first
    det = a * d - b * c
    p, q, r, s, x, y = second
    a, b, c, d = (p * d - r * b) / det, (q * d - s * b) / det, (r * a - p * c) / det, (s * a - q * c) / det
    return a, b, c, d, x - a * e - c * f, y - b * e - d * f
