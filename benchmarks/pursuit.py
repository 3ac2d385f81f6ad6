"""How closely the head follows a simulated person who reaches to and fro, by the latency of the camera."""

import numpy as np

from benchmarks.scoring.report import Report
from breathd.model import Reason
from breathd.sim.person import Person
from tests.aiming.measure import ridden

BREATHING, NOT_BREATHING = ((12, (60, 0)), (20, (60, 0)), (27, (52, 30))), ((0, (60, 0)), (0, (30, 52)))
"""Each is a rate, and a reach in millimetres."""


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


if __name__ == "__main__":
    with Report() as report:
        report.table("Camera latency", "Aim error, 95th percentile", "Has a rate", "Within 1 bpm", "With no breath")
        for latency_s in (0.07, 0.12, 0.2):
            add_row(report, latency_s)
