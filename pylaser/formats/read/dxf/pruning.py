"""A large DXF without what draws no line in model space, which in an architect's file is much of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from pylaser.formats.limits import MAX_POINTS, too_many
from pylaser.formats.read.dxf.records import Ascii, Binary

ANNOTATIONS = {"TEXT", "MTEXT", "ATTDEF", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "POINT", "VIEWPORT"}
"""The entities that are never part of a plan."""

Hidden = Counter[tuple[str, str]]
"""How many entities of each kind lie on each hidden layer."""

_SOLIDS = {"3DSOLID", "BODY", "REGION"}
_FOLLOWERS = {"VERTEX", "ATTRIB", "SEQEND"}


def idle_sections(text: str, form: Ascii | Binary) -> list[str]:
    """The sections that draw nothing. Clips and multilines refer to objects."""
    needs_objects = f"SPATIAL_FILTER{form.end}" in text or f"{form.start[-2:]}MLINE{form.end}" in text
    return ["THUMBNAILIMAGE", "ACDSDATA", *(() if needs_objects else ("OBJECTS",))]


def pruned(text: str, form: Ascii | Binary, most: int, hidden: Hidden) -> str | None:
    """The text without annotations, paper space, hidden layers, unused blocks and the private data of other programs.

    None if more than `most` characters are left.
    """
    records = form.records(text)
    head = next(records)
    kept: list[tuple[str | None, str]] = []  # each record, and the block that holds it
    places: dict[str | None, set[str]] = defaultdict(set)
    block, size, points, after_block = None, 0, 0, False
    for kind, record in _shown(records, form, idle_sections(text, form), hidden):
        if kind in ANNOTATIONS or kind == "ATTRIB":
            if not after_block:
                continue
            record = "POINT" + form.end.strip("\n")  # a block of text is not an empty one
        elif kind in _SOLIDS:  # only counted, as left out
            record = kind + form.end.strip("\n")
        elif kind == "ENDBLK":
            block = None
        elif kind == "INSERT":
            places[block].add(form.text(record, 2).upper())
        kept.append((block, record))
        if block is None:
            size += len(record) + len(form.start)
            if kind == "LWPOLYLINE" and (points := points + form.count_points(record)) > MAX_POINTS:
                raise too_many(MAX_POINTS, "points")
            if size > most:
                return None
        if after_block := kind == "BLOCK":
            block = form.text(record, 2).upper()
    used: set[str | None] = set()
    pending: list[str | None] = [None, "*MODEL_SPACE", "$MODEL_SPACE"]
    while pending:
        if (name := pending.pop()) not in used:
            used.add(name)
            pending += places[name]
    text = form.start.join([head, *(record for owner, record in kept if owner in used)])
    return text if len(text) <= most else None


def _shown(records: Iterable[str], form: Ascii | Binary, idle: list[str], hidden: Hidden) -> Iterator[tuple[str, str]]:
    """The kind and the lean record of all but the idle sections, and the entities that model space does not show."""
    frozen: set[str] = set()
    dark: set[str] = set()  # frozen or switched off
    section, shows = "", True
    for number, record in enumerate(records):
        if number > MAX_POINTS:
            raise too_many(MAX_POINTS, "records")
        kind = record[:40].partition(form.end)[0]
        if kind == "SECTION":
            section = form.text(record, 2).upper()
        if kind in ("SECTION", "ENDSEC") or section != "ENTITIES":
            shows = section not in idle
        elif kind not in _FOLLOWERS:
            shows = form.number(record, 67) != 1
            if shows and dark and (layer := form.text(record, 8)).upper() in (frozen if kind == "INSERT" else dark):
                hidden[kind, layer] += 1
                shows = False
        if kind == "LAYER":
            name = form.text(record, 2).upper()
            if form.number(record, 70) & 1:
                frozen.add(name)
            if name in frozen or form.number(record, 62) < 0:
                dark.add(name)
        if shows:
            yield kind, record if section in ("HEADER", "TABLES") or kind in ANNOTATIONS else form.lean(record)
        if kind == "ENDSEC":
            section = ""
