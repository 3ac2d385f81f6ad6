"""The loop that stores the camera's pictures. Only `validate --video` runs it."""

from pathlib import Path

import cv2

from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import KeptFrame


class FilmWriter(Worker):
    def __init__(self, folder: Path, fps: float) -> None:
        super().__init__("film", Mailbox(60))
        self._path, self._fps = folder / "video.avi", fps
        self._writer: cv2.VideoWriter | None = None
        self._written = 0

    def receive(self, item: object) -> None:
        """Frames are repeated or dropped, so that the film's time is the recording's."""
        if isinstance(item, KeptFrame) and (image := item.decoded()) is not None:
            if self._writer is None:
                codec, size = cv2.VideoWriter.fourcc(*"MJPG"), image.shape[::-1]
                self._writer = cv2.VideoWriter(str(self._path.absolute()), codec, self._fps, size, isColor=False)
            while self._written <= round(item.t * self._fps):
                self._writer.write(image)
                self._written += 1

    def work(self) -> float:
        return 0.2

    def finish(self) -> None:
        if self._writer:
            self._writer.release()
