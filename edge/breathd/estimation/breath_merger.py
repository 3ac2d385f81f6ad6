"""One stream of breaths from several senses, each of which may see the same exhalation."""

import math
from collections.abc import Iterable

from breathd.model import Breath

_SAME_WITHIN_BREATHS = 0.6
"""Detections by different senses within this share of a breath's period are the same exhalation."""
_USUAL_BPM = 15.0
_TRUSTED_S = 5.0
"""A sense's single breaths are trusted this long after its last rate, as a sudden change of pace interrupts rates."""


class BreathMerger:
    """An exhalation is sent once: by the first trusted sense that sees it, or when a second sense confirms it."""

    def __init__(self, main: str) -> None:
        self._main, self._trusted, self._rate_bpm = main, {main}, _USUAL_BPM
        self._rated_t: dict[str, float] = {}
        self._seen_t = self._sent_t = -math.inf
        self._seen_by: set[str] = set()
        self._sent = False
        """Whether the newest exhalation, which the senses in `_seen_by` saw, has been sent."""

    def tune(self, t: float, rated: Iterable[str], leading: str, rate_bpm: float | None) -> None:
        """Call it at each reading, with the sources that have a rate and the one that had the last."""
        self._rated_t |= dict.fromkeys(rated, t)
        trusted = {source for source, rated_t in self._rated_t.items() if t - rated_t < _TRUSTED_S}
        self._trusted = trusted or {self._main, leading}
        self._rate_bpm = rate_bpm or self._rate_bpm

    def add(self, breath: Breath) -> Breath | None:
        """The breath to send, if any."""
        if breath.source in self._seen_by or breath.t - self._seen_t > _SAME_WITHIN_BREATHS * 60 / self._rate_bpm:
            self._seen_t, self._seen_by, self._sent = breath.t, set(), False
        self._seen_by.add(breath.source)
        if self._sent or (breath.source not in self._trusted and len(self._seen_by) == 1):
            return None
        before_t, self._sent_t, self._sent = self._sent_t, breath.t, True
        follows = breath.interval_s is not None and -math.inf < before_t < breath.t
        return breath.model_copy(update={"interval_s": round(breath.t - before_t, 2) if follows else None})
