"""The breathing waveform from optical flow."""

import math
from collections import deque

import numpy as np

from breathd.compat.chest.grid_motion import GridMotion
from breathd.model import PUPIL_DISTANCE_MM, Array, Image, Target

TORSO = (-2.2, 2.6, 2.2, 6.0)
"""Left, top, right and bottom, in pupil distances from the target."""
_FEWEST_POINTS = 5
_DRIFT_S, _LEARN_S, _SIGN_SETTLED_S = 0.6, 10.0, 1.5
_JOLT_PX_S = 12.0
_RIGID_RATIO = 6.0


class SceneFlow:
    """With no face to go by: the main way in which the scene bends, once the camera's own movement is taken out."""

    def __init__(self, t: float, first: Image) -> None:
        self._motion, self._t, self._start_t = GridMotion(first), t, t
        points = (self._motion.points - np.divide(first.shape[::-1], 2)) / max(first.shape)
        self._affine = np.column_stack([points, np.ones(len(points))])
        self._bent, self._mode, self._bend = np.zeros((3, *points.shape))
        self._variance = np.full(points.shape, 1e-6)
        self._weights: deque[Array] = deque(maxlen=4)
        self._rigid, self._powers = np.zeros(2), np.zeros(2)
        self._value = self._swing = 0.0

    def value(self, t: float, image: Image, _target: Target | None) -> float | None:
        steps, step_s, self._t = self._motion.step(image), t - self._t, t
        good = ~np.isnan(steps[:, 0])
        if good.sum() < 2 * _FEWEST_POINTS:
            return None
        trust = 1 / np.sqrt(np.maximum(self._variance.sum(1), np.median(self._variance.sum(1)[good])))[good, None]
        rigid = np.linalg.lstsq(self._affine[good] * trust, steps[good] * trust)[0]
        bend = np.where(good[:, None], steps - self._affine @ rigid, 0)
        if max(np.median(np.abs(bend[good])), np.abs(rigid[2]).max()) > _JOLT_PX_S * step_s:
            self._bent[:] = 0
            return None
        keep, share = math.exp(-step_s / _DRIFT_S), step_s / min(_LEARN_S, t - self._start_t)
        self._variance += share * ((bend - self._bend) ** 2 + 1e-6 - self._variance)
        self._bend, self._bent, self._rigid = bend, keep * self._bent + bend, keep * self._rigid + rigid[2]
        self._learn(share, np.sqrt(np.maximum(self._variance, np.percentile(self._variance[good], 15))), t)

        # The weights are from a few frames ago, or they would hold this frame's noise and make the waveform drift.
        change = float((self._weights[0] * bend).sum())
        self._value, self._swing = self._value + change, keep * self._swing + change
        self._powers += share * (np.array([self._rigid @ self._rigid, self._swing**2 / len(bend)]) - self._powers)
        # Under a moving camera, the bending that is left is the flow's own error, in the camera's rhythm.
        return None if self._powers[0] > _RIGID_RATIO**2 * self._powers[1] else self._value

    def _learn(self, share: float, noise: Array, t: float) -> None:
        """A step of the power method on the recent bending, with each point counted in units of its own noise."""
        bent = self._bent / noise
        unit = self._mode / np.linalg.norm(self._mode) if self._mode.any() else bent / (np.linalg.norm(bent) + 1e-12)
        self._mode += share * (bent * (bent * unit).sum() - self._mode)
        pattern = self._mode * noise
        if t - self._start_t < _SIGN_SETTLED_S and (self._mode[:, 1] ** 3).sum() < 0:  # a chest sinks as it exhales
            self._mode *= -1
            self._weights.clear()
        self._weights.append(self._mode / noise * np.linalg.norm(pattern) / ((self._mode**2).sum() + 1e-30))


class TorsoFlow:
    """With a face: how far the shoulders sink, in millimetres, less the camera's movement and the body's sway."""

    def __init__(self, _t: float, first: Image) -> None:
        self._motion = GridMotion(first)
        self._recent: deque[tuple[float, float]] = deque(maxlen=100)
        """Steps of the head and of the torso, against the room."""
        self._value = 0.0

    def value(self, _t: float, image: Image, target: Target | None) -> float | None:
        assert target is not None
        roll = math.radians(target.roll_deg)
        turn = np.array([[math.cos(roll), -math.sin(roll)], [math.sin(roll), math.cos(roll)]])
        x, y = ((self._motion.points - target.px) @ turn / target.pupil_distance_px).T
        on_head = (np.abs(x) < 0.75) & (y > -1.3) & (y < 0.5)
        on_torso = (x > TORSO[0]) & (y > TORSO[1]) & (x < TORSO[2]) & (y < TORSO[3])
        in_room = ((np.abs(x) > 4.5) | ((np.abs(x) > 2.2) & (y < 0.5))) & (np.arange(len(x)) % 3 == 0)
        steps = self._motion.step(image, on_head | on_torso | in_room)
        sinking = steps @ turn[:, 1] * PUPIL_DISTANCE_MM / target.pupil_distance_px
        head = _middle(sinking[on_head], 2)
        torso, room = (_middle(sinking[part], _FEWEST_POINTS) for part in (on_torso, in_room))
        if head is None or torso is None:
            return None
        # A sway carries head and torso together, and a nod moves the head alone. Learn which it is.
        room = head if room is None else room
        self._recent.append((head - room, torso - room))
        heads, torsos = np.array(self._recent).T
        carried = float(np.clip((heads @ torsos + 0.05) / (heads @ heads + 0.1), 0, 1))
        self._value += torso - room - carried * (head - room)
        return self._value


def _middle(values: Array, fewest: int) -> float | None:
    """The mean of the middle half."""
    values = np.sort(values[~np.isnan(values)])
    return float(values[len(values) // 4 : len(values) - len(values) // 4].mean()) if len(values) >= fewest else None
