"""The breathing waveform by blind deconvolution: each pixel is a noisy linear channel that the breath drives."""

from collections import deque

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array
from breathd.vision.chest.body import TORSO
from breathd.vision.chest.displacements import Displacements, agreement
from breathd.vision.chest.main_rhythm import LAG_STEPS
from breathd.vision.chest.motion import Flow
from breathd.vision.pose import Pose

Indices = NDArray[np.intp]

_RADIUS_QUANTILES = (0, 0.3, 0.5, 0.7, 0.85, 0.95)
_FIRST_S, _LEARN_S, _LEARN_EVERY_S = 4.0, 12.0, 2.0
_AGREE_OVER_S, _LEAST_AGREEMENT = 6.0, 0.8
_GRID = (48, 40)


def choose_channels(series: Array) -> Indices:
    """Which columns to average. Rows are evenly spaced frames, over a breath and a half or more."""
    series = series - series.mean(0)
    spread = series.std(0)
    changing = np.flatnonzero(spread > 0.5 * spread.mean())
    if not changing.size:
        return changing
    series = series[:, changing]
    # A frame in mid-breath is near the mean and has no direction, so the "first" is the farthest of the first few.
    lengths = np.linalg.norm(series, axis=1) + 1e-12
    first = int(np.argmax(lengths[: max(1, len(series) // 6)]))
    proxy = series @ series[first] / lengths / lengths[first]
    proxy[first] = proxy[first + 1]  # its cosine with itself holds all of its noise
    waveform, chosen = proxy, np.ones(len(changing), bool)
    for _ in range(2):  # the second time with the corrected period
        period = slice(first, first + _period(waveform))
        basis = np.linalg.qr(np.vander(np.linspace(-1, 1, len(proxy[period])), 3, increasing=True))[0][:, 1:]
        piece = series[period] - series[period].mean(0)
        points = (basis.T @ piece / (np.linalg.norm(piece, axis=0) + 1e-12)).T
        same_side = points @ (basis.T @ proxy[period]) > 0
        radius = np.hypot(*(points / (points.std(0) + 1e-12)).T)  # normalised by the ellipse's axes
        if same_side.any():
            rings = [same_side & (radius >= limit) for limit in np.quantile(radius[same_side], _RADIUS_QUANTILES)]
            chosen = min(rings, key=lambda ring: _spectral_spread(series[:, ring].mean(1)))
            waveform = series[:, chosen].mean(1)
    return changing[chosen]


def _period(waveform: Array) -> int:
    """The dominant period, in samples."""
    spectrum = np.abs(np.fft.rfft(waveform - waveform.mean(), 8 * len(waveform)))
    return max(4, round(8 * len(waveform) / (10 + int(np.argmax(spectrum[10:])))))


def _spectral_spread(waveform: Array) -> float:
    spectrum = np.abs(np.fft.rfft(waveform * np.hanning(len(waveform))))
    return float(spectrum.sum() / (np.linalg.norm(spectrum) + 1e-12))


class Channels:
    """The channels are the torso's pixels, or with no face the picture's. They are chosen on past frames.

    The paper's people sit still, and its waveform has no sign or unit. Optical flow takes out the sideways sway, and
    lends the waveform its own sign and unit. Where the two disagree, the channels have caught something else.
    """

    def __init__(self, t: float) -> None:
        self._displacements = Displacements(_GRID[0] * _GRID[1] + 1, _LEARN_S)
        self._both = Displacements(2, _AGREE_OVER_S)
        self._steps: deque[Array] = deque(maxlen=LAG_STEPS + 1)
        self._due_t = t + _FIRST_S
        self._channels, self._gain = np.zeros(0, np.intp), 0.0

    def sinking(self, t: float, flow: Flow, face: Pose | None, shift_px: Array, by_flow: float) -> float | None:
        """With no face, `by_flow` is the main rhythm's, which is LAG_STEPS late."""
        height, width = flow.after.detail.shape
        corners = face.corners(*TORSO) if face else np.array([(0, 0), (width, 0), (width, height), (0, height)])
        across, down = (corners[1] - corners[0]) / _GRID[0], (corners[3] - corners[0]) / _GRID[1]
        sway = across * (shift_px @ across) / (across @ across)
        before = cv2.warpAffine(
            flow.before.log, np.column_stack([np.eye(2), sway]), (width, height), borderMode=cv2.BORDER_REPLICATE
        )
        side = max(1, round(float(np.hypot(*across))))
        change = cv2.blur(flow.after.log - before, (side, side))
        where = np.column_stack([across, down, corners[0]])
        steps = cv2.warpAffine(change, where, _GRID, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
        self._steps.append(np.asarray(steps - cv2.blur(steps, (7, 7))).ravel())  # a change of light drops out
        steps = self._steps[-1 if face else 0]
        self._displacements.add(t, np.append(steps, by_flow))
        sinking = self._gain * float(steps[self._channels].mean()) if self._channels.size else 0.0
        self._both.add(t, np.array([sinking, by_flow if self._channels.size else 0.0]))
        ours, theirs = self._both.last(_AGREE_OVER_S).T
        if t >= self._due_t:
            self._due_t = t + _LEARN_EVERY_S
            self._learn(self._displacements.last(_LEARN_S).astype(float))
        return sinking if agreement(ours, theirs) >= _LEAST_AGREEMENT else None

    def _learn(self, rows: Array) -> None:
        self._channels = choose_channels(rows[:, :-1]) if len(rows) > 15 else self._channels[:0]
        if self._channels.size:
            wave, by_flow = rows[:, self._channels].mean(1), rows[:, -1]
            self._gain = float(np.sign(wave @ by_flow) * by_flow.std() / (wave.std() + 1e-20))
