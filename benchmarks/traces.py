"""The rate on real recordings of a nasal thermistor and of exhaled CO2, and where nothing breathes."""

import argparse
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from benchmarks.scoring.agreement import (
    HEADINGS,
    WINDOW_S,
    Agreement,
    Recording,
    Target,
    percent,
    rates_bpm,
    reference_bpm,
    says_no_breath,
)
from benchmarks.scoring.command import Line, analysed
from benchmarks.scoring.report import Report
from benchmarks.scoring.thermometer import RATE_HZ, on_skin, through_spot, without_breath
from tests.support import DATA

TARGETS = {
    "thermistor": Target(95, 97, 0.45),
    "thermistor-spot": Target(90, 96.5, 0.53),
    "thermistor-fast": Target(91, 94.5, 0.65),
    "airway": Target(99, 99, 0.16),
    "airway-spot": Target(95, 98.3, 0.25),
}
MOST_FALSE_RATES_PERCENT, MOST_FALSE_PAUSES_PERCENT = 0.1, 0.2
FASTER, STOPS_AT_S, LEAST_PAUSE_S = 1.6, 90, 28


def cases(rng: Generator) -> list[tuple[str, Recording]]:
    """Each recording with the name of its condition."""
    found = []
    for path in sorted(DATA.glob("traces/*/*.csv")):
        kind, recording = path.parent.name, Recording.read(path)
        if kind == "pauses":
            noise_c = rng.normal(0, 0.01, len(recording.time_s))
            found.append((kind, replace(recording, celsius=recording.celsius + noise_c)))
            continue
        found += [(kind, recording), (f"{kind}-spot", through_spot(rng, recording))]
        if kind == "thermistor":
            found += [(f"{kind}-fast", _sped_up(recording)), ("after-breathing", _stopped(rng, recording))]
    return found + [("nobody", on_skin(variation)) for variation in without_breath(rng, 600 * RATE_HZ)]


def _sped_up(recording: Recording) -> Recording:
    time_s = recording.time_s[recording.time_s * FASTER < recording.time_s[-1]]
    celsius = np.interp(time_s * FASTER, *recording.log)
    return replace(recording, time_s=time_s, celsius=celsius, breaths_s=recording.breaths_s / FASTER)


def _stopped(rng: Generator, recording: Recording) -> Recording:
    breathing, tails = recording.celsius[: STOPS_AT_S * RATE_HZ], without_breath(rng, 120 * RATE_HZ)
    celsius = np.concatenate([breathing, breathing[-1] + tails[rng.integers(len(tails))]])
    return Recording.unmarked(recording.time_s[: len(celsius)], celsius)


class Scores:
    """Of one method on all the cases."""

    def __init__(self, seed: int, method: str = "sine") -> None:
        self.errors_bpm, self.false_rates = defaultdict(list), defaultdict(list)
        self.false_pauses, self.pauses_found = [], []
        every = cases(np.random.default_rng(seed))
        results = analysed([recording.log for _, recording in every], "--method", method)
        for (condition, recording), readings in zip(every, results, strict=True):
            self._add(condition, recording, readings)
        first = [condition for condition, _ in every].index("thermistor-spot")
        self.is_causal = _is_causal(every[first][1], results[first], method)

    def _add(self, condition: str, recording: Recording, readings: list[Line]) -> None:
        at_s = recording.scored_s
        if condition == "after-breathing":
            at_s = at_s[at_s >= STOPS_AT_S + WINDOW_S]
        rates, paused = rates_bpm(readings, at_s), says_no_breath(readings, at_s)
        if condition == "pauses":
            starts_s = [start for start, end in pairwise(recording.breaths_s) if end - start > LEAST_PAUSE_S]
            self.pauses_found += [paused[(at_s > start) & (at_s < start + LEAST_PAUSE_S)].any() for start in starts_s]
        elif condition in TARGETS:
            sure = recording.is_sure(at_s)
            self.errors_bpm[condition].append(np.abs(rates - reference_bpm(recording.breaths_s, at_s))[sure])
            self.false_pauses.append(paused[sure])
        else:
            self.false_rates[condition].append(~np.isnan(rates))


def _is_causal(recording: Recording, readings: list[Line], method: str) -> bool:
    """Whether the first rates are the same when the later samples are cut off."""
    time_s, celsius = (column[:1000] for column in recording.log)
    [of_the_start] = analysed([(time_s, celsius)], "--method", method)
    at_s = recording.scored_s[recording.scored_s < time_s[-1] - 1]
    return np.allclose(rates_bpm(readings, at_s), rates_bpm(of_the_start, at_s), equal_nan=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    scores = Scores(parser.parse_args().seed)
    with Report() as report:
        report.table("Condition", *HEADINGS)
        for condition, target in TARGETS.items():
            agreement = Agreement(scores.errors_bpm[condition])
            report.row(condition, *agreement.cells(), holds=agreement.meets(target))
        for condition, flags in scores.false_rates.items():
            share = percent(flags)
            report.row(condition, f"{share:.2f}%", "", "", "", holds=share <= MOST_FALSE_RATES_PERCENT)
        found, false = scores.pauses_found, percent(scores.false_pauses)
        print(f"\n`no_breath` came in {sum(found)} of {len(found)} real pauses, and {false:.2f}% of breathing seconds.")
        report.check("pauses", all(found) and false <= MOST_FALSE_PAUSES_PERCENT)
        report.check("later samples changed a reading", scores.is_causal)
