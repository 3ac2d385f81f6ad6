"""Signals that play tricks: a pulse, flat stretches, excursions, filtered noise, blips and breathing exercises."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from breathd import Estimator, Reason, Sample
from breathd.config import LoadConfig
from breathd.sim.person import Person
from tests.estimation.paired import score
from tests.estimation.traces import breathing, piped, rates, read, shaped
from tests.support import DATA, needs_data


def wave(t, rate_bpm, swing=0.5):
    return swing / 2 * np.sin(2 * np.pi * rate_bpm / 60 * t)


def at_12_hz(signal, seconds, noise=0.01, seed=1):
    return read(shaped(signal, seconds, noise, 12, seed))


def paired(name):
    t, nose, _ = np.loadtxt(DATA / f"paired/{name}.csv", delimiter=",", skiprows=1, unpack=True)
    return read(map(Sample, t.tolist(), nose.tolist()), skin_c=None)


@pytest.mark.parametrize("pulse_bpm", [50, 54, 58])
def test_a_faint_fast_rhythm_is_neither_a_rate_nor_no_breath(pulse_bpm):
    readings = at_12_hz(lambda t: wave(t, 15) * (t < 40) + wave(t, pulse_bpm, 0.05), 130)
    assert max(rates(readings)) < 18
    assert {r.reason for r in readings[50:]} == {Reason.POOR_SIGNAL}
    assert all("panting" in r.detail for r in readings[65:])


def test_a_pulse_faster_than_any_breath_does_not_hide_a_pause():
    assert at_12_hz(lambda t: wave(t, 15) * (t < 40) + wave(t, 80, 0.05), 70)[-1].reason is Reason.NO_BREATH


@needs_data
def test_real_panting_through_the_mouth():
    readings = paired("panting")
    assert Reason.NO_BREATH not in {r.reason for r in readings[:50]}
    assert "panting" in readings[42].detail
    assert rates(readings[26:48]) == []
    assert rates(readings[48:62]) == pytest.approx([22] * len(rates(readings[48:62])), abs=2.5)
    assert rates(readings[48:58])


@pytest.mark.parametrize("rate_bpm", [8, 12, 22, 35])
@pytest.mark.parametrize("flat_s", [14, 30])
def test_after_a_flat_stretch_only_fresh_breaths_count(rate_bpm, flat_s):
    back_t = 40 + flat_s
    readings = at_12_hz(lambda t: wave(t, 15) * (t < 40) + wave(t - back_t, rate_bpm) * (t > back_t), back_t + 30)
    found = rates(readings[back_t:])
    assert len(found) >= 30 - 3 * 60 / rate_bpm
    assert found == pytest.approx([rate_bpm] * len(found), abs=2)


@pytest.mark.parametrize("flat_s", [8, 30])
def test_the_load_does_not_rise_on_a_count_across_a_blind_stretch(flat_s):
    samples = shaped(lambda t: wave(t, 30) * ((t < 40) | (t > 40 + flat_s)), 75 + flat_s, 0.01, 12)
    snapshots = piped(samples, limits=LoadConfig(ease_above_bpm=24, rest_above_bpm=34))
    factors = [snapshot.load.factor for snapshot in snapshots]
    assert 0.2 < factors[39] < 0.5
    assert (np.diff(factors[40 + flat_s : 52 + flat_s]) <= 0).all()
    assert factors[-1] == pytest.approx(factors[39], abs=0.05)


@pytest.mark.parametrize("start", [0, 1.5, 3])
def test_one_cold_sample_as_the_spot_lands(start):
    def first_t(cold):
        return next(r.t for r in at_12_hz(lambda t: wave(t + start, 11) - cold * (t == 0), 40) if r.rate_bpm)

    assert first_t(4.6) <= min(16, first_t(0) + 1)


@pytest.mark.thorough
@pytest.mark.parametrize("swings", [10, -15, 30])
@pytest.mark.parametrize("lag_s", [0.05, 0.7])
@pytest.mark.parametrize("rate_bpm", [11, 24])
def test_back_within_three_breaths_of_an_excursion(swings, lag_s, rate_bpm):
    def signal(t):
        kept = np.exp(-1 / 12 / lag_s)
        away = lfilter([1 - kept], [1, -kept], (t > 40) & (t < 55))
        return wave(t, rate_bpm, 0.25) * (1 - away) + swings * 0.25 * away

    readings = at_12_hz(signal, 90)
    assert all(r.rate_bpm for r in readings if r.t > 55 + 3 * lag_s + 180 / rate_bpm)
    assert rates(readings[55:]) == pytest.approx([rate_bpm] * len(rates(readings[55:])), abs=2)


@pytest.mark.thorough
@pytest.mark.parametrize(("order", "corner_hz"), [(3, 0.4), (3, 0.5), (4, 0.4), (4, 0.5)])
def test_noise_through_a_steep_filter(order, corner_hz):
    noise = lfilter(*butter(order, corner_hz, fs=12), np.random.default_rng(order).normal(0, 0.4, 7200))
    assert len(rates(at_12_hz(lambda t: noise, 600, 0.003))) < 0.03 * 600


@pytest.mark.parametrize(("seed", "pole"), [(4, 0.8), (3, 0.95)], ids=["soon after", "minutes after"])
def test_slow_noise_after_the_last_breath_is_no_breath(seed, pole):
    noise = lfilter([1], [1, -pole], np.random.default_rng(seed).normal(0, 1, 1200))
    samples = shaped(lambda t: wave(t, 15, 0.3) * (t < 32) + 0.025 * noise / noise.std(), 200, 0.01, seed=seed)
    assert rates(read(samples)[48:]) == []


def test_a_sensor_that_updates_once_a_second():
    noise = np.random.default_rng(1).normal(0, 0.1, 300)
    readings = at_12_hz(lambda t: noise[t.astype(int)], 300, 0)
    assert rates(readings) == []
    assert "sample rate of 1 a second" in readings[-1].detail


@pytest.mark.parametrize("width_s", [0.15, 0.3])
@pytest.mark.parametrize(("sign", "unevenness"), [(1, 0.05), (-1, 0.3)])
def test_blips_that_recur(width_s, sign, unevenness):
    blips_t = np.cumsum(9 * np.random.default_rng(2).lognormal(0, unevenness, 30))
    assert rates(at_12_hz(lambda t: sign * 0.6 * np.exp(-(((t[:, None] - blips_t) / width_s) ** 2)).sum(1), 200)) == []


@pytest.mark.thorough
@pytest.mark.parametrize("sense", ["chest", "nose"])
@pytest.mark.parametrize("counts_s", [(4, 4, 4, 4), (4, 7, 8, 0), (4, 2, 4, 2)])
def test_breathing_exercises(counts_s, sense):
    """In, hold, out, hold. A nose cools and warms with the flow, and drifts back to the skin's warmth in a hold."""

    def signal(t):
        exhaled = np.interp(t % sum(counts_s), np.cumsum([0, *counts_s]), (0, -1, -1, 0, 0))
        warmth = lfilter([0.04], [1, -0.96], np.sign(np.diff(exhaled, prepend=0).round(6)))
        return 0.5 * exhaled if sense == "chest" else 0.3 * warmth

    readings = at_12_hz(signal, 200, 0.02)
    found = rates(readings[60:])
    assert Reason.NO_BREATH not in {r.reason for r in readings}
    assert len(found) >= 0.9 * len(readings[60:])
    assert found == pytest.approx([60 / sum(counts_s)] * len(found), abs=0.8)


@pytest.mark.parametrize(("rate_bpm", "seed"), [(8, 3), (10, 1)])
def test_a_held_breath_is_not_counted_as_a_slow_one_when_breathing_resumes(rate_bpm, seed):
    person = Person([(46, rate_bpm), (46.1, 0), (82, 0), (82.1, rate_bpm)], seed=seed)
    after = read(breathing(person, 120))[84:]
    assert rates(after) == pytest.approx([rate_bpm] * len(rates(after)), abs=2)
    assert after[-1].rate_bpm
    assert "faint" not in {reading.cause for reading in after[:12]}


@needs_data
def test_plain_breaths_between_two_long_holds():
    """The wilful sips of air around them cannot be counted with any confidence, and get no rate."""
    readings = paired("erratic-3")
    assert len(rates(readings[95:104])) == 9
    assert (result := score("erratic-3", readings)).close >= 0.8 * result.judged > 0
    assert rates(readings[52:66] + readings[120:134]) == []


@pytest.mark.parametrize("source", ["thermometer", "chest"])
def test_whoever_talks_has_not_stopped_breathing(source):
    estimator, readings = Estimator(source=source), []
    for index, sample in enumerate(shaped(lambda t: wave(t, 15) * (t < 30), 100, 0.01, 12)):
        estimator.add(sample)
        if index % 12 == 0:
            readings.append(estimator.read(sample.t, mouth_moving=30 < sample.t < 70))
    assert {(r.reason, r.detail[:15]) for r in readings[42:70]} == {(Reason.POOR_SIGNAL, "the mouth moves")}
    assert [r.t for r in readings if r.reason is Reason.NO_BREATH] == list(range(89, 100))


@pytest.mark.parametrize("seed", range(8))
def test_a_held_breath_that_drifts_is_no_sentence_to_hold_the_load_for(seed):
    rng = np.random.default_rng(seed)
    bpm, drift_c, drift_bpm, shift_s = rng.uniform((12, 0.04, 2, 0), (22, 0.2, 5, 30))
    person = Person([(0, bpm), (45, bpm), (45.1, 0)], seed=seed)

    def signal(t):
        return 0.4 * np.array([person.exhaled(at) for at in t]) + wave(t + shift_s, drift_bpm, drift_c)

    snapshots = piped(shaped(signal, 70, seed=seed), limits=LoadConfig(ease_above_bpm=26, rest_above_bpm=30))
    rated_t = max(each.reading.t for each in snapshots if each.reading.rate_bpm)
    loaded_t = max(each.load.t for each in snapshots if each.load.factor)
    assert rated_t < loaded_t <= rated_t + 6


@pytest.mark.parametrize(("source", "reason"), [("thermal", Reason.NO_BREATH), ("thermometer", Reason.POOR_SIGNAL)])
def test_only_an_aimed_sense_needs_a_small_offset_to_prove_a_pause(source, reason):
    samples = breathing(Person([(25, 15), (25.1, 0)]), 56, noise=0.01)
    assert read([replace(sample, offset_mm=(33, 21)) for sample in samples], source=source)[-1].reason is reason


def test_a_high_rate_that_a_thermal_camera_withholds_after_a_pause_still_calls_for_rest():
    person = Person([(30, 18), (31, 45)], talking=[(30, 35)], pants_from_bpm=99)
    samples = shaped(lambda t: 0.4 * np.array([person.nose_warmth(at) for at in t]), 50)
    snapshots = piped(samples, "thermal", limits=LoadConfig(ease_above_bpm=22, rest_above_bpm=26))
    first_rest = next(each for each in snapshots if each.load.advice == "rest")
    assert first_rest.second.verdict.refusal.rule == "pause_or_talk"


@pytest.mark.parametrize("remark_s", [5, 6, 8])
def test_a_thermal_camera_gives_no_low_rate_after_a_remark_that_it_cannot_see(remark_s):
    person = Person([(0, 18)], talking=[(30, 30 + remark_s)])
    samples = shaped(lambda t: 0.4 * np.array([person.nose_warmth(at) for at in t]), 65)
    readings = read(samples, source="thermal")[30 + remark_s :]
    assert rates(readings) == pytest.approx([18] * len(rates(readings)), abs=2)
    assert readings[-1].rate_bpm
