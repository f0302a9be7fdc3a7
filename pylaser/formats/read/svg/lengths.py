"""Lengths, transforms and viewports: all that says where a shape goes."""

import math
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from pylaser.common.words import label
from pylaser.formats.read.affine import Affine, shift
from pylaser.formats.read.svg import calc

Size = tuple[float, float]
Box = tuple[float, float, float, float]
"""x, y, width and height."""

NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
PIXELS_PER = {"": 1.0, "px": 1.0, "pt": 96 / 72, "pc": 16.0, "in": 96.0, "mm": 96 / 25.4, "cm": 96 / 2.54, "rem": 16.0}
X, Y, DIAGONAL = range(3)

_NESTED = r"(?:[^()]|\(" * 4 + r"[^()]*+" + r"\))*+" * 4
_ARGUMENT = re.compile(rf"[a-zA-Z]++\({_NESTED}\)|{NUMBER}[a-zA-Z%]*+")
_CALL = re.compile(rf"[\s,]*+([a-zA-Z0-9]++)\s*+\(({_NESTED})\)[\s,]*+")
_RADIANS_PER = {"": math.pi / 180, "deg": math.pi / 180, "rad": 1.0, "grad": math.pi / 200, "turn": math.tau}
_FACTORS = {"": 1.0, "px": 1.0, "%": 0.01}
_PLACES = {"left": "0%", "top": "0%", "center": "50%", "right": "100%", "bottom": "100%"}


class Ruler(NamedTuple):
    """What relative lengths refer to. `ignored` gathers what could not be read."""

    viewport: Size
    ignored: list[str]
    font_size: float = 16.0

    def length(self, text: str | None, axis: int) -> float | None:
        """In user units; None for what is absent, "auto" or no length. A percentage goes by the axis."""
        if not text:
            return None
        if not (found := split_length(text)):
            value = calc.calculate(text, lambda unit: self._per(unit, axis)) if calc.START.match(text) else None
        elif found[1] == "%":
            value = found[0] * self._whole(axis) / 100
        else:
            value = None if (per := self._per(found[1], axis)) is None else found[0] * per
        if value is None and re.search(r"\d|NaN", text):  # and so no keyword
            self.ignored.append(f"the length '{label(text, 30)}'")
        return value

    def transform(self, text: str) -> Affine | None:
        """The map of a transform list, from an attribute or from CSS. One fault voids the whole list."""
        whole, position, text = Affine(), 0, text.strip()
        while position < len(text):
            call = _CALL.match(text, position)
            if not call or not (step := self._step(call[1].lower(), call[2])):
                self.ignored.append(f"the transform '{label(text, 30)}'")
                return None
            whole, position = whole @ step, call.end()
        return whole

    def origin(self, text: str) -> tuple[float, float]:
        """The point that a `transform-origin` names."""
        words = [*text.lower().split(), "center", "center"][:2]
        if words[0] in ("top", "bottom") or words[1] in ("left", "right"):
            words.reverse()
        x, y = (self.length(_PLACES.get(word, word), axis) or 0.0 for axis, word in enumerate(words))
        return x, y

    def _whole(self, axis: int) -> float:
        return (*self.viewport, math.hypot(*self.viewport) / math.sqrt(2))[axis]

    def _per(self, unit: str, axis: int) -> float | None:
        relative = {"em": self.font_size, "ex": self.font_size / 2, "%": self._whole(axis) / 100}
        return PIXELS_PER.get(unit) or relative.get(unit)

    def _step(self, name: str, arguments: str) -> Affine | None:
        if _ARGUMENT.sub("", arguments).strip(", \t\n"):
            return None
        parts = _ARGUMENT.findall(arguments)
        if name.startswith("translate"):
            given = [self.length(part, Y if at or name == "translatey" else X) for at, part in enumerate(parts)]
        else:
            angles = 2 if name.startswith("skew") else int(name.startswith("rotate"))
            given = [_number(part, at < angles) for at, part in enumerate(parts)]
        values = [value for value in given if value is not None]
        if len(values) < len(parts):
            return None
        match name, len(values):
            case "matrix", 6:
                return Affine(*values)
            case "matrix3d", 16:
                return Affine(*values[:2], *values[4:6], *values[12:14])
            case ("translate" | "translatex", 1) | ("translate", 2) | ("translate3d", 3):
                return shift(*[*values, 0.0][:2])
            case "translatey", 1:
                return shift(0.0, values[0])
            case "translatez" | "scalez", 1:
                return Affine()
            case ("scale", 1 | 2) | ("scale3d", 3):
                return Affine(a=values[0], d=values[:2][-1])
            case "scalex", 1:
                return Affine(a=values[0])
            case "scaley", 1:
                return Affine(d=values[0])
            case "rotate" | "rotatez", 1 | 3:
                cos, sin = (round(part(values[0]), 15) for part in (math.cos, math.sin))
                x, y = values[1:] or (0.0, 0.0)
                return shift(x, y) @ Affine(cos, sin, -sin, cos) @ shift(-x, -y)
            case ("skewx" | "skew", 1) | ("skew", 2):
                return Affine(c=math.tan(values[0]), b=math.tan([*values, 0.0][1]))
            case "skewy", 1:
                return Affine(b=math.tan(values[0]))
        return None


def _number(text: str, is_angle: bool) -> float | None:
    """An angle in radians, or a factor."""
    if found := split_length(text):
        per = (_RADIANS_PER if is_angle else _FACTORS).get(found[1])
        return None if per is None else found[0] * per
    return calc.calculate(text, (_RADIANS_PER | {"": 1.0} if is_angle else _FACTORS).get)


def split_length(text: str) -> tuple[float, str] | None:
    """The number and the unit."""
    match = re.fullmatch(rf"({NUMBER})\s*([a-z%]*)", text.strip().lower())
    return (float(match[1]), match[2]) if match else None


def view_box(element: Element) -> Box | None:
    """The element's `viewBox`, if it is sound."""
    box = [float(number) for number in re.findall(NUMBER, element.get("viewBox", "")[:200])]
    return (box[0], box[1], box[2], box[3]) if len(box) == 4 and 0 < min(box[2:]) <= max(box[2:]) < math.inf else None


def fitted(box: Box, size: Size, aspect: str) -> Affine:
    """The map that fits a `viewBox` into a viewport at the origin, as `preserveAspectRatio` says."""
    sx, sy = size[0] / box[2], size[1] / box[3]
    if "none" not in aspect:
        sx = sy = max(sx, sy) if "slice" in aspect else min(sx, sy)
    across, down = (0.0 if f"{axis}Min" in aspect else 1.0 if f"{axis}Max" in aspect else 0.5 for axis in "xY")
    x, y = across * (size[0] - box[2] * sx), down * (size[1] - box[3] * sy)
    return Affine(sx, 0.0, 0.0, sy, x - box[0] * sx, y - box[1] * sy)
