"""Breathing that is no sine: talk, sighs, strides, clipping, and shapes that invite half or double the rate."""

import numpy as np
import pytest

from breathd import Reason, Sample
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.evaluation import read_reference
from breathd.sim.person import Person
from tests.estimation.traces import breathing, rates, read, shaped, steady
from tests.support import DATA, needs_data


def errors(readings, person):
    return np.array([abs(r.rate_bpm - person.true_bpm(r.t)) for r in readings if r.rate_bpm])


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_talk_has_a_rate_and_is_irregular(seed):
    person = Person([(0, 14)], talking=[(40, 160)], seed=seed)
    readings = read(breathing(person, 200))
    calm, talk = readings[20:40] + readings[188:], readings[55:160]
    assert len(rates(talk)) >= 0.9 * len(talk)
    assert np.mean(errors(talk, person) < 2) >= 0.9
    assert np.mean([r.pattern == "irregular" for r in talk]) >= 0.85
    assert {r.pattern for r in calm} == {"regular"}


@pytest.mark.parametrize("rate_bpm", [8, 15, 28])
@pytest.mark.parametrize("depth", [3, 6])
def test_a_sigh_costs_at_most_5_s(rate_bpm, depth):
    person = Person([(0, rate_bpm)], sighs=[(45, depth)])
    readings = read(breathing(person, 100))[25:]
    assert len(readings) - len(rates(readings)) <= 5
    assert errors(readings, person).max() < 2


def test_slow_breaths_with_flat_tops():
    found = rates(read(shaped(lambda t: -0.5 * np.clip(3 - 3 * np.abs(t % 10 - 5), 0, 1), 150))[59:])
    assert found == pytest.approx([6] * 90, abs=0.5)


def test_a_signal_that_a_codec_moves_in_jerks():
    moved_t = np.cumsum(np.random.default_rng(3).uniform(0.2, 0.9, 300)) - 1
    samples = shaped(lambda t: 0.2 * np.sin(moved_t[np.searchsorted(moved_t, t) - 1] * np.pi / 2), 80, 0.004, 15)
    assert rates(read(samples, skin_c=None)[19:]) == pytest.approx([15] * 60, abs=1)


@pytest.mark.parametrize("rate_bpm", [7, 12, 18])
def test_a_clipped_signal_is_no_stuck_sensor(rate_bpm):
    samples = [Sample(s.t, min(33.55, max(33.15, s.value))) for s in steady(rate_bpm, 120, swing=1, noise=0.01)]
    assert rates(read(samples)[39:]) == pytest.approx([rate_bpm] * 80, abs=0.5)


@pytest.mark.parametrize(("rate_bpm", "stride_hz"), [(24, 2.7), (32, 2.3), (44, 2.85), (20, 1.7)])
def test_strides_as_large_as_the_breath(rate_bpm, stride_hz):
    def wave(t):
        stride = np.sin(2 * np.pi * stride_hz * t) + 0.3 * np.sin(np.pi * stride_hz * t)
        return 0.2 * np.sin(2 * np.pi * rate_bpm / 60 * t) + 0.2 * stride * (t > 30)

    found = rates(read(shaped(wave, 90))[19:])
    assert len(found) >= 63
    assert found == pytest.approx([rate_bpm] * len(found), abs=1.5)


@pytest.mark.parametrize("rate_bpm", [40, 47, 53, 59])
@pytest.mark.parametrize("sign", [1, -1])
def test_every_other_breath_shallow_is_not_half_the_rate(rate_bpm, sign):
    def wave(t):
        cycles = t * rate_bpm / 60
        return sign * 0.25 * (1 - np.cos(2 * np.pi * cycles)) * np.where(cycles % 2 < 1, 1, 0.3)

    found = rates(read(shaped(wave, 70, rate_hz=12)))
    assert len(found) > 45
    assert found == pytest.approx([rate_bpm] * len(found), abs=2)


HUMPS = {
    "after": lambda c: np.sin(2 * np.pi * c) ** 2 * np.where(c < 0.5, 1, 0.6),
    "close behind": lambda c: np.exp(-(((c - 0.3) / 0.1) ** 2)) + 0.6 * np.exp(-(((c - 0.62) / 0.1) ** 2)),
    "overtone": lambda c: (np.sin(2 * np.pi * c) + 0.6 * np.sin(4 * np.pi * c)) / 2,
    "shifted overtone": lambda c: (np.sin(2 * np.pi * c) + 0.6 * np.cos(4 * np.pi * c)) / 2,
}


@pytest.mark.thorough
@pytest.mark.parametrize("rate_bpm", [5.2, 6.5, 8])
@pytest.mark.parametrize("hump", HUMPS)
def test_a_second_hump_is_not_double_the_rate(rate_bpm, hump):
    readings = read(shaped(lambda t: 0.5 * HUMPS[hump](t * rate_bpm / 60 % 1), 120))
    assert rates(readings) == pytest.approx([rate_bpm] * len(rates(readings)), abs=2)
    assert all(r.rate_bpm or r.detail for r in readings)


@pytest.mark.parametrize("length_s", [3, 5, 8])
def test_one_lone_breath_is_no_rate(length_s):
    def wave(t):
        return 0.5 * np.sin(np.pi * np.clip((t % 60 - 30) / length_s, 0, 1)) ** 2

    assert rates(read(shaped(wave, 180))) == []


@pytest.mark.parametrize("skin_c", [(28, 42), None])
@pytest.mark.parametrize("seed", [1, 2])
def test_breathing_buried_in_noise_is_not_no_breath(skin_c, seed):
    readings = read(shaped(lambda t: 0.25 * np.sin(np.pi * t / 2), 180, 0.35, seed=seed), skin_c=skin_c)
    assert {r.reason for r in readings[15:]} <= {None, Reason.POOR_SIGNAL}
    assert np.mean(np.abs(np.subtract(rates(readings) or 15, 15)) < 2) >= 0.9


def test_no_breath_is_said_only_where_a_breath_would_show():
    quiet, noisy = (read(shaped(np.zeros_like, 40, noise))[-1] for noise in (0.02, 0.2))
    assert (quiet.reason, quiet.detail[:14]) == (Reason.NO_BREATH, "no breath for ")
    assert noisy.reason is Reason.POOR_SIGNAL
    assert "too noisy" in noisy.detail


@pytest.mark.parametrize("rate_bpm", [10, 15, 30])
@pytest.mark.parametrize("gap_s", [6, 10])
def test_two_fresh_breaths_bring_the_rate_back_after_a_gap(rate_bpm, gap_s):
    after = read(s for s in steady(rate_bpm, 80) if not 40 < s.t < 40 + gap_s)[40 + gap_s :]
    assert Reason.WARMING_UP not in {r.reason for r in after}
    assert after[0].no_response
    assert all(r.rate_bpm for r in after if r.t >= 40 + gap_s + 120 / rate_bpm)
    assert rates(after) == pytest.approx([rate_bpm] * len(rates(after)), abs=1.5)


@pytest.mark.parametrize("rate_bpm", [15, 20, 35, 58])
@pytest.mark.parametrize("start", [0, 1, 2.5])
def test_the_first_rate_comes_within_11_s(rate_bpm, start):
    samples = [Sample(s.t - start, s.value) for s in steady(rate_bpm, 16, start=start)]
    first = next(r for r in read(samples) if r.rate_bpm)
    assert first.t <= 11
    assert first.rate_bpm == pytest.approx(rate_bpm, abs=1.5)


@needs_data
@pytest.mark.parametrize(("files", "least_answered"), [("icu/05", 0.8), ("icu/35", 0.95), ("running/kiri-*", 0.8)])
@pytest.mark.thorough
def test_field_recordings_that_are_far_from_a_sine(files, least_answered):
    found = []
    for path in sorted(DATA.glob(f"field/{files}.csv")):
        with analysing(path, AnalysisSettings()) as analysis:
            t, rate = np.array([(r.t, r.rate_bpm) for r in analysis.readings() if r.t >= 20], float).T
        truth = read_reference(path.with_suffix(".breaths"), 0).at(t)
        found += list((rate - truth)[truth >= 5])
    given = np.array(found)[~np.isnan(found)]
    assert len(given) >= least_answered * len(found)
    assert np.mean(given < -5) < 0.01
    assert np.mean(np.abs(given) < 2) > 0.85
