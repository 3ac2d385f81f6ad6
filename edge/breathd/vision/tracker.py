"""Holds one person's nose from frame to frame.

Optical flow follows the face in every frame. The detector corrects it in a small window a few times a second, and
searches the whole frame, reduced and seldom, only while nobody is held.
"""

import itertools
import math
from collections import deque
from dataclasses import dataclass, field, replace

import cv2
import numpy as np

from breathd.model import USUAL_LANDMARKS, Frame, Image, Landmarks, Target
from breathd.vision.flow import SAME_FACE, Appearance
from breathd.vision.pose import CLOSE_UP, Detector, Finding, Pose, reduced, stretched

CHECK_EVERY_S = 0.3
SEARCH_EVERY_S = 0.5
SEARCH_SIDE_PX = 256
SEARCH_ROLLS_DEG = (0, 30, 0, -30, 0, 90, 0, -90, 0, 180, 0, 60, 0, -60)
ROLLED_STRENGTH = 1.8
PROBATION_CHECKS, PROBATION_STRENGTH = 5, 1.2
"""A new face must pass this many checks in a row, this well on average: the first may have been luck."""
COVERED_AFTER_S, LOST_AFTER_S = 1.5, 4.0
"""Time without the detector's word before the nose counts as hidden, and the face as gone."""
WAIT_FOR_RETURN_S = 2.0
"""After a loss, other people are ignored for this long, and the same face resumes as the same subject."""


_BLIND_AFTER_S = 1.5
_PLAIN_NOSE_HITS = 10
_OTHER_FACE = 0.55
"""A face this unlike all its recent looks is somebody else, whom the flow has slid onto."""


@dataclass
class _Held:
    subject: int
    look: Appearance
    seen_t: float
    confirmed_t: float
    checked_t: float
    nose_t: float
    checks: int = 1
    strength_sum: float = 0.0
    usual_nose_hits: float = 0.0
    landmarks: Landmarks = USUAL_LANDMARKS
    looks: deque[Appearance] = field(default_factory=lambda: deque(maxlen=6))
    """From the last checks, before anything came in front of the face."""

    def note_nose(self, t: float, look: Appearance, hits: float) -> None:
        """A nose is hidden if the cascade misses one that used to be plain, or if its place is blank."""
        was_plain = self.usual_nose_hits >= _PLAIN_NOSE_HITS
        hidden = hits < self.usual_nose_hits / 5 if was_plain else look.blank and not hits
        if not hidden:
            self.usual_nose_hits += (hits - self.usual_nose_hits) / min(self.checks - 1, 10)
            self.nose_t = t
            self.looks.append(look)

    def likeness(self, look: Appearance) -> float:
        return max(look.likeness(earlier) for earlier in self.looks or [self.look])

    def fits(self, pose: Pose) -> bool:
        """Whether a face is about as far away as this one."""
        return 0.8 < pose.pupil_distance_px / (self.looks or [self.look])[0].pose.pupil_distance_px < 1.25


class Tracker:
    def __init__(self, detector: Detector) -> None:
        self._detector = detector
        self._held: _Held | None = None
        self._lost: _Held | None = None
        self._subjects = itertools.count(1)
        self._searched_t = self._frame_t = -math.inf
        self._rolls = itertools.cycle(SEARCH_ROLLS_DEG)
        self._equaliser = cv2.createCLAHE(3.0, (4, 4))

    def update(self, frame: Frame) -> Target | None:
        """The target in this grey frame. Frames come in order of time."""
        blind_s, self._frame_t = frame.t - self._frame_t, frame.t
        if blind_s > _BLIND_AFTER_S:  # time without pictures is no time away: the same face may still resume
            self._lost, self._held = self._held or self._lost, None
            if self._lost:
                self._lost.seen_t = frame.t
        if self._held and not self._follow(self._held, frame):
            self._lost = self._held if self._held.checks >= PROBATION_CHECKS else self._lost
            self._held = None
        if self._lost and frame.t - self._lost.seen_t > WAIT_FOR_RETURN_S:
            self._lost = None
        if not self._held:
            self._acquire(frame)
        if not self._held:
            return None
        pose = self._held.look.pose
        covered = frame.t - self._held.nose_t > COVERED_AFTER_S
        return Target(pose.px, pose.pupil_distance_px, pose.roll_deg, self._held.subject, covered, self._held.landmarks)

    def _follow(self, held: _Held, frame: Frame) -> bool:
        look = held.look.followed_into(frame.image)
        if look is None or not _inside(look.pose, frame.image):
            return False
        on_probation = held.checks < PROBATION_CHECKS
        if frame.t - held.checked_t >= CHECK_EVERY_S / (3 if on_probation else 1):
            held.checked_t = frame.t
            if finding := self._examine(frame.image, look.pose):
                if held.likeness(look) < _OTHER_FACE and frame.t - held.confirmed_t < COVERED_AFTER_S:
                    return False
                held.strength_sum += finding.strength
                if held.checks + 1 == PROBATION_CHECKS and held.strength_sum < held.checks * PROBATION_STRENGTH:
                    return False
                held.checks, held.confirmed_t = held.checks + 1, frame.t
                look = Appearance(frame.image, _corrected(look.pose, finding, held.checks))
                if held.checks <= PROBATION_CHECKS:  # later changes would move a thermal camera's region about
                    held.landmarks = finding.landmarks
                held.note_nose(frame.t, look, finding.nose_hits)
            elif on_probation or frame.t - held.confirmed_t > LOST_AFTER_S:
                return False
        held.look, held.seen_t = look, frame.t
        return True

    def _acquire(self, frame: Frame) -> None:
        lost = self._lost
        for finding in self._candidates(frame):
            look = Appearance(frame.image, finding.pose)
            if lost and lost.fits(look.pose) and lost.likeness(look) >= SAME_FACE:
                self._held = replace(lost, look=look, seen_t=frame.t, confirmed_t=frame.t, nose_t=frame.t)
            elif _convincing(finding) and (not lost or (lost.fits(look.pose) and lost.look.pose.apart(look.pose) < 1)):
                self._held = _Held(next(self._subjects), look, frame.t, frame.t, frame.t, frame.t)
            if self._held:
                return

    def _candidates(self, frame: Frame) -> list[Finding]:
        """Faces in the frame, the best first. The place where one was lost is tried in every frame."""
        places = [*list(self._lost.looks)[:1], self._lost.look] if self._lost else []
        findings = [finding for look in places if (finding := self._examine(frame.image, look.pose))]
        if frame.t - self._searched_t < SEARCH_EVERY_S / (2 if self._lost else 1):
            return findings
        if self._lost:
            rolls = [self._lost.look.pose.roll_deg]
        elif self._searched_t == -math.inf:  # a still picture has no later frames to try the other rolls on
            rolls = list(dict.fromkeys(SEARCH_ROLLS_DEG))
        else:
            rolls = [next(self._rolls)]
        self._searched_t = frame.t
        for roll_deg in rolls:
            findings += filter(None, (self._verify(frame.image, p) for p in self._search(frame.image, roll_deg)[:4]))
            if any(map(_convincing, findings)):
                break
        return sorted(findings, key=lambda f: -min(f.strength, 2) * math.sqrt(f.pose.pupil_distance_px))

    def _search(self, image: Image, roll_deg: float) -> list[Pose]:
        scale = min(1.0, SEARCH_SIDE_PX / max(image.shape))
        small = self._equaliser.apply(reduced(image, scale))
        height, width = small.shape
        size = (height, width) if 45 < abs(roll_deg) < 135 else (width, height)
        back = cv2.getRotationMatrix2D(((size[0] - 1) / 2, (size[1] - 1) / 2), -roll_deg, 1)
        back[:, 2] += ((width - size[0]) / 2, (height - size[1]) / 2)
        upright = cv2.warpAffine(small, back, size, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
        return [pose.mapped(np.asarray(back, np.float64) / scale) for pose in self._detector.search(upright)]

    def _verify(self, image: Image, rough: Pose) -> Finding | None:
        """Looks twice, since the first look corrects the roll and size that the second depends on."""
        first = self._examine(image, rough)
        second = first and self._examine(image, first.pose)
        if not (first and second):
            return None
        inverted = self._examine(image, second.pose.upside_down())  # YuNet sees an upright face in an inverted one
        return max(filter(None, (first, second, inverted)), key=lambda finding: finding.strength)

    def _examine(self, image: Image, pose: Pose) -> Finding | None:
        window = cv2.GaussianBlur(CLOSE_UP.cut(image, pose), (5, 5), 1.0)
        finding = self._detector.examine(stretched(window, CLOSE_UP.part(window, -0.9, -1.2, 0.9, 0.7)))
        if finding is None or CLOSE_UP.pose.apart(finding.pose) > 0.8:
            return None
        found = finding.pose.mapped(CLOSE_UP.to_picture(pose))
        return replace(finding, pose=found) if _inside(found, image) else None


def _convincing(finding: Finding) -> bool:
    """Most faces are upright, and each further roll that is searched is another chance to be fooled."""
    return finding.strength >= (1 if abs(finding.pose.roll_deg) < 20 else ROLLED_STRENGTH)


def _corrected(followed: Pose, finding: Finding, checks: int) -> Pose:
    """Flow is smooth but drifts, and the detector is true on average but jitters: move part of the way."""
    found, share = finding.pose, max(0.3, 1 / checks)
    pull = (0.6 if followed.apart(found) > 0.15 else share) if finding.exact else share / 3
    x, y = np.add(followed.px, pull * np.subtract(found.px, followed.px))
    size = followed.pupil_distance_px + share * (found.pupil_distance_px - followed.pupil_distance_px)
    turn_deg = (found.roll_deg - followed.roll_deg + 180) % 360 - 180
    return Pose((float(x), float(y)), size, followed.roll_deg + share * turn_deg)


def _inside(pose: Pose, image: Image) -> bool:
    return 0 <= pose.px[0] < image.shape[1] and 0 <= pose.px[1] < image.shape[0] and pose.pupil_distance_px > 8
