"""Made-up signals for the estimator's tests."""

import numpy as np

from breathd import Estimator, Sample
from breathd.estimation.estimator import with_seconds
from breathd.model import SKIN_C, Sensed
from breathd.pipeline.events import Tick
from breathd.pipeline.messages import Publish, Snapshot
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person


def breathing(person, seconds, rate_hz=6, noise=0.025, swing=0.3, start=0):
    rng = np.random.default_rng(1)
    times = np.arange(start, start + seconds, 1 / rate_hz).tolist()
    return [Sample(t, round(33 + swing * person.exhaled(t) + rng.normal(0, noise), 2)) for t in times]


def steady(rate_bpm, seconds=45, **options):
    return breathing(Person([(0, rate_bpm)], unevenness=0), seconds, **options)


def shaped(wave, seconds, noise=0.02, rate_hz=6, seed=1):
    """Samples of 33 °C plus `wave(t)`, which takes an array."""
    t = np.arange(0, seconds, 1 / rate_hz)
    values = 33 + wave(t) + np.random.default_rng(seed).normal(0, noise, len(t))
    return list(map(Sample, t.tolist(), values.round(2).tolist()))


def read(samples, **options):
    return list(Estimator(**{"skin_c": SKIN_C} | options).readings(samples))


def piped(samples, source="thermometer", **settings):
    """A snapshot for each second of one sense's samples."""
    events = (Sensed(source, each) if isinstance(each, Sample) else Tick(each) for each in with_seconds(samples))
    return snapshots_in(Pipeline(PipelineSettings((source,), **settings)).step(events))


def snapshots_in(messages):
    return [message for message in messages if isinstance(message, Snapshot)]


def published(messages, topic):
    return [message.payload for message in messages if isinstance(message, Publish) and message.topic == topic]


def rates(readings):
    return [r.rate_bpm for r in readings if not r.no_response]
