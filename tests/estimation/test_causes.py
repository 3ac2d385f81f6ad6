"""Whoever looks is told why there is no rate, and what to do."""

import re
from dataclasses import replace
from itertools import product
from typing import get_args

import numpy as np
import pytest

from breathd import Reason
from breathd.causes import CAUSES, USUAL, Setup, lasting_remedy, remedy
from breathd.model import SOURCES, Cause, Sample, Sensed
from breathd.pipeline.events import Chosen, Tick
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.sense_monitor import SenseMonitor
from breathd.pipeline.settings import PipelineSettings
from breathd.sim.person import Person
from breathd.sim.scenarios import SCENARIOS
from tests.choosing.cast import FIXED, ZONE, send
from tests.estimation.scripted import rate, verdict_of
from tests.estimation.traces import breathing, published, read
from tests.sim.bench import VirtualBench
from tests.support import ROOT
from tests.vision.scenes import AIMED, SMALL

NOSE = AIMED.replace("[chest]", "")


def test_every_cause_has_its_words_in_the_table_and_the_manual():
    manual, everything = (ROOT / "docs/mqtt.md").read_text(), Setup(True, True, True)
    assert (set(CAUSES), set(USUAL)) == (set(get_args(Cause)), set(Reason))
    for cause, explained in CAUSES.items():
        chest = f". For the chest: {remedy(cause, 'chest', everything)}" if explained.chest_remedy else ""
        assert f"| `{cause}` | {explained.title} | {remedy(cause, 'thermometer', everything)}{chest} |" in manual
    assert re.findall(r"^\| `(\w+)`", manual.split("| `cause` |")[1].split("\n\n")[0], re.MULTILINE) == list(CAUSES)


def test_remedies_fit_the_set_up():
    for cause, source, setup in product(CAUSES, SOURCES, map(Setup._make, product((False, True), repeat=4))):
        words = remedy(cause, source, setup)
        assert setup.faceless_is_an_option or "needs_face" not in words
        assert setup.zone or "zone" not in words
        assert not (setup.chest and "[chest]" in words)
        assert setup.servos or "calibrate" not in words
        assert source != "chest" or "within a metre" not in words


@pytest.mark.parametrize("seed", range(1, 5))
def test_a_held_breath_is_counted_by_one_count_and_has_no_stray_rate(seed):
    person = replace(SCENARIOS["breath-hold"].person(), seed=seed)
    last_t, readings = person.exhalations(0, 50)[-1], read(breathing(person, 56))[25:]
    held = readings[next(index for index, reading in enumerate(readings) if reading.no_response) :]
    assert {reading.cause for reading in held} == {"breath_overdue", "no_breath"}
    for reading in held:
        assert int(re.fullmatch(r"no breath for (\d+) s", reading.detail)[1]) == pytest.approx(
            reading.t - last_t, abs=1.6
        )


def test_an_empty_room_is_nobody_from_the_start():
    bench = VirtualBench([], SMALL, FIXED)
    assert {(r.cause, r.people) for r in bench.run_until(9)} == {("nobody", 0)}
    assert bench.payloads("breath") == []


def test_noise_that_the_chest_sense_lets_through_is_nobody_until_it_has_a_rate():
    pipeline, rng = Pipeline(PipelineSettings(("chest",))), np.random.default_rng(0)
    messages = pipeline.step([Chosen(subject=1, people=0)])
    for t in range(1, 36):
        for at in t - np.arange(8)[::-1] / 8:
            sample = Sample(at, rng.normal(0, 0.01) + (t > 16) * np.sin(2 * at), subject=1)
            messages += pipeline.step([Sensed("chest", sample)])
        messages += pipeline.step([Tick(t)])
        reading, events = published(messages, "reading")[-1], published(messages, "event")
        assert t > 16 or (reading.cause, reading.subject, events) == ("nobody", None, [])
    assert (reading.subject, [event.event for event in events]) == (1, ["arrived"])


@pytest.mark.parametrize("from_t", [20, 21, 22, 23])
def test_no_breath_is_called_overdue_for_having_come_in_a_gap(from_t):
    away = {"unusable": Reason.OFF_TARGET, "cause": "looking_away"}
    samples = [replace(s, **away) if from_t < s.t < from_t + 6.8 else s for s in breathing(Person([(0, 16)]), 34)]
    assert "breath_overdue" not in {reading.cause for reading in read(samples)}


def test_after_a_resume_it_is_only_warming_up():
    bench = VirtualBench([Person([(0, 20)])], SMALL, NOSE)
    for t, command in ((14, "pause"), (18, "resume")):
        bench.run_until(t)
        send(bench, command)
    assert {reading.cause for reading in bench.run_until(34)} == {"warming_up", None}


@pytest.mark.parametrize(
    ("people", "build", "config", "cause"),
    [
        ([Person()], replace(SMALL, optics=[lambda image, t: np.zeros_like(image) + 3]), NOSE, "too_dark"),
        ([Person(path=[(0, -15, 5)])], SMALL, FIXED + "needs_face = true" + ZONE, "not_chosen"),
        ([Person(path=[(0, 0, -16)])], SMALL, FIXED, "no_shoulders"),
        ([Person(outfit="poster")], SMALL, NOSE, "value"),
    ],
    ids=["dark", "outside the zone", "face only", "poster"],
)
def test_the_cause_and_its_remedy_are_published(people, build, config, cause):
    last = (bench := VirtualBench(people, build, config)).run_until(5.5)[-1]
    assert (last.cause, last.remedy) == (cause, remedy(cause, last.source, bench.config.setup))


def test_a_misaimed_thermometer_does_not_hide_behind_the_chest():
    bench = VirtualBench([Person([(0, 20)], [(0, 0, 5)], mouth_breathing=(0, 99))], SMALL, AIMED)
    assert bench.run_until(20.5)[-1].source == "chest"
    nose, chest = bench.payloads("health")[-1]["senses"].values()
    assert (nose["state"], nose["rated_share"], chest["state"], chest["rated_share"] > 0.3) == (
        "no_rate",
        0,
        "measuring",
        True,
    )


@pytest.mark.parametrize(("servos", "mend"), [(True, "run breathd calibrate"), (False, "correct aim.spot_px")])
def test_a_lasting_lack_of_breath_puts_the_aim_in_doubt_with_a_remedy_that_the_rig_allows(servos, mend):
    assert lasting_remedy("faint", "thermometer", Setup(servos=servos)).endswith(mend)
    assert mend not in lasting_remedy("faint", "chest", Setup(servos=servos))


def test_a_devices_fault_is_not_told_again_as_a_useless_sense():
    dead, watch = verdict_of("chest", Reason.SENSOR_FAULT, "device_fault"), SenseMonitor(["chest"], Setup())
    for _ in range(130):
        watch.note(dead.reading(seq=1, t=1, subject=1), {"chest": dead})
    assert (watch.states()["chest"].state, watch.warnings()) == ("fault", {"chest sense": None})


@pytest.mark.parametrize(
    ("fields", "useless"),
    [({}, True), ({"mouth_moving": True}, False), ({"rate_bpm": 34}, False), ({"subject": None}, False)],
    ids=["quiet", "talking", "panting", "nobody"],
)
def test_a_sense_that_is_of_no_use_for_minutes_is_warned_of(fields, useless):
    rated, flat = verdict_of("chest", **rate(15)), verdict_of("thermometer", Reason.POOR_SIGNAL, "faint")
    reading = rated.reading(seq=1, t=1, subject=1).model_copy(update=fields)
    watch, warned = SenseMonitor(["thermometer", "chest"], Setup(servos=True)), []
    for _ in range(130):
        watch.note(reading, {"thermometer": flat, "chest": rated})
        warned.append("breathd calibrate" in str(watch.warnings()["thermometer sense"]))
    assert warned == [False] * 119 + [useless] * 11
    assert (watch.states()["thermometer"].state == "useless", watch.warnings()["chest sense"]) == (useless, None)
