"""Captures FFmpeg's log messages about damaged data. OpenCV returns an error-concealed frame as if it were whole."""

import ctypes
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import cv2

_ERROR, _INFO = 16, 32
_DAMAGE = re.compile(rb"concealing|[Cc]orrupt|invalid NALU|undecodable")
"""Messages about damage that FFmpeg logs below the error level."""
_HARMLESS = re.compile(rb"APP fields|SEI|VUI|mmco|number of reference frames|unable to read timecode")
"""Errors that FFmpeg logs even for the files of healthy cameras."""


class _Heard(threading.local):
    messages: list[bytes] | None = None


_heard = _Heard()


def _hear(_context: int, level: int, message: bytes, _arguments: int) -> None:
    if level > _INFO or _heard.messages is None or _HARMLESS.search(message):
        return
    if level <= _ERROR or _DAMAGE.search(message):
        _heard.messages.append(message)


_CALLBACK = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int, ctypes.c_char_p, ctypes.c_void_p)(_hear)


@cache
def _hooks() -> tuple[Callable[[object], object], object] | None:
    """The log callback's setter and its default, from the FFmpeg that OpenCV is linked with. None if hidden."""
    for module in Path(cv2.__file__).parent.rglob("cv2*.so"):
        with suppress(OSError, AttributeError):
            library = ctypes.CDLL(str(module))
            return library.av_log_set_callback, library.av_log_default_callback
    return None


@contextmanager
def decoder_errors() -> Iterator[list[bytes]]:
    """Collects the errors logged on this thread within the block, so the capture must decode single-threaded."""
    messages: list[bytes] = []
    if not (hooks := _hooks()):
        yield messages
        return
    set_callback, usual = hooks
    _heard.messages = messages
    set_callback(_CALLBACK)
    try:
        yield messages
    finally:
        set_callback(usual)
        _heard.messages = None
