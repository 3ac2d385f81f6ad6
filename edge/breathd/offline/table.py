"""Reads a text table as a stream, whatever its encoding, separator, title lines and comments."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import cast

import numpy as np

from breathd.errors import InputError
from breathd.model import Array
from breathd.offline import cells
from breathd.text import encoding_of

LONGEST_LINE = 16_384
_PROBE_LINES, _BLOCK_LINES = 600, 2048
_COMMENT = re.compile(r'["\s]*(#|//|%)\s*')
_NOT_TEXT = (
    b"PK\x03\x04",
    b"\xd0\xcf\x11\xe0",
    b"\x1f\x8b",
    b"\x89PNG",
    b"\xff\xd8\xff",
    b"%PDF",
    b"\x93NUMPY",
    b"GIF8",
    b"\x1aE\xdf\xa3",
)

Row = tuple[int, list[str]]
"""A line's number and its cells."""


class Table:
    """`probe` holds the first rows of data, from which the layout was worked out. `rows` reads all of them, once."""

    def __init__(self, path: Path, file: io.BufferedReader) -> None:
        self.path, self._file = path, file
        head = file.peek(65536)
        encoding = encoding_of(head)
        if head.startswith(_NOT_TEXT) or "\0" in head[:512].decode(encoding, "replace").rstrip("\0"):
            raise self.error(
                "not a text file; save a spreadsheet as CSV, unpack an archive, or give --source for video"
            )
        self._text = io.TextIOWrapper(file, encoding, errors="replace")
        self._lines = iter(partial(self._text.readline, LONGEST_LINE + 2), "")
        self._opening = list(islice(self._cleaned(enumerate(self._lines, 1)), _PROBE_LINES))
        self.first_line = self._opening[0][1] if self._opening else ""
        body = [(number, line) for number, line in self._opening if not _COMMENT.match(line)]
        self._separator = _separator([line for _, line in body], [line for _, line in self._opening[:1]])
        rows = [(number, self._split(line)) for number, line in body]
        shapes = Counter(shape for _, row in rows if (shape := _shape(row)))
        if not shapes:
            raise self.error("no rows of numbers; give a table with a time and a value on each line")
        usual = shapes.most_common(1)[0][0]
        first = next(i for i, (_, row) in enumerate(rows) if _is_data(row, usual))
        self.probe = [row for _, row in rows[first:] if _shape(row) >= usual]
        self.width = max(usual) + 1
        self._first_number = rows[first][0]
        self.names = self._header([line for number, line in self._opening if number < self._first_number])
        in_probe = chain.from_iterable(self.probe)
        self.decimal_mark = cells.decimal_mark(in_probe, self._usual_mark())

    def rows(self, from_top: bool = False) -> Iterator[Row]:
        opening = [(number, line) for number, line in self._opening if from_top or number >= self._first_number]
        return self._parted(chain(opening, self._cleaned(enumerate(self._lines, self._opening[-1][0] + 1))))

    def blocks(self, columns: list[int]) -> Iterator[tuple[int, Array] | Iterator[Row]]:
        """The same rows, faster. A run of plain ones comes as its first line's number and the columns' numbers."""
        yield self._parted((number, line) for number, line in self._opening if number >= self._first_number)
        first = self._opening[-1][0] + 1
        while lines := list(islice(self._lines, _BLOCK_LINES)):
            numbers = self._plain(lines, columns)
            yield self._parted(self._cleaned(enumerate(lines, first))) if numbers is None else (first, numbers)
            first += len(lines)

    def _plain(self, lines: list[str], columns: list[int]) -> Array | None:
        text = "".join(lines)
        if (
            max(map(len, lines)) > LONGEST_LINE
            or not text.strip()
            or any(mark in text for mark in ('"', "#", "%", "//"))
        ):
            return None
        if self.decimal_mark == "," and self._separator != ",":
            lines = text.replace(".", "?").replace(",", ".").splitlines()
        separator = {" ": None, "\n": "\t"}.get(self._separator, self._separator)
        try:
            numbers = np.loadtxt(lines, delimiter=separator, usecols=columns, comments=None, ndmin=2)
        except ValueError:
            return None
        return numbers if len(numbers) == len(lines) and (np.abs(numbers) < 1e30).all() else None

    def _parted(self, lines: Iterable[tuple[int, str]]) -> Iterator[Row]:
        return ((number, self._split(line)) for number, line in lines if not _COMMENT.match(line))

    def share_read(self) -> float:
        size = self.path.stat().st_size
        return self._file.tell() / size if size else 0.0

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}: {message}")

    def _cleaned(self, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        for number, line in lines:
            if len(line := line.replace("\0", "")) > LONGEST_LINE + 1:
                raise self.error(f"line {number} is longer than {LONGEST_LINE} characters; put one sample on each line")
            if line.strip(" \t\n,;|\x1a\ufeff"):
                yield number, line.rstrip("\n\x1a").lstrip("\ufeff")

    def _split(self, line: str) -> list[str]:
        if self._separator == " ":
            return re.split(r"(?<!\d{4}-\d\d-\d\d)\s+", line.strip())
        if '"' not in line or self._separator == "\n":
            return line.split(self._separator)
        row = next(csv.reader([line], delimiter=self._separator, skipinitialspace=True))
        return row[0].split(self._separator) if len(row) == 1 else row

    def _header(self, above: list[str]) -> list[str]:
        """The last full row above the data. A row of units joins the row above it."""
        plain = [line for line in above if not _COMMENT.match(line)]
        rows = [self._split(_COMMENT.sub("", line, 1) if not plain else line) for line in plain or above[-1:]]
        rows = [[" ".join(name.split()) for name in row] for row in rows if len(row) >= self.width and not _shape(row)]
        rows = [row for row in rows if sum(map(bool, row)) >= min(2, self.width)] or rows
        if len(rows) > 1 and all(
            re.fullmatch(r"[(\[]?(\W?[CFK]|deg ?[CFK]|[mµu]?s(ec)?|-|)[)\]]?", n) for n in rows[-1]
        ):
            return [f"{name} {unit}".strip() for name, unit in zip(rows[-2], rows[-1], strict=False)]
        return rows[-1] if rows else []

    def _usual_mark(self) -> str:
        """For files in which every number could be read both ways, such as 33,431."""
        text = "".join(cell for row in self.probe for cell in row if ":" not in cell and not cells.is_date(cell))
        return "," if "." not in text and self._separator != "," and ("," in text or self._separator == ";") else "."


@contextmanager
def open_table(path: Path) -> Iterator[Table]:
    try:
        file = cast(io.BufferedReader, path.open("rb", buffering=65536))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give the path of a readable file") from None
    with file:
        yield Table(path, file)


def _shape(row: list[str]) -> frozenset[int]:
    """Which cells hold a number or a time."""
    return frozenset(i for i, cell in enumerate(row) if cells.number(cell) is not None or _is_moment(cell))


def _is_moment(cell: str) -> bool:
    return ":" in cell and not re.search(r"[A-Za-z]{3,}\s*[:=]", cell) and cells.moment(cell) is not None


def _is_data(row: list[str], usual: frozenset[int]) -> bool:
    filled = {i for i in usual if i < len(row) and row[i].strip().lower() not in ("", "nan", "na", "n/a", "null")}
    return min(usual) in filled and _shape(row) >= filled


def _separator(lines: list[str], first: list[str]) -> str:
    numeric = [re.sub(r'"[^"]*"(?=.)|(?<=.)"[^"]*"', "0", line) for line in lines if re.search(r"\d", line)][-200:]
    for separator in "\t;|":
        if 2 * sum(separator in line for line in numeric) > len(numeric):
            return separator
    if 2 * sum("," in line for line in numeric) > len(numeric):
        spaced = sum(bool(re.fullmatch(r"\s*-?\d+(,\d+)?(\s+-?\d+(,\d+)?)+\s*", line)) for line in numeric)
        one_name = bool(first) and re.fullmatch(r"[^\d,#][^,]*", first[0]) and not any(map(str.isalpha, lines[-1]))
        wholes = [line.partition(",")[0] for line in numeric if re.fullmatch(r"\d+,\d+", line.strip())]
        if 2 * spaced > len(numeric):
            return " "
        if (
            one_name
            and 2 * len(wholes) > len(numeric)
            and 4 * len(set(wholes)) < len(wholes)
            and wholes != sorted(wholes)
        ):
            return "\n"  # one column with decimal commas
        return ","
    return (
        " "
        if 2 * sum(len(line.split()) > 1 and cells.number(line) is None for line in numeric) > len(numeric)
        else "\n"
    )
