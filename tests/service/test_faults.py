"""Faults against the real process, drivers and broker, in real time; and a storm of them on simulated time."""

import copy
import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest

from breathd.config import MqttConfig
from breathd.model import Reason
from breathd.outputs.subscriber import Subscriber
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from tests.service.storm import DYNAMIXEL_CONFIG, PI_CONFIG, SMALL, SMALL_CONFIG, assert_weathered, storm
from tests.sim.bench import VirtualBench, wired
from tests.sim.wire import Fault
from tests.support import Mosquitto, daemon_process, needs_mosquitto, wait_for


@contextmanager
def live(folder, broker, missing=None):
    start = time.monotonic()
    rig = Rig([Person([(0, 20)], [(0, 3, 0)])], lambda: time.monotonic() - start, SMALL)
    with wired(rig) as bench, closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber:
        if missing:
            getattr(bench, missing).fault = Fault.UNPLUGGED
        config = bench.config_text(broker).replace("[320, 200]", "[160, 100]").replace("fov_deg = 60", "fov_deg = 40")
        with daemon_process(folder, config.replace("http://", "http://admin:hunter2@")) as daemon:
            yield SimpleNamespace(bench=bench, subscriber=subscriber, daemon=daemon)
            assert daemon.poll() is None
            assert "hunter2" not in daemon.log()


def await_reason(run, reason, seconds):
    """None waits for a rate."""
    seen = []
    for message in run.subscriber.receive(seconds):
        assert "hunter2" not in message.payload
        if message.topic == "reading":
            seen.append(json.loads(message.payload)["reason"])
            if seen[-1] == reason:
                return
    pytest.fail(f"no {reason} within {seconds} s, but {seen}")


def drain(run):
    list(run.subscriber.receive(0.01))


def sensor_fault(run, name, fault):
    await_reason(run, None, 45)
    getattr(run.bench, name).fault = fault
    await_reason(run, "sensor_fault", 3)
    time.sleep(4)
    getattr(run.bench, name).fault = None
    drain(run)
    await_reason(run, None, 20)
    wait_for(lambda: f"{name}: recovered" in run.daemon.log(), 3)
    assert run.daemon.log().count(f"error: {name}: ") == 1
    assert run.daemon.log().count("\n") < 14


def servo_fault(run, name, fault):
    await_reason(run, None, 45)
    run.bench.servos.fault = fault
    time.sleep(2.5)
    drain(run)
    await_reason(run, None, 2)  # the nose is still on the spot
    run.bench.rig.people[0] = Person([(0, 20)], [(0, 9, 0)])
    await_reason(run, "sensor_fault", 4)
    run.bench.servos.fault = None
    drain(run)
    await_reason(run, None, 20)
    assert run.daemon.log().count("error: servos: ") == 1


@pytest.mark.thorough
@needs_mosquitto
@pytest.mark.parametrize("name", ["thermometer", "camera", "servos"])
@pytest.mark.real_time
def test_each_fault_is_said_and_the_rate_comes_back(tmp_path, name):
    """Each fault mostly waits, on a daemon of its own, so they run side by side."""

    def play(fault):
        (folder := tmp_path / fault).mkdir()
        with Mosquitto(folder) as broker, live(folder, broker.address) as run:
            try:
                (servo_fault if name == "servos" else sensor_fault)(run, name, fault)
            except BaseException as error:
                error.add_note(f"with the {name} {fault}")
                raise

    faults = [fault for fault in Fault if (name, fault) != ("camera", Fault.SHIFTED)]
    with ThreadPoolExecutor(len(faults)) as pool:
        list(pool.map(play, faults))


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["thermometer", "camera", "servos"])
def test_missing_at_the_start(tmp_path, broker, name):
    with live(tmp_path, broker, missing=name) as run:
        await_reason(run, "sensor_fault", 20)
        health = next(json.loads(m.payload) for m in run.subscriber.receive(7) if m.topic == "health")
        assert [part for part, device in health["devices"].items() if device["state"] == "fault"] == [name]
        getattr(run.bench, name).fault = None
        await_reason(run, None, 20)


@pytest.mark.thorough
@pytest.mark.parametrize(
    "config",
    [SMALL_CONFIG, PI_CONFIG, DYNAMIXEL_CONFIG],
    ids=["maestro", "csi and pca9685", "dynamixel"],
)
def test_a_short_storm(config, tmp_path):
    tally, controller = storm(16, 3, config, tmp_path)
    assert tally["crashes"]
    assert_weathered(tally, controller)


@pytest.mark.parametrize("name", ["camera", "thermometer"])
@pytest.mark.parametrize("selected_t", [2, 9], ids=["before the fault", "during it"])
def test_a_failed_selection_hides_no_fault(name, selected_t):
    bench, readings = VirtualBench([Person()], SMALL, SMALL_CONFIG), []
    device = (bench.cables | bench.cameras)[name]
    for t in range(1, 20):
        readings += bench.run_until(t)
        device.fault = Fault.SILENT if 5 <= t < 13 else None
        if t == selected_t:
            bench.inbox.append((b'{"command": "select", "pan_deg": 90, "tilt_deg": 0}', False))
    assert {reading.reason for reading in readings if 8 <= reading.t <= 12} == {Reason.SENSOR_FAULT}
    assert readings[-1].reason is Reason.NO_SUBJECT


def test_a_jump_of_the_wall_clock_changes_no_rate():
    steady, jumping = (VirtualBench([Person()], SMALL, SMALL_CONFIG) for _ in range(2))
    for bench in (steady, jumping):
        bench.run_until(18)
    jumping.clock.epoch_s = 0
    expected, found = steady.run_until(25), jumping.run_until(25)
    assert [r.rate_bpm for r in found] == [r.rate_bpm for r in expected] != [None] * 7
    assert found[-1].time.startswith("1970")


def test_servos_without_power_are_noticed_and_not_wound_up():
    bench = VirtualBench([Person(path=[(3, 0, 0), (4, 8, 0)])], SMALL, SMALL_CONFIG)
    bench.run_until(3)
    powered, bench.rig.shafts = bench.rig.shafts, copy.deepcopy(bench.rig.shafts)
    assert {r.reason for r in bench.run_until(20)[4:]} == {Reason.SENSOR_FAULT}
    assert bench.maestro.extremes_deg[0][1] < 25
    bench.rig.shafts = powered
    assert bench.run_until(40)[-1].rate_bpm == pytest.approx(15, abs=1)


@pytest.mark.thorough
def test_a_loose_plug_does_not_flood_the_journal(caplog):
    caplog.set_level("INFO")
    bench = VirtualBench([Person()], SMALL, SMALL_CONFIG)
    for t in range(0, 120, 4):
        bench.cables["thermometer"].fault = Fault.UNPLUGGED
        bench.run_until(t + 2.5)
        bench.cables["thermometer"].fault = None
        bench.run_until(t + 4.5)
    assert caplog.text.count("last minute") == 2
    assert len(caplog.records) < 25
