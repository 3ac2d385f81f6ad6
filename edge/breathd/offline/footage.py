"""Samples from thermal and chest footage."""

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import BinaryIO

import numpy as np

from breathd.aiming.geometry import Optics
from breathd.choosing.people import people_for
from breathd.choosing.place import Viewpoint
from breathd.config import ChestConfig, Config, VisionConfig
from breathd.errors import InputError
from breathd.model import Angles, ChestMethod, Frame, Image, Point, Reason, Sample, Sensed, View
from breathd.offline.files import open_readable
from breathd.offline.thermal_units import Degrees, without_telemetry
from breathd.offline.video import LARGEST_SIDE_PX, Video, open_video
from breathd.pipeline.events import Chosen, Input, SecondFaceSeen, Sighted
from breathd.vision.chest.sense import Chest
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.pattern_search import seeker_for
from breathd.vision.thermal.second_face import SecondFace
from breathd.vision.thermal.source import ThermalSource

log = logging.getLogger(__name__)

FootageItem = Sample | Input
Footage = tuple[Iterator[FootageItem], Callable[[], float]]
"""The samples among what else the frames show, and how much of the file has been read."""

_FASTEST_NEEDED_S = 0.06
"""Thermal frames closer together than this are skipped."""
_RATES_BY_SIZE_HZ: dict[tuple[int, ...], float] = {(120, 160): 8.7, (122, 160): 8.7, (192, 256): 25.0}
"""A Lepton's, without and with its telemetry, and a P2 Pro's."""


@contextmanager
def chest_footage(
    path: Path, method: ChestMethod, rate_hz: float | None = None, needs_face: bool = True
) -> Iterator[Footage]:
    config = Config(chest=ChestConfig(needs_face=needs_face))
    chest, people = Chest(method, needs_face), people_for(config)

    def found_in(frame: Frame) -> Iterator[FootageItem]:
        view = View(frame.t, frame.image)
        if chest.is_due(frame.t):
            state = people.see(frame, Viewpoint(Optics(config, frame.image.shape), Angles(0, 0)))
            view = state.view or view
            yield Chosen.of(state)
            yield Sighted.of(frame, view.target)
        if sample := chest.sample(view):
            people.note(Sensed("chest", sample, chest.centre_px))
            yield sample

    with _timed_video(path, rate_hz) as video:
        yield _across_losses(video, video.grey_frames(), found_in), video.share_read


@contextmanager
def thermal_footage(
    path: Path, rate_hz: float | None, unit: str | None, point_px: Point | None, vision: VisionConfig | None = None
) -> Iterator[Footage]:
    seeker = seeker_for(vision or VisionConfig())
    second_face = SecondFace(seeker)

    def found_in(source: ThermalSource, frame: Frame) -> Iterator[FootageItem]:
        yield source.sample(frame)
        second_face.look(frame, source.face)
        yield SecondFaceSeen(second_face.is_about)

    if path.suffix.lower() == ".npy":
        with open_readable(path) as file:
            stack = _Stack(path, file, rate_hz, unit)
            source = ThermalSource(stack.radiometric, point_px, seeker)
            yield chain.from_iterable(found_in(source, frame) for frame in thinned(stack.frames())), stack.share_read
        return
    with _timed_video(path, rate_hz, deep=True) as video:
        rows = len(video.first)
        if _has_counts_below(video.first):
            rows //= 2
            log.warning("%s: taken for a P2 Pro or TC001 recorded as a webcam, so only its upper half is read", path)
        first = video.first[:rows]
        degrees = Degrees(first, unit) if first.dtype == np.uint16 else None
        heat, radiometric = (degrees, degrees.radiometric) if degrees else (Palette(first).levels, False)
        frames = (Frame(frame.t, heat(frame.image[:rows])) for frame in thinned(video.frames()))
        source = ThermalSource(radiometric, point_px, seeker)
        yield _across_losses(video, frames, partial(found_in, source)), video.share_read


def _has_counts_below(image: Image) -> bool:
    """Whether this is a P2 Pro's whole frame, perhaps scaled: a picture above, and 16-bit counts taken for YUYV below.

    The counts' high bytes, about 75 at any room's or body's temperature, land in both chroma channels: green.
    """
    height, width = image.shape[:2]
    if image.ndim != 3 or 2 * height != 3 * width:
        return False
    above, below = np.array_split(image.astype(np.int16), 2)
    if width == 256 and np.ptp(above) < 8:  # a blank first picture leaves only the size to go by
        return True
    green_above, green_below = (np.mean(half[..., 1] - half[..., ::2].max(axis=2) > 20) for half in (above, below))
    return bool(green_below > 0.9 and green_above < 0.5)


@contextmanager
def _timed_video(path: Path, rate_hz: float | None, deep: bool = False) -> Iterator[Video]:
    with open_video(path, rate_hz, deep) as video:
        if not video.has_rate:
            raise InputError(f"{path}: a bare stream holds no times; give its frame rate with --sample-rate-hz")
        yield video


def _across_losses(
    video: Video, frames: Iterator[Frame], found_in: Callable[[Frame], Iterator[FootageItem]]
) -> Iterator[FootageItem]:
    """What the frames show. A loss of unknown length breaks the breathing phase, so the signal starts afresh."""
    last = Sample(0.0, math.nan)
    known = 0
    end_t = 0.0
    broken = False
    for frame in frames:
        if len(video.losses) > known and frame.t > video.losses[known].from_t:
            known, broken = len(video.losses), not video.keeps_time
            yield Sample((last.t + min(frame.t, last.t + 0.1)) / 2, math.nan, Reason.SENSOR_FAULT, last.subject)
        for found in found_in(frame):
            if isinstance(found, Sample):
                last, broken = replace(found, afresh=True) if broken else found, False
                yield last
            else:
                yield found
        end_t = frame.t
    if end_t > last.t:  # the file's last frame came too soon to be read, but completes its last second
        yield replace(last, t=end_t, afresh=False)


def thinned(frames: Iterator[Frame], every_s: float = _FASTEST_NEEDED_S) -> Iterator[Frame]:
    """Drops frames that come too fast. The last always passes, so that the file's last second gets its reading."""
    last_t, skipped = -np.inf, None
    for frame in frames:
        skipped = frame
        if frame.t - last_t >= every_s:
            last_t, skipped = frame.t, None
            yield frame
    if skipped:
        yield skipped


class _Stack:
    """A .npy file of frames, read one at a time."""

    def __init__(self, path: Path, file: BinaryIO, rate_hz: float | None, unit: str | None) -> None:
        self._path, self._file, self._index = path, file, 0
        try:
            major, _ = np.lib.format.read_magic(file)
            header = np.lib.format.read_array_header_1_0 if major == 1 else np.lib.format.read_array_header_2_0
            shape, by_columns, self._dtype = header(file)
        except Exception:  # numpy evaluates the header as text, which fails in many ways
            raise InputError(f"{path}: not a NumPy array; save the frames with numpy.save") from None
        if len(shape) == 2:
            raise InputError(f"{path}: a single frame, and a rate needs 15 s of them; give frames x height x width")
        sides_fit = len(shape) == 3 and all(24 <= n <= LARGEST_SIDE_PX for n in shape[1:])
        if not sides_fit or by_columns or self._dtype.kind not in "uif":
            raise InputError(
                f"{path}: holds {shape} {self._dtype}; give numbers in C order, frames x height x width, "
                f"of 24 to {LARGEST_SIDE_PX} pixels a side"
            )
        self._count, self._shape = shape[0], shape[1:]
        self._rate_hz = rate_hz or _RATES_BY_SIZE_HZ.get(self._shape, 0.0)
        if not self._rate_hz:
            raise InputError(f"{path}: a stack holds no times; give its frame rate with --sample-rate-hz")
        if not rate_hz:
            message = "%s: taking %g frames a second from the frame size; if wrong, give --sample-rate-hz"
            log.warning(message, path, self._rate_hz)
        start, first = file.tell(), self._next()
        file.seek(start)
        self._degrees = Degrees(first, "raw" if self._dtype.itemsize == 1 else unit)
        self.radiometric = self._degrees.radiometric

    def frames(self) -> Iterator[Frame]:
        while self._index < self._count:
            yield Frame(self._index / self._rate_hz, self._degrees(self._next()))
            self._index += 1

    def share_read(self) -> float:
        return self._index / max(1, self._count)

    def _next(self) -> Image:
        size = self._shape[0] * self._shape[1] * self._dtype.itemsize
        if len(data := self._file.read(size)) < size:
            raise InputError(f"{self._path}: it ends in frame {self._index}; copy or save it again")
        frame = without_telemetry(np.frombuffer(data, self._dtype).reshape(self._shape))
        good = np.abs(frame.astype(np.float64)) < 1e9
        return np.where(good, frame, np.median(frame[good]) if good.any() else 0).astype(np.float32)  # dead pixels
