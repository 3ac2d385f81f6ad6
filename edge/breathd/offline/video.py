"""Reads a video file, or a still picture, frame by frame."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cv2

from breathd.errors import InputError
from breathd.model import Frame, Image

LARGEST_SIDE_PX = 8192
_USUAL_FPS = 15.0


class Video:
    def __init__(self, path: Path, capture: cv2.VideoCapture) -> None:
        self._capture = capture
        # FFmpeg would draw a text file as a video of a terminal.
        is_text = int(capture.get(cv2.CAP_PROP_FOURCC)).to_bytes(4, "little", signed=True) == b"ansi"
        if max(capture.get(cv2.CAP_PROP_FRAME_WIDTH), capture.get(cv2.CAP_PROP_FRAME_HEIGHT)) > LARGEST_SIDE_PX:
            raise InputError(f"{path}: more than {LARGEST_SIDE_PX} pixels a side; scale it down")
        readable, self.first = capture.read()
        if is_text or not readable:
            raise InputError(f"{path}: not a video that can be read; give an MP4, AVI, MKV or GIF file, or a picture")
        if min(self.first.shape[:2]) < 24:
            raise InputError(f"{path}: fewer than 24 pixels a side; give a larger video")
        fps = capture.get(cv2.CAP_PROP_FPS)
        self.fps = fps if 0.5 <= fps <= 1000 else _USUAL_FPS
        self._count, self._index = capture.get(cv2.CAP_PROP_FRAME_COUNT), 0

    def frames(self) -> Iterator[Frame]:
        """In colour, with the file's own timestamps where it has them."""
        readable, image, t = True, self.first, 0.0
        start_ms = self._capture.get(cv2.CAP_PROP_POS_MSEC)
        while readable:
            yield Frame(t, image)
            readable, image = self._capture.read()
            self._index += 1
            stamped_t = round(self._capture.get(cv2.CAP_PROP_POS_MSEC) - start_ms, 1) / 1000
            t = stamped_t if stamped_t > t else t + 1 / self.fps

    def grey_frames(self) -> Iterator[Frame]:
        return (Frame(frame.t, cv2.cvtColor(frame.image, cv2.COLOR_BGR2GRAY)) for frame in self.frames())

    def share_read(self) -> float:
        return min(1.0, self._index / self._count) if self._count > 0 else 0.0


@contextmanager
def open_video(path: Path) -> Iterator[Video]:
    try:
        path.open("rb").close()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give the path of a readable file") from None
    capture = cv2.VideoCapture(str(path.absolute()), cv2.CAP_FFMPEG)  # absolute, so that it is never taken for a URL
    try:
        yield Video(path, capture)
    finally:
        capture.release()


class PictureWriter:
    """Writes frames as a video, or the last one as a still, by the name's ending."""

    VIDEOS, STILLS = (".mp4", ".avi", ".mkv"), (".png", ".jpg")

    def __init__(self, path: Path, fps: float) -> None:
        self._path, self._fps = path, fps
        self._writer: cv2.VideoWriter | None = None
        self._still: Image | None = None

    def add(self, image: Image) -> None:
        suffix = self._path.suffix.lower()
        if suffix in self.STILLS:
            self._still = image
            return
        if self._writer is None:
            codec = cv2.VideoWriter.fourcc(*("mp4v" if suffix == ".mp4" else "MJPG"))
            self._writer = cv2.VideoWriter(str(self._path.absolute()), codec, self._fps, image.shape[1::-1])
            if not self._writer.isOpened():
                raise self._unwritable()
        self._writer.write(image)

    def close(self) -> None:
        if self._writer:
            self._writer.release()
        if self._still is not None and not cv2.imwrite(str(self._path), self._still):
            raise self._unwritable()

    def _unwritable(self) -> InputError:
        return InputError(f"{self._path}: cannot be written; check the folder's permissions and free space")
