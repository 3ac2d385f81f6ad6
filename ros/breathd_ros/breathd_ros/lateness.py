"""How long a message was on its way, where the daemon's clocks and ours need not agree."""

import math
from datetime import datetime
from typing import Any

_DRIFT = 0.001


class Lateness:
    """Compares each delay with the least so far, on both of the daemon's clocks.

    Its wall clock can jump, and its running time starts anew with it. A message is late only if both say so.
    """

    def __init__(self) -> None:
        self._least = [math.inf, math.inf]
        self._asked_s = 0.0

    def of(self, payload: dict[str, Any], now_s: float) -> float:
        sent_s = [float(payload["t"])]
        if payload.get("time"):
            sent_s.append(datetime.fromisoformat(str(payload["time"]).replace("Z", "+00:00")).timestamp())
        drift_s, self._asked_s = _DRIFT * (now_s - self._asked_s), now_s
        for clock, at_s in enumerate(sent_s):
            self._least[clock] = min(self._least[clock] + drift_s, now_s - at_s)
        return min(now_s - at_s - least_s for at_s, least_s in zip(sent_s, self._least, strict=False))
