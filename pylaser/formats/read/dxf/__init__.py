"""DXF drawings, ASCII or binary, through ezdxf 1.0.3 or later. Model space is seen from above."""

import gc
import logging
from collections import Counter

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_SHAPES
from pylaser.formats.lonlat import read_anchor
from pylaser.formats.marks import DXF_ANCHOR, DXF_LASER_LAYER
from pylaser.formats.read.curves import flatten
from pylaser.formats.read.dxf.clipping import clipped
from pylaser.formats.read.dxf.loading import BINARY, LARGE, load
from pylaser.formats.read.dxf.placing import Placer
from pylaser.formats.read.dxf.pruning import Hidden
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.text import parse_json
from pylaser.geometry.primitives import Point

__all__ = ["BINARY", "reading"]


def reading(data: bytes, encoding: str | None, tolerance: float | None) -> Steps[Layers]:
    """The lines and closed shapes on the visible layers. Text and dimensions are passed over."""
    logger = logging.getLogger("ezdxf")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())  # its remarks on a file's bookkeeping mean nothing to our users
    layers = Layers("DXF")
    try:
        hidden: Hidden = Counter()
        document = yield from load(data, encoding, layers, hidden)
        if own := document.header.custom_vars.get(DXF_ANCHOR):
            layers.anchor, layers.own = read_anchor(parse_json(own)), True
        placer = Placer(document, DXF_LASER_LAYER if own else None, hidden)
        yield from placer.place()
        yield from _draw(placer, tolerance, layers)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # ezdxf raises whatever a damaged record happens to cause
        raise InputError(f"The DXF is damaged: {label(error, 120).rstrip('.') or 'a record is incomplete'}.") from None
    if len(data) > LARGE:  # the document is most of the memory, and its cycles keep it until a collection
        del document, placer
        gc.collect()
    return layers


def _draw(placer: Placer, tolerance: float | None, layers: Layers) -> Steps[None]:
    paths: list[list[Point]] = []
    notes: list[str] = []
    for path in flatten(placer.strokes, tolerance, layers.units, notes):
        paths.append(path)
        if len(paths) % 200 == 0:
            yield "Flattening curves"
    skipped: Counter[str] = placer.skipped
    for number, piece in enumerate(sorted(placer.pieces, key=lambda piece: piece.style.stroke is None)):
        for path in paths[piece.first : piece.last]:
            if piece.style.stroke is None and len(layers.polygons) >= MAX_SHAPES:
                skipped["HATCH"] += 1
                continue
            if piece.move:
                a, b, c, d, e, f = piece.move
                path = [(a * x + c * y + e, b * x + d * y + f) for x, y in path]
            for part in clipped(path, piece.clips, piece.style.fill is not None):
                try:
                    layers.add_line(part, piece.layer, piece.block, piece.style)
                except InputError:
                    if piece.style.stroke is not None or not layers.point_count:
                        raise
                    skipped["HATCH"] += 1  # hatches come last, and none may take the rest past a limit
        if number % 500 == 0:
            yield "Placing the blocks"
    if skipped:
        left_out = "Left out " + ", ".join(f"{number} {what}" for what, number in skipped.most_common(8)) + "."
        if not placer.pieces:
            raise InputError(f"The DXF's model space holds no lines to make a plan of. {left_out}")
        layers.notes.append(left_out)
    layers.notes += notes
