"""Times a pause in one person's breathing by the seconds in which a sense was watching."""

import math
from collections import deque

_LONGEST_SLIP_S = 1.5
"""If the sense looks elsewhere for longer than this, a breath may have been missed."""


class PauseTimer:
    """Outlives a gap in the samples, so that a glance away erases neither a pause nor that their breath has shown."""

    def __init__(self) -> None:
        self.breathed_t = -math.inf
        """When they last showed a sign of breathing."""
        self.breath_s = 0.0
        """The length of their breaths at the last rate. It is 0 until they have had one."""
        self._stretches: deque[tuple[float, float]] = deque([(-math.inf, -math.inf)], maxlen=64)
        """The start and end of each unbroken stretch of watching."""

    def watch(self, t: float) -> None:
        """Notes a sample in which a breath would have shown."""
        start_t, end_t = self._stretches[-1]
        if t - end_t > _LONGEST_SLIP_S:
            self._stretches.append((t, t))
        else:
            self._stretches[-1] = (start_t, t)

    def unbroken_s(self, t: float) -> float:
        """How long ago the last stretch of watching began."""
        return t - self._stretches[-1][0]

    def watched_s(self, t: float) -> float:
        """The seconds of watching since their last breath, or 0 if the sense is not watching now.

        A stretch that is shorter than one of their breaths could fall between two, and so is left out.
        """
        *earlier, (start_t, end_t) = self._stretches
        if t - end_t > _LONGEST_SLIP_S:
            return 0.0
        stretches = [*earlier, (start_t, t)] if self.breath_s else [(start_t, t)]
        return sum(
            end_t - max(start_t, self.breathed_t)
            for start_t, end_t in stretches
            if end_t > self.breathed_t and end_t - start_t >= self.breath_s
        )
