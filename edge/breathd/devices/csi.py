"""A Raspberry Pi's own camera. OpenCV cannot read it, so rpicam-vid writes its pictures as JPEGs to a pipe."""

import fcntl
import os
import select
import shutil
import subprocess
import time
from contextlib import suppress
from typing import Protocol

from breathd.config import CameraConfig
from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.mjpeg import LARGEST_FRAME_BYTES, JpegSplitter, decode_grey
from breathd.errors import DeviceError, DeviceGoneError
from breathd.model import Image
from breathd.text import one_line

_PROGRAMS = ("rpicam-vid", "libcamera-vid")
_REMEDY = "check the ribbon cable, that nothing else uses the camera, and that rpicam-hello --list-cameras shows it"


class Output(Protocol):
    def receive(self) -> bytes:
        """Some more of it. Raises DeviceGoneError when no more comes."""

    def close(self) -> None: ...


class Rpicam:
    """The running program."""

    def __init__(self, config: CameraConfig) -> None:
        program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
        if program is None:
            raise DeviceError("rpicam-vid is not installed", "install it: sudo apt install rpicam-apps-lite")
        width, height = config.size_px
        flags = f"-t 0 -n -v 0 --codec mjpeg --flush --width {width} --height {height} --framerate {config.fps:g} -o -"
        try:
            self._process = subprocess.Popen(
                [program, *flags.split()], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
            )
        except OSError as error:
            raise DeviceError(f"cannot start {program} ({error.strerror})", "reinstall rpicam-apps-lite") from None
        assert self._process.stdout and self._process.stderr
        self._pictures, self._messages = self._process.stdout.fileno(), self._process.stderr.fileno()
        with suppress(OSError):  # a picture then takes one read
            fcntl.fcntl(self._pictures, fcntl.F_SETPIPE_SZ, 1 << 20)
        self._open, self._said = [self._pictures, self._messages], b""

    def receive(self) -> bytes:
        deadline = time.monotonic() + PICTURE_WITHIN_S
        while self._open and (left_s := deadline - time.monotonic()) > 0:
            for pipe in sorted(select.select(self._open, [], [], left_s)[0], key=lambda pipe: pipe == self._pictures):
                if not (data := os.read(pipe, 1 << 20)):
                    self._open.remove(pipe)
                elif pipe == self._pictures:
                    return data
                else:
                    self._said = (self._said + data)[-1000:]
        last_words = "".join(self._said.decode(errors="replace").strip().splitlines()[-1:])[:200]
        cause = "rpicam-vid sends no pictures" if self._open else "rpicam-vid has ended"
        raise DeviceGoneError(f"{cause} ({one_line(last_words)})" if last_words else cause, _REMEDY)

    def close(self) -> None:
        self._process.kill()
        with suppress(subprocess.TimeoutExpired):
            self._process.communicate(timeout=1)


class CsiCamera:
    live = True

    def __init__(self, output: Output) -> None:
        self._output, self._splitter = output, JpegSplitter()

    def read(self) -> Image:
        if (image := decode_grey(self._jpeg())) is None:
            raise DeviceError("rpicam-vid sends damaged pictures", _REMEDY)
        return image

    def skip(self) -> None:
        self._jpeg()

    def close(self) -> None:
        self._output.close()

    def _jpeg(self) -> bytes:
        size, deadline = 0, time.monotonic() + PICTURE_WITHIN_S
        while size < LARGEST_FRAME_BYTES and time.monotonic() < deadline:
            size += len(data := self._output.receive())
            if jpeg := self._splitter.newest(data):
                return jpeg
        raise DeviceGoneError("rpicam-vid sends no JPEG pictures", "upgrade rpicam-apps-lite")
