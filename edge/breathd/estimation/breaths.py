"""Detects each rise of the signal that may be an exhalation, without a model and so without its latency."""

import math
from collections import deque

_LONGEST_RISE_S = 4.0
_SIGMAS, _SIGMAS_WITH_RATE = 6.5, 5.5
"""The threshold for a rise, in standard deviations of the noise: with no rate, and with one (a breath is expected)."""
_DEEP_SHARE = 0.85
"""An inhalation is deep if the signal falls by more than this share of its peak-to-peak amplitude."""
_FAINT_RISE_SIGMAS = 3.4
"""The least rise that may be a breath, in standard deviations of the noise."""


class BreathWatch:
    """Reports each exhalation while it is still rising."""

    def __init__(self, swing: float | None = None) -> None:
        """`swing` is the peak-to-peak amplitude of this person's breaths, if it is known."""
        self.last_t = -math.inf
        self.faint_rise_t = -math.inf
        """The time of the last rise that may have been a breath, however shallow."""
        self._stirring, self._sigmas = False, _SIGMAS
        self.noise = math.inf
        self.swing = swing
        self._smooth: deque[tuple[float, float]] = deque()
        self._newest: deque[float] = deque(maxlen=5)
        self._steadied: deque[tuple[float, float]] = deque()
        self._smoothing_s = 0.1
        self.deep = False
        """Whether the inhalation before the last rise was as deep as this person's usual ones."""
        self._top = -math.inf
        self._peak: float | None = None
        """The highest value since the last rise. None once the signal has fallen again."""

    def tune(self, noise: float, swing: float | None, rate_bpm: float | None) -> None:
        """Sets the thresholds. The last `swing` is kept, so that cardiac ripple in a pause is not taken for breaths."""
        self.swing = swing or self.swing
        self._sigmas = _SIGMAS_WITH_RATE if rate_bpm else _SIGMAS
        if self.noise == math.inf:
            self.noise = noise
        elif noise < math.inf:  # a window that a gap has emptied says nothing of the noise
            self.noise += 0.2 * (min(noise, 1e15) - self.noise)
        if swing and rate_bpm:
            self._smoothing_s = min(0.35, 4 / rate_bpm, 2.5 * noise / swing)

    def add(self, t: float, value: float) -> bool:
        """True if an exhalation has just shown."""
        self._watch_faint_rises(t, value)
        before_t, before = self._smooth[-1] if self._smooth else (-math.inf, value)
        share = 1 - math.exp(-(t - before_t) / max(self._smoothing_s, 1e-3))
        value = before + share * (value - before)
        self._smooth.append((t, value))
        while self._smooth[0][0] < t - _LONGEST_RISE_S:
            self._smooth.popleft()
        noise = self.noise * math.sqrt(share / (2 - share))
        least = 8 * noise if self.swing is None else max(0.2 * self.swing, min(self._sigmas * noise, 0.55 * self.swing))
        rise = value - min(past for _, past in self._smooth)
        if self._peak is not None:
            self._peak = max(self._peak, value)
            if self._peak - value > least:
                self._top = self._peak
                self._peak, self._smooth = None, deque([(t, value)])
            return False
        if rise <= least:
            return False
        self.deep = self._top - (value - rise) > _DEEP_SHARE * (self.swing or math.inf)
        self._peak, self.last_t = value, t
        return True

    def _watch_faint_rises(self, t: float, value: float) -> None:
        """Updates `faint_rise_t` from a trimmed mean of five values, so no spike or quick pulse delays `no_breath`."""
        self._newest.append(value)
        middle = sorted(self._newest)[1:-1] or [value]
        self._steadied.append((t, steady := sum(middle) / len(middle)))
        while self._steadied[0][0] < t - _LONGEST_RISE_S:
            self._steadied.popleft()
        least = _FAINT_RISE_SIGMAS * self.noise
        if self.swing:
            least = max(0.1 * self.swing, min(least, 0.5 * self.swing))
        stirring = steady - min(past for _, past in self._steadied) > least
        if stirring and not self._stirring:
            self.faint_rise_t = t
        self._stirring = stirring
