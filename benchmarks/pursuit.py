"""How closely the head follows a simulated person who reaches to and fro, and whether a sway passes for a breath."""

import numpy as np

from benchmarks.scoring.report import Report
from breathd.model import Reason
from breathd.sim.person import Person
from breathd.sim.rig import Build
from tests.aiming.measure import ridden
from tests.sim.bench import VirtualBench

BREATHING, NOT_BREATHING = ((12, (60, 0)), (20, (60, 0)), (27, (52, 30))), ((0, (60, 0)), (0, (30, 52)))
"""Each is a rate, and a reach in millimetres."""
SWAYERS, SWAYS_FOR_S = 100, 40


def rides(people, latency_s):
    return [ridden(Person([(0, bpm)], reach_mm=reach_mm, seed=bpm), latency_s, 80) for bpm, reach_mm in people]


def add_row(report, latency_s):
    breathing, still = rides(BREATHING, latency_s), rides(NOT_BREATHING, latency_s)
    aim_mm = max(ride.aim_mm for ride in breathing + still)
    answered = np.mean([ride.answered for ride in breathing])
    close = np.mean(np.concatenate([ride.errors_bpm for ride in breathing + still]) < 1)
    false_rate = any(None in ride.reasons for ride in still)
    false_pause = any(Reason.NO_BREATH in ride.reasons for ride in breathing)
    holds = aim_mm <= 20 and answered >= 0.92 and close >= 0.99 and not (false_rate or false_pause)
    cells = f"{aim_mm:.0f} mm", f"{answered:.0%}", f"{close:.1%}", "yes" if false_rate else "never"
    report.row(f"{latency_s} s", *cells, holds=holds)


def rates_with_the_breath_held(seed):
    """Of somebody who sways by 7 to 40 mm each way, in any direction and at the pace of a breath."""
    rng = np.random.default_rng(seed)
    size_deg, angle = 0.5 * 6 ** rng.random(), rng.uniform(0, np.pi)
    sway_deg = size_deg * np.cos(angle), size_deg * np.sin(angle)
    person = Person([(0, 0)], sway_deg=sway_deg, sway_per_min=rng.uniform(10, 35), seed=seed)
    bench = VirtualBench([person], Build(fps=rng.choice([8, 10, 15]), camera_lag_s=rng.uniform(0.08, 0.18)))
    return sum(reading.rate_bpm is not None for reading in bench.run_until(SWAYS_FOR_S))


if __name__ == "__main__":
    with Report() as report:
        report.table("Camera latency", "Aim error, 95th percentile", "Has a rate", "Within 1 bpm", "With no breath")
        for latency_s in (0.07, 0.12, 0.2):
            add_row(report, latency_s)
        rates = [rates_with_the_breath_held(500 + index) for index in range(SWAYERS)]
        report.table("People who sway with no breath", "Got a rate", "Seconds with a rate")
        share = f"{sum(rates) / SWAYERS / SWAYS_FOR_S:.2%}"
        report.row(SWAYERS, np.count_nonzero(rates), share, holds=not any(rates))
