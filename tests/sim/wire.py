"""The faults of a real cable, between a driver and an emulator."""

import random
import time
from enum import StrEnum
from pathlib import Path

from breathd.sim.wire import Emulator, MemoryWire, PseudoTerminal

UNASKED_EVERY_S = 0.08
LATE_BY_S = 0.45


class Fault(StrEnum):
    UNPLUGGED = "unplugged"
    SILENT = "silent"
    STUCK = "stuck"
    LATE = "late"
    GARBAGE = "garbage"
    SHIFTED = "shifted"


class Cable:
    """An emulator, and what is wrong with it just now. One that streams has a method `unasked`."""

    def __init__(self, emulator: Emulator) -> None:
        self.emulator = emulator
        self.fault: Fault | None = None
        self._last_replies: dict[bytes, bytes] = {}
        self._rng = random.Random(1)

    def exchange(self, request: bytes) -> bytes:
        """The bytes that reach the host. With no request, those that the device sends unasked."""
        if self.fault in (Fault.SILENT, Fault.UNPLUGGED):
            return b""
        if self.fault is Fault.STUCK:
            return self._last_replies.get(request[-3:], b"")
        reply = self.emulator.receive(request) if request else getattr(self.emulator, "unasked", bytes)()
        if not reply:
            return b""
        if len(self._last_replies) > 64:
            self._last_replies.clear()
        self._last_replies[request[-3:]] = reply
        if self.fault is Fault.GARBAGE:
            return self._rng.randbytes(len(reply))
        return b"\x00" + reply if self.fault is Fault.SHIFTED else reply


class FaultyTerminal(Cable, PseudoTerminal):
    """Its path comes and goes with the plug."""

    def __init__(self, emulator: Emulator, path: Path) -> None:
        Cable.__init__(self, emulator)
        PseudoTerminal.__init__(self, emulator, path)

    def _unplug(self) -> None:
        if self.path.is_symlink():
            super()._unplug()

    def _serve(self) -> None:
        while not self._closing.is_set():
            if self.fault is Fault.UNPLUGGED:
                self._unplug()
                self._closing.wait(0.05)
                continue
            if not self.path.is_symlink():
                self._plug()
            reply = self.exchange(self._read(UNASKED_EVERY_S))
            if reply and self.fault is Fault.LATE:
                time.sleep(LATE_BY_S)
            self._write(reply)


class FaultyWire(MemoryWire):
    """A late reply is simply there for the next request."""

    def __init__(self, cable: Cable) -> None:
        super().__init__(cable.emulator)
        self._cable, self._late = cable, b""

    def write(self, data: bytes, /) -> int:
        if self._cable.fault is Fault.UNPLUGGED:
            raise OSError(5, "Input/output error")
        reply = self._cable.exchange(bytes(data))  # the Dynamixel SDK writes a list
        self._late = reply if self._cable.fault is Fault.LATE else b""
        self._input += b"" if self._late else reply
        return len(data)

    def read(self, size: int = 1, /) -> bytes:
        data = super().read(size)
        self._input[:0], self._late = self._late, b""
        return data

    def flush(self) -> None:
        """Nothing waits to be written."""
