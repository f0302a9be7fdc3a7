"""Bytes to text and text to JSON: the one place that deals with encodings and line ends."""

import codecs
import json
import re
from array import array
from itertools import accumulate
from typing import Any

from pylaser.common.errors import InputError
from pylaser.formats.limits import MAX_JSON_MEMORY, MAX_NESTING, MAX_POINTS, PastLimit, too_deep, too_many

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]{1,40})[\"']")
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")


def decode(data: bytes, encoding: str | None = None, code_page: str = "cp1252") -> str:
    """The text, with "\\n" for line ends. What is not Unicode is read in `code_page`, which leaves numbers right."""
    if encoding:
        try:
            text = data.decode(encoding)
        except LookupError:
            raise InputError(f"There is no encoding {encoding!r}. Try utf-8, cp1252 or shift_jis.") from None
        except ValueError:
            raise InputError(f"The file is not valid {encoding}.") from None
    else:
        text = _guess(data, code_page)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\r" in text:  # one character is found many times faster than several
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return _CODE_FENCE.sub("", text) if "`" in text else text


def parse_json(text: str) -> Any:
    """The value of a JSON text."""
    values = parse_json_sequence(text)
    if len(values) != 1:
        raise InputError(f"The file should hold one JSON value, and it holds {len(values)}.")
    return values[0]


def parse_json_sequence(text: str) -> list[Any]:
    """The values of a text that holds one or more, as newline-delimited JSON does."""
    _check_json_size(text)
    decoder, gap = json.JSONDecoder(strict=False), re.compile(r"[\s\x1e]*")
    values, position = [], 0
    while (blank := gap.match(text, position)) and blank.end() < len(text):
        try:
            value, position = decoder.raw_decode(text, blank.end())
        except json.JSONDecodeError as error:
            if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
                raise InputError(f"The JSON is cut off at line {error.lineno}.") from None
            place = f"line {error.lineno}, column {error.colno}"
            raise InputError(f"The JSON is broken at {place}: {_json_fault(error)}.") from None
        except ValueError:
            raise InputError("The JSON holds a number with thousands of digits.") from None
        values.append(value)
        if len(values) > MAX_POINTS:
            raise too_many(MAX_POINTS, "JSON texts")
    return values


def _check_json_size(text: str) -> None:
    """Refuse what would overflow the stack or the memory, with no loop in Python."""
    data = text.encode("ascii", "ignore")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = data.translate(None, _NOT_STRUCTURE)
    brackets = re.sub(rb'"[^"]*+"?', b"", marks.replace(b'""', b""))
    commas, strings = data.count(b","), marks.count(b'"') // 2 - data.count(b'":')
    numbers = min(commas - strings, (len(data) - len(data.translate(None, b"0123456789."))) // 3)  # 0 to 256 are shared
    if 96 * brackets.count(b"[") + 192 * brackets.count(b"{") + 64 * strings + 32 * numbers > MAX_JSON_MEMORY:
        raise PastLimit(
            f"The JSON's values would fill more than {MAX_JSON_MEMORY // 10**6} MB of memory, which is the limit. "
            "Export only the floor."
        )
    if max(accumulate(array("b", brackets.translate(_STEPS))), default=0) > MAX_NESTING:
        raise too_deep()


def _json_fault(error: json.JSONDecodeError) -> str:
    before, here = error.doc[: error.pos].rstrip()[-1:], error.doc[error.pos]
    if (before == "," and here in "]}") or "trailing comma" in error.msg:  # Python 3.13 points at the comma itself
        return "a comma stands before the closing bracket"
    if here == "\\" and not before.isascii():
        return "it seems to be in an Asian code page. Save it as UTF-8, or set the encoding"
    return error.msg.removesuffix(" at")


def _guess(data: bytes, code_page: str) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return data.decode(name, errors="replace")
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return data.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    declared = _XML_ENCODING.match(head)
    for name in ("utf-8", declared[1].decode() if declared else code_page):
        try:
            if not name.lower().startswith(("utf-16", "utf-32")):
                return data.decode(name)
        except (LookupError, ValueError):
            continue
    return data.decode("cp1252", errors="replace")
