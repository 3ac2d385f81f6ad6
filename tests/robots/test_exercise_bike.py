"""The example that people will copy, as a process, through a real broker, before a daemon on simulated time."""

import json
import signal
import subprocess
import sys
from contextlib import closing

import pytest

from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from breathd.sim.person import Person
from tests.service.storm import SMALL
from tests.service.test_orders import STRICTER, send
from tests.service.test_prescription import LOOSE
from tests.sim.bench import VirtualBench
from tests.support import ROOT, wait_for

THERAPISTS = {"command": "start_workout", "label": "bed 4", "ease_above_bpm": 18, "rest_above_bpm": 22}


class Gym:
    """The config's limits are 35 and 45, and the rider is calm."""

    def __init__(self, broker, relay, printed):
        self.bench = VirtualBench([Person([(0, 14)])], SMALL, LOOSE)
        self.bench.run_until(18)
        self.obeys, self.bike = True, None
        self._broker, self._relay, self._printed = broker, relay, printed
        self._relayed = 0

    def start_bike(self, seconds=1200):
        self._relayed = len(self.bench.messages)
        command = [sys.executable, ROOT / "examples/exercise_bike.py", "{}:{}".format(*self._broker)]
        command += ["demo", str(seconds)]
        with self._printed.open("w") as file:
            self.bike = subprocess.Popen(command, stdout=file, stderr=file, cwd=self._printed.parent)

    def until(self, condition):
        wait_for(lambda: self._pass_a_second() or condition(), 25)

    def until_loaded(self):
        self.until(lambda: any(self.watts()))

    def until_over(self):
        self.until(lambda: self.bike.poll() is not None)
        self._pass_a_second()

    def printed(self):
        return self._printed.read_text()

    def watts(self):
        return [int(line[:3]) for line in self.printed().splitlines() if line[3:6] == " W "]

    def last_load(self):
        return [self.bench.payloads("load")[-1][key] for key in ("workout", "ease_above_bpm", "rest_above_bpm")]

    def _pass_a_second(self):
        heard = [(m.payload.encode(), False) for m in self._relay.receive(0.2) if m.topic == "command"]
        self.bench.inbox += heard if self.obeys else []
        self.bench.run_until(self.bench.clock.t + 1)
        for _, topic, payload in self.bench.messages[self._relayed :]:
            self._relay.client.publish(f"breathd/demo/{topic}", payload)
        self._relayed = len(self.bench.messages)


@pytest.fixture
def gym(broker, tmp_path):
    with closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as relay:
        gym = Gym(broker, relay, tmp_path / "printed")
        yield gym
        gym.bike.kill()
        gym.bike.wait()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_it_runs_a_workout_until_it_is_stopped_and_then_releases_the_brake(gym, number):
    gym.start_bike()
    gym.until_loaded()
    assert next(filter(None, gym.watts())) <= 4
    assert gym.last_load() == [True, 24, 30]
    gym.bike.send_signal(number)
    gym.until_over()
    *_, released, wrote = gym.printed().splitlines()
    assert (gym.bike.returncode, released, wrote[:14]) == (0, "  0 W  done", "Wrote workout-")
    assert gym.last_load() == [False, 35, 45]


@pytest.mark.thorough
def test_it_selects_its_patient_runs_three_stages_with_a_latched_stop_and_writes_the_page(gym, tmp_path):
    gym.start_bike(seconds=12)
    gym.until_loaded()
    send(gym.bench, {"command": "set_limits", "ease_above_bpm": 9, "rest_above_bpm": 11})
    gym.until(lambda: "until a therapist sends acknowledge" in gym.printed())
    gym.until_over()
    [saved], [page] = tmp_path.glob("workout-*.json"), tmp_path.glob("workout-*.pdf")
    summary = json.loads(saved.read_text())
    assert [stage["stage"] for stage in summary["stages"]] == ["warm-up", "work", "recovery"]
    assert (summary["rests"][0]["why"], page.read_bytes()[:4]) == ("rate_high", b"%PDF")
    assert "selected" in [event["event"] for event in gym.bench.payloads("event")]


def test_it_sets_no_load_when_commands_are_off(gym):
    gym.obeys = False
    gym.start_bike()
    gym.until_over()
    assert (gym.bike.returncode, any(gym.watts()), "commands = true" in gym.printed()) == (1, False, True)


def test_it_sets_no_load_when_its_workout_is_refused(gym):
    send(gym.bench, STRICTER | {"ease_above_bpm": 35, "rest_above_bpm": 45, "rest_below_bpm": 25})
    gym.start_bike()
    gym.until_over()
    assert (gym.bike.returncode, any(gym.watts()), "must be below" in gym.printed()) == (1, False, True)


@pytest.mark.parametrize("therapist_is_first", [True, False])
def test_it_leaves_a_therapists_workout_running(gym, therapist_is_first):
    if therapist_is_first:
        send(gym.bench, THERAPISTS)
    gym.start_bike()
    gym.until_loaded()
    if not therapist_is_first:
        send(gym.bench, THERAPISTS)
    gym.bike.send_signal(signal.SIGINT)
    gym.until_over()
    assert gym.last_load() == [True, 18, 22]
    assert "bed 4" not in [summary["label"] for summary in gym.bench.payloads("summary")]


def test_it_stops_when_the_therapist_ends_the_workout(gym):
    gym.start_bike()
    gym.until_loaded()
    send(gym.bench, {"command": "end_workout"})
    gym.until_over()
    assert (gym.bike.returncode, gym.watts()[-1]) == (0, 0)
