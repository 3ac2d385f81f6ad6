"""The loop that sends the head's goal to the servos, and parks the head at the end."""

import math
from collections.abc import Callable, Sequence

from breathd.aiming.sweep import parked
from breathd.config.servos import ServosConfig
from breathd.devices.base import STEP_EVERY_S, PulsedServos, Servos
from breathd.model import Angles
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker

_KEEP_ALIVE_S = 0.4
"""How often the position is read back, which proves that the link works."""
_LEAST_PARKING_S = 1.5


class ServoWorker(Worker):
    def __init__(
        self,
        mailbox: Mailbox,
        opener: Callable[[], Servos],
        config: ServosConfig,
        listeners: Sequence[Mailbox],
        clock: Clock,
    ) -> None:
        """The `listeners` are told whether the controller works."""
        super().__init__("servos", mailbox)
        self._clock = clock
        self._link = DeviceLink("servos", lambda: self._resumed(opener()), clock, listeners)
        self._goal = self._parked = parked(config)
        axes = zip((config.pan, config.tilt), self._parked, strict=True)
        farthest_deg = max(max(axis.max_deg - park_deg, park_deg - axis.min_deg) for axis, park_deg in axes)
        self.finish_within_s = max(_LEAST_PARKING_S, 1.2 * farthest_deg / config.max_speed_deg_s + 0.5)
        self._opened: Servos | None = None
        self._sent: Angles | None = None
        self._asked_t = -math.inf

    def _resumed(self, servos: Servos) -> Servos:
        """Hands the last commanded angles to a reopened driver: after a power loss it cannot say where the head is."""
        if isinstance(servos, PulsedServos) and isinstance(self._opened, PulsedServos):
            servos.pulsed_deg = self._opened.pulsed_deg
        self._opened = servos
        return servos

    def receive(self, item: object) -> None:
        if isinstance(item, Angles):
            self._goal = item

    def work(self) -> float:
        under_way = self._link.use(self._follow)
        if under_way is None:
            self._sent = None  # the controller may have restarted
        return STEP_EVERY_S if under_way else _KEEP_ALIVE_S

    def _follow(self, servos: Servos) -> bool:
        """Sends the goal. The position is read only now and then: that would delay goals that come with every frame."""
        if self._sent is None or self._clock.now() - self._asked_t >= _KEEP_ALIVE_S:
            self._asked_t = self._clock.now()
            under_way = self._command(servos, self._goal)
            servos.position()
            return under_way
        return self._command(servos, self._goal)

    def finish(self) -> None:
        """Park, and keep holding there: a head without power may drop."""
        deadline = self._clock.now() + self.finish_within_s
        while self._link.is_open and self._clock.now() < deadline:
            position = self._link.use(self._towards_parking)
            if position is None or math.dist(position, self._parked) < 0.5:
                break
            self._clock.sleep(STEP_EVERY_S)
        self._link.close()

    def _towards_parking(self, servos: Servos) -> Angles:
        self._command(servos, self._parked)
        return servos.position()

    def _command(self, servos: Servos, goal: Angles) -> bool:
        """Sends `goal` if it is new, and returns whether there is a further step to take."""
        if goal != self._sent:
            servos.move(goal)
            self._sent = goal
        return servos.step()
