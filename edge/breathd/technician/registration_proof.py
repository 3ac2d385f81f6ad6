"""Proves a map from the colour picture to the thermal one: it carries one person's nostrils onto their own breath."""

import math
from collections import deque

import cv2
import numpy as np

from breathd.errors import BreathdError
from breathd.estimation.estimator import Estimator
from breathd.model import Array, Frame, Image, Reading, Sample, Target, View
from breathd.technician.probe import Look, Probe
from breathd.vision.chest.sense import Chest
from breathd.vision.pose import Pose, Window
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.same_person import objection

_WITHIN_S, _RATES, _RECENT_S = 60, 3, 48.0
"""The time allowed for the proof, the seconds in a row that must raise no doubt, and how long evidence is kept."""
_CHEST_SHOWS_WITHIN_S = 40
"""Until then the head's movement alone is no proof: a swaying chest is slow to show that it breathes otherwise."""
_HEAD = Window(64, Pose((32, 38), 14))
_AROUND_NOSE = Window(25, Pose((12, 14), 14))
_NOSTRILS_PX = (12, 12)
_MOST_MISS = 0.25
"""How far the breathing pixels may centre from the mapped nostrils, in pupil distances."""


def prove_map(probe: Probe, to_thermal: Array) -> float:
    """Measures through the map as the daemon would, and returns the rate."""
    evidence, start_t = _Evidence(probe, to_thermal), probe.clock.now()
    doubts = list[str | None]()
    while len(doubts) < _WITHIN_S:
        evidence.add(probe.look(), frame := probe.thermal_frame(), start_t)
        if frame.t - start_t >= len(doubts) + 1:
            doubts.append(evidence.doubt(frame.t - start_t))
            if (evidence.chest_breathes or len(doubts) >= _CHEST_SHOWS_WITHIN_S) and not any(doubts[-_RATES:]):
                return evidence.rate_bpm
    raise BreathdError(f"the map is not proven: {next(filter(None, reversed(doubts)))}, and try again")


class _Trace:
    """One sense's signal and its estimator."""

    def __init__(self, probe: Probe) -> None:
        self._estimator = Estimator(profile=probe.config.estimator.profile)
        self._samples = list[Sample]()

    def add(self, sample: Sample) -> None:
        self._estimator.add(sample)
        if self._samples and not sample.unusable and sample.subject != self._samples[-1].subject:
            self._samples.clear()
        if not sample.unusable:
            self._samples.append(sample)

    def read(self, t: float) -> tuple[Reading, Array]:
        """The estimator's reading, and the recent samples as rows of time and value."""
        return self._estimator.read(t), np.array([(s.t, s.value) for s in self._samples if s.t > t - _RECENT_S])


class _Evidence:
    def __init__(self, probe: Probe, to_thermal: Array) -> None:
        config = probe.config
        assert config.thermal
        self._to_thermal = to_thermal
        self._later_s = config.thermal.latency_s - config.camera.latency_s
        self._paired = PairedSource(to_thermal, self._later_s, config.vision.pupil_distance_mm)
        self._shoulders = Chest(needs_face=True, pupil_distance_mm=config.vision.pupil_distance_mm)
        self._nostrils, self._chest = _Trace(probe), _Trace(probe)
        self._targets: deque[tuple[float, Target]] = deque(maxlen=60)
        self._first: tuple[Pose, Image] | None = None
        self._rows: list[tuple[float, float, Array, Image]] = []
        """The time, the nostrils' value, the head's place by each camera, and the warmth around the nose."""
        self.rate_bpm, self.chest_breathes = math.nan, False

    def add(self, look: Look, frame: Frame, start_t: float) -> None:
        seen_t, frame = look.t - start_t, Frame(frame.t - start_t, frame.image)
        if chest := self._shoulders.sample(View(seen_t, look.image, look.target)):
            self._chest.add(chest)
        self._paired.see(seen_t, look.target)
        self._nostrils.add(sample := self._paired.sample(frame))
        if look.target:
            self._targets.append((seen_t, look.target))
        if not sample.unusable:
            _, target = min(self._targets, key=lambda seen: abs(seen[0] + self._later_s - frame.t))
            face = Pose.of(target).mapped(self._to_thermal)
            around = _AROUND_NOSE.cut(frame.image, face)
            self._rows.append((frame.t, sample.value, self._head_places(frame.image, face), around - around.mean()))

    def doubt(self, t: float) -> str | None:
        """What is missing so far, with its remedy."""
        (breath, nostrils), (heave, chest) = self._nostrils.read(t), self._chest.read(t)
        self._rows = [row for row in self._rows if row[0] > t - _RECENT_S]
        self.chest_breathes = len(chest) > 0 and (self.chest_breathes or heave.rate_bpm is not None)
        if breath.rate_bpm is None:
            return (
                f"no breathing rhythm in the nostril box: {breath.detail}; "
                "face both cameras from 0.4 to 1 m, breathe through the nose"
            )
        self.rate_bpm = breath.rate_bpm
        _, values, heads, around = map(np.array, zip(*self._rows, strict=True))
        if why := objection(nostrils, chest if self.chest_breathes else None, breath.rate_bpm, heads):
            return (
                f"the cameras may see two different people: {why}; "
                "sit alone with your shoulders in view, sway your head slowly by a few centimetres"
            )
        if (miss := _breath_miss(values, around)) > _MOST_MISS:
            return (
                f"the breath lies {miss:.2f} pupil distances from where the map puts the nostrils; "
                "take off any glasses and keep still at first, or use a warmed checkerboard"
            )
        return None

    def _head_places(self, heat: Image, face: Pose) -> Array:
        """Where the map puts the head, and where the thermal picture alone has it: in pupil distances from the seat."""
        seat, first = self._first = self._first or (face, _HEAD.cut(heat, face))
        here = Pose(face.px, seat.pupil_distance_px, seat.roll_deg)
        fits = cv2.matchTemplate(_HEAD.cut(heat, here), _HEAD.part(first, -1.3, -1.7, 1.3, 0.9), cv2.TM_CCOEFF_NORMED)
        corner = cv2.minMaxLoc(cv2.resize(fits, None, fx=9, fy=9, interpolation=cv2.INTER_CUBIC))[3]
        felt_px = _HEAD.to_picture(here) @ (*np.divide(corner, 9), 1)  # off by a constant, which does not count
        return np.asarray(np.r_[face.px, felt_px] / seat.pupil_distance_px)


def _breath_miss(values: Array, around: Array) -> float:
    """How far the middle of the pixels that follow the breath lies from the nostrils, in pupil distances."""
    wave, pixels = values - values.mean(), around - around.mean(0)
    follows = np.maximum(np.tensordot(wave, pixels, 1), 0)
    strength = follows**3 / ((pixels**2).sum(0) + 1e-9)  # a jittering edge is strong too, but correlates poorly
    moments = cv2.moments(np.maximum(strength - 0.3 * strength.max(), 0))
    middle = np.divide((moments["m10"], moments["m01"]), moments["m00"] + 1e-12)
    return math.dist(middle, _NOSTRILS_PX) / _AROUND_NOSE.pose.pupil_distance_px
