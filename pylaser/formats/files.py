"""Files and standard input, with errors that say what to do."""

import os
import re
import sys
from pathlib import Path
from typing import IO, Any

from pylaser.common.errors import InputError
from pylaser.formats.limits import MAX_BYTES, MAX_ELEMENTS

Source = str | os.PathLike[str] | bytes | IO[Any]

_CONTENT = re.compile(r"\s*[\[{<]|.*\n|[\w=; ]+\([\s(]*[-+.\d]+\s+[-+.\d]")
_OWN_GEOJSON = re.compile(rb'\{"type": "FeatureCollection", "pylaser": .*\n\{.{0,99}"kind": "plan".*\}(?=,\r?\n)')
_OWN_SVG = re.compile(rb"<svg .{0,999}\n<title>.*\n<metadata><result .*</result></metadata>")


def content_of(source: Source) -> bytes:
    """The bytes of a source. A string is content if it looks so and names no file."""
    if isinstance(source, str) and _CONTENT.match(source) and not os.path.exists(source):
        return source.encode(errors="replace")
    return read_bytes(source)


def read_bytes(source: Source) -> bytes:
    """The content of a path, of standard input ("-"), or of an open file. Bytes are their own content."""
    if isinstance(source, bytes | bytearray):
        data = bytes(source)
    elif isinstance(source, str) and source == "-":
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    elif isinstance(source, str | os.PathLike):
        try:
            with open(source, "rb") as file:
                data = file.read(MAX_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot read {str(source)[:200]}: {_cause(error)}.") from None
    elif hasattr(source, "read"):
        try:
            content = source.read(MAX_BYTES + 1)
        except UnicodeError:
            raise InputError("The file is not in the encoding that it was opened with. Open it as binary.") from None
        data = content.encode(errors="replace") if isinstance(content, str) else content
    else:
        raise InputError(f"A path, an open file or a file's content is needed here, not {type(source).__name__}.")
    data = _without_cells(data)
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than {MAX_BYTES // 10**6} MB, which is the limit.")
    return data


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raise now if a later write is bound to fail, so that no work is lost."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {target.parent}.")
    if not os.access(target if target.exists() else target.parent, os.W_OK):
        raise InputError(f"Cannot write {path}: permission denied.")


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write UTF-8, with line ends as they are."""
    try:
        Path(path).write_bytes(text.encode(errors="replace"))
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot write {path}: {_cause(error)}.") from None


def _without_cells(data: bytes) -> bytes:
    """Our own exports may list a million cells, which is past the limits. All that is read of them comes first."""
    if len(data) > MAX_BYTES and (start := _OWN_GEOJSON.match(data)):
        return start[0] + b"]}"
    if (start := _OWN_SVG.match(data)) and (len(data) > MAX_BYTES or data.count(b"<") > MAX_ELEMENTS):
        return start[0] + b"</svg>"
    return data


def _cause(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()
