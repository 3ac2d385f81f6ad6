"""Logging for the daemon: the systemd journal with priorities and fields, or plain lines elsewhere."""

import faulthandler
import logging
import os
import queue
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import QueueHandler, QueueListener
from pathlib import Path

from breathd.text import one_line

JOURNAL_SOCKET = "/run/systemd/journal/socket"
_PRIORITIES = {logging.CRITICAL: 2, logging.ERROR: 3, logging.WARNING: 4, logging.INFO: 6}


def fields(**values: object) -> dict[str, object]:
    """For a log call's `extra`. `part="camera"` becomes BREATHD_PART=camera."""
    return {"journal": {f"BREATHD_{name.upper()}": value for name, value in values.items()}}


def datagram(entry: dict[str, object]) -> bytes:
    """An entry in the journal's native protocol."""
    parts = []
    for key, value in entry.items():
        data = str(value).encode(errors="replace")
        parts += [key.encode(), b"\n" + len(data).to_bytes(8, "little") if b"\n" in data else b"=", data, b"\n"]
    return b"".join(parts)


class JournalHandler(logging.Handler):
    def __init__(self, robot_id: str, socket_path: str = JOURNAL_SOCKET) -> None:
        super().__init__()
        self._robot_id, self._socket_path = robot_id, socket_path
        stderr = os.fstat(sys.stderr.fileno())
        self._to_journal = os.environ.get("JOURNAL_STREAM") == f"{stderr.st_dev}:{stderr.st_ino}"

    def emit(self, record: logging.LogRecord) -> None:
        message = one_line(record.getMessage())
        priority = _PRIORITIES.get(record.levelno, 7)
        if self._to_journal:
            entry = {
                "MESSAGE": message,
                "PRIORITY": priority,
                "SYSLOG_IDENTIFIER": "breathd",
                "BREATHD_ID": self._robot_id,
            }
            with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as journal:
                journal.settimeout(1)
                journal.sendto(datagram(entry | getattr(record, "journal", {})), self._socket_path)
                return
        stamp = time.strftime("%H:%M:%S", time.localtime(record.created))
        with suppress(OSError):  # a full disk or a closed pipe must not stop the service
            print(
                f"<{priority}>{message}" if self._to_journal else f"{stamp} {record.levelname.lower()}: {message}",
                file=sys.stderr,
                flush=True,
            )


class _DroppingQueueHandler(QueueHandler):
    def enqueue(self, record: logging.LogRecord) -> None:
        with suppress(queue.Full):
            super().enqueue(record)


@contextmanager
def daemon_logging(robot_id: str) -> Iterator[None]:
    """Logs from a thread of their own, so that a blocked journal stalls no reading.

    libjpeg and FFmpeg write a line to descriptor 2 for each damaged frame, some with the camera's address. That
    descriptor is redirected to /dev/null, and `sys.stderr` keeps a duplicate of the real one.
    """
    records: queue.Queue[logging.LogRecord] = queue.Queue(1000)
    listener = QueueListener(records, JournalHandler(robot_id))
    sys.stderr = os.fdopen(os.dup(2), "w", buffering=1, errors="backslashreplace")
    faulthandler.enable(sys.stderr)  # the watchdog's SIGABRT then shows where each thread hung
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    logging.basicConfig(level=logging.INFO, format="%(message)s", handlers=[_DroppingQueueHandler(records)])
    listener.start()
    try:
        yield
    finally:
        deadline = time.monotonic() + 1
        while records.unfinished_tasks and time.monotonic() < deadline:
            time.sleep(0.01)
