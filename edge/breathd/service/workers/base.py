"""A loop of the daemon. Each has a thread of its own, so that a blocked device stalls nothing else."""

import threading
from abc import ABC, abstractmethod

from breathd.service.clock import Clock


class Worker(ABC):
    vital = True
    """Whether the watchdog waits for this loop."""
    finish_within_s = 0.0
    """How long `finish` may need, if it has work to do."""

    def __init__(self, name: str, clock: Clock) -> None:
        self.name, self.clock = name, clock
        self.wake = threading.Event()
        """Set this to cut a pause short."""
        self.paused = False
        """A loop that has a camera or turns the head lets go while this is set."""
        self.stepped_t = clock.now()

    @abstractmethod
    def step(self) -> float:
        """Do one round of work, and say how many seconds to pause."""

    def finish(self) -> None:  # noqa: B027
        """Let go of the device."""

    def run(self, stopping: threading.Event) -> None:
        try:
            while not stopping.is_set():
                self.wake.clear()
                pause_s = self.step()
                self.stepped_t = self.clock.now()
                if pause_s > 0:
                    self.wake.wait(pause_s)
        finally:
            self.finish()
