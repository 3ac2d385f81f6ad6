"""When one person last talked, as one sense knows it, and the rate of their quiet breaths since."""

import math
from dataclasses import replace

from breathd.estimation.method import Estimate
from breathd.estimation.quiet import QuietBreaths, QuietRun
from breathd.model import Sample
from breathd.profiles import Profile

_NOT_BREATH = ("head_in_step", "only_the_pulse", "may_be_the_pulse")
"""These rules have found another source of the rhythm, which a quiet run would share."""


class Conversation:
    def __init__(self, profile: Profile) -> None:
        self._window_s, self._breaths = profile.window_s, QuietBreaths(profile)
        self.noticed_t = -math.inf
        """When their lips last moved, or the robot last heard them."""
        self.talked_t = -math.inf
        """The same, or when their breath last had the shape of speech."""
        self.quiet: QuietRun | None = None
        """Two or more quiet breaths since then, for as long as the talk is within the window."""
        self.quiet_breath_s: float | None = None
        """The length of their quiet breaths, which one is enough to give."""
        self._regular_for = 0

    def add(self, sample: Sample, counts: bool) -> None:
        """`counts` says that its value follows the breath, or may yet turn out to have done so."""
        if sample.afresh:
            self._breaths.restart()
        if counts:
            self._breaths.add(sample)

    def follow(self, t: float, noticed_t: float) -> None:
        """Call it once a second, before the verdict."""
        self._breaths.split(t)
        self.noticed_t = max(self.noticed_t, noticed_t)
        # Some people always breathe in quickly and out slowly. It is no speech while the breaths are regular.
        lips_show = self._was_noticed(t)
        speech_t = t + self._breaths.speech_t(lips_show) if self._regular_for < self._window_s else -math.inf
        self.talked_t = max(self.talked_t, self.noticed_t, speech_t)
        run = self._breaths.since(self.talked_t - t) if t - self.talked_t < self._window_s else None
        self.quiet = run if run and run.has_two_breaths else None
        self.quiet_breath_s = 60 / run.rate_bpm if run else None

    def remember(self, rated: bool, regular: bool) -> None:
        """Call it after the verdict."""
        self._regular_for = self._regular_for + 1 if rated and regular else 0
        if rated:
            self._breaths.learn_size()

    def quiet_estimate(self, t: float, of_window: Estimate) -> Estimate | None:
        """The rate of the quiet breaths, if it is to be published in place of the window's.

        That takes lips or a voice. Where only the shape showed a remark, half of such rates were wrong on real belts.
        """
        quiet = self.quiet
        if quiet is None or not self._was_noticed(t):
            return None
        if of_window.refusal and of_window.refusal.rule in _NOT_BREATH:
            return None
        rated = Estimate(quiet.rate_bpm, quiet.confidence, breath_t=quiet.exhalation_t, cycles=quiet.cycles)
        return replace(rated, quiet=True, swing=of_window.swing, movement=of_window.movement)

    def _was_noticed(self, t: float) -> bool:
        """Whether lips or a voice have shown talk within the window."""
        return t - self.noticed_t < self._window_s
