"""One person's breathing waveform, or why none can be trusted."""

import math

import numpy as np

from breathd.model import Array, ChestMethod, Reason
from breathd.vision.chest.body import Body
from breathd.vision.chest.deconvolution import Channels
from breathd.vision.chest.history import MEMORY_S, RECENT_S, History, agreement
from breathd.vision.chest.motion import Cells, Flow, Picture
from breathd.vision.chest.parts import Parts
from breathd.vision.chest.rivals import Rivals
from breathd.vision.chest.scene import FAINT_PX, Scene
from breathd.vision.chest.torso import Torso

_JUDGE_EVERY_S, _SETTLING_S = 0.5, 3.0


class Reader:
    """Reads the upper chest below a face, and the main rhythm of the picture while there is no face.

    Nothing lower on a person is read, because the camera cannot tell a belly from a pet that lies on it.
    """

    def __init__(self, t: float, first: Picture, method: ChestMethod) -> None:
        self._parts, self._torso = Parts(), Torso()
        self._rivals = Rivals(first.light.size)
        self.scene: Scene | None = None
        """None until a step comes with no face. No step with a face may follow that."""
        self._halves = History(2, MEMORY_S)
        """Of the scene's waveform."""
        self._deconvolution = Channels(t) if method == "deconvolution" else None
        self._start_t = self._t = t
        self._judged_t = -math.inf
        self._unusable: Reason | None = None
        self._value = self._step_s = 0.0
        self.false_start = False
        """Set when the first seconds, which are given out before they can be judged, prove not to be breath."""
        self.shift_px = np.zeros(2)
        """The torso's shift in the last step."""

    @property
    def clear(self) -> bool:
        return self._torso.clear and self.scene is None

    @property
    def swaying(self) -> bool:
        """Whether the body sways with a machine's cadence."""
        return bool(self._torso.cadence.turn_s)

    @property
    def lag_s(self) -> float:
        """The delay of the mean over a turn, or of the scene's median."""
        return 2 * self._step_s if self.scene else (self._torso.cadence.turn_s or 0.0) / 2

    @property
    def corners(self) -> Array | None:
        """Of the regions that are read, unless that is the upper chest."""
        return self.scene.corners() if self.scene else None

    def step(
        self, t: float, flow: Flow, body: Body | None, within: Cells | None = None, cadence_rpm: float | None = None
    ) -> float | Reason:
        """The waveform's next value in pixels, or why there is none."""
        self._step_s, self._t, sinking = t - self._t, t, None
        self._torso.cadence.given_rpm = cadence_rpm
        if body:
            moves = self._parts.moves(flow, body)
            self.shift_px = np.array([moves.sways, moves.sinks]) @ body.upright / body.mm_per_px
            if (sinking_mm := self._torso.sinking_mm(t, self._step_s, moves)) is not None:
                sinking = sinking_mm / body.mm_per_px
        self._rivals.add(t, flow, self.shift_px)
        if body is None:
            self.scene = self.scene or Scene(t, flow.after.light.shape)
            self._halves.add(t, halves := self.scene.sinking(t, flow, within))
            sinking = None if self.scene.stirring else float(halves.mean())
        if t - self._start_t >= _SETTLING_S and t - self._judged_t >= _JUDGE_EVERY_S:
            self._unusable = self._judge(body)
            spoilt = self._unusable is Reason.POOR_SIGNAL and t - self._start_t < RECENT_S
            unsmoothed = bool(self._torso.cadence.turn_s) and self._judged_t == -math.inf
            self.false_start, self._judged_t = spoilt or unsmoothed, t
        if self._deconvolution and sinking is not None:
            sinking = self._deconvolution.sinking(t, flow, body, self.shift_px, sinking, body is None)
        self._value += sinking or 0.0
        if self._unusable or sinking is None:
            return self._unusable or Reason.POOR_SIGNAL
        return self._value

    def _judge(self, body: Body | None) -> Reason | None:
        if body is None:
            return None if self._scene_breathes() else Reason.NO_SUBJECT
        doubt = self._torso.judge(self._t)
        if doubt is None and self._rivals.explain(self._torso.waveform_mm() / body.mm_per_px, body):
            return Reason.POOR_SIGNAL
        return doubt

    def _scene_breathes(self) -> bool:
        if self.scene is None or self.scene.rigid:
            return False
        lately: Array = self._halves.last(RECENT_S).astype(float)
        if lately.mean(1).std() < FAINT_PX or agreement(lately[:, 0], lately[:, 1]) < 0.5:
            return False
        return not self._rivals.explain(self._halves.last(MEMORY_S).mean(1).astype(float), None)
