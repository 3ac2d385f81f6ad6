"""Finds the quiet breaths between a person's remarks, and the breaths that have the shape of speech."""

import math
import statistics
from collections import deque
from dataclasses import dataclass

import numpy as np

from breathd.estimation.noise import noise_of, smoothed
from breathd.estimation.strokes import Stroke, strokes_of
from breathd.estimation.trace import Trace
from breathd.model import Array, Sample
from breathd.profiles import Profile

_MEMORY_WINDOWS, _SMOOTHED_OVER_WINDOWS = 1.7, 0.008
"""The signal that is kept holds two slow breaths. The kernel that smooths it is short beside a quick breath in."""
_LEAST_STROKE, _CLEAR_OF_NOISE = 0.3, 4.0
"""The least rise or fall: as a share of this person's usual breath, and in standard deviations of the noise."""
_USUAL_SIZE = (0.55, 1.8)
"""The range of a quiet stroke, as shares of the usual breath. A draught is smaller, and a sigh or a gesture larger."""
_WHOLE_SHARE = 0.7
"""The newest stroke is whole once it has undone this share of the one before."""
_SPEECH_TIMES, _SPEECH_LEAST_WINDOWS = 3.0, 1 / 15
"""In speech, a stroke takes this many times as long as one beside it, and for an adult at least a second.

Real chest belts in conversation show over ten times as many such strokes as real thermistors on silent people.
"""
_EVEN_WITHIN = 1.3
"""Quiet breaths in a row differ in length by less than this factor."""
_LEAST_SPREAD, _MOST_CONFIDENCE = 0.08, 0.85
"""A few breaths can agree by chance, so their lengths are taken to vary by at least this share."""
_LONGEST_GAP_S = 1.0


@dataclass(frozen=True)
class QuietRun:
    """The newest quiet breaths in a row, at least one of them. Times count back from the reading."""

    strokes: tuple[Stroke, ...]

    @property
    def has_two_breaths(self) -> bool:
        return len(self.strokes) >= 4

    @property
    def rate_bpm(self) -> float:
        return 60 / statistics.fmean(_lengths_s(self.strokes))

    @property
    def confidence(self) -> float:
        """The chance that the rate is within 2 bpm of that at which they breathe between remarks."""
        lengths_s = _lengths_s(self.strokes)
        spread = max(_LEAST_SPREAD, statistics.stdev(lengths_s) / statistics.fmean(lengths_s))
        error_bpm = self.rate_bpm * spread / math.sqrt(len(lengths_s) / 2)
        return min(_MOST_CONFIDENCE, math.erf(2 / error_bpm / math.sqrt(2)))

    @property
    def start_t(self) -> float:
        return self.strokes[0].start_t

    @property
    def exhalation_t(self) -> float:
        """When the last rise began."""
        return max(stroke.start_t for stroke in self.strokes if stroke.size > 0)

    @property
    def cycles(self) -> tuple[Array, Array]:
        """Times, and the breaths that had passed by each."""
        t = np.array([self.start_t, 0.0])
        return t, t * self.rate_bpm / 60


class QuietBreaths:
    """Follows one person through one sense. It outlives a gap, since a remark may blind the sense for a while."""

    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self._sizes: deque[float] = deque(maxlen=45)
        """The median stroke of each recent second that had a rate."""
        self._strokes: list[Stroke] = []
        self._gap_t = -math.inf
        self.restart()

    def restart(self) -> None:
        """The signal begins anew, at any level. The size of this person's breaths is kept."""
        self._trace = Trace(self._profile.bin_s, _MEMORY_WINDOWS * self._profile.window_s)

    def add(self, sample: Sample) -> None:
        self._trace.add(sample)

    def split(self, t: float) -> None:
        """Finds the strokes up to `t`, which the other methods then go by."""
        window_s = self._profile.window_s
        recent = self._trace.until(t).last(_MEMORY_WINDOWS * window_s)
        self._strokes = []
        if len(recent.t) < 8:
            return
        smooth = smoothed(recent.t, recent.value, _SMOOTHED_OVER_WINDOWS * window_s)
        usual = statistics.median(self._sizes) if self._sizes else float(np.ptp(smooth))
        least = max(_LEAST_STROKE * usual, _CLEAR_OF_NOISE * noise_of(recent.value))
        self._strokes = strokes_of(recent.t, smooth, least)
        times = np.append(recent.t, 0.0)
        self._gap_t = float(times[np.diff(times, prepend=-np.inf) > _LONGEST_GAP_S][-1])

    def learn_size(self) -> None:
        """Call it in each second that has a rate."""
        if sizes := [abs(stroke.size) for stroke in self._strokes[:-1] if stroke.end_t > -self._profile.window_s]:
            self._sizes.append(statistics.median(sizes))

    def speech_t(self, lips_show: bool) -> float:
        """When the last stroke with the shape of speech ended. Either polarity will do, as belts differ in it.

        Where the lips show the talk, a stroke must be twice as long to overrule them: a ripple can mimic a short one.
        """
        least_s = _SPEECH_LEAST_WINDOWS * self._profile.window_s * (2 if lips_show else 1)
        # The oldest and the newest stroke may be cut short, so they cannot serve as the quick one.
        whole = self._strokes[1:-1]
        pairs = [*zip(whole, self._strokes, strict=False), *zip(whole, self._strokes[2:], strict=True)]
        ends_t = [
            slow.end_t
            for quick, slow in pairs
            if slow.seconds > max(least_s, _SPEECH_TIMES * quick.seconds)
            and min(quick.start_t, slow.start_t) >= self._gap_t
        ]
        return max(ends_t, default=-math.inf)

    def since(self, talked_t: float) -> QuietRun | None:
        """None unless they are breathing quietly now. `talked_t` counts back from the reading."""
        if not self._sizes:
            return None
        least, most = (share * statistics.median(self._sizes) for share in _USUAL_SIZE)
        strokes = list(self._strokes)
        if len(strokes) > 1 and abs(strokes[-1].size) < _WHOLE_SHARE * abs(strokes[-2].size):
            strokes.pop()
        quiet: tuple[Stroke, ...] = ()
        for stroke in reversed(strokes):
            unspoilt = stroke.start_t > max(talked_t, self._gap_t) and least <= abs(stroke.size) <= most
            if not (unspoilt and _is_even((stroke, *quiet))):
                break
            quiet = (stroke, *quiet)
        if len(quiet) < 3:
            return None
        run = QuietRun(quiet)
        # The stroke that is due next is of the same kind as the last but one.
        overdue = -quiet[-2].end_t > _EVEN_WITHIN * 60 / run.rate_bpm
        in_range = self._profile.lowest_bpm <= run.rate_bpm <= self._profile.highest_bpm
        return run if in_range and not overdue else None


def _lengths_s(strokes: tuple[Stroke, ...]) -> list[float]:
    """Of the breaths: from the middle of each stroke to that of the next of its kind."""
    return [later.middle_t - earlier.middle_t for earlier, later in zip(strokes, strokes[2:], strict=False)]


def _is_even(strokes: tuple[Stroke, ...]) -> bool:
    lengths_s = _lengths_s(strokes)
    return not lengths_s or max(lengths_s) < _EVEN_WITHIN * min(lengths_s)
