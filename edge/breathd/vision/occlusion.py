"""Tells whether one person's nose is hidden, as by a hand, a cup or a mask."""

from collections.abc import Iterable

from breathd.vision.flow import Appearance
from breathd.vision.pose import Finding

_ASIDE_DEG = 20.0
"""Beyond this yaw the nose cascade often misses a nose that is in plain view."""
_PLAIN_HITS, _MISSED_BELOW = 10, 5
"""The usual hits from which the cascade counts as reliable, and the factor of fall that counts as a miss."""
LEAST_HITS = 3
"""The edge of a mask can give fewer."""
_SAME_NOSE = 0.85
"""A threshold on `nose_likeness`. Each of 26 portraits scores above it in shadow, and below with the nose covered."""
_AVERAGED_CHECKS = 10


class Occlusion:
    """Goes by how many hits the nose cascade usually has on this face."""

    def __init__(self) -> None:
        self._usual_hits = 0.0

    def hides_nose(self, finding: Finding, look: Appearance, clear_looks: Iterable[Appearance]) -> bool:
        """A nose that the cascade misses, as in a new light, is not hidden if it still matches one of `clear_looks`."""
        if max(self._usual_hits, finding.nose_hits) < LEAST_HITS and not finding.exact:  # none has ever shown: a mask
            return True
        if not self._is_missed(finding, look):
            return False
        return look.blank or max(map(look.nose_likeness, clear_looks)) < _SAME_NOSE

    def learn(self, finding: Finding, look: Appearance, checks: int) -> None:
        """Updates the usual hits from check number `checks`, which showed the nose from the front."""
        hits = finding.nose_hits
        if self._expects_hits(finding) and self._is_missed(finding, look):
            hits = max(hits, _PLAIN_HITS)  # adapt to the new light, but only so far that a cover still shows
        self._usual_hits += (hits - self._usual_hits) / min(checks, _AVERAGED_CHECKS)

    def _expects_hits(self, finding: Finding) -> bool:
        return self._usual_hits >= _PLAIN_HITS and is_frontal(finding)

    def _is_missed(self, finding: Finding, look: Appearance) -> bool:
        if self._expects_hits(finding):
            return finding.nose_hits < self._usual_hits / _MISSED_BELOW
        return look.blank and not finding.nose_hits


def is_frontal(finding: Finding) -> bool:
    return finding.yaw_deg <= _ASIDE_DEG
