"""Writes samples and aim state, never pictures, to rotating CSV files. See docs/internals/formats.md."""

import json
import logging
import math
import re
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from breathd import __version__
from breathd.config import Config
from breathd.errors import DeviceGoneError
from breathd.model import Sample, Sensed
from breathd.outputs.journal import fields
from breathd.pipeline.messages import Obeyed, Snapshot

log = logging.getLogger(__name__)

FORMAT = 4
TITLE = "# breathd recording"
_FIRST_COLUMNS = ("t", "value", "reason", "subject", "right_mm", "down_mm", "pan_deg", "tilt_deg", "seq", "time")
COLUMNS = (*_FIRST_COLUMNS, "mouth_moving", "people", "marks", "kind")
"""`kind` comes last, so that a line cut short by a power cut is not taken for a whole one."""
COLUMNS_BY_FORMAT = {
    "1": (*_FIRST_COLUMNS, "kind"),
    "2": (*_FIRST_COLUMNS, "mouth_moving", "people", "kind"),
    "3": COLUMNS,
    str(FORMAT): COLUMNS,
}
_FILES = 10


def heading(config: Config, run: str, part: int) -> str:
    """A file's first two lines."""
    settings = {"format": FORMAT, "version": __version__, "run": run, **config.estimator.model_dump()}
    settings["setup"] = "+".join(name for name, is_so in config.setup._asdict().items() if is_so)
    settings |= {"skin_c": "{:g}:{:g}".format(*config.skin_c), "sources": "+".join(config.sources), "part": part}
    return f"{TITLE} {' '.join(f'{key}={value}' for key, value in settings.items())}\n{','.join(COLUMNS)}\n"


def row_of(item: Sensed | Snapshot | Obeyed) -> str:
    if isinstance(item, Sensed):
        return _sample_row(item.source, item.sample)
    return _command_row(item) if isinstance(item, Obeyed) else _reading_row(item)


def _command_row(obeyed: Obeyed) -> str:
    marks = " ".join([obeyed.command, *(f"{key}={json.dumps(value)}" for key, value in obeyed.arguments.items())])
    return f"{obeyed.t}{',' * (len(COLUMNS) - 2)}{marks},command\n"


def _sample_row(source: str, sample: Sample) -> str:
    right_mm, down_mm = sample.offset_mm
    value = "" if math.isnan(sample.value) else sample.value
    marks = " ".join(
        filter(None, ("clear" * sample.clear, "afresh" * sample.afresh, "swaying" * sample.swaying, sample.cause))
    )
    first = f"{sample.t},{value},{sample.unusable or ''},{sample.subject},{right_mm},{down_mm}"
    return f"{first},,,,,,,{marks},{source}\n"


def _reading_row(snapshot: Snapshot) -> str:
    reading, head, hints, observed = snapshot.reading, snapshot.head, snapshot.hints, snapshot.observed
    angles = f"{head.pan_deg:.2f},{head.tilt_deg:.2f}" if head else ","
    outcome = f"{reading.rate_bpm or ''},{reading.reason or ''}"
    mouth = "" if reading.mouth_moving is None else int(reading.mouth_moving)
    subject, people = ("" if number is None else number for number in (reading.subject, reading.people))
    known: dict[str, float | None] = {
        "paced_bpm": hints.paced_bpm,
        "cadence_rpm": hints.cadence_rpm,
        "person_speaking": int(hints.person_speaking),
        "lips_moved_t": observed.lips_moved_t,
        "dark": int(observed.dark),
        "overloaded": int(observed.overloaded),
    }
    known |= {"workout": int(snapshot.load.workout), "latched": int(snapshot.load.latched)}
    known |= snapshot.limits.model_dump() if snapshot.limits else {}
    if observed.patient_doubt:
        known[observed.patient_doubt] = 1
    marks = " ".join(f"{key}={value}" for key, value in known.items() if value)
    return f"{reading.t},{outcome},{subject},,,{angles},{reading.seq},{reading.time},{mouth},{people},{marks},reading\n"


class RecordingFiles:
    """Files are numbered on from the last one in the folder, since the date may be wrong."""

    def __init__(self, config: Config, folder: Path, most_bytes: float, run: str) -> None:
        self._folder, self._most_bytes = folder, most_bytes
        self._stem = f"breathd-{config.id}-"
        self._config, self._run = config, run
        self._file: TextIO | None = None
        self._size = self._part = 0

    def write(self, text: str) -> None:
        try:
            if self._file is None or self._size + len(text) > self._most_bytes / _FILES:
                self._file = self._next_file()
            self._size += self._file.write(text)
            self._file.flush()
        except OSError as error:
            cause = f"cannot write in {self._folder} ({error.strerror})"
            raise DeviceGoneError(cause, "free some space, or correct recording.folder and its owner") from None

    def close(self) -> None:
        if self._file:
            with suppress(OSError):
                self._file.close()
            if self._size == 0:  # on a full disk, each try would leave an empty file
                with suppress(OSError):
                    Path(self._file.name).unlink()
        self._file = None

    def _next_file(self) -> TextIO:
        self.close()
        self._folder.mkdir(parents=True, exist_ok=True)
        pattern = re.compile(re.escape(self._stem) + r"(\d{6,})\.csv")
        ours = sorted(
            (int(found[1]), path) for path in self._folder.iterdir() if (found := pattern.fullmatch(path.name))
        )
        room = self._most_bytes * (1 - 1 / _FILES)
        deleted = ""
        for _, path in reversed(ours):
            if (room := room - path.stat().st_size) < 0:
                path.unlink()
                deleted += f", and deleted {path.name}"
        self._part, self._size = self._part + 1, 0
        self._file = (self._folder / f"{self._stem}{ours[-1][0] + 1 if ours else 1:06}.csv").open("x", encoding="ascii")
        size = self._file.write(heading(self._config, self._run, self._part))
        self._file.flush()
        self._size = size
        log.info(
            "recording: began %s%s", Path(self._file.name).name, deleted, extra=fields(part="recording", event="file")
        )
        return self._file
