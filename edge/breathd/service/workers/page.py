"""The loop that feeds the live page. With no viewer it draws nothing."""

from breathd.model import Array, View
from breathd.page.events import picture_event, state_event
from breathd.page.server import PageServer
from breathd.payloads import Phase
from breathd.pipeline.events import Viewers
from breathd.pipeline.messages import Controls, Snapshot
from breathd.senses import traits_of
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.service.workers.shown import CameraView, ChestRegion

_PICTURE_EVERY_S, _IDLE_S, _OLD_AFTER_S = 0.125, 1.0, 1.5
"""The loop's period with a viewer, its period with none or under overload, and the age at which a picture is stale."""
_HOLD_REGION_S = 1.5
"""A sense has no region in a frame that it cannot read. The last one stays for this long, so that it does not blink."""


class PageWorker(Worker):
    vital = False

    def __init__(self, robot_id: str, port: int, mailbox: Mailbox, pipeline: Mailbox, clock: Clock) -> None:
        super().__init__("page", mailbox)
        self._robot_id, self._pipeline, self._clock = robot_id, pipeline, clock
        self._link = DeviceLink("page", lambda: PageServer(port, mailbox.wake), clock, [pipeline], 5, retry_s=3)
        self._snapshot: Snapshot | None = None
        self._every_s, self._looking_away = _PICTURE_EVERY_S, False
        self._views: dict[str, View | None] = {}
        self._chest_region: Array | None = None
        self._phase: Phase | None = None
        """The newest, until it has been sent."""
        self._sent_snapshot: Snapshot | None = None
        self._sent_view_t: float | None = -1.0
        self._held: tuple[View, int | None] | None = None
        """The last view with a region, and whose it was."""

    def receive(self, item: object) -> None:
        match item:
            case Snapshot():
                self._snapshot = item
            case CameraView():
                self._views[item.camera] = item.view
            case ChestRegion():
                self._chest_region = item.corners
            case Controls():
                self._looking_away = item.hints.looking_away
                self._every_s = _IDLE_S if "pictures" in item.shed else _PICTURE_EVERY_S
            case Phase():
                self._phase = item

    def work(self) -> float:
        return self._link.use(self._feed) or _IDLE_S

    def finish(self) -> None:
        self._link.close()

    def _feed(self, server: PageServer) -> float:
        self._pipeline.update(Viewers(server.viewers))
        if not server.watching:
            self._sent_snapshot, self._sent_view_t = None, -1.0
            return _IDLE_S
        snapshot, now = self._snapshot, self._clock.now()
        live = snapshot is not None and now - snapshot.reading.t < 2 * _OLD_AFTER_S
        if snapshot is not self._sent_snapshot or not live:
            server.send("state", state_event(self._robot_id, snapshot) if snapshot and live else "null")
            self._sent_snapshot = snapshot
        if self._phase and live:
            server.send("phase", self._phase.model_dump_json())
            self._phase = None
        view = self._view(snapshot, now) if snapshot else None
        if (view_t := view.t if view else None) != self._sent_view_t:
            server.send("picture", picture_event(view))
            self._sent_view_t = view_t
        return self._every_s

    def _view(self, snapshot: Snapshot, now: float) -> View | None:
        """The picture that the leading sense reads, with the marks of every sense that shares its camera."""
        camera = traits_of(snapshot.leading).devices[0]
        view = self._views.get(camera)
        if view is None or snapshot.paused or now - view.t >= _OLD_AFTER_S:
            return None
        if self._looking_away:
            self._held = self._chest_region = None
            return View(view.t, view.image)
        if camera == "camera":
            view = view._replace(region=self._chest_region)
        if view.region is not None:
            self._held = view, snapshot.reading.subject
        elif self._held:
            held, whose = self._held
            same = whose == snapshot.reading.subject and held.image.shape == view.image.shape
            if same and view.t - held.t < _HOLD_REGION_S:
                return view._replace(region=held.region)
        return view
