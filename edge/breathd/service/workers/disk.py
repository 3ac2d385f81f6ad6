"""The state folder: read at the start, and written by a loop of its own, so that a slow disk delays no reading."""

import os
from contextlib import suppress
from pathlib import Path

from breathd.pipeline.events import Fault, Saved
from breathd.pipeline.messages import Save, Touch
from breathd.pipeline.store import FILES, StoredFile
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.storage import sync_folder, write_whole

_LARGEST_BYTES = 200_000
"""A long workout takes a third of this."""
_RETRY_S = 1.0


def read_state(folder: Path, robot_id: str, epoch_s: float) -> dict[str, StoredFile]:
    """The files that exist, by the ends of their names."""
    files = {}
    for name in FILES:
        path = folder / f"{robot_id}.{name}"
        try:
            with path.open("rb") as file:
                files[name] = StoredFile(str(path), file.read(_LARGEST_BYTES), epoch_s - path.stat().st_mtime)
        except OSError as error:
            if os.path.lexists(path) or not isinstance(error, FileNotFoundError | NotADirectoryError):
                files[name] = StoredFile(str(path), b"", 0.0, error.strerror or "it cannot be read")
    return files


class DiskWriter(Worker):
    """Keeps only the newest content for each file. A write that fails is tried again at each step."""

    vital = False

    def __init__(self, folder: Path, robot_id: str, mailbox: Mailbox, pipeline: Mailbox) -> None:
        super().__init__("orders", mailbox)
        self._folder, self._robot_id, self._pipeline = folder, robot_id, pipeline
        self._texts: dict[str, str | None] = {}
        self._times: dict[str, float] = {}
        self._asked, self._saved = 0, Saved(0)

    def receive(self, item: object) -> None:
        if isinstance(item, Save):
            self._texts[item.name], self._asked = item.text, max(self._asked, item.change)
            self._times.pop(item.name, None)
        elif isinstance(item, Touch):
            self._times[item.name] = item.epoch_s

    def work(self) -> float:
        faults = {name: fault for name, text in self._texts.items() if (fault := self._write(name, text))}
        self._texts = {name: self._texts[name] for name in faults}
        for name in self._times.keys() - faults.keys():
            epoch_s = self._times.pop(name)
            with suppress(OSError):  # the file keeps its older time, and so looks stale
                os.utime(self._path(name), (epoch_s, epoch_s))
        saved = Saved(self._saved.change if faults else self._asked, tuple(faults.items()))
        if saved != self._saved:
            self._saved = saved
            self._pipeline.update(saved)
        return _RETRY_S

    def _path(self, name: str) -> Path:
        return self._folder / f"{self._robot_id}.{name}"

    def _write(self, name: str, text: str | None) -> Fault | None:
        path = self._path(name)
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
            return Fault(cause, "free some space or correct its owner; it is tried each second")
        return None
