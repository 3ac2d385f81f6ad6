"""With a face to go by: the torso's movement that neither the camera nor the body as a whole can account for."""

import math

import numpy as np

from breathd.model import Array, Reason
from breathd.vision.chest.cadence import Cadence
from breathd.vision.chest.history import MEMORY_S, RECENT_S, History
from breathd.vision.chest.parts import Moves

_LEAST, _MOST = np.array([Moves(1, -1.1, -0.2, -0.4, -0.2, -1, -10), Moves(1, 0, 0.2, 0.4, 0.2, 1, 0)])
"""The waveform is a weighted sum of the moves, and geometry bounds each weight. A bob sinks the torso as far as the
head. Parallax, or a sway or a twist that is seen askew, sinks it a little. A lean sinks it by up to 10 times its
widening, by the seat and the camera's height."""
_BREATH = np.array([Moves(0, 0.5, 0, -0.3, 0, -0.2), Moves(0, 0.5, 0, 0.3, 0, 0.2)])
"""A breath's shape: the least and the most that it moves each by, as it sinks the torso by 1. It is from real clips."""
_CHANCE = np.array(Moves(0, 0.2, 0.7, 0.3, 0.7, 0.3, 0.3))
"""The correlation with the waveform that is put down to chance. A robot's head may sway at the pace of a breath."""
_USUAL_LEAN = 4.0
"""A lean is too slow for its weight to be learnt beside a breath. So it weighs at least this, if the noise allows."""
STILL_MM, _HEAD_STIRS_MM = 0.09, 0.16
"""Standard deviations: of a chest that only the pulse shakes, and of a head that is held still."""
_FIT_EVERY_S = 0.35
"""How often the weights are fitted, unless a step is so large that they may have to change at once."""
_FASTEST_MM_S = 50.0
"""No breath lifts the shoulders faster."""
_HEAD, _WIDENS, _WIDENS_NOISE = map(Moves._fields.index, ("head_sinks", "widens", "widens_noise"))
_AGAINST_ROOM = np.eye(len(_LEAST)) - np.outer(Moves(room_sinks=1), Moves(sinks=1, head_sinks=1))
_AGAINST_ROOM -= np.outer(Moves(room_sways=1), Moves(sways=1))


class Torso:
    """Takes out the cadence, and then whatever rigid movement explains, until what is left has a breath's shape."""

    def __init__(self) -> None:
        self.cadence, self._history = Cadence(), History(len(_LEAST), MEMORY_S, drift_s=2)
        self._weights, self._frame = np.array(Moves(sinks=1), float), _AGAINST_ROOM
        self._fitted_t = -math.inf
        self.clear, self.calm = False, True
        """As last judged: the waveform is far above every error; and the torso hardly moves at all."""

    def sinking_mm(self, t: float, step_s: float, moves: Moves) -> float | None:
        """What is left of this step. None for a jolt, which is far quicker than this person's breaths."""
        steps = self.cadence.smoothed(t, np.array(moves))
        self._history.add(t, steps)
        if t - self._fitted_t >= _FIT_EVERY_S or abs(steps @ self._frame @ self._weights) > _FASTEST_MM_S * step_s / 3:
            self._fit(t)
        sinking, fastest_mm = float(steps @ self._frame @ self._weights), _FASTEST_MM_S * step_s
        if abs(sinking) > fastest_mm or (abs(sinking) > fastest_mm / 3 and self._is_unusual(sinking)):
            self._history.take_back(steps)  # or it would decide the weights for as long as it is remembered
            return None
        return sinking

    def _fit(self, t: float) -> None:
        rows, self._fitted_t = self._history.last(MEMORY_S).astype(float), t
        self._frame = _AGAINST_ROOM if _room_is_reference(rows) else np.eye(len(_LEAST))
        self._weights = _fitted(rows @ self._frame, self._weights)

    def _is_unusual(self, sinking_mm: float) -> bool:
        usual = np.diff(self.waveform_mm()[:-1])
        return bool(len(usual) > 20 and abs(sinking_mm) > 8 * usual.std())

    def waveform_mm(self) -> Array:
        """Over the last MEMORY_S, without its drift."""
        return np.asarray(self._history.last(MEMORY_S) @ self._frame @ self._weights)

    def judge(self) -> Reason | None:
        """None if what is left is more than the errors of taking the rest out, and lies on the upper chest."""
        sway = np.transpose([Moves(sways=1, room_sways=-1), Moves(twists=2), Moves(widens=2)])
        self.cadence.find(sway, np.array(Moves(sinks=1, room_sinks=-1)))
        rows, lean, self.clear = self._history.last(RECENT_S) @ self._frame, self._weights[_WIDENS], False
        wave, noise = rows @ self._weights, rows @ np.array(Moves(sinks_noise=1, widens_noise=lean))
        whole, head, _, sways, _, _, widens, stretch, *_ = rows.T
        moved_mm = np.inf if self.cadence.turn_s else np.sqrt(max(0.0, max(wave.var(), whole.var()) - noise.var()))
        self.calm = bool(max(moved_mm, sways.std()) < STILL_MM + _HEAD_STIRS_MM)
        if moved_mm < STILL_MM:
            return Reason.NO_BREATH
        taken_mm = np.inf if self.cadence.turn_s else (whole - wave).std()
        error_mm = max(STILL_MM + min(_HEAD_STIRS_MM, taken_mm / 10), 2 * noise.std(), -lean * widens.std() / 3)
        from_below = stretch @ wave > wave @ wave  # it has died away one pupil distance above the chest's middle
        self.clear = bool(wave.std() > max(3 * noise.std(), STILL_MM + _HEAD_STIRS_MM))
        rigid = _bobs(wave, head) or _leans(wave, widens, lean)
        doubted = wave.std() <= error_mm or from_below or rigid or self.cadence.contradicted
        return Reason.POOR_SIGNAL if doubted else None


def _room_is_reference(rows: Array) -> bool:
    """If the camera turns smoothly, or the torso is steadier against the room. The flow of a blank wall is noise."""
    sinks, _, room, *_ = rows.T
    steadier = np.square(np.diff(sinks - room)).sum() <= np.square(np.diff(sinks)).sum()
    return bool(steadier or (room.std() > 1.0 and np.square(np.diff(room, 2)).sum() < np.square(np.diff(room)).sum()))


def _bobs(wave: Array, head: Array) -> bool:
    """Whether much of the waveform is quick, and the head follows that. It can hide from the fit among slow nods."""
    per_min = np.arange(len(wave) // 2 + 1) * 60 / RECENT_S
    ours, its = (np.fft.rfft(each * np.hanning(len(each))) * per_min * (per_min < 70) for each in (wave, head))
    quick = ours * (per_min > 35)
    power = np.vdot(quick, quick).real
    return bool(power > np.vdot(ours, ours).real / 2 and np.vdot(quick, its).real > 1.3 * _BREATH[1, _HEAD] * power)


def _leans(wave: Array, widens: Array, weight: float) -> bool:
    """Whether the waveform's later half is mostly a lean that `weight` is too small for. A breath lifts as it widens.

    A lean's weight cannot be learnt beside a breath at the same pace. What is left of it goes on when the breath stops.
    """
    wave, widens = (half - half.mean() for half in (wave[len(wave) // 2 :], widens[len(wave) // 2 :]))
    more = np.clip(wave @ widens / (widens @ widens + 1e-9), 0, weight - _LEAST[_WIDENS])
    return bool((wave - more * widens).std() < wave.std() / 2)


def _fitted(rows: Array, weights: Array) -> Array:
    """The least weights that leave a waveform which no move follows more than a breath's would.

    Plain least squares would cancel the breath itself with the head that rides on it, and bring the head's nods in.
    This is coordinate descent from the last `weights`.
    """
    covariance, weights = rows.T @ rows + 1e-9 * np.eye(len(weights)), weights.copy()
    most, own = _MOST.copy(), covariance.diagonal()
    for _ in range(3):
        power = max(0.0, float(weights @ covariance @ weights))
        most[_WIDENS] = -min(_USUAL_LEAN, 0.1 * math.sqrt(power / own[_WIDENS_NOISE]))
        chance = _CHANCE * np.sqrt(power * own)
        low, high = (_BREATH[0] * power - chance).tolist(), (_BREATH[1] * power + chance).tolist()
        for i in range(_HEAD, _WIDENS + 1):
            follows = float(covariance[i] @ weights - own[i] * weights[i])
            excess = follows - min(max(follows, low[i]), high[i])
            weights[i] = min(max(-excess / own[i], _LEAST[i]), most[i])
    return weights
