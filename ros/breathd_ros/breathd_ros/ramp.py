"""The factor that the node gives. It knows nothing of ROS."""

RISE_A_LOAD = 0.04
"""The daemon's own slew limit."""


class Ramp:
    """The daemon cannot know that the node has given 0, or has just started. So the node climbs back by itself."""

    def __init__(self) -> None:
        self._factor = 0.0
        self.why: str | None = None
        """What holds the factor where it is."""

    def follow(self, factor: float, why: str | None) -> float:
        advised = min(1.0, max(0.0, factor))
        self._factor = min(advised, round(self._factor + RISE_A_LOAD, 2))
        self.why = "ramping" if self._factor < advised else why
        return self._factor

    def drop(self, why: str) -> float:
        self._factor, self.why = 0.0, why
        return self._factor
