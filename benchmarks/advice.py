"""How soon the load advice follows the real ramps of the thermistor recordings, with limits of 24 and 30."""

import numpy as np

from benchmarks.scoring.report import Report
from breathd.config import LoadConfig
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.evaluation import read_reference
from tests.support import DATA

LIMITS = LoadConfig(ease_above_bpm=24, rest_above_bpm=30)

ENOUGH = {24: ["ease", "rest"], 30: ["rest"]}
"""The advice that answers a crossing of each limit."""
BEFORE_S, WAITED_S = 15, 20


def played(path):
    """The advice and the reference rate in each second."""
    with analysing(path, AnalysisSettings(limits=LIMITS)) as analysis:
        loads = [snapshot.load for snapshot in analysis.snapshots()]
    truth = read_reference(path.with_suffix(".breaths"), 0).at(np.array([load.t for load in loads]))
    return np.array([load.advice for load in loads]), truth


def delays_s(advice, truth, limit):
    over, answered = truth > limit, np.isin(advice, ENOUGH[limit])
    for second in range(BEFORE_S, len(truth) - WAITED_S):
        if over[second : second + 5].all() and not over[second - BEFORE_S : second].any():
            after = answered[second : second + WAITED_S]
            yield np.argmax(after) if after.any() else np.inf


def false_rests(advice, truth):
    """For each second, whether it has `rest` though the reference was 10% clear of both limits."""
    for second in np.flatnonzero(~np.isnan(truth))[WAITED_S:]:
        recent = truth[second - BEFORE_S : second + 1]
        yield advice[second] == "rest" and np.nanmax(recent) <= 27 and np.nanmin(recent) >= 6.6


if __name__ == "__main__":
    runs = [played(path) for path in sorted(DATA.glob("traces/thermistor/*.csv"))]
    with Report() as report:
        report.table("Limit", "Crossings", "Median delay", "Longest delay")
        for limit in ENOUGH:
            late_s = [delay_s for run in runs for delay_s in delays_s(*run, limit)]
            report.row(f"{limit} bpm", len(late_s), f"{np.median(late_s):.0f} s", f"{max(late_s):.0f} s")
        false = np.mean([flag for run in runs for flag in false_rests(*run)])
        print(f"\nThe advice was `rest` for no reason in {false:.1%} of seconds.")
