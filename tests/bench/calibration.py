"""How far from the true spot `calibrate` lands, on simulated people who sway and whose warmth lies anywhere."""

import numpy as np

from breathd.errors import BreathdError
from breathd.sim.face import Looks
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import VirtualBench
from tests.aiming.measure import calibrated, spot_miss_mm


def trial(seed):
    rng = np.random.default_rng(seed)
    looks = Looks(**vars(Looks.random(rng)) | {"hairline_mm": rng.choice([-112, -72])})
    distance_m, sway_mm = rng.uniform(0.5, 0.85), 20 * np.array([(1, 0), (0, 1), (0.8, 0.6), (0, 0)][seed % 4])
    person = Person(
        [(0, rng.uniform(10, 22))],
        [(0, *rng.uniform(-6, 6, 2))],
        distance_m=distance_m,
        sway_deg=np.degrees(sway_mm / 1000 / distance_m),
        sway_per_min=rng.uniform(4, 16),
        looks=looks,
        unevenness=0.1,
        seed=seed,
    )
    gain = rng.uniform(0.85, 1.2, 2) * rng.choice([-1, 1], 2)
    build = Build(servo_gain=gain, spot_px=rng.uniform((275, 195), (365, 285)), camera_lag_s=rng.uniform(0.07, 0.2))
    bench = VirtualBench([person], build)
    try:
        return spot_miss_mm(bench, calibrated(bench, say=lambda _: None)), bench.clock.t
    except BreathdError as error:
        print(f"seed {seed}: {error}")
        return np.nan, bench.clock.t


if __name__ == "__main__":
    misses_mm, seconds = np.array([trial(seed) for seed in range(100, 124)]).T
    print(f"{np.isnan(misses_mm).sum()} of {len(seconds)} refused; median {np.median(seconds):.0f} s")
    print(f"miss: median {np.nanmedian(misses_mm):.1f} mm, largest {np.nanmax(misses_mm):.1f} mm")
    raise SystemExit(not np.nanmax(misses_mm) <= 10)
