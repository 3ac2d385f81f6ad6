"""Scores the phase against a signal that rises as the lungs empty."""

from dataclasses import replace

import numpy as np

from breathd import Sample
from breathd.model import Sensed
from breathd.pipeline.events import Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person
from tests.estimation.traces import published
from tests.sim.bench import VirtualBench
from tests.support import DATA
from tests.vision.scenes import AIMED, SMALL

PHASED = "[mqtt]\npublish_phase = true"
CONFIGS = {"thermometer": AIMED.replace("[chest]", "").replace("[mqtt]", PHASED), "chest": f"[chest]\n{PHASED}"}


def agreement(phases, exhaled):
    """The share that is right away from a turning point, and the delay at which most are right.

    A moment is near a turning point if the true signal moves at under a third of its usual top speed.
    """
    t, sign = np.array([(p["t"], {"exhale": 1, "inhale": -1, "still": 0}[p["phase"]]) for p in phases if p["phase"]]).T

    def right(delay_s, least):
        speed = exhaled(t - delay_s + 0.15) - exhaled(t - delay_s - 0.15)
        judged = np.abs(speed) >= least * np.percentile(np.abs(speed), 90)
        return np.mean(sign[judged] == np.sign(speed[judged]))

    return right(0, 1 / 3), max(np.arange(-1, 1.5, 0.05), key=lambda delay_s: right(delay_s, 0))


def on_the_rig(sense, rate_bpm, seconds):
    person = Person([(0, rate_bpm)], [(0, 0, 5)])
    bench = VirtualBench([person], replace(SMALL, camera_lag_s=0.12), CONFIGS[sense])
    bench.run_until(seconds)
    return bench.payloads("phase"), np.vectorize(person.exhaled)


def made_up_s(sense, rate_bpm):
    """For how long an exhalation shows that never comes, when the breath is held with full lungs."""
    from_t = 14 + 200 / rate_bpm
    person = Person([(from_t, rate_bpm), (from_t + 0.1, 0)], [(0, 0, 5)])
    held_t = next(t for t in np.arange(from_t, 99, 0.05) if person.exhaled(t) == person.exhaled(t + 1))
    (bench := VirtualBench([person], SMALL, CONFIGS[sense])).run_until(held_t + 6)
    return sum(each["phase"] == "exhale" for each in bench.payloads("phase") if each["t"] > held_t) / 10


def by_the_real_nose(name):
    """The nose's phases, and the belt's signal."""
    t, nose, belt = np.loadtxt(DATA / f"paired/{name}.csv", delimiter=",", skiprows=1, unpack=True)
    pipeline, messages = Pipeline(PipelineSettings(("thermal",), thermal_latency_s=0.08, publishes_phase=True)), []
    for now, value in zip(t.tolist(), nose.tolist(), strict=True):
        messages += pipeline.step([Sensed("thermal", Sample(now, value)), Tick(now)])
    phases = [phase.model_dump() for phase in published(messages, "phase")]
    return phases, lambda at: np.interp(at, t, np.convolve(belt, np.ones(3) / 3, "same"))
