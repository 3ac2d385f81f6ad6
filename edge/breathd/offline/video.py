"""Reads a video file, or a still picture, frame by frame."""

import logging
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import cv2

from breathd.errors import InputError
from breathd.model import Frame, Image
from breathd.offline.decoder_errors import decoder_errors
from breathd.offline.files import open_readable

log = logging.getLogger(__name__)

LARGEST_SIDE_PX = 8192
_USUAL_FPS = 15.0
_BARE_SUFFIXES = (".h264", ".264", ".h265", ".265", ".hevc", ".mjpeg", ".mjpg")
_BARE_START = re.compile(rb"\x00{2,3}\x01[\x00-\x7f]|\xff\xd8|(\r\n)?--")
_DEEP_GREY = re.compile(rb"Y1\x00[\x09-\x10]|[\x09-\x10]\x001Y")
_REORDERED_FRAMES = 4
"""A damaged frame can be delivered this many frames after FFmpeg's error about it."""
_FAILURES_AT_THE_END = 2000
"""This many failed grabs in a row are the file's end. A damaged frame fails the same way. Either takes microseconds."""
_MOST_NAMED = 5


@dataclass
class Loss:
    """A span of the video whose frames are damaged or missing."""

    from_t: float
    to_t: float = math.inf
    """Infinite if no whole frame follows."""


class Video:
    def __init__(self, path: Path, capture: cv2.VideoCapture, rate_hz: float | None) -> None:
        """With `rate_hz`, frames are taken as evenly spaced, whatever the file says."""
        self._path, self._capture, self._rate_hz = path, capture, rate_hz
        # FFmpeg would draw a text file as a video of a terminal.
        is_text = int(capture.get(cv2.CAP_PROP_FOURCC)).to_bytes(4, "little", signed=True) == b"ansi"
        if max(capture.get(cv2.CAP_PROP_FRAME_WIDTH), capture.get(cv2.CAP_PROP_FRAME_HEIGHT)) > LARGEST_SIDE_PX:
            raise InputError(f"{path}: more than {LARGEST_SIDE_PX} pixels a side; scale it down")
        self._benign_errors: set[bytes] | None = None
        self._ends_badly = False
        if is_text or not capture.isOpened() or self._grab() is None or (first := self._retrieve()) is None:
            raise InputError(
                f"{path}: not a video that can be read, or one that has lost its index; "
                "give a whole MP4, AVI, MKV or GIF file, or a picture"
            )
        self.first = first
        if min(first.shape[:2]) < 24:
            raise InputError(f"{path}: fewer than 24 pixels a side; give a larger video")
        fps = capture.get(cv2.CAP_PROP_FPS)
        self._own_fps = fps if 0.5 <= fps <= 1000 else _USUAL_FPS
        self.fps = rate_hz or self._own_fps
        self._count, self._index = capture.get(cv2.CAP_PROP_FRAME_COUNT), 0
        head = _head(path)
        bare = self._count <= 0 and (path.suffix.lower() in _BARE_SUFFIXES or bool(_BARE_START.match(head)))
        self._is_avi = head[8:11] == b"AVI"
        self.has_rate = bool(rate_hz) or not (bare and _has_several_frames(path))
        """Whether the frame rate is known. False for a stream with no container, for which FFmpeg assumes 25 fps."""
        self.keeps_time = not (bare or self._is_avi)
        """Whether the times are still right after a loss. Bare streams and AVI files only count their frames."""
        self.losses: list[Loss] = []
        """The losses found so far."""

    def frames(self) -> Iterator[Frame]:
        """The undamaged frames, in colour."""
        yield Frame(0.0, self.first)
        for t in self._whole_times():
            if (image := self._retrieve()) is not None:
                yield Frame(t, image)
        self._tell_losses()

    def grey_frames(self) -> Iterator[Frame]:
        return (Frame(frame.t, cv2.cvtColor(frame.image, cv2.COLOR_BGR2GRAY)) for frame in self.frames())

    def share_read(self) -> float:
        return min(1.0, self._index / self._count) if self._count > 0 else 0.0

    def _whole_times(self) -> Iterator[float]:
        """Grabs frames, and yields the time of each undamaged one. Damage propagates up to the next key frame."""
        start_ms = self._capture.get(cv2.CAP_PROP_POS_MSEC)
        t = own_t = whole_t = 0.0
        loss, damaged_index = None, 0
        while (damaged := self._grab()) is not None:
            self._index += 1
            stamped_t = round(self._capture.get(cv2.CAP_PROP_POS_MSEC) - start_ms, 1) / 1000
            before_t = own_t
            own_t = stamped_t if stamped_t > own_t else own_t + 1 / self._own_fps
            if damaged:
                damaged_index = self._index
                if not loss:
                    self.losses.append(loss := Loss(whole_t))
            passed = (own_t - before_t) * self._own_fps if loss and self.keeps_time else 1
            t = t + passed / self._rate_hz if self._rate_hz else own_t
            if loss:
                is_key = self._capture.get(cv2.CAP_PROP_FRAME_TYPE) not in (ord("P"), ord("B"), ord("S"))
                if not is_key or self._index - damaged_index < _REORDERED_FRAMES:
                    continue
                loss.to_t, loss = t, None
            whole_t = t
            yield t
        if not loss and self._ends_badly:
            self.losses.append(Loss(whole_t))
        missing_s = (self._count - 1) / self._own_fps - own_t
        if self._is_avi and not self.losses and missing_s > 0.3:
            message = "%s: damaged or cut short: %.1f s of its frames are missing, so times may be early; copy it again"
            log.warning(message, self._path, missing_s)

    def _grab(self) -> bool | None:
        """Whether there was damage on the way to the next frame. None at the end."""
        with decoder_errors() as heard:
            for failures in range(_FAILURES_AT_THE_END):
                if self._capture.grab():
                    if self._benign_errors is None:  # some webcams end every JPEG a little early
                        self._benign_errors = {message for message in heard if message.startswith(b"overread")}
                    return bool(failures or set(heard) - self._benign_errors)
        self._ends_badly = bool(heard)
        return None

    def _retrieve(self) -> Image | None:
        delivered, image = self._capture.retrieve()
        return image if delivered else None

    def _tell_losses(self) -> None:
        spans = [f"{loss.from_t:.1f} to {loss.to_t:.1f} s" for loss in self.losses if loss.to_t < math.inf]
        if spans:
            more = f" and {len(spans) - _MOST_NAMED} more places" if len(spans) > _MOST_NAMED else ""
            late = "" if self.keeps_time else "; the file only counts its frames, so later times may be early"
            where = ", ".join(spans[:_MOST_NAMED]) + more
            log.warning("%s: damaged from %s, which is left as a gap%s; copy it again", self._path, where, late)
        if len(spans) < len(self.losses):
            message = "%s: cut short or damaged, with no whole frame after %.1f s; copy it again"
            log.warning(message, self._path, self.losses[-1].from_t)


@contextmanager
def open_video(path: Path, rate_hz: float | None = None, deep: bool = False) -> Iterator[Video]:
    """If `deep`, the frames of a 16-bit grey video keep their values, and are not in colour."""
    open_readable(path).close()  # OpenCV would not say why it fails
    if _head(path).startswith((b"II*\0", b"MM\0*")) and cv2.imcount(str(path.absolute())) > 1:
        remedy = "save its pages as one .npy array with numpy.save, or as a video"
        raise InputError(f"{path}: a TIFF file of several pages, which cannot be read; {remedy}")
    with _captured(path) as capture:
        if deep:
            _keep_depth(path, capture)
        yield Video(path, capture, rate_hz)


def _keep_depth(path: Path, capture: cv2.VideoCapture) -> None:
    """Asks for unconverted 16-bit grey frames. OpenCV keeps the full depth only if they are little-endian."""
    layout = int(capture.get(cv2.CAP_PROP_CODEC_PIXEL_FORMAT)).to_bytes(4, "little", signed=True)
    if layout == b"Y1\x00\x10":
        capture.set(cv2.CAP_PROP_CONVERT_RGB, 0)
    elif _DEEP_GREY.fullmatch(layout):
        log.warning("%s: only 8 of its bits are read; convert it with ffmpeg -c:v ffv1 -pix_fmt gray16le", path)


@contextmanager
def _captured(path: Path) -> Iterator[cv2.VideoCapture]:
    """Opens the file by its absolute path, so that it is never taken for a URL."""
    capture = cv2.VideoCapture(str(path.absolute()), cv2.CAP_FFMPEG, [cv2.CAP_PROP_N_THREADS, 1])
    try:
        yield capture
    finally:
        capture.release()


def _head(path: Path) -> bytes:
    """The file's first bytes. Empty for a pipe, which can be read only once."""
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(12)


def _has_several_frames(path: Path) -> bool:
    """False for a single JPEG picture, which starts with the same bytes as an MJPEG stream."""
    if not _head(path).startswith(b"\xff\xd8"):
        return True
    with _captured(path) as capture:
        return capture.grab() and capture.grab()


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
