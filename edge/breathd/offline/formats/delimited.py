"""A table with separators, whatever they are, under any title lines and comments."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.grid import Grid
from breathd.offline.formats.lines import COMMENT, LONGEST_LINE, Lines

_MOST_COLUMNS = 500
_UNIT = re.compile(r"[(\[]?(\W?[CFK]|deg ?[CFK]|[mµu]?(s(ec)?|V)|seconds|N|k?Pa|bpm|ppm|L/s|L/min|%|-|)[)\]]?")
_SPACED_NUMBERS = re.compile(r"\s*[-+.\deE]+( +[-+.\d][-+.\deE]*)+\s*")
_QUOTED_DECIMAL = re.compile(r'\s*"([-+]?\d{1,20})(,\d+)?"\s*')
_TITLED_RATE = re.compile(
    r"\W*(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|fs)"
    r"(?P<before>[\W_]{1,3}hz)?[\W_]{1,6}(?P<digits>\d{1,6}(?:[.,]\d\d?|\.\d{4,9}|\.000)?) ?(?P<after>hz)?\W*",
    re.I,
)
_TWO_WHOLES = re.compile(r"\s*(\d{1,20}),(\d+)\s*")


class Delimited(Grid):
    def __init__(self, lines: Lines) -> None:
        body = [line for line in lines.opening if not COMMENT.match(line.text)]
        self._separator = _separator([line.text for line in body])
        rows = [self._split(line.text) for line in body]
        shapes = Counter(shape for row in rows if (shape := _shape(row)))
        if not shapes:
            raise lines.origin.error("no rows of numbers; give a log with a value on each line")
        usual = shapes.most_common(1)[0][0]
        typical = [row for row in rows if _shape(row) == usual][shapes[usual] // 2]
        first = next(i for i, row in enumerate(rows) if _is_data(row, typical))
        width = max(usual) + 1
        above = [line.text for line in lines.opening if line.number < body[first].number]
        names = self._header(above, width)
        titled = next((m for m in map(_TITLED_RATE.fullmatch, above) if m and (m["before"] or m["after"])), None)
        self.titled_hz = float(titled["digits"].replace(",", ".")) if titled else None
        while len(names) > width and not names[-1]:
            names.pop()
        names += [""] * (width - len(names))
        super().__init__(lines, names, body[first:], self._usual_mark([r for r in rows[first:] if _shape(r) >= usual]))

    def split(self, text: str) -> list[str] | None:
        return None if COMMENT.match(text) else self._split(text)

    def rows_from_the_top(self) -> Iterator[tuple[int, list[str]]]:
        """Every row with its line number, the header included, and not padded to the table's width."""
        rest = (line for batch in self.lines.batches() for line in self.lines.cleaned(*batch))
        return ((line.number, row) for line in chain(self.lines.opening, rest) if (row := self.split(line.text)))

    def plain(self, texts: list[str], columns: list[int]) -> Array | None:
        text = "".join(texts)
        if (
            max(map(len, texts)) > LONGEST_LINE
            or not text.strip()
            or any(mark in text for mark in ('"', "#", "%", "//"))
        ):
            return None
        if self.decimal_mark == "," and self._separator != ",":
            texts = text.replace(".", "?").replace(",", ".").splitlines()
        separator = {" ": None, "\n": "\t"}.get(self._separator, self._separator)
        try:
            numbers = np.loadtxt(texts, delimiter=separator, usecols=columns, comments=None, ndmin=2)
        except ValueError:
            return None
        return numbers if len(numbers) == len(texts) and (np.abs(numbers) < 1e30).all() else None

    def _split(self, line: str) -> list[str]:
        return self._cells(line)[:_MOST_COLUMNS]

    def _cells(self, line: str) -> list[str]:
        if self._separator == " ":
            return re.split(r"(?<!\d{4}-\d\d-\d\d)\s+", line.strip())
        if '"' not in line or self._separator == "\n":
            return line.split(self._separator)
        row = next(csv.reader([line], delimiter=self._separator, skipinitialspace=True))
        return row[0].split(self._separator) if len(row) == 1 else row

    def _header(self, above: list[str], width: int) -> list[str]:
        """The last full row above the data. A row of units joins the row above it."""
        above = [line for line in above if not re.fullmatch(r"(\s*\d+ samples)+\s*", line)]  # BIOPAC counts them here
        if is_vernier := bool(above) and above[0].startswith("Vernier Format"):
            above = above[3:]  # under three titles come names, perhaps short names, and units
        plain = [line for line in above if not COMMENT.match(line)]
        rows = [self._split(COMMENT.sub("", line, 1) if not plain else line) for line in plain or above[-1:]]
        rows = [[" ".join(name.split()) for name in row] for row in rows if len(row) >= width and not _shape(row)]
        rows = [row for row in rows if sum(map(bool, row)) >= min(2, width)] or rows
        if len(rows) > 1 and (is_vernier or all(map(_UNIT.fullmatch, rows[-1]))):
            names = rows[0 if is_vernier else -2]
            return [f"{name} {unit}".strip() for name, unit in zip(names, rows[-1], strict=False)]
        return rows[-1] if rows else []

    def _usual_mark(self, rows: list[list[str]]) -> str:
        """The decimal mark to assume if every number in the file is ambiguous, such as 33,431."""
        text = "".join(cell for row in rows for cell in row if ":" not in cell and not cells.is_date(cell))
        return "," if "." not in text and self._separator != "," and ("," in text or self._separator == ";") else "."


def _shape(row: list[str]) -> frozenset[int]:
    """Which cells hold a number or a time."""
    return frozenset(i for i, cell in enumerate(row) if cells.number(cell) is not None or cells.is_moment(cell))


def _is_data(row: list[str], typical: list[str]) -> bool:
    """Whether `row` has numbers and times, or else empty cells, where the `typical` row has them."""
    usual = _shape(typical)
    filled = {i for i in usual if i < len(row) and row[i].strip().lower() not in ("", "nan", "na", "n/a", "null")}
    alike = all(cells.is_moment(row[i]) == cells.is_moment(typical[i]) for i in filled)
    return min(usual) in filled and _shape(row) >= filled and alike


def _separator(lines: list[str]) -> str:
    """The column separator, or a newline if there is only one column."""
    numeric = [re.sub(r'"[^"]*"(?=.)|(?<=.)"[^"]*"', "0", line) for line in lines if re.search(r"\d", line)][-200:]

    def mostly(test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, numeric))) > len(numeric)

    if mostly(_SPACED_NUMBERS.fullmatch):  # a space groups thousands only beside another separator
        return " "
    for separator in "\t;|":
        if mostly(re.compile(re.escape(separator)).search):
            return separator
    if mostly(_QUOTED_DECIMAL.fullmatch) and not _is_quoted_whole(lines):
        return "\n"
    if mostly(lambda line: "," in line):
        if mostly(re.compile(r"\s*-?\d+(,\d+)?(\s+-?\d+(,\d+)?)+\s*").fullmatch):
            return " "
        return "\n" if mostly(_TWO_WHOLES.fullmatch) and _has_decimal_commas(lines) else ","
    return " " if mostly(lambda line: len(line.split()) > 1 and cells.number(line) is None) else "\n"


def _is_quoted_whole(lines: list[str]) -> bool:
    """Whether "100,512" is a row of two cells. Then its header is quoted whole too, or its first part is a time."""
    found = [match for line in lines if (match := _QUOTED_DECIMAL.fullmatch(line))]
    if not found:
        return True
    above, wholes = lines[: lines.index(found[0].string)], [int(match[1]) for match in found]
    rise = wholes == sorted(wholes) and 4 * len(set(wholes)) > len(wholes)
    return rise or bool(above and re.fullmatch(r'"[^",]+,[^", ][^"]*"', above[-1]))


def _has_decimal_commas(lines: list[str]) -> bool:
    """Whether 33,25 is one number. Then the part before the comma hardly changes, and does not rise as a time would."""
    found = [match for line in lines if (match := _TWO_WHOLES.fullmatch(line))]
    above = lines[: lines.index(found[0].string)] if found else []
    wholes, steady = [int(match[1]) for match in found], len({len(match[2]) for match in found}) == 1
    named = bool(above) and "," not in above[-1]
    return (
        4 * len(set(wholes)) < len(wholes)
        and (wholes != sorted(wholes) or wholes[0] == wholes[-1])
        and (named or ((steady or min(wholes) >= 20) and not (above and re.fullmatch(r"[^\d,]+,[^\d,]+", above[-1]))))
    )
