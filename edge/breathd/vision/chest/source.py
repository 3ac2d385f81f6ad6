"""The chest's movement as samples."""

import math
from collections import deque
from dataclasses import replace

import numpy as np

from breathd.model import Array, ChestMethod, Frame, Point, Reason, Sample, Target
from breathd.vision.chest.deconvolution import Deconvolution
from breathd.vision.chest.optical_flow import SceneFlow, TorsoFlow
from breathd.vision.pose import reduced

_WORKING_SIDE_PX, _EVERY_S = 320, 0.06
_FACE_GONE_S, _LONGEST_GAP_S, _SETTLING_S = 2.0, 2.0, 8.0
_FLICKER, _SWAY_PX, _EXPLAINED, _DISTRUST_S = 0.01, 0.15, 0.4, 4.0


class ChestSource:
    def __init__(self, method: ChestMethod = "flow", needs_face: bool = False) -> None:
        """With `needs_face`, whatever moves is not taken for a person unless a face is held."""
        self._method, self._needs_face = method, needs_face
        self._extractor: Deconvolution | SceneFlow | TorsoFlow | None = None
        self._view: tuple[int | None, tuple[int, ...]] | None = None
        self._t = self._face_t = self._start_t = self._doubted_t = -math.inf
        self._subject = 0
        self._recent: deque[tuple[float, ...]] = deque(maxlen=90)
        """Times, values, the log of the brightness, and the head's place."""

    def sample(self, frame: Frame, target: Target | None) -> Sample | None:
        """None for a frame that comes too soon after the last to be needed."""
        t, before_t = frame.t, self._t
        if t - before_t < _EVERY_S:
            return None
        self._t, self._face_t = t, t if target else self._face_t
        if target is None and (self._needs_face or t - self._face_t < _FACE_GONE_S):
            return Sample(t, math.nan, Reason.NO_SUBJECT)
        scale = min(1.0, _WORKING_SIDE_PX / max(frame.image.shape))
        image = reduced(frame.image, scale)
        if target:
            x, y = np.multiply(target.px, scale)
            target = replace(target, px=(x, y), pupil_distance_px=target.pupil_distance_px * scale)
        view = (target.subject if target else None, image.shape)
        if self._extractor is None or view != self._view or t - before_t > _LONGEST_GAP_S:
            kind = Deconvolution if self._method == "deconvolution" else TorsoFlow if target else SceneFlow
            self._extractor, self._view, self._start_t = kind(t, image), view, t
            self._subject += 1
            self._recent.clear()
            return Sample(t, math.nan, Reason.WARMING_UP, self._subject)
        value = self._extractor.value(t, image, target)
        head_px = target.px if target and self._method == "deconvolution" else (0, 0)  # flow takes the sway out itself
        if value is None or self._has_another_cause(t, value, float(image.mean()), head_px):
            return Sample(
                t, math.nan, Reason.WARMING_UP if t - self._start_t < _SETTLING_S else Reason.POOR_SIGNAL, self._subject
            )
        return Sample(t, round(value, 6), None, self._subject)

    def _has_another_cause(self, t: float, value: float, brightness: float, head_px: Point) -> bool:
        """A little of a flicker, or of a sway, gets through. With no breath beside it, that little would be a rate."""
        self._recent.append((t, value, math.log(brightness + 1), *head_px))
        times, values, *causes = (series - series.mean() for series in np.array(self._recent).T)
        trend = np.vander(times, 3)
        for cause, least in zip(causes, (_FLICKER, _SWAY_PX, _SWAY_PX), strict=True):
            if len(times) >= 20 and _unexplained(cause, trend) > least**2:
                with_cause = np.column_stack([trend, cause, cause**2, cause**3])
                if _unexplained(values, with_cause) < (1 - _EXPLAINED) * _unexplained(values, trend):
                    self._doubted_t = t
        return t - self._doubted_t < _DISTRUST_S


def _unexplained(series: Array, known: Array) -> float:
    return float(np.var(series - known @ np.linalg.lstsq(known, series)[0]))
