"""Rows of numbers as spreadsheets save them: any usual separator, quotes, decimal commas and digit groups."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from pylaser.common.errors import InputError
from pylaser.common.words import label
from pylaser.formats.limits import MAX_COLUMNS, MAX_ROWS, too_many

_SEPARATORS = ("\t", ";", "|", " ", ",")
_NUMBER = re.compile(r"[-+]?(?:\d++(?:[.,]\d++)*+\.?|[.,]\d++)(?:e[-+]?\d+)?|[-+]?(?:nan|inf|infinity)", re.I | re.A)
_SPACED_GROUPS = re.compile(r"[-+]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|])"(?:[^"]|"")*+$')
_LONGEST_FIELD = 20  # lines
_LIKE_NUMBER = re.compile(r"\n([^\w\n]*+(?:\d[^-/:\na-z]*+(?:e[-+]?\d++)?|nan|inf\w*+)[^\w\n]*+)(?=\n)", re.I)
_COMMENT = re.compile(r'\s*+("?sep=|//|%|#(?![\w/]+[!?]|N/A))')
_MOST_PIECES = 10 * MAX_COLUMNS  # some separators are within quotes
_OTHER = {".": ",", ",": "."}


class Row(NamedTuple):
    """A line that is not blank. It is split only when asked, since few columns of a wide table matter."""

    line: int
    text: str
    separator: str

    @property
    def fields(self) -> list[str]:
        """The trimmed fields, less empty ones at the end."""
        fields = list(map(_trimmed, self._split(MAX_COLUMNS)))
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def field(self, column: int) -> str:
        """The field in a column; empty past the row's end."""
        pieces = self._split(column + 1)
        return _trimmed(pieces[column]) if column < len(pieces) else ""

    def has_numbers(self, least: int, start: int = 0) -> bool:
        """Whether so many fields, from a column on, are numbers."""
        likely = _LIKE_NUMBER.finditer("\n".join(["", *self._split(MAX_COLUMNS)[start:], ""]))
        return any(islice((True for found in likely if is_number(_trimmed(found[1]))), least - 1, None))

    def quoted(self) -> str:
        """The row as a message shows it."""
        return f"'{label(' '.join(self.fields), 40)}'"

    def _split(self, most: int) -> list[str]:
        text, separator = self.text, None if self.separator == " " else self.separator
        pieces = text.split(separator, most)[:most]
        if '"' in text and '"' in "".join(pieces):
            if not separator or len(text) > _MOST_PIECES:
                text = self.separator.join(text.split(separator, _MOST_PIECES)[:_MOST_PIECES])
            with suppress(csv.Error):
                return next(csv.reader([text], delimiter=self.separator, skipinitialspace=True))[:most]
        return pieces


class Table(NamedTuple):
    """The rows, without comments, and the separator that split them."""

    rows: list[Row]
    separator: str

    def numbers(self, rows: Sequence[Row], columns: Sequence[int], notes: list[str]) -> list[list[float]]:
        """The numbers in these rows and columns, all read with one decimal mark."""
        cells = [(row.line, _plain(row.field(column)), column) for row in rows for column in columns]
        for line, text, column in cells:
            if not _NUMBER.fullmatch(text):
                found = f"'{label(text, 30)}'" if text else "nothing"
                raise InputError(f"Line {line} has {found} in column {column + 1}, where a number should be.")
        mark = self._decimal_mark(cells, notes)
        values = [_value(text, mark, line) for line, text, _ in cells]
        return [values[i : i + len(columns)] for i in range(0, len(values), len(columns))]

    def _decimal_mark(self, cells: Sequence[tuple[int, str, int]], notes: list[str]) -> str:
        """Any value that can be read in only one way settles it."""
        for _, text, _ in cells:
            if marks := re.findall("[.,]", text):
                if not _GROUPED[marks[-1]].fullmatch(text):
                    return str(marks[-1])
                if len(marks) > 1:
                    return _OTHER[marks[-1]]
        for line, text, _ in cells:
            if "," in text and self.separator != ";":
                raise InputError(
                    f"'{text}' on line {line} may have a decimal comma or a thousands separator. "
                    "Write the numbers with a decimal point and without separators."
                )
            if self.separator == ";" and ("," in text or "." in text):
                notes.append(f"'{text}' on line {line} was read as having decimals, not a thousands separator.")
                return "," if "," in text else "."
        return "."


def split_table(text: str) -> Table:
    """Split by the separator that gives the most rows of two or more numbers."""
    if text.count("\n") > MAX_ROWS:
        raise too_many(MAX_ROWS, "lines")
    lines = [(n, line) for n, line in _records(text) if line.strip(' \t,;|"\u00a0') and not _COMMENT.match(line)]

    def merit(separator: str) -> tuple[int, bool]:
        rows = [row for number, line in lines[:200] if (row := Row(number, line, separator)).has_numbers(2)]
        fields = (field for row in rows if separator == " " and "," in row.text for field in row.fields)
        swallows = any("," in field and not is_number(field) for field in fields)
        return len(rows), not swallows and (bool(rows) or separator in text)

    separator = max(_SEPARATORS, key=merit)
    return Table([Row(number, line, separator) for number, line in lines], separator)


def is_number(text: str) -> bool:
    """Whether a field is a number under some convention."""
    return bool(_NUMBER.fullmatch(_plain(text)))


def _records(text: str) -> list[tuple[int, str]]:
    """The numbered lines, where a line break within a quoted field is a space."""
    records: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        start, above = records[-1] if records else (0, "")
        if number - start < _LONGEST_FIELD and above.count('"') % 2 and _OPEN_QUOTE.search(above):
            records[-1] = start, f"{above} {line}"
        else:
            records.append((number, line))
    return records


def _trimmed(field: str) -> str:
    return field.strip().strip("'\0\u200b\ufeff")


def _plain(text: str) -> str:
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("\u2212", "-").removesuffix("°")
    return re.sub(r"[^-+.,\d]", "", text) if _SPACED_GROUPS.fullmatch(text) else text


def _value(text: str, mark: str, line: int) -> float:
    whole, _, decimals = text.partition(mark)
    other = _OTHER[mark]
    if other in decimals or mark in decimals or (other in whole and not _GROUPED[other].fullmatch(whole)):
        raise InputError(
            f"'{label(text, 30)}' on line {line} does not fit the other numbers, whose decimal mark is '{mark}'."
        )
    return float(text.replace(other, "").replace(mark, "."))
