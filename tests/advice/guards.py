"""Ways to take one guard out of the advisor, to show that a check would notice."""

import math
from dataclasses import replace

from breathd.advice.load import Advisor

ADVISE, DOUBT = Advisor.advise, Advisor._doubt


def blind_to(**hidden):
    return Advisor, "advise", lambda self, second, limits: ADVISE(self, replace(second, **hidden), limits)


def doubt_only_a_rate(advisor, second, limits):
    return DOUBT(advisor, second, limits) if second.verdict.rate_bpm else None


WITHOUT_A_GUARD = {
    "rises in talk": blind_to(mouth_moving=False, talked_t=-math.inf),
    "rises past a limit": blind_to(senses=()),
    "rises with no rate": (Advisor, "_doubt", doubt_only_a_rate),
}
"""The arguments of `monkeypatch.setattr`, by the wrong that the witness should then see."""
