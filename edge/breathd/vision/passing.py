"""A moment in which another face crosses the subject's. The detector would take either for the other."""

import math

from breathd.model import Frame
from breathd.vision.finder import Finder, convincing
from breathd.vision.pose import Finding, Pose
from breathd.vision.subject import Subject

_REACH = 5.0
"""How far, in pupil distances, a face can come from one frame to the next."""
_DEPTH = 0.07
"""Faces that differ less in the logarithm of their size are side by side, and cannot cross."""
_LEAP = 0.11
"""More than the detector's sizes jitter on the real clips, by the same measure."""
_LASTS_S = 0.7
"""For this long after the other face was seen, a face of the subject's size must be beyond doubt too."""
_ASIDE = 0.5
"""How far the subject's face may be from where their shoulders put it, in pupil distances."""


class Passing:
    def __init__(self, t: float, own: Pose, other: Pose) -> None:
        self._seen_t, self._own, self._other = t, own, other

    @classmethod
    def found(cls, finder: Finder, before: Frame, own: Pose, t: float) -> "Passing | None":
        """Looks beside a face that has just been lost, in the last frame that showed it."""
        others = (face.pose for face in finder.others(before.image, own) if _depth(face.pose, own) > _DEPTH)
        other = min(others, key=own.apart, default=None)
        return cls(t, own, other) if other and own.apart(other) < _REACH else None

    @classmethod
    def shown_by(cls, finding: Finding, own: Pose, lost_s: float, t: float) -> "Passing | None":
        """Whoever came from outside the picture shows only by a sudden change in the size of the face."""
        sudden = lost_s < _LASTS_S and convincing(finding) and not finding.yaw_deg and leaps(own, finding.pose)
        return cls(t, own, finding.pose) if sudden else None

    def is_over(self, t: float) -> bool:
        return t - self._seen_t > _LASTS_S

    def allows(self, subject: Subject, frame: Frame, finding: Finding) -> bool:
        """Whether the face can only be the subject's."""
        if _depth(finding.pose, self._other) < _depth(finding.pose, self._own):
            self._seen_t = frame.t
            return False
        if self.is_over(frame.t):
            return subject.looks_like(frame, finding.pose)
        seat = subject.place(frame, self._own)
        return (not seat or seat.apart(finding.pose) < _ASIDE) and subject.is_beyond_doubt(frame, finding.pose)


def leaps(before: Pose, now: Pose) -> bool:
    """Whether the size has changed more than one face's can at a stroke."""
    return _depth(before, now) > _LEAP


def _depth(one: Pose, other: Pose) -> float:
    return abs(math.log(one.pupil_distance_px / other.pupil_distance_px))
