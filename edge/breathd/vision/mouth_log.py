"""What the tracker saw of the mouth, kept until the reading for that moment is made."""

import math
from collections import deque

from breathd.model import Frame, Target

_STALE_AFTER_S = 1.5


class MouthLog:
    """One thread may write it while another reads."""

    def __init__(self) -> None:
        self._ahead: deque[tuple[float, bool | None]] = deque(maxlen=240)
        self._last: tuple[float, bool | None] = (-math.inf, None)

    def see(self, frame: Frame, target: Target | None) -> None:
        self._ahead.append((frame.t, target.mouth_moving if target else None))

    def moving_at(self, t: float) -> bool | None:
        """Whether the mouth was moving at `t`, which must not decrease. None with no face, or no fresh frame."""
        while self._ahead and self._ahead[0][0] <= t:
            self._last = self._ahead.popleft()
        seen_t, moving = self._last
        return moving if t - seen_t <= _STALE_AFTER_S else None
