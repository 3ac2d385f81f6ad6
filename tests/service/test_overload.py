"""A board that is too busy, on simulated time."""

import logging
from itertools import pairwise

import numpy as np
import pytest

from breathd.choosing.people import People
from breathd.pipeline.events import Overload
from breathd.report.entries import Entry
from breathd.report.tally import Tally
from breathd.service.shedding import Late, Shedding
from breathd.sim.person import Person
from breathd.sim.workout import Workout
from tests.sim.bench import VirtualBench
from tests.sim.wire import Fault
from tests.vision.scenes import AIMED, SMALL

ORDER = ("pictures", "counting", "following", "frame_rate")


def stages(late_s_at, seconds):
    """`late_s_at` is given the time, and how many kinds of work are shed."""
    shedding, overload, found = Shedding(), Overload(), []
    for t in range(1, seconds + 1):
        shedding.note(Late("vision", late_s_at(t, len(overload.shed))))
        overload = shedding.at(t)
        assert overload.shed == ORDER[: len(overload.shed)]
        found.append(len(overload.shed))
    return found


def test_work_is_shed_in_order_and_taken_up_again():
    found = stages(lambda t, _: 0.5 if t <= 10 else 0.01, 45)
    assert (found[:5], found[16:18], found[-1]) == ([0, 1, 2, 3, 4], [4, 3], 0)


def test_a_wait_for_the_cpu_stops_the_chase_and_costs_no_frames():
    shedding = Shedding()
    for t in range(1, 20):
        shedding.note(Late("vision", 0.06, waited_s=0.05))
        overload = shedding.at(t)
    assert (overload.shed, overload.hinders, overload.harms) == (ORDER[:3], False, True)


def test_a_late_second_now_and_then_sheds_nothing():
    assert set(stages(lambda t, _: 2.0 if t % 10 == 0 else 0.01, 60)) == {0}


def test_work_that_does_not_fit_is_tried_ever_more_seldom():
    found = stages(lambda _, shed: 0.01 if shed >= 3 else 0.5, 600)
    tried_t = [t for t, (before, after) in enumerate(pairwise(found)) if after < before]
    assert len(tried_t) <= 6
    assert min(found[10:]) == 2


@pytest.fixture
def slow(monkeypatch):
    """Each look at the faces takes `look_s`, in which no other loop runs."""
    bench, see = VirtualBench([Person([(0, 20)], [(0, 3, 5)], workouts=[Workout("crank")])], SMALL, AIMED), People.see
    bench.run_until(4)
    bench.look_s = 0.0

    def see_slowly(people, frame, viewpoint):
        bench.clock.t += bench.look_s
        return see(people, frame, viewpoint)

    monkeypatch.setattr(People, "see", see_slowly)
    return bench


@pytest.mark.thorough
def test_an_overload_is_named_blames_no_device_and_ends(slow, caplog):
    caplog.set_level(logging.INFO)
    slow.look_s = 1.8
    slow.run_until(14)
    slow.snapshots()
    readings, snapshots = slow.run_until(30), slow.snapshots()
    assert {reading.cause for reading in readings} == {"overloaded"}
    assert {device.state for each in snapshots for device in each.devices.values()} == {"ok"}
    assert {each.load.factor for each in snapshots} == {0}
    assert (np.ptp([each.head for each in snapshots], axis=0) < 3).all()
    assert [slow.payloads("health")[-1][key] for key in ("overloaded", "shed")] == [True, list(ORDER)]
    tally = Tally()
    tally.add(Entry(None, record.getMessage()) for record in caplog.records)
    assert (list(tally.faults), "stop other programs" in tally.likeliest_remedy()) == (["cpu"], True)
    slow.look_s = 0.0
    assert slow.run_until(72)[-1].rate_bpm == pytest.approx(20, abs=1)
    assert not slow.payloads("health")[-1]["shed"]


def test_a_device_that_is_gone_is_still_blamed(slow):
    slow.look_s, slow.cables["thermometer"].fault = 0.5, Fault.UNPLUGGED
    slow.run_until(16)
    assert slow.snapshots()[-1].devices["thermometer"].state == "fault"
    assert slow.payloads("reading")[-1]["cause"] != "overloaded"


def test_with_everything_shed_the_rate_is_still_right(slow):
    slow.look_s = 0.16
    rates = [reading.rate_bpm for reading in slow.run_until(34)[-8:]]
    assert (rates, slow.payloads("health")[-1]["shed"]) == (pytest.approx([20] * 8, abs=1.5), list(ORDER))
