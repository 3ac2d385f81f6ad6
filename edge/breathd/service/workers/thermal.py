"""The loop of the thermal sense."""

import math
from dataclasses import replace

import numpy as np

from breathd.aiming.geometry import Optics
from breathd.choosing.place import Place, Viewpoint, Zone
from breathd.choosing.state import SubjectState
from breathd.config import Config
from breathd.model import Frame, Image, Reason, Sample, Sensed, View
from breathd.pipeline.events import FrameDamaged, SecondFaceSeen
from breathd.pipeline.messages import Controls
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.service.workers.shown import CameraView
from breathd.vision.thermal.damage import JumpFilter
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.pattern_search import seeker_for
from breathd.vision.thermal.second_face import SecondFace
from breathd.vision.thermal.source import ThermalSource

_FOV_DEG = {"lepton": 57.0, "p2pro": 56.0, "tc001": 56.0}
_AROUND = 3.0
"""How far from the subject's face theirs is sought in the thermal picture, in pupil distances."""
_SAME_FACE_WITHIN_MM = 200.0
_COLDEST_SKIN_C = 25.0
"""For the warmest pixel around the nostrils. These cameras are accurate to some 5 °C."""


class ThermalWorker(Worker):
    """An unpaired thermal camera finds a face by itself. It is taken to look the way that the ordinary one does."""

    def __init__(self, config: Config, mailbox: Mailbox, pipeline: Mailbox, page: Mailbox | None) -> None:
        assert config.thermal
        super().__init__("thermal", mailbox)
        self._pipeline, self._page = pipeline, page
        thermal, pupils_mm = config.thermal, config.vision.pupil_distance_mm
        seeker = seeker_for(config.vision)
        self._second_face = SecondFace(seeker)
        self._source: ThermalSource | PairedSource = ThermalSource(
            thermal.model != "video", thermal.point_px, seeker, pupils_mm
        )
        if thermal.from_colour:
            later_s = thermal.latency_s - config.camera.latency_s
            self._source = PairedSource(np.array(thermal.from_colour), later_s, pupils_mm)
        lens = {"fov_deg": _FOV_DEG.get(thermal.model, config.camera.fov_deg), "rotate_deg": 0}
        self._config = config.model_copy(update={"camera": config.camera.model_copy(update=lens)})
        self._state = SubjectState(Zone(config.subject))
        self._followed: tuple[int, Place] | None = None
        """The source's own count of the faces that it has followed, and where the last one was."""
        self._palette: Palette | None = None
        self._frame: Frame | None = None
        self._paused, self._jumps = False, JumpFilter()

    def receive(self, item: object) -> None:
        match item:
            case Frame():
                self._frame = item
            case Controls():
                self._paused = item.paused
            case SubjectState():
                self._state = item._replace(view=None)
                if item.view and isinstance(self._source, PairedSource):
                    self._source.see(item.view.t, item.view.target)

    def work(self) -> float:
        frame, self._frame = self._frame, None
        if frame and not self._paused and self._is_whole(frame):
            self._read(frame)
        return 0.5

    def _is_whole(self, frame: Frame) -> bool:
        """Only raw frames can lose bytes unnoticed: a compressed one would not decode."""
        before = self._jumps.damaged
        whole = frame.image.dtype == np.uint8 or self._jumps.passes(frame.image)
        if self._jumps.damaged > before:
            self._pipeline.put(FrameDamaged(frame.t))
        return whole

    def _read(self, frame: Frame) -> None:
        source, radiometric = self._source, frame.image.dtype != np.uint8
        if not radiometric:
            self._palette = self._palette or Palette(frame.image)
            frame = Frame(frame.t, self._palette.levels(frame.image))
        if isinstance(source, PairedSource):
            sample = _if_skin(source, frame) if radiometric else source.sample(frame)
        else:
            sample = self._own(source, frame)
            self._pipeline.update(SecondFaceSeen(self._second_face.is_about))
        self._pipeline.put(Sensed("thermal", sample.rounded()))
        if self._page:
            view = View(frame.t, frame.image.astype(np.float32), region=source.region(frame.image))
            self._page.update(CameraView("thermal camera", view), key="thermal camera")

    def _own(self, source: ThermalSource, frame: Frame) -> Sample:
        """A sample of the subject, or none."""
        state = self._state
        viewpoint = Viewpoint(Optics(self._config, frame.image.shape), state.head)
        sample = source.sample(frame, _among(state, viewpoint, frame.image.shape))
        if state.selection is None or state.selection.is_sought:
            self._second_face.look(frame, source.face, lambda face: state.zone.holds(viewpoint.place(face)))
        if source.face is None or not sample.subject:
            cut_by_the_zone = sample.unusable is Reason.OFF_TARGET and state.zone.has_sides and not state.present
            return replace(sample, subject=0, unusable=Reason.NO_SUBJECT if cut_by_the_zone else sample.unusable)
        place, before = viewpoint.place(source.face), self._followed
        if not (state.subject and state.is_subject(place)):
            self._followed = before and (-1, place)
            if state.place:
                return Sample(sample.t, math.nan, Reason.POOR_SIGNAL, cause="other_person")
            return Sample(sample.t, math.nan, Reason.NO_SUBJECT)
        self._followed = sample.subject, place
        another = before is not None and (
            before[0] != sample.subject or not place.is_about(before[1], _SAME_FACE_WITHIN_MM)
        )
        return replace(sample, subject=state.subject, afresh=another)


def _if_skin(source: PairedSource, frame: Frame) -> Sample:
    """The ordinary camera has found this face, so it may be a picture."""
    sample, corners = source.sample(frame), source.region(frame.image)
    if sample.unusable not in (None, Reason.POOR_SIGNAL) or corners is None:
        return sample
    left, top = corners.min(0).clip(0).astype(int)
    right, bottom = corners.max(0).astype(int) + 1
    if (heat := frame.image[top:bottom, left:right]).size and heat.max() < _COLDEST_SKIN_C:
        return Sample(sample.t, math.nan, Reason.OFF_TARGET, sample.subject, cause="value")
    return sample


def _among(state: SubjectState, viewpoint: Viewpoint, shape: tuple[int, ...]) -> Image | None:
    """The pixels in which the subject's face may be. None for all."""
    if not (state.others or state.zone.has_sides):
        return None
    y, x = np.ogrid[: shape[0], : shape[1]]
    (left, top), _, (right, bottom), _ = state.zone.corners(viewpoint, shape)
    if state.place:
        reach = _AROUND * viewpoint.optics.pupil_distance_px(state.place.distance_m)
        (left, right), (top, bottom) = np.add.outer(viewpoint.px(state.place.direction), (-reach, reach))
    reach = shape[1] / 16  # a face whose nose is inside
    return np.asarray((x >= left - reach) & (x <= right + reach) & (y >= top - reach) & (y <= bottom + reach))
