"""People who chat, as the pipeline's events. No pictures are drawn, so minutes of them take a moment."""

import json
import math
from dataclasses import dataclass, field

import numpy as np

from breathd.config import LoadConfig
from breathd.model import Sample, Sensed
from breathd.pipeline.events import Chosen, Received, Sighted, Tick
from breathd.pipeline.messages import Publish
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person

NOSE, CHEST, BOTH = ("thermometer",), ("chest",), ("thermometer", "chest")
_LIPS_SHOW_AFTER_S, _LIPS_LINGER_S = 0.6, 2.0


def remarks(seconds=8, first_t=12):
    return [(t, t + seconds) for t in range(first_t, 400, 20)]


def panting_between(talk, between_bpm=35, in_talk_bpm=12):
    rates = [(-1, between_bpm)]
    for start_t, end_t in talk:
        rates += [
            (start_t - 0.01, between_bpm),
            (start_t, in_talk_bpm),
            (end_t - 0.01, in_talk_bpm),
            (end_t, between_bpm),
        ]
    return rates


@dataclass
class Gestures:
    """Uneven movements of about `size` mm during each remark. It stands in for a `Swing`."""

    talk: list
    size: float = 5.0

    def __call__(self, t):
        for start_t, end_t in self.talk:
            if start_t <= t < end_t:
                ease = min(1, 2 * (t - start_t), 2 * (end_t - t))
                return self.size * ease * sum(math.sin(2 * math.pi * hz * t) for hz in (0.37, 0.71, 1.13)) / 1.7
        return 0.0


@dataclass
class Chat:
    """One person before a pipeline with limits of 24 and 30."""

    person: Person
    sources: tuple = CHEST
    grace_s: float = 10
    lips_show: bool = True
    heard: bool = False
    """The robot sends person_speaking."""
    published: list = field(default_factory=list)

    def __post_init__(self):
        limits = LoadConfig(ease_above_bpm=24, rest_above_bpm=30, talk_grace_s=self.grace_s)
        self.pipeline = Pipeline(PipelineSettings(self.sources, limits=limits))
        self.subject, self._steps, self._lips_t = 1, 0, -math.inf
        self._rng = np.random.default_rng(self.person.seed)

    @property
    def t(self):
        return self._steps / 10

    def run_until(self, until_t):
        while self.t < until_t:
            self._steps += 1
            self.step(self.events(self.t))
        return self

    def step(self, events):
        messages = self.pipeline.step(events)
        self.published += [each for each in messages if isinstance(each, Publish)]
        return messages

    def send(self, command, **arguments):
        self.step([Received("command", json.dumps({"command": command, **arguments}).encode())])
        return self

    def on(self, topic):
        return [message.payload for message in self.published if message.topic == topic]

    def factors(self):
        return [load.factor for load in self.on("load")]

    def events(self, t):
        person = self.person
        if self.lips_show and person.is_talking(t) and person.is_talking(t - _LIPS_SHOW_AFTER_S):
            self._lips_t = t
        moving = t - self._lips_t < _LIPS_LINGER_S
        values = {"thermometer": 33 + 0.35 * person.nose_warmth(t), "chest": person.exhaled(t)}
        yield Chosen(self.subject, 1)
        yield Sighted(t, mouth_moving=moving, lips_moved_t=self._lips_t if moving else None)
        for source in self.sources:
            value = values[source] + self._rng.normal(0, 0.02)
            yield Sensed(source, Sample(t, value, subject=self.subject, clear=source == "chest"))
        if self.heard:
            yield Received("context", json.dumps({"person_speaking": person.is_talking(t)}).encode())
        yield Tick(t, 1.8e9 + t)
