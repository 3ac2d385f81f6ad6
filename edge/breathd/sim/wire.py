"""The serial ports that lead to an emulator: a pseudo-terminal, and one in memory."""

import os
import select
import threading
import tty
from pathlib import Path


class Emulator:
    """A device as its bytes. This one never answers."""

    def receive(self, data: bytes) -> bytes:
        """The device's answer to these bytes from the host."""
        return b""


class PseudoTerminal:
    """Serves at `path`, which is a link as a /dev/serial/by-id name is."""

    def __init__(self, emulator: Emulator, path: Path) -> None:
        self.emulator, self.path = emulator, path
        self._closing = threading.Event()
        self._plug()
        self._thread = threading.Thread(target=self._serve, name=f"emulator {path.name}", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._thread.join(2)
        self._unplug()

    def _plug(self) -> None:
        self._device_end, self._host_end = os.openpty()
        tty.setraw(self._host_end)
        os.set_blocking(self._device_end, False)
        self.path.symlink_to(os.ttyname(self._host_end))

    def _unplug(self) -> None:
        self.path.unlink()
        os.close(self._device_end)
        os.close(self._host_end)

    def _serve(self) -> None:
        while not self._closing.is_set():
            if request := self._read(0.1):
                self._write(self.emulator.receive(request))

    def _read(self, within_s: float) -> bytes:
        return os.read(self._device_end, 4096) if select.select([self._device_end], [], [], within_s)[0] else b""

    def _write(self, reply: bytes) -> None:
        if reply and select.select([], [self._device_end], [], 0)[1]:
            os.write(self._device_end, reply)


class MemoryWire:
    """A serial port that never waits."""

    timeout: float | None = None

    def __init__(self, emulator: Emulator) -> None:
        self._emulator, self._input = emulator, bytearray()

    def write(self, data: bytes, /) -> int:
        self._input += self._emulator.receive(data)
        return len(data)

    def read(self, size: int = 1, /) -> bytes:
        data, self._input = self._input[:size], self._input[size:]
        return bytes(data)

    def reset_input_buffer(self) -> None:
        self._input.clear()

    def close(self) -> None:
        self._input.clear()
