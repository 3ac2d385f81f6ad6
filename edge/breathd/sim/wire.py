"""Puts an emulator behind a pseudo-terminal, with the faults of a real cable."""

import os
import random
import select
import threading
import time
import tty
from abc import ABC, abstractmethod
from enum import StrEnum
from pathlib import Path

UNASKED_EVERY_S = 0.08
LATE_BY_S = 0.45


class Emulator(ABC):
    @abstractmethod
    def receive(self, data: bytes) -> bytes:
        """The device's answer to these bytes from the host."""

    def unasked(self) -> bytes:
        """What a streaming device sends next."""
        return b""


class Fault(StrEnum):
    UNPLUGGED = "unplugged"
    SILENT = "silent"
    STUCK = "stuck"
    LATE = "late"
    GARBAGE = "garbage"
    SHIFTED = "shifted"


class Cable:
    """An emulator, and what is wrong with it just now."""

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
        reply = self.emulator.receive(request) if request else self.emulator.unasked()
        if not reply:
            return b""
        if len(self._last_replies) > 64:
            self._last_replies.clear()
        self._last_replies[request[-3:]] = reply
        if self.fault is Fault.GARBAGE:
            return self._rng.randbytes(len(reply))
        return b"\x00" + reply if self.fault is Fault.SHIFTED else reply


class PseudoTerminal(Cable):
    """Serves at `path`, which comes and goes with the plug as a /dev/serial/by-id name does."""

    def __init__(self, emulator: Emulator, path: Path) -> None:
        super().__init__(emulator)
        self.path = path
        self._ends: tuple[int, int] | None = None
        self._closing = threading.Event()
        self._plug()
        self._thread = threading.Thread(target=self._serve, name=f"emulator {path.name}", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._thread.join(2)
        self._unplug()

    def _plug(self) -> int:
        if self._ends is None:
            self._ends = os.openpty()
            tty.setraw(self._ends[1])
            os.set_blocking(self._ends[0], False)
            self.path.symlink_to(os.ttyname(self._ends[1]))
        return self._ends[0]

    def _unplug(self) -> None:
        if self._ends is not None:
            self.path.unlink()
            for end in self._ends:
                os.close(end)
            self._ends = None

    def _serve(self) -> None:
        while not self._closing.is_set():
            if self.fault is Fault.UNPLUGGED:
                self._unplug()
                self._closing.wait(0.05)
                continue
            master = self._plug()
            asked = select.select([master], [], [], UNASKED_EVERY_S)[0]
            reply = self.exchange(os.read(master, 4096) if asked else b"")
            if reply and self.fault is Fault.LATE:
                time.sleep(LATE_BY_S)
            if reply and select.select([], [master], [], 0)[1]:
                os.write(master, reply)
