"""Decides what work to leave out while the loops run late, and when to take it up again."""

import math
import statistics
from collections import defaultdict
from typing import NamedTuple, get_args

from breathd.payloads import Work
from breathd.pipeline.events import Overload

_ORDER: tuple[Work, ...] = get_args(Work)
_BEHIND_S, _ROOM_S = 0.15, 0.075
"""A second is behind if some loop is this late on average, and has room if every loop is less late than that."""
_FIRST_PATIENCE_S, _LONGEST_PATIENCE_S, _RELAPSE_S = 8, 256, 30
"""Seconds with room before some work is taken up. They double if the loops then fall behind within _RELAPSE_S."""
_STALLED_S = 1.0
"""A loop that is once so late hinders measuring, even before any work is shed."""
_LINGERS_S = 3
"""A late second can spoil the readings of this many."""


class Late(NamedTuple):
    """A loop has finished with a frame this long after it came, or has woken this long after it was due."""

    loop: str
    seconds: float


class Shedding:
    def __init__(self) -> None:
        self._late_s: defaultdict[str, list[float]] = defaultdict(list)
        self._stage = self._room_for = 0
        self._patience_s = _FIRST_PATIENCE_S
        self._judged_t = 0.0
        self._behind_t = self._hindered_t = self._taken_up_t = -math.inf
        self._overload = Overload()

    def note(self, late: Late) -> None:
        self._late_s[late.loop].append(late.seconds)

    def at(self, t: float) -> Overload:
        """It is judged anew once a second."""
        if t - self._judged_t >= 1:
            late_s = max(map(statistics.fmean, self._late_s.values()), default=0.0)
            stalled = any(max(each) > _STALLED_S for each in self._late_s.values())
            if late_s > _BEHIND_S or stalled:
                self._fall_behind(t)
            else:
                self._keep_up(t, has_room=late_s < _ROOM_S)
            self._late_s.clear()
            self._judged_t, shed = t, _ORDER[: self._stage]
            if stalled or "following" in shed or (shed and self._behind_t == t):
                self._hindered_t = t
            self._overload = Overload(round(late_s, 3), shed, t - self._hindered_t < _LINGERS_S)
        return self._overload

    def _fall_behind(self, t: float) -> None:
        """One late second is no overload: the first search for a face may take that long."""
        if self._behind_t >= self._judged_t - _LINGERS_S:
            self._stage = min(self._stage + 1, len(_ORDER))
            if t - self._taken_up_t < _RELAPSE_S:
                self._patience_s, self._taken_up_t = min(2 * self._patience_s, _LONGEST_PATIENCE_S), -math.inf
        self._behind_t, self._room_for = t, 0

    def _keep_up(self, t: float, has_room: bool) -> None:
        self._room_for += has_room
        if self._stage and self._room_for >= self._patience_s:
            if self._taken_up_t > self._behind_t:  # the last work that was taken up has done no harm
                self._patience_s = _FIRST_PATIENCE_S
            self._stage, self._room_for, self._taken_up_t = self._stage - 1, 0, t
