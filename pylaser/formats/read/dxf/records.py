"""The two forms of a DXF as a row of records, found by regular expressions, many times faster than ezdxf reads them.

A DXF is a list of values, each after a code. A record starts with the code 0 and its kind, such as LINE. Here it is
held as text, from its kind on; in the binary form each character stands for a byte.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

_BALLAST = (310, *range(1000, 1072))
"""Binary data, and what other programs have attached, which starts with 1001."""


class Ascii:
    """Codes and values take a line each, with no blanks at its end."""

    start, end = "\n  0\n", "\n"
    """What stands before a record, and after its kind."""

    _RECORD = re.compile(r"\n *+0\n(?=\d*+[A-Z])")  # after a value of 0 comes a code, and a code has no letter
    _CODE = r"\n(?:310|10\d\d)\n"
    _POINT = re.compile(r"10\n.*+\n *+20\n")
    _KEPT = re.compile(rf"((?:\A.*+)?(?:(?!{_CODE})\n.*+\n.*+)*+)(?:{_CODE}.*+)*+")

    def records(self, text: str) -> Iterator[str]:
        """What stands before the first record, and then each record."""
        text, position = f"\n{text}", 0
        for found in self._RECORD.finditer(text):
            yield text[position : found.start()]
            position = found.end()
        yield text[position:]

    def text(self, record: str, code: int) -> str:
        """The first value with this code; empty if there is none."""
        found = _line_finder(code).match(record)
        return found[1].strip() if found else ""

    def number(self, record: str, code: int) -> int:
        """The same for a whole number; zero if there is none."""
        value = self.text(record, code) if f"{code}\n" in record else ""
        return int(value) if value and re.fullmatch(r"-?[0-9]{1,18}", value) else 0

    def count_points(self, record: str) -> int:
        """How often the code 10, an x, is followed by 20, a y."""
        return self._POINT.subn("", record)[1]

    def lean(self, record: str) -> str:
        """The record without ballast."""
        return "".join(self._KEPT.findall(record)) if "\n310\n" in record or "\n1001\n" in record else record


class Binary:
    """A code takes two bytes, or up to R12 one, and says how long its value is."""

    end = "\0"

    def __init__(self, data: bytes) -> None:
        from ezdxf.lldxf import types

        version = re.search(rb"\$ACADVER\0\x01\0?(AC\d{4})", data[:1100])
        self._is_old = not version or version[1] <= b"AC1009"
        self.start = self._bytes(0)
        sizes = {8: types.DOUBLE | types.INT64, 2: types.INT16, 4: types.INT32, 1: types.BYTES}
        texts = set(range(1, 1072)).difference(types.BINARY_DATA, *sizes.values())
        # Binary data starts with its length, which is mostly 127.
        chunk = "|".join(f"\\x{size:02x}.{{{size}}}" for size in sorted(range(256), key=lambda size: size != 127))
        values = {f".{{{size}}}": codes for size, codes in sizes.items()}
        values |= {r"[^\0]*+\0": texts, f"(?:{chunk})": types.BINARY_DATA}
        self._tag = "(?:" + "|".join(self._any_of(codes) + value for value, codes in values.items()) + ")"
        ballast = self._any_of(_BALLAST)
        self._record = re.compile(rf"(?s){re.escape(self.start)}([^\0]*+\0{self._tag}*+)")
        self._kept = re.compile(rf"(?s)((?:\A[^\0]*+\0)?(?:(?!{ballast}){self._tag})*+)(?:(?={ballast}){self._tag})*+")
        self._point = re.compile(f"(?s){self._bytes(10)}.{{8}}{self._bytes(20)}")
        self._signs = self._bytes(310), self._bytes(1001)

    def records(self, text: str) -> Iterator[str]:
        """The file's mark, and then each record. The last holds all that follows an unknown code."""
        last, position = text[:22], 22
        while found := self._record.match(text, position):
            yield last
            last, position = found[1], found.end()
        yield last + text[position:]

    def text(self, record: str, code: int) -> str:
        """The first value with this code; empty if there is none."""
        found = self._finder(code, r"[^\0]*+").match(record)
        return found[1].encode("latin-1").decode(errors="surrogateescape").strip() if found else ""

    def number(self, record: str, code: int) -> int:
        """The same for a whole number, of which only two bytes count; zero if there is none."""
        found = self._bytes(code) in record and self._finder(code, "..").match(record)
        return int.from_bytes(found[1].encode("latin-1"), "little", signed=True) if found else 0

    def count_points(self, record: str) -> int:
        """How often the code 10, an x, is followed by 20, a y."""
        return self._point.subn("", record)[1]

    def lean(self, record: str) -> str:
        """The record without ballast."""
        return "".join(self._kept.findall(record)) if self._signs[0] in record or self._signs[1] in record else record

    def _finder(self, code: int, value: str) -> re.Pattern[str]:
        return _finder(self._tag, self._bytes(code), value)

    def _bytes(self, code: int) -> str:
        wide = chr(code & 255) + chr(code >> 8)
        return wide if not self._is_old else chr(code) if code < 255 else f"\xff{wide}"

    def _any_of(self, codes: Iterable[int]) -> str:
        """A pattern with one set of low bytes for each high byte."""
        lows: dict[tuple[str, str], str] = {}
        for code in sorted(codes):
            short = self._is_old and code < 255
            before, after = "\xff" * (self._is_old and not short), "" if short else chr(code >> 8)
            lows[before, after] = lows.get((before, after), "") + re.escape(chr(code & 255))
        return "(?:" + "|".join(f"{before}[{low}]{re.escape(after)}" for (before, after), low in lows.items()) + ")"


@cache
def _finder(tag: str, code: str, value: str) -> re.Pattern[str]:
    return re.compile(rf"(?s)[^\0]*+\0(?:(?!{re.escape(code)}){tag}){{0,99}}+{re.escape(code)}({value})")


@cache
def _line_finder(code: int) -> re.Pattern[str]:
    return re.compile(rf".*+(?:\n(?! *+{code}\n).*+\n.*+){{0,99}}+\n *+{code}\n(.*+)")
