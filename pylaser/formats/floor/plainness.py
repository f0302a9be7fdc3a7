"""Whether the floor that a file's closed shapes suggest will do, or leaves out walls, or is a wall itself."""

from typing import NamedTuple

from pylaser.formats.floor import areas, enclosure
from pylaser.formats.floor.candidates import Candidates
from pylaser.formats.floor.drawing import PAINTED, Drawing, Group, Mark, listed, marks_of
from pylaser.formats.floor.measure import SPANS, USUAL_SPAN
from pylaser.formats.floor.names import kind_of
from pylaser.formats.floor.picking import THICK
from pylaser.geometry.plan import Plan


class Verdict(NamedTuple):
    """`by_walls`: the shapes will not do. `is_wall`: they are not even the outline. `sure`: the lines are walls."""

    by_walls: bool
    is_wall: bool = False
    sure: bool = False
    doubt: str | None = None


def judge(candidates: Candidates, drawing: Drawing, plan: Plan, metres: float | None) -> Verdict:
    """What to make of the plan that the suggested roles give."""
    span, metres = areas.span(plan.bounds), metres or drawing.metres
    named = drawing.of_kind("wall")
    to_scale = metres is not None and SPANS[0] <= span * metres <= SPANS[1]
    if candidates.own or (metres and span * metres < SPANS[0] and not named):
        return Verdict(False)
    metre = 1 / metres if metres and to_scale else span / USUAL_SPAN
    shape = candidates.shapes[candidates.roles.index("floor")]
    corner = shape.rings[0][0]
    own = [
        g for g in drawing.groups.values() if any(m.item.layer == shape.layer and corner in m.paths[0] for m in g.marks)
    ]
    floor = [[list(ring) for ring in plan.rings]]
    if any(group.name == "background" for group in own) and len(drawing.groups) > 1 and len(candidates.shapes) == 1:
        return Verdict(True, True, True)
    is_drawn = drawing.format == "DXF" or drawing.format in PAINTED or kind_of(shape.layer) == "wall"
    if is_drawn and kind_of(shape.layer) != "floor" and _is_wall(floor, metre):
        sure = to_scale or kind_of(shape.layer) == "wall"
        return Verdict(True, True, sure, None if sure else "The largest shape is as thin as a wall, and may be one.")
    if is_drawn and kind_of(shape.layer) != "floor" and _is_border(floor, metre):
        return Verdict(True, True, doubt="The largest shape may be the sheet's border, with the building within it.")
    if drawing.format == "DXF" and any(mark.item.style.width > THICK * metre for mark in marks_of(own + named)):
        return Verdict(True, sure=True)
    if kind_of(shape.layer) == "floor":
        own = []
    others = [g for g in drawing.of_kind(None) if g not in own and kind_of(shape.layer) != "floor"]
    loose = {
        g: [m for m in g.marks if not m.closed or _is_hatch(m, drawing)] for g in (*own, *others) if g not in named
    }
    if not named and not any(loose.values()):
        return Verdict(False)
    edge = areas.stroked(areas.outlines(floor), 0.002 * span)
    within = areas.less(floor, edge)

    def stray(marks: list[Mark]) -> list[areas.Path]:
        return areas.paths_outside([path for mark in marks for path in mark.paths], edge)

    if named:
        lines = stray(marks_of(named))
        outside = areas.length(areas.paths_outside(lines, areas.filled(floor)))
        if areas.length(areas.paths_within(lines, within)) > 0.02 * span or outside > 0.5 * span:
            return Verdict(True, sure=True)
    lines = stray([mark for group in own for mark in loose.get(group, ())])
    if areas.length(areas.paths_within(lines, within)) > 0.05 * span:
        return Verdict(True, sure=True)
    if areas.length(lines) > span and (rooms := _enclosed(lines, floor, metre)) > 0.3 * plan.area:
        return Verdict(
            True, doubt=f"Beside the closed shape, open lines enclose {rooms / plan.area:.0%} as much again."
        )
    if partitions := [group for group in others if _are_partitions(loose[group], floor, edge, span)]:
        return Verdict(True, doubt=_may_be_walls(partitions))
    return Verdict(False)


def _may_be_walls(groups: list[Group]) -> str:
    return f"The lines on {listed(groups)} reach from the outline into the floor, and may be walls."


def _is_hatch(mark: Mark, drawing: Drawing) -> bool:
    return drawing.format == "DXF" and mark.solid and mark.item.style.stroke is None


def _is_wall(floor: areas.Area, metre: float) -> bool:
    """Whether the shape is too thin to walk in, and encloses far more than itself."""
    area = areas.size(floor)
    if 2 * area / areas.length(areas.outlines(floor)) > 0.6 * metre:
        return False
    return areas.size(enclosure.envelope(floor, 2.6 * metre, metre)) > 3 * area


def _is_border(floor: areas.Area, metre: float) -> bool:
    """Whether it is a rectangle whose holes are walls that enclose a good part of it, well clear of its edge."""
    outline, *holes = floor[0]
    if len(outline) != 4 or not holes or len(holes) > 2000:
        return False
    walls = [
        [hole] for hole in holes if 2 * areas.size([[hole]]) < 0.6 * metre * areas.length(areas.outlines([[hole]]))
    ]
    if areas.length(areas.outlines(walls)) < areas.length(areas.outlines([[outline]])):
        return False
    inner, outer = areas.box_of(walls), areas.box_of(floor)
    if min(abs(a - b) for a, b in zip(inner, outer, strict=True)) < 0.7 * metre:
        return False
    rooms = areas.opened(areas.less(enclosure.envelope(walls, 1.3 * metre, metre), walls), 2 * metre)
    return areas.size(rooms) > 0.1 * areas.size(floor)


def _enclosed(lines: list[areas.Path], floor: areas.Area, metre: float) -> float:
    """How much room the lines add outside the floor. The strip between a wall and its dimension line is no room."""
    whole = areas.filled(floor)
    inside = enclosure.envelope(areas.stroked(lines, 0.04 * metre) + whole, 1.3 * metre, metre)
    return areas.size(areas.opened(areas.less(inside, whole), 2 * metre))


def _are_partitions(marks: list[Mark], floor: areas.Area, edge: areas.Area, span: float) -> bool:
    """Whether some lines start on the outline and end inside it."""
    inner, rim = areas.Locator(floor), areas.Locator(edge)
    ends = ((mark.paths[0][0], mark.paths[0][-1]) for mark in marks if not mark.closed and mark.span > 0.15 * span)
    return any(
        (a in rim and b in inner and b not in rim) or (b in rim and a in inner and a not in rim) for a, b in ends
    )
