"""No rate, baseline or advice of one person is given for another."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

from breathd import Sample
from breathd.model import Hints
from breathd.pipeline.events import Chosen
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.pipeline.visits import Observed, Visits
from breathd.sim.face import Looks
from breathd.sim.person import Person
from tests.choosing.cast import (
    FACELESS,
    FIXED,
    MOUNTS,
    PAIRED,
    SEAT,
    events,
    patient,
    select,
    send,
    whose,
)
from tests.sim.bench import VirtualBench
from tests.sim.framing import framed
from tests.vision.footage import LEPTON, rates
from tests.vision.scenes import AIMED, SMALL

LIMITS = "\n[load]\nease_above_bpm = 24\nrest_above_bpm = 30\n"
SERVOS = AIMED[AIMED.index("[servos]") : AIMED.index("[mqtt]")]


@pytest.mark.thorough
@pytest.mark.parametrize("mount", ["", SERVOS], ids=["fixed", "pan-tilt"])
@pytest.mark.parametrize("by", ["zone", "selection"])
def test_a_nearer_bystander_in_the_thermal_picture_sets_no_load(by, mount):
    panting = Person([(0, 36)], [(0, 5, 8)], distance_m=0.95, pants_from_bpm=30, looks=Looks(skin=0.5))
    bystander = Person([(0, 14)], [(0, -14 if by == "zone" else -4.5, -3 if by == "zone" else -9)], distance_m=0.5)
    zone = "[subject]\ndistance_m = [0.7, 1.3]\n" if by == "zone" else ""
    bench = VirtualBench([panting, bystander], SMALL, LEPTON + FIXED + zone + mount + LIMITS)
    if by == "selection":
        select(bench, (5, 8))
    readings = bench.run_until(24)
    assert len({r.subject for r in readings[3:]} - {None}) == 1
    assert all(rate_bpm > 30 for rate_bpm in rates(readings))
    assert {load["factor"] for load in bench.payloads("load")} == {0}
    assert [kind for kind in events(bench) if kind in ("arrived", "left")] == ["arrived"]


@pytest.mark.thorough
@MOUNTS
def test_a_nearer_person_over_the_torso_is_not_read_as_the_patient(config):
    panting = Person([(0, 36)], [(0, 2, 12)], distance_m=0.9, pants_from_bpm=30, looks=Looks(skin=0.5))
    stooping = Person([(0, 14)], [(15, -45, -2), (17, -8, -2)], (15, math.inf), 0.65, chest_gain=2)
    readings = VirtualBench([panting, stooping], SMALL, config).run_until(36)
    assert len({r.subject for r in readings[1:]}) == 1
    assert rates(readings[:16])
    assert all(rate_bpm > 33 for rate_bpm in rates(readings))


@pytest.mark.thorough
def test_a_newcomer_inherits_nothing_from_a_chest_with_no_face():
    sleeper = framed(Person([(0, 12)], present=(0, 38)), 0.6, 700)
    bench = VirtualBench([sleeper, Person([(0, 22)], [(0, 0, 5)], (38, math.inf))], SMALL, FACELESS + LIMITS)
    bench.run_until(38)
    before, count = bench.payloads("load")[-1], len(bench.payloads("load"))
    readings = [r for r in bench.run_until(62) if r.t > 40 or r.subject != before["subject"]]
    assert before["baseline_bpm"] == pytest.approx(12, abs=1)
    assert rates(readings) == pytest.approx([22] * len(rates(readings)), abs=2)
    assert len(rates(readings)) > 8
    assert {load["baseline_bpm"] for load in bench.payloads("load")[count + 3 :]} == {None}
    assert events(bench) == ["arrived", "left", "arrived"]


@pytest.mark.thorough
@MOUNTS
def test_after_a_select_the_first_load_is_the_new_persons(config):
    bench = VirtualBench([Person([(0, 36)], [(0, -14, 5)], distance_m=0.7), patient()], SMALL, config)
    send(bench, "set_limits", ease_above_bpm=28, rest_above_bpm=31)
    bench.run_until(33.5)
    assert (bench.payloads("load")[-1]["advice"], bool(bench.payloads("load")[-1]["baseline_bpm"])) == ("rest", True)
    bench.messages.clear()
    select(bench, SEAT)
    assert whose(bench.run_until(46)) == {"patient"}
    assert {(load["advice"], load["baseline_bpm"]) for load in bench.payloads("load")} == {
        ("unknown", None),
        ("continue", None),
    }


def test_a_sample_that_was_under_way_is_not_the_newcomers():
    visits = Visits(PipelineSettings(("thermometer", "chest")))
    for t in np.arange(0, 20, 0.1):
        visits.add("thermometer", Sample(t, 22 + np.sin(7 * t) / 9, subject=2))
        visits.add("chest", Sample(t, np.sin(2 * t), subject=1))
    assert (visits.judge(20, Observed(), Hints()).second.verdict.rate_bpm, visits.current.number) == (None, 2)


def test_a_newcomer_does_not_inherit_the_last_persons_talk():
    visits = Visits(PipelineSettings(("chest",)))
    seen = [Observed(subject, mouth_moving=True) for subject in (1, 1, 2, 2)]
    talks = [visits.judge(t, observed, Hints()).second.mouth_moving for t, observed in enumerate(seen, 1)]
    assert talks == [True, True, None, True]


MIXES = {
    "chest": FIXED + "needs_face = true\n",
    "thermal": LEPTON,
    "thermal+chest": LEPTON + FIXED,
    "thermometer": AIMED.replace("[chest]", ""),
    "thermometer+chest": AIMED,
    "all": AIMED + "\n" + LEPTON,
    "paired": PAIRED + FIXED,
    "chest, faceless too": FACELESS,
}
RATES_BPM, SECONDS = (13, 22, 34), 50


def crowd(rng):
    """Each walks in, sits for a while, moves to another place, and may walk out. Their depths differ."""
    looks = Looks(), Looks(skin=0.5, face_width_mm=66, smile_mm=5), Looks(skin=0.7, hair=0.3, beard=0.35)
    depths_m, starts_t = rng.sample([0.52, 0.7, 0.92], 3), rng.sample([-2, rng.uniform(2, 12), rng.uniform(14, 26)], 3)
    for rate_bpm, look, depth_m, start_t in zip(RATES_BPM, looks, depths_m, starts_t, strict=True):
        here, there, door, tilt = rng.uniform(-18, 18), rng.uniform(-18, 18), rng.choice([-60, 60]), rng.uniform(0, 8)
        move_t = start_t + rng.uniform(16, 30)
        out_t = move_t + rng.choice([2.1, rng.uniform(5, 30)])
        stops = (
            (start_t, door),
            (start_t + 2, here),
            (move_t, here),
            (move_t + 2, there),
            (out_t, there),
            (out_t + 2, door),
        )
        path = [(t, pan, tilt) for t, pan in stops]
        yield Person([(0, rate_bpm)], path, (start_t, out_t + 2), depth_m, looks=look, seed=rng.randrange(99))


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("mix", "seed"),
    [(mix, 8 * turn + index) for turn in range(5) for index, mix in enumerate(MIXES)],
)
def test_people_come_go_cross_and_overlap(mix, seed, monkeypatch):
    faces, step = [None], Pipeline.step

    def noting_faces(pipeline, inputs):
        inputs = list(inputs)
        faces.extend(event.face for event in inputs if isinstance(event, Chosen))
        return step(pipeline, inputs)

    monkeypatch.setattr(Pipeline, "step", noting_faces)
    people, config = list(crowd(random.Random(seed))), MIXES[mix]
    bench = VirtualBench(people, SMALL, config if "[load]" in config else config + LIMITS)
    whom = {}
    for t in range(1, SECONDS):
        for reading in bench.run_until(t + 0.3):
            load, place = bench.payloads("load")[-1], faces[-1]
            told = [bpm for bpm in (reading.rate_bpm, load["baseline_bpm"]) if bpm]
            named = {known for known in RATES_BPM for bpm in told if abs(known - bpm) < 3}
            if place and told:  # the face that is held tells whom the subject is
                named.add(min(people, key=lambda p: abs(math.log(p.distance_m / place.distance_m))).rates[0][1])
            whom.setdefault(reading.subject, set()).update(named)
    assert all(len(named) <= 1 for subject, named in whom.items() if subject), whom
    assert len(whom.keys() - {None}) >= 1
    for before, load in pairwise(bench.payloads("load")):
        if load["subject"] not in (None, before["subject"]) and not whom[load["subject"]]:
            assert (load["advice"], load["factor"], load["baseline_bpm"]) == ("unknown", 0, None)
