"""Reads the folder that `breathd validate` leaves. docs/validate-a-rig.md describes it."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from breathd.errors import InputError
from breathd.estimation.verdict import Verdict
from breathd.model import Array
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.evaluation import WINDOW_S, Reference
from breathd.offline.files import open_readable
from breathd.pipeline.messages import Snapshot
from breathd.text import decode

STEPS_FILE, REFERENCE_FILE = "steps.csv", "reference.csv"
HOLD, TALK, EMPTY = "held breath", "reading aloud", "empty seat"
PUBLISHED = "published"
"""In place of a sense's name, for the rate of all together."""
_LONGEST_GAP_BREATHS, _LONGEST_GAP_IN_TALK_S = 2.6, 15.0
"""A longer time with no press is two missed presses or more. One missed press cannot be told from a slow breath."""
_LEAST_SHARE_OF_PACE = 0.75
_REMEDY = "give a folder that breathd validate has written"


@dataclass(frozen=True)
class DoneStep:
    name: str
    start_t: float
    end_t: float
    pace_bpm: float | None
    presses_t: Array
    snapshots: list[Snapshot]

    @property
    def has_a_rate_to_check(self) -> bool:
        return self.name not in (HOLD, EMPTY)

    @property
    def flaw(self) -> str | None:
        """Why its presses are no reference, if they plainly are not."""
        if len(self.presses_t) < 4 or np.ptp(self.presses_t) < WINDOW_S + 1:
            return f"its {len(self.presses_t)} presses span too short a time"
        gaps_s = np.diff([self.start_t, *self.presses_t, self.end_t])
        usual_s = float(np.median(gaps_s[1:-1]))
        if gaps_s.max() > (_LONGEST_GAP_IN_TALK_S if self.name == TALK else _LONGEST_GAP_BREATHS * usual_s):
            return f"no key was pressed for {gaps_s.max():.0f} s"
        pressed_bpm = 60 / gaps_s[1:-1].mean()
        if self.pace_bpm and pressed_bpm < _LEAST_SHARE_OF_PACE * self.pace_bpm:
            return f"the key was pressed {pressed_bpm:.0f} times a minute, at a pace of {self.pace_bpm:g}"
        return None

    def verdicts(self, sense: str) -> list[Verdict]:
        return [each.second.verdict if sense == PUBLISHED else each.verdicts[sense] for each in self.snapshots]

    @property
    def times(self) -> Array:
        return np.array([each.reading.t for each in self.snapshots])

    def pairs(self, sense: str = PUBLISHED) -> Array:
        """As `evaluation.paired` gives them: for each second whose whole window lies between the presses."""
        rates = [verdict.rate_bpm or math.nan for verdict in self.verdicts(sense)]
        rows = np.column_stack([self.times, rates, Reference(self.presses_t, None).at(self.times)])
        return np.asarray(rows[~np.isnan(rows[:, 2])])


def read_steps(folder: Path, settings: AnalysisSettings) -> list[DoneStep]:
    """The recording is run through today's code."""
    recordings = sorted(folder.glob("breathd-*.csv"))
    if not recordings:
        raise InputError(f"{folder}: it holds no recording; {_REMEDY}")
    snapshots: list[Snapshot] = []
    before = None
    for path in recordings:
        with analysing(path, settings, before) as before:
            snapshots += before.snapshots()
    steps = []
    try:
        presses_t = np.unique([float(row["time_s"]) for row in _rows(folder / REFERENCE_FILE)])
        for row in _rows(folder / STEPS_FILE):
            start_t = float(row["start_s"])
            end_t = float(row["end_s"])
            pace_bpm = float(row["pace_bpm"] or 0)
            within = [each for each in snapshots if start_t < each.reading.t <= end_t]
            pressed = presses_t[(presses_t >= start_t) & (presses_t <= end_t)]
            steps += [DoneStep(row["step"], start_t, end_t, pace_bpm or None, pressed, within)] if within else []
    except (KeyError, TypeError, ValueError, csv.Error):
        words = f"{STEPS_FILE} or {REFERENCE_FILE} is damaged; keep their columns, commas and decimal points"
        raise InputError(f"{folder}: {words}") from None
    return steps


def _rows(path: Path) -> list[dict[str, str]]:
    with open_readable(path, _REMEDY) as file:
        return list(csv.DictReader(decode(file.read()).splitlines()))
