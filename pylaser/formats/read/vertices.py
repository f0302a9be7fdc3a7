"""Vertex lists: CSV and other tables, and pairs of numbers pasted in brackets or on one line."""

import re
from collections.abc import Sequence
from itertools import groupby, islice, pairwise

from pylaser.common.errors import InputError
from pylaser.common.units import find_unit
from pylaser.common.words import count, label
from pylaser.engines import geos
from pylaser.formats.limits import MAX_ROWS, too_many
from pylaser.formats.marks import END_COLUMNS
from pylaser.formats.read.layers import Layers
from pylaser.formats.read.table import Row, Table, is_number, split_table
from pylaser.geometry.primitives import Point
from pylaser.geometry.validation import read_point

_HEADINGS = {
    "x": ("x", "easting", "east", "e", "rechtswert"),
    "y": ("y", "northing", "north", "n", "hochwert"),
    "lon": ("lon", "long", "lng", "longitude"),
    "lat": ("lat", "latitude"),
    "ring": ("ring", "polygon", "shape", "part", "hole", "room", "contour", "loop", "path"),
    "x1": ("x1",),
    "y1": ("y1",),
    "x2": ("x2",),
    "y2": ("y2",),
    "bearing": ("bearing",),
}
_KEYS = {word: key for key, words in _HEADINGS.items() for word in words}
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}\n]*+)[)\]}]")
_BRACKETED_PAIR = re.compile(
    r"[(\[{](?=[^()\[\]{}\n]{0,197}?(?:\d(?:[^\S\n]|[,;|])+[^\s()\[\]{}]|(?i:nan)))([^()\[\]{}\n]*+)[)\]}]"
)
_BARE_PAIR = re.compile(r"\d[ \t]*[,;\t][ \t]*[-+]?\d")
_FIGURE = re.compile(r"[^a-z\d]*+\d[^a-z]*+|nan|inf", re.IGNORECASE)
_NO_HEADER = "Add a header row that names the columns x and y, and ring if there are several rings."


def parse(text: str) -> Layers | None:
    """The rings that the text lists; None if it holds no pairs of numbers at all."""
    table = split_table(_one_pair_a_line(text))
    first = next((i for i, row in enumerate(table.rows) if row.has_numbers(2)), None)
    layers = Layers("CSV", "possible")
    at, columns, layers.units = find_header(table)
    if first is None:
        if columns and 1 < len(table.rows[at].fields) < 9:
            raise InputError(f"No row under the header on line {table.rows[at].line} holds both coordinates.")
        return None
    if "bearing" in columns and "x1" in columns:
        raise InputError("This is an installation schedule, which holds lasers but no plan.")
    if columns:
        titles, rows = table.rows[:at], table.rows[at + 1 :]
        header, column = table.rows[at].fields, min(columns.values())
        rows = [row for row in rows if row.field(column) != header[column] or row.fields != header]
    else:
        titles, rows = table.rows[:first], table.rows[first:]
    rows = _without_footer(rows, layers)
    if not rows:
        return None
    columns = columns or _guess_columns(titles, rows, layers)
    if layers.units:
        layers.coordinates = "planar"
    if "x1" in columns:
        for x1, y1, x2, y2 in table.numbers(rows, [columns[key] for key in END_COLUMNS], layers.notes):
            layers.add_line([(x1, y1), (x2, y2)])
        return layers
    axes = ("x", "y") if "x" in columns and "y" in columns else ("lon", "lat")
    if axes[0] == "lon":
        layers.coordinates = "lonlat"
    points = [(x, y) for x, y in table.numbers(rows, [columns[key] for key in axes], layers.notes)]
    for row, point in zip(rows, points, strict=True):
        read_point(point, f"The point on line {row.line}")
    _add_rings(layers, rows, points, columns.get("ring"))
    return layers


def find_header(table: Table) -> tuple[int, dict[str, int], str | None]:
    """The index of the row that names the coordinates, the column of each name, and the unit in "x (mm)"."""
    for index, row in enumerate(table.rows[:50]):
        columns: dict[str, int] = {}
        unit = None
        for column, field in enumerate(row.fields):
            if is_number(field):
                continue
            words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", field[:60]).lower())
            keys = [_KEYS[word] for word in words if word in _KEYS and (word not in "en" or word == words[0])]
            if keys:
                key = next((key for key in keys if key != "ring"), "ring")
                if key not in columns or words[0] == key:
                    columns[key] = column
                if key in ("x", "x1") and not unit:
                    unit = next(filter(None, map(find_unit, reversed(words))), None)
        if any(all(key in columns for key in keys) for keys in (("x", "y"), ("lon", "lat"), END_COLUMNS)):
            if not all(key in columns for key in END_COLUMNS):
                columns.pop("x1", None)
            return index, columns, unit
    return -1, {}, None


def _one_pair_a_line(text: str) -> str:
    """Rewrite "(0, 0), (4, 0)", "0,0 4,0" and "0 0, 4 0" as tables. Any other text is returned as it is."""
    if found := _bracketed_pairs(text):
        gaps = ["", *(text[a.end() : b.start()] for a, b in pairwise(found))]
        breaks = ["\n\n" if re.search(r"\n\s*\n|[)\]}]|cycle", gap) else "\n" for gap in gaps]
        return "".join(gap + match[1] for gap, match in zip(breaks, found, strict=True))[1:]
    line = text.strip().strip("()[]")
    if "\n" in line:
        return text
    for between in (";", ",", " "):
        split = line.split(between, 2 * MAX_ROWS)[: 2 * MAX_ROWS]
        pieces = [piece.strip() for piece in split if piece.strip()]
        if len(pieces) > 2 and all(re.search(r"[,\s]", piece) for piece in pieces):
            if len(split) == 2 * MAX_ROWS:
                raise too_many(MAX_ROWS, "points")
            return "\n".join(pieces)
    words = re.split(r"[\s,;]+", line, maxsplit=2 * MAX_ROWS + 2)
    if len(words) > 2 * MAX_ROWS + 2 and all(map(is_number, words[:-1])):
        raise too_many(MAX_ROWS, "points")
    if len(words) > 5 and all(map(is_number, words)):
        if len(words) % 2:
            raise InputError(f"The list has {len(words)} numbers, and x and y should come in pairs.")
        return "\n".join(map(" ".join, zip(words[::2], words[1::2], strict=True)))
    return text


def _bracketed_pairs(text: str) -> list[re.Match[str]]:
    """Three or more, unless numbers also stand side by side outside brackets, as in a table."""

    def is_table(lines: str) -> bool:
        return bool(_BARE_PAIR.search(_BRACKETED.sub(" ", lines)))

    if not any(map(text.__contains__, "([{")) or is_table(text[: text.rfind("\n", 0, 100_000) + 1]):
        return []
    found = list(islice(_BRACKETED_PAIR.finditer(text), MAX_ROWS + 2))
    if len(found) > MAX_ROWS + 1 and not is_table(text[: found[-1].end()]):
        raise too_many(MAX_ROWS, "points")
    return found if len(found) > 2 and not is_table(text) else []


def _without_footer(rows: list[Row], layers: Layers) -> list[Row]:
    """The rows less a line of units under the header, and a total or a remark at the end."""

    def is_remark(row: Row) -> bool:
        return not any(map(_FIGURE.fullmatch, row.fields))

    end = len(rows)
    while end and (is_remark(rows[end - 1]) or re.match(r"(?i)(grand )?(total|sum)", rows[end - 1].field(0))):
        end -= 1
    start = int(end > 0 and is_remark(rows[0]))
    if start:
        layers.units = next(filter(None, (find_unit(field.strip("()[]")) for field in rows[0].fields)), layers.units)
    for row in [*rows[:start], *rows[end : end + 3]]:
        layers.notes.append(f"Passed over line {row.line}: {row.quoted()}.")
    return rows[start:end]


def _guess_columns(titles: Sequence[Row], rows: Sequence[Row], layers: Layers) -> dict[str, int]:
    """Without a header: the first two numeric columns, after one that only numbers the rows."""
    numeric = [column for column, field in enumerate(rows[0].fields) if is_number(field)]
    for row in rows:
        if row.has_numbers(1, numeric[-1] + 1):
            raise InputError(
                f"Line {row.line} has more numbers than line {rows[0].line}: {row.quoted()}. "
                "If the commas are decimal commas, put semicolons between the columns."
            )
    if titles and len(titles[-1].fields) > 1 and any(is_number(titles[-1].field(column)) for column in numeric):
        raise InputError(f"Line {titles[-1].line} is neither a header nor a point: {titles[-1].quoted()}.")
    ids = [row.field(numeric[0]) for row in rows]
    counting = all(re.fullmatch("[0-9]{1,9}", i) for i in ids) and all(int(a) < int(b) for a, b in pairwise(ids[:-1]))
    if len(numeric) > 2 and counting:
        numeric.pop(0)
    if len(numeric) > 2:
        if len(numeric) > 3 or (len({row.field(numeric[2]) for row in rows}) > 1 and all(map(str.isdecimal, ids))):
            raise InputError(
                f"Line {rows[0].line} has {count(len(numeric), 'coordinate')}: {rows[0].quoted()}. {_NO_HEADER}"
            )
        layers.notes.append(f"Column {numeric[2] + 1} was taken for a height and left out.")
    if titles and len(titles[-1].fields) > numeric[1]:
        x, y = (label(titles[-1].fields[column], 20) for column in numeric[:2])
        layers.notes.append(f"Columns {numeric[0] + 1} and {numeric[1] + 1} ('{x}', '{y}') were read as x and y.")
    return {"x": numeric[0], "y": numeric[1]}


def _add_rings(layers: Layers, rows: Sequence[Row], points: Sequence[Point], ring_column: int | None) -> None:
    """A ring ends where its name changes or it returns to its start, or at a blank line if that makes sense."""
    names = [""] * len(rows) if ring_column is None else [row.field(ring_column) for row in rows]
    for index in range(1, len(names)):
        names[index] = names[index] or names[index - 1]
    unnamed = len(set(names)) == 1
    for name, group in groupby(zip(names, points, strict=True), key=lambda pair: pair[0]):
        rings = _closed_runs([point for _, point in group])
        if len(rings) == 1 and unnamed:
            rings = _blocks(rows, points, layers)
        for ring in rings:
            layers.add_polygon([ring], name=name)


def _closed_runs(points: Sequence[Point]) -> list[list[Point]]:
    rings: list[list[Point]] = [[]]
    for point in points:
        if len(rings[-1]) > 3 and rings[-1][0] == rings[-1][-1] != point:
            rings.append([])
        rings[-1].append(point)
    return rings if len(rings[-1]) > 2 else [list(points)]


def _blocks(rows: Sequence[Row], points: Sequence[Point], layers: Layers) -> list[list[Point]]:
    """Blank lines part rings if those are an outline and its holes, or are sound while the whole list is not."""
    blocks: list[list[Point]] = []
    for index, point in enumerate(points):
        if index == 0 or rows[index].line > rows[index - 1].line + 1:
            blocks.append([])
        blocks[-1].append(point)
    if len(blocks) > 1 and all(len(set(block)) > 2 for block in blocks):
        sound = not any(geos.invalidity(geos.polygon([block])) for block in blocks)
        if sound and (not geos.invalidity(geos.polygon(blocks)) or geos.invalidity(geos.polygon([points]))):
            layers.notes.append(f"Blank lines were taken to part {len(blocks)} rings.")
            return blocks
    return [list(points)]
