"""The chosen person's chest, as samples."""

import math

from breathd.model import PUPIL_DISTANCE_MM, Array, ChestMethod, Frame, Point, Reason, Sample, View
from breathd.vision.chest.exposure import Exposure
from breathd.vision.chest.faceless_reader import FacelessReader
from breathd.vision.chest.picture import Picture
from breathd.vision.chest.reader import ChestReader
from breathd.vision.chest.torso_judge import TorsoStep
from breathd.vision.chest.torso_reader import TorsoReader


class Chest:
    def __init__(
        self, method: ChestMethod = "flow", needs_face: bool = False, pupil_distance_mm: float = PUPIL_DISTANCE_MM
    ) -> None:
        """Below a face, only the upper chest is read. Without `needs_face`, a picture with no face is read too."""
        self._method, self._needs_face, self._pupil_distance_mm = method, needs_face, pupil_distance_mm
        self._exposure, self._t = Exposure(), -math.inf
        self._reader: ChestReader | None = None
        self.region: Array | None = None
        """The corners of what is read, in the last frame."""

    @property
    def centre_px(self) -> Point | None:
        """Of what is read, in the last frame."""
        return None if self.region is None else tuple(self.region.mean(0).tolist())

    def step_at(self, t: float) -> TorsoStep | None:
        """What the sample at `t` was judged from, if that alone is enough to judge it again."""
        step = self._reader.step if isinstance(self._reader, TorsoReader) and self._method == "flow" else None
        return step if step and step.t == t else None

    def is_due(self, t: float) -> bool:
        """Whether a frame at `t` would give a sample. Of any other, only the image is used."""
        return self._exposure.is_due(t)

    def sample(self, view: View) -> Sample | None:
        """Give it every frame, or a vibration may alias. One that comes too soon for a sample gives None."""
        t, step_s = view.t, view.t - self._t
        if min(view.image.shape) < 24:
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        self._exposure.add(Frame(t, view.image))
        if not self.is_due(t):
            return None
        picture, self._t = self._exposure.picture(t), t
        faceless = None if self._needs_face else view.faceless
        number = view.target.subject if view.target else faceless
        if number is None:
            self.region = None
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        self._reader = self._reader_for(number, view, picture)
        sample, self.region = self._reader.sample(view, picture, step_s)
        return sample

    def _reader_for(self, number: int, view: View, picture: Picture) -> ChestReader:
        """Finding a face starts the waveform afresh, since what was read before may have been a pet."""
        reader, kind = self._reader, TorsoReader if view.target else FacelessReader
        if isinstance(reader, kind) and reader.continues_with(number, view.t, picture):
            return reader
        if view.target:
            return TorsoReader(number, view.t, picture, self._method, self._pupil_distance_mm)
        return FacelessReader(number, view.t, picture, self._method)
