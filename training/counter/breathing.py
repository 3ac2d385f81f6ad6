"""Made-up people: when they breathe, how deeply, and the shape of each breath."""

import math
from dataclasses import dataclass
from random import Random

import numpy as np

from breathd.model import Array

_BEFORE_S, _AFTER_S = 30.0, 16.0
"""Breathing starts before the trace and goes on after it, so that the true rate is known at both ends."""
_HABITS: dict[str, dict[str, float]] = {
    "paced": {"paced": 8, "calm": 2, "hold": 0.8},
    "calm": {"calm": 8, "paced": 1, "restless": 1, "talk": 0.5, "hold": 0.9},
    "active": {"calm": 5, "restless": 2, "hold": 0.2},
    "chatty": {"calm": 3, "restless": 2, "talk": 4, "hold": 0.2},
    "alternating": {"alternating": 6, "calm": 1},
    "humped": {"humped": 1},
    "gasping": {"hold": 3, "lone": 3, "calm": 1},
    "erratic": {"erratic": 6, "calm": 1, "hold": 1.5},
}
_HABIT_WEIGHTS = (18, 28, 16, 28, 3.5, 3.5, 3, 8)


def log_uniform(rng: Random, low: float, high: float) -> float:
    return low * math.pow(high / low, rng.random())


@dataclass(frozen=True)
class Breathing:
    marks_s: Array
    """When each exhalation starts."""
    inhalations_s: Array
    """When the breath in before each mark starts."""
    talk: Array
    """For each mark, 1 if the person talks on that breath."""
    knots: Array
    """Rows of time, air breathed out, and the skew and straightness of the curve to the next row."""

    humped: bool
    """A second hump in a breath is no breath, however deep."""
    shaped: bool
    """The curve is the signal itself, as some sensor gave it."""
    erratic: bool

    def exhaled(self, t: Array) -> Array:
        """0 is the level of the lungs at rest, and a usual breath in takes it to -1."""
        index = np.searchsorted(self.knots[:, 0], t) - 1
        (start_t, start, skew, straight), (end_t, end, _, _) = self.knots[index].T, self.knots[index + 1].T
        share = (t - start_t) / (end_t - start_t)
        eased = (1 - np.cos(np.pi * share**skew)) / 2
        return np.asarray(start + (end - start) * (eased + straight * (share - eased)))


class _Breather:
    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.habit = rng.choices(list(_HABITS), _HABIT_WEIGHTS)[0]
        self.t = -_BEFORE_S - 10 * rng.random()
        self.marks: list[tuple[float, float, bool]] = []
        self.knots = [(self.t, 0.0, 1.0, 0.0)]
        self.rate_bpm = self._usual_rate_bpm()
        self.in_share = rng.uniform(0.25, 0.55)
        self.rest_share = rng.choice([0, 0, rng.uniform(0, 0.35), rng.uniform(0.1, 0.7)])
        self.hold_share = rng.uniform(0, 0.45) if rng.random() < 0.15 else 0.0
        self.skews = rng.uniform(0.75, 1.35), rng.uniform(0.5, 1.25)
        self.deeper_when_slow = rng.uniform(0, 0.8)
        self.level, self.rest_before_hump = 0.0, rng.choice([0, 0.5, rng.random()])
        self.notch = (rng.uniform(0.3, 1), rng.uniform(0, 0.33), rng.random() < 0.5) if rng.random() < 0.22 else None
        """How far in, by how much, and whether on the way out, each of this person's breaths turns back."""
        if self.habit == "humped":
            self.notch = rng.choice([None, None, (rng.uniform(0.6, 1), rng.uniform(0.2, 0.62), rng.random() < 0.5)])
        self.splits = rng.choice([0, 0.02, 0.06]) * (self.habit != "chatty")
        """How often a swallow splits a breath in two, without upsetting the rhythm."""
        self.sighs = rng.choice([0, 0.01, 0.04]) + 0.035 * (self.habit == "chatty")

    def _usual_rate_bpm(self) -> float:
        rng = self.rng
        if self.habit == "active":
            return log_uniform(rng, 14, 62)
        if self.habit == "chatty":
            return 17 * rng.lognormvariate(0, 0.27)
        if self.habit == "alternating":
            return rng.uniform(22, 66)
        if self.habit == "humped":
            return rng.uniform(4.6, 9)
        if rng.random() < 0.1:
            return rng.uniform(45, 76)
        return log_uniform(rng, 3.6, 78) if rng.random() < 0.55 else 15 * rng.lognormvariate(0, 0.35)

    def spell(self) -> None:
        """Some seconds of one manner of breathing."""
        rng, manners = self.rng, _HABITS[self.habit]
        manner = rng.choices(list(manners), list(manners.values()))[0]
        if manner == "hold":
            if rng.random() < 0.5:
                self._move(log_uniform(rng, 5, 70), self.knots[-1][1])
            else:
                self._breath(60 / self.rate_bpm, rng.lognormvariate(0.1, 0.25), 0.1, log_uniform(rng, 5, 70))
            return
        if manner == "lone":
            self._breath(rng.uniform(2.5, 7), rng.lognormvariate(0, 0.4), 0.2)
            self._move(rng.uniform(15, 50), self.knots[-1][1])
            return
        until_t = self.t + (rng.uniform(5, 30) if self.habit == "chatty" else log_uniform(rng, 12, 100))
        size = rng.lognormvariate(0, 0.6 if rng.random() < 0.2 else 0.2)
        if manner == "talk":
            self._talk(until_t, size)
            return
        if manner == "erratic":
            self._erratic(until_t, size)
            return
        change = rng.random()
        if change < 0.4:
            self.rate_bpm = self._usual_rate_bpm()
        ramp = rng.gauss(0, 0.012) if change > 0.65 else 0.0
        unevenness = {"paced": rng.uniform(0, 0.035), "restless": rng.uniform(0.16, 0.36)}.get(
            manner, log_uniform(rng, 0.03, 0.17) if manner == "calm" else rng.uniform(0, 0.06)
        )
        self._rhythm(until_t, manner, size, ramp, unevenness)

    def _rhythm(self, until_t: float, manner: str, size: float, ramp: float, unevenness: float) -> None:
        rng = self.rng
        pace = swell = 0.0
        depth_spread = unevenness * rng.uniform(0.7, 1.8)
        shallow, hump = rng.uniform(0.2, 0.7), (rng.uniform(0.35, 0.66), rng.uniform(0.3, 0.54), rng.random() < 0.35)
        while self.t < until_t:
            pace, swell = 0.4 * pace + rng.gauss(0, unevenness), 0.5 * swell + rng.gauss(0, depth_spread)
            length_s = max(0.72, 60 / self.rate_bpm * math.exp(pace))
            depth = size * math.exp(swell) * math.pow(length_s / 4, self.deeper_when_slow)
            chance, rest_s = rng.random(), 0.0
            if manner == "alternating":
                depth *= shallow if len(self.marks) % 2 else 1
            elif manner == "humped" and not self.notch:
                self._humped(length_s, depth, *hump)
                continue
            elif chance < self.sighs and manner not in ("paced", "humped"):
                depth, length_s = depth * log_uniform(rng, 1.8, 8), length_s * rng.uniform(1, 1.9)
                rest_s = length_s * rng.choice([0, 0.6]) * rng.random()
            elif manner in ("calm", "paced") and length_s > 2 and rng.random() < self.splits:
                self._humped(length_s, depth, rng.uniform(0.25, 0.85), rng.uniform(0.25, 0.55), rng.random() < 0.6)
                continue
            elif chance > 1 - 0.3 * unevenness:
                depth, length_s = depth * rng.uniform(0.3, 0.8), max(0.72, length_s * rng.uniform(0.35, 0.9))
            elif chance > 1 - 0.42 * unevenness:
                rest_s = min(7, length_s * rng.uniform(0.3, 1.3))
            self._breath(length_s, depth, unevenness)
            if rest_s:
                self._move(rest_s, self.knots[-1][1])
            self.rate_bpm = min(80, max(3.4, self.rate_bpm * math.exp(ramp * length_s)))

    def _erratic(self, until_t: float, size: float) -> None:
        """Wilfully uneven: runs of quick, shallow breaths among slow, deep ones."""
        rng, steepness = self.rng, self.rng.uniform(0.3, 1)
        while self.t < until_t:
            usual_s = log_uniform(rng, 1.0, 7.5)
            for _ in range(rng.randint(1, 1 + int(7 / usual_s))):
                length_s = usual_s * rng.lognormvariate(0, 0.15)
                self._breath(length_s, size * (length_s / 4) ** steepness * rng.lognormvariate(0, 0.3), 0.35)

    def _breath(self, length_s: float, depth: float, unevenness: float, held_s: float = 0.0) -> None:
        """`held_s` is a pause with full lungs."""
        rng = self.rng

        def varied(value: float) -> float:
            return value * rng.lognormvariate(0, unevenness)

        slow = min(1.0, length_s / 7)
        rest_s, hold_s = (length_s * slow * min(0.75, varied(share)) for share in (self.rest_share, self.hold_share))
        moving_s = max(0.2 * length_s, length_s - rest_s - hold_s)
        in_s = moving_s * min(0.7, varied(self.in_share))
        self.level = 0.6 * self.level + rng.gauss(0, 0.6 * unevenness) * min(depth, 1.5)
        self._half(in_s, self.knots[-1][1] - depth, varied(self.skews[0]))
        if hold_s := hold_s + held_s:
            self._move(hold_s, self.knots[-1][1] + 0.04 * depth)
        self.marks.append((self.t, self.t - in_s - hold_s, False))
        self._half(moving_s - in_s, max(self.level, self.knots[-1][1] + 0.4 * depth), varied(self.skews[1]))
        if rest_s:
            self._move(rest_s, self.knots[-1][1] + 0.03 * depth, straight=1)

    def _half(self, seconds: float, level: float, skew: float) -> None:
        """A breath in, or a breath out."""
        start = self.knots[-1][1]
        if self.notch and self.notch[2] == (level > start) and seconds > 0.9:
            far, back = self.notch[0] + self.rng.gauss(0, 0.04), self.notch[1] * self.rng.lognormvariate(0, 0.2)
            ways = [way + 0.2 for way in (far, back, abs(1 - far + back))]
            for way, share in zip(ways, (far, far - back, 1), strict=True):
                self._move(seconds * way / sum(ways), start + share * (level - start))
        else:
            self._move(seconds, level, skew)

    def _humped(self, length_s: float, depth: float, hump: float, share: float, warm: bool) -> None:
        """One breath with a second, smaller hump: on its warm side, or on its cool one."""
        rest_s = length_s * min(self.rest_share, 0.45)
        main_s, hump_s = (length_s - rest_s) * (1 - share) / 2, (length_s - rest_s) * share / 2
        if warm:
            self._move(rest_s + 0.01, 0)
        self._move(main_s, -depth)
        if not warm:
            before_s = rest_s * self.rest_before_hump
            for seconds, level in ((before_s, -1), (hump_s, hump - 1), (hump_s, -1), (rest_s - before_s, -1)):
                self._move(seconds + 0.01, level * depth)
        self.marks.append((self.t, self.t - main_s, False))
        self._move(main_s, 0)
        if warm:
            self._move(hump_s, -hump * depth)
            self._move(hump_s, 0)

    def _talk(self, until_t: float, size: float) -> None:
        """A quick breath in, and a long one out in phrases."""
        rng = self.rng
        usual_s = log_uniform(rng, 2.1, 5.3)
        while self.t < until_t:
            out_s = rng.uniform(0.55, 1.7) if rng.random() < 0.12 else min(12.5, usual_s * rng.lognormvariate(0, 0.42))
            depth = size * rng.lognormvariate(0.1, 0.4) * (log_uniform(rng, 2, 9) if rng.random() < 0.07 else 1)
            self._move(log_uniform(rng, 0.35, 1.5), min(self.knots[-1][1] - 0.6 * depth, -0.7 * depth))
            self.marks.append((self.t, self.knots[-2][0], True))
            rise = max(0.5 * depth, rng.gauss(0.1 * out_s - 0.15, 0.25) * size - self.knots[-1][1])
            phrases = [(rng.uniform(0.3, 1), rng.uniform(0.2, 1.5)) for _ in range(1 + int(out_s * rng.random()))]
            if out_s > 2 and rng.random() < 0.4:  # it stops to listen, or breathes out what is left
                phrases.insert(
                    rng.choice([0, len(phrases)]), (rng.uniform(0.4, 1.5), rng.choice([0.02, 2 * len(phrases)]))
                )
            all_time, all_air = map(sum, zip(*phrases, strict=True))
            for time, air in phrases:
                self._move(out_s * time / all_time, self.knots[-1][1] + rise * air / all_air, 0.9, rng.random())

    def _move(self, seconds: float, level: float, skew: float = 1.0, straight: float = 0.0) -> None:
        self.knots[-1] = (*self.knots[-1][:2], skew, straight)
        self.t += seconds
        self.knots.append((self.t, level, 1.0, 0.0))


def breathing(rng: Random, seconds: float) -> Breathing:
    breather = _Breather(rng)
    while breather.t < seconds + _AFTER_S:
        breather.spell()
    marks_s, inhalations_s, talk = np.array([(-1e3, -1e3, False), *breather.marks, (1e3, 1e3, False)], float).T
    shaped = breather.habit == "humped"
    return Breathing(
        marks_s,
        inhalations_s,
        talk,
        np.array(breather.knots),
        breather.habit != "chatty" or bool(breather.notch),
        shaped,
        breather.habit == "erratic",
    )
