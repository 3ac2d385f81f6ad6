"""Draws chest.png, of how the chest sense reads a simulated rider: python -m docs.pictures.chest"""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from breathd.model import View
from breathd.sim.workout import Workout
from breathd.vision.chest.body import Body
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.parts import Parts
from breathd.vision.chest.picture import Picture
from breathd.vision.chest.sense import Chest
from breathd.vision.pose import Pose
from tests.vision.scenes import Scene, camera, seated

person, source, rows, before = seated(22, workouts=[Workout("bike")]), Chest(needs_face=True), [], None
parts = Parts()
for frame, target in Scene(person, camera(fps=10)).frames(24):
    picture = Picture(frame.image)
    body = Body.below(Pose.of(target), picture.centres())
    moves, before = parts.moves(Flow(before or picture, picture), body, body.face), picture
    breath_mm = source.sample(View(frame.t, frame.image, target)).value * body.mm_per_px
    rows.append((frame.t, moves.sways, moves.head_sinks, moves.sinks, breath_mm, 1.5 * person.exhaled(frame.t)))
t, *steps, breath, true = np.transpose(rows[100:])

figure, axes = plt.subplot_mosaic("ab;ac", figsize=(10, 3.6), width_ratios=(1, 1.8), layout="constrained")
shown = frame.image[..., None] * np.ones(3) / 255
for cells, tint in ((body.torso, (1, 0.55, 0)), (body.head, (0.1, 0.7, 0.2)), (body.room, (0.3, 0.5, 1))):
    inside = np.kron(cells, np.ones((8, 8), bool))
    shown[inside] = 0.7 * shown[inside] + 0.3 * np.array(tint)
axes["a"].imshow(shown)
axes["a"].set_title("Chest, head and room, on a simulated bike", loc="left", fontsize=10)
axes["a"].axis("off")
for step, name, colour in zip(steps, ("sway", "head sinks", "chest sinks"), ("0.75", "C2", "C1"), strict=True):
    axes["b"].plot(t, step.cumsum() - step.cumsum().mean(), color=colour, label=name)
axes["c"].plot(t, true - true.mean(), "k:", label="true breath")
axes["c"].plot(t, breath - np.polyval(np.polyfit(t, breath, 1), t), "C1", label="what is left, half a turn late")
for key in "bc":
    axes[key].set_ylabel("mm")
    axes[key].legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False, fontsize=9)
axes["c"].set_xlabel("seconds")
figure.savefig(Path(__file__).with_suffix(".png"), dpi=90)
