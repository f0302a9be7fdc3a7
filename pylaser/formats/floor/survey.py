"""All the spaces of a drawing under one choice of walls and widths. A click then only picks among them."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from pylaser.common.words import count
from pylaser.formats.floor import arcs, areas, doors, enclosure, symbols
from pylaser.formats.floor.areas import Area, Locator, Path
from pylaser.formats.floor.choices import DOOR_WIDTH, GAP_WIDTH, Choices, Rings
from pylaser.formats.floor.drawing import PAINTED, Drawing, Mark, covered, marks_of
from pylaser.formats.floor.inking import MAX_WALL_POINTS, Ink, ink_walls
from pylaser.formats.floor.measure import Measure, swings_of
from pylaser.formats.floor.names import names_stairs
from pylaser.formats.floor.picking import THICK, Pick, pick_walls
from pylaser.formats.floor.pictures import MAP, MEDIUM
from pylaser.formats.floor.rims import Edge
from pylaser.formats.floor.scraps import scraps
from pylaser.formats.floor.shafts import stairs_and_shafts
from pylaser.formats.floor.swings import doors_ajar, is_quarter, of_door_size
from pylaser.formats.read.layers import Steps
from pylaser.geometry.primitives import Box, Point, Segment, edges, lerp

SMALLEST = 2.5
"""A sealed space of fewer square metres is a cupboard or a shaft."""


@dataclass
class Survey:
    """`spaces` come largest first, and `rooms` are those that are walled and of a room's size. All lie `inside`.

    `mounts` lies closely round all that a laser could sit on, and `seals` round what else the drawing shows to end the
    floor. `zones` cover the doors and windows. A person settles `doubts` by pointing at the floor.

    `indoors` are the rooms that may get a doorway unasked, and `buildings` remembers the floors that came of that,
    as `amended` does those of the last few clicks.
    `slants` gives the strokes in a box that may show where a door swings.
    `hides_doors` says that doors are easily missed in this drawing, and `names_doors` that they have a layer.
    """

    pick: Pick
    metre: float
    inside: Area = field(default_factory=list)
    spaces: Area = field(default_factory=list)
    rooms: Area = field(default_factory=list)
    mounts: Area = field(default_factory=list)
    seals: Area = field(default_factory=list)
    zones: Area = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    indoors: Area = field(default_factory=list)
    slants: Callable[[Box], list[Edge]] = lambda _: []
    hides_doors: bool = False
    names_doors: bool = False
    single_lines: list[Path] = field(default_factory=list)
    amended: dict[Hashable, tuple[Area, list[Point], list[Point]]] = field(default_factory=dict)
    buildings: dict[Point, tuple[Rings, list[Point]]] = field(default_factory=dict)


def survey(drawing: Drawing, choices: Choices, measure: Measure, outline: Area) -> Steps[Survey]:
    """The spaces. `outline` is the floor that the file's shapes suggest, if any, for walls that do not enclose it.

    If the likeliest walls enclose no room, or none where a person points, more layers are tried.
    """
    metre, settled = measure.metre, replace(choices, inside=(), clicks=(), metres=None)

    def by(pick: Pick) -> Steps[Survey]:
        key = (settled, measure, pick.basis, *pick.groups)
        return (yield from drawing.recall_steps(key, lambda: _Surveyor(drawing, choices, measure, pick).run(outline)))

    def will_do(found: Survey) -> bool:
        return bool(found.rooms) and all(point in Locator(found.inside) for point in choices.inside[:1])

    likeliest = drawing.recall(("pick", metre), lambda: _pick(drawing, metre))
    if choices.walls is not None:
        chosen = drawing.named(choices.walls)
        added = [group for group in chosen if group not in likeliest.groups]
        return (yield from by(Pick(chosen, "choice", [], added if len(added) < len(chosen) else [])))
    first = yield from by(likeliest)
    if will_do(first) or drawing.format == MAP:
        return first
    for pick in drawing.recall(("picks", metre), lambda: _other_picks(drawing, first.pick, metre)):
        points = sum(len(path) for mark in marks_of(pick.groups) for path in mark.paths)
        if points < MAX_WALL_POINTS / 5 and will_do(other := (yield from by(pick))):
            return other
    return first


def _other_picks(drawing: Drawing, first: Pick, metre: float) -> list[Pick]:
    """Only the pillars may have a telling name, and the lines that stand out most may be no walls."""
    if drawing.pixels:
        return []
    by_look = pick_walls(drawing, metre, by_name=False)
    picks = [first, by_look, Pick(drawing.of_kind("wall", "window", None), "nothing", [])]
    return [pick for at, pick in enumerate(picks) if all(set(pick.groups) != set(p.groups) for p in picks[:at])][1:]


def _pick(drawing: Drawing, metre: float) -> Pick:
    if drawing.format == MAP:
        return Pick([], "names", [])
    if drawing.levels and not drawing.of_kind("wall"):  # an indoor map draws a room, and means its walls
        return Pick(drawing.of_kind(None, "window"), "names", [])
    pick = pick_walls(drawing, metre)
    if drawing.pixels or drawing.format == "GeoJSON":
        return pick._replace(rivals=[group for group in drawing.of_kind(None) if group.name == MEDIUM])
    return pick


class _Surveyor:
    def __init__(self, drawing: Drawing, choices: Choices, measure: Measure, pick: Pick) -> None:
        self.drawing, self.choices, self.metre, self.pick = drawing, choices, measure.metre, pick
        self.found = Survey(pick, measure.metre)
        self.door = (DOOR_WIDTH if choices.door_width is None else choices.door_width) * self.metre
        usual_gap = GAP_WIDTH * (0.75 if measure.basis else 1)  # a guessed metre may be too long, and shut the doors
        self.gap = (usual_gap if choices.gap_width is None else choices.gap_width) * self.metre
        self.key = (tuple(group.name for group in pick.groups), pick.basis, self.metre)
        self.others = [group for group in drawing.of_kind("door", "window", None) if group not in pick.groups]
        self.swings = of_door_size(swings_of(drawing), self.metre)
        if not drawing.pixels and not any(is_quarter(swing.hinge, swing.ends) for swing in self.swings):
            marks = marks_of([*pick.groups, *drawing.of_kind("door")])
            ajar = drawing.recall(("ajar", self.key), lambda: doors_ajar(marks, self.metre))
            if len(ajar) > 2 * len(self.swings):  # else they are slanted lines of some other kind
                self.swings += [a for a in ajar if all(math.dist(a.hinge, s.hinge) > s.radius / 4 for s in self.swings)]
        self.ticks = {} if drawing.pixels else symbols.ticks(marks_of(pick.groups), self.metre)

    def run(self, outline: Area) -> Steps[Survey]:
        found, metre = self.found, self.metre
        yield "Finding the walls"
        work = partial(ink_walls, self.drawing, self.pick, self.swings, set(self.ticks), metre)
        ink = yield from self.drawing.recall_steps(("ink", self.key), work)
        drawn, bridges, found.single_lines = ink.walls, ink.bridges, ink.single_lines
        if self.pick.basis not in ("names", "choice") and drawn and (frame := enclosure.frame_of(drawn, metre)):
            drawn = [rings for rings in drawn if rings is not frame]
            found.doubts.append("The rectangle round the drawing was taken as the sheet's border, but may be a wall.")
        shut = areas.stroked([*map(list, self.choices.shut)], 0.1 * metre)
        yield "Shutting the entrances"
        inside, edge = yield from self._inside(drawn + shut + self._thin(bridges), outline)
        found.inside = inside
        stairs = areas.within(self._stairs(), inside)
        if stairs:
            found.notes.append(f"Took {count(len(stairs), 'place')} as stairs or lift shafts, which are not floor.")
        seals = areas.united(self._thin(self._outermost(bridges, inside)) + stairs + shut)
        doorways = areas.stroked([*map(list, self.choices.opened)], doors.USUAL * metre, flat_ends=True)
        walls = areas.less(areas.united(drawn + seals) if seals else drawn, doorways)
        yield "Finding the rooms"
        free = areas.less(inside, walls)
        found.spaces = yield from enclosure.spaces(free, self.gap, metre)
        found.mounts, found.seals = areas.grown(drawn + edge, 0.07 * metre), areas.grown(seals, 0.1 * metre)
        hollow = any(
            mark.item.style.width < THICK * metre for mark in marks_of(self.pick.groups) if mark.span > 3 * metre
        )
        found.rooms = [rings for rings in found.spaces if enclosure.is_room(rings, metre, hollow=hollow)]
        if len(found.rooms) > 1:
            near = Locator(found.mounts + found.seals)
            found.rooms = [rings for rings in self._without_alleys() if enclosure.is_walled(rings, near, metre)]
        if self.drawing.format != MAP and (self.drawing.pixels or self.pick.basis in ("look", "nothing")):
            yield "Telling walls from furniture"
            self._clear_scraps(ink, stairs + shut)
        yield "Opening the doors"
        closed = self._open_doors(ink.doors)
        found.indoors = self._indoors(stairs, shut)
        found.slants = partial(arcs.slants, ink.unsorted, grain=self.drawing.grain, metre=metre)
        found.hides_doors |= bool(self.drawing.pixels) or (self.pick.basis == "look" and bool(self.swings))
        found.names_doors = len(marks_of(self.drawing.of_kind("door"))) > 1
        yield "Opening the doors"
        bare = [s.mark for s in self.swings if not s.named and len(s.mark.paths[0]) < len(s.arc) + 4]
        found.zones = doors.zones_of([*marks_of(self.drawing.of_kind("door", "window")), *bare], closed, metre)
        return found

    def _thin(self, paths: Sequence[Path]) -> Area:
        return areas.stroked(paths, enclosure.THINNEST * self.metre)

    def _outermost(self, bridges: list[Path], inside: Area) -> list[Path]:
        """Those in the outer wall, which are windows. The others are thresholds."""
        deep = Locator(areas.grown(inside, -0.65 * self.metre) if bridges else [])
        return [
            path for path in bridges if not any(p in deep for p in (*path, lerp(path[0], path[len(path) // 2], 0.5)))
        ]

    def _stairs(self) -> Area:
        if self.drawing.pixels or self.drawing.format not in ("DXF", *PAINTED):
            return []
        groups = [group for group in self.drawing.groups.values() if group.kind is None or names_stairs(group.name)]
        return self.drawing.recall(("stairs", self.metre), lambda: stairs_and_shafts(marks_of(groups), self.metre))

    def _inside(self, walls: Area, outline: Area) -> Steps[tuple[Area, Area]]:
        """What the walls enclose. Where they make no outer wall: the file's own floor, and its edge as a wall."""
        found, drawing, metre = self.found, self.drawing, self.metre
        mapped = drawing.format in (MAP, "GeoJSON")
        if not outline and (mapped or not walls):
            outline = covered(marks_of(drawing.of_kind("floor", *(None, "other") * bool(drawing.levels))))
        inside = enclosure.envelope(walls, self.door, metre) if walls and not (outline and mapped) else []
        yield "Shutting the entrances"
        share = areas.size(inside) / areas.size(outline) if outline else 1.0
        if share < 0.25 or (share < 0.8 and self._is_lined(outline, walls)):
            seam = 0 if drawing.format == MAP else 0.01 * metre  # shapes that abut up to rounding become one
            whole = areas.grown(areas.grown(outline, seam), -seam - enclosure.HAIR * metre)
            return whole, areas.stroked(areas.outlines(outline), 0.1 * metre)
        if share < 0.8:
            found.doubts.append(f"The walls enclose only {share:.0%} of the outline that is drawn round them.")
        more: Area = []
        if inside and self.choices.door_width is None:
            wide = enclosure.envelope(inside, enclosure.WIDER * self.door, metre)
            more, widest = enclosure.behind_wide_openings(inside, wide, marks_of(self.others), self.door, metre)
            yield "Shutting the entrances"
            inside = areas.filled(inside + more + enclosure.bites(inside, wide, walls, self.door, metre))
        inside = areas.less(inside, enclosure.between_plans(walls, inside, self.door, metre))
        if more and areas.size(areas.within(more, inside)) > 0.5 * areas.size(more):
            found.notes.append(f"Also took in a space that is open to the outside along {widest / metre:.1f} m.")
        large = [rings for rings in inside if areas.span(areas.box_of([rings])) > 2.5 * metre]
        if areas.size(large) < 0.55 * sum(areas.hull_size(rings[0]) for rings in large):
            found.doubts.append("The walls leave much of the building open to the outside.")
        return inside, []

    def _is_lined(self, outline: Area, walls: Area) -> bool:
        """Whether walls stand along much of a floor that the file names. Then its gaps are glass, or entrances."""
        edge = areas.outlines(areas.filled(outline)) if self.drawing.of_kind("floor") else []
        lined = areas.paths_within(edge, areas.grown(walls, 0.3 * self.metre))
        return areas.length(lined) > 0.4 * areas.length(edge)

    def _clear_scraps(self, ink: Ink, kept: Area) -> None:
        """Give the rooms the ragged bumps on their sides, but for what is to be `kept` out."""
        found, metre = self.found, self.metre
        if bumps := areas.less(scraps(found.rooms, found.inside, ink, self.drawing.grain, metre), kept):
            self._add_to_rooms(bumps)
            found.notes.append(f"Took {count(len(bumps), 'ragged bump')} on the walls as lettering or fittings.")

    def _add_to_rooms(self, more: Area) -> None:
        found = self.found
        rest = [rings for rings in found.spaces if rings not in found.rooms]
        joined = areas.simplified(areas.united(found.rooms + more), 0.003 * self.metre)
        found.rooms = sorted(joined, key=lambda rings: -areas.size([rings]))
        found.spaces = found.rooms + areas.less(rest, areas.united(more))

    def _open_doors(self, inked: list[Segment]) -> list[Segment]:
        """Cut through the walls that are drawn past their doors. Returns where the swinging doors lie when shut."""
        found, metre = self.found, self.metre
        doorways = doors.Doorways(found.rooms, metre)
        closed = [door for swing in self.swings[:1000] if (door := doorways.shut_position(swing, self.swings))]
        marks = marks_of(group for group in self.others if group.kind == "door")
        if self.drawing.format in PAINTED and not self.drawing.pixels:  # a patch of another colour, laid over a wall
            patches = marks_of(group for group in self.others if group.kind is None)
            inks = {_colour(mark) for mark in marks_of(self.pick.groups) if mark.span > 2 * metre}
            marks += [
                mark
                for mark in patches
                if (mark.solid or mark.item.style.width > 0.05 * metre) and mark.span < 2 * metre
                if _colour(mark) not in inks
            ]
        lines = [door for door in doors.door_lines(marks, self.swings, metre) if doorways.is_in_wall(door)]
        closed += self.ticks.values()
        cuts = [doorways.through(door) for door in (*closed, *lines)]
        guessed = (doorways.through(door) for door in inked if 0.5 * metre < math.dist(*door) < 2 * metre)
        cuts += [cut for cut in guessed if cut and doorways.joins(cut)]
        cuts += [doorways.at_point(door.paths[0][0]) for door in self.drawing.doors]
        barred = Locator(areas.stroked([*map(list, self.choices.shut)], doors.USUAL * metre))
        if made := areas.united(cut for cut in cuts if cut and areas.middle(cut[0]) not in barred):
            found.hides_doors = True
            self._add_to_rooms(made)
            found.seals = areas.united(found.seals + areas.grown(made, 0.05 * metre))
            found.notes.append(f"Opened {count(len(made), 'door')} that the walls were drawn through.")
        return closed

    @cached_property
    def _core(self) -> Area:
        return areas.grown(self.found.inside, -0.05 * self.metre)

    @cached_property
    def _deep(self) -> Locator:
        return Locator(self._core)

    def _exposed(self, room: Rings) -> list[Path]:
        """The stretches of a room's outline that lie on the building's own."""
        if all(a in self._deep and lerp(a, b, 0.5) in self._deep for a, b in edges(room[0])):
            return []
        return areas.paths_outside(areas.outlines([room[:1]]), self._core)

    def _indoors(self, stairs: Area, shut: Area) -> Area:
        """The rooms that may be given a doorway unasked: not shafts, nor the ground between a wall and other lines."""
        found, metre = self.found, self.metre
        if len(found.rooms) < 2 or self.drawing.format in (MAP, "GeoJSON"):
            return []
        exposed = [self._exposed(rings) for rings in found.rooms]
        single = sum(map(areas.length, exposed)) > 0.6 * areas.length(areas.outlines(self._core))
        indoors, steps, barred = [], Locator(areas.grown(stairs, 0.05 * metre)), areas.grown(shut, 0.05 * metre)
        for rings, paths in zip(found.rooms, exposed, strict=True):
            gaping = areas.paths_outside(areas.paths_outside(paths, found.mounts), found.seals) if single else paths
            least = SMALLEST * (2 if any(point in steps for point in rings[0]) else 1)  # a landing is on another level
            closed = areas.length(gaping) < 0.3 * areas.length(areas.outlines([rings[:1]]))
            if closed and areas.size([rings]) > least * metre**2 and not areas.within([rings], barred):
                indoors.append(rings)
        return indoors

    def _without_alleys(self) -> Area:
        """The rooms but for the strips of ground between two plans on a sheet, which are open at both ends."""
        found, metre = self.found, self.metre

        def is_alley(rings: Rings) -> bool:
            bare = areas.paths_outside(self._exposed(rings), found.mounts)
            mouths = areas.stroked([path for path in bare if areas.length([path]) > 0.3 * metre], 0.3 * metre)
            widest = max((areas.span(areas.box_of([mouth])) for mouth in mouths), default=0.0)
            return len(mouths) > 1 and widest < self.door + 0.5 * metre and not areas.grown([rings], -0.75 * widest)

        return [rings for rings in found.rooms if not is_alley(rings)]


def _colour(mark: Mark) -> str | None:
    return mark.item.style.fill if mark.solid else mark.item.style.stroke
