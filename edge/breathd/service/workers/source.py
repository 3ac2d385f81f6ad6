"""The base of the senses that turn pictures into samples. Each has its own thread, so that none delays the aim."""

from abc import abstractmethod
from collections import deque

from breathd.choosing.state import SubjectState
from breathd.model import Sample
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker


class Sense(Worker):
    needs_target = False
    """Whether it needs the face's place anew in every frame."""

    def __init__(self, name: str, clock: Clock) -> None:
        super().__init__(name, clock)
        self.taken: deque[Sample] = deque(maxlen=500)

    @abstractmethod
    def tell(self, state: SubjectState) -> None:
        """Called with each frame of the ordinary camera that is decoded, and twice a second with none."""

    @abstractmethod
    def rest_s(self, face_in_view: bool) -> float:
        """How long this sense can wait for the next call of `tell`."""
