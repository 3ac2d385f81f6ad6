"""Says of each temperature whether the spot was on the target when it was taken."""

import bisect
import math
from collections import deque
from operator import itemgetter

from breathd.aiming.geometry import Sighting
from breathd.model import Cause, Reason, Sample

ON_TARGET_MM = 26.0
"""The spot's radius at the usual distance."""
FRAMES_STALE_AFTER_S = 1.0
THERMOMETER_LAG_S = 0.08
_NEXT_FRAME_WAIT_S = 0.15
_LANDED_WITHIN_MM, _LANDED_FOR_S, _LONGEST_LANDING_S = 8.0, 0.3, 1.5
"""A new subject's samples are unusable until no miss has exceeded this distance for this long, or this time is up."""


class Gate:
    def __init__(self, camera_latency_s: float) -> None:
        self.camera_latency_s = camera_latency_s
        """The caller updates this as the latency is measured."""
        self._seen: deque[tuple[float, Sighting | None]] = deque(maxlen=240)
        self._subject: int | None = None
        self._landing_until_t = self._far_t = -math.inf

    @property
    def wait_s(self) -> float:
        """How long a temperature must wait for the frames that show its moment."""
        return max(0.0, self.camera_latency_s - THERMOMETER_LAG_S) + _NEXT_FRAME_WAIT_S

    def see(self, t: float, sighting: Sighting | None) -> None:
        self._seen.append((t, sighting))

    def judge(self, t: float, value: float, servos_work: bool) -> Sample:
        shown_t = t + self.camera_latency_s - THERMOMETER_LAG_S
        index = bisect.bisect_right(self._seen, shown_t, key=itemgetter(0))
        if index < 2 or shown_t - self._seen[index - 2][0] > FRAMES_STALE_AFTER_S:  # one frame does not end a gap
            starting = index < 2 and t < 2 * FRAMES_STALE_AFTER_S
            return Sample(t, value, Reason.WARMING_UP if starting else Reason.SENSOR_FAULT)
        before_t, before = self._seen[index - 1]
        if before is None:
            return Sample(t, value, Reason.NO_SUBJECT)
        x, y = before.offset_mm
        if index < len(self._seen) and (after := self._seen[index][1]):
            share = (shown_t - before_t) / (self._seen[index][0] - before_t)
            after_x, after_y = after.offset_mm
            x, y = x + share * (after_x - x), y + share * (after_y - y)
        unusable = Reason.OFF_TARGET if before.covered else None
        if math.hypot(x, y) > ON_TARGET_MM:
            unusable = Reason.OFF_TARGET if servos_work else Reason.SENSOR_FAULT
        elif self._is_landing(t, before.subject, math.hypot(x, y)):
            unusable = unusable or Reason.WARMING_UP
        cause: Cause | None = "off_spot" if unusable is Reason.OFF_TARGET and not before.covered else None
        return Sample(t, value, unusable, before.subject, (round(x, 1), round(y, 1)), cause=cause)

    def _is_landing(self, t: float, subject: int, miss_mm: float) -> bool:
        """Whether the spot is settling on a new face, which looks like part of a breath while no rhythm is known."""
        if subject != self._subject:
            self._subject = subject
            self._landing_until_t = t + _LONGEST_LANDING_S
            self._far_t = -math.inf
        if miss_mm > _LANDED_WITHIN_MM:
            self._far_t = t
        if t - self._far_t > _LANDED_FOR_S:
            self._landing_until_t = -math.inf
        return t < self._landing_until_t
