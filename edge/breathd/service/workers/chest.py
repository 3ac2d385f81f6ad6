"""The loop of the chest sense. It has its own thread, so that it does not delay the aim."""

from breathd.choosing.state import SubjectState
from breathd.config import Config
from breathd.pipeline.events import Sensed
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.shedding import Late
from breathd.service.workers.base import Worker
from breathd.service.workers.shown import ChestRegion
from breathd.vision.chest.sense import Chest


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

    def receive(self, item: object) -> None:
        if isinstance(item, SubjectState) and item.view and (sample := self._chest.sample(item.view)):
            if self._cases and (step := self._chest.step_at(sample.t)):
                self._cases.put(step)
            self._pipeline.put(Sensed("chest", sample.rounded(), self._chest.centre_px))
            self._pipeline.put(Late(self.name, self._clock.now() - item.view.t))
            if self._page:
                self._page.update(ChestRegion(self._chest.region))

    def work(self) -> float:
        return 0.5
