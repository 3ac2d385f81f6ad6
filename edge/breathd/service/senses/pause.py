"""A commanded pause. It outlasts the resume, until the cameras have had time to open again."""

import math

_RESUMING_S = 3.0


class Pause:
    def __init__(self) -> None:
        self._until_t = -math.inf

    def begin(self) -> None:
        self._until_t = math.inf

    def end(self, t: float) -> None:
        self._until_t = min(self._until_t, t + _RESUMING_S)

    @property
    def awaits_resume(self) -> bool:
        return self._until_t == math.inf

    def covers(self, t: float) -> bool:
        return t < self._until_t
