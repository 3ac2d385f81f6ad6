"""The loop that reads the thermometer."""

from collections import deque
from collections.abc import Callable

from breathd.devices.base import Thermometer
from breathd.errors import DeviceError
from breathd.service.clock import Clock
from breathd.service.device_link import PAUSE_AFTER_FAILURE_S, DeviceLink
from breathd.service.workers.base import Worker

_REOPEN_STUCK_AFTER_S = 10.0
_AGREEING_TO_RECOVER, _AGREE_WITHIN_C = 3, 3.0
"""After a failure, this many values in a row must each be within this many °C of the one before.

Garbage and late replies look like a temperature now and then.
"""


class ThermometerWorker(Worker):
    def __init__(self, opener: Callable[[], Thermometer], rate_hz: float, clock: Clock) -> None:
        super().__init__("thermometer", clock)
        self.link = DeviceLink(opener, clock)
        self.taken: deque[tuple[float, float]] = deque(maxlen=2000)
        """The queue of (time, °C) samples, which another thread pops from the left."""
        self.stuck = False
        """Set by the daemon. While it is, the port is reopened now and then, which restarts a sensor that it powers."""
        self._period_s = 1 / rate_hz
        self._doubt: DeviceError | None = None
        self._agreeing, self._last_c, self._unstuck_t = 0, 0.0, 0.0

    def step(self) -> float:
        if not self.stuck:
            self._unstuck_t = self.clock.now()
        elif self.clock.now() - self._unstuck_t > _REOPEN_STUCK_AFTER_S:
            self._unstuck_t = self.clock.now()
            self.link.close()
        pause_s = self.link.use(self._sample)
        return PAUSE_AFTER_FAILURE_S if pause_s is None else pause_s

    def finish(self) -> None:
        self.link.close()

    def _sample(self, thermometer: Thermometer) -> float:
        began_t = self.clock.now()
        try:
            celsius = thermometer.read_c()
        except DeviceError as error:
            self._doubt, self._agreeing = error, 0
            raise
        t, before_c, self._last_c = self.clock.now(), self._last_c, celsius
        self._agreeing = self._agreeing + 1 if self._agreeing and abs(celsius - before_c) < _AGREE_WITHIN_C else 1
        if self._doubt and self._agreeing < _AGREEING_TO_RECOVER:
            raise DeviceError(self._doubt.cause, self._doubt.remedy)
        self._doubt = None
        self.taken.append((round(t, 4), round(celsius, 4)))
        return 0.0 if thermometer.streams else began_t + self._period_s - t
