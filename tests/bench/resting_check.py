"""Resting checks on the real thermistor recordings, against their marks over the same seconds."""

import sys

import numpy as np

from breathd.model import Sample
from breathd.pipeline.events import Chosen, Received, Sensed, Tick
from breathd.pipeline.messages import Publish
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from tests.support import DATA

SECONDS, LEAST_WITHIN_1_BPM = 60, 0.95


def checks(time_s, celsius):
    """Each check's start and its measurement. The next is asked for as soon as one has ended."""
    pipeline, start_t, due_t = Pipeline(PipelineSettings(("thermometer",))), None, 1.0
    events = [Chosen(1)]
    for t, value in zip(time_s.tolist(), celsius.tolist(), strict=True):
        if t > due_t:
            if start_t is None:
                start_t = due_t
                events.append(Received("command", b'{"command": "measure", "seconds": %d}' % SECONDS))
            for message in pipeline.step([*events, Tick(due_t)]):
                if isinstance(message, Publish) and message.topic == "measurement":
                    yield start_t, message.payload
                    start_t = None
            events, due_t = [], due_t + 1
        events.append(Sensed("thermometer", Sample(t, value, subject=1)))


def main():
    errors, unbroken, refused = [], [], 0
    for path in sorted((DATA / "traces/thermistor").glob("*.csv")):
        marks_s = np.loadtxt(path.with_suffix(".breaths"))
        for start_t, result in checks(*np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)):
            refused += result.rate_bpm is None
            if result.rate_bpm and marks_s[0] <= start_t and result.t <= marks_s[-1]:
                # The message does not say which seconds were left out, so the marks are counted over the whole check.
                breaths = np.ptp(np.interp([start_t, result.t], marks_s, np.arange(len(marks_s))))
                errors.append(abs(result.rate_bpm - 60 * breaths / (result.t - start_t)))
                unbroken.append(result.t - start_t <= SECONDS + 2)
    errors = np.array(errors)
    within = np.mean(errors < 1)
    print(f"{len(errors)} checks with a rate and {refused} with none. Within 1 bpm: {within:.1%}.")
    print(f"Of the {sum(unbroken)} with no break: {np.mean(errors[unbroken] < 1):.1%}. Mean error {errors.mean():.2f}.")
    return int(within < LEAST_WITHIN_1_BPM)


if __name__ == "__main__":
    sys.exit(main())
