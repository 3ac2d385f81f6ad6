"""Writes the orders' files on a thread of its own, so that a slow disk delays no command and no reading."""

import os
import threading
from contextlib import suppress
from pathlib import Path

from breathd.errors import DeviceError
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.storage import sync_folder, write_whole

_IDLE_S = 1.0


class OrderWriter(Worker):
    """Queues writes, keeping only the newest content for each file."""

    vital = False

    def __init__(self, clock: Clock) -> None:
        super().__init__("orders", clock)
        self.faults: dict[Path, DeviceError] = {}
        """A file's fault ends when it is next changed."""
        self._texts: dict[Path, str | None] = {}
        self._times: dict[Path, float] = {}
        self._handing, self._writing = threading.Lock(), threading.Lock()
        self._asked = self._done = 0

    @property
    def behind(self) -> bool:
        """Whether some content has yet to reach the disk."""
        return self._done < self._asked

    def keep(self, path: Path | None, text: str | None) -> None:
        """Queues `text` to be written to `path`. None removes the file."""
        if path:
            with self._handing:
                self._texts[path] = text
                self._times.pop(path, None)
                self._asked += 1
            self.wake.set()

    def date(self, path: Path, epoch_s: float) -> None:
        """Queues a change of the file's modification time."""
        with self._handing:
            self._times[path] = epoch_s
        self.wake.set()

    def step(self) -> float:
        self.flush()
        return _IDLE_S

    def flush(self) -> None:
        with self._writing:
            with self._handing:
                texts, times, asked = self._texts, self._times, self._asked
                self._texts, self._times = {}, {}
            for path, text in texts.items():
                self._write(path, text)
            for path, epoch_s in times.items():
                with suppress(OSError):  # the file keeps its older time, and so looks stale
                    os.utime(path, (epoch_s, epoch_s))
            self._done = asked

    def _write(self, path: Path, text: str | None) -> None:
        try:
            if text is None:
                path.unlink()
                sync_folder(path.parent)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, text.encode())
        except OSError as error:
            if text is not None or os.path.lexists(path):
                cause = f"cannot change {path} ({error.strerror}), so a crash would undo the last command"
                self.faults[path] = DeviceError(cause, "free some space or correct its owner, and send it again")
                return
        self.faults.pop(path, None)
