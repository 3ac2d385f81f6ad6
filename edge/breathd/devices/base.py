"""What the service asks of each kind of device. Any call may raise DeviceError, and each has a deadline."""

from typing import Protocol, TypeGuard, runtime_checkable

from breathd.errors import DeviceError
from breathd.model import Angles, Image, View, plausible

PICTURE_WITHIN_S = 4.0
"""The timeout for a frame. A Lepton's shutter stops frames for up to 3 s, and many cameras take over 2 s to start."""
STEP_EVERY_S = 0.02


def believed(celsius: float, remedy: str) -> float:
    """Returns `celsius`, or raises DeviceError if it is implausible."""
    if not plausible(celsius):
        raise DeviceError(f"it gives an impossible {celsius:.4g} °C", remedy)
    return celsius


class Device(Protocol):
    def close(self) -> None: ...


class Thermometer(Device, Protocol):
    streams: bool
    """True when the device sets the pace, so that `read_c` waits for its next value."""

    def read_c(self) -> float: ...


class Servos(Device, Protocol):
    def move(self, goal: Angles) -> None:
        """Start towards `goal` at the limited speed. A goal past the limits stops at them."""

    def step(self) -> bool:
        """Advances a move, or tracks its progress. Call it each STEP_EVERY_S, for as long as it says True."""

    def position(self) -> Angles:
        """Where the controller has the head. Also proves that the link works."""


@runtime_checkable
class PulsedServos(Protocol):
    """Hobby servos, which cannot say where they are after their controller has lost power."""

    pulsed_deg: list[float]
    """The last angle that each axis was sent. The daemon hands it on to the driver that it opens next."""


class Camera(Device, Protocol):
    live: bool
    """False for a file, in which equal frames are no fault."""

    def read(self) -> Image:
        """Wait for the next picture."""


class SkippingCamera(Protocol):
    jpeg: bytes
    """The picture that `skip` has just passed, if the camera sends JPEGs. Otherwise it is empty."""

    def skip(self) -> None:
        """Wait for the next picture, without the cost of decoding it."""

    def decode(self) -> Image:
        """The picture that `skip` has just passed."""


def can_skip(camera: Camera) -> TypeGuard[SkippingCamera]:
    """Uses `hasattr`, because `isinstance` with a protocol costs as much as receiving a picture."""
    return hasattr(camera, "decode")


class FocusingCamera(Protocol):
    def focus_on(self, view: View) -> None:
        """Hold the focus while the face in `view` is sharp. Call it often, with the newest view."""


def can_focus(camera: Camera) -> TypeGuard[FocusingCamera]:
    return hasattr(camera, "focus_on")
