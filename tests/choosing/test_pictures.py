"""Only evidence convicts a picture."""

import math

import pytest

from breathd.sim.person import Person
from tests.choosing.cast import FIXED, MOUNTS, PAIRED, patient, therapist, whose
from tests.sim.bench import VirtualBench
from tests.vision.footage import rates
from tests.vision.scenes import AIMED, SMALL


def poster(**fields):
    return Person(path=[(0, -8, 5)], distance_m=0.9, outfit="poster", **fields)


@pytest.mark.thorough
@MOUNTS
@pytest.mark.parametrize("talking", [[], [(0, 99)]], ids=["poster", "television"])
def test_a_picture_has_no_rate_and_yields_to_a_person(config, talking):
    """A cold face is convicted in seconds, and a still chest only after as long as a breath may be held."""
    convicted_t = 28 if config == FIXED else 9
    people = poster(talking=talking), patient((0, 10, 5), present=(3, convicted_t + 12))
    bench = VirtualBench(people, SMALL, config)
    readings = bench.run_until(convicted_t + 12)
    assert rates(r for r in readings if r.subject == readings[1].subject) == []
    assert readings[convicted_t - 1].subject > readings[1].subject
    assert whose(readings) == {"patient"}
    assert {r.subject for r in bench.run_until(convicted_t + 19)[3:]} == {None}


@pytest.mark.thorough
@MOUNTS
@pytest.mark.parametrize(
    "rates", [[(0, 12)], [(6, 24), (6.1, 0)], [(14, 0), (14.1, 24)]], ids=["calm", "holds", "late"]
)
def test_a_still_patient_is_no_picture_when_another_enters(config, rates):
    bench = VirtualBench([Person(rates, [(0, 10, 5)]), therapist((0, -12, 5), present=(3, math.inf))], SMALL, config)
    assert {r.subject for r in bench.run_until(28)[1:]} == {1}


def test_a_paired_thermal_camera_finds_a_television_cold():
    people = poster(talking=[(0, 99)]), patient((0, 10, 5), present=(1, math.inf))
    bench = VirtualBench(people, SMALL, PAIRED)
    assert bench.run_until(3)[-1].cause == "value"
    assert (bench.run_until(8)[-1].subject, bench.payloads("reading")[-1]["cause"]) == (2, "warming_up")


@pytest.mark.thorough
def test_whoever_was_taken_for_a_picture_is_measured_again():
    people = Person([(26, 0), (26.1, 24)], [(0, 10, 5)]), therapist((0, -12, 5), present=(3, 29))
    bench = VirtualBench(people, SMALL, FIXED + "needs_face = true")
    assert len({r.subject for r in bench.run_until(28)[1:]}) == 2
    assert whose(bench.run_until(68)[-3:]) == {"patient"}


def test_a_face_that_was_proven_wins_over_one_that_is_not():
    away = patient((8, 10, 5), (8.1, 70, 5), (14, 70, 5), (14.1, 10, 5))
    bench = VirtualBench([away, poster(present=(4, math.inf))], SMALL, FIXED + "needs_face = true")
    first, *_, meanwhile = (r.subject for r in bench.run_until(14)[1:])
    assert first < meanwhile < bench.run_until(19)[-1].subject


def test_a_cold_face_alone_stays_the_subject_for_the_technician_to_see():
    assert {r.subject for r in VirtualBench([poster()], SMALL, AIMED).run_until(8)[1:]} == {1}
