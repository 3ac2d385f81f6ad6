"""With a face to go by: the torso's movement that neither the camera nor the body as a whole can account for."""

import math
from collections import deque

import numpy as np

from breathd.model import Array, Reason
from breathd.vision.chest.bob import HEAD_SHARE, BobDoubt, bobs_quickly, deforms, outruns, sways_as_one
from breathd.vision.chest.cadence import Cadence
from breathd.vision.chest.displacements import MEMORY_S, RECENT_S, Displacements, rms
from breathd.vision.chest.parts import Moves

_LEAST, _MOST = np.array([Moves(1, -1.1, -0.2, -0.4, -0.2, -1, -10), Moves(1, 0, 0.2, 0.4, 0.2, 1, 0)])
"""The waveform is a weighted sum of the moves, and geometry bounds each weight. A bob sinks the torso as far as the
head. Parallax, or a sway or a twist that is seen askew, sinks it a little. A lean sinks it by up to 10 times its
widening, by the seat and the camera's height."""
_BREATH = np.array([Moves(0, HEAD_SHARE, 0, -0.3, 0, -0.2), Moves(0, HEAD_SHARE, 0, 0.3, 0, 0.2)])
"""A breath's shape: the least and the most that it moves each by, as it sinks the torso by 1. It is from real clips."""
_CHANCE = np.array(Moves(0, 0.2, 0.7, 0.3, 0.7, 0.3, 0.3))
"""The correlation with the waveform that is put down to chance. A robot's head may sway at the pace of a breath."""
_USUAL_LEAN = 4.0
"""A lean is too slow for its weight to be learnt beside a breath. So it weighs at least this, if the noise allows."""
STILL_MM, _HEAD_STIRS_MM = 0.09, 0.16
"""Standard deviations: of a chest that only the pulse shakes, and of a head that is held still."""
_GONE_SHARE = 1 / 3
"""On a body that moves, the breath has gone when less than this share of its usual size is left. A lean can cancel
so much of a breath only while the two are within 20 degrees of the same phase."""
_LEAN_OVER_S = 4.0
"""About one breath at rest: how long a stretch is searched for a lean, and how long one that is found is doubted."""
_FIT_EVERY_S = 0.35
"""How often the weights are fitted, unless a step is so large that they may have to change at once."""
_FASTEST_MM_S = 50.0
"""No breath lifts the shoulders faster."""
_FASTEST_NOD_MM_S = 200.0
"""A head that seems to move faster against the torso was mismeasured, as in a picture that a quick turn has doubled.

One such step would spoil the head's weight for as long as it is remembered.
"""
_HEAD, _WIDENS, _STRETCHES = map(Moves._fields.index, ("head_sinks", "widens", "stretches"))
_WIDENS_NOISE = Moves._fields.index("widens_noise")
_AGAINST_ROOM = np.eye(len(_LEAST)) - np.outer(Moves(room_sinks=1), Moves(sinks=1, head_sinks=1))
_AGAINST_ROOM -= np.outer(Moves(room_sways=1), Moves(sways=1))


class Torso:
    """Takes out the cadence, and then whatever rigid movement explains, until what is left has a breath's shape."""

    def __init__(self) -> None:
        self.cadence = Cadence()
        self._displacements = Displacements(len(_LEAST), MEMORY_S, drift_s=2)
        self._weights, self._frame = np.array(Moves(sinks=1), float), _AGAINST_ROOM
        self._fitted_t = self._leant_t = -math.inf
        self._bob_doubt = BobDoubt()
        self._breaths_mm: deque[float] = deque(maxlen=60)
        """The waveform's standard deviation, each of the last times that it was judged to be breath."""
        self.clear = False
        """As last judged, the waveform is far above every error."""

    def sinking_mm(self, t: float, step_s: float, moves: Moves) -> float | None:
        """What is left of this step. None for a jolt, which is far quicker than this person's breaths."""
        if abs(moves.head_sinks - moves.sinks) > _FASTEST_NOD_MM_S * step_s:
            return None
        steps = self.cadence.smoothed(t, np.array(moves))
        self._displacements.add(t, steps)
        if t - self._fitted_t >= _FIT_EVERY_S or abs(steps @ self._frame @ self._weights) > _FASTEST_MM_S * step_s / 3:
            self._fit(t)
        sinking = float(steps @ self._frame @ self._weights)
        fastest_mm = _FASTEST_MM_S * step_s
        if abs(sinking) > fastest_mm or (abs(sinking) > fastest_mm / 3 and self._is_unusual(sinking)):
            self._displacements.take_back(steps)  # otherwise this outlier would dominate the weights
            return None
        return sinking

    def _fit(self, t: float) -> None:
        rows, self._fitted_t = self._displacements.last(MEMORY_S).astype(float), t
        self._frame = _AGAINST_ROOM if _room_is_reference(rows) else np.eye(len(_LEAST))
        self._weights = _fitted(rows @ self._frame, self._weights)

    def _is_unusual(self, sinking_mm: float) -> bool:
        usual = np.diff(self.waveform_mm()[:-1])
        return bool(len(usual) > 20 and abs(sinking_mm) > 8 * usual.std())

    def waveform_mm(self) -> Array:
        """Over the last MEMORY_S, without its drift."""
        return np.asarray(self._displacements.last(MEMORY_S) @ self._frame @ self._weights)

    def judge(self, t: float) -> Reason | None:
        """None if what no rigid movement can explain is more than the errors, and lies on the upper chest."""
        sway = np.transpose([Moves(sways=1, room_sways=-1), Moves(twists=2), Moves(widens=2)])
        self.cadence.find(sway, np.array(Moves(sinks=1, room_sinks=-1)))
        rows = self._displacements.last(RECENT_S) @ self._frame
        lean = self._weights[_WIDENS]
        self.clear = False
        wave = rows @ self._weights
        wave_mm, noise_mm = rms(wave), _noise_mm(rows, self._weights)
        whole, head, room, sways, _, _, widens, stretch, *_ = rows.T
        if not self.cadence.turn_s and max(wave_mm, rms(whole)) ** 2 - noise_mm**2 < STILL_MM**2:
            return Reason.NO_BREATH
        # A tenth of the body's movement is left when it is taken out. A plain shirt in MJPEG leaves a fifth of a nod
        # of the camera.
        leftover_mm = np.inf if self.cadence.turn_s else max(rms(whole - wave) / 10, rms(room) / 5)
        least_mm = STILL_MM + min(_HEAD_STIRS_MM, leftover_mm)
        # The head sinks in a lean too, and may have taken its weight. So the lean's size is also measured directly.
        lean_mm = rms(widens) * min(max(whole @ widens / (widens @ widens + 1e-9), -lean), -_LEAST[_WIDENS])
        error_mm = max(least_mm, 2 * noise_mm, lean_mm / 3)
        own_mm = rms(rows @ _least_squares(rows, self._weights, *_plausible(rows, self._weights)))
        from_below = stretch @ wave > wave @ wave  # it has died away one pupil distance above the chest's middle
        self.clear = wave_mm > max(3 * noise_mm, STILL_MM + _HEAD_STIRS_MM)
        if _leans(self._displacements.since(_LEAN_OVER_S) @ self._frame, self._weights):
            self._leant_t = t
        rigid = own_mm <= least_mm or bobs_quickly(wave, head) or t - self._leant_t < _LEAN_OVER_S
        if wave_mm <= error_mm or from_below or rigid or self.cadence.contradicted:
            return Reason.NO_BREATH if self._breath_has_gone() else Reason.POOR_SIGNAL
        is_no_bob = deforms(wave, rows[:, [_WIDENS, _STRETCHES]], sways) or self._leaves_the_head()
        self.clear &= is_no_bob
        self._bob_doubt.note(is_no_bob)
        if self._bob_doubt.remains:
            return Reason.POOR_SIGNAL
        self._breaths_mm.append(wave_mm)
        return None

    def _leaves_the_head(self) -> bool:
        steps = self._displacements.steps(RECENT_S) @ self._frame
        # If all of the head's movement is a bob, its weight leaves this much of it in the waveform.
        return outruns(steps @ self._weights, (1 + self._weights[_HEAD]) * steps[:, _HEAD])

    def _breath_has_gone(self) -> bool:
        """Whether a breath that used to show is missing from a torso that something else still moves."""
        if self.cadence.turn_s or not self._breaths_mm:
            return False
        rows = self._displacements.since(RECENT_S) @ self._frame
        least, most = _plausible(rows, self._weights)
        least[_STRETCHES] = -1  # this takes out what comes from below the chest
        weights = _least_squares(rows, self._weights, least, most)
        left_mm, noise_mm = rms(rows @ weights), _noise_mm(rows, weights)
        # The upper quartile, since the last few were judged as the breath faded.
        usual_mm = sorted(self._breaths_mm)[len(self._breaths_mm) * 3 // 4]
        gone_mm = min(_GONE_SHARE * usual_mm, STILL_MM + _HEAD_STIRS_MM)
        return left_mm**2 - noise_mm**2 < gone_mm**2 and noise_mm < usual_mm


def _noise_mm(rows: Array, weights: Array) -> float:
    """The optical flow's noise in the waveform that `weights` give."""
    return rms(rows @ np.array(Moves(sinks_noise=1, widens_noise=weights[_WIDENS])))


def _plausible(rows: Array, weights: Array) -> tuple[Array, Array]:
    """The least and the most that the true weights may be.

    A move that is twice what a breath would make has another cause, and may weigh anything that geometry allows. Any
    other keeps its fitted weight, or it would cancel the breath that it rides on.
    """
    free = rows.std(0) > 2 * _BREATH[1] * rms(rows @ weights)
    return np.where(free, _LEAST, weights), np.where(free, _MOST, weights)


def _least_squares(rows: Array, weights: Array, least: Array, most: Array) -> Array:
    """The weights within these bounds that leave the smallest waveform, by coordinate descent from `weights`."""
    covariance, weights = rows.T @ rows + 1e-9 * np.eye(len(least)), weights.copy()
    free = np.flatnonzero(least < most).tolist()
    for _ in range(8 if len(free) > 1 else 1):  # one weight alone is exact after one pass
        for i in free:
            best = weights[i] - covariance[i] @ weights / covariance[i, i]
            weights[i] = min(max(best, least[i]), most[i])
    return np.asarray(weights)


def _room_is_reference(rows: Array) -> bool:
    """If the camera turns smoothly, or the torso is steadier against the room. The flow of a blank wall is noise."""
    sinks, _, room, *_ = rows.T
    steadier = np.square(np.diff(sinks - room)).sum() <= np.square(np.diff(sinks)).sum()
    return bool(steadier or (rms(room) > 1.0 and np.square(np.diff(room, 2)).sum() < np.square(np.diff(room)).sum()))


def _leans(rows: Array, weights: Array) -> bool:
    """Whether the waveform of these few seconds is mostly a lean, for which its weight is too small or too large.

    A lean's weight cannot be learnt beside a breath at the same pace. What is left of it goes on when the breath stops.
    """
    least, most = weights.copy(), weights.copy()
    least[_WIDENS], most[_WIDENS] = _LEAST[_WIDENS], _MOST[_WIDENS]
    best = _least_squares(rows, weights, least, most)
    left, noise = rms(rows @ best) ** 2, _noise_mm(rows, best) ** 2
    # A breath lifts as it widens, so the weight adds to it. Taking the weight away again is no sign of a lean.
    explained = min(rms(rows @ weights), rms(rows @ most)) ** 2 - left
    # The lean must be three quarters of what is not noise, and more than the noise.
    return explained > max(3 * (left - noise), noise)


def _fitted(rows: Array, weights: Array) -> Array:
    """The least weights that leave a waveform which no move follows more than a breath's would.

    Plain least squares would cancel the breath itself with the head that rides on it, and bring the head's nods in.
    A move that follows far more than a breath's would is taken out almost whole, as by Breiman's garrote: what a soft
    threshold leaves of a slow sway is enough to join two breaths into one.
    This is coordinate descent from the last `weights`.
    """
    covariance, weights = rows.T @ rows + 1e-9 * np.eye(len(weights)), weights.copy()
    most, own = _MOST.copy(), covariance.diagonal()
    if sways_as_one(rows.T[[0, _HEAD]]):
        most[_HEAD] = -1
    for _ in range(3):
        power = max(0.0, float(weights @ covariance @ weights))
        most[_WIDENS] = -min(_USUAL_LEAN, 0.1 * math.sqrt(power / own[_WIDENS_NOISE]))
        chance = _CHANCE * np.sqrt(power * own)
        low, high = (_BREATH[0] * power - chance).tolist(), (_BREATH[1] * power + chance).tolist()
        for i in range(_HEAD, _WIDENS + 1):
            follows = float(covariance[i] @ weights - own[i] * weights[i])
            allowed = min(max(follows, low[i]), high[i])
            excess = follows - allowed * min(1.0, abs(allowed) / (abs(follows) + 1e-12))
            weights[i] = min(max(-excess / own[i], _LEAST[i]), most[i])
    return weights
