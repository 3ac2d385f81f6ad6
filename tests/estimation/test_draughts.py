"""Slow noise that goes on after the last breath, beside breathing that only grows shallow."""

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from tests.estimation.traces import rates, read, shaped

STOP_S = 50


def wave(t, rate_bpm, swing):
    return swing / 2 * np.sin(2 * np.pi * rate_bpm / 60 * t)


def draught(t, rms_c, seed):
    """Noise below 0.3 Hz, through a filter of order 2, 3 or 4."""
    noise = lfilter(*butter(2 + seed % 3, 0.3, fs=6), np.random.default_rng(seed).normal(size=len(t)))
    return rms_c * noise / noise.std()


def after_the_stop(rms_c, swing, seed):
    """The readings from 20 to 120 s after the last breath."""
    samples = shaped(lambda t: wave(t, 15, swing) * (t < STOP_S) + draught(t, rms_c, seed), STOP_S + 120, 0.01, 6, seed)
    return read(samples)[STOP_S + 19 :]


@pytest.mark.thorough
@pytest.mark.parametrize("rms_c", [0.03, 0.05])
def test_a_draught_does_not_go_on_breathing(rms_c):
    readings = []
    for swing in (0.3, 0.5):
        for seed in range(4):
            readings += after_the_stop(rms_c, swing, seed)
    assert len(rates(readings)) <= 0.005 * len(readings)


@pytest.mark.thorough
@pytest.mark.parametrize(("swing", "seed"), [(0.5, 23), (0.45, 4), (0.3, 28)])
def test_nor_does_one_that_repeats_by_chance_or_once_passed_for_breath(swing, seed):
    assert len(rates(after_the_stop(0.05, swing, seed))) <= 1


@pytest.mark.parametrize("seed", range(3))
def test_nor_in_a_second_pause(seed):
    def signal(t):
        return wave(t, 15, 0.5) * ((t < 40) | (abs(t - 90) < 20)) + draught(t, 0.04, seed)

    readings = read(shaped(signal, 190, 0.01, 6, seed))
    assert rates(readings[100:110])
    assert rates(readings[129:]) == []


@pytest.mark.parametrize("rate_bpm", [8, 15, 30])
def test_breaths_that_grow_shallow_keep_their_rate(rate_bpm):
    readings = read(shaped(lambda t: wave(t, rate_bpm, np.where(t < STOP_S, 0.6, 0.2)), 120, 0.01))[STOP_S + 19 :]
    assert rates(readings) == pytest.approx([rate_bpm] * len(readings), abs=1)


def test_talk_after_a_few_deep_breaths_keeps_its_rate():
    def signal(t):
        turn = (t / 4.3 + 0.25 * np.sin(t / 2.9)) % 1
        return np.where(t < 18, wave(t, 20, 1.7), 0.5 * np.interp(turn, [0, 0.2, 1], [-0.5, 0.5, -0.5]))

    assert len(rates(read(shaped(signal, 100, 0.01))[40:])) >= 50
