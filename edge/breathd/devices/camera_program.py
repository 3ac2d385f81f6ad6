"""A program that writes a camera's pictures as JPEGs to a pipe."""

import fcntl
import os
import select
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress

from breathd.devices.base import PICTURE_WITHIN_S
from breathd.errors import DeviceError, DeviceGoneError
from breathd.text import one_line


class Program:
    """The running program, started without a shell."""

    def __init__(self, name: str, command: list[str], remedy: str, complaint: Callable[[list[str]], str]) -> None:
        """`complaint` picks the cause of a failure from the last lines that the program printed."""
        self.name, self.remedy, self._complaint = name, remedy, complaint
        try:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
            )
        except OSError as error:
            raise DeviceError(f"cannot start {command[0]} ({error.strerror})", "reinstall it") from None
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
                    self._said = (self._said + data)[-4000:]
        words = self._complaint(self._said.decode(errors="replace").strip().splitlines())[:200]
        cause = f"{self.name} sends no pictures" if self._open else f"{self.name} has ended"
        raise DeviceGoneError(f"{cause} ({one_line(words)})" if words else cause, self.remedy)

    def close(self) -> None:
        self._process.kill()
        with suppress(subprocess.TimeoutExpired):
            self._process.communicate(timeout=1)
