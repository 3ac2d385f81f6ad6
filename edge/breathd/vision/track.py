"""Holds one person's nose from frame to frame.

Optical flow follows the face in every frame, and the detector corrects it: seldom while the face looks as it did, and
in every frame while it changes fast. When both lose it, the head and shoulders tell whether the person is still there.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from breathd.model import Frame, Target
from breathd.vision.finder import Finder, convincing, inside
from breathd.vision.flow import SAME_FACE, Appearance
from breathd.vision.passing import Passing, leaps
from breathd.vision.pose import Finding, Pose
from breathd.vision.subject import Subject, is_cut

CHECK_EVERY_S = ((0.93, 1.2), (0.8, 0.25), (-1.0, 0.05))
"""Pairs of (least likeness to the face's last confirmed appearance, seconds between detector checks)."""
RETRY_EVERY_S = 0.1
UNSURE_AFTER_S, COVERED_AFTER_S = 0.4, 1.5
"""How long until the target counts as covered: when the face has changed unconfirmed, and when it shows no nose."""
HIDDEN_FOR_AT_MOST_S = 30.0
WAIT_FOR_RETURN_S = 2.0
"""After the seat is seen empty, other people are ignored for this long, and the same face resumes as its subject."""

BLIND_AFTER_S = 1.5
"""After a gap between frames longer than this, the face must be recognised again."""
_LEAST_LIKENESS = 0.5
_UNCHANGED, _TRUSTED_FOR_S, _SETTLED_AFTER_CHECKS = 0.96, 2.0, 10
"""A check is skipped if the face's likeness is at least _UNCHANGED, it was confirmed within _TRUSTED_FOR_S, and
_SETTLED_AFTER_CHECKS checks have averaged out the detector's jitter."""
_STRANGER_CHECKS = 3
"""A half-hidden face matches nobody, so a new face in the seat must be seen at this many checks in a row."""


class Track:
    """One face, from the frame in which it was found until it is `over`."""

    def __init__(self, finder: Finder, number: int, frame: Frame, finding: Finding) -> None:
        self._finder, self.subject = finder, Subject(number, frame, finding)
        self._look: Appearance | None = self.subject.key
        """The face in the last frame, while flow or the detector has it."""
        self._place, self._before = finding.pose, frame
        self._checked_t = self._sure_t = frame.t
        self._strangers = 0
        self._passing: Passing | None = None
        self.over = False
        self.stranger: Finding | None = None
        """Another face, which has taken this one's seat."""

    @property
    def pose(self) -> Pose | None:
        """None while the face is lost, and so worth a search."""
        return self._look.pose if self._look and not self.over else None

    @property
    def is_crossed(self) -> bool:
        """Whether the face was lost to a passer-by, whose shoulders may then be taken for the subject's."""
        return self._passing is not None and self._look is None

    def follow(self, frame: Frame) -> None:
        """Frames are grey, and come in order of time."""
        before, self._before, self.stranger = self._before, frame, None
        self._follow(self.subject, before, frame)

    def recognise(self, frame: Frame, findings: list[Finding]) -> Finding | None:
        """Takes up the lost face if it is among those found. Away from the seat, only its appearance decides."""
        for finding in findings if not (self._look or self.over) else ():
            seated = finding.pose.apart(self._place) < 2
            theirs = self.subject.owns(frame, finding) if seated else self.subject.looks_like(frame, finding.pose)
            if theirs and not self._may_be_a_passers(frame, finding):
                self._confirm(self.subject, frame, finding, None)
                return finding
        return None

    def resume(self, frame: Frame, finding: Finding) -> None:
        """Carries on from a face that is known to be the same, after a time with no frames."""
        self._before, self._checked_t = frame, frame.t
        self._confirm(self.subject, frame, finding, None)

    def target(self, frame: Frame) -> Target | None:
        """In the last frame that was followed. None while their return is awaited."""
        subject, pose = self.subject, self._place
        if self.over or subject.present_t < frame.t:
            return None
        unsure = not self._look or frame.t - self._sure_t > UNSURE_AFTER_S
        covered = unsure or subject.turned_away or subject.confirmed_t - subject.nose_t > COVERED_AFTER_S
        mouth_moving = subject.mouth.moving(frame, None if covered else pose)
        lips_moved_t = subject.mouth.changed_t if mouth_moving else None
        target = Target(pose.px, pose.pupil_distance_px, pose.roll_deg, subject.number, covered, subject.landmarks)
        return target._replace(mouth_moving=mouth_moving, lips_moved_t=lips_moved_t)

    def _follow(self, subject: Subject, before: Frame, frame: Frame) -> None:
        was, self._look = self._look, None
        if frame.t - before.t > BLIND_AFTER_S:  # a gap in the frames is not absence: the same face may resume
            subject.present_t = frame.t - 0.01
            subject.stayed = False
            was = None
        look = was.followed_into(frame.image, least=_LEAST_LIKENESS) if was else None
        look = look if was and look and inside(look.pose, frame.image) and not leaps(was.pose, look.pose) else None
        if was and not (look and look.likeness(was) >= SAME_FACE) and is_cut(before, was, frame):
            subject.stayed, look = False, None
        likeness = look.likeness(subject.key) if look else -1.0
        if look and self._passing and self._passing.is_over(frame.t):
            self._passing = None
        if was and not look and not subject.on_probation:
            self._passing = Passing.found(self._finder, before, was.pose, frame.t) or self._passing
        every_s = next(every_s for least, every_s in CHECK_EVERY_S if likeness >= least)
        if subject.on_probation or subject.nearly_away or not was:
            every_s = RETRY_EVERY_S
        elif frame.t - self._checked_t >= every_s and _is_as_checked(subject, frame.t, likeness):
            self._checked_t = subject.nose_t = frame.t
        if (frame.t - self._checked_t >= every_s or (was and not look)) and self._check(subject, frame, look):
            return
        if likeness >= SAME_FACE and frame.t - subject.confirmed_t < 4:
            self._sure_t = frame.t
        if look and frame.t - self._sure_t <= UNSURE_AFTER_S:
            self._look, self._place, subject.present_t = look, look.pose, frame.t
        else:
            self._wait_for(subject, frame)

    def _check(self, subject: Subject, frame: Frame, look: Appearance | None) -> bool:
        """Asks the detector. True if that has settled who is there."""
        self._checked_t, stranger = frame.t, None
        for finding in filter(None, (self._finder.measure(frame.image, p) for p in self._places(subject, look))):
            if not look and self._may_be_a_passers(frame, finding):
                continue
            if subject.owns(frame, finding, look):
                self._confirm(subject, frame, finding, look)
                break
            if not subject.stayed and convincing(finding) and subject.could_give_way_to(finding.pose):
                stranger = finding
        confirmed = subject.confirmed_t == frame.t
        self._strangers = self._strangers + 1 if stranger and not confirmed else 0
        self.stranger = stranger if self._strangers >= _STRANGER_CHECKS else None
        self.over = not subject.proven and not (confirmed and subject.on_probation)
        return confirmed or self.over

    def _may_be_a_passers(self, frame: Frame, finding: Finding) -> bool:
        if not (self._passing or self.subject.on_probation or self._has_a_recent_size(finding.pose)):
            self._passing = Passing.shown_by(finding, self._place, frame.t - self._sure_t, frame.t)
        return self._passing is not None and not self._passing.allows(self.subject, frame, finding)

    def _has_a_recent_size(self, pose: Pose) -> bool:
        """A turned head looks smaller, so its size leaps as it turns back. That is no sign of a passer-by."""
        return not all(leaps(earlier, pose) for earlier in self.subject.frontal_poses)

    def _places(self, subject: Subject, look: Appearance | None) -> Iterator[Pose]:
        """Where the face may be, the likeliest first."""
        pose = look.pose if look else self._place
        yield pose
        if not subject.on_probation:
            yield replace(subject.key.pose, roll_deg=subject.usual_roll_deg)

    def _wait_for(self, subject: Subject, frame: Frame) -> None:
        """The face is lost, but the person may only have turned away, or raised a hand."""
        place = subject.place(frame, subject.key.pose) or subject.place(frame, self._place) if subject.stayed else None
        if place and frame.t - subject.confirmed_t < HIDDEN_FOR_AT_MOST_S:
            self._place, subject.present_t = place, frame.t
        else:
            self._place, subject.stayed = subject.key.pose, False
            self.over = frame.t - subject.present_t > WAIT_FOR_RETURN_S

    def _confirm(self, subject: Subject, frame: Frame, finding: Finding, look: Appearance | None) -> None:
        pose = _corrected(look.pose if look else subject.key.pose, finding, subject.checks + 1)
        if not look:  # only the size has kept: one finding is too rough a measure of that
            pose = replace(finding.pose, pupil_distance_px=pose.pupil_distance_px)
        self._look = Appearance(frame.image, pose)
        subject.confirm(frame, finding, self._look)
        self._place, self._sure_t, subject.present_t = pose, frame.t, frame.t


def nearness(finding: Finding) -> float:
    """The face's size weighted by its strength, since a weak detection may be a false positive."""
    return finding.pose.pupil_distance_px * min(finding.strength, 1.5)


def _is_as_checked(subject: Subject, t: float, likeness: float) -> bool:
    """Whether the detector would only find the face and the nose again."""
    fresh = t - subject.confirmed_t < _TRUSTED_FOR_S and subject.checks >= _SETTLED_AFTER_CHECKS
    return fresh and subject.showed_nose and likeness >= _UNCHANGED


def _corrected(followed: Pose, finding: Finding, checks: int) -> Pose:
    """Moves the tracked pose part of the way to the detected one: flow drifts, and the unbiased detector jitters."""
    found, share = finding.pose, max(0.3, 1 / checks)
    has_drifted = followed.apart(found) > 0.15
    pull = share / 2
    if finding.exact:
        pull = 0.7 if has_drifted else share
    x, y = np.add(followed.px, pull * np.subtract(found.px, followed.px))
    size = followed.pupil_distance_px + share * (found.pupil_distance_px - followed.pupil_distance_px)
    turn_deg = (found.roll_deg - followed.roll_deg + 180) % 360 - 180
    return Pose((float(x), float(y)), size, followed.roll_deg + share * turn_deg)
