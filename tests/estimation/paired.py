"""Plays the real recordings of a nasal thermistor beside a chest belt, and scores readings against their labels."""

import tomllib
from pathlib import Path
from typing import NamedTuple

import numpy as np

from breathd import Sample
from breathd.model import Sensed
from breathd.pipeline.events import Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from tests.estimation.traces import published
from tests.support import DATA

LABELS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())
SENSES = {"nose": ["thermometer"], "chest": ["chest"], "both": ["thermometer", "chest"]}
FROM_S, WINDOW_S = 20, 15


def messages_of(name, senses):
    """All that the pipeline makes of a recording. `senses` is a key of SENSES."""
    sources, events = tuple(SENSES[senses]), []
    for t, nose, chest in np.loadtxt(DATA / f"paired/{name}.csv", delimiter=",", skiprows=1).tolist():
        values = {"thermometer": nose, "chest": chest}
        events += [Sensed(source, Sample(t, values[source])) for source in sources]
        events.append(Tick(t))
    return Pipeline(PipelineSettings(sources, skin_c=None)).step(events)


def played(name, senses):
    """The readings from the 20th second on, and the breaths sent."""
    messages = messages_of(name, senses)
    return published(messages, "reading")[FROM_S - 1 :], published(messages, "breath")


def touches(spans, from_t, until_t):
    return any(start_t < until_t and from_t < end_t for start_t, end_t in spans)


def true_bpm(name, t):
    """Over the last 15 s, with the parts of breaths at both ends. NaN if a hold or an unreadable stretch is in them."""
    labels = LABELS[name]
    if touches(labels["holds"] + labels["unreadable"], t - WINDOW_S, t):
        return np.nan
    before, now = np.interp([t - WINDOW_S, t], labels["breaths"], range(len(labels["breaths"])), np.nan, np.nan)
    return (now - before) * 60 / WINDOW_S


class Score(NamedTuple):
    """Counts of seconds. Those in a hold are not `breathing`; `held` ones have had no breath for 15 s."""

    breathing: int
    answered: int
    judged: int
    close: int
    far: int
    held: int
    held_answered: int


def score(name, readings):
    holds = LABELS[name]["holds"]
    breathing = [r for r in readings if not touches(holds, r.t, r.t)]
    held = [r for r in readings if any(start_t + WINDOW_S <= r.t < end_t for start_t, end_t in holds)]
    errors = np.array([abs(r.rate_bpm - true_bpm(name, r.t)) for r in breathing if r.rate_bpm])
    judged = (int(np.sum(which)) for which in (errors >= 0, errors <= 2, errors >= 5))
    return Score(len(breathing), len(errors), *judged, len(held), sum(not r.no_response for r in held))


def total(scores):
    return Score(*map(sum, zip(*scores, strict=True)))
