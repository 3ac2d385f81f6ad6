"""What reading a chest below a face and reading one with no face have in common."""

import math
from abc import ABC, abstractmethod

from breathd.model import Array, ChestMethod, Reason, Sample, Target, View
from breathd.vision.chest.body import Body
from breathd.vision.chest.confounders import Confounders
from breathd.vision.chest.deconvolution import Channels
from breathd.vision.chest.displacements import RECENT_S
from breathd.vision.chest.motion import Flow, Picture
from breathd.vision.pose import Pose

_JUDGE_EVERY_S, _SETTLING_S, _LONGEST_GAP_S = 0.5, 3.0, 2.0


class Reader(ABC):
    """Sums the steps of one person's chest into a waveform, for as long as their pictures come with no long gap."""

    def __init__(self, number: int, t: float, first: Picture, method: ChestMethod) -> None:
        self._number, self._start_t = number, t
        self._last, self._last_t = first, -math.inf
        self._confounders = Confounders(first.light.size)
        self._deconvolution = Channels(t) if method == "deconvolution" else None
        self._stepped_t, self._judged_t = t, -math.inf
        self._value_px = 0.0
        self._unusable: Reason | None = None
        self._afresh = True
        """The next sample tells the estimator to forget the earlier ones."""

    def continues_with(self, number: int, t: float, picture: Picture) -> bool:
        same_size = picture.log.shape == self._last.log.shape
        return number == self._number and same_size and t - self._last_t <= _LONGEST_GAP_S

    def sample(self, view: View, picture: Picture, step_s: float) -> tuple[Sample, Array | None]:
        """The sample, and the corners of what it is read from. `step_s` is the time since the camera's last picture."""
        flow = Flow(self._last, picture) if view.t - self._last_t <= step_s else None
        sample, region = self._read(view, picture, flow, step_s)
        self._last, self._last_t, self._afresh = picture, view.t, False
        return sample, None if region is None else region * picture.reduction

    @abstractmethod
    def _read(self, view: View, picture: Picture, flow: Flow | None, step_s: float) -> tuple[Sample, Array | None]:
        """`flow` is None unless this reader had the picture before this one. The corners are in the reduced picture."""

    @property
    def _reason_without_flow(self) -> Reason:
        return Reason.WARMING_UP if self._last_t == -math.inf else Reason.POOR_SIGNAL

    def _advance_to(self, t: float) -> float:
        """Returns the time since the last step that was measured."""
        since_s, self._stepped_t = t - self._stepped_t, t
        return since_s

    def _judgement_is_due(self, t: float) -> bool:
        return t - self._start_t >= _SETTLING_S and t - self._judged_t >= _JUDGE_EVERY_S

    def _note_judgement(self, t: float, unusable: Reason | None) -> None:
        """The first seconds are given out before they can be judged, and are withdrawn if they prove to be spoilt."""
        self._afresh |= unusable is Reason.POOR_SIGNAL and t - self._start_t < RECENT_S
        self._unusable, self._judged_t = unusable, t

    def _summed(self, sinking_px: float | None) -> float | Reason:
        """Adds a step, if it could be measured. Returns the waveform's value in pixels, or why there is none."""
        self._value_px += sinking_px or 0.0
        if self._unusable or sinking_px is None:
            return self._unusable or Reason.POOR_SIGNAL
        return round(self._value_px, 6)

    def _sample_of(self, t: float, value: float | Reason) -> Sample:
        if isinstance(value, Reason):
            return Sample(t, math.nan, value, self._number, afresh=self._afresh)
        return Sample(t, value, None, self._number, afresh=self._afresh)


def reduced_pose(face: Target, picture: Picture) -> Pose:
    """The face in the reduced picture, with its roll rounded to a quarter turn."""
    x, y = face.px
    px = x / picture.reduction, y / picture.reduction
    return Pose(px, face.pupil_distance_px / picture.reduction, 90 * round(face.roll_deg / 90))


def other_bodies(view: View, picture: Picture) -> list[Body]:
    return [Body.below(reduced_pose(other, picture), picture.centres()) for other in view.others]
