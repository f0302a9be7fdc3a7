"""SVG drawings, laid out as a browser does. The y axis is turned to point up, so the plan looks as the picture does.

svgelements reads path data, tinycss2 reads CSS and cssselect2 matches its selectors. Importing this loads all three.
"""

import math
from xml.etree.ElementTree import Element

import cssselect2  # noqa: F401 (the page fetches tinycss2 along with this, so it must be imported first)

from pylaser.common.errors import InputError
from pylaser.common.words import count
from pylaser.formats.read.affine import Affine
from pylaser.formats.read.curves import flatten, mapped
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.read.svg.embedded import Picture, pixels_of
from pylaser.formats.read.svg.lengths import PIXELS_PER, Size, split_length, view_box
from pylaser.formats.read.svg.tree import Drawn, Tree

_REAL_UNITS = {unit: PIXELS_PER[unit] for unit in ("mm", "cm", "in")} | {"m": 96 / 0.0254, "ft": 96.0 * 12}
_LARGEST_PAPER = 1.2 * _REAL_UNITS["m"]
_SHAPES_A_STEP = 200


def reading(root: Element, tolerance: float | None) -> Steps[Layers]:
    """The visible shapes. A shape's layer is its Inkscape layer, or else the nearest group with an id."""
    layers = Layers("SVG")
    to_plan, viewport = _read_page(root, layers)
    tree = Tree(root)
    shapes: list[Drawn] = []
    try:
        for number, shape in enumerate(tree.shapes(to_plan, viewport), 1):
            shapes.append(shape)
            if number % _SHAPES_A_STEP == 0:
                yield "Reading the shapes"
        strokes = [mapped(stroke, shape.place) for shape in shapes for stroke in shape.strokes]
        owners = (shape for shape in shapes for _ in shape.strokes)
        for path, owner in zip(flatten(strokes, tolerance, layers.units, layers.notes), owners, strict=True):
            layers.add_line(path, owner.layer, owner.name, owner.style)
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        raise InputError("The SVG has a length or a curve too large or too small to compute with.") from None
    if ignored := list(dict.fromkeys(tree.ignored)):
        if not layers.point_count:
            raise InputError(f"The SVG draws nothing that can be read. Ignored: {ignored[0]}.")
        more = f"; and {len(ignored) - 3:,} more" if len(ignored) > 3 else ""
        layers.notes.append(f"Ignored what cannot be read in the SVG: {'; '.join(ignored[:3])}{more}. Check the plan.")
    if tree.pictures:
        _take_picture(layers, list(tree.pictures.values()))
    if tree.clipped:
        layers.notes.append(f"Clipping was not applied to {count(len(tree.clipped), 'element')}.")
    return layers


def _take_picture(layers: Layers, pictures: list[Picture]) -> None:
    """The largest picture is the drawing if there are no lines, and else may lie beneath them."""
    largest = max(pictures, key=lambda picture: picture.area or len(picture.address) * 1e-9)
    if layers.point_count:
        layers.over_picture = largest.area > 0.2 * (layers.page or 0.0)
        layers.beneath = pixels_of(largest) if layers.over_picture else None
    else:
        layers.pixels = pixels_of(largest)
        if not layers.pixels:
            raise InputError("The SVG holds only a picture that cannot be read. Save it as a PNG, and open that.")
    if others := len(pictures) - bool(layers.pixels):
        layers.notes.append(f"Left out {count(others, 'embedded picture')}.")


def _read_page(root: Element, layers: Layers) -> tuple[Affine, Size]:
    """Set the units, and return the map from user units to them, and the size that percentages refer to."""
    (width, unit), (height, height_unit) = (_side(root.get(key, "")) for key in ("width", "height"))
    per = PIXELS_PER | _REAL_UNITS
    pixels = [width * per.get(unit, 1), height * per.get(height_unit, 1)]
    _, top, *size = view_box(root) or (0.0, 0.0, *pixels)
    scales = [shown / side for shown, side in zip(pixels, size, strict=True) if shown and side]
    layers.units = next((name for name in (unit, height_unit) if name in _REAL_UNITS), None)
    sx = sy = min(scales, default=1.0)
    if len(scales) == 2 and root.get("preserveAspectRatio", "").strip() == "none":
        sx, sy = scales
    elif "slice" in root.get("preserveAspectRatio", ""):
        sx = sy = max(scales, default=1.0)
    per_unit = _REAL_UNITS[layers.units] if layers.units else sx
    sx, sy = (1.0 if math.isclose(s, per_unit, rel_tol=1e-6) else s / per_unit for s in (sx, sy))
    if not layers.units:
        layers.notes.append(
            "The SVG has no real scale, so lengths are in its own units. Set the scale from a known length."
        )
    elif max(pixels) < _LARGEST_PAPER:
        layers.paper = True
        layers.notes.append(f"Lengths are {layers.units} on a sheet of paper. Set the scale from a known length.")
    if all(size):
        layers.page = size[0] * sx * size[1] * sy
    return Affine(sx, 0.0, 0.0, -sy, 0.0, (2 * top + size[1]) * sy), (size[0], size[1])


def _side(text: str) -> tuple[float, str]:
    """The page's width or height and its unit; zero for a percentage or nonsense."""
    found = split_length(text)
    return found if found and found[1] != "%" and 1e-30 < found[0] < 1e30 else (0.0, "")
