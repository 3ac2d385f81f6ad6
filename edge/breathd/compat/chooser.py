"""The chooser of release c92f5ec, on top of `People`."""

import math
from dataclasses import replace

from breathd.choosing.people import LEANS_OUT_FOR_S, People
from breathd.choosing.place import Viewpoint
from breathd.choosing.selection import WITHIN_DEG, Holding
from breathd.compat.liveness import Liveness
from breathd.config import SubjectConfig
from breathd.model import Angles, Frame, Target, View
from breathd.vision.tracker import Tracker

__all__ = ["LEANS_OUT_FOR_S", "Chooser"]


class Chooser(People):
    def __init__(self, config: SubjectConfig, tracker: Tracker) -> None:
        super().__init__(config, tracker.finder)
        self.liveness = Liveness()
        self._view: View | None = None

    def update(self, frame: Frame, viewpoint: Viewpoint) -> Target | None:
        self._view = self.see(frame, viewpoint).view
        if target := self._view.target if self._view else None:
            self.liveness.see(frame.t, target, viewpoint)
        return target

    def shown(self, view: View, viewpoint: Viewpoint) -> View:
        return replace(view, zone=self._view.zone, others=self._view.others) if self._view else view

    def admits(self, direction: Angles) -> bool:
        held, direction = self.selection, Angles(self._head[0] + direction[0], self._head[1] + direction[1])
        return self.zone.holds_direction(direction) and (
            not isinstance(held, Holding) or math.dist(direction, held.place.direction) < WITHIN_DEG
        )
