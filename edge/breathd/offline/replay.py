"""Turns the daemon's own recordings back into the pipeline's events."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from breathd.causes import Setup
from breathd.config import LoadConfig
from breathd.errors import InputError
from breathd.estimation.sense import SenseSettings
from breathd.model import Cause, Reason, Sample, Sensed
from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited
from breathd.outputs.recording import COLUMNS_BY_FORMAT, FORMAT, TITLE
from breathd.payloads import PatientDoubt
from breathd.pipeline.events import Chosen, Input, Overload, Received, RecordedLatch, Sighted, Tick

_REPLAYED = ("set_baseline", "reset_baseline", "measure")
_REPLAYED_WITH_ITS_LIMITS = ("start_workout", "end_workout", "acknowledge")
"""Commands that the replay obeys. What the others did shows in the samples, and in each reading's limits."""


class Stamp(NamedTuple):
    """The fields of the next reading that are taken from the recording, and not worked out again."""

    seq: int
    time: str | None
    subject: int | None


class Recording:
    def __init__(self, table: Delimited, with_its_limits: bool) -> None:
        self._with_its_limits = with_its_limits
        self._limits: dict[str, float] | None = {}
        """Those that the pipeline has been sent. None after a command that may have changed them."""
        self._was_latched: bool | None = None
        self._table, self.error = table, table.origin.error
        title = dict(word.split("=", 1) for word in table.lines.opening[0].text.strip('",;\t').split() if "=" in word)
        if title.get("format") not in COLUMNS_BY_FORMAT:
            raise self.error(
                f"a recording of format {title.get('format')}, and this is format {FORMAT}; upgrade breathd"
            )
        self._columns = COLUMNS_BY_FORMAT[title["format"]]
        try:
            self._run, self._part = title["run"], int(title["part"])
            self.sense = SenseSettings(title["method"], title["profile"], float(title["no_breath_s"]))
            low, high = map(float, title["skin_c"].split(":"))
        except InputError as error:
            raise self.error(f"its first line is damaged: {error}") from None
        except (KeyError, ValueError):
            raise self.error("its first line is damaged; restore it from another recording") from None
        self.skin_c = (low, high)
        self.sources = tuple(title.get("sources", "thermometer").split("+"))
        named = title.get("setup", "+".join(self.sources)).split("+")
        self.setup = Setup(*(name in named for name in Setup._fields))
        self._own_numbers: dict[str, int] = {}
        """Before format 3 each sense numbered people by itself. This has each one's last number."""
        self._read_t = 0.0

    @staticmethod
    def is_one(table: Delimited) -> bool:
        return table.lines.opening[0].text.lstrip('"').startswith(TITLE)

    def carries_on_from(self, before: "Recording") -> bool:
        """Whether this is the next file of the same run. It then takes over that one's numbers."""
        if follows := (before._run, before._part) == (self._run, self._part - 1):
            self._own_numbers, self._read_t, self._limits = before._own_numbers, before._read_t, before._limits
        return follows

    def events(self) -> Iterator[Input | Stamp]:
        damaged = 0
        for _, cells_of_row in self._table.rows_from_the_top():
            try:
                if cells_of_row[0] != self._columns[0]:
                    row = dict(zip(self._columns, map(str.strip, cells_of_row), strict=False))
                    yield from self._events_of(row)
            except (KeyError, ValueError):
                damaged += 1
        yield Tick(self._read_t)  # for the samples after the last reading
        if damaged:
            self._table.origin.note(f"skipped {damaged} damaged lines; a power cut leaves one")

    def _events_of(self, row: dict[str, str]) -> Sequence[Input | Stamp]:
        if row["kind"] == "command":
            return self._command(*row["marks"].split())
        return self._reading(row) if row["kind"] == "reading" else [self._sensed(row)]

    def _command(self, name: str = "", *arguments: str) -> list[Input]:
        if name in _REPLAYED_WITH_ITS_LIMITS and self._with_its_limits:
            self._limits = None
        elif name not in _REPLAYED:
            return []
        return [_received(name, {key: json.loads(value) for key, value in (each.split("=") for each in arguments)})]

    def _changed_limits(self, marks: dict[str, float]) -> list[Input]:
        before = self._limits
        self._limits = {key: marks[key] for key in LoadConfig.model_fields if key in marks}
        if self._limits == before or not self._with_its_limits:
            return []
        return [_received("set_limits" if self._limits else "clear_limits", self._limits)]

    def _latch(self, marks: dict[str, float]) -> list[Input]:
        """In its first second, a stop is left to the pipeline, which knows its cause."""
        before, self._was_latched = self._was_latched, "latched" in marks
        is_under_way = self._was_latched if before is None else before
        return [RecordedLatch(self._was_latched)] if is_under_way and self._with_its_limits else []

    def _number(self, cell: str) -> float:
        if (value := cells.number(cell, self._table.decimal_mark)) is None:
            raise ValueError(cell)
        return value

    def _reading(self, row: dict[str, str]) -> list[Input | Stamp]:
        t, seq = self._number(row["t"]), int(self._number(row["seq"]))
        mouth_moving = bool(self._number(row["mouth_moving"])) if row.get("mouth_moving") else None
        subject, people = (int(self._number(row[name])) if row.get(name) else None for name in ("subject", "people"))
        marks = {key: float(value) for key, value in (mark.split("=") for mark in row.get("marks", "").split())}
        hints = {key: marks.get(key) for key in ("paced_bpm", "cadence_rpm")}
        hints["person_speaking"] = "person_speaking" in marks
        doubt = next((doubt for doubt in get_args(PatientDoubt) if doubt in marks), None)
        self._read_t = t
        return [
            *self._changed_limits(marks),
            *self._latch(marks),
            Sighted(t, None, mouth_moving, "dark" in marks, marks.get("lips_moved_t")),
            Chosen(subject if "marks" in self._columns else None, people, doubt),
            Overload(hinders="overloaded" in marks),
            Received("context", json.dumps(hints).encode()),
            Stamp(seq, row["time"] or None, subject),
            Tick(t),
        ]

    def _sensed(self, row: dict[str, str]) -> Sensed:
        if (source := row["kind"]) not in self.sources:
            raise ValueError(source)
        marks = row.get("marks", "").split()
        sample = Sample(
            t=self._number(row["t"]),
            value=self._number(row["value"]) if row["value"] else math.nan,
            unusable=Reason(row["reason"]) if row["reason"] else None,
            subject=int(self._number(row["subject"])),
            offset_mm=(self._number(row["right_mm"]), self._number(row["down_mm"])),
            clear="clear" in marks,
            afresh="afresh" in marks,
            swaying="swaying" in marks,
            cause=next((cause for cause in get_args(Cause) if cause in marks), None),
        )
        return Sensed(source, sample if "marks" in self._columns else self._renumbered(source, sample))

    def _renumbered(self, source: str, sample: Sample) -> Sample:
        """Gives a sample of an older format the main sense's number. A new number of its own restarts its signal."""
        if sample.subject <= 0:
            return sample
        before = self._own_numbers.get(source, sample.subject)
        self._own_numbers[source] = sample.subject
        if source == self.sources[0]:
            return sample
        return replace(sample, subject=self._own_numbers.get(self.sources[0], 0), afresh=sample.subject != before)


def _received(command: str, arguments: Mapping[str, object]) -> Received:
    return Received("command", json.dumps({"command": command, **arguments}).encode())
