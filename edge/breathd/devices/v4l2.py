"""What OpenCV does not ask of a V4L2 node: its formats, its mode and its controls. None disturbs a stream."""

import fcntl
import json
import logging
import os
import struct
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from breathd.storage import state_folder

log = logging.getLogger(__name__)

POWER_LINE_FREQUENCY, FOCUS_AUTO, EXPOSURE_AUTO_PRIORITY = 0x00980918, 0x009A090C, 0x009A0903
_ENUM_FMT, _G_CTRL, _S_CTRL = 0xC0405602, 0xC008561B, 0xC008561C
_VIDEO_CAPTURE, _MOST_FORMATS = 1, 64
_FORMAT, _CONTROL = struct.Struct("II36x4s16x"), struct.Struct("Ii")
_CAPABILITY, _STREAM = struct.Struct("88xI12x"), struct.Struct("I8xII184x")
_PICTURE = struct.Struct("I0PII4s188x")
"""struct v4l2_format. Its union is aligned as a pointer, so its size and its request differ on a 32-bit system."""
_QUERYCAP, _G_FMT, _G_PARM = 0x80685600, 0xC0005604 | _PICTURE.size << 16, 0xC0CC5615
_CAN_CAPTURE, _HAS_METADATA = 0x1 | 0x1000, 0x800000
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


def why_no_pictures(node: str) -> str | None:
    """What is wrong with a node that by its own account captures no video. A USB camera's second node is one."""
    with suppress(OSError):
        if not (capabilities := int(_ask(node, _QUERYCAP, _CAPABILITY, 0)[0])) & _CAN_CAPTURE:
            return f"{node} gives no pictures" + ", only a camera's metadata" * bool(capabilities & _HAS_METADATA)
    return None


class Mode(NamedTuple):
    size_px: tuple[int, int]
    code: str
    fps: float | None

    def __str__(self) -> str:
        return "{}x{} {}".format(*self.size_px, self.code) + (f" at {self.fps:.3g} fps" if self.fps else "")


def mode_of(node: str) -> Mode | None:
    """The mode in force, if the node tells. Asked for a mode that it lacks, a driver silently takes the nearest."""
    try:
        _, width, height, code = _ask(node, _G_FMT, _PICTURE, _VIDEO_CAPTURE, 0, 0, b"")
    except OSError:
        return None
    fps = None
    with suppress(OSError, ZeroDivisionError):
        _, seconds, frames = map(int, _ask(node, _G_PARM, _STREAM, _VIDEO_CAPTURE, 0, 0))
        fps = frames / seconds
    return Mode((int(width), int(height)), bytes(code).decode(errors="replace").strip(), fps)


class CameraControls:
    """A camera keeps its controls after it is closed, so this remembers what they were, in a file too for a kill."""

    def __init__(self, node: str) -> None:
        self._node = node
        self._changes: dict[int, tuple[int, int]] = {}
        """Each control's value as it was found, and as it was last set."""
        self._note = state_folder() / f".controls-{Path(os.path.realpath(node)).name}"

    def recover(self) -> None:
        """Puts back what a killed run left set, except where somebody has changed it since."""
        with suppress(OSError, ValueError, TypeError, AttributeError, struct.error):
            for control, (before, left) in json.loads(self._note.read_bytes()).items():
                if self.get(int(control)) == left:
                    _ask(self._node, _S_CTRL, _CONTROL, int(control), before)
        self._forget()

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
        if before == value:
            return True
        try:
            _ask(self._node, _S_CTRL, _CONTROL, control, value)
        except OSError:
            return False
        first = not self._changes
        self._changes[control] = (self._changes.get(control, (before,))[0], value)
        try:
            self._note.parent.mkdir(parents=True, exist_ok=True)
            self._note.write_text(json.dumps(self._changes))
        except OSError as error:
            if first:
                log.warning(
                    "camera: cannot write %s (%s), so after a kill autofocus may stay off; "
                    "set STATE_DIRECTORY to a folder that can be written",
                    self._note,
                    error.strerror,
                )
        return True

    def restore(self) -> None:
        while self._changes:
            control, (before, _) = self._changes.popitem()
            with suppress(OSError):  # unplugged, which resets it
                _ask(self._node, _S_CTRL, _CONTROL, control, before)
            if not self._changes:
                self._forget()

    def _forget(self) -> None:
        with suppress(OSError):
            self._note.unlink()


def _ask(node: str | Path, request: int, layout: struct.Struct, *fields: int | bytes) -> tuple[int | bytes, ...]:
    descriptor = os.open(node, os.O_RDONLY | os.O_NONBLOCK)
    try:
        return layout.unpack(fcntl.ioctl(descriptor, request, layout.pack(*fields)))
    finally:
        os.close(descriptor)
