"""Keeps one device open, and reports whether it works."""

import math
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from breathd.devices.base import Device
from breathd.errors import DeviceError, DeviceGoneError, LoginError
from breathd.pipeline.events import DeviceStatus, Fault
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox

D = TypeVar("D", bound=Device, covariant=True)
T = TypeVar("T")

FAULT_AFTER_S = 1.5
"""A device has a fault after this long without a good reply. One bad reply is no fault."""
REOPEN_AFTER_S = 2.3
"""An open device gets this long to answer before it is reopened: an Arduino restarts when its port is opened."""
PAUSE_AFTER_FAILURE_S = 0.1
"""How long a loop that reads a device waits after `use` has failed."""
RETRY_S = 0.5
LOGIN_RETRIES_S = (30.0, 120.0, 480.0, 1920.0, 3600.0)
"""The back-off after each refused login. A Hikvision camera locks the account for half an hour after 7 wrong ones."""
_OPENING_S = 1.0


class DeviceLink(Generic[D]):
    def __init__(
        self,
        part: str,
        opener: Callable[[], D],
        clock: Clock,
        listeners: Sequence[Mailbox],
        fault_after_s: float = FAULT_AFTER_S,
        retry_s: float = RETRY_S,
    ) -> None:
        """The `listeners` get a `DeviceStatus` now, and after each use."""
        self._part, self._opener, self._clock, self._listeners = part, opener, clock, listeners
        self._fault_after_s, self._retry_s = fault_after_s, retry_s
        self._device: D | None = None
        self._opened_t = self._closed_t = -math.inf
        self._refusals = self._successes = 0
        self._good_t = clock.now() + _OPENING_S
        self._report(None)

    @property
    def is_open(self) -> bool:
        return self._device is not None

    def use(self, action: Callable[[D], T]) -> T | None:
        """The action's result, or None if the device failed or is not due for another try."""
        try:
            if self._device is None:
                refused = isinstance(self._error, LoginError)
                wait_s = LOGIN_RETRIES_S[: self._refusals][-1] if refused else self._retry_s
                if self._clock.now() - self._closed_t < wait_s:
                    return None
                self._device = self._opener()
                self._opened_t = self._clock.now()
            result = action(self._device)
        except DeviceError as error:
            self._report(error.with_traceback(None))
            self._refusals += isinstance(error, LoginError)
            hopeless = self._clock.now() - max(self._good_t, self._opened_t) > max(REOPEN_AFTER_S, self._fault_after_s)
            if hopeless or isinstance(error, DeviceGoneError) or self._device is None:
                self.close()
            return None
        self._good_t = self._clock.now()
        self._refusals = 0
        self._successes += 1
        self._report(None)
        return result

    def rest(self) -> None:
        """Closes the device on purpose. No fault is reported for as long as this keeps being called."""
        self.close()
        self._good_t = self._clock.now() + _OPENING_S
        self._report(None)

    def close(self) -> None:
        self._closed_t = self._clock.now()
        device, self._device = self._device, None
        if device is not None:
            device.close()

    def _report(self, error: DeviceError | None) -> None:
        self._error = error
        status = DeviceStatus(self._part, self._good_t + self._fault_after_s, Fault.of(error), self._successes)
        for listener in self._listeners:
            listener.update(status, key=self._part)
