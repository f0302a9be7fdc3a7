"""Walks the document as a browser draws it: through groups, `use`, symbols and inner viewports."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from pylaser.formats.limits import MAX_ELEMENTS, MAX_NESTING, MAX_POINTS, too_deep, too_many
from pylaser.formats.read.affine import Affine, shift
from pylaser.formats.read.curves import Curve, Stroke, mapped
from pylaser.formats.read.layers import Style
from pylaser.formats.read.markup import local_name
from pylaser.formats.read.svg.cascade import Properties, declared
from pylaser.formats.read.svg.embedded import Picture
from pylaser.formats.read.svg.lengths import Box, Ruler, Size, X, Y, fitted, view_box
from pylaser.formats.read.svg.painting import INITIAL, inherit, resolve, share, style_of
from pylaser.formats.read.svg.shapes import SHAPES, outline
from pylaser.geometry.primitives import bounding_box

_DRAWN = SHAPES | {"svg", "g", "a", "switch", "use", "image"}
_INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_HREFS = ("href", "{http://www.w3.org/1999/xlink}href")
_GLYPH = re.compile(r"glyph[-_]?\d|font_\d+_\d|DejaVu\w+(-\w+)?-[0-9a-f]+$")
"""The ids under which Cairo, MuPDF and Matplotlib keep the outlines of letters."""


class Drawn(NamedTuple):
    """A shape's subpaths, and the map that puts them in the plan."""

    strokes: list[Stroke]
    place: Affine
    style: Style
    layer: str
    name: str


class _Context(NamedTuple):
    """What an element hands down. `in_layer` says that `layer` is one of Inkscape's."""

    place: Affine
    ruler: Ruler
    inherited: Properties = INITIAL
    opacity: float = 1.0
    layer: str = ""
    in_layer: bool = False
    name: str = ""
    group: str = ""


class Tree:
    """A document. `pictures`, `clipped` and `ignored` gather that of which a walk could not give a true account."""

    def __init__(self, root: Element) -> None:
        for element in root.iter():
            element.tag = local_name(element)
        root.tag = "svg"
        self.pictures: dict[Element, Picture] = {}
        self.clipped: set[Element] = set()
        self.ignored: list[str] = []
        self._root = root
        self._by_id = {f"#{name}": element for element in [*root.iter()][::-1] if (name := element.get("id"))}
        self._check_expansion()
        self._declared = declared(root, self.ignored)
        self._visits = 0
        self._pixel = 1.0

    def shapes(self, to_plan: Affine, viewport: Size) -> Iterator[Drawn]:
        """Every shape that shows, in the order of painting."""
        self._pixel = to_plan.stretch
        return self._walk(self._root, _Context(to_plan, Ruler(viewport, self.ignored)), {})

    def _walk(self, element: Element, outer: _Context, sizes: Properties) -> Iterator[Drawn]:
        """`sizes` holds the width and height that a `use` gives its target."""
        self._visits += 1
        if self._visits > 2 * MAX_ELEMENTS:  # a transform about an element's own box walks it twice
            raise too_many(MAX_ELEMENTS, "elements")
        own = self._declared[element]
        context = _descend(element, own, outer)
        hidden = resolve(own.get("display", ""), context.inherited).strip().lower() == "none"
        if hidden or _is_lettering(element):
            return
        if any(own.get(key, "none") != "none" for key in ("clip-path", "mask")):
            self.clipped.add(element)
        if (text := resolve(own.get("transform", ""), context.inherited).strip()) not in ("", "none"):
            context = context._replace(place=context.place @ self._transform(element, text, context, sizes))
        if context.place.stretch:
            yield from self._content(element, context, sizes)

    def _transform(self, element: Element, text: str, context: _Context, sizes: Properties) -> Affine:
        own, ruler, left, top = self._declared[element], context.ruler, 0.0, 0.0
        if own.get("transform-box") in ("fill-box", "content-box", "stroke-box", "border-box"):
            left, top, width, height = _extent(self._content(element, context._replace(place=Affine()), sizes))
            ruler = ruler._replace(viewport=(width, height))
        x, y = ruler.origin(own.get("transform-origin", "center" if element is self._root else "0 0"))
        step = ruler.transform(text) or ruler.transform(element.get("transform", "")) or Affine()  # CSS comes first
        return shift(left + x, top + y) @ step @ shift(-left - x, -top - y)

    def _content(self, element: Element, context: _Context, sizes: Properties) -> Iterator[Drawn]:
        tag, own, ruler = element.tag, self._declared[element], context.ruler
        if tag in SHAPES:
            yield from self._shape(element, context)
            return
        if tag == "image":
            sides = (("x", X), ("y", Y), ("width", X), ("height", Y))
            x, y, width, height = (ruler.length(element.get(key), axis) or 0.0 for key, axis in sides)
            aspect = element.get("preserveAspectRatio", "")
            self.pictures[element] = Picture(_address(element), context.place @ shift(x, y), (width, height), aspect)
            return
        if tag in ("use", "svg", "symbol") and element is not self._root:
            x, y = ruler.length(own.get("x"), X) or 0.0, ruler.length(own.get("y"), Y) or 0.0
            context = context._replace(place=context.place @ shift(x, y))
            if tag != "use":
                if not (inner := _enter_viewport(element, own | sizes, context)):
                    return
                context = inner
        given = {key: own[key] for key in ("width", "height") if tag == "use" and own.get(key, "auto") != "auto"}
        for child in self._children(element):
            yield from self._walk(child, context, given)

    def _shape(self, element: Element, context: _Context) -> Iterator[Drawn]:
        own = self._declared[element]
        if context.inherited["visibility"].lower() in ("hidden", "collapse"):
            return
        stretch = self._pixel if own.get("vector-effect") == "non-scaling-stroke" else context.place.stretch
        style = style_of(context.inherited, context.opacity, context.ruler, stretch, context.group)
        if any("var(" in value for value in own.values()):
            own = {key: resolve(value, context.inherited) for key, value in own.items()}
        strokes = outline(element.tag, own, context.ruler)
        if element.tag == "line":
            style = style._replace(fill=None)
        elif style.fill is not None and style.stroke is None:  # it shows as closed, so it is
            strokes = [[*stroke, stroke[0]] if len(stroke) > 2 else stroke for stroke in strokes]
        yield Drawn(strokes, context.place, style, context.layer, context.name)

    def _children(self, element: Element) -> list[Element]:
        """What is drawn in an element's place."""
        if element.tag == "use":
            target = self._by_id.get(_address(element))
            return [target] if target is not None and (target.tag in _DRAWN or target.tag == "symbol") else []
        children = [child for child in element if child.tag not in ("title", "desc", "metadata") and _is_meant(child)]
        return [child for child in (children[:1] if element.tag == "switch" else children) if child.tag in _DRAWN]

    def _check_expansion(self) -> None:
        """Before any real work, since `use` can nest without end or multiply."""
        pending, elements, characters = [(self._root, 0)], 0, 0
        while pending:
            element, depth = pending.pop()
            elements += 1
            characters += len(element.get("d", "")) + len(element.get("points", ""))
            if depth > MAX_NESTING:
                raise too_deep()
            if elements + len(pending) > MAX_ELEMENTS:
                raise too_many(MAX_ELEMENTS, "elements")
            if characters > 10 * MAX_POINTS:
                raise too_many(10 * MAX_POINTS, "characters of path data")
            pending += [(child, depth + 1) for child in self._children(element)]


def _address(element: Element) -> str:
    return next((element.attrib[key].strip() for key in _HREFS if key in element.attrib), "")


def _descend(element: Element, own: Properties, outer: _Context) -> _Context:
    place, ruler, inherited, opacity, layer, in_layer, name, group = outer
    if size := own.get("font-size"):
        parent = ruler._replace(viewport=(ruler.font_size, ruler.font_size))
        ruler = ruler._replace(font_size=parent.length(size, X) or ruler.font_size)
    if "opacity" in own:
        opacity *= share(own["opacity"])
    title = element.get(f"{_INKSCAPE}label") or element.get("data-name") or element.get("id")
    is_layer = element.get(f"{_INKSCAPE}groupmode") == "layer"
    if title and element.tag == "g":
        layer = title if is_layer or not in_layer else layer
    elif title and element.tag != "svg":
        name = title
    group = element.get("class", "").strip() or group
    return _Context(place, ruler, inherit(inherited, own), opacity, layer, in_layer or is_layer, name, group)


def _enter_viewport(element: Element, own: Properties, context: _Context) -> _Context | None:
    """The context within an inner `svg` or a symbol; None if it has no size."""
    ruler = context.ruler
    sides = [ruler.length(own.get("width"), X), ruler.length(own.get("height"), Y)]
    if any(side is not None and side <= 0 for side in sides):
        return None
    size = (sides[0] or ruler.viewport[0], sides[1] or ruler.viewport[1])
    if not (box := view_box(element)):
        return context._replace(ruler=ruler._replace(viewport=size))
    fit = fitted(box, size if all(size) else box[2:], element.get("preserveAspectRatio", ""))
    return context._replace(place=context.place @ fit, ruler=ruler._replace(viewport=box[2:]))


def _extent(shapes: Iterator[Drawn]) -> Box:
    points = [
        point
        for shape in shapes
        for stroke in shape.strokes
        for part in mapped(stroke, shape.place)
        for point in ([part.at(i / 64) for i in range(65)] if isinstance(part, Curve) else [part])
    ]
    x0, y0, x1, y1 = bounding_box(points) if points else (0.0, 0.0, 0.0, 0.0)
    return x0, y0, x1 - x0, y1 - y0


def _is_meant(element: Element) -> bool:
    """Whether an element's conditions hold for a reader of English with no extensions."""
    return "requiredExtensions" not in element.attrib and "en" in element.get("systemLanguage", "en")


def _is_lettering(element: Element) -> bool:
    """Whether this is text that a program has turned into outlines."""
    name = element.get("id", "")
    return bool(_GLYPH.match(name)) or (name.startswith(("text", "flowRoot")) and "aria-label" in element.attrib)
