"""A serial port whose every failure is a DeviceError."""

import errno
import os
import select
import termios
import time
from contextlib import AbstractContextManager, suppress
from typing import Protocol

import serial

from breathd.errors import DeviceError, DeviceGoneError

REPLY_TIMEOUT_S = 0.3
STRAGGLER_WAIT_S = 0.003
"""The wait for a surplus byte after a reply: three characters at 9600 baud."""


class Wire(Protocol):
    """The part of pyserial's port that drivers use."""

    timeout: float | None

    def read(self, size: int = 1, /) -> bytes: ...
    def write(self, data: bytes, /) -> int | None: ...
    def reset_input_buffer(self) -> None: ...
    def close(self) -> None: ...


class Port:
    def __init__(self, name: str, wire: Wire) -> None:
        self.name = name
        self._wire = wire

    def send(self, data: bytes) -> None:
        with port_failures(self.name):
            self._wire.write(data)

    def receive(self, size: int, timeout_s: float = REPLY_TIMEOUT_S) -> bytes:
        """Up to `size` bytes; fewer if time runs out."""
        with port_failures(self.name):
            return self._read(size, timeout_s)

    def ask(self, request: bytes, size: int, remedy: str) -> bytes:
        """A reply of exactly `size` bytes. These replies have no framing, so a byte more or less voids them."""
        with port_failures(self.name):
            self._wire.reset_input_buffer()
            self._wire.write(request)
            reply = self._read(size, REPLY_TIMEOUT_S)
            if len(reply) == size:
                reply += self._read(1, STRAGGLER_WAIT_S)
        if not reply:
            raise DeviceError(f"no reply on {self.name}", remedy)
        if len(reply) != size:
            raise DeviceError(f"a reply of the wrong length on {self.name}", remedy)
        return reply

    def close(self) -> None:
        with suppress(OSError, termios.error):
            self._wire.close()

    def _read(self, size: int, timeout_s: float) -> bytes:
        self._wire.timeout = timeout_s
        return self._wire.read(size)


class _Serial(serial.Serial):
    """A port with fewer system calls: pyserial reconfigures the port for each new timeout, and waits after writing."""

    timeout: float | None = None

    def read(self, size: int = 1) -> bytes:
        data = b""
        port = self.fileno()
        deadline = time.monotonic() + (self.timeout or 0)
        while len(data) < size and select.select([port], [], [], max(0.0, deadline - time.monotonic()))[0]:
            try:
                more = os.read(port, size - len(data))
            except BlockingIOError:
                continue
            if not more:  # an unplugged port is always ready, and has nothing
                raise OSError(errno.EIO, "unplugged")
            data += more
        return data

    def write(self, data: bytes, /) -> int:  # type: ignore[override]
        try:
            sent = os.write(self.fileno(), data)
        except BlockingIOError:
            sent = 0
        return sent if sent == len(data) else sent + (super().write(data[sent:]) or 0)


def open_port(name: str, baud: int) -> Port:
    """The port, locked against other programs, with DTR high: that line powers an Optris CS."""
    wire = _Serial(baudrate=baud, write_timeout=REPLY_TIMEOUT_S, exclusive=True)
    wire.port = name
    wire.dtr = True
    try:
        wire.open()
    except (OSError, termios.error, ValueError) as error:
        raise cannot_open(name, error) from None
    return Port(name, wire)


def cannot_open(name: str, error: Exception, group: str = "dialout") -> DeviceError:
    """Why a device file would not open, and what to do."""
    match getattr(error, "errno", None):
        case errno.ENOENT:
            return DeviceError(f"{name} does not exist", "plug the device in, or correct its path in the config")
        case errno.EPERM:  # a file's own permissions give EACCES
            remedy = "add a DeviceAllow= line for it with systemctl edit breathd, or give Docker --device for it"
            return DeviceError(f"the sandbox forbids {name}", remedy)
        case errno.EACCES:
            return DeviceError(f"no permission to open {name}", f"add the user to the group {group}")
        case errno.EAGAIN | errno.EBUSY:
            return DeviceError(f"{name} is in use", "stop the program that has it, which may be the breathd service")
        case _:
            why = getattr(error, "strerror", None) or error  # An OSError's whole text would quote the path.
            return DeviceError(f"cannot open {name} ({why})", "check that this path is the device's")


class port_failures(AbstractContextManager[None]):
    """Turns a port's errors into DeviceGoneError. After an unplug, some calls raise termios.error, not OSError."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, (OSError, termios.error)):
            raise DeviceGoneError(f"{self._name} has gone", "check the cable and its power") from None
