"""Holds commands until the daemon takes them. One that it will never take gets a refusal."""

import threading
import time
from collections.abc import Callable

from breathd.command_payloads import read_object
from breathd.model import iso_time
from breathd.payloads import Reply

MOST_COMMANDS = 256
_FULL = f"{MOST_COMMANDS} earlier commands are waiting; send it again, and fewer at once"
_STOPPING = "the daemon is stopping; send it again once its status is online"


class Inbox:
    def __init__(self, publish: Callable[[str, str], None], now: Callable[[], float]) -> None:
        self._publish = publish
        self._now = now
        self._lock = threading.Lock()
        self._commands: list[tuple[bytes, bool]] = []
        self._closed = False

    def add(self, payload: bytes, retained: bool) -> None:
        with self._lock:
            if not self._closed and len(self._commands) < MOST_COMMANDS:
                self._commands.append((payload, retained))
                return
        self._refuse(payload, _STOPPING if self._closed else _FULL)

    def take(self) -> list[tuple[bytes, bool]]:
        with self._lock:
            commands, self._commands = self._commands, []
        return commands

    def close(self) -> None:
        """Refuses the commands that wait, and all that come from now on."""
        with self._lock:
            self._closed = True
        self.refuse_all(_STOPPING)

    def refuse_all(self, error: str) -> None:
        for payload, _ in self.take():
            self._refuse(payload, error)

    def _refuse(self, payload: bytes, error: str) -> None:
        wall = iso_time(time.time())
        t = round(self._now(), 2)
        _, request_id = read_object(payload)
        reply = Reply(time=wall, t=t, request_id=request_id, command=None, ok=False, error=error)
        self._publish("reply", reply.model_dump_json())
