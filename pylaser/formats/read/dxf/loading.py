"""From the bytes of a DXF to ezdxf's document, within a size that fits in memory."""

import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_DXF_BYTES, MAX_ELEMENTS, PastLimit, too_many
from pylaser.formats.marks import DXF_UNIT_CODES
from pylaser.formats.read.dxf.pruning import Hidden, idle_sections, pruned
from pylaser.formats.read.dxf.records import Ascii, Binary
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.text import decode

BINARY = b"AutoCAD Binary DXF"

LARGE = 4_000_000
"""A file of more bytes is pruned before ezdxf sees it."""

_WORDS = {
    "cp932": "壁|柱|窓|建具",
    "gbk": "墙|柱|窗|门",
    "cp950": "牆|柱|窗|門",
    "cp949": "벽|기둥|창호",
    "cp1251": "стен|колонн|окн|двер",
}
"""Wall, column, window and door, by the code page that they are usually written in."""

_SECTION = r"\n *0\nSECTION\n *2\n{}\n"
_END = re.compile(r"\n *0\r?\nENDSEC(?=\n)")


def load(data: bytes, encoding: str | None, layers: Layers, hidden: Hidden) -> Steps[Any]:
    """The document. Sets the units, and counts the hidden entities that were left out of it."""
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader, tag_compiler

    document: Any
    if data.startswith(BINARY):
        has_units = b"$INSUNITS" in data
        if len(data) > LARGE:
            data = _drawn(data.decode("latin-1"), Binary(data), len(data), hidden).encode("latin-1")
        document = Drawing.load((yield from _listed(binary_tags_loader(data))))
    else:
        text = _text(data, encoding, layers.notes, hidden)
        has_units = "$INSUNITS" in text
        try:
            tags = yield from _listed(tag_compiler(ascii_tags_loader(io.StringIO(text))))
            document = Drawing.from_tags(tags)
        except MemoryError:
            raise
        except Exception as error:
            document = recover.read(io.BytesIO(text.encode()))[0]
            layers.notes.append(f"The DXF is faulty ({label(error).rstrip('.')}) and was recovered. Check the plan.")
    code = document.header.get("$INSUNITS") if has_units else None  # ezdxf fills in metres for a missing header
    layers.units = "ft" if code == 21 else next((unit for unit in DXF_UNIT_CODES if DXF_UNIT_CODES[unit] == code), None)
    return document


def _drawn(text: str, form: Ascii | Binary, size: int, hidden: Hidden) -> str:
    """The text without what draws nothing. The limit is in the file's own bytes, of which it had `size`."""
    if (kept := pruned(text, form, MAX_DXF_BYTES * len(text) // size, hidden)) is None:
        raise PastLimit(
            f"The DXF holds more than {MAX_DXF_BYTES // 10**6} MB of geometry, which is the limit. In a CAD program, "
            "freeze the layers that are not needed, or copy one storey's walls to a new drawing (WBLOCK does that)."
        )
    return kept


def _listed(tags: Any) -> Steps[Iterator[Any]]:
    found: list[Any] = []
    while some := list(islice(tags, 4000)):
        found += some
        yield "Reading the drawing"
    return iter(found)


def _likely_page(data: bytes, notes: list[str]) -> str:
    """The code page of a file that declares none: the one in which its layers' names speak of a building."""
    names = b"\n".join({name for name in re.findall(rb"\n *8\r?\n(.*)", data[:5_000_000]) if not name.isascii()})
    try:
        names.decode()
    except UnicodeError:
        said = {page: len(re.findall(words, names.decode(page, "replace").lower())) for page, words in _WORDS.items()}
        if said[page := max(said, key=said.__getitem__)]:
            notes.append(f"The DXF declares no encoding. Going by its layers' names, it was read as {page}.")
            return page
    return "cp1252"


def _text(data: bytes, encoding: str | None, notes: list[str], hidden: Hidden) -> str:
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+ANSI_(\d{3,4})", data[:20_000], re.IGNORECASE)
    text = decode(data, encoding, f"cp{page[1].decode()}" if page else encoding or _likely_page(data, notes))
    text = text.strip() + "\n"
    if " \n" in text or "\t\n" in text:
        chunks = (chunk[0].split("\n") for chunk in re.finditer(r"(?s).{1,65536}[^\n]*+\n?", text))
        text = "".join("\n".join(map(str.rstrip, lines)) for lines in chunks)
    if not re.search(r"\n\s*0\s*\nEOF\s", text[-2000:], re.IGNORECASE) and not text.endswith("ENDSEC\n"):
        raise InputError("The DXF is cut off: it does not end with EOF.")
    size = len(text)
    for name in idle_sections(text, Ascii()):
        start = name in text and re.search(_SECTION.format(name), text)
        if start and (end := _END.search(text, start.end() - 1)):
            text = text[: start.start()] + text[end.end() :]
    if len(data) > LARGE:
        text = _drawn(text, Ascii(), len(data) * len(text) // size, hidden).lstrip("\n")
    if text.count("\n  0\n") + text.count("\n0\n") > MAX_ELEMENTS:
        raise too_many(MAX_ELEMENTS, "records")
    return text
