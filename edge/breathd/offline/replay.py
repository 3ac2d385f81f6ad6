"""Reads the daemon's own recordings."""

import math
from collections.abc import Iterator
from typing import NamedTuple, get_args

from breathd.model import Cause, Hints, Reason, Sample
from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited
from breathd.outputs.recording import COLUMNS_BY_FORMAT, FORMAT, TITLE


class Tick(NamedTuple):
    """A moment at which the daemon made a reading."""

    t: float
    seq: int
    time: str | None
    mouth_moving: bool | None = None
    subject: int | None = None
    people: int | None = None
    hints: Hints = Hints()


class Recording:
    def __init__(self, table: Delimited) -> None:
        self._table = table
        title = dict(word.split("=", 1) for word in table.lines.opening[0].text.strip('",;\t').split() if "=" in word)
        if title.get("format") not in COLUMNS_BY_FORMAT:
            raise table.origin.error(
                f"a recording of format {title.get('format')}, and this is format {FORMAT}; upgrade breathd"
            )
        self._columns = COLUMNS_BY_FORMAT[title["format"]]
        self.numbers_people = "marks" in self._columns
        """Whether the samples of all senses share one number for a person. Before format 3 each sense had its own."""
        try:
            self.run, self.part = title["run"], int(title["part"])
            self.method, self.profile, self.no_breath_s = title["method"], title["profile"], float(title["no_breath_s"])
            low, high = map(float, title["skin_c"].split(":"))
        except (KeyError, ValueError):
            raise table.origin.error("its first line is damaged; restore it from another recording") from None
        self.skin_c, self.sources = (low, high), title.get("sources", "thermometer").split("+")

    @staticmethod
    def is_one(table: Delimited) -> bool:
        return table.lines.opening[0].text.lstrip('"').startswith(TITLE)

    def events(self) -> Iterator[tuple[str, Sample] | Tick]:
        damaged = 0
        for _, row in self._table.rows_from_the_top():
            try:
                if row[0] != self._columns[0]:
                    yield self._event(dict(zip(self._columns, map(str.strip, row), strict=False)))
            except (KeyError, ValueError):
                damaged += 1
        if damaged:
            self._table.origin.note(f"skipped {damaged} damaged lines; a power cut leaves one")

    def _event(self, row: dict[str, str]) -> tuple[str, Sample] | Tick:
        def number(name: str) -> float:
            if (value := cells.number(row[name], self._table.decimal_mark)) is None:
                raise ValueError(name)
            return value

        marks = row.get("marks", "").split()
        if row["kind"] == "reading":
            mouth_moving = bool(number("mouth_moving")) if row.get("mouth_moving") else None
            subject, people = (int(number(name)) if row.get(name) else None for name in ("subject", "people"))
            given = {key: float(value) for key, value in (mark.split("=") for mark in marks)}
            hints = Hints(False, given.get("paced_bpm"), given.get("cadence_rpm"))
            return Tick(number("t"), int(number("seq")), row["time"] or None, mouth_moving, subject, people, hints)
        if row["kind"] not in self.sources:
            raise ValueError("kind")
        unusable, offset_mm = Reason(row["reason"]) if row["reason"] else None, (number("right_mm"), number("down_mm"))
        value, subject = number("value") if row["value"] else math.nan, int(number("subject"))
        cause = next((cause for cause in get_args(Cause) if cause in marks), None)
        sample = Sample(number("t"), value, unusable, subject, offset_mm, "clear" in marks, "afresh" in marks, cause)
        return row["kind"], sample
