"""Keeps one device open, and knows whether it works."""

import math
from collections.abc import Callable
from typing import Generic, TypeVar

from breathd.devices.base import Device
from breathd.errors import DeviceError, DeviceGoneError, LoginError
from breathd.service.clock import Clock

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


class DeviceLink(Generic[D]):
    """One thread calls `use` and `close`. Any thread may ask for the `fault`."""

    def __init__(
        self, opener: Callable[[], D], clock: Clock, fault_after_s: float = FAULT_AFTER_S, retry_s: float = RETRY_S
    ) -> None:
        self._fault_after_s, self._retry_s = fault_after_s, retry_s
        self._opener, self._clock = opener, clock
        self._device: D | None = None
        self._opened_t = self._closed_t = -math.inf
        self._good_t = clock.now() + 1  # opening takes a moment
        self._error: DeviceError | None = None
        self._refusals = 0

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
            self._error = error.with_traceback(None)
            self._refusals += isinstance(error, LoginError)
            hopeless = self._clock.now() - max(self._good_t, self._opened_t) > max(REOPEN_AFTER_S, self._fault_after_s)
            if hopeless or isinstance(error, DeviceGoneError) or self._device is None:
                self.close()
            return None
        self._good_t, self._error, self._refusals = self._clock.now(), None, 0
        return result

    def fault(self) -> DeviceError | None:
        """The current fault, judged by the time since the last success, so a call that never returns is one too."""
        if self._clock.now() - self._good_t <= self._fault_after_s:
            return None
        return self._error or DeviceError("it does not answer", "check its cable and power")

    def rest(self) -> None:
        """Closes the device on purpose. No fault is reported for as long as this keeps being called."""
        self.close()
        self._good_t, self._error = self._clock.now() + 1, None

    def close(self) -> None:
        device, self._device, self._closed_t = self._device, None, self._clock.now()
        if device is not None:
            device.close()
