"""The loop that writes the recording, so that a slow card stalls no reading."""

from breathd.model import Sensed
from breathd.outputs.recording import RecordingFiles, row_of
from breathd.pipeline.messages import Obeyed, Snapshot
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker


class Recorder(Worker):
    vital = False

    def __init__(self, mailbox: Mailbox, link: DeviceLink[RecordingFiles]) -> None:
        super().__init__("recording", mailbox)
        self._link = link
        self._rows: list[str] = []

    def receive(self, item: object) -> None:
        if isinstance(item, Sensed | Snapshot | Obeyed):
            self._rows.append(row_of(item))

    def work(self) -> float:
        text, self._rows = "".join(self._rows), []
        self._link.use(lambda files: files.write(text))
        return 1.0

    def finish(self) -> None:
        self.step()
        self._link.close()
