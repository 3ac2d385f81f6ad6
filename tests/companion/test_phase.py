"""The breath as it happens."""

import numpy as np
import pytest

from breathd import Estimator, Sample
from breathd.estimation.phase import phase_at
from breathd.sim.person import Person
from tests.companion.phases import CONFIGS, agreement, on_the_rig
from tests.estimation.traces import breathing
from tests.sim.bench import VirtualBench
from tests.support import breathd
from tests.vision.scenes import SMALL


@pytest.mark.thorough
@pytest.mark.parametrize(("sense", "rate_bpm"), [("thermometer", 12), ("chest", 30)])
def test_the_phase_is_right_and_on_time(sense, rate_bpm):
    phases, exhaled = on_the_rig(sense, rate_bpm, 32)
    right, late_s = agreement(phases, exhaled)
    t, level = np.array([(each["t"], each["level"]) for each in phases if each["phase"]]).T
    assert (right > 0.9, late_s <= 0.4, len(phases) // 10) == (True, True, 32)
    assert np.corrcoef(level, -exhaled(t))[0, 1] > 0.8
    assert (
        phases[20]["phase"],
        phases[20]["level"],
    ) == (None, None)
    assert {each["subject"] for each in phases if each["phase"]} in ({1}, {2})  # a faceless chest may have had the 1


@pytest.mark.thorough
@pytest.mark.parametrize("sense", CONFIGS)
def test_no_breath_is_made_up_in_a_held_one(sense):
    person = Person([(18, 20), (18.1, 0)], [(0, 0, 5)])
    bench = VirtualBench([person], SMALL, CONFIGS[sense])
    bench.run_until(33)
    held = [each for each in bench.payloads("phase") if each["t"] > person.exhalations(0, 30)[-1] + 3 + 1.3]
    assert np.mean([each["phase"] in ("still", None) for each in held]) > 0.95
    assert np.ptp([each["level"] for each in held if each["phase"]]) < 0.3
    assert held[-1]["phase"] is None


def test_it_is_not_sent_unless_asked_for():
    (bench := VirtualBench([], SMALL, "[chest]")).run_until(2)
    assert bench.payloads("phase") == []


@pytest.mark.parametrize("rate_bpm", [7, 15, 28])
def test_the_lengths_of_inhalation_and_exhalation(rate_bpm):
    """The simulated person inhales for 0.4 of a breath."""
    estimator, breaths = Estimator(), []
    for sample in breathing(Person([(0, rate_bpm)]), 70):
        breaths += filter(None, [estimator.add(sample)])
        if sample.t % 1 < 1 / 12:
            estimator.read(sample.t)
    assert (breaths[0].inhale_s, breaths[0].exhale_s) == (None, None)
    lengths_s = np.median([(breath.inhale_s, breath.exhale_s) for breath in breaths[2:]], axis=0)
    assert lengths_s * rate_bpm / 60 == pytest.approx((0.4, 0.6), abs=0.07)


def test_analyze_exports_them(tmp_path):
    log, out = tmp_path / "log.csv", tmp_path / "breaths.csv"
    log.write_text("time_s,temp_c\n" + "".join(f"{s.t:.3f},{s.value:.3f}\n" for s in breathing(Person(), 40)))
    assert breathd("analyze", log, "--breaths", out).returncode == 0
    table = np.genfromtxt(out, delimiter=",", names=True)
    assert table["inhale_s"][2:] + table["exhale_s"][2:] == pytest.approx(table["interval_s"][2:], abs=0.02)
    assert np.median(table["interval_s"][2:]) == pytest.approx(4, abs=0.3)
    assert "other data" in breathd("analyze", out, "--waveform", tmp_path / "w.csv", "--breaths", log).stderr


@pytest.mark.parametrize("held_at", [0.0, 0.5], ids=["full", "emptied"])
def test_a_clean_signal_is_still_within_half_a_second_of_a_hold(held_at):
    held_t, noise = 10 + 5 * held_at, np.random.default_rng(0).normal(0, 0.005, 140)
    samples = [Sample(i / 10, -np.cos(2 * np.pi * min(i / 10, held_t) / 5) / 2 + noise[i]) for i in range(140)]
    samples[95] = Sample(9.5, np.nan)  # as a broken sensor may send
    found = [phase_at(s.t, samples[: i + 1], 12, 1, 0.1) for i, s in enumerate(samples) if s.t >= held_t + 0.5]
    assert {phase for phase, _ in found} == {"still"}
    assert [level for _, level in found] == pytest.approx([1 - 2 * held_at] * len(found), abs=0.1)
