"""No command vanishes, and no robot that has stopped is given its full load."""

import json
import signal
import time
from contextlib import closing
from itertools import islice
from types import SimpleNamespace

import pytest

from breathd.errors import DeviceError
from breathd.outputs import outbox
from breathd.outputs.inbox import MOST_COMMANDS
from breathd.outputs.subscriber import Subscriber
from breathd.sim.person import Person
from tests.outputs.test_broker import first
from tests.outputs.test_other_brokers import config, started
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.service.test_orders import STRICTER
from tests.sim.bench import VirtualBench
from tests.support import Mosquitto, needs_mosquitto, wait_for


def bench_on(output=None):
    bench = VirtualBench([Person([(0, 15)])], SMALL, SMALL_CONFIG)
    if output:
        bench.restart(output)
    return bench


def test_the_factor_ramps_anew_after_a_stalled_loop_and_with_an_output_that_only_has_faults():
    bench = bench_on()

    def factors(seconds):
        count = len(bench.payloads("load"))
        bench.run_until(bench.clock.t + seconds)
        return [load["factor"] for load in bench.payloads("load")[count:]]

    assert factors(20)[-1] > 0.2
    bench.clock.t += 2
    assert factors(0.5)[0] <= 0.04
    assert factors(12)[-1] > 0.2
    bench.faults = lambda: {"broker": DeviceError("it is away", "start it")}
    factors(1)
    del bench.faults
    assert factors(3) == [0.04, 0.08, 0.12]


@needs_mosquitto
@pytest.mark.real_time
def test_the_first_load_after_a_stalled_broker_starts_from_0(tmp_path):
    with Mosquitto(tmp_path) as broker:
        settings = config(broker.address, "")
        with closing(Subscriber(settings.mqtt)) as robot, started(settings) as output:
            first(robot, "status", 10, "online")
            (bench := bench_on(output)).run_until(20)
            assert [json.loads(m.payload) for m in robot.receive(0.3) if m.topic == "load"][-1]["factor"] > 0.2
            broker.process.send_signal(signal.SIGSTOP)
            for _ in range(2):
                bench.run_until(bench.clock.t + 1)
                time.sleep(0.95)
            broker.process.send_signal(signal.SIGCONT)
            bench.run_until(bench.clock.t + 1)
            assert json.loads(first(robot, "load", 5).payload)["factor"] <= 0.04


@pytest.fixture
def box(monkeypatch):
    box = SimpleNamespace(t=0.0, sent=[])
    monkeypatch.setattr(outbox, "time", SimpleNamespace(monotonic=lambda: box.t))
    box.out = outbox.Outbox(lambda topic, _: box.sent.append(topic), lambda: None)
    box.out.note_connection(True)
    assert (box.out.load_lost(), box.out.load_lost()) == (True, False)
    return box


@pytest.mark.parametrize(("answer_s", "lost"), [(0.1, False), (1.0, True)])
def test_a_load_waits_for_an_answer_of_its_own_and_is_heard_only_after_the_next(box, answer_s, lost):
    box.out.note_answer()
    box.out.add("load", "")
    assert box.sent == []
    box.out.note_answer()
    box.t += answer_s
    box.out.note_answer()
    assert (box.sent, box.out.load_lost()) == (["load"], lost)


def test_replies_outlast_a_full_queue_a_stall_and_a_reconnection_and_their_queue_has_a_limit(box):
    for topic in ["summary", "load", *["reply", "aim"] * 1100]:
        box.out.add(topic, "")
    assert (box.sent, box.out.load_lost()) == (["reply"] * 101, True)  # those beyond the 1000 that may wait
    box.t += 30
    for connected in (False, True):
        box.out.note_connection(connected)
    box.out.note_answer()
    assert sorted(box.sent) == ["reply"] * 1100 + ["summary"]


def test_only_the_newest_50_messages_that_can_go_stale_wait(box):
    for number in range(1100):
        box.out.add(f"topic {number}", "")
    box.out.note_answer()
    assert box.sent == [f"topic {number}" for number in range(1050, 1100)]


def test_each_of_a_flood_of_commands_is_obeyed_in_order_or_refused_aloud(broker):
    settings = config(broker, "commands = true")
    with closing(Subscriber(settings.mqtt)) as therapist, started(settings) as output:

        def send(number, command):
            therapist.client.publish("breathd/robot-1/command", json.dumps(command | {"request_id": str(number)}))

        def replies(count):
            heard = (json.loads(m.payload) for m in therapist.receive(10) if m.topic == "reply")
            return [(int(reply["request_id"]), reply["ok"]) for reply in islice(heard, count)]

        first(therapist, "status", 10, "online")
        wait_for(lambda: not output._version_in_doubt, 10)
        for number in range(MOST_COMMANDS + 20):
            send(number, {"command": "reset_baseline"} if number else STRICTER)
        assert replies(20) == [(MOST_COMMANDS + number, False) for number in range(20)]
        (bench := bench_on(output)).workers["readings"].step()
        assert replies(MOST_COMMANDS) == [(number, True) for number in range(MOST_COMMANDS)]
        bench.run_until(2)
        assert bench.snapshots()[-1].load.rest_above_bpm == 15
        send(999, {"command": "pause"})
        wait_for(lambda: output._inbox._commands, 5)
        output.stop()
        assert replies(1) == [(999, False)]
