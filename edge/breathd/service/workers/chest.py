"""The loop of the chest sense. It has its own thread, so that it does not delay the aim."""

from typing import NamedTuple

from breathd.config import Config
from breathd.model import Sensed, View
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.shedding import Late
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import KeptFrame
from breathd.service.workers.shown import ChestRegion
from breathd.vision.chest.sense import Chest
from breathd.vision.pictures import upright


class ChestFrames(NamedTuple):
    """A look at the faces, and the frames since the last. Those are read as if the faces were in the same places."""

    earlier: tuple[KeptFrame, ...]
    view: View


class ChestWorker(Worker):
    def __init__(
        self,
        config: Config,
        mailbox: Mailbox,
        pipeline: Mailbox,
        page: Mailbox | None,
        cases: Mailbox | None,
        clock: Clock,
    ) -> None:
        assert config.chest
        super().__init__("chest", mailbox)
        self._pipeline, self._page, self._cases, self._clock = pipeline, page, cases, clock
        self._chest = Chest(config.chest.method, config.needs_face, config.vision.pupil_distance_mm)
        self._rotate_deg = config.camera.rotate_deg

    def receive(self, item: object) -> None:
        if isinstance(item, ChestFrames):
            for frame in item.earlier:
                if (image := frame.decoded()) is not None:
                    self._read(item.view._replace(t=frame.t, image=upright(image, self._rotate_deg)))
            self._read(item.view)
            self._pipeline.put(Late(self.name, self._clock.now() - item.view.t))

    def _read(self, view: View) -> None:
        if sample := self._chest.sample(view):
            if self._cases and (step := self._chest.step_at(sample.t)):
                self._cases.put(step)
            self._pipeline.put(Sensed("chest", sample.rounded(), self._chest.centre_px))
            if self._page:
                self._page.update(ChestRegion(self._chest.region))

    def work(self) -> float:
        return 0.5
