"""What talk does to each sense: the air bypasses the nose, and gestures move the chest."""

import math

from breathd.estimation.method import Estimate

TALK_READINGS, TALK_MEMORY = 20, 60
"""TALK_READINGS irregular readings among the last TALK_MEMORY mean talk, even if a few sentences look regular."""
_SURE_OF_NOSE, _SURE_OF_CHEST = 0.85, 0.7
"""The least confidence for a rate: from the nose in talk, and from the chest always, since a gesture needs no talk.
Below that, a quarter of a chest's rates in talk are 2 bpm off, on made films."""
_LASTS_S = 3.0
"""For this long after the mouth moves, talk is given as the reason for no rate."""


class Talk:
    """Follows one person through one sense."""

    def __init__(self, by_chest: bool, window_s: float) -> None:
        self._by_chest, self._window_s = by_chest, window_s
        self.mouth_t = -math.inf
        """When the mouth last moved."""

    def doubt(self, t: float, estimate: Estimate) -> str | None:
        """Why the rate in `estimate` must be withheld, or None."""
        if self._by_chest and estimate.confidence < _SURE_OF_CHEST:
            return "the chest moves so unevenly that breaths and gestures may be confused"
        if self.bypassed(t) and estimate.confidence < _SURE_OF_NOSE:
            return "breaths may have passed the nose by while the mouth moved"
        return None

    def bypassed(self, t: float) -> bool:
        """Whether this is a nose sense and the mouth has moved within its window, so that air may have bypassed it."""
        return not self._by_chest and t - self.mouth_t < self._window_s

    def words(self, t: float) -> str | None:
        """The `detail` for a reading with no rate while the person talks. None if they do not."""
        if t - self.mouth_t >= _LASTS_S:
            return None
        if self._by_chest:
            return "the mouth moves, and the breaths between words cannot be counted"
        return "the mouth moves, so the air passes the nose by"
