"""The aiming table of docs/tracking.md, on the simulator: python -m tests.bench.pursuit"""

import numpy as np

from breathd.model import Reason
from breathd.sim.person import Person
from tests.aiming.measure import ridden

if __name__ == "__main__":
    print("| Latency | Aim, 95% | A rate in | Within 1 bpm | With no breathing, a rate |\n|---|---|---|---|---|")
    for latency_s in (0.07, 0.12, 0.2):
        rides = [
            ridden(Person([(0, rate_bpm)], reach_mm=reach_mm, seed=rate_bpm), latency_s, 80)
            for rate_bpm, reach_mm in ((12, (60, 0)), (20, (60, 0)), (27, (52, 30)), (0, (60, 0)), (0, (30, 52)))
        ]
        aim_mm, answered = max(ride.aim_mm for ride in rides), np.mean([ride.answered for ride in rides[:3]])
        close, false = (
            np.mean(np.concatenate([ride.errors_bpm for ride in rides]) < 1),
            None in rides[3].reasons | rides[4].reasons,
        )
        print(
            f"| {latency_s} s | {aim_mm:.0f} mm | {answered:.0%} | {close:.1%} | {'yes' if false else 'never'} |",
            flush=True,
        )
        assert aim_mm <= 20 and answered >= 0.92 and close >= 0.99 and not false
        assert not any(Reason.NO_BREATH in ride.reasons for ride in rides[:3])
