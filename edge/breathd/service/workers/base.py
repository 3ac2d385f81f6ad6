"""A loop of the daemon. Each has a thread of its own, so that a blocked device stalls nothing else."""

import threading
from abc import ABC, abstractmethod

from breathd.service.clock import Clock


class Worker(ABC):
    vital = True
    """Whether a hang in this loop stops the feeding of systemd's watchdog."""
    finish_within_s = 0.0
    """How long `finish` may need, if it has work to do."""

    def __init__(self, name: str, clock: Clock) -> None:
        self.name, self.clock = name, clock
        self.wake = threading.Event()
        """Set this to end the wait between two steps early."""
        self.paused = False
        """While this is set, a camera's loop closes its camera, and the head is parked."""
        self.stepped_t = clock.now()

    @abstractmethod
    def step(self) -> float:
        """Do one round of work, and say how many seconds to pause."""

    def finish(self) -> None:  # noqa: B027
        """Release the device."""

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
