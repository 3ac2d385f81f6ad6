"""The loop that reads the thermometer."""

from breathd.devices.base import Thermometer
from breathd.errors import DeviceError
from breathd.pipeline.events import Temperature
from breathd.pipeline.messages import Controls
from breathd.service.clock import Clock
from breathd.service.device_link import PAUSE_AFTER_FAILURE_S, DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker

_REOPEN_STUCK_AFTER_S = 10.0
_AGREEING_TO_RECOVER, _AGREE_WITHIN_C = 3, 3.0
"""After a failure, this many values in a row must each be within this many °C of the one before.

Garbage and late replies look like a temperature now and then.
"""


class ThermometerWorker(Worker):
    def __init__(
        self, mailbox: Mailbox, link: DeviceLink[Thermometer], rate_hz: float, pipeline: Mailbox, clock: Clock
    ) -> None:
        super().__init__("thermometer", mailbox)
        self._link, self._pipeline, self._clock = link, pipeline, clock
        self._stuck = False
        """While it is, the port is reopened now and then, which restarts a sensor that it powers."""
        self._period_s = 1 / rate_hz
        self._doubt: DeviceError | None = None
        self._agreeing, self._last_c, self._unstuck_t = 0, 0.0, 0.0

    def receive(self, item: object) -> None:
        if isinstance(item, Controls):
            self._stuck = item.thermometer_stuck

    def work(self) -> float:
        if not self._stuck:
            self._unstuck_t = self._clock.now()
        elif self._clock.now() - self._unstuck_t > _REOPEN_STUCK_AFTER_S:
            self._unstuck_t = self._clock.now()
            self._link.close()
        pause_s = self._link.use(self._sample)
        return PAUSE_AFTER_FAILURE_S if pause_s is None else pause_s

    def finish(self) -> None:
        self._link.close()

    def _sample(self, thermometer: Thermometer) -> float:
        began_t = self._clock.now()
        try:
            celsius = thermometer.read_c()
        except DeviceError as error:
            self._doubt, self._agreeing = error, 0
            raise
        t = self._clock.now()
        before_c = self._last_c
        self._last_c = celsius
        self._agreeing = self._agreeing + 1 if self._agreeing and abs(celsius - before_c) < _AGREE_WITHIN_C else 1
        if self._doubt and self._agreeing < _AGREEING_TO_RECOVER:
            raise DeviceError(self._doubt.cause, self._doubt.remedy)
        self._doubt = None
        self._pipeline.put(Temperature(round(t, 4), round(celsius, 4)))
        return 0.0 if thermometer.streams else began_t + self._period_s - t
