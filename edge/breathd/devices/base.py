"""What the service asks of each kind of device. Any call may raise DeviceError, and each has a deadline."""

from typing import Protocol, runtime_checkable

from breathd.model import Angles, Image


class Device(Protocol):
    def close(self) -> None: ...


class Thermometer(Device, Protocol):
    streams: bool
    """True when the device sets the pace, so that `read_c` waits for its next value."""

    def read_c(self) -> float: ...


class Servos(Device, Protocol):
    def move(self, goal: Angles) -> None:
        """Start towards `goal` at the limited speed. A goal past the limits stops at them."""

    def position(self) -> Angles:
        """Where the controller has the head. Also proves that the link works."""


class Camera(Device, Protocol):
    live: bool
    """False for a file, in which equal frames are no fault."""

    def read(self) -> Image:
        """Wait for the next picture."""


@runtime_checkable
class SkippingCamera(Protocol):
    def skip(self) -> None:
        """Wait for the next picture, and drop it without the cost of decoding it."""
