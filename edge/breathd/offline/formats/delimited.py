"""A table with separators, whatever they are, under any title lines and comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

import numpy as np

from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.grid import Grid
from breathd.offline.formats.lines import COMMENT, LONGEST_LINE, Lines, mostly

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
    def __init__(self, lines: Lines, names: list[str] | None = None) -> None:
        """`names` are those that a recorder's header gives to the columns. Without them, the table's own count."""
        body = [line for line in lines.opening if not COMMENT.match(line.text)]
        self.separator = separator_of(lines)
        rows = [cells_of(line.text, self.separator) for line in body]
        shapes = Counter(shape for row in rows if (shape := _shape(row)))
        if not shapes:
            raise lines.origin.error("no rows of numbers; give a log with a value on each line")
        usual = shapes.most_common(1)[0][0]
        typical = [row for row in rows if _shape(row) == usual][shapes[usual] // 2]
        first = next(i for i, row in enumerate(rows) if _is_data(row, typical))
        width = max(usual) + 1
        above = [line.text for line in lines.opening if line.number < body[first].number]
        names = self._header(above, width) if names is None else list(names)
        titled = next((m for m in map(_TITLED_RATE.fullmatch, above) if m and (m["before"] or m["after"])), None)
        self.titled_hz = float(titled["digits"].replace(",", ".")) if titled else None
        while len(names) > width and not names[-1]:
            names.pop()
        names += [""] * (width - len(names))
        super().__init__(lines, names, body[first:], self._usual_mark([r for r in rows[first:] if _shape(r) >= usual]))

    def split(self, text: str) -> list[str] | None:
        return None if COMMENT.match(text) else cells_of(text, self.separator)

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
        if self.decimal_mark == "," and self.separator != ",":
            texts = text.replace(".", "?").replace(",", ".").splitlines()
        separator = {" ": None, "\n": "\t"}.get(self.separator, self.separator)
        try:
            numbers = np.loadtxt(texts, delimiter=separator, usecols=columns, comments=None, ndmin=2)
        except ValueError:
            return None
        return numbers if len(numbers) == len(texts) and (np.abs(numbers) < 1e30).all() else None

    def _header(self, above: list[str], width: int) -> list[str]:
        """The last full row above the data. A row of units joins the row above it."""
        above = [line for line in above if not re.fullmatch(r"(\s*\d+ samples)+\s*", line)]  # BIOPAC counts them here
        if is_vernier := bool(above) and above[0].startswith("Vernier Format"):
            above = above[3:]  # under three titles come names, perhaps short names, and units
        plain = [line for line in above if not COMMENT.match(line)]
        rows = [cells_of(line, self.separator) for line in plain or [COMMENT.sub("", last, 1) for last in above[-1:]]]
        rows = [[" ".join(name.split()) for name in row] for row in rows if len(row) >= width and not _shape(row)]
        rows = [row for row in rows if sum(map(bool, row)) >= min(2, width)] or rows
        if len(rows) > 1 and (is_vernier or all(map(_UNIT.fullmatch, rows[-1]))):
            names = rows[0 if is_vernier else -2]
            return [f"{name} {unit}".strip() for name, unit in zip(names, rows[-1], strict=False)]
        return rows[-1] if rows else []

    def _usual_mark(self, rows: list[list[str]]) -> str:
        """The decimal mark to assume if every number in the file is ambiguous, such as 33,431."""
        text = "".join(cell for row in rows for cell in row if ":" not in cell and not cells.is_date(cell))
        return "," if "." not in text and self.separator != "," and ("," in text or self.separator == ";") else "."


def cells_of(line: str, separator: str) -> list[str]:
    if separator == " ":
        row = re.split(r"(?<!\d{4}-\d\d-\d\d)\s+", line.strip())
    elif '"' not in line or separator == "\n":
        row = line.split(separator)
    elif len(row := next(csv.reader([line], delimiter=separator, skipinitialspace=True))) == 1:  # it is quoted whole
        row = row[0].split(separator)
    return row[:_MOST_COLUMNS]


def _shape(row: list[str]) -> frozenset[int]:
    """Which cells hold a number or a time."""
    return frozenset(i for i, cell in enumerate(row) if cells.number(cell) is not None or cells.is_moment(cell))


def _is_data(row: list[str], typical: list[str]) -> bool:
    """Whether `row` has numbers and times, or else empty cells, where the `typical` row has them."""
    usual = _shape(typical)
    filled = {i for i in usual if i < len(row) and row[i].strip().lower() not in ("", "nan", "na", "n/a", "null")}
    alike = all(cells.is_moment(row[i]) == cells.is_moment(typical[i]) for i in filled)
    return min(usual) in filled and _shape(row) >= filled and alike


def separator_of(lines: Lines) -> str:
    """The column separator, or a newline if there is only one column."""
    texts = [line.text for line in lines.opening if not COMMENT.match(line.text)]
    numeric = [re.sub(r'"[^"]*"(?=.)|(?<=.)"[^"]*"', "0", text) for text in texts if re.search(r"\d", text)][-200:]
    if mostly(map(_SPACED_NUMBERS.fullmatch, numeric)):  # a space groups thousands only beside another separator
        return " "
    for separator in "\t;|":
        if mostly(separator in text for text in numeric):
            return separator
    if mostly(map(_QUOTED_DECIMAL.fullmatch, numeric)) and not _is_quoted_whole(texts):
        return "\n"
    if mostly("," in text for text in numeric):
        if mostly(re.fullmatch(r"\s*-?\d+(,\d+)?(\s+-?\d+(,\d+)?)+\s*", text) for text in numeric):
            return " "
        return "\n" if mostly(map(_TWO_WHOLES.fullmatch, numeric)) and _has_decimal_commas(texts) else ","
    return " " if mostly(len(text.split()) > 1 and cells.number(text) is None for text in numeric) else "\n"


def _is_quoted_whole(lines: list[str]) -> bool:
    """Whether "100,512" is a row of two cells. Then its header is quoted whole too, or its first part is a time."""
    found = [match for line in lines if (match := _QUOTED_DECIMAL.fullmatch(line))]
    if not found:
        return True
    above = lines[: lines.index(found[0].string)]
    wholes = [int(match[1]) for match in found]
    rise = wholes == sorted(wholes) and 4 * len(set(wholes)) > len(wholes)
    return rise or bool(above and re.fullmatch(r'"[^",]+,[^", ][^"]*"', above[-1]))


def _has_decimal_commas(lines: list[str]) -> bool:
    """Whether 33,25 is one number. Then the part before the comma hardly changes, and does not rise as a time would."""
    found = [match for line in lines if (match := _TWO_WHOLES.fullmatch(line))]
    above = lines[: lines.index(found[0].string)] if found else []
    wholes = [int(match[1]) for match in found]
    steady = len({len(match[2]) for match in found}) == 1
    named = bool(above) and "," not in above[-1]
    return (
        4 * len(set(wholes)) < len(wholes)
        and (wholes != sorted(wholes) or wholes[0] == wholes[-1])
        and (named or ((steady or min(wholes) >= 20) and not (above and re.fullmatch(r"[^\d,]+,[^\d,]+", above[-1]))))
    )
