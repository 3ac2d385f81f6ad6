"""Runs each worker's loop on a thread of its own."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Sequence

from breathd.service.workers.base import Worker

STOP_WITHIN_S = 2.5
_TELL_EVERY_S = 0.25


class Threads:
    def __init__(self, workers: Sequence[Worker], on_step: Callable[[Worker], None] = lambda worker: None) -> None:
        """`on_step` is called on each worker's own thread after a round, at most every _TELL_EVERY_S."""
        self._on_step = on_step
        self._threads = {
            worker: threading.Thread(target=self._loop, args=[worker], name=worker.name, daemon=True)
            for worker in workers
        }
        self.stop_within_s = max(STOP_WITHIN_S, *(worker.finish_within_s + 1 for worker in workers))

    def start(self) -> None:
        for thread in self._threads.values():
            thread.start()

    def join(self, workers: Iterable[Worker], within_s: float) -> None:
        deadline = time.monotonic() + within_s
        for worker in workers:
            self._threads[worker].join(max(0.0, deadline - time.monotonic()))

    def stop(self) -> None:
        for worker in self._threads:
            worker.mailbox.close()
        self.join(self._threads, self.stop_within_s)

    def _loop(self, worker: Worker) -> None:
        told_t = -math.inf
        try:
            while not worker.mailbox.closed:
                wait_s = worker.step()
                if (now := time.monotonic()) - told_t >= _TELL_EVERY_S:
                    told_t = now
                    self._on_step(worker)
                if wait_s > 0 and not worker.mailbox.closed:
                    worker.mailbox.wake.wait(wait_s)
        finally:
            worker.finish()
