"""Reads the daemon's own recordings."""

import logging
import math
from collections.abc import Iterator
from typing import NamedTuple

from breathd.model import Reason, Sample
from breathd.offline import cells
from breathd.offline.table import Table
from breathd.outputs.recording import COLUMNS, FORMAT, TITLE

log = logging.getLogger(__name__)


class Tick(NamedTuple):
    """A moment at which the daemon made a reading."""

    t: float
    seq: int
    time: str | None


class Recording:
    def __init__(self, table: Table) -> None:
        self._table = table
        title = dict(word.split("=", 1) for word in table.first_line.strip('",;\t').split() if "=" in word)
        if title.get("format") != str(FORMAT):
            raise table.error(
                f"a recording of format {title.get('format')}, and this is format {FORMAT}; upgrade breathd"
            )
        try:
            self.run, self.part = title["run"], int(title["part"])
            self.method, self.profile, self.no_breath_s = title["method"], title["profile"], float(title["no_breath_s"])
            low, high = map(float, title["skin_c"].split(":"))
        except (KeyError, ValueError):
            raise table.error("its first line is damaged; restore it from another recording") from None
        self.skin_c, self.sources = (low, high), title.get("sources", "thermometer").split("+")

    @staticmethod
    def is_one(table: Table) -> bool:
        return table.first_line.lstrip('"').startswith(TITLE)

    def events(self) -> Iterator[tuple[str, Sample] | Tick]:
        damaged = 0
        for _, row in self._table.rows(from_top=True):
            try:
                if row[0] != COLUMNS[0]:
                    yield self._event(dict(zip(COLUMNS, map(str.strip, row), strict=False)))
            except (KeyError, ValueError):
                damaged += 1
        if damaged:
            log.warning("%s: skipped %d damaged lines; a power cut leaves one", self._table.path, damaged)

    def _event(self, row: dict[str, str]) -> tuple[str, Sample] | Tick:
        def number(name: str) -> float:
            if (value := cells.number(row[name], self._table.decimal_mark)) is None:
                raise ValueError(name)
            return value

        if row["kind"] == "reading":
            return Tick(number("t"), int(number("seq")), row["time"] or None)
        if row["kind"] not in self.sources:
            raise ValueError("kind")
        unusable, offset_mm = Reason(row["reason"]) if row["reason"] else None, (number("right_mm"), number("down_mm"))
        return row["kind"], Sample(
            number("t"), number("value") if row["value"] else math.nan, unusable, int(number("subject")), offset_mm
        )
