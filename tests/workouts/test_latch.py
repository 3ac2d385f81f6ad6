"""A stop that stays until a therapist has looked."""

import pytest

from breathd.pipeline.store import LATCH, StoredFile
from breathd.sim.person import Person
from tests.workouts.rides import Ride

SPRINT = [(20, 17), (21, 38), (35, 38), (36, 16)]
HOLD = [(20, 17), (20.1, 0), (45, 0), (45.1, 16)]


def stopped(rates=SPRINT, until_t=70):
    return Ride(Person(rates)).send("start_workout", latch_rest=True).run_until(until_t)


def state(load):
    return load.advice, load.factor, load.why, load.latched


@pytest.mark.parametrize(("rates", "why"), [(SPRINT, "rate_high"), (HOLD, "no_breath")])
def test_rest_stays_with_its_cause_until_it_is_acknowledged_and_the_load_then_ramps(rates, why):
    ride = stopped(rates, 80)
    assert {state(load) for load in ride.on("load")[45:]} == {("rest", 0, why, True)}
    assert "acknowledge" in ride.last("load").remedy
    assert ride.obeys("acknowledge")
    assert ride.run_until(84).factors()[80:] == pytest.approx([0.04, 0.08, 0.12, 0.16])
    assert not ride.last("load").latched


def test_without_latch_rest_a_stop_clears_itself():
    ride = Ride(Person(SPRINT)).send("start_workout").run_until(70)
    assert (ride.last("load").advice, any(load.latched for load in ride.on("load"))) == ("continue", False)
    assert not ride.obeys("acknowledge")


@pytest.mark.parametrize(("rates", "t"), [(SPRINT, 34), (HOLD, 44)])
def test_acknowledge_is_refused_while_the_cause_lasts_even_after_a_crash(rates, t):
    ride = stopped(rates, t)
    assert not ride.obeys("acknowledge")
    assert not ride.crash().obeys("acknowledge")
    assert ride.run_until(t + 2).last("load").latched


@pytest.mark.parametrize("upset", ["crash", "another person", "end_workout", "start_workout", "clear_limits", "resume"])
def test_nothing_else_clears_it(upset):
    ride = stopped(until_t=40)
    if upset == "crash":
        ride.crash()
    elif upset == "another person":
        ride.subject = 2
    else:
        assert ride.obeys(upset)
    assert {state(load) for load in ride.run_until(70).on("load")[40:]} == {("rest", 0, "rate_high", True)}


def test_a_damaged_file_loses_only_the_cause():
    ride = Ride(Person(), files={LATCH: StoredFile(LATCH, b'{"wh', 0)}).run_until(25)
    assert state(ride.last("load")) == ("rest", 0, "latched", True)
    assert ride.obeys("acknowledge")
    assert ride.crash().run_until(27).last("load").latched is False


def test_a_machine_that_only_tightens_keeps_the_therapists_latch():
    ride = Ride(Person(SPRINT)).send("start_workout", latch_rest=True).send("start_workout", only_tighten=True)
    assert ride.run_until(70).last("load").latched
