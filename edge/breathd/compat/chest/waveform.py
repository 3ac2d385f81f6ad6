"""One person's breathing waveform: which measure of their movement gives it, and when none can be trusted."""

import math

import numpy as np

from breathd.compat.chest.confounders import Confounders
from breathd.compat.chest.deconvolution import Deconvolution
from breathd.compat.chest.lean import Lean
from breathd.compat.chest.shoulders import Shoulders
from breathd.model import Array, ChestMethod, Reason
from breathd.vision.chest.body import Body
from breathd.vision.chest.history import History, agreement, unexplained
from breathd.vision.chest.motion import Cells, Flow, Picture
from breathd.vision.chest.scene import FAINT_PX, Scene

_MEMORY_S, _SIZE_OVER_S, _OWN_OVER_S = 16.0, 8.0, 4.0
_JUDGE_EVERY_S, _SETTLING_S = 0.9, 3.0
_LEAST_AGREEMENT = 0.5
_LEAST_BREATH_MM, _LEAST_BY_HEAD_MM = 0.09, 0.25
"""The least standard deviation that counts as breath: as a rule, and when measured against the head. The pulse shakes a
chest by less than _LEAST_BREATH_MM, and a head that is held still nods by _LEAST_BY_HEAD_MM."""
_UNEXPLAINED_TO_GO_ON, _UNEXPLAINED_TO_RESUME = 0.4, 0.6
"""Hysteresis: the fraction of the waveform's power that confounders must leave unexplained, to go on and to resume."""
_FASTEST_MM_S = 50.0
"""No breath lifts the shoulders faster."""


class Waveform:
    """Reads the shoulders; the rest of the trunk while they keep still; and with no face, the whole scene."""

    def __init__(self, t: float, first: Picture, method: ChestMethod) -> None:
        self._shoulders, self._lean = Shoulders(), Lean(t)
        self.scene: Scene | None = None
        self._deconvolution = Deconvolution(t) if method == "deconvolution" else None
        self._halves = History(4, _MEMORY_S)
        self._confounders = Confounders(first.light.size, _MEMORY_S)
        self._start_t = self._t = self._doubted_t = t
        self._judged_t = -math.inf
        self._by_scene = self._quiet = False
        self._unusable: Reason | None = None
        self._value = 0.0
        self.false_start = False
        """Set when the first seconds, which are given out before they can be judged, prove not to be breath."""
        self.shift_px = np.zeros(2)
        """The torso's shift in the last step."""

    def step(self, t: float, flow: Flow, body: Body | None, within: Cells | None = None) -> float | Reason:
        """The waveform's next value in pixels, or why there is none. The level is held through unusable steps."""
        step_s, self._t = t - self._t, t
        movement = self._shoulders.movement(t, flow, body) if body else None
        shoulders, self.shift_px = (movement.sinking, movement.shift_px) if movement else (np.zeros(2), np.zeros(2))
        by_head, scene = bool(movement and movement.by_head), np.zeros(2)
        if body is None or self._by_scene or self._quiet:
            self.scene = self.scene or Scene(t, flow.after.light.shape)
            scene = self.scene.sinking(t, flow, body.trunk if body else within)
        else:
            self.scene = None
        self._halves.add(t, np.append(shoulders, scene))
        self._confounders.add(t, flow, movement)
        if t - self._start_t >= _SETTLING_S and t - self._judged_t >= _JUDGE_EVERY_S:
            self._judge(body, by_head)
            self.false_start |= self._judged_t == -math.inf and self._unusable is Reason.POOR_SIGNAL
            self._judged_t = t
        by_flow = float(scene.mean())
        if movement and not self._by_scene:
            by_flow = self._lean.removed(t, float(shoulders.mean()), 0.0 if by_head else movement.widening)
        sinking = self._deconvolution.sinking(t, flow, body, self.shift_px, by_flow) if self._deconvolution else by_flow
        jolted = body is not None and abs(shoulders.mean()) * body.mm_per_px > _FASTEST_MM_S * step_s
        stirred = self._by_scene and self.scene is not None and self.scene.stirring
        if self._unusable or sinking is None or jolted or stirred:
            self._doubted_t = t if self._unusable else self._doubted_t
            return self._unusable or Reason.POOR_SIGNAL
        self._value += sinking
        return self._value

    def belongs_to(self, body: Body) -> bool:
        """Whether the breath that was read with no face lies on that body."""
        steady = self._t - self._doubted_t > _SIZE_OVER_S
        return bool(self.scene and self._by_scene and steady and self.scene.share_in(~body.room) > 0.5)

    def _judge(self, body: Body | None, by_head: bool) -> None:
        if body is None:
            self._by_scene = True
            rigid = self.scene is not None and self.scene.rigid
            self._unusable = Reason.NO_SUBJECT if rigid or self._doubt(None, by_scene=True, by_head=False) else None
            return
        doubt = self._doubt(body, by_scene=False, by_head=by_head)
        lately, by_shoulders = self._halves.last(_SIZE_OVER_S), not self._by_scene
        shoulders, _, trunk, _ = lately.std(0)
        self._quiet = bool(shoulders * body.mm_per_px < _LEAST_BY_HEAD_MM) and not by_head
        outdone = bool(doubt) or shoulders < trunk / 2
        self._by_scene = bool(self.scene and outdone and not by_head and not self._doubt(body, True, False))
        self._unusable = None if self._by_scene else doubt
        if self.scene and self._by_scene and by_shoulders and lately[:, 0] @ lately[:, 2] < 0:
            self.scene.invert()  # or the change would count as half a breath

    def _doubt(self, body: Body | None, by_scene: bool, by_head: bool) -> Reason | None:
        """`no_breath` for what keeps still, and `poor_signal` for what moves by noise or for another cause."""
        columns = slice(2, 4) if by_scene else slice(0, 2)
        lately: Array = self._halves.last(_SIZE_OVER_S)[:, columns].astype(float)
        least = (_LEAST_BY_HEAD_MM if by_head else _LEAST_BREATH_MM) / body.mm_per_px if body else FAINT_PX
        size = float(lately.mean(1).std())
        wave = self._halves.last(_MEMORY_S)[:, columns].mean(1).astype(float)
        own = unexplained(wave, self._confounders.columns(body, float(wave.std()), by_head, by_scene and bool(body)))
        rows = len(self._halves.last(_OWN_OVER_S))
        share = float(own[-rows:].var() / (wave[-rows:].var() + 1e-20))
        agrees = agreement(lately[:, 0], lately[:, 1])
        if size < least:
            return Reason.POOR_SIGNAL if by_head else Reason.NO_BREATH
        if agrees < _LEAST_AGREEMENT or share < (_UNEXPLAINED_TO_RESUME if self._unusable else _UNEXPLAINED_TO_GO_ON):
            return Reason.POOR_SIGNAL
        return None
