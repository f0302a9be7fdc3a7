"""Files that the page opens. The last one is kept here, since each change of the floor builds on earlier work.

The operations after `open_file` name it by its `key`. They answer `null` if it is gone, and the page sends it again.
"""

import base64
from collections.abc import Generator
from dataclasses import replace
from typing import Any, TypeVar

from pylaser.common.errors import InputError
from pylaser.formats import opening
from pylaser.formats.floor import closing
from pylaser.formats.floor.assembly import make_plan
from pylaser.formats.floor.candidates import Candidates
from pylaser.formats.floor.choices import Choices, Click
from pylaser.formats.read import pdf
from pylaser.formats.read.layers import Pixels
from pylaser.geometry.primitives import Point
from pylaser.worker.protocol import Operation, Steps
from pylaser.worker.scenes import Json, outcome_json, plan_json, settings_json

T = TypeVar("T")

_kept: dict[str, Candidates] = {}


def open_file(args: Json) -> Steps:
    """The `drawing` in a file's `data`, or the `plan` and outcome of one of our own results.

    `data` is base64, as are the files `beside` it, by name.
    """

    def beside(name: str) -> bytes:
        if name not in args.get("beside", {}):
            raise InputError(f"{name} did not come with the file.")
        return base64.b64decode(args["beside"][name])

    _kept.clear()
    data = base64.b64decode(args["data"])
    options = {"coordinates": args.get("coordinates", "auto"), "page": args.get("page"), "beside": beside}
    candidates = yield from _reporting(opening.open_drawing(data, **options))
    if result := candidates.result:
        plan = plan_json(result.plan, result.rules.keep_out)
        measured = replace(result, max_size=max(size.value for size in result.sizes))
        return {"plan": plan, **outcome_json(measured, settings_json(measured))}
    _kept.clear()
    _kept[args["key"]] = candidates
    drawing = candidates.drawing
    assert drawing
    return {
        "drawing": {
            **{key: getattr(candidates, key) for key in ("format", "units", "anchor", "notes", "guess")},
            "box": drawing.box,
            "paper": drawing.paper,
            "levels": drawing.levels,
            "layers": [layer._asdict() for layer in drawing.layers],
            "pixels": drawing.pixels and _pixels_json(drawing.pixels),
            "has_lines": not drawing.pixels or bool(drawing.lines_alone),
            "pages": pdf.page_count(data) if pdf.START.match(data) else 1,
        }
    }


def find_floor(args: Json) -> Steps:
    """The floor that `choices` make of the file, with the `lines` of its storey unless that is the `drawn` one."""
    if not (candidates := _kept.get(args["key"])) or not candidates.drawing:
        return None
    floor = yield from _reporting(opening.find_floor(candidates, _read_choices(args["choices"])))
    plain = ("notes", "question", "walls", "level", "rooms", "zones", "metres", "likely_units")
    return {
        **{key: getattr(floor, key) for key in plain},
        "doubts": [doubt._asdict() for doubt in floor.doubts],
        "plan": floor.plan and plan_json(floor.plan),
        "about_shapes": bool(floor.question and floor.question == candidates.question and not candidates.trace),
        "area": floor.plan and floor.plan.area,
        "lines": None
        if args.get("drawn", False) == floor.level
        else list(candidates.drawing.backdrop(floor.level).items()),
    }


def list_shapes(args: Json) -> Json | None:
    """The file's closed shapes, each with the role that it seems to have."""
    if not (candidates := _kept.get(args["key"])):
        return None
    closing.list_shapes(candidates)
    return candidates.to_json()


def choose_shapes(args: Json) -> Json | None:
    """The plan that `roles` make of the file's shapes, with a note for each assumption and repair."""
    if not (candidates := _kept.get(args["key"])):
        return None
    closing.list_shapes(candidates)
    plan, notes = make_plan(candidates, args["roles"], repair=args.get("repair", False), part=args.get("part", 1))
    return {"plan": plan_json(plan), "area": plan.area, "notes": [*candidates.notes, *notes]}


def _reporting(work: Generator[str, None, T]) -> Generator[Json | None, None, T]:
    """Tell the page what is being done, whenever that changes."""
    last = ""
    try:
        while True:
            doing = next(work)
            yield {"doing": doing} if doing != last else None
            last = doing
    except StopIteration as done:
        value: T = done.value
        return value
    finally:
        work.close()


def _read_choices(given: Json) -> Choices:
    def point(pair: Any) -> Point:
        return float(pair[0]), float(pair[1])

    shut, opened = (tuple((point(a), point(b)) for a, b in given.get(key, ())) for key in ("shut", "opened"))
    plain: Json = {key: given.get(key) for key in ("level", "door_width", "gap_width", "metres")}
    return Choices(
        clicks=tuple(Click(point(click["point"]), click["add"]) for click in given.get("clicks", ())),
        walls=None if given.get("walls") is None else tuple(given["walls"]),
        shut=shut,
        opened=opened,
        **plain,
    )


def _pixels_json(pixels: Pixels) -> Json:
    placing = {key: getattr(pixels, key) for key in ("width", "height", "step", "origin", "turn")}
    return {**placing, "grey": base64.b64encode(pixels.grey).decode()}


OPERATIONS: dict[str, Operation] = {
    "open_file": open_file,
    "find_floor": find_floor,
    "list_shapes": list_shapes,
    "choose_shapes": choose_shapes,
}
