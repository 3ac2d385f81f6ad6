"""Runs the whole daemon on a person who moves, on simulated time."""

import math
import tomllib
from typing import NamedTuple

import numpy as np

from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from breathd.technician.calibration import Calibration
from breathd.technician.probe import Probe
from tests.sim.bench import VirtualBench


class Ride(NamedTuple):
    aim_mm: float
    """The miss at the 95th percentile, from the 4th second on."""
    answered: float
    """From the 20th second on, as are the errors."""
    errors_bpm: np.ndarray
    reasons: set
    events: list
    moves: int


def ridden(person, latency_s, seconds, config=CONFIG):
    bench, misses_mm, readings = VirtualBench([person], Build(camera_lag_s=latency_s), config), [], []
    for t in np.arange(4, seconds, 0.09):
        readings += bench.run_until(t)
        misses_mm.append(math.hypot(*bench.rig.spot_mm(person, t)))
    errors = np.array([abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings[19:] if r.rate_bpm])
    reasons, events = {r.reason for r in readings[2:]}, [event["event"] for event in bench.payloads("event")]
    return Ride(
        np.percentile(misses_mm, 95), len(errors) / len(readings[19:]), errors, reasons, events, bench.maestro.moves
    )


def calibrated(bench, say=print, **options):
    with Probe(bench.config, bench, bench.clock) as probe:
        return tomllib.loads(Calibration(probe, say, **options).run())


def spot_miss_mm(bench, found):
    return math.dist(found["aim"]["spot_px"], bench.rig.build.spot_px) / bench.rig.px_per_mm(bench.rig.people[-1])
