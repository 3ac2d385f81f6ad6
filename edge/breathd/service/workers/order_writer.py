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
    """Queues writes, keeping only the newest content for each file. One that fails is tried again at each step."""

    vital = False

    def __init__(self, clock: Clock) -> None:
        super().__init__("orders", clock)
        self.faults: dict[Path, DeviceError] = {}
        """A file's fault ends when it is next changed."""
        self._texts: dict[Path, str | None] = {}
        self._times: dict[Path, float] = {}
        self._handing, self._writing = threading.Lock(), threading.Lock()
        self.asked = 0
        """How many changes have been queued."""
        self.done = 0
        """The first so many of them are on the disk."""

    @property
    def behind(self) -> bool:
        """Whether some content has yet to reach the disk."""
        return self.done < self.asked

    def keep(self, path: Path | None, text: str | None) -> None:
        """Queues `text` to be written to `path`. None removes the file."""
        if path:
            with self._handing:
                self._texts[path] = text
                self._times.pop(path, None)
                self.asked += 1
            self.wake.set()

    def date(self, path: Path, epoch_s: float) -> None:
        """Queues a change of the file's modification time."""
        with self._handing:
            self._times[path] = epoch_s
        self.wake.set()

    def step(self) -> float:
        self.flush()
        return _IDLE_S

    def flush_within(self, seconds: float) -> None:
        """Waits no longer than this for a disk that hangs. The writing then goes on in the background."""
        flusher = threading.Thread(target=self.flush, name=self.name, daemon=True)
        flusher.start()
        flusher.join(seconds)

    def flush(self) -> None:
        with self._writing:
            with self._handing:
                texts, times, asked = self._texts, self._times, self.asked
                self._texts, self._times = {}, {}
            failed = {path: text for path, text in texts.items() if not self._write(path, text)}
            for path in times.keys() - failed.keys():
                with suppress(OSError):  # the file keeps its older time, and so looks stale
                    os.utime(path, (times[path], times[path]))
            with self._handing:
                for path in failed.keys() - self._texts.keys():  # newer content may have come meanwhile
                    self._texts[path] = failed[path]
                    if path in times:
                        self._times.setdefault(path, times[path])
                if not failed:
                    self.done = asked

    def _write(self, path: Path, text: str | None) -> bool:
        try:
            if text is None:
                with suppress(FileNotFoundError, NotADirectoryError):
                    path.lstat()  # a read-only disk refuses to remove even a file that is not there
                    path.unlink()
                    sync_folder(path.parent)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, text.encode())
        except OSError as error:
            cause = f"cannot change {path} ({error.strerror}), so a crash would undo the last command"
            self.faults[path] = DeviceError(cause, "free some space or correct its owner; it is tried each second")
            return False
        self.faults.pop(path, None)
        return True
