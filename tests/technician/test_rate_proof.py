"""`doctor`'s rate from each sense, on simulated time."""

import re

import pytest

from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from breathd.technician.doctor import Doctor
from breathd.technician.probe import Probe
from breathd.technician.rate_proof import LONGEST_S
from tests.aiming.measure import calibrated
from tests.sim.bench import VirtualBench
from tests.vision.pairs import bench_of

SMALL = Build(size_px=(320, 240), fps=8, spot_px=(160, 100))
PERSON = Person([(0, 20)], distance_m=0.55)


@pytest.fixture(autouse=True)
def sound_broker(monkeypatch):
    monkeypatch.setattr(Doctor, "_broker", lambda _: "passes messages on")


def config(spot_px=SMALL.spot_px):
    return CONFIG.replace("[320, 200]", str(list(spot_px)))


def examined(bench):
    with Probe(bench.config, bench, bench.clock) as probe:
        return {verdict.check: verdict for verdict in Doctor(probe).results(measure=True)}


def not_ok(verdicts):
    return {check: verdict.state for check, verdict in verdicts.items() if verdict.state != "ok"}


def bpm(verdict):
    return float(re.fullmatch(r"(.+) breaths a minute, signal-to-noise ratio [1-9]\d*", verdict.detail)[1])


@pytest.mark.thorough
def test_a_knocked_rig_fails_until_it_is_calibrated():
    off_px = round(50 * VirtualBench([PERSON], SMALL).rig.px_per_mm(PERSON))
    knocked = VirtualBench([PERSON], SMALL, config((160 + off_px, 100)))
    verdicts = examined(knocked)
    assert not_ok(verdicts) == {"spot rate": "failed"}
    assert "breathe through the nose, or else run breathd calibrate" in verdicts["spot rate"].detail
    verdicts = examined(VirtualBench([PERSON], SMALL, config(calibrated(knocked)["aim"]["spot_px"])))
    assert not_ok(verdicts) == {}
    assert bpm(verdicts["spot rate"]) == pytest.approx(20, abs=2)


def test_two_senses_agree_and_it_stops_early_even_with_a_slow_camera():
    bench = VirtualBench([PERSON], Build(size_px=(320, 240), fps=5, spot_px=(160, 100)), config() + "[chest]\n")
    verdicts = examined(bench)
    assert not_ok(verdicts) == {}
    assert [bpm(verdicts[check]) for check in ("spot rate", "chest rate")] == pytest.approx([20, 20], abs=2)
    assert list(verdicts)[-2:] == ["agreement", "headroom"]
    assert bench.clock.t < LONGEST_S


@pytest.mark.thorough
def test_senses_that_disagree_fail():
    bench = bench_of(Person([(0, 16)], distance_m=0.55), Person([(0, 26)], distance_m=0.55), SMALL)
    bench.config = bench.config.model_copy(update={"chest": VirtualBench([], SMALL, CONFIG + "[chest]\n").config.chest})
    assert not_ok(examined(bench)) == {"agreement": "failed"}


def test_nothing_is_measured_through_a_broken_link():
    verdicts = examined(VirtualBench([], SMALL, config()))
    assert verdicts["spot rate"].state == "skipped"


def test_a_knock_is_suspected_though_the_person_sways():
    bench = VirtualBench([Person(sway_deg=(1.3, 0.8), distance_m=0.55)], SMALL, config((185, 100)))
    assert "or else run breathd calibrate" in examined(bench)["spot rate"].detail
