"""The floor of a drawing: the file's own shapes where they plainly are the floor, and else what its walls enclose."""

from dataclasses import replace

from pylaser.common.errors import InputError
from pylaser.common.units import number_text
from pylaser.common.words import count, label
from pylaser.engines import EngineError
from pylaser.formats.floor import areas, doors
from pylaser.formats.floor.areas import Area
from pylaser.formats.floor.assembly import make_plan, placed
from pylaser.formats.floor.candidates import Candidates
from pylaser.formats.floor.cautions import cautions
from pylaser.formats.floor.choices import DOOR_WIDTH, Choices, Doubt, Floor, Rings
from pylaser.formats.floor.drawing import Drawing, listed, marks_of
from pylaser.formats.floor.inking import MAX_WALL_POINTS
from pylaser.formats.floor.measure import Measure, extent_of, likely_unit, measure, wrong_unit
from pylaser.formats.floor.pictures import MAP
from pylaser.formats.floor.plainness import Verdict, judge
from pylaser.formats.floor.questions import doubt, objection
from pylaser.formats.floor.rooms import choose_rooms
from pylaser.formats.floor.survey import SMALLEST, Survey, survey
from pylaser.formats.read.layers import Steps
from pylaser.geometry.plan import Plan


def find_floor(candidates: Candidates, choices: Choices, hint: float | None = None) -> Steps[Floor]:
    """The floor that the choices give. What stays doubtful comes back as a question. For `hint`, see `measure`."""
    if candidates.drawing is None:
        return _by_shapes(candidates, choices)
    drawing = candidates.drawing
    if drawing.lines_alone and {group.kind for group in drawing.named(choices.walls or ())} == {"other"}:
        drawing = drawing.lines_alone
    try:
        return (yield from _find(candidates, drawing, choices, hint))
    except EngineError as error:
        raise InputError(f"The walls are too tangled to join ({label(error)}). Choose fewer layers as walls.") from None


def _find(candidates: Candidates, whole: Drawing, choices: Choices, hint: float | None) -> Steps[Floor]:
    level, unchosen = choose_level(whole, choices.level)
    drawing = whole.on_level(level)
    by_hand = replace(choices, level=None, metres=None, repair=False, part=1) != Choices()
    verdict, outline = Verdict(True), []
    if level is None and (plain := _suggested(candidates, choices, by_hand or bool(drawing.of_kind("wall")))):
        floor, plan = plain
        verdict = drawing.recall(("plain", choices.metres), lambda: judge(candidates, drawing, plan, choices.metres))
        if not verdict.by_walls and not by_hand:
            if floor.metres:
                floor.zones = doors.zones_of(marks_of(drawing.of_kind("door", "window")), [], 1 / floor.metres)
            return floor
        outline = [] if verdict.is_wall else [[list(ring) for ring in plan.rings]]
    if candidates.question and candidates.shapes and not by_hand and _is_too_detailed(drawing):
        return Floor(None, list(candidates.notes), candidates.question)
    if not extent_of(drawing) > 1e-9 * max(1e-6, *map(abs, drawing.box)):
        return Floor(None, list(candidates.notes), candidates.question or "The file shows no walls.")
    scale = measure(drawing, choices.metres, hint)
    found = yield from survey(drawing, choices, scale, outline)
    yield "Choosing the rooms"
    floor = _by_walls(candidates, drawing, found, choices, scale)
    floor.level = level
    floor.question = unchosen or floor.question or doubt(candidates, drawing, found, choices, scale, verdict)
    return floor


def _is_too_detailed(drawing: Drawing) -> bool:
    """Whether the only layer is past the limit for walls, which a survey would take many seconds to find."""
    paths = (path for mark in marks_of(drawing.groups.values()) for path in mark.paths)
    return len(drawing.groups) == 1 and sum(map(len, paths)) > MAX_WALL_POINTS


def _suggested(candidates: Candidates, choices: Choices, has_walls: bool) -> tuple[Floor, Plan] | None:
    """The floor that the shapes suggest. A shape that is no polygon may still be a wall."""
    try:
        floor = None if candidates.question else _by_shapes(candidates, choices)
    except InputError:
        if has_walls:
            return None
        raise
    return (floor, floor.plan) if floor and floor.plan else None


def choose_level(drawing: Drawing, wanted: str | None) -> tuple[str | None, str | None]:
    """The storey to read, if the drawing has several, and the question if none was chosen."""
    levels = ", ".join(drawing.levels[:30])
    if wanted is None:
        if len(drawing.levels) < 2:
            return None, None
        first = "0" if "0" in drawing.levels else drawing.levels[0]
        return first, f"The file holds {len(drawing.levels)} storeys: {levels}. Choose a level."
    word = label(wanted).casefold()
    word = drawing.level_names.get(word, word).casefold()
    if (level := next((level for level in drawing.levels if level.casefold() == word), None)) is None:
        raise InputError(
            f"There is no level '{label(wanted)}'. "
            + (f"The levels are {levels}." if levels else "The file names no levels.")
        )
    return level if len(drawing.levels) > 1 else None, None


def _by_shapes(candidates: Candidates, choices: Choices) -> Floor:
    plan, notes = make_plan(candidates, repair=choices.repair, part=choices.part)
    stated = candidates.drawing.metres if candidates.drawing else None
    floor = Floor(plan, [*candidates.notes, *notes], metres=choices.metres or stated)
    if not choices.metres:
        check_unit(floor, candidates)
    return floor


def check_unit(floor: Floor, candidates: Candidates, likely: str | None = None) -> None:
    """Note it if the file's unit makes no building of the plan."""
    if not floor.plan or not candidates.drawing or candidates.anchor or candidates.crs:
        return
    span = areas.span(floor.plan.bounds)
    if candidates.drawing.metres and candidates.units:
        likely = likely or likely_unit(span, candidates.units)
    if likely and likely != candidates.units:
        floor.likely_units = likely
        floor.notes.append(wrong_unit(span, candidates.units, likely))


def _by_walls(candidates: Candidates, drawing: Drawing, found: Survey, choices: Choices, scale: Measure) -> Floor:
    walls = [group.name for group in found.pick.groups]
    floor = Floor(None, list(candidates.reader_notes), walls=walls, metres=1 / scale.metre, rooms=found.rooms)
    notes = floor.notes
    notes += [_assumption(drawing, found, choices), *found.notes]
    if scale.basis:
        notes.append(
            f"For the widths of doors and gaps, a metre was taken as {number_text(scale.metre)} units, "
            f"going by {scale.basis}."
        )
    chosen = choose_rooms(found, choices.inside, choices.clicks, notes)
    if chosen is None:
        nothing = f"The walls ({listed(found.pick.groups)}) enclose no room." if walls else "The file shows no walls."
        floor.question = "Every room was removed." if found.spaces else nothing
        return floor
    rings = chosen.floor
    if chosen.doorways:
        made = count(len(chosen.doorways), "doorway")
        text = f"Made {made} that the drawing does not show, since a plan is one piece"
        floor.doubts.append(Doubt(f"{text}. A real wall there would block a laser", chosen.doorways))
    _note_the_rest(floor, rings, found)
    if choices.inside:
        notes += found.doubts
    floor.plan = placed(rings, candidates, notes)
    edge = areas.paths_outside(areas.outlines([rings]), found.mounts)
    bare = [path for path in edge if areas.length([path]) > 0.25 * scale.metre]
    floor.doubts += cautions(rings, drawing, found, bare)
    floor.zones = _zones(rings, found, bare) if floor.plan.anchor == candidates.anchor else []
    floor.question = objection(rings, drawing, found, bare, choices)
    if not choices.metres:
        check_unit(floor, candidates, scale.unit)
    return floor


def _note_the_rest(floor: Floor, rings: Rings, found: Survey) -> None:
    """Say what was left out: rooms beside the floor, which may have lost their door, and other plans on the sheet."""
    metre = found.metre
    floor.rooms = [r for r in areas.less(found.rooms, areas.grown([rings], 0.01 * metre)) if areas.size([r]) > metre**2]
    if not floor.rooms:
        return
    near = areas.Locator(areas.grown(areas.simplified([rings[:1]], 0.05 * metre), 0.7 * metre))
    beside = [room for room in floor.rooms if any(point in near for point in room[0])]
    beside.sort(key=lambda room: -areas.size([room]))
    if beside:
        share = areas.size(beside) / areas.size([rings, *beside])
        text = f"Left out {count(len(beside), 'space')} with no door to the floor, {share:.0%} of the building"
        if large := [room for room in beside if areas.size([room]) > SMALLEST * metre**2]:
            floor.doubts.append(Doubt(f"{text}. Point at a room to add it", [*map(areas.inner_point, large[:12])]))
        else:
            floor.notes.append(f"{text}.")
    if apart := len(floor.rooms) - len(beside):
        floor.notes.append(f"Left out {count(apart, 'space')} further off, as of another plan on the sheet.")


def _assumption(drawing: Drawing, found: Survey, choices: Choices) -> str:
    if drawing.format == MAP:
        return drawing.warning or "The floor is the map's free space, less what is too narrow to walk through."
    if not found.pick.groups:
        return "The floor is made of the file's rooms and corridors."
    why = {"names": "Going by the layers' names, they", "look": "Going by their look, they"}.get(
        "" if drawing.pixels else found.pick.basis, "They"
    )
    door = DOOR_WIDTH if choices.door_width is None else choices.door_width
    return (
        f"The floor is what the walls enclose. {why} are on {listed(found.pick.groups)}. "
        f"Inner doors are open, and outer openings up to {door:.3g} m wide are shut."
    )


def _zones(rings: Rings, found: Survey, bare: list[areas.Path]) -> Area:
    """The doors and windows at this floor's edge, and the stretches of its edge where no wall is drawn."""
    metre, edge = found.metre, areas.outlines([rings])
    zones = areas.united(found.zones + areas.stroked(bare, 0.2 * metre))
    touched = areas.Locator(zones)
    hits = {touched.find(((p[0][0] + p[1][0]) / 2, (p[0][1] + p[1][1]) / 2)) for p in areas.paths_within(edge, zones)}
    return [zone for index, zone in enumerate(zones) if index in hits]
