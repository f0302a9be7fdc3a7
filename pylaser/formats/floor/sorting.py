"""A file's lines and shapes, sorted into the layers that a person can call walls or not.

CAD files and maps bring their layers. A picture's groups seldom say what they hold, so there the items that are painted
alike stand in for a layer.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from pylaser.formats.floor import areas
from pylaser.formats.floor.areas import Path
from pylaser.formats.floor.choices import Kind
from pylaser.formats.floor.drawing import PAINTED, Drawing, Group, Mark, box_round, contrast, covered
from pylaser.formats.floor.names import kind_of
from pylaser.formats.read.layers import PATTERN, Item, Layers
from pylaser.geometry.primitives import Box, bounding_box, in_ring, lerp, signed_area

UNNAMED = "unnamed"
_MADE_UP = re.compile(r"(g|svg|group|layer|ebene|path|surface|page|cell)?[\W_\d]*", re.IGNORECASE)
_OPEN_SPACE = re.compile(r"\b(area|level|lobby|foyer|platform|ramp|unenclosedarea)$", re.IGNORECASE)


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
        groups, box_round(groups.values()), layers.format, metres, ground, layers.doors, levels, layers.level_names
    )


def _number(level: str) -> float:
    return float(level) if re.fullmatch(r"-?\d{1,9}(\.\d+)?", level) else math.inf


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
            if boxed and (len(piece.paths[0]) * len(mark.paths) > 3_000_000 or _lies_in(path, piece.paths[0])):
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
    seam = areas.span(box_round([Group("", None, fills)])) / 20_000
    whole = areas.simplified(areas.opened(covered(fills), -seam), seam)
    rest = set(marks).difference(fills)
    return [*(m for m in marks if m in rest), *(Mark(areas.outlines([rings]), True, fills[0].item) for rings in whole)]


def _size(mark: Mark) -> float:
    return mark.thickness * mark.length / 2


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
