"""The rate and the load on real recordings of people who are ill, moving or talking."""

import argparse
from collections import defaultdict
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from benchmarks.scoring.agreement import (
    HEADINGS,
    Agreement,
    Recording,
    Target,
    newest,
    percent,
    rates_bpm,
    reference_bpm,
    says_no_breath,
)
from benchmarks.scoring.command import Line, analysed
from benchmarks.scoring.report import Report
from benchmarks.scoring.thermometer import RATE_HZ, on_skin, smoothed_noise, through_spot
from tests.support import DATA

TARGETS = {
    "icu": (Target(95, 98.3, 0.27), 1.5),
    "walking": (Target(93, 96, 0.40), 3),
    "running": (Target(83, 92.5, 0.62), 9),
    "exercise": (Target(99.5, 99, 0.20), 0.5),
    "talking": (Target(80, 86, 0.98), 9),
    "all-spot": (Target(84, 94, 0.52), 9),
}
"""Each with the most seconds, as a percentage, in which the load may be stopped for nothing."""
MOST_FALSE_RATES_PERCENT, MOST_FALSE_PAUSES_PERCENT = 0.2, 0.1
LIMITS, WITHIN_LIMITS_BPM = ["--ease-above-bpm", "45", "--rest-above-bpm", "55"], (7, 50)


def cases(rng: Generator) -> list[tuple[str, Recording]]:
    found = []
    for path in sorted(DATA.glob("field/*/*.csv")):
        recording = Recording.read(path)
        found += [(path.parent.name, recording), ("all-spot", through_spot(rng, recording))]
    for lag_s in (0.15, 0.3, 0.6, 1, 2):
        for size_c in (0.03, 0.1):
            found.append(("smoothed-nobody", on_skin(size_c * smoothed_noise(rng, lag_s, 600 * RATE_HZ))))
    return found


class Scores:
    def __init__(self, seed: int) -> None:
        self.errors_bpm, self.stops = defaultdict(list), defaultdict(list)
        self.false_rates, self.false_pauses, self.confidences = [], [], []
        every = cases(np.random.default_rng(seed))
        results = analysed([recording.log for _, recording in every], *LIMITS)
        for (condition, recording), readings in zip(every, results, strict=True):
            if condition in TARGETS:
                self._add(condition, recording, readings)
            else:
                self.false_rates.append(~np.isnan(rates_bpm(readings, recording.scored_s)))

    def _add(self, condition: str, recording: Recording, readings: list[Line]) -> None:
        at_s = recording.scored_s[recording.is_sure(recording.scored_s)]
        truth = reference_bpm(recording.breaths_s, at_s)
        errors = np.abs(rates_bpm(readings, at_s) - truth)
        stopped = np.array([not factor for factor in newest(readings, at_s, "factor")], bool)
        self.errors_bpm[condition].append(errors)
        self.stops[condition].append(stopped[(truth >= WITHIN_LIMITS_BPM[0]) & (truth <= WITHIN_LIMITS_BPM[1])])
        self.false_pauses.append(says_no_breath(readings, at_s))
        if condition != "all-spot":
            pairs = np.column_stack([np.array(newest(readings, at_s, "confidence"), float), errors])
            self.confidences.append(pairs[~np.isnan(errors)])


def report_confidence(report: Report, scores: Scores) -> None:
    confidence, error_bpm = np.concatenate(scores.confidences).T
    report.table("`confidence`", "Share of rates", "Within 2 bpm")
    for low, high in pairwise((0, 0.7, 0.9, 1.001)):
        part = (confidence >= low) & (confidence < high)
        report.row(f"{low} to {high:.2g}", f"{part.mean():.1%}", f"{np.mean(error_bpm[part] < 2):.1%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    scores = Scores(parser.parse_args().seed)
    with Report() as report:
        report.table("Condition", *HEADINGS, "Load at 0")
        for condition, (target, most_stopped) in TARGETS.items():
            agreement, stopped = Agreement(scores.errors_bpm[condition]), percent(scores.stops[condition])
            holds = agreement.meets(target) and stopped <= most_stopped
            report.row(condition, *agreement.cells(), f"{stopped:.1f}%", holds=holds)
        share = percent(scores.false_rates)
        report.row("smoothed-nobody", f"{share:.2f}%", "", "", "", "", holds=share <= MOST_FALSE_RATES_PERCENT)
        false = percent(scores.false_pauses)
        print(f"\n`no_breath` came in {false:.2f}% of breathing seconds.")
        report.check("false pauses", false <= MOST_FALSE_PAUSES_PERCENT)
        report_confidence(report, scores)
