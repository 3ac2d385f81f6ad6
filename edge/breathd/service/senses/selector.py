"""The selection as the daemon's thread knows it: what it has ordered, and what the last frame's state says."""

from collections import deque

from breathd.choosing.selection import Gone, Seeking, Selection
from breathd.choosing.state import SubjectState
from breathd.payloads import EventKind


class Selector:
    def __init__(self, orders: deque[Selection | None], state: SubjectState) -> None:
        """`orders` is the queue that `People` reads."""
        self._orders, self._state, self._sent = orders, state, 0
        self._last_order: Selection | None = None
        self.events: deque[EventKind] = deque(maxlen=8)
        """Those that are yet to be published."""

    def order(self, selection: Selection | None) -> None:
        self._last_order, self._sent = selection, self._sent + 1
        self._orders.append(selection)

    def update(self, state: SubjectState) -> None:
        if new := state.event_count - self._state.event_count:
            self.events += state.events[-new:]
        self._state = state

    @property
    def ordered(self) -> Selection | None:
        """The selection, counting an order that has not yet been followed."""
        return self._state.selection if self._state.orders_followed == self._sent else self._last_order

    @property
    def may_measure(self) -> bool:
        """False from the moment of a select, unless that is plainly the present subject, until its face is held."""
        selection, state = self.ordered, self._state
        if isinstance(selection, Seeking):
            return state.face_seen and state.place is not None and selection.is_plainly(state.place)
        return not isinstance(selection, Gone)
