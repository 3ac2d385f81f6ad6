"""The real threads under random delays. Whichever of them is held up, what subscribers rely on still holds."""

import http.client
import json
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from breathd.config import MqttConfig
from breathd.config.file import parse_config
from breathd.outputs.built_in_broker import free_port
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.runner import Service
from breathd.service.workers.base import Worker
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from tests.service.storm import SMALL
from tests.sim.bench import wired

SEED, TRUE_BPM = 1, 20
CHANCE_OF_A_DELAY, LONGEST_DELAY_S = 0.15, 0.03
PICTURE_GONE_WITHIN_S = 1.0
"""From the reply to a pause."""


@pytest.fixture
def random_delays(monkeypatch):
    """Holds a thread up now and then: before a step, and at a mailbox. Each thread has its own seeded sequence."""
    own = threading.local()

    def delayed(method):
        def call(*arguments, **named):
            if not hasattr(own, "random"):
                own.random = random.Random(f"{SEED} {threading.current_thread().name}")
            if own.random.random() < CHANCE_OF_A_DELAY:
                time.sleep(own.random.uniform(0, LONGEST_DELAY_S))
            return method(*arguments, **named)

        return call

    monkeypatch.setattr(Worker, "step", delayed(Worker.step))
    for name in ("put", "update", "take", "close"):
        monkeypatch.setattr(Mailbox, name, delayed(getattr(Mailbox, name)))


class Therapist:
    """Sends commands, and keeps all that is published."""

    def __init__(self, subscriber):
        self._subscriber = subscriber
        self.messages, self.sent = [], []

    def send(self, command, **fields):
        self.sent.append(request_id := f"{command} {len(self.sent)}")
        message = {"command": command, "request_id": request_id, **fields}
        self._subscriber.client.publish("breathd/robot-1/command", json.dumps(message), qos=1)

    def listen(self, seconds):
        self.messages += self._subscriber.receive(seconds)

    def await_message(self, topic, seconds):
        for message in self._subscriber.receive(seconds):
            self.messages.append(message)
            if message.topic == topic:
                return message
        pytest.fail(f"nothing on {topic} within {seconds} s; the last reading was {self.payloads('reading')[-1:]}")

    def payloads(self, topic):
        return [json.loads(message.payload) for message in self.messages if message.topic == topic]


def watch_the_page(port):
    """Until the page ends: when each picture came, and whether it showed anything."""
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
        connection.request("GET", "/events")
        lines = iter(connection.getresponse())
        return [(time.monotonic(), b"jpeg" in next(lines)) for line in lines if line == b"event: picture\n"]


def config_for(bench, broker, page_port):
    text = bench.config_text(broker).replace("[320, 200]", "[160, 100]").replace("fov_deg = 60", "fov_deg = 40")
    return parse_config(text.replace("[mqtt]", "[mqtt]\ncommands = true") + f"[chest]\n[page]\nport = {page_port}")


@pytest.mark.thorough
@pytest.mark.real_time
@pytest.mark.usefixtures("random_delays")
def test_commands_a_pause_and_a_stop_under_random_delays(tmp_path, broker, caplog):
    clock, page_port, state = Clock(), free_port(), tmp_path / "state"
    rig = Rig([Person([(0, TRUE_BPM)], [(0, 3, 0)])], clock.now, SMALL)
    with (
        wired(rig) as bench,
        closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber,
        ThreadPoolExecutor(1) as viewer,
    ):
        therapist = Therapist(subscriber)
        with Service(config_for(bench, broker, page_port), clock, state=state) as service:
            therapist.await_message("health", 20)
            pictures = viewer.submit(watch_the_page, page_port)
            for bpm in range(25, 35):
                therapist.send("set_limits", ease_above_bpm=24, rest_above_bpm=bpm)
                therapist.listen(0.13)
            therapist.await_message("rate", 40)
            therapist.listen(4)

            therapist.send("pause")
            paused = therapist.await_message("reply", 5)
            therapist.listen(5)
            resumed_at = time.monotonic()
            therapist.send("resume")
            resumed = therapist.await_message("reply", 5)
            therapist.await_message("rate", 40)

            service.supervise()
            therapist.send("start_workout")
            therapist.listen(0.1)  # the stop then finds it waiting, or obeyed and not yet stored
        therapist.listen(1)
        assert rig.head(rig.now()) == pytest.approx((0, 0), abs=0.5)

    readings, replies = therapist.payloads("reading"), therapist.payloads("reply")
    assert [reading["seq"] for reading in readings] == list(range(readings[0]["seq"], readings[-1]["seq"] + 1))
    assert [reading["t"] for reading in readings] == sorted({reading["t"] for reading in readings})
    rates = [reading["rate_bpm"] for reading in readings if reading["rate_bpm"]]
    assert rates == pytest.approx([TRUE_BPM] * len(rates), abs=2)

    assert [reply["request_id"] for reply in replies] == therapist.sent
    assert all(reply["ok"] and reply["stored"] for reply in replies[:-1])
    assert (state / "robot-1.workout.json").exists() == replies[-1]["ok"]
    assert json.loads((state / "robot-1.limits.json").read_text())["rest_above_bpm"] == 34

    in_the_pause = therapist.messages[therapist.messages.index(paused) : therapist.messages.index(resumed)]
    assert not {"rate", "breath"} & {message.topic for message in in_the_pause}
    assert {json.loads(message.payload)["reason"] for message in in_the_pause if message.topic == "reading"} == {
        "paused"
    }
    shown_at = [at for at, has_picture in pictures.result() if has_picture]
    assert shown_at[0] < paused.arrived < resumed_at < shown_at[-1]
    assert not [at for at in shown_at if paused.arrived + PICTURE_GONE_WITHIN_S < at < resumed_at]
    assert not [has_picture for at, has_picture in pictures.result() if at < resumed_at][-1]

    assert [message.payload for message in therapist.messages if message.topic == "status"] == ["online", "offline"]
    loops = {"camera", "thermometer", "vision", "servos", "chest", "page", "orders", "readings"}
    assert not loops & {thread.name for thread in threading.enumerate()}
    assert not [record.getMessage() for record in caplog.records if record.levelname == "CRITICAL"]
