"""The only way from one thread to another. Whatever is sent is immutable."""

import threading
from collections import deque
from collections.abc import Hashable


class Mailbox:
    """Any thread may send to it, and one takes from it."""

    def __init__(self, size: int = 5000) -> None:
        """When `size` items are waiting, each new one pushes the oldest out."""
        self._queue: deque[object] = deque(maxlen=size)
        self._newest: dict[tuple[type, Hashable], object] = {}
        self._lock = threading.Lock()
        self.wake = threading.Event()
        """It ends the owner's wait between two steps."""
        self.closed = False

    def put(self, item: object, wake: bool = False) -> None:
        with self._lock:
            self._queue.append(item)
        if wake:
            self.wake.set()

    def update(self, item: object, wake: bool = False, key: Hashable = None) -> None:
        """Replaces any waiting item of the same type and key, and is never pushed out."""
        with self._lock:
            self._newest[type(item), key] = item
        if wake:
            self.wake.set()

    def take(self) -> list[object]:
        """All that is waiting: what was put, in order, and then the updates."""
        with self._lock:
            items = [*self._queue, *self._newest.values()]
            self._queue.clear()
            self._newest.clear()
        return items

    def close(self) -> None:
        """Ends the owner's loop."""
        self.closed = True
        self.wake.set()
