"""Decides what work to leave out while the loops run late, and when to take it up again."""

import math
import statistics
from collections import defaultdict
from typing import NamedTuple, get_args

from breathd.payloads import Work
from breathd.pipeline.events import Overload

_ORDER: tuple[Work, ...] = get_args(Work)
_MOST_LATE_S, _MOST_WAIT_S = 0.15, 0.03
"""A second is behind if some loop is this late on average, or a frame waits this long. It has room at half of both.

A slow board is late by a steady time, which the aim allows for. A wait for the CPU is uneven, and so harms the
aim far sooner. It costs no frames, as long as the loops are in time.
"""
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
    waited_s: float | None = None
    """The part of that in which the loop did not run, if it is known."""


class Shedding:
    def __init__(self) -> None:
        self._late_s: defaultdict[str, list[float]] = defaultdict(list)
        self._waited_s: list[float] = []
        self._stage = self._room_for = 0
        self._patience_s = _FIRST_PATIENCE_S
        self._judged_t = 0.0
        self._behind_t = self._hindered_t = self._taken_up_t = -math.inf
        self._overload = Overload()

    def note(self, late: Late) -> None:
        self._late_s[late.loop].append(late.seconds)
        if late.waited_s is not None:
            self._waited_s.append(late.waited_s)

    def at(self, t: float) -> Overload:
        """It is judged anew once a second."""
        if t - self._judged_t >= 1:
            late_s = max(map(statistics.fmean, self._late_s.values()), default=0.0)
            stalled = any(max(each) > _STALLED_S for each in self._late_s.values())
            strain = max(late_s / _MOST_LATE_S, statistics.fmean(self._waited_s or [0]) / _MOST_WAIT_S)
            is_late = late_s > _MOST_LATE_S or stalled
            if strain > 1 or stalled:
                self._fall_behind(t, len(_ORDER) if is_late else _ORDER.index("frame_rate"))
            else:
                self._keep_up(t, has_room=strain < 0.5)
            self._late_s.clear()
            self._waited_s.clear()
            self._judged_t, shed = t, _ORDER[: self._stage]
            if stalled or "frame_rate" in shed or (shed and is_late):
                self._hindered_t = t
            self._overload = Overload(round(late_s, 3), shed, t - self._hindered_t < _LINGERS_S)
        return self._overload

    def _fall_behind(self, t: float, last_stage: int) -> None:
        """One late second is no overload: the first search for a face may take that long."""
        if self._behind_t >= self._judged_t - _LINGERS_S and self._stage < last_stage:
            self._stage += 1
            if t - self._taken_up_t < _RELAPSE_S:
                self._patience_s = min(2 * self._patience_s, _LONGEST_PATIENCE_S)
                self._taken_up_t = -math.inf
        self._behind_t, self._room_for = t, 0

    def _keep_up(self, t: float, has_room: bool) -> None:
        self._room_for += has_room
        if self._stage and self._room_for >= self._patience_s:
            if self._taken_up_t > self._behind_t:  # the last work that was taken up has done no harm
                self._patience_s = _FIRST_PATIENCE_S
            self._stage -= 1
            self._room_for = 0
            self._taken_up_t = t
