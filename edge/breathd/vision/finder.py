"""Puts a detector to work: on one place in a frame, or on the whole frame when that is worth its cost."""

import itertools
import math
from dataclasses import replace

import cv2
import numpy as np

from breathd.model import Frame, Image, Point
from breathd.vision.pose import CLOSE_UP, Detector, Finding, Pose, reduced, stretched

SEARCH_EVERY_S, SEARCH_STILL_EVERY_S = 0.35, 1.4
"""The interval between whole-frame searches while the picture changes, and while it is still."""
SEARCH_EMPTY_EVERY_S = 10.0
"""The interval for a picture that has shown no face at any roll, and has not changed even slightly since."""
SEARCH_SIDE_PX, LEAST_SEARCH_SCALE = 224, 0.35
"""A search shrinks the frame to this longer side, but not below this scale, at which a face with 25 pixels between the
pupils still fills the cascade's window."""
_ZOOMS = (1.1, 1.0, 1.25)
"""Searches take turns at these multiples of that scale, so a face that falls between two of its sizes is not missed."""
SEARCH_ROLLS_DEG = (0, 15, -15, 30, -30, 90, -90, 180, 60, -60)
ROLLED_STRENGTH = 1.8
"""The strength that a face rolled by 30° or more needs to be convincing."""
_SOONEST_COUNT_S, _COMPARE_EVERY_S = 1.5, 0.45
_LEAST_STIR = 6
"""A count comes early when so many pixels of the thumbnail change: a far head."""
_NEIGHBOURS = np.ones((3, 3), np.uint8)
_ANOTHER_FACE = 1.5
"""Detections further apart than this, in pupil distances, are different faces."""
_CHANGE_LEVELS, _SLIGHT_CHANGE_LEVELS = 7, 4
"""The difference in grey levels, at a pixel of the thumbnail, that counts as a change, and as a slight one."""
_PANNING_SHARE, _LONGEST_PAN_S = 0.1, 0.5
"""While this much of the picture changes from frame to frame it is blurred, and a search waits for up to so long."""
_SETTLES_IN_S = 2.6
"""After a pan, a picture with no face is searched again only once it has stood this long. A sweep moves on sooner."""


class Finder:
    def __init__(self, detector: Detector) -> None:
        self._detector = detector
        self._searched_t = -math.inf
        self._rolls = itertools.cycle(SEARCH_ROLLS_DEG)
        self._zooms = itertools.cycle(_ZOOMS)
        self._equaliser = cv2.createCLAHE(3.0, (4, 4))
        self._thumbnail: Image = np.zeros((24, 32), np.uint8)
        self._searched_thumbnail, self._steady_t, self._upright_in_a_row = self._thumbnail, -math.inf, 0
        self._panned_t = -math.inf
        self._compared: tuple[Image, Point] = self._thumbnail, (0, 0)
        self._counted_t = self._compared_t = -math.inf
        self._stirred = np.zeros((3, 24, 32), bool)
        """Where the thumbnail has changed since the last count, and in the two spans before it, as a sleeve does."""
        self._empty_thumbnail, self._empty_at_deg = self._thumbnail, set[int]()
        """A thumbnail of the unchanged scene, and the rolls at which a search of it found no face."""

    def examine(self, image: Image, pose: Pose) -> Finding | None:
        """The face at or near `pose`, if any."""
        window = cv2.GaussianBlur(CLOSE_UP.cut(image, pose), (5, 5), 1.0)
        finding = self._detector.examine(stretched(window, CLOSE_UP.part(window, -0.9, -1.2, 0.9, 0.7)))
        if finding is None or CLOSE_UP.pose.apart(finding.pose) > 1.4:
            return None
        found = finding.pose.mapped(CLOSE_UP.to_picture(pose))
        return replace(finding, pose=found) if inside(found, image) else None

    def measure(self, image: Image, rough: Pose) -> Finding | None:
        """Repeats `examine` until it converges, since one pass is exact only for a face that is about as expected."""
        best = None
        for _ in range(4):
            if not (finding := self.examine(image, rough)) or (best and finding.strength < best.strength):
                break
            best = finding
            grown = finding.pose.pupil_distance_px / rough.pupil_distance_px
            if 0.85 < grown < 1.05 and rough.apart(finding.pose) < 0.4:
                break
            rough = finding.pose
        return best

    def look(
        self, frame: Frame, held: Pose | None, every_s: float, room_px: Point = (0, 0)
    ) -> tuple[list[Finding], bool]:
        """The faces other than `held`, and whether that is all the upright ones. Most frames are not searched.

        All are counted every `every_s`, and sooner when something new stirs beside the held person.
        `room_px` is where some fixed direction lies in the picture.
        """
        waited_s = frame.t - self._counted_t
        due = waited_s >= every_s and math.isfinite(every_s)
        may_come_early = _SOONEST_COUNT_S <= waited_s < every_s < math.inf
        if held and may_come_early and frame.t - self._compared_t >= _COMPARE_EVERY_S:
            due = self._stirs(frame, held, room_px)
        if due:
            self._counted_t = frame.t
            self._compared = (frame.image[::4, ::4].copy(), room_px)
            self._stirred = np.array([np.zeros_like(self._stirred[0]), *self._stirred[:-1]])
            if (found := self.others(frame.image, held)) or held:
                return found, True
            return self.search(frame), True
        return ([] if held else self.search(frame)), False

    @property
    def has_stirred(self) -> bool:
        """Whether half a far head's worth has changed beside the held person: since the last count, or just before."""
        return bool(self._stirred.sum((1, 2)).max() >= _LEAST_STIR / 2)

    def _stirs(self, frame: Frame, held: Pose, room_px: Point) -> bool:
        (then, then_px), now = self._compared, frame.image[::4, ::4].copy()
        self._compared, self._compared_t = (now, room_px), frame.t
        turn = np.column_stack([np.eye(2), np.subtract(room_px, then_px) / 4])
        then = cv2.warpAffine(then, turn, now.shape[::-1], now.copy(), cv2.INTER_NEAREST, cv2.BORDER_TRANSPARENT)
        then, now = (cv2.resize(each, (32, 24), interpolation=cv2.INTER_AREA) for each in (then, now))
        # An edge that has only moved by a pixel of the thumbnail stays within the range of its neighbours.
        darkest, brightest = cv2.erode(then, _NEIGHBOURS), cv2.dilate(then, _NEIGHBOURS)
        changed = cv2.absdiff(now, now.clip(darkest, brightest)) > 2 * _CHANGE_LEVELS
        for box in ((-2.2, -3.5, 2.2, 2), (-5, 1, 5, 40)):
            corners = held.corners(*box) * np.divide(changed.shape, frame.image.shape)[::-1]
            cv2.fillConvexPoly(changed.view(np.uint8), corners.round().astype(np.int32), (0,))
        self._stirred[0] |= changed
        return bool((changed & ~self._stirred[1:].any(0)).sum() >= _LEAST_STIR)

    def search(self, frame: Frame) -> list[Finding]:
        """The faces in the frame, the best first. Empty for most frames, which are not searched."""
        findings = list[Finding]()
        for roll_deg in self._due_rolls(frame):
            self._searched_t = frame.t
            rough = self._rough(frame.image, roll_deg, next(self._zooms))[:4]
            findings += filter(None, (self._verify(frame.image, pose) for pose in rough))
            self._empty_at_deg = set() if findings else self._empty_at_deg | {roll_deg}
            if any(finding.strength >= ROLLED_STRENGTH for finding in findings):
                break
        faces = list[Finding]()
        for finding in sorted(findings, key=lambda f: (-convincing(f), -f.strength)):  # of one face, the best fit
            faces += [finding] if all(face.pose.apart(finding.pose) > _ANOTHER_FACE for face in faces) else []
        return sorted(faces, key=lambda f: -min(f.strength, 2) * math.sqrt(f.pose.pupil_distance_px))

    def others(self, image: Image, known: Pose | None) -> list[Finding]:
        """The upright faces other than `known`."""
        found = list[Finding]()
        for rough in self._rough(image, 0, 1.0)[:6]:
            taken = [*filter(None, [known]), *(finding.pose for finding in found)]
            if all(pose.apart(rough) > _ANOTHER_FACE for pose in taken):
                first = self.examine(image, rough)
                finding = first and self.examine(image, first.pose)
                if finding and convincing(finding) and all(pose.apart(finding.pose) > _ANOTHER_FACE for pose in taken):
                    found.append(finding)
        return found

    def _due_rolls(self, frame: Frame) -> tuple[int, ...]:
        """A changed picture is searched upright, and every third time at another roll. A still one has time for all."""
        before = self._thumbnail
        self._thumbnail = _thumbnail(frame.image)
        if cv2.norm(self._thumbnail, self._empty_thumbnail, cv2.NORM_INF) > _SLIGHT_CHANGE_LEVELS:
            self._empty_thumbnail, self._empty_at_deg = self._thumbnail, set()
        if self._searched_t == -math.inf:  # a photograph has no later frames to try the other rolls on
            return SEARCH_ROLLS_DEG
        if np.count_nonzero(cv2.absdiff(self._thumbnail, before) > _CHANGE_LEVELS) < _PANNING_SHARE * before.size:
            self._steady_t = frame.t
        else:
            self._panned_t = frame.t
        if 0 < frame.t - self._steady_t < _LONGEST_PAN_S:
            return ()
        changed = cv2.norm(self._thumbnail, self._searched_thumbnail, cv2.NORM_INF) > _CHANGE_LEVELS
        still_s = SEARCH_EMPTY_EVERY_S if len(self._empty_at_deg) == len(SEARCH_ROLLS_DEG) else SEARCH_STILL_EVERY_S
        if frame.t - self._searched_t < (SEARCH_EVERY_S if changed else still_s):
            return ()
        if self._empty_at_deg and not changed and frame.t - self._panned_t < _SETTLES_IN_S:
            return ()
        if changed and self._upright_in_a_row < 2:
            self._searched_thumbnail = self._thumbnail
            self._upright_in_a_row += 1
            return (0,)
        self._upright_in_a_row = 0
        return (next(self._rolls),)

    def _rough(self, image: Image, roll_deg: float, zoom: float) -> list[Pose]:
        scale = min(1.0, zoom * max(LEAST_SEARCH_SCALE, SEARCH_SIDE_PX / max(image.shape)))
        small = self._equaliser.apply(reduced(image, scale))
        height, width = small.shape
        size = (height, width) if 45 < abs(roll_deg) < 135 else (width, height)
        back = cv2.getRotationMatrix2D(((size[0] - 1) / 2, (size[1] - 1) / 2), -roll_deg, 1)
        back[:, 2] += ((width - size[0]) / 2, (height - size[1]) / 2)
        upright = cv2.warpAffine(small, back, size, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
        return [pose.mapped(np.asarray(back, np.float64) / scale) for pose in self._detector.search(upright)]

    def _verify(self, image: Image, rough: Pose) -> Finding | None:
        """Looks twice, since the first look corrects the roll and size that the second depends on."""
        first = self.examine(image, rough)
        second = first and self.examine(image, first.pose)
        if not (first and second):
            return None
        inverted = self.examine(image, second.pose.upside_down())  # YuNet sees an upright face in an inverted one
        return max(filter(None, (first, second, inverted)), key=lambda finding: finding.strength)


def _thumbnail(image: Image) -> Image:
    return cv2.resize(image[::4, ::4], (32, 24), interpolation=cv2.INTER_AREA)


def convincing(finding: Finding) -> bool:
    """Whether a finding is strong enough to track. A rolled one needs more: each roll searched adds false positives."""
    return finding.strength >= (1 if abs(finding.pose.roll_deg) < 30 else ROLLED_STRENGTH)


def inside(pose: Pose, image: Image) -> bool:
    return 0 <= pose.px[0] < image.shape[1] and 0 <= pose.px[1] < image.shape[0] and pose.pupil_distance_px > 8
