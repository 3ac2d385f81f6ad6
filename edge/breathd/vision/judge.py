"""A second opinion on a close-up: whether it shows a face, and where that lies.

OpenCV's cascades learnt from young, bare faces. They barely fire on glasses with a broad smile, or on a mask, and they
do fire on blotches. So their hits alone cannot tell the two apart, and a small network is asked too.
"""

import math
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from breathd.model import Image
from breathd.vision.convnet import ConvNet
from breathd.vision.pose import CLOSE_UP, Pose, Window

WEIGHTS = Path(__file__).parent / "data/face.npz"
VIEW = Window(47, Pose((23, 29), 12.5))
"""What the network sees of a close-up."""
LAYERS = ((3, 2, 16), (3, 2, 32), (3, 1, 32), (3, 2, 48), (4, 1, 96), (1, 1, 6))
UNITS = np.array([0.25, 0.25, 0.2, 15.0])
"""Of the outputs after the two log odds: the target's x and y in pupil distances, the log of the size, and the roll."""

_NETWORK = ConvNet(LAYERS, WEIGHTS)


class FaceOpinion(NamedTuple):
    face_odds: float
    """The log odds that there is a face."""
    bare_odds: float
    """The log odds that nothing covers its nose."""
    pose: Pose


def judge(close_up: Image) -> FaceOpinion:
    """The mean over the close-up and its mirror image."""
    scale = VIEW.pose.pupil_distance_px / CLOSE_UP.pose.pupil_distance_px
    small = cv2.resize(close_up, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    x, y = (np.add(CLOSE_UP.pose.px, 0.5) * scale - 0.5).tolist()
    seen = features(VIEW.cut(small, Pose((x, y), VIEW.pose.pupil_distance_px)))
    plain, mirrored = _NETWORK.forward(np.array([seen, seen[:, ::-1]])[..., None])[:, 0, 0]
    face_odds, bare_odds, *place = ((plain + mirrored * (1, 1, -1, 1, 1, -1)) / 2).tolist()
    right, down, size, roll_deg = (UNITS * place).tolist()
    (x, y), unit = CLOSE_UP.pose.px, CLOSE_UP.pose.pupil_distance_px
    return FaceOpinion(face_odds, bare_odds, Pose((x + right * unit, y + down * unit), unit * math.exp(size), roll_deg))


def features(view: Image) -> Image:
    """The view's detail, from -1 to 1, divided by the contrast around it. So light and skin tone matter little."""
    view = view.astype(np.float32)
    detail = view - cv2.blur(view, (13, 13))
    usual = cv2.blur(np.abs(detail), (13, 13))
    return np.asarray(np.tanh(detail / (1.5 * usual + 0.5 * usual.mean() + 1e-3)))
