"""How far from the true spot `calibrate` lands, on simulated people who sway and whose warmth lies anywhere."""

import sys

import numpy as np

from benchmarks.scoring.report import Report
from breathd.errors import BreathdError
from breathd.sim.face import Looks
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from tests.aiming.measure import calibrated, spot_miss_mm
from tests.sim.hardware import HardwareBench

RIGS = {"maestro": ((0.5, 0.85), 20, 15, 24), "pca9685": ((0.45, 0.5), 10, 12, 12)}
"""The range of distances, the sway in mm, the thermometer's distance-to-spot ratio, and how many people."""


def trial(model, seed):
    distances_m, sway_mm, distance_to_spot, _ = RIGS[model]
    rng = np.random.default_rng(seed)
    looks = Looks(**vars(Looks.random(rng)) | {"hairline_mm": rng.choice([-112, -72])})
    distance_m, sway_mm = rng.uniform(*distances_m), sway_mm * np.array([(1, 0), (0, 1), (0.8, 0.6), (0, 0)][seed % 4])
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
    build = Build(
        servo_gain=rng.uniform(0.85, 1.2, 2) * rng.choice([-1, 1], 2),
        spot_px=rng.uniform((275, 195), (365, 285)),
        camera_lag_s=rng.uniform(0.07, 0.2),
        distance_to_spot=distance_to_spot,
    )
    bench = HardwareBench([person], build, CONFIG.replace("maestro", model))
    try:
        return spot_miss_mm(bench, calibrated(bench, say=lambda _: None)), bench.clock.t
    except BreathdError as error:
        print(f"{model}, seed {seed}: {error}", file=sys.stderr)
        return np.nan, bench.clock.t


def add_row(report, model):
    misses_mm, seconds = np.array([trial(model, 100 + index) for index in range(RIGS[model][-1])]).T
    refused, largest_mm = f"{np.isnan(misses_mm).sum()} of {len(seconds)}", np.nanmax(misses_mm)
    cells = refused, f"{np.median(seconds):.0f} s", f"{np.nanmedian(misses_mm):.1f} mm", f"{largest_mm:.1f} mm"
    report.row(model, *cells, holds=largest_mm <= 10)


if __name__ == "__main__":
    with Report() as report:
        report.table("Servos", "Refused", "Median time", "Median error", "Largest error")
        for model in RIGS:
            add_row(report, model)
