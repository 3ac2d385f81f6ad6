"""Holds messages back until the broker has shown that it is awake."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

_PROOF_LASTS_S, _FRESH_S = 0.1, 0.9
"""For _PROOF_LASTS_S after the broker answers, messages go out with no new probe. One that waits _FRESH_S is stale."""
LASTING = ("reply", "summary", "measurement")
"""Each is sent once, and is as true when late. So these never go stale, outlast a connection, and go at QoS 1."""
_MOST_PERISHABLE, _MOST_LASTING = 50, 1000


class _Message(NamedTuple):
    made_at: float
    topic: str
    payload: str


class Outbox:
    """A hung broker still takes bytes, and would pass them on when it wakes. So each batch of messages waits until the
    broker has answered a probe, and is dropped if that is slow. Messages keep their order across topics.
    """

    def __init__(self, send: Callable[[str, str], object], probe: Callable[[], object]) -> None:
        self._send = send
        self._probe = probe
        self._lock = threading.Lock()
        self._waiting: deque[_Message] = deque()
        self._lasting = 0
        """How many of those waiting are on a lasting topic."""
        self._asked_at: float | None = None
        self._answered_at = -math.inf
        self._connected = self._load_lost = self._closed = False

    def unanswered_s(self) -> float:
        """For how long the probe under way has had no answer."""
        asked_at = self._asked_at
        return 0.0 if asked_at is None else time.monotonic() - asked_at

    def load_lost(self) -> bool:
        """Whether a load may have been dropped or late since the last call, or the next one will be."""
        with self._lock:
            load_lost, self._load_lost = self._load_lost, False
            return load_lost or not self._connected or self.unanswered_s() >= _FRESH_S

    def add(self, topic: str, payload: str) -> None:
        with self._lock:
            self._keep(_Message(now := time.monotonic(), topic, payload))
            if topic == "load":  # a stall since the last answer would deliver it long after the robot has stopped
                self._answered_at = -math.inf
            if self._closed:
                self._drop_perishable()
                self._send_waiting()
            elif not self._connected:
                self._drop_perishable()
            elif now - self._answered_at < _PROOF_LASTS_S:
                self._send_waiting()
            else:
                self._ask()

    def note_answer(self) -> None:
        with self._lock:
            self._load_lost |= self.unanswered_s() >= _FRESH_S
            self._asked_at, self._answered_at = None, time.monotonic()
            self._send_waiting()

    def note_connection(self, connected: bool) -> None:
        with self._lock:
            self._connected, self._load_lost = connected, True
            self._asked_at, self._answered_at = None, -math.inf
            self._drop_perishable()
            if connected and self._waiting:
                self._ask()

    def close(self) -> None:
        """Sends the lasting messages at once, as it will any that follow, and drops all others."""
        with self._lock:
            self._connected, self._closed = False, True
            self._drop_perishable()
            self._send_waiting()

    def _keep(self, message: _Message) -> None:
        if message.topic not in LASTING:
            if len(self._waiting) - self._lasting >= _MOST_PERISHABLE:
                oldest = next(each for each in self._waiting if each.topic not in LASTING)
                self._waiting.remove(oldest)
                self._load_lost |= oldest.topic == "load"
            self._waiting.append(message)
        elif self._lasting < _MOST_LASTING:
            self._waiting.append(message)
            self._lasting += 1
        else:  # better out of turn than never
            self._send(message.topic, message.payload)

    def _drop_perishable(self) -> None:
        self._waiting = deque(each for each in self._waiting if each.topic in LASTING)
        self._load_lost = True

    def _ask(self) -> None:
        if self._asked_at is None:
            self._asked_at = time.monotonic()
            self._probe()

    def _send_waiting(self) -> None:
        waiting, self._waiting, self._lasting = self._waiting, deque(), 0
        for made_at, topic, payload in waiting:
            if topic in LASTING or time.monotonic() - made_at < _FRESH_S:
                self._send(topic, payload)
            elif topic == "load":
                self._load_lost = True
        if any(each.topic == "load" for each in waiting):
            self._ask()  # the answer shows that the broker has passed it on in time
