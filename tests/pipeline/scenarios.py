"""Short lists of events for the replay test. After a change that is meant to show in what is published:

python -m tests.pipeline.scenarios
"""

import json
import random
from pathlib import Path

from breathd import __version__
from breathd.config.file import parse_config
from breathd.model import NOBODY, Reason, Sample, Sensed
from breathd.pipeline.events import Chosen, DeviceStatus, Fault, Received, Sighted, Tick, Usage
from breathd.pipeline.messages import Publish
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person

REFERENCES = Path(__file__).with_name("references")
CONFIG = """
[thermometer]
model = "optris-csmicro-hs"
port = "thermometer"
[chest]
[load]
ease_above_bpm = 24
rest_above_bpm = 30
"""
SAMPLES_A_SECOND, EPOCH_S = 10, 1.8e9
UNPLUGGED = Fault("it is unplugged", "plug it in")


class Script:
    """Makes the events of a rig with a thermometer and a chest sense, one stretch of time after another."""

    def __init__(self):
        self.events = [Usage(cpu_s=0, memory_mb=80)]
        self._ticks, self._random = 0, random.Random(1)

    def command(self, name, **fields):
        self.events.append(Received("command", json.dumps({"command": name, **fields}).encode()))

    def breathe(self, until_t, person, subject=1, *, talking=False, thermometer_works=True):
        for t in self._ticks_until(until_t):
            self.events += [Sighted(t, mouth_moving=talking), Chosen(subject, people=1)]
            self.events.append(Sensed("chest", Sample(t, self._noisy(1.5 * person.exhaled(t)), subject=subject)))
            if thermometer_works:
                celsius = self._noisy(33 + 0.3 * person.exhaled(t))
                self.events.append(Sensed("thermometer", Sample(t, celsius, subject=subject)))
                self.events.append(DeviceStatus("thermometer", t + 1.5))
            else:
                self.events.append(DeviceStatus("thermometer", 0, UNPLUGGED))

    def stay_empty(self, until_t):
        for t in self._ticks_until(until_t):
            self.events += [Sighted(t), Chosen(people=0), DeviceStatus("thermometer", t + 1.5)]
            for source, value in (("thermometer", 22), ("chest", 0)):
                self.events.append(Sensed(source, Sample(t, self._noisy(value), Reason.NO_SUBJECT, NOBODY)))

    def _ticks_until(self, until_t):
        """Gives each time, and adds its tick after the caller's events."""
        while self._ticks < until_t * SAMPLES_A_SECOND:
            self._ticks += 1
            t = self._ticks / SAMPLES_A_SECOND
            yield t
            self.events.append(Tick(t, EPOCH_S + t))

    def _noisy(self, value):
        return round(value + self._random.gauss(0, 0.02), 2)


def workout():
    """The rate passes both limits, and the workout is summed up."""
    script, person = Script(), Person([(0, 18), (18, 18), (26, 34)])
    script.command("start_workout", label="bike", rest_above_bpm=28)
    script.breathe(40, person)
    script.command("end_workout")
    script.breathe(42, person)
    return script.events


def interruptions():
    """The thermometer is unplugged, the person talks, and a pause ends the rate."""
    script, person = Script(), Person([(0, 20)])
    script.breathe(15, person)
    script.breathe(21, person, thermometer_works=False)
    script.breathe(25, person, talking=True)
    script.command("pause")
    script.breathe(28, person)
    script.command("resume")
    script.command("paws")
    script.breathe(33, person)
    return script.events


def another_person():
    """The second person inherits nothing from the first."""
    script = Script()
    script.breathe(15, Person([(0, 26)]))
    script.stay_empty(19)
    script.breathe(35, Person([(0, 15)], seed=2), subject=2)
    return script.events


SCENARIOS = {scenario.__name__: scenario for scenario in (workout, interruptions, another_person)}


def new_pipeline():
    return Pipeline(PipelineSettings.of(parse_config(CONFIG), "replay"))


def published(scenario):
    """A line for each message: its topic, and its payload without the fields that are null."""
    lines = []
    for message in new_pipeline().step(SCENARIOS[scenario]()):
        if isinstance(message, Publish):
            payload = json.loads(message.text)
            if isinstance(payload, dict):
                payload = {key: value for key, value in payload.items() if value not in (None, __version__)}
            lines.append(f"{message.topic} {json.dumps(payload, separators=(',', ':'))}")
    return lines


if __name__ == "__main__":
    for name in SCENARIOS:
        (REFERENCES / f"{name}.txt").write_text("\n".join(published(name)) + "\n")
