"""Which layers are walls: by their names, or else by which lines are long, thick or drawn in pairs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from pylaser.formats.floor import areas
from pylaser.formats.floor.drawing import PAINTED, Drawing, Group, Mark, box_round, contrast, covered, marks_of
from pylaser.formats.floor.names import names_furniture
from pylaser.formats.floor.pictures import MEDIUM
from pylaser.geometry.primitives import Box, Segment, bounding_box, lerp, unit

THICKEST = 0.5
"""A filled strip, or a pair of lines, wider than so many metres is more likely furniture or a room than a wall."""

THICK = 0.045
"""A stroke of so many metres shows a wall's thickness, and is not just the pen's."""

LONG = 0.7
"""Shorter lines, in metres, say little: they are mostly letters, ticks and fittings."""


class Pick(NamedTuple):
    """The layers of walls, what they were told by, and any other layers with lines that look like walls.

    `added` are those that a person named beside the likeliest, and all that is on them is a wall.
    """

    groups: list[Group]
    basis: Literal["choice", "names", "look", "nothing"]
    rivals: list[Group]
    added: Sequence[Group] = ()


class Look(NamedTuple):
    """A layer's long lines: their length, the share drawn in pairs, their mean width, and their colour.

    `weight` says how much they stand out. `width` and `longest` are in metres. `strips` is the share that is
    filled and thin, and `patches` the share that goes round a broad filled shape, such as a room or a bed.
    """

    group: Group
    length: float
    paired: float
    width: float
    colour: str
    weight: float
    longest: float = 0.0
    strips: float = 0.0
    patches: float = 0.0


def pick_walls(drawing: Drawing, metre: float, *, by_name: bool = True) -> Pick:
    """The layers of walls, where a metre is so many units. Windows stop a laser and a person too."""
    named, windows = drawing.of_kind("wall"), drawing.of_kind("window")
    unknown = drawing.of_kind(None) if named and by_name else drawing.of_kind(None, "floor")
    looks = [look for group in unknown if (look := _look(group, drawing, metre)).weight]
    if named and looks:
        box = box_round(named)
        looks = [look for look in looks if _is_among(look.group, box, metre)] or looks
    paired = [look for look in looks if look.paired > 0.6]
    longest = max((look.length for look in paired), default=0.0)
    if named and paired and (longest > 3 * sum(mark.length for mark in marks_of(named)) or not by_name):
        best = max(look.weight for look in paired)  # only the pillars, or the new walls, have a telling name
        if by_name or best > 0.7 * max(look.weight for look in looks):
            return Pick(named + [look.group for look in paired if look.weight > 0.3 * best] + windows, "look", [])
    if named and by_name:
        return Pick(named + windows, "names", [look.group for look in looks if look.paired or look.width > THICK])
    if not looks:
        return Pick(named + windows or unknown, "nothing", [])
    lead = max(looks, key=lambda look: look.weight)
    if drawing.format in PAINTED:
        looks = [look for look in looks if look is lead or not _are_icons(look, metre)]
    alike = [look.group for look in looks if look is lead or _is_like(look, lead, drawing.format in PAINTED)]
    if drawing.format in PAINTED and lead.strips > 0.5:
        alike += [look.group for look in looks if look.group not in alike and _are_partitions(look, lead, metre)]
    if drawing.format in PAINTED and any(names_furniture(group.name) for group in drawing.of_kind("other")):
        alike += [look.group for look in looks if look.group not in alike and _is_built_in(look, lead)]
    if drawing.format in PAINTED:
        pens = [look for look in looks if look.group in alike and look.width > THICK and look.strips < 0.5]
        seen = {look.group for look in looks}
        alike += [g for g in unknown if g not in seen and any(_has_pen_of(g, look, metre) for look in pens)]
    return Pick(named + alike + windows, "look" if lead.width > THICK or lead.paired > 0.5 else "nothing", [])


def _is_among(group: Group, box: Box, metre: float) -> bool:
    """Whether much of a layer's long lines lie about the walls' box, and not in the sheet's border or title."""
    x0, y0, x1, y1 = box
    slack, marks = 0.15 * areas.span(box), [mark for mark in group.marks if mark.span > LONG * metre]
    near = (m for m in marks if max(x0 - m.box[0], y0 - m.box[1], m.box[2] - x1, m.box[3] - y1) < slack)
    return sum(mark.length for mark in near) > 0.3 * sum(mark.length for mark in marks)


def _is_like(look: Look, lead: Look, painted: bool) -> bool:
    near = contrast(look.colour, lead.colour)
    if painted and lead.strips > 0.5 and look.patches > 0.5:
        return False
    if painted and min(lead.strips, look.strips) > 0.8 and near < 0.03 and look.longest > 1.5:
        return look.width > 0.03
    if painted and lead.paired > 0.5 and look.paired < 0.3 and look.weight < 0.1 * lead.weight:
        return False
    if lead.width > THICK:
        major = look.weight > 0.25 * lead.weight and look.longest > 2.2  # a coloured door is heavy too, but short
        return look.width > max(0.28 * lead.width, 0.8 * THICK) and (
            near < (0.07 if painted and lead.strips > 0.5 else 0.2) or major
        )
    if painted:
        return look.width >= 0.6 * lead.width and near < 0.2
    if lead.paired > 0.5:
        return look.paired > 0.6 and look.weight > 0.15 * lead.weight
    return look.weight > 0.1 * lead.weight


def _has_pen_of(group: Group, look: Look, metre: float) -> bool:
    """Whether a layer of short strokes is drawn much as these walls are. Scaling a stroke changes its width."""
    style = group.marks[0].item.style
    plain = all(len(mark.paths[0]) == 2 for mark in group.marks)
    return plain and contrast(style.stroke, look.colour) < 0.03 and 0.7 < style.width / metre / look.width < 1.4


def _are_icons(look: Look, metre: float) -> bool:
    """Whether the marks are all small, and half of them have more corners than a piece of wall."""
    marks = [mark for mark in look.group.marks if mark.span > 0.25 * metre]
    ornate = sum(len(mark.paths[0]) > 7 and mark.thickness < 0.47 * mark.span for mark in marks)  # and so not round
    return look.longest < 2.5 and ornate >= max(4, 0.5 * len(marks))


def _are_partitions(look: Look, lead: Look, metre: float) -> bool:
    """Whether strips of another colour mostly make thin walls that stand out from the main ones."""
    if look.strips < 0.8 or look.longest < 2 or not THICK < look.width < lead.width or len(look.group.marks) > 300:
        return False
    walls = areas.grown(covered(lead.group.marks), 0.08 * metre)
    near, beside = areas.Locator(walls), areas.Locator(areas.grown(walls, 0.6 * metre))
    pieces = areas.grown(covered(look.group.marks), 0.02 * metre)
    standing = [
        rings
        for rings in pieces
        if any(point in near for point in rings[0]) and not all(point in beside for point in rings[0])
        if not areas.grown([rings], -0.16 * metre) and areas.span(areas.box_of([rings])) > 1.5 * metre
    ]
    return areas.size(standing) > 0.55 * areas.size(pieces)


def _is_built_in(look: Look, lead: Look) -> bool:
    """Where furniture has a layer of its own, what stays with the walls, within them and in their colour, is fixed."""
    walls = bounding_box(p for mark in lead.group.marks for p in (mark.box[:2], mark.box[2:]))
    slack, layer = areas.span(walls) / 100, lead.group.marks[0].item.layer
    fixed = sum(
        mark.item.layer == layer
        and all(walls[i] - slack <= mark.box[i] <= mark.box[i + 2] <= walls[i + 2] + slack for i in (0, 1))
        for mark in look.group.marks
    )
    return look.colour == lead.colour and fixed > 0.85 * len(look.group.marks)


def _look(group: Group, drawing: Drawing, metre: float) -> Look:
    length = ink = strips = patches = 0.0
    colours: dict[str, float] = defaultdict(float)
    lines: list[Mark] = []
    marks = [mark for mark in group.marks if mark.span > LONG * metre]
    for mark in marks:
        style = mark.item.style
        if is_strip(mark, metre) and contrast(style.fill, drawing.ground) > 0.12:
            long, width, colour = mark.length / 2, mark.thickness + style.width, style.fill
            strips += long
        elif contrast(style.stroke, drawing.ground) > 0.08:
            long, width, colour = mark.length, style.width, style.stroke
            lines.append(mark)
            patches += long * (mark.solid and not is_strip(mark, metre))
        else:
            continue
        length += long
        ink += long * min(width / metre, 0.3)
        colours[colour or ""] += long
    straight = straight_lines(lines, metre)
    if not length or (len(straight) > 30 and not strips and is_hatching(straight)):
        return Look(group, 0.0, 0.0, 0.0, "", 0.0)
    paired = sum(long for long, _ in _faces(straight, metre)) / length
    width, colour = ink / length, max(colours, key=colours.__getitem__)
    reach = areas.span(bounding_box(p for mark in marks for p in (mark.box[:2], mark.box[2:])))
    weight = length * (0.004 + width + 0.03 * paired) * contrast(colour, drawing.ground) * reach
    weight *= 1 - 0.7 * patches / length
    longest = max(mark.span for mark in marks) / metre
    return Look(group, length, paired, width, colour, weight, longest, strips / length, patches / length)


def is_hatching(lines: Sequence[Segment]) -> bool:
    """Whether many lines are hatching or a grid: most run one way and hardly any across, or all span the whole."""
    reach = areas.span(bounding_box(end for line in lines for end in line))
    if sum(math.dist(*line) > 0.6 * reach for line in lines) > 0.8 * len(lines):
        return True
    ways = Counter(round(math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) / 5) % 36 for a, b in lines)
    way, most = ways.most_common(1)[0]
    return most > 0.5 * len(lines) and ways[(way + 18) % 36] < 0.05 * most


def is_strip(mark: Mark, metre: float) -> bool:
    """Whether the mark is filled, and as thin and long as a wall."""
    return mark.solid and mark.thickness < min(THICKEST * metre, mark.length / 9)


def straight_lines(marks: Iterable[Mark], metre: float) -> list[Segment]:
    """The long straight pieces of the marks."""
    pieces = (pair for mark in marks for path in mark.paths for pair in pairwise(path))
    return [pair for pair in pieces if math.dist(*pair) > LONG * metre]


class Row(NamedTuple):
    """One of several parallel lines: how far it lies to the side, where it starts and ends, and its index."""

    offset: float
    low: float
    high: float
    line: int


def parallel_rows(lines: Sequence[Segment]) -> Iterator[list[Row]]:
    """The lines of each direction, to the nearest degree, in order from one side to the other."""
    parallel: dict[int, list[int]] = defaultdict(list)
    for index, ((ax, ay), (bx, by)) in enumerate(lines):
        parallel[round(math.degrees(math.atan2(by - ay, bx - ax))) % 180].append(index)
    for indices in parallel.values():
        (ox, oy), _ = longest = max((lines[index] for index in indices), key=lambda line: math.dist(*line))
        ux, uy = unit(*longest)
        rows = []
        for index in indices:
            (ax, ay), (bx, by) = ((x - ox, y - oy) for x, y in lines[index])
            low, high = sorted((ax * ux + ay * uy, bx * ux + by * uy))
            rows.append(Row((ay + by) / 2 * ux - (ax + bx) / 2 * uy, low, high, index))
        yield sorted(rows)


def pairs(lines: Sequence[Segment], metre: float) -> list[tuple[float, float]]:
    """For each line, how much of it runs beside another as the two faces of a wall do, and how far apart they are.

    A line between two others, as in stairs and tiles, counts twice.
    """
    found = [(0.0, 0.0)] * len(lines)
    for rows in parallel_rows(lines):
        for at, (offset, low, high, index) in enumerate(rows):
            for other_offset, other_low, other_high, other in rows[at + 1 : at + 120]:
                if (apart := other_offset - offset) > THICKEST * metre:
                    break
                if apart > 0.04 * metre and (shared := min(high, other_high) - max(low, other_low)) > 2 * apart:
                    for each in (index, other):
                        found[each] = found[each][0] + shared, found[each][1] or apart
    return found


def _faces(lines: Sequence[Segment], metre: float) -> list[tuple[float, float]]:
    """The same, with no line counted twice."""
    found = zip(lines, pairs(lines, metre), strict=True)
    return [(min(beside, math.dist(*line)), apart) for line, (beside, apart) in found]


def partitions(group: Group, floor: areas.Locator, metre: float) -> float:
    """The length of a layer's lines that stand on the floor as a wall would: thick or paired, and out from a wall."""
    if group.name == MEDIUM:
        near = [(dx * metre, dy * metre) for dx in (-0.5, 0.5) for dy in (-0.5, 0.5)]
        strokes = [(mark, lerp(mark.box[:2], mark.box[2:], 0.5)) for mark in group.marks if mark.span > 1.5 * metre]
        return sum(mark.length / 2 for mark, (x, y) in strokes if all((x + dx, y + dy) in floor for dx, dy in near))
    marks = [mark for mark in group.marks if mark.span > 1.5 * metre]
    lines = straight_lines(marks, metre)
    thick = {line for mark in marks if mark.item.style.width > THICK * metre for line in straight_lines([mark], metre)}
    total = 0.0
    for (a, b), (beside, apart) in zip(lines, pairs(lines, metre), strict=True):
        long, (ux, uy) = math.dist(a, b), unit(a, b)
        if long > 1.5 * metre and ((a, b) in thick or (0.7 < beside / long < 1.5 and apart < 0.26 * metre)):
            x, y = lerp(a, b, 0.5)
            clear = all((x - side * uy * metre, y + side * ux * metre) in floor for side in (-0.8, 0, 0.8))
            if clear and any(lerp(a, b, t) not in floor for t in (-0.1 * metre / long, 1 + 0.1 * metre / long)):
                total += long if (a, b) in thick else long / 2
    return total


def wall_thickness(groups: Sequence[Group], metre: float) -> float | None:
    """The usual thickness of these walls in the drawing's units, or None if they are mostly single thin lines."""
    marks = [mark for mark in marks_of(groups) if mark.span > LONG * metre]
    wide = [mark for mark in marks if mark.item.style.width > THICK * metre and not is_strip(mark, metre)]
    lines = straight_lines(set(marks).difference(wide), metre)
    samples = [*_faces(sorted(lines), metre), *((2 * mark.length, mark.item.style.width) for mark in wide)]
    left = sum(long for long, _ in samples) / 2
    if left < 0.25 * sum(math.dist(*line) for line in lines):
        return None
    for long, thickness in sorted(samples, key=lambda sample: sample[1]):
        if (left := left - long) < 0:
            return thickness
    return None
