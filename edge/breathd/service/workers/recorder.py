"""The loop that writes the recording, so that a slow card stalls no reading."""

from collections import deque
from collections.abc import Callable

from breathd.outputs.recording import RecordingFiles
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.workers.base import Worker


class Recorder(Worker):
    vital = False

    def __init__(self, opener: Callable[[], RecordingFiles], clock: Clock) -> None:
        super().__init__("recording", clock)
        self.link = DeviceLink(opener, clock, fault_after_s=5, retry_s=30)
        self.rows: deque[str] = deque(maxlen=5000)

    def step(self) -> float:
        text = "".join(self.rows.popleft() for _ in range(len(self.rows)))
        self.link.use(lambda files: files.write(text))
        return 1.0

    def finish(self) -> None:
        self.step()
        self.link.close()
