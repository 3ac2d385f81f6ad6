"""What OpenCV does not ask of a V4L2 node: which formats it has, and its controls. Neither disturbs a stream."""

import fcntl
import os
import struct
from contextlib import suppress
from pathlib import Path
from typing import Literal

POWER_LINE_FREQUENCY, FOCUS_AUTO = 0x00980918, 0x009A090C
_ENUM_FMT, _G_CTRL, _S_CTRL = 0xC0405602, 0xC008561B, 0xC008561C
_VIDEO_CAPTURE, _MOST_FORMATS = 1, 64
_FORMAT, _CONTROL = struct.Struct("II36x4s16x"), struct.Struct("Ii")
_DEPTH, _GREY = {b"Z16 ", b"INVZ", b"INZI"}, {b"GREY", b"Y8I ", b"Y10 ", b"Y12 ", b"Y12I", b"Y16 "}

Content = Literal["colour", "infrared or grey", "depth", "nothing"]


def content_of(node: str | Path) -> Content | None:
    """What the node delivers, or None if it cannot be opened.

    UYVY does not prove colour: a RealSense's infrared node offers it too.
    """
    if not os.access(node, os.R_OK):
        return None
    formats = set()
    with suppress(OSError):  # the list ends in EINVAL
        for index in range(_MOST_FORMATS):
            formats.add(_ask(node, _ENUM_FMT, _FORMAT, index, _VIDEO_CAPTURE, b"")[2])
    if formats & _DEPTH:
        return "depth"
    if formats & _GREY and not formats & {b"MJPG", b"YUYV"}:
        return "infrared or grey"
    return "colour" if formats else "nothing"


class Controls:
    """A camera keeps its controls after it is closed, so this remembers what they were."""

    def __init__(self, node: str) -> None:
        self._node = node
        self._before: dict[int, int] = {}

    def get(self, control: int) -> int | None:
        """None if the camera has no such control."""
        try:
            return int(_ask(self._node, _G_CTRL, _CONTROL, control, 0)[1])
        except OSError:
            return None

    def set(self, control: int, value: int) -> bool:
        """Sets a control, and returns whether the camera accepted the value."""
        if (before := self.get(control)) is None:
            return False
        try:
            _ask(self._node, _S_CTRL, _CONTROL, control, value)
        except OSError:
            return False
        self._before.setdefault(control, before)
        return True

    def restore(self) -> None:
        while self._before:
            with suppress(OSError):  # unplugged, which resets it
                _ask(self._node, _S_CTRL, _CONTROL, *self._before.popitem())


def _ask(node: str | Path, request: int, layout: struct.Struct, *fields: int | bytes) -> tuple[int | bytes, ...]:
    descriptor = os.open(node, os.O_RDONLY | os.O_NONBLOCK)
    try:
        return layout.unpack(fcntl.ioctl(descriptor, request, layout.pack(*fields)))
    finally:
        os.close(descriptor)
