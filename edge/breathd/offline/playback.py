"""A video file as a camera: once through, at the pace of its own times."""

import time

from breathd.errors import DeviceError
from breathd.model import Frame, Image
from breathd.offline.video import Video

_LONGEST_WAIT_S = 1.0


class Playback:
    live = False

    def __init__(self, video: Video) -> None:
        self._frames = video.grey_frames()
        self._next: Frame | None = None
        self._start: float | None = None
        self.ended = False

    def read(self) -> Image:
        self._start = self._start or time.monotonic()
        frame = self._next = self._next or next(self._frames, None)
        if frame is None:
            self.ended = True
            raise DeviceError("the file has ended", "start again")
        wait_s = self._start + frame.t - time.monotonic()
        time.sleep(min(max(0.0, wait_s), _LONGEST_WAIT_S))
        if wait_s > _LONGEST_WAIT_S:
            raise DeviceError("the file has no whole frames here", "wait for the gap to end")
        self._next = None
        return frame.image

    def close(self) -> None:
        """The daemon closes a camera that pauses or fails. The file's clock runs on, as a camera's would."""
