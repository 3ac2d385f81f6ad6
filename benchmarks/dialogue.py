"""Whether quicker breathing is noticed, on real chest belts of people in conversation.

Each recording is played as it is, and twice more with its later part 1.5 times as fast.
"""

import numpy as np

from benchmarks.scoring.command import Line, analysed
from benchmarks.scoring.report import Report
from breathd.model import Array
from tests.support import DATA

FASTER, RISES_AT_S, BASELINE_BY_S, NOTICED_WITHIN_S = 1.5, (180, 300), 100, 90
LEAST_BASELINES, LEAST_NOTICED, MOST_FALSE_RISES_AN_HOUR = 0.9, 0.8, 1.0


def quickened(time_s: Array, belt: Array, from_s: float) -> tuple[Array, Array]:
    """It ends when the rise should have been noticed."""
    played_s = np.minimum(time_s, from_s + (time_s - from_s) / FASTER)
    kept = played_s <= from_s + NOTICED_WITHIN_S
    return played_s[kept], belt[kept]


def readings_of(logs: list[tuple[Array, Array]]) -> list[list[Line]]:
    return analysed(logs, "--unit", "raw", column="belt", decimals=3)


def rises_s(readings: list[Line]) -> list[float]:
    return [reading["t"] for reading in readings if "rate_rose" in reading["events"]]


if __name__ == "__main__":
    logs = [np.loadtxt(path, delimiter=",", skiprows=1, unpack=True) for path in sorted(DATA.glob("dialogue/*.csv"))]
    calm = readings_of(logs)
    baselines = np.mean([any(reading["baseline_bpm"] for reading in each[:BASELINE_BY_S]) for each in calm])
    false = 3600 * sum(len(rises_s(each)) for each in calm) / sum(map(len, calm))
    noticed = np.mean(
        [
            any(t > from_s for t in rises_s(readings))
            for from_s in RISES_AT_S
            for readings in readings_of([quickened(*log, from_s) for log in logs])
        ]
    )
    with Report() as report:
        report.table("In conversation", "Result")
        report.row(f"A baseline within {BASELINE_BY_S} s", f"{baselines:.0%}", holds=baselines >= LEAST_BASELINES)
        report.row(f"A rise noticed within {NOTICED_WITHIN_S} s", f"{noticed:.0%}", holds=noticed >= LEAST_NOTICED)
        report.row("False rises an hour", f"{false:.1f}", holds=false <= MOST_FALSE_RISES_AN_HOUR)
