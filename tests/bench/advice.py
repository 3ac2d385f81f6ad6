"""Load advice on the real ramps, with limits of 24 and 30: python -m tests.bench.advice"""

import numpy as np

from breathd.config import LoadConfig
from breathd.offline.analysis import Settings, analysing
from breathd.offline.evaluation import read_reference
from tests.support import DATA

LIMITS = LoadConfig(ease_above_bpm=24, rest_above_bpm=30)

if __name__ == "__main__":
    delays, rests, seconds, false_high, false_low = {24: [], 30: []}, 0, 0, 0, 0
    for path in sorted(DATA.glob("traces/thermistor/*.csv")):
        with analysing(path, Settings(limits=LIMITS)) as analysis:
            loads = [snapshot.load for snapshot in analysis.snapshots()]
        t, advice = np.array([load.t for load in loads]), np.array([load.advice for load in loads])
        truth = read_reference(path.with_suffix(".breaths"), 0).at(t)
        for limit, enough in ((24, ["ease", "rest"]), (30, ["rest"])):
            over, said = truth > limit, np.isin(advice, enough)
            for i in range(15, len(t) - 20):
                if over[i : i + 5].all() and not over[i - 15 : i].any():
                    delays[limit].append(np.argmax(said[i : i + 20]) if said[i : i + 20].any() else np.inf)
        for i in np.flatnonzero(~np.isnan(truth))[20:]:
            seconds, recent = seconds + 1, truth[i - 15 : i + 1]
            if advice[i] == "rest":
                rests += 1
                if not (np.nanmax(recent) > 27 or np.nanmin(recent) < 6.6):
                    false_high, false_low = false_high + (truth[i] > 15), false_low + (truth[i] <= 15)
    for limit, found in delays.items():
        late = np.array(found)
        print(f"{len(late)} crossings of {limit}: median {np.median(late):.0f} s, sorted {np.sort(late)}")
    false = false_high + false_low
    print(f"false rest: {false / seconds:.2%} of {seconds} s, {false / rests:.1%} of rest ({false_low} s too slow)")
