"""The daemon's monotonic and wall clocks. The wall clock only labels: it jumps on a board without a battery."""

import time


class Clock:
    def __init__(self) -> None:
        self._start = time.monotonic()

    def now(self) -> float:
        """Seconds since the start of the run."""
        return time.monotonic() - self._start

    def wall(self) -> float:
        return time.time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)
