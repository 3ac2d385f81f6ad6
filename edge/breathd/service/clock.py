"""The daemon's monotonic and wall clocks. The wall clock only labels: it jumps on a board without a battery."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from breathd.service.threads import Threads
from breathd.service.workers.base import Worker


class Clock:
    def __init__(self) -> None:
        self._start = time.monotonic()

    def now(self) -> float:
        """Seconds since the start of the run."""
        return time.monotonic() - self._start

    def wall(self) -> float:
        return time.time()

    def worked_s(self) -> float:
        """The CPU time of the calling thread."""
        return time.thread_time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    @contextmanager
    def running(self, workers: Sequence[Worker]) -> Iterator[None]:
        """Runs these loops, in this clock's time, while the caller sleeps."""
        threads = Threads(workers)
        threads.start()
        try:
            yield
        finally:
            threads.stop()
