"""Draws talk.png, of a made-up person who rests, talks, sighs and works: python docs/pictures/talk.py"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from breathd.sim.person import Person

person = Person([(125, 14), (150, 34)], talking=[(35, 90)], sighs=[(103, 3)], seed=2)
t = np.arange(0, 170, 1 / 12)
celsius = [33 + 0.3 * person.exhaled(at) for at in t] + np.random.default_rng(1).normal(0, 0.02, len(t))
with tempfile.TemporaryDirectory() as folder:
    trace = Path(folder, "made-up-talk.csv")
    np.savetxt(trace, np.c_[t, celsius], "%.3f", ",", header="time_s,temperature_c", comments="")
    flags = ["--ease-above-bpm", "24", "--rest-above-bpm", "30", "--plot", str(Path(__file__).with_suffix(".png"))]
    subprocess.run([sys.executable, "-m", "breathd", "analyze", str(trace), *flags], check=True)
