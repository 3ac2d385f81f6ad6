"""Follows the nearest face, for the tools that have one person before them. The daemon has `People` for that."""

from collections.abc import Callable

from breathd.model import Frame, Target
from breathd.vision.finder import Finder, convincing
from breathd.vision.pose import Detector, Finding, Pose
from breathd.vision.subject import Subject
from breathd.vision.track import Track, nearness


class Tracker:
    def __init__(self, detector: Detector) -> None:
        self.finder = Finder(detector)
        self._track: Track | None = None
        self._number = 0
        """The number of the last subject that proved to be a face."""

    @property
    def subject(self) -> Subject | None:
        return self._track.subject if self._track else None

    def update(self, frame: Frame, welcome: Callable[[Pose], bool] = lambda _: True) -> Target | None:
        """The target in this grey frame. Frames come in order of time. Only a `welcome` face is taken up."""
        if track := self._track:
            track.follow(frame)
            self._number = track.subject.number if track.subject.proven else self._number
            if track.stranger and welcome(track.stranger.pose):
                return self.take(frame, track.stranger)
            self._track = None if track.over else track
        if not (self._track and self._track.pose):
            findings = [finding for finding in self.finder.search(frame) if welcome(finding.pose)]
            if self._track:
                self._track.recognise(frame, findings)
            elif nearest := max(filter(convincing, findings), key=nearness, default=None):
                return self.take(frame, nearest)
        return self._track.target(frame) if self._track else None

    def other_faces(self, frame: Frame, target: Target | None) -> list[Finding]:
        return self.finder.others(frame.image, Pose.of(target) if target else None)

    def take(self, frame: Frame, finding: Finding) -> Target:
        """Makes `finding`, a face in the latest frame, the subject."""
        self.let_go()
        self._track = Track(self.finder, self._number + 1, frame, finding)
        target = self._track.target(frame)
        assert target
        return target

    def let_go(self) -> None:
        self._number, self._track = self._track.subject.number if self._track else self._number, None
