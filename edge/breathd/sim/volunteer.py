"""A simulated person who goes through `breathd validate`, and presses its keys."""

import math
from collections.abc import Callable

import numpy as np

from breathd.offline.validation_folder import EMPTY, HOLD, TALK
from breathd.sim.person import Person
from breathd.technician.validation import BREATH_KEY, START_KEY, Step

_HOLDS_S, _NO_BREATH_BPM = 32.0, 1.0
_REACTION_S = (0.1, 0.35)


class Volunteer:
    def __init__(self, seed: int, now: Callable[[], float], say: Callable[[str], None]) -> None:
        self._rng = np.random.default_rng(seed)
        self._now = now
        self._say = say
        resting_bpm, pan_deg = self._rng.uniform(11, 18), self._rng.uniform(-6, 6)
        self.person = Person([(0, resting_bpm)], [(0, pan_deg, 3)], seed=seed)
        self._waiting, self._pressed_for_t = "", 0.0
        self._reaction_s = _REACTION_S[0]

    def announce(self, step: Step) -> None:
        self._say(f"Simulated: {step.name}")
        now, person = self._now(), self.person
        person.led_bpm = step.pace_bpm
        person.talking = [(now, math.inf)] if step.name == TALK else []
        person.present = (0, now + 1 if step.name == EMPTY else math.inf)
        self._waiting = START_KEY

    def show(self, step: Step, elapsed_s: float) -> None:
        if step.name == HOLD:
            self.person.led_bpm = _NO_BREATH_BPM if -1 <= elapsed_s < _HOLDS_S else None

    def keys(self) -> str:
        keys, self._waiting = self._waiting, ""
        begun_t = self.person.exhalations(self._pressed_for_t + 0.01, self._now() - self._reaction_s)
        if begun_t and self.person.is_present(self._now()):
            self._pressed_for_t, self._reaction_s = begun_t[-1], self._rng.uniform(*_REACTION_S)
            keys += BREATH_KEY
        return keys
