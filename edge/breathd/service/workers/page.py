"""The loop that feeds the live page. With no viewer it draws nothing."""

from collections.abc import Callable
from dataclasses import replace

from breathd.history import History
from breathd.model import Array, Reading, View
from breathd.page.scene import Moment, Scene, picture
from breathd.page.server import PageServer
from breathd.payloads import DeviceHealth, Load, Phase, SenseHealth
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.workers.base import Worker

_PICTURE_EVERY_S, _IDLE_S, _OLD_AFTER_S = 0.125, 1.0, 1.5
"""The loop's period with a viewer, its period with none, and the age at which a picture is stale."""
_HOLD_REGION_S = 1.5
"""A sense has no region in a frame that it cannot read. The last one stays for this long, so that it does not blink."""


class PageWorker(Worker):
    vital = False

    def __init__(self, port: int, scene: Scene, view_of: Callable[[str], View | None], clock: Clock) -> None:
        super().__init__("page", clock)
        self.scene, self._view_of = scene, view_of
        self.link = DeviceLink(lambda: PageServer(port, self.wake), clock, fault_after_s=5, retry_s=3)
        self.viewers = 0
        self.senses: dict[str, SenseHealth] = {}
        self.phase: Callable[[], Phase] | None = None
        self._moment: Moment | None = None
        self._shown_t: float | None = -1.0
        self._held: tuple[View, int | None] | None = None
        """The last view with a region, and whose it was."""

    def show(
        self,
        reading: Reading,
        load: Load,
        source: str,
        curve: tuple[Array, Array] | None,
        devices: dict[str, DeviceHealth],
        history: History | None = None,
    ) -> None:
        """Called with each reading."""
        self.scene.add(Moment(reading, load, source, curve, devices, history, self.senses))

    def step(self) -> float:
        return self.link.use(self._feed) or _IDLE_S

    def finish(self) -> None:
        self.link.close()

    def _feed(self, server: PageServer) -> float:
        self.viewers, moment, now = server.viewers, self.scene.moment, self.clock.now()
        if not server.watching:
            self._moment, self._shown_t = None, -1.0
            return _IDLE_S
        live = moment is not None and now - moment.reading.t < 2 * _OLD_AFTER_S
        if moment is not self._moment or not live:
            server.send("state", self.scene.state(moment) if moment and live else "null")
            self._moment = moment
        if self.phase and live:
            server.send("phase", self.phase().model_dump_json())
        view = self._view_of(moment.source) if moment else None
        view = self._steadied(view, moment.reading.subject) if moment and view and now - view.t < _OLD_AFTER_S else None
        if (shown_t := view.t if view else None) != self._shown_t:
            server.send("picture", picture(view))
            self._shown_t = shown_t
        return _PICTURE_EVERY_S

    def _steadied(self, view: View, subject: int | None) -> View:
        if view.region is not None:
            self._held = view, subject
        elif self._held:
            held, whose = self._held
            if whose == subject and held.image.shape == view.image.shape and view.t - held.t < _HOLD_REGION_S:
                return replace(view, region=held.region)
        return view
