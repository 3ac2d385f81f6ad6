"""Tells a person from a picture of one."""

from breathd.choosing.place import Place, Viewpoint
from breathd.model import Target

LIFELESS_AFTER_S = 6.0
_SETTLES_S = 2.0
"""Movement is ignored for this long on a new subject, while the tracker is still correcting where the face lies."""
_MOVED_MM, _PICTURE_WITHIN_MM = 10.0, 70.0
"""The movement that shows a face to be alive, and how near a known picture a face is taken for that picture."""
_MOST_PICTURES = 16
_CHEST_JUDGED_AFTER_S, _VOTES = 4.0, 12
"""When the chest's samples start to count, and the lead of usable over unusable ones that shows life."""


class Liveness:
    """One sign of life lasts for as long as the subject is tracked: whoever holds their breath is not a picture."""

    def __init__(self) -> None:
        self.subject = 0
        self.alive, self._since_t, self._chest_votes = False, 0.0, 0
        self._first: tuple[Viewpoint, Place] | None = None
        self._pictures: list[Place] = []

    def see(self, t: float, target: Target, viewpoint: Viewpoint) -> None:
        if target.subject != self.subject:
            self.subject, self.alive, self._since_t, self._first = target.subject, False, t, None
            self._chest_votes = 0
        if self.alive or t - self._since_t < _SETTLES_S:
            return
        place = viewpoint.place(target)
        if self._first is None or self._first[0].head != viewpoint.head:  # an error in the servos would pass for a move
            self._first = viewpoint, place
        self.alive = bool(target.mouth_moving) or place.mm_from(self._first[1]) > _MOVED_MM

    def note_warmth(self, subject: int, t: float) -> None:
        self.alive |= subject == self.subject and t - self._since_t > _SETTLES_S / 2

    def note_chest(self, subject: int, t: float, breathes: bool) -> None:
        """Noise can pass for breath for a moment, so it must do so more often than not."""
        if subject == self.subject and t - self._since_t > _CHEST_JUDGED_AFTER_S:
            self._chest_votes = max(-2 * _VOTES, self._chest_votes + (1 if breathes else -1))
            self.alive |= self._chest_votes >= _VOTES

    def is_lifeless(self, t: float) -> bool:
        return not self.alive and t - self._since_t > LIFELESS_AFTER_S

    def remember_picture(self, place: Place) -> None:
        self._pictures = [*self._pictures[1 - _MOST_PICTURES :], place]

    def is_picture(self, place: Place) -> bool:
        return any(place.is_about(picture, _PICTURE_WITHIN_MM) for picture in self._pictures)
