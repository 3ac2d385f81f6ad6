"""Draws coach.png, of the breathing coach on the simulator: python -m docs.pictures.coach"""

from pathlib import Path

import matplotlib.pyplot as plt

from breathd.sim.scenarios import SCENARIOS
from tests.companion.test_context import coached

story = coached(SCENARIOS["coach"].person())
figure, axes = plt.subplots(figsize=(8, 2.8), layout="constrained")
axes.plot([reading.t for reading, *_ in story], [pace_bpm for *_, pace_bpm in story], "k", label="the coach's pace")
for follows, colour, label in ((True, "C2", "rate: follows"), (False, "C1", "rate: not yet")):
    points = [(reading.t, reading.rate_bpm) for reading, *_ in story if reading.follows_pace is follows]
    axes.scatter([t for t, _ in points], [bpm for _, bpm in points], 12, colour, label=label)
axes.set(xlabel="seconds", ylabel="breaths a minute", ylim=(0, 17))
axes.legend(frameon=False, ncols=3)
figure.savefig(Path(__file__).with_suffix(".png"), dpi=90)
