"""From the bytes of a file to what it holds: the candidates for a floor, or one of our own results."""

import gc
import math
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.common.work import finish
from pylaser.engines import EngineError
from pylaser.formats import result_json
from pylaser.formats.files import Source, content_of, read_bytes
from pylaser.formats.floor.beneath import by_its_picture
from pylaser.formats.floor.candidates import Candidates, Choice, Region, Undecided
from pylaser.formats.floor.closing import interpret
from pylaser.formats.floor.finding import find_floor
from pylaser.formats.floor.request import Request, open_plan
from pylaser.formats.read.layers import Steps
from pylaser.formats.read.recognise import load_result_json, reading
from pylaser.geometry.plan import Plan
from pylaser.model.placement import Placement

__all__ = ["files_beside", "find_candidates", "find_floor", "load_result", "open_drawing", "read"]

_HOW_TO_CHOOSE = (
    "Pass inside= with a point on the floor, walls= with the layers of walls, or level=. "
    "Or pass floor=, obstacle= and ignore= with shapes, by number, name or layer."
)


def open_drawing(
    data: bytes | str,
    *,
    coordinates: str = "auto",
    encoding: str | None = None,
    tolerance: float | None = None,
    page: int | None = None,
    beside: Callable[[str], bytes] | None = None,
) -> Steps[Candidates]:
    """Everything in a file's content, ready for `find_floor`. `beside` gives a file that this one names."""
    if isinstance(data, str):
        data, encoding = data.encode(errors="replace"), "utf-8"
    data = read_bytes(data)
    if tolerance is not None and not (isinstance(tolerance, int | float) and 0 < tolerance < math.inf):
        raise InputError(f"The tolerance must be a finite number above zero, not {tolerance!r}.")
    if page is not None and (isinstance(page, bool) or not isinstance(page, int)):
        raise InputError(f"The page must be a whole number, not {page!r}.")
    with _without_collecting():
        found = yield from reading(data, encoding, tolerance, page, beside)
        if not isinstance(found, dict):
            try:
                return (yield from by_its_picture((yield from interpret(found, coordinates)), found))
            except (MemoryError, EngineError) as error:
                cause = label(error) or "not enough memory"
            raise InputError(f"The file's lines are too many or too tangled to join ({cause}). Export only the floor.")
    result = result_json.from_json(found)
    plan = result.plan
    shape = Region([list(ring) for ring in plan.rings])
    return Candidates("result", [shape], [], plan.units, plan.anchor, roles=["floor"], result=result, crs=plan.crs)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A reader makes millions of objects that all stay in use, and the collector would walk them again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def find_candidates(data: bytes | str, **options: Any) -> Candidates:
    """The same as `open_drawing`, at once."""
    return finish(open_drawing(data, **options))


def files_beside(source: Source) -> Callable[[str], bytes] | None:
    """What reads a file that the source names, such as a map's picture. Only a path has a folder to look in."""
    if not isinstance(source, str | os.PathLike) or not os.path.isfile(source):
        return None
    folder = Path(source).parent

    def content(name: str) -> bytes:
        if not os.path.isfile(folder / name):
            raise InputError(f"There is no file {label(name)} beside {Path(source).name}.")
        return read_bytes(folder / name)

    return content


def load_result(source: Source) -> Placement:
    """The result in a JSON file or an SVG picture that pylaser wrote."""
    return result_json.from_json(load_result_json(source))


def read(
    source: Source,
    *,
    inside: Sequence[Any] = (),
    walls: str | Sequence[str] | None = None,
    level: str | int | None = None,
    door_width: float | None = None,
    gap_width: float | None = None,
    page: int | None = None,
    floor: Choice = (),
    obstacle: Choice = (),
    ignore: Choice = (),
    part: int = 1,
    repair: bool = False,
    coordinates: str = "auto",
    units: str | None = None,
    scale: float | None = None,
    known_length: float | Sequence[Any] | None = None,
    tolerance: float | None = None,
    encoding: str | None = None,
) -> Plan:
    """The plan in a file, whose format is recognised by content. Each assumption and repair is a `UserWarning`.

    `source` is a path, an open file, or the content itself as bytes or text. Unless its shapes plainly are the floor,
    the floor is what its walls enclose. `inside` is a point or points in the rooms to take, before any scaling; `walls`
    names the layers of walls, `level` the storey, and `page` the page of a PDF. Outer openings up to `door_width` and
    gaps under `gap_width` are shut; both are in the plan's units.

    Instead, `floor`, `obstacle` and `ignore` choose shapes by number, name or layer, and `part` picks from a floor that
    falls apart, counting from the largest. `repair` allows mending a shape that crosses itself. `coordinates` is
    "auto", "planar" or "lonlat". `scale` multiplies the coordinates; `known_length` does so to give the plan that
    width, or, as (point, point, length), to put two points that far apart; `units` names the unit after that, and alone
    it converts from the file's unit. Curves are flattened to within `tolerance`, in the file's units. `encoding` names
    the code page of a file that is not Unicode.
    """
    options = {"coordinates": coordinates, "encoding": encoding, "tolerance": tolerance, "page": page}
    candidates = find_candidates(content_of(source), beside=files_beside(source), **options)
    request = Request(floor, obstacle, ignore, part, repair, inside, walls, level, door_width, gap_width)
    try:
        opened = open_plan(candidates, replace(request, units=units, scale=scale, known_length=known_length))
    except Undecided as error:
        raise InputError(f"{error}\n{_HOW_TO_CHOOSE}") from None
    for note in opened.notes:
        warnings.warn(note, stacklevel=2)
    return opened.plan
