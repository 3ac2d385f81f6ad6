"""Resting checks on the real thermistor recordings, against their marks over the same seconds."""

import numpy as np

from benchmarks.scoring.report import Report
from breathd.advice.resting_check import RestingCheck
from breathd.model import Sample, Sensed
from breathd.pipeline.events import Chosen, Tick
from breathd.pipeline.messages import Snapshot
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from tests.support import DATA

SECONDS, LEAST_WITHIN_1_BPM = 60, 0.95


def seconds(time_s, celsius):
    pipeline, events, due_t = Pipeline(PipelineSettings(("thermometer",))), [Chosen(1)], 1.0
    for t, value in zip(time_s.tolist(), celsius.tolist(), strict=True):
        if t > due_t:
            yield from (each.second for each in pipeline.step([*events, Tick(due_t)]) if isinstance(each, Snapshot))
            events, due_t = [], due_t + 1
        events.append(Sensed("thermometer", Sample(t, value, subject=1)))


def checks(path):
    """The next starts as soon as one has ended."""
    check = RestingCheck(0, SECONDS)
    for second in seconds(*np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)):
        check.count(second)
        if check.has_enough or check.is_out_of_time(second.t):
            yield check
            check = RestingCheck(second.t, SECONDS)


def main():
    errors_bpm, refused = [], 0
    for path in sorted((DATA / "traces/thermistor").glob("*.csv")):
        marks_s = np.loadtxt(path.with_suffix(".breaths"))
        for check in checks(path):
            ends_t = np.array(check.counted_t)
            refused += not check.has_enough
            if check.has_enough and marks_s[0] <= ends_t[0] - 1 and ends_t[-1] <= marks_s[-1]:
                before, after = np.interp([ends_t - 1, ends_t], marks_s, np.arange(len(marks_s)))
                errors_bpm.append(abs(check.breaths - np.sum(after - before)) * 60 / SECONDS)
    within = np.mean(np.array(errors_bpm) < 1)
    with Report() as report:
        report.table("Checks with a rate", "With none", "Within 1 bpm", "Mean error, bpm")
        cells = refused, f"{within:.1%}", f"{np.mean(errors_bpm):.2f}"
        report.row(str(len(errors_bpm)), *cells, holds=within >= LEAST_WITHIN_1_BPM)


if __name__ == "__main__":
    main()
