"""What every sense that turns pictures into samples has. Each has its own thread, so that the aim waits for none."""

from abc import abstractmethod
from collections import deque

from breathd.model import Frame, Sample, Target
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker


class SourceWorker(Worker):
    def __init__(self, name: str, clock: Clock) -> None:
        super().__init__(name, clock)
        self.taken: deque[Sample] = deque(maxlen=500)

    @abstractmethod
    def see(self, frame: Frame, target: Target | None) -> None:
        """Called with each frame of the ordinary camera that is decoded."""

    @abstractmethod
    def rest_s(self, face_in_view: bool) -> float:
        """How long it can wait for the next of those."""
