"""A picture within an SVG, as pixels in the plan's coordinates."""

import base64
import math
import re
from typing import NamedTuple

from pylaser.common.errors import InputError
from pylaser.formats.read import pictures
from pylaser.formats.read.affine import Affine
from pylaser.formats.read.layers import Pixels
from pylaser.formats.read.svg.lengths import Size, fitted

_DATA = re.compile(r"\s*data:[^,]{0,100};base64,")
_MOST_STRETCH = 4.0


class Picture(NamedTuple):
    """An `image` element. `place` takes its own corner to the plan, and a side of its `size` is 0 if not given."""

    address: str
    place: Affine
    size: Size
    aspect: str

    @property
    def area(self) -> float:
        """What it covers of the plan, if that is known before it is decoded."""
        return self.size[0] * self.size[1] * self.place.stretch**2


def pixels_of(picture: Picture) -> Pixels | None:
    """None if it is in another file, cannot be decoded, or is mirrored or skewed."""
    if not (start := _DATA.match(picture.address)):
        return None
    try:
        data = base64.b64decode(picture.address[start.end() :] + "==")
        found = pictures.parse(data).pixels if pictures.START.match(data) else None
    except (ValueError, InputError):
        return None
    if not found:
        return None
    whole = found.width * found.step, found.height * found.step
    scale = picture.size[0] / whole[0] or picture.size[1] / whole[1] or 1.0
    size = picture.size[0] or scale * whole[0], picture.size[1] or scale * whole[1]
    place = picture.place @ fitted((0.0, 0.0, found.width, found.height), size, picture.aspect)
    across, down = math.hypot(place.a, place.b), math.hypot(place.c, place.d)
    upright = place.b * place.c - place.a * place.d > 0.999 * across * down
    if not (upright and 1e-9 < across < 1e9 and 1 / _MOST_STRETCH < down / across < _MOST_STRETCH):
        return None
    height = max(round(found.height * down / across), 1)  # rows are repeated or skipped, to make the pixels square
    starts = (int((y + 0.5) * found.height / height) * found.width for y in range(height))
    grey = b"".join(found.grey[at : at + found.width] for at in starts)
    return Pixels(found.width, height, grey, across, place((0.0, found.height)), math.atan2(place.b, place.a))
