import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter

from breathd import Estimator, Reason, Sample
from breathd.errors import InputError
from breathd.sim.person import Person
from tests.estimation.traces import breathing, rates, read, shaped, steady


@pytest.mark.parametrize(
    ("profile", "rate_bpm"),
    [("adult", r) for r in (5.5, 8, 15, 33, 59)] + [("child", 68), ("neonate", 22), ("neonate", 50), ("neonate", 97)],
)
def test_rates_across_each_profile(profile, rate_bpm):
    found = rates(read(steady(rate_bpm, 60, rate_hz=12), profile=profile))
    assert len(found) > 30
    assert np.median(found) == pytest.approx(rate_bpm, abs=0.3)
    assert found == pytest.approx([rate_bpm] * len(found), abs=1.5)


@pytest.mark.parametrize(
    ("profile", "rate_bpm"),
    [("adult", r) for r in (2, 64, 80, 118, 160)] + [("child", 6), ("child", 8), ("neonate", 12), ("neonate", 110)],
)
def test_out_of_range_is_no_response(profile, rate_bpm):
    assert rates(read(steady(rate_bpm, 90, rate_hz=12), profile=profile)) == []


def noises():
    rng = np.random.default_rng(5)
    white = rng.normal(0, 0.025, (3, 1800))
    return {
        "white": white[0],
        "averaged": lfilter([1], [1, -0.85], white[0]),
        "wander": np.cumsum(white[0]) + white[1],
        "steps": rng.normal(0, 0.2, 1800)[np.arange(1800) // 70] + white[0],
        "spikes": white[0] + (white[1] > 0.045) * white[2] * 30,
        "coarse": np.round(white[0] + np.linspace(0, 0.4, 1800), 1),
    }


@pytest.mark.parametrize("kind", noises())
def test_no_rate_when_nothing_breathes(kind):
    assert rates(read(Sample(i / 6, 33 + v) for i, v in enumerate(noises()[kind]))) == []


@pytest.mark.parametrize("no_breath_s", [10, 20, 40])
def test_a_held_breath(no_breath_s):
    person = Person([(40, 15), (40.1, 0), (95, 0), (95.1, 15)])
    readings = read(breathing(person, 125), no_breath_s=no_breath_s)
    last_t = person.exhalations(0, 90)[-1]
    paused = [r.t for r in readings if r.reason is Reason.NO_BREATH]
    assert paused[0] - last_t == pytest.approx(no_breath_s + 1.5, abs=2)
    assert paused == list(range(int(paused[0]), int(paused[-1]) + 1))
    assert 94 < paused[-1] < 98
    assert rates(r for r in readings if last_t + 10 < r.t < 98) == []
    assert readings[-1].rate_bpm == pytest.approx(15, abs=1)


@pytest.mark.parametrize("rate_bpm", [8, 15, 40])
def test_each_exhalation_is_an_event_within_1_5_s(rate_bpm):
    person, estimator, seen = Person([(90, rate_bpm), (90.1, 0)]), Estimator(), []
    for index, sample in enumerate(breathing(person, 130, rate_hz=12)):
        if estimator.add(sample):
            seen.append(sample.t)
        if index % 12 == 0:
            estimator.read(sample.t)
    true = person.exhalations(20, 130)
    delays = np.subtract([t for t in seen if t > true[0]], true)
    assert delays.min() > 0
    assert delays.max() < 1.5


def test_breath_at_twice_the_rate_of_a_slight_sway_is_not_explained_away():
    t, rng = np.arange(0, 60, 1 / 12), np.random.default_rng(1)
    sway_mm = 5.3 * np.sin(2 * np.pi * 7 / 60 * t)
    right_mm, down_mm = sway_mm - 3.5 * np.sign(sway_mm), -sway_mm / 4 + 3 * np.sign(sway_mm)  # a servo's coarse steps
    celsius = 33.8 + 0.18 * np.cos(2 * np.pi * 13.5 / 60 * (t - 30)) + 0.02 * down_mm + rng.normal(0, 0.025, len(t))
    samples = (Sample(*row[:2], offset_mm=row[2:]) for row in zip(t, celsius, right_mm, down_mm, strict=True))
    rates = [reading.rate_bpm for reading in Estimator().readings(samples)][20:]
    assert np.mean([rate is not None for rate in rates]) > 0.8
    assert all(rate is None or abs(rate - 13.5) < 2 for rate in rates)


def test_no_fit_reaches_across_a_change_of_person():
    second = [Sample(s.t, s.value, subject=1) for s in steady(30, 25, start=30)]
    after = read(steady(12, 30) + second)[30:]
    assert {r.reason for r in after if r.no_response} == {Reason.WARMING_UP}
    assert rates(after[:5]) == []
    assert rates(after[10:]) == pytest.approx([30] * 14, abs=0.5)
    assert rates(after) == pytest.approx([30] * len(rates(after)), abs=1)


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        (lambda t: 33.1, Reason.SENSOR_FAULT),
        (lambda t: 41.0, Reason.SENSOR_FAULT),
        (lambda t: 1037.55, Reason.SENSOR_FAULT),
        (lambda t: math.nan, Reason.SENSOR_FAULT),
        (lambda t: 22 + t % 0.7, Reason.OFF_TARGET),
    ],
)
def test_a_sensor_that_goes_wrong(value, reason):
    readings = read(steady(15, 30) + [Sample(t, value(t)) for t in np.arange(30, 70, 1 / 6)])
    assert not readings[28].no_response
    assert {r.reason for r in readings[32:]} == {reason}


def test_a_gap_is_a_fault_and_a_huge_one_is_skipped():
    readings = read(steady(15, 20) + [Sample(1e9 + s.t, s.value) for s in steady(15, 20)])
    assert {r.reason for r in readings[22:600]} == {Reason.SENSOR_FAULT}
    assert len(readings) < 700
    assert readings[-1].rate_bpm == pytest.approx(15, abs=0.5)


def test_a_sample_rate_too_low_for_the_profile():
    last = read(steady(95, rate_hz=2), profile="neonate")[-1]
    assert (last.reason, last.detail) == (
        Reason.POOR_SIGNAL,
        "a sample rate of 2 a second is too low for the neonate profile",
    )


def test_a_step_in_level_does_not_move_the_rate():
    found = rates(read(Sample(s.t, s.value + 0.6 * (s.t > 30)) for s in steady(18, 60)))
    assert len(found) > 35
    assert found == pytest.approx([18] * len(found), abs=1)


@pytest.mark.parametrize(
    ("method", "first_t", "within_bpm"),
    [("paper", 15, 0.5), ("multistage-fft", 26, 1.2), ("kaiser-fft", 102, 0.3), ("czt", 30, 0.3)],
)
def test_published_methods(method, first_t, within_bpm):
    readings = read(steady(17, 110), method=method)
    assert next(r.t for r in readings if r.rate_bpm) == first_t
    assert rates(readings) == pytest.approx([17] * (110 - first_t), abs=within_bpm)


def test_the_papers_residual_test():
    noisy = steady(17, 15, noise=0.3, start=150)
    assert read(steady(17, 150) + noisy, method="paper")[-1].reason is Reason.POOR_SIGNAL


@settings(max_examples=15)
@given(st.floats(1e-3, 1e4), st.floats(-1e5, 1e5))
def test_any_unit_gives_the_same_rates(scale, offset):
    samples = steady(21, 22)
    expected = rates(read(samples))
    assert rates(read((Sample(s.t, s.value * scale + offset) for s in samples), skin_c=None)) == pytest.approx(
        expected, abs=0.11
    )


@pytest.mark.thorough
@settings(max_examples=60)
@given(st.lists(st.tuples(st.floats(0, 0.6), st.floats() | st.sampled_from([0.0, 1.0])), min_size=1, max_size=12))
def test_any_samples_give_well_formed_readings(pattern):
    steps, values = np.array(pattern * 40).T
    for reading in read(map(Sample, np.cumsum(steps).tolist(), values.tolist()), skin_c=None):
        assert reading.no_response == (reading.rate_bpm is None) == (reading.reason is not None)
        assert reading.no_response or 5 <= reading.rate_bpm <= 60


def test_misuse_is_named():
    with pytest.raises(InputError, match="use one of adult"):
        Estimator(profile="cat")
    with pytest.raises(InputError, match="out of order"):
        read([Sample(2, 33), Sample(1, 33)])


def test_the_rate_ends_when_another_person_is_seen_even_off_target():
    newcomer = [Sample(30 + i / 10, 33 + i / 100, Reason.OFF_TARGET, subject=1) for i in range(11)]
    assert [r.reason for r in read(steady(15, 30) + newcomer)[-3:]] == [None, Reason.OFF_TARGET, Reason.OFF_TARGET]


@pytest.mark.parametrize("rate_bpm", [14, 20, 27, 40])
@pytest.mark.parametrize("gaps", [[(25, 27.8)], [(25, 27.5), (31, 33.5)]])
def test_breaths_hidden_in_gaps_do_not_lower_the_rate(rate_bpm, gaps):
    found = rates(read(s for s in steady(rate_bpm, 55) if not any(start < s.t < end for start, end in gaps)))
    assert len(found) > 15
    assert found == pytest.approx([rate_bpm] * len(found), abs=2)


@pytest.mark.parametrize(
    ("profile", "rate_bpm", "rate_hz", "gap_s"), [("neonate", 40, 10, 9.5), ("neonate", 50, 15, 11)]
)
def test_a_gap_that_empties_the_window_does_not_put_off_no_breath(profile, rate_bpm, rate_hz, gap_s):
    samples = shaped(lambda t: 0.3 * np.sin(2 * np.pi * t * rate_bpm / 60) * (t < 70), 100, 0.01, rate_hz)
    readings = read([sample for sample in samples if not 40 < sample.t < 40 + gap_s], profile=profile)
    assert next((r.t for r in readings if r.reason is Reason.NO_BREATH), None) == pytest.approx(90, abs=1)


def test_a_stuck_stretch_does_not_lower_the_rate_after_it():
    readings = read(Sample(s.t, 33.15) if 30 < s.t < 38 else s for s in steady(20, 60, rate_hz=12))
    found = rates(readings[33:])
    assert len(found) >= 7
    assert found == pytest.approx([20] * len(found), abs=1)


@pytest.mark.parametrize("stuck_s", [2, 4, 8])
@pytest.mark.parametrize("rate_bpm", [20, 29])
def test_a_sensor_that_starts_stuck_does_not_lower_the_first_rates(stuck_s, rate_bpm):
    found = rates(read(Sample(s.t, 33.1) if s.t < stuck_s else s for s in steady(rate_bpm, 30, rate_hz=12)))
    assert len(found) >= 10
    assert found == pytest.approx([rate_bpm] * len(found), abs=1)
