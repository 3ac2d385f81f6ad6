"""Holds one person's nose from frame to frame.

Optical flow follows the face in every frame. The detector corrects it in a small window a few times a second, and
searches the whole frame, reduced and seldom, only while nobody is held.
"""

import itertools
import math
from dataclasses import dataclass

import cv2
import numpy as np

from breathd.model import Frame, Image, Target
from breathd.vision.flow import Appearance
from breathd.vision.pose import CLOSE_UP, Detector, Finding, Pose, stretched

CHECK_EVERY_S = 0.3
SEARCH_EVERY_S = 0.5
SEARCH_SIDE_PX = 256
SEARCH_ROLLS_DEG = (0, 30, 0, -30, 0, 90, 0, -90, 0, 180, 0, 60, 0, -60)
PROBATION_CHECKS = 3
"""A new face is dropped at its first failed check until it has passed this many."""
COVERED_AFTER_S, LOST_AFTER_S = 1.5, 4.0
"""Time without the detector's word before the nose counts as hidden, and the face as gone."""
WAIT_FOR_RETURN_S = 2.0
"""After a loss, other people are ignored for this long, and the same face resumes as the same subject."""
SAME_FACE = 0.72


@dataclass
class _Held:
    look: Appearance
    seen_t: float
    confirmed_t: float
    checked_t: float
    checks: int = 1


class Tracker:
    def __init__(self, detector: Detector) -> None:
        self._detector = detector
        self._held: _Held | None = None
        self._lost: _Held | None = None
        self._subject = 0
        self._searched_t = -math.inf
        self._rolls = itertools.cycle(SEARCH_ROLLS_DEG)
        self._equaliser = cv2.createCLAHE(3.0, (4, 4))

    def update(self, frame: Frame) -> Target | None:
        """The target in this grey frame. Frames come in order of time."""
        if self._held and not self._follow(self._held, frame):
            self._lost = self._held if self._held.checks >= PROBATION_CHECKS else self._lost
            self._held = None
        if self._lost and frame.t - self._lost.seen_t > WAIT_FOR_RETURN_S:
            self._lost = None
        if not self._held:
            self._acquire(frame)
        if not self._held:
            return None
        pose, covered = self._held.look.pose, frame.t - self._held.confirmed_t > COVERED_AFTER_S
        return Target(pose.px, pose.pupil_distance_px, pose.roll_deg, self._subject, covered)

    def _follow(self, held: _Held, frame: Frame) -> bool:
        look = held.look.followed_into(frame.image) if frame.t - held.seen_t < WAIT_FOR_RETURN_S else None
        if look is None or look.likeness(held.look) < SAME_FACE or not _inside(look.pose, frame.image):
            return False
        on_probation = held.checks < PROBATION_CHECKS
        if frame.t - held.checked_t >= CHECK_EVERY_S / (3 if on_probation else 1):
            held.checked_t = frame.t
            if finding := self._examine(frame.image, look.pose):
                held.checks += 1
                held.confirmed_t = frame.t
                look = Appearance(frame.image, _corrected(look.pose, finding, held.checks))
            elif on_probation or frame.t - held.confirmed_t > LOST_AFTER_S:
                return False
        held.look, held.seen_t = look, frame.t
        return True

    def _acquire(self, frame: Frame) -> None:
        lost = self._lost
        for finding in self._candidates(frame):
            look = Appearance(frame.image, finding.pose)
            returned = lost is not None and _same_person(lost.look, look)
            if returned or (finding.strength >= 1 and (lost is None or lost.look.pose.apart(look.pose) < 1)):
                self._subject += not returned
                self._held, self._lost = _Held(look, frame.t, frame.t, frame.t), lost if returned else None
                return

    def _candidates(self, frame: Frame) -> list[Finding]:
        """Faces in the frame, the best first. The place where one was lost is tried in every frame."""
        if self._lost and (finding := self._examine(frame.image, self._lost.look.pose)):
            return [finding]
        if frame.t - self._searched_t < SEARCH_EVERY_S / (2 if self._lost else 1):
            return []
        if self._lost:
            rolls = [self._lost.look.pose.roll_deg]
        elif self._searched_t == -math.inf:  # a still picture has no later frames to try the other rolls on
            rolls = list(dict.fromkeys(SEARCH_ROLLS_DEG))
        else:
            rolls = [next(self._rolls)]
        self._searched_t = frame.t
        findings: list[Finding] = []
        for roll_deg in rolls:
            findings += filter(None, (self._verify(frame.image, p) for p in self._search(frame.image, roll_deg)[:4]))
            if any(finding.strength >= 1 for finding in findings):
                break
        return sorted(findings, key=lambda f: -min(f.strength, 2) * math.sqrt(f.pose.pupil_distance_px))

    def _search(self, image: Image, roll_deg: float) -> list[Pose]:
        scale = min(1.0, SEARCH_SIDE_PX / max(image.shape))
        small = self._equaliser.apply(cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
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
        return max(first, second, key=lambda f: f.strength) if first and second else None

    def _examine(self, image: Image, pose: Pose) -> Finding | None:
        window = cv2.GaussianBlur(CLOSE_UP.cut(image, pose), (5, 5), 1.0)
        finding = self._detector.examine(stretched(window, CLOSE_UP.part(window, -0.9, -1.2, 0.9, 0.7)))
        if finding is None or CLOSE_UP.pose.apart(finding.pose) > 0.8:
            return None
        found = finding.pose.mapped(CLOSE_UP.to_picture(pose))
        return Finding(found, finding.strength, finding.nose_seen) if _inside(found, image) else None


def _corrected(followed: Pose, finding: Finding, checks: int) -> Pose:
    """Flow is smooth but drifts, and the detector is true on average but jitters: move part of the way."""
    found, share = finding.pose, max(0.3, 1 / checks)
    pull = (0.6 if followed.apart(found) > 0.15 else share) if finding.nose_seen else share / 3
    x, y = np.add(followed.px, pull * np.subtract(found.px, followed.px))
    size = followed.pupil_distance_px + share * (found.pupil_distance_px - followed.pupil_distance_px)
    turn_deg = (found.roll_deg - followed.roll_deg + 180) % 360 - 180
    return Pose((float(x), float(y)), size, followed.roll_deg + share * turn_deg)


def _same_person(before: Appearance, now: Appearance) -> bool:
    return 0.8 < now.pose.pupil_distance_px / before.pose.pupil_distance_px < 1.25 and now.likeness(before) >= SAME_FACE


def _inside(pose: Pose, image: Image) -> bool:
    return 0 <= pose.px[0] < image.shape[1] and 0 <= pose.px[1] < image.shape[0] and pose.pupil_distance_px > 8
