"""Tells a person from a picture of one, by evidence alone. Movement proves no life: a face on a screen moves too."""

from enum import IntEnum

from breathd.model import Reason, Sample
from breathd.senses import traits_of
from breathd.vision.stillness import SPAN_S

_BREATHES_S, _COLD_S, _NO_BREATH_S = 1.5, 3.0, 20.0
"""How long a sense must see each: a clear breath, a face that is not skin, and a chest that shows no breath."""
_RIGID_S, _LONGEST_RIGID_S = 30.0, 180.0
"""How long a figure must keep rigid to be a picture: as long as an easy breath-hold, and as long again for each span
in which it has moved, up to a time for which nobody untrained holds their breath."""
_SPANS_TO_ACQUIT = 2
"""A picture keeps its verdict through one span of movement, which may be that of a passer-by."""


class Liveness(IntEnum):
    PICTURE = 0
    UNKNOWN = 1
    ALIVE = 2


class LivenessCheck:
    """What has been seen of one face. A proof of life lasts: whoever holds their breath is no picture."""

    def __init__(self, skin_c: tuple[float, float]) -> None:
        self._skin_c = skin_c
        self._last_t: dict[str, float] = {}
        self._breath_s = self._cold_s = self._no_breath_s = self._rigid_s = 0.0
        self._moved_spans = self._moved_in_a_row = 0
        self._warm = self._rigid = False

    def note(self, source: str, sample: Sample) -> None:
        """Takes a sample of this face. Only the subject has any."""
        step_s = min(0.5, sample.t - self._last_t.get(source, sample.t))
        self._last_t[source] = sample.t
        traits = traits_of(source)
        if traits.sees_body:
            self._breath_s += step_s * sample.clear
            self._no_breath_s += step_s * (sample.unusable is Reason.NO_BREATH)
        elif not sample.unusable:
            self._warm |= not traits.in_celsius or self._skin_c[0] <= sample.value <= self._skin_c[1]
            self._cold_s += step_s
        elif sample.cause == "value":
            self._cold_s += step_s

    def note_span(self, moved: bool) -> None:
        """Takes a verdict of `Stillness`, which needs no sense to be aimed at this face."""
        if moved:
            self._moved_spans += 1
            self._moved_in_a_row += 1
            self._rigid_s = 0.0
            self._rigid &= self._moved_in_a_row < _SPANS_TO_ACQUIT
        else:
            self._moved_in_a_row = 0
            self._rigid_s += SPAN_S
            self._rigid |= self._rigid_s >= min(_RIGID_S * (1 + self._moved_spans), _LONGEST_RIGID_S)

    @property
    def is_surely_a_picture(self) -> bool:
        """Whether it need not be counted as a person. A breath that the chest sense cannot see is not enough."""
        if self._warm:
            return False
        return self._cold_s >= _COLD_S or (self._rigid and self._breath_s < _BREATHES_S)

    @property
    def liveness(self) -> Liveness:
        """How it ranks when one of several faces is to be measured."""
        if self.is_surely_a_picture:
            return Liveness.PICTURE
        if self._warm or self._breath_s >= _BREATHES_S:
            return Liveness.ALIVE
        return Liveness.PICTURE if self._no_breath_s >= _NO_BREATH_S else Liveness.UNKNOWN
