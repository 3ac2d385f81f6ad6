"""The last of `doctor`'s checks: measures the person with each sense, as the daemon would."""

from collections import Counter, deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from breathd.aiming.controller import Aimer
from breathd.aiming.gate import Gate
from breathd.causes import CAUSES, remedy
from breathd.config import Config
from breathd.errors import DeviceError
from breathd.estimation.fusion import far_apart, fusion_of
from breathd.estimation.noise import noise_of
from breathd.model import Cause, Reading, Sample, View
from breathd.technician.probe import Look, Probe
from breathd.vision.chest.sense import Chest
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.pattern_search import seeker_for
from breathd.vision.thermal.source import ThermalSource

LONGEST_S = 60
_STEADY_READINGS, _STEADY_WITHIN_BPM, _STEADY_WITHIN_SHARE = 4, 2.0, 0.1
"""A rate is steady if this many in a row are within either of these of each other."""
_BLAMED_READINGS, _NOISE_SAMPLES = 20, 150
"""The last readings, whose commonest cause is the one given; and the last samples, whose noise is measured."""
_SLOW_CAMERA_HZ, _SECOND_TEMPERATURE_AFTER_S = 7, 0.08
"""With fewer frames a second than this, one temperature for each would be too few."""
_BREATHLESS: tuple[Cause, ...] = ("faint", "no_breath", "uneven")
"""What a thermometer gives on skin that the breath does not reach."""


class _Rate(NamedTuple):
    bpm: float
    signal_to_noise: float


class RateProof:
    """Measures when it is first asked."""

    def __init__(self, probe: Probe) -> None:
        self._probe, self._config = probe, probe.config
        sources = probe.config.sources
        self._fusion = fusion_of(sources, **probe.config.estimator.model_dump(), skin_c=probe.config.skin_c)
        self._readings = {source: deque[Reading](maxlen=_BLAMED_READINGS) for source in sources}
        self._values = {source: deque[float](maxlen=_NOISE_SAMPLES) for source in sources}
        self._rates: dict[str, _Rate] = {}
        self._measured = False
        self._fault: DeviceError | None = None

    def rate(self, source: str) -> str:
        """That sense's rate in words. Raises if it has none."""
        if not self._measured:
            self._measured = True
            try:
                self._measure()
            except DeviceError as error:
                self._fault = error
        if source not in self._rates:
            raise self._fault or self._why_no_rate(source)
        bpm, signal_to_noise = self._rates[source]
        return f"{bpm:.1f} breaths a minute, signal-to-noise ratio {signal_to_noise:.0f}"

    def agreement(self) -> str:
        """Ask once every sense has given its rate. Raises if they disagree."""
        rates = [rate.bpm for rate in self._rates.values()]
        apart_bpm = max(rates) - min(rates)
        if far_apart(min(rates), max(rates)):
            advice = remedy("senses_disagree", self._config.sources[0], self._config.setup)
            raise DeviceError(f"the senses disagree by {apart_bpm:.1f} breaths a minute", advice)
        return f"the senses agree within {apart_bpm:.1f} breaths a minute"

    def _measure(self) -> None:
        sampler, clock = _Sampler(self._probe), self._probe.clock
        due_t, until_t = clock.now() + 1, clock.now() + LONGEST_S
        while len(self._rates) < len(self._readings) and clock.now() < until_t:
            for source, sample in sampler.samples():
                self._fusion.add(source, sample)
                if not sample.unusable:
                    self._values[source].append(sample.value)
            if (t := clock.now()) >= due_t:
                due_t = t + 1
                self._fusion.read(t)
                for source, reading in self._fusion.readings.items():
                    self._note(source, reading)

    def _note(self, source: str, reading: Reading) -> None:
        self._readings[source].append(reading)
        rates = [last.rate_bpm for last in list(self._readings[source])[-_STEADY_READINGS:] if last.rate_bpm]
        if len(rates) == _STEADY_READINGS and np.ptp(rates) <= max(_STEADY_WITHIN_BPM, _STEADY_WITHIN_SHARE * rates[0]):
            values = np.array(self._values[source])
            swing = self._fusion.estimators[source].estimate.swing or float(np.ptp(values))
            self._rates[source] = _Rate(rates[-1], swing / max(noise_of(values), 1e-9))

    def _why_no_rate(self, source: str) -> DeviceError:
        setup = self._config.setup
        causes: Counter[Cause] = Counter(reading.cause or "uneven" for reading in self._readings[source])
        cause = causes.most_common(1)[0][0]
        words = f"no steady rate in {LONGEST_S} s ({CAUSES[cause].title.lower()})"
        advice = remedy(cause, source, setup)
        if source == "thermometer" and cause in _BREATHLESS:
            words, advice = f"skin, but no steady breath in {LONGEST_S} s", "breathe through the nose"
        if source == "thermometer" and cause in (*_BREATHLESS, "moving"):  # with no breath, a slight sway stands out
            advice += ", or else run breathd calibrate" if setup.servos else ", or else correct aim.spot_px"
        return DeviceError(words, advice)


class _Sampler:
    """Keeps the head on the person, and turns each frame and temperature into a sample."""

    def __init__(self, probe: Probe) -> None:
        config = probe.config
        self._probe, self._gate = probe, Gate(config.camera.latency_s)
        self._aimer = Aimer(config.servos, config.aim, config.camera.latency_s, probe.goal) if config.servos else None
        self._chest = config.chest and Chest(config.chest.method, config.needs_face, config.vision.pupil_distance_mm)
        self._thermal = _thermal_source(config)
        self._slow = bool(config.thermometer) and len(probe.watch(1)) <= _SLOW_CAMERA_HZ
        self._temperatures: deque[tuple[float, float]] = deque()
        """Times and °C, which wait for the frames that show their moment."""

    def samples(self) -> Iterator[tuple[str, Sample]]:
        """From the next frame of each camera, with their sources."""
        probe = self._probe
        if probe.config.uses_camera:
            look = probe.look(measure=bool(probe.config.thermometer))
            self._follow(look)
            if probe.config.thermometer:
                yield from (("thermometer", sample) for sample in self._judged(look))
            if self._chest and (sample := self._chest.sample(View(look.t, look.image, look.target, faceless=1))):
                yield "chest", sample
            if isinstance(self._thermal, PairedSource):
                self._thermal.see(look.t, look.target)
        else:
            probe.clock.sleep(0.01)
        if self._thermal:
            yield "thermal", self._thermal.sample(probe.thermal_frame())

    def _follow(self, look: Look) -> None:
        sighting = self._probe.optics.sight(look.target) if look.target else None
        self._gate.see(look.t, sighting)
        if self._aimer and sighting:
            self._probe.steer(self._aimer.update(look.t, sighting))
            self._gate.camera_latency_s = self._aimer.camera_latency_s

    def _judged(self, look: Look) -> Iterator[Sample]:
        probe = self._probe
        self._temperatures.append((look.t, look.celsius))
        if self._slow:
            probe.clock.sleep(_SECOND_TEMPERATURE_AFTER_S)
            celsius = probe.celsius()
            self._temperatures.append((probe.clock.now(), celsius))
        while self._temperatures and self._temperatures[0][0] <= look.t - self._gate.wait_s:
            yield self._gate.judge(*self._temperatures.popleft(), not (self._aimer and self._aimer.stalled))


def _thermal_source(config: Config) -> ThermalSource | PairedSource | None:
    if not (thermal := config.thermal):
        return None
    if thermal.from_colour:
        return PairedSource(np.array(thermal.from_colour), thermal.latency_s - config.camera.latency_s)
    return ThermalSource(thermal.model != "video", thermal.point_px, seeker_for(config.vision))
