"""What reading a chest below a face and reading one with no face have in common."""

import math
from abc import ABC, abstractmethod

from breathd.model import Array, ChestMethod, Sample, Target, View
from breathd.vision.chest.confounders import Confounders
from breathd.vision.chest.deconvolution import Channels
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.picture import Picture
from breathd.vision.pose import Pose

_LONGEST_GAP_S = 2.0


class ChestReader(ABC):
    """Measures the steps of one person's chest, for as long as their pictures come with no long gap."""

    def __init__(self, number: int, t: float, first: Picture, method: ChestMethod) -> None:
        self._number = number
        self._last, self._last_t = first, -math.inf
        self._confounders = Confounders(first.light.size)
        self._deconvolution = Channels(t) if method == "deconvolution" else None

    def continues_with(self, number: int, t: float, picture: Picture) -> bool:
        same_size = picture.log.shape == self._last.log.shape
        return number == self._number and same_size and t - self._last_t <= _LONGEST_GAP_S

    def sample(self, view: View, picture: Picture, step_s: float) -> tuple[Sample, Array | None]:
        """The sample, and the corners of what it is read from. `step_s` is the time since the camera's last picture."""
        flow = Flow(self._last, picture) if view.t - self._last_t <= step_s else None
        sample, region = self._read(view, picture, flow, step_s)
        self._last, self._last_t = picture, view.t
        return sample, None if region is None else region * picture.reduction

    @abstractmethod
    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array | None]:
        """`flow` is None unless this reader had the picture before this one. The corners are in the reduced picture."""


def reduced_pose(face: Target, picture: Picture) -> Pose:
    """The face in the reduced picture, with its roll rounded to a quarter turn."""
    x, y = face.px
    px = x / picture.reduction, y / picture.reduction
    return Pose(px, face.pupil_distance_px / picture.reduction, 90 * round(face.roll_deg / 90))
