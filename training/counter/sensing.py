"""Made-up sensors: what becomes of a breath on its way to a sample, and what comes with it that is no breath."""

from random import Random

import numpy as np
from scipy.signal import butter, find_peaks, lfilter

from breathd.model import Array
from training.counter.breathing import Breathing, log_uniform

FINE_HZ = 18


class Sensor:
    """Each call of `samples` is another sensor in another place."""

    def __init__(self, seed: int, seconds: float) -> None:
        self._rng, self._arrays = Random(seed), np.random.default_rng(seed)
        self._seconds = seconds
        self._t = np.arange(-8 * FINE_HZ, (seconds + 1) * FINE_HZ) / FINE_HZ

    def samples(self, person: Breathing | None) -> tuple[Array, Array, Array]:
        """Times, values, and when each breath's rise begins. A usual breath swings by about 1."""
        rng = self._rng
        # A thermistor bead in the nostril is slow, and all but free of noise.
        bead = person is not None and rng.random() < (0.6 if person.erratic else 0.04)
        signal, marks_s = self._sensed(person, bead) if person else (np.zeros(len(self._t)), np.zeros(0))
        rough = log_uniform(rng, 0.15, 1.4) if person else 1.0
        signal = signal + rough * (0.1 if bead else 1) * self._disturbance(alone=person is None)
        if person is None and rng.random() < 0.4:
            signal = log_uniform(rng, 0.02, 0.5) * signal + rng.choice([self._filtered_noise] * 2 + [self._blips])()
        elif rng.random() < 0.03:
            signal = signal + log_uniform(rng, 0.2, 1.5) * self._blips()
        if rng.random() < (0.17 if person else 0.03):
            signal = self._clipped(signal)
        if rng.random() < 0.05:
            signal = self._jerky(signal)
        t = self._times()
        value = np.interp(t, self._t, signal if rng.random() < 0.5 else self._averaged(signal))
        noise = rng.choice([log_uniform(rng, 0.002, 0.04), log_uniform(rng, 0.02, 0.2), log_uniform(rng, 0.01, 0.6)])
        value += noise * (0.03 if bead else 1) * self._arrays.standard_normal(len(t))
        if rng.random() < 0.08:
            spikes = self._arrays.random(len(t)) < log_uniform(rng, 0.002, 0.05)
            value += spikes * log_uniform(rng, 0.4, 15) * self._arrays.standard_normal(len(t))
        if rng.random() < 0.3:
            step = log_uniform(rng, 0.015, 0.45)
            value = step * np.round(value / step + rng.random())
        if rng.random() < (0.01 if person else 0.08):  # it is polled faster than it measures
            every_s = log_uniform(rng, 0.3, 0.7 if person else 1.3)
            value = value[np.searchsorted(t, t // every_s * every_s - 1e-9)]
        return t, value, marks_s

    def _sensed(self, person: Breathing, bead: bool) -> tuple[Array, Array]:
        """The chest's position, as it is or through a high-pass filter, or the warmth of the air that moves."""
        rng, signal = self._rng, person.exhaled(self._t)
        kind = rng.choices(["position", "high-passed", "warmth", "gas"], [30, 27, 31, 12])[0]
        kind, marks_s = "position" if person.shaped else "warmth" if bead else kind, person.marks_s
        if kind in ("position", "high-passed") and not person.shaped and rng.random() < 0.25:
            signal, marks_s = -signal, person.inhalations_s
        if kind == "high-passed":
            signal = signal - self._lagged(signal, log_uniform(rng, 0.4, 6))
        elif kind != "position":
            flow = np.gradient(signal)
            flow /= np.abs(flow).mean() + 1e-9
            if kind == "warmth":
                signal = np.tanh(flow * log_uniform(rng, 0.2, 3))
                signal = np.where(signal > 0, signal, signal * log_uniform(rng, 0.15, 2))
            else:  # the last air that moved stays where it is
                moved = np.where(np.abs(flow) > rng.uniform(0.05, 0.4), np.arange(len(flow)), 0)
                signal = np.tanh(3 * np.sign(flow[np.maximum.accumulate(moved)]))
            signal = self._lagged(signal, log_uniform(rng, 1.5 if bead else 0.2, 3.5 if kind == "warmth" else 0.9))
        if rng.random() < 0.5:
            signal = self._lagged(signal, log_uniform(rng, 0.05, 0.5))
        spread = signal[: len(signal) // 54 * 54].reshape(-1, 54)
        swings = np.sort(np.ptp(spread, axis=1))
        signal = (signal - signal.mean()) / max(swings[len(swings) * 2 // 3], 0.2 * swings[-1], 1e-3)
        if not person.humped:
            marks_s = self._with_deep_troughs(marks_s, signal)
        if rng.random() < 0.07:
            signal, marks_s = self._interrupted(signal, marks_s)
        if kind == "warmth" and rng.random() < 0.15:  # some breaths go through the mouth
            open_mouth = 0.5 + 0.5 * np.tanh(3 * self._smooth(rng.uniform(3, 12), 2) - 1.5)
            signal = signal + rng.uniform(0.6, 0.95) * open_mouth * (np.quantile(signal, 0.1) - signal)
        if rng.random() < 0.3:  # the spot wanders to skin that the breath warms more, or less
            signal = signal * np.exp(rng.uniform(0.1, 0.5) * self._smooth(rng.uniform(2, 12), 2))
        return signal, marks_s

    def _interrupted(self, signal: Array, marks_s: Array) -> tuple[Array, Array]:
        """The air stops passing the sensor, at any moment of a breath."""
        rng = self._rng
        start_s = rng.uniform(12, self._seconds - 10)
        end_s = start_s + log_uniform(rng, 14, 80)
        stopped = (self._t > start_s) & (self._t < end_s)
        level = rng.choice([signal[stopped][0], np.quantile(signal, rng.choice([0.03, rng.random()]))])
        share = self._lagged(stopped.astype(float), log_uniform(rng, 0.05, 0.8))
        return signal + share * (level - signal), marks_s[(marks_s < start_s) | (marks_s > end_s)]

    def _with_deep_troughs(self, marks_s: Array, signal: Array) -> Array:
        """Where a breath is drawn in two goes, and each is as deep as a breath, a rater counts two."""
        troughs, found = find_peaks(-signal, prominence=0.12)
        if len(troughs) < 4:
            return marks_s
        troughs_s, depths = self._t[troughs], found["prominences"]
        deep_s = troughs_s[depths > self._rng.uniform(0.4, 0.6) * np.quantile(depths, 0.7)]
        after = np.searchsorted(marks_s, deep_s)
        nearest = after - (deep_s - marks_s[after - 1] < marks_s[after] - deep_s)
        away_s = np.abs(deep_s - marks_s[nearest])
        spare = ((nearest[:, None] == nearest) & (away_s[:, None] > away_s)).any(1) & (away_s > 0.9)
        return np.sort(np.append(marks_s, deep_s[spare]))

    def _disturbance(self, alone: bool) -> Array:
        rng, total, often = self._rng, np.zeros(len(self._t)), 0.9 if alone else 0.6
        if rng.random() < often:
            total += log_uniform(rng, 0.01, 0.25) * self._coloured(rng.uniform(0.6, 2.4))
        if rng.random() < 0.6 * often:
            noise = self._smooth(log_uniform(rng, 0.07, 3), 1 + (rng.random() < 0.3))
            total += log_uniform(rng, 0.015, 1.5 if alone else 0.17) * noise * self._bursts(0.35)
        if rng.random() < 0.35:
            total += log_uniform(rng, 0.05, 1.2) * self._smooth(rng.uniform(6, 30), 2)
        if rng.random() < 0.4:
            total += log_uniform(rng, 0.15, 1.6) * self._steps()
        if rng.random() < 0.3:  # a swallow, a cough, a shift in the chair
            for _ in range(rng.randint(1, 7)):
                place = (self._t - rng.uniform(0, self._seconds)) / log_uniform(rng, 0.1, 0.6)
                total += rng.gauss(0, 0.2) * np.exp(-np.minimum(place**2, 50))
        if rng.random() < 0.12:  # a jolt shakes the sensor
            for _ in range(rng.randint(1, 3)):
                place = (self._t - rng.uniform(0, self._seconds)) / log_uniform(rng, 0.3, 2.5)
                shaking = log_uniform(rng, 0.3, 1.6) * self._smooth(log_uniform(rng, 0.1, 0.4), 2)
                total += shaking * np.exp(-np.minimum(place**2, 50))
        if rng.random() < 0.33:  # the heart. With nothing to compare it to, a slow one cannot be told from panting
            total += log_uniform(rng, 0.012, 0.2) * self._ripple(rng.uniform(1.35 if alone else 0.9, 2.3), 0.05, 0.2)
        if rng.random() < 0.22:  # strides, and half as many swings of the arms
            stride_hz, size = rng.uniform(1.35, 3.4), log_uniform(rng, 0.04, 0.9) * self._bursts(0.4)
            total += size * (self._ripple(stride_hz, 0.03, 0.4) + 0.45 * rng.random() * self._ripple(stride_hz / 2))
            total += size * 0.6 * rng.random() * self._smooth(log_uniform(rng, 0.02, 0.2), 1)
        return total

    def _times(self) -> Array:
        rng = self._rng
        rate_hz = log_uniform(rng, 2, 8) if rng.random() < 0.16 else 6
        t = (np.arange(self._seconds * rate_hz) + rng.choice([0, rng.random()])) / rate_hz
        if rng.random() < 0.5:
            t += rng.uniform(0, 0.3) / rate_hz * self._arrays.uniform(-1, 1, len(t))
        kept = self._arrays.random(len(t)) >= rng.choice([0, 0, 0.06]) * rng.random()
        for _ in range(rng.choice([0, 0, rng.randint(1, 3), rng.randint(1, 6)])):
            start_t = rng.uniform(0, self._seconds)
            kept &= (t < start_t) | (t > start_t + rng.choice([log_uniform(rng, 0.3, 2.5), log_uniform(rng, 0.3, 13)]))
        kept[0] = True
        return t[kept]

    def _clipped(self, signal: Array) -> Array:
        low, high = np.sort(signal)[[int(len(signal) * self._rng.uniform(*ends)) for ends in ((0, 0.4), (0.55, 1))]]
        middle, most = (low + high) / 2, self._rng.uniform(0.15, 0.3)
        return np.asarray(np.clip(signal, min(low, middle - most), max(high, middle + most)))

    def _jerky(self, signal: Array) -> Array:
        """A video codec leaves a block where it was until it has moved enough, or until the next key frame."""
        rng, index = self._rng, np.arange(len(signal))
        fresh = (self._arrays.random(len(signal)) < log_uniform(rng, 0.07, 0.3)) | (index % rng.randint(9, 60) == 0)
        return signal + rng.uniform(0.5, 1) * (signal[np.maximum.accumulate(np.where(fresh, index, 0))] - signal)

    def _filtered_noise(self) -> Array:
        """A steep low-pass filter leaves waves of much the same length, as breaths are."""
        rng = self._rng
        order, corner_hz = rng.randint(2, 5), log_uniform(rng, 0.25, 0.9)
        noise = lfilter(*butter(order, corner_hz, fs=FINE_HZ), self._arrays.standard_normal(len(self._t)))
        return np.asarray(log_uniform(rng, 0.15, 1) * noise / noise.std())

    def _blips(self) -> Array:
        """Brief, and all one way: blinks, or someone who passes."""
        rng, total = self._rng, np.zeros(len(self._t))
        every_s, unevenness, width_s = log_uniform(rng, 3.5, 14), rng.uniform(0, 0.6), log_uniform(rng, 0.08, 0.4)
        t = rng.uniform(-8, 0)
        while t < self._seconds:
            total += rng.lognormvariate(0, unevenness) * np.exp(-np.minimum(((self._t - t) / width_s) ** 2, 50))
            t += every_s * rng.lognormvariate(0, unevenness)
        return rng.choice([-1, 1]) * self._lagged(total, log_uniform(rng, 0.02, 0.25))

    def _steps(self) -> Array:
        rng = self._rng
        jumps = self._arrays.random(len(self._t)) < 1 / (FINE_HZ * log_uniform(rng, 5, 70))
        levels = self._arrays.standard_normal(len(self._t)) * rng.uniform(0.4, 0.8)
        steps = (levels if rng.random() < 0.7 else levels.cumsum())[jumps.cumsum()]
        return self._lagged(steps, log_uniform(rng, 0.01, 0.5))

    def _ripple(self, rate_hz: float, wander: float = 0.03, overtone: float = 0.0) -> Array:
        phase = 2 * np.pi * np.cumsum(rate_hz * (1 + wander * self._smooth(2, 1))) / FINE_HZ + 7 * self._rng.random()
        wave = np.sin(phase) + overtone * self._rng.random() * np.sin(2 * phase + 7 * self._rng.random())
        return np.asarray(wave * (1 + 0.3 * self._rng.random() * self._smooth(1, 1)))

    def _bursts(self, chance: float) -> Array | float:
        if self._rng.random() > chance:
            return 1.0
        return np.asarray(0.75 + 0.75 * np.tanh(4 * self._smooth(log_uniform(self._rng, 2, 25), 2)))

    def _coloured(self, steepness: float) -> Array:
        count = 1 << len(self._t).bit_length()
        parts = self._arrays.standard_normal((2, count // 2))
        noise = np.fft.irfft((parts[0] + 1j * parts[1]) / np.arange(3, count // 2 + 3) ** (steepness / 2), count)
        return np.asarray(noise[: len(self._t)] / noise.std())

    def _smooth(self, lag_s: float, order: int) -> Array:
        noise = self._arrays.standard_normal(len(self._t))
        noise[0] = 0
        for _ in range(order):
            noise = self._lagged(noise, lag_s / order)
        return np.asarray((noise - noise.mean()) / noise.std())

    @staticmethod
    def _averaged(signal: Array) -> Array:
        return np.convolve(signal, np.full(3, 1 / 3), "same")

    @staticmethod
    def _lagged(signal: Array, lag_s: float) -> Array:
        kept = np.exp(-1 / (FINE_HZ * lag_s))
        return np.asarray(signal[0] + lfilter([1 - kept], [1, -kept], signal - signal[0]))
