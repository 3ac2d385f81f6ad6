"""Draws chest.png, of what the chest sense reads in three simulated scenes: python -m docs.pictures.chest"""

from pathlib import Path

import matplotlib.pyplot as plt

from breathd import Estimator
from breathd.vision.chest.source import ChestSource
from tests.vision.scenes import SCENES

TITLES = {
    "laptop": "At a laptop, breathing 13 a minute",
    "blanket, no face": "No face, and a belly under a blanket, 18 a minute",
    "lean": "Leaning to and fro, with no breath",
}
figure, rows = plt.subplots(len(TITLES), 2, figsize=(9, 6), width_ratios=(1, 2.6), layout="constrained")
for (picture, wave), (name, title) in zip(rows, TITLES.items(), strict=True):
    source = ChestSource()
    samples = list(SCENES[name].samples(source=source))
    last = list(Estimator(source="chest").readings(samples))[-1]
    picture.imshow(next(SCENES[name].frames())[0].image, cmap="gray", vmin=0, vmax=255)
    picture.autoscale(False)
    picture.fill(*source.region.T, fill=False, color="orange", linewidth=2)
    picture.axis("off")
    wave.plot([sample.t for sample in samples], [sample.value for sample in samples])
    wave.set(xlim=(0, 30), ylabel="pixels down")
    wave.set_title(f"{title}: {f'{last.rate_bpm} bpm' if last.rate_bpm else last.reason}", loc="left", fontsize=11)
wave.set_xlabel("seconds")
figure.savefig(Path(__file__).with_suffix(".png"), dpi=90)
