"""The tracked person: what is known of them, and whether a face is theirs.

Appearance identifies a face poorly: one lively talker differs more from moment to moment than two calm people do. So
whoever has stayed in their seat is the same person, and appearance decides only after the seat was seen without them.
"""

import math
from collections import deque

from breathd.model import USUAL_LANDMARKS, Frame, Landmarks
from breathd.vision.flow import SAME_FACE, Appearance
from breathd.vision.head_and_shoulders import HeadAndShoulders
from breathd.vision.mouth import Mouth
from breathd.vision.occlusion import Occlusion, is_frontal
from breathd.vision.pose import Finding, Pose

PROBATION_CHECKS, PROBATION_STRENGTH = 5, 0.8
"""A new face must pass this many detector checks in a row, at this mean strength: the first may have been luck."""
MOST_YAW_DEG = 45.0
_FACING_AGAIN_DEG = MOST_YAW_DEG - 2
"""Hysteresis: a head counts as turned away above MOST_YAW_DEG, and until its yaw falls to this."""
MOST_CHANGE_IF_SEATED, _MOST_CHANGE_IF_SAME, _LEAST_CHANGE_AT_A_CUT = 0.45, 0.06, 0.2
"""Thresholds on the change that `HeadAndShoulders.found` returns. An empty seat exceeds the first, and 99% of other
people the second. One person stays under the third from one frame to the next."""
_ROUGHLY_ALIKE, _UNMISTAKABLE = 0.55, 0.94
"""A looser and a stricter threshold on `Appearance.likeness` than the usual SAME_FACE."""
_NEARER = 1.2
"""A face larger than expected by this factor belongs to somebody who passes in front."""
_CLEAR = 0.85
"""A face whose appearance has changed needs this detector strength, or about half its strength on probation."""
_TOO_SOON_FOR_ANOTHER_S = 0.35


class Subject:
    def __init__(self, number: int, frame: Frame, finding: Finding) -> None:
        self.number = number
        self.key = Appearance(frame.image, finding.pose)
        """The face when the detector last confirmed it."""
        self.confirmed_t = self.present_t = frame.t
        self.turned_away = finding.yaw_deg > MOST_YAW_DEG
        self.nearly_away = False
        """The yaw is too near its limit for one check to tell which side it is on."""
        self.stayed = True
        """False from when the seat is seen without them until their face is known again."""
        self.checks = 1
        self.landmarks: Landmarks = USUAL_LANDMARKS
        self.mouth = Mouth()
        self._body = HeadAndShoulders(frame.image, finding.pose)
        self._strength_sum = 0.0
        self._occlusion = Occlusion()
        self.nose_t = -math.inf if self._occlusion.hides_nose(finding, self.key, [self.key]) else frame.t
        self._looks = deque([self.key], maxlen=8)
        """The face's appearance at the last checks that showed the nose from the front."""

    @property
    def on_probation(self) -> bool:
        return self.checks < PROBATION_CHECKS

    @property
    def proven(self) -> bool:
        return not self.on_probation and self._strength_sum >= (PROBATION_CHECKS - 1) * PROBATION_STRENGTH

    @property
    def showed_nose(self) -> bool:
        """Whether the last detector check showed the nose from the front."""
        return self.key is self._looks[-1]

    @property
    def frontal_poses(self) -> list[Pose]:
        """The face at the recent checks that showed the nose from the front, the oldest first."""
        return [look.pose for look in self._looks]

    @property
    def usual_roll_deg(self) -> float:
        """The head's roll at the oldest of the recent checks that showed the nose from the front."""
        return self.frontal_poses[0].roll_deg

    def could_give_way_to(self, pose: Pose) -> bool:
        """Whether a face is in their seat, and not that of somebody who passes in front of it or behind."""
        return 0.8 < pose.pupil_distance_px / self.key.pose.pupil_distance_px < 1.25 and self.key.pose.apart(pose) < 1

    def place(self, frame: Frame, near: Pose) -> Pose | None:
        """Where their face should be, by the hair, collar and shoulders. None if none of those is found nearby."""
        change, pose = self._body.found(frame.image, near)
        return pose if change <= MOST_CHANGE_IF_SEATED else None

    def looks_like(self, frame: Frame, pose: Pose, least: float = SAME_FACE) -> bool:
        if not self._has_their_size(pose):
            return False
        look = Appearance(frame.image, pose)
        return max(look.likeness(earlier) for earlier in (self.key, *self._looks)) >= least

    def is_beyond_doubt(self, frame: Frame, pose: Pose) -> bool:
        """A stricter identity test, for when another may have sat down unseen and a mistake is worse than a refusal."""
        if self.looks_like(frame, pose, _UNMISTAKABLE):
            return True
        return self.looks_like(frame, pose) and self._body_change(frame, pose) <= _MOST_CHANGE_IF_SAME

    def owns(self, frame: Frame, finding: Finding, followed: Appearance | None = None) -> bool:
        """Whether a face that lies where theirs is expected is theirs. `followed` is where optical flow has put it."""
        pose = finding.pose
        if self._passes_in_front(pose, followed):
            return False
        if (followed and followed.likeness(self.key) >= SAME_FACE) or self.looks_like(frame, pose):
            return True
        if not (self._has_their_size(pose) and self._is_clear(finding)):
            return False
        if not self.stayed:
            return self._body_change(frame, pose) <= _MOST_CHANGE_IF_SAME
        return (
            self.looks_like(frame, pose, _ROUGHLY_ALIKE)
            or self._is_too_soon_for_another(frame.t, pose)
            or self._body_change(frame, pose) <= MOST_CHANGE_IF_SEATED
        )

    def confirm(self, frame: Frame, finding: Finding, look: Appearance) -> None:
        """Records that the detector has found their face."""
        if self.on_probation:  # later changes would move a thermal camera's region about
            self._strength_sum += finding.strength
            self.landmarks = finding.landmarks
        self.turned_away = finding.yaw_deg > (_FACING_AGAIN_DEG if self.turned_away else MOST_YAW_DEG)
        self.nearly_away = not self.turned_away and finding.yaw_deg > _FACING_AGAIN_DEG
        self.key, self._body = look, HeadAndShoulders(frame.image, look.pose)
        self.checks += 1
        self.confirmed_t, self.stayed = frame.t, True
        if not self._occlusion.hides_nose(finding, look, self._looks):
            self.nose_t = frame.t
            if is_frontal(finding):
                self._occlusion.learn(finding, look, self.checks - 1)
                self._looks.append(look)

    def _passes_in_front(self, pose: Pose, followed: Appearance | None) -> bool:
        """Optical flow slides onto a passer-by, who is nearer, so their face is larger than the tracked one."""
        expected = (followed or self.key).pose
        return self.stayed and not self.on_probation and pose.pupil_distance_px > _NEARER * expected.pupil_distance_px

    def _has_their_size(self, pose: Pose) -> bool:
        """Stricter once the seat was seen without them: whoever comes to it nearer is another."""
        most = 1.33 if self.stayed else _NEARER
        return 1 / most < pose.pupil_distance_px / self.key.pose.pupil_distance_px < most

    def _is_clear(self, finding: Finding) -> bool:
        return finding.strength >= min(_CLEAR, self._strength_sum / PROBATION_CHECKS / 2)

    def _is_too_soon_for_another(self, t: float, pose: Pose) -> bool:
        return t - self.confirmed_t < _TOO_SOON_FOR_ANOTHER_S and self.key.pose.apart(pose) < 2

    def _body_change(self, frame: Frame, pose: Pose) -> float:
        return self._body.found(frame.image, pose)[0]


def is_cut(before: Frame, was: Appearance, now: Frame) -> bool:
    """Whether the face and the shoulders have both changed at a stroke, as at a cut in a video."""
    alike = Appearance(now.image, was.pose).likeness(was) >= SAME_FACE
    return not alike and HeadAndShoulders(before.image, was.pose).found(now.image, was.pose)[0] > _LEAST_CHANGE_AT_A_CUT
