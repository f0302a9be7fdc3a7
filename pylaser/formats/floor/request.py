"""The keywords of `read`, which are also the command's flags, and the scaled plan that they give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pylaser.common.errors import InputError
from pylaser.common.units import conversion, number_text, read_unit
from pylaser.common.work import finish
from pylaser.formats.floor.assembly import make_plan
from pylaser.formats.floor.candidates import Candidates, Choice, Role, Undecided
from pylaser.formats.floor.choices import Choices, Floor, Rings
from pylaser.formats.floor.closing import list_shapes
from pylaser.formats.floor.finding import check_unit, choose_level, find_floor
from pylaser.formats.floor.measure import measure
from pylaser.formats.floor.questions import doubt_text
from pylaser.formats.floor.scale import rescale, scale_factor
from pylaser.geometry.plan import Plan
from pylaser.geometry.primitives import Point
from pylaser.geometry.validation import read_point

WIDEST = 100.0
"""The greatest door or gap width, in metres."""


@dataclass(frozen=True)
class Request:
    """How to get a plan from a file's candidates. `read` says what each means."""

    floor: Choice = ()
    obstacle: Choice = ()
    ignore: Choice = ()
    part: int = 1
    repair: bool = False
    inside: Sequence[Any] = ()
    walls: str | Sequence[str] | None = None
    level: str | int | None = None
    door_width: float | None = None
    gap_width: float | None = None
    units: str | None = None
    scale: float | None = None
    known_length: float | Sequence[Any] | None = None


class Opened(NamedTuple):
    """The plan and all that was assumed. `factor` scaled it, and the `zones` at its doors and windows with it."""

    plan: Plan
    notes: list[str]
    factor: float
    walls: list[str]
    zones: list[Rings]


def open_plan(candidates: Candidates, request: Request) -> Opened:
    """The plan that the request describes. Raises `Undecided` if it leaves a doubt that a person must settle."""
    roles = chosen_roles(candidates, request)
    if roles is None:
        floor = _found(candidates, request)
    else:
        plan, notes = make_plan(candidates, roles, repair=request.repair, part=request.part)
        floor = Floor(plan, [*candidates.notes, *notes])
        if not (request.scale or request.known_length):
            check_unit(floor, candidates)
    if floor.question or not floor.plan:
        raise Undecided(_asking(candidates, floor))
    factor = scale_factor(floor.plan, request.scale, request.known_length, request.units)
    plan = rescale(floor.plan, factor, request.units, floor.notes)
    zones = [[[(x * factor, y * factor) for x, y in ring] for ring in zone] for zone in floor.zones]
    rescaled = request.scale or request.known_length
    notes = [
        note
        for note in floor.notes
        if not (rescaled and ("Set the scale" in note or "set the scale to" in note))
        and not (request.units and "Set the units" in note)
    ]
    notes += [doubt_text(doubt, 1 / (floor.metres or 1)) for doubt in floor.doubts]
    return Opened(plan, notes, factor, floor.walls, zones)


def chosen_roles(candidates: Candidates, request: Request) -> list[Role] | None:
    """The role of each shape if the request chooses among shapes, and else None."""
    if all(choice in ((), []) for choice in (request.floor, request.obstacle, request.ignore)):
        return None
    if _by_walls(request):
        raise InputError("Choose either shapes (floor, obstacle, ignore) or walls (inside, walls and the widths).")
    list_shapes(candidates)
    roles = candidates.choose(request.floor, request.obstacle, request.ignore)
    if roles and request.level is not None and candidates.drawing:
        level, _ = choose_level(candidates.drawing, str(request.level))
        for index, shape in enumerate(candidates.shapes):
            if level and shape.levels and level not in shape.levels:
                roles[index] = "ignore"
    return roles


def _by_walls(request: Request) -> bool:
    return bool(_points(request.inside) or request.walls) or (request.door_width, request.gap_width) != (None, None)


def _found(candidates: Candidates, request: Request) -> Floor:
    """A plan's width is known only once its floor is, so that kind of known length takes a first reading."""
    if _by_walls(request) and not candidates.drawing:
        raise InputError("A saved result has its plan already, and no walls to choose from.")
    factor = None
    if not isinstance(request.known_length, int | float):
        square = Plan([(0, 0), (1, 0), (1, 1), (0, 1)], units=candidates.units)
        factor = scale_factor(square, request.scale, request.known_length, request.units)
        rescale(square, factor, request.units, [])  # refuses a bad scale or unit
    floor = _at_scale(candidates, request, factor)
    if factor is None and floor.plan and (floor.walls or floor.question):
        return _at_scale(candidates, request, scale_factor(floor.plan, request.scale, request.known_length, None))
    return floor


def _at_scale(candidates: Candidates, request: Request, factor: float | None) -> Floor:
    drawing = candidates.drawing
    unit = request.units or candidates.units
    told = factor is not None and (request.scale or request.known_length or (request.units and not candidates.units))
    metres = factor * conversion(read_unit(unit), "m") if factor and told and unit else None
    hint = factor if told and not unit else None
    walls = [request.walls] if isinstance(request.walls, str | int) else request.walls
    choices = Choices(
        inside=_points(request.inside),
        walls=tuple(map(str, walls)) if walls else None,
        level=None if request.level is None else str(request.level),
        metres=metres,
        repair=request.repair,
        part=request.part,
    )
    if drawing and factor and (request.door_width, request.gap_width) != (None, None):
        metre = measure(drawing.on_level(choose_level(drawing, choices.level)[0]), metres, hint).metre * factor
        door, gap = _width(request.door_width, "door", metre), _width(request.gap_width, "gap", metre)
        choices = replace(choices, door_width=door, gap_width=gap)
    return finish(find_floor(candidates, choices, hint))


def _width(given: Any, name: str, metre: float) -> float | None:
    if given is None:
        return None
    if isinstance(given, bool) or not isinstance(given, int | float) or not 0 <= given / metre < WIDEST:
        raise InputError(
            f"The {name} width must be a length from zero to {number_text(WIDEST * metre)}, not {given!r}."
        )
    return float(given / metre)


def _points(given: Any) -> tuple[Point, ...]:
    """One point, or a list of them."""
    points = list(given) if isinstance(given, Iterable) else [given]
    single = bool(points) and not isinstance(points[0], Iterable)
    return tuple(read_point(point, "A point inside the floor") for point in ([points] if single else points))


def _asking(candidates: Candidates, floor: Floor) -> str:
    """The question, with what there is to choose from."""
    parts = [str(floor.question)]
    drawing = candidates.drawing
    if drawing and floor.level is None and len(drawing.groups) > 1:
        rows = [f"'{layer.name}' ({layer.count}{', wall' * (layer.name in floor.walls)})" for layer in drawing.layers]
        parts.append("  layers: " + ", ".join(rows[:20]) + ", …" * (len(rows) > 20))
    if candidates.shapes:
        parts.append(candidates.listing(12 if floor.question == candidates.question else 4))
    return "\n".join(parts)
