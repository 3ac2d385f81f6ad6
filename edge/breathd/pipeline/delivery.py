"""Tells when a robot may have stopped for want of a load, so that the factor must start again from 0."""

import math

from breathd.pipeline.events import BrokerStatus, Fault

_LATE_AFTER_S = 1.9
"""From one load to the next. With its wait for the broker, an earlier one still comes within a robot's 3 s."""


class DeliveryMonitor:
    def __init__(self) -> None:
        self.faults: dict[str, Fault | None] = {}
        self._load_t = math.inf
        self._lost = self._was_away = False

    @property
    def broker_is_away(self) -> bool:
        return self.faults.get("broker") is not None

    def note(self, status: BrokerStatus) -> None:
        self.faults = dict(status.faults)
        self._lost |= status.load_lost

    def missed_a_load(self, now: float) -> bool:
        """Ask once before each load."""
        missed = self._lost or self.broker_is_away or self._was_away or now - self._load_t > _LATE_AFTER_S
        self._load_t, self._was_away, self._lost = now, self.broker_is_away, False
        return missed
