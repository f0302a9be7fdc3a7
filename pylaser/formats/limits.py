"""How large a file may be. What is past these is refused as soon as it shows."""

from pylaser.common.errors import InputError

MAX_BYTES = 50_000_000
MAX_POINTS = 1_000_000
MAX_SHAPES = 20_000
MAX_ELEMENTS = 200_000
"""DXF entities or SVG elements, with blocks and `use` expanded."""
MAX_ROWS = 120_000
MAX_COLUMNS = 16_384
"""As in a spreadsheet. Further columns are passed over."""
MAX_JSON_MEMORY = 800_000_000
"""The bytes that a JSON text's values would take."""
MAX_DXF_BYTES = 30_000_000
"""Of what may be drawn. ezdxf needs some twenty bytes of memory for each, and a second for a million or two."""
MAX_NESTING = 64
MAX_PIXELS = 100_000_000
MAX_PDF_POINTS = 250_000
"""A page with more is read as a picture."""


class PastLimit(InputError):
    """The file is sound, for all we know, but too large."""


def too_many(limit: int, things: str) -> InputError:
    """The error for a file past a limit."""
    return PastLimit(f"The file has more than {limit:,} {things}, which is the limit. Export only the floor.")


def too_deep() -> InputError:
    """The error for a file nested past the limit."""
    return PastLimit(f"The file is nested more than {MAX_NESTING} levels deep, which is the limit.")
