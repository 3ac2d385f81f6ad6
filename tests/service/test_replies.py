"""Each command is answered, truthfully and in time, and each change is journalled."""

import json
import logging
import os
import threading
import time
from contextlib import closing

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.service.runner import Service
from tests.outputs.relay import relay
from tests.outputs.test_broker import first
from tests.outputs.test_other_brokers import config, started
from tests.service.test_orders import STRICTER, bench_in, send
from tests.support import Mosquitto, needs_mosquitto, wait_for

PUBACK = b"\x40\x02"
ABSENT_CAMERA = 'commands = true\n[camera]\nsource = "/dev/absent"'


def test_an_overdue_reply_takes_no_other_with_it(tmp_path):
    (bench := bench_in(tmp_path)).run_until(0.5)

    def replies_after(seconds, **command):
        """The writer gets no turn, as with a slow disk."""
        bench.clock.t += seconds
        bench.inbox += [(json.dumps(command).encode(), False)] if command else []
        bench.workers["readings"].step()
        return [(reply["command"], reply.get("stored")) for reply in bench.payloads("reply")]

    assert replies_after(0, command="pause") == []
    assert replies_after(2.1, **STRICTER) == [("pause", False)]
    bench.workers["orders"].step()
    assert replies_after(0.1) == [("pause", False), ("set_limits", True)]
    assert json.loads((tmp_path / "robot-1.limits.json").read_text())["rest_above_bpm"] == 15


def test_every_change_of_limits_is_journalled_but_not_every_refusal(tmp_path, caplog):
    caplog.set_level(logging.INFO)
    bench = bench_in(tmp_path)
    bench.inbox += [(b"nonsense", False)] * 20
    bench.inbox += [(json.dumps(STRICTER | {"rest_above_bpm": bpm}).encode(), False) for bpm in range(15, 35)]
    send(bench, {"command": "clear_limits"})
    assert [caplog.text.count(words) for words in ("command: refused", '"set_limits"', '"clear_limits"')] == [8, 20, 1]


def test_a_disk_that_hangs_holds_up_neither_the_stop_nor_the_last_reply(tmp_path, broker, monkeypatch):
    settings, disk_is_back = config(broker, ABSENT_CAMERA), threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _: disk_is_back.wait(30))
    with closing(Subscriber(settings.mqtt)) as therapist:
        with Service(settings, Clock(), state=tmp_path / "state"):
            first(therapist, "load", 10)
            therapist.client.publish("breathd/robot-1/command", json.dumps(STRICTER))
            next(m for m in therapist.receive(5) if m.topic == "load" and json.loads(m.payload)["rest_above_bpm"])
            stopping_at = time.monotonic()
        took_s = time.monotonic() - stopping_at
        disk_is_back.set()
        assert took_s < 8
        reply = json.loads(first(therapist, "reply", 5).payload)
    assert (reply["ok"], reply["stored"]) == (True, False)


def test_a_command_that_comes_while_the_daemon_stops_is_refused_aloud(tmp_path, broker, monkeypatch):
    settings, replies = config(broker, ABSENT_CAMERA), []
    with closing(Subscriber(settings.mqtt)) as therapist:

        def slow_disk(_descriptor):
            if not replies:
                therapist.client.publish("breathd/robot-1/command", '{"command": "pause", "request_id": "late"}')
                replies.append(next((m.payload for m in therapist.receive(1.8) if m.topic == "reply"), ""))

        with Service(settings, Clock(), state=tmp_path / "state"):
            first(therapist, "load", 10)
            therapist.client.publish("breathd/robot-1/command", json.dumps(STRICTER))
            first(therapist, "reply", 5)
            next(m for m in therapist.receive(5) if m.topic == "event")
            first(therapist, "load", 5)  # The limits have been announced, so the next write is the stop's.
            monkeypatch.setattr(os, "fsync", slow_disk)
    assert "the daemon is stopping" in replies[0]


@needs_mosquitto
@pytest.mark.real_time
@pytest.mark.parametrize("topic", ["summary", "reply"])
def test_a_subscriber_with_a_persistent_session_gets_what_came_while_it_was_away(tmp_path, topic):
    robot, heard = Client(CallbackAPIVersion.VERSION2, "robot", clean_session=False), []
    robot.on_subscribe = lambda *_: heard.append("subscribed")
    robot.on_message = lambda _client, _data, message: heard.append(message.payload)
    with Mosquitto(tmp_path) as broker:
        robot.connect(*broker.address)
        robot.subscribe(f"breathd/robot-1/{topic}", qos=1)
        wait_for(lambda: not robot.loop(0.1) and heard, 5)
        robot.disconnect()
        settings = config(broker.address, "")
        with closing(Subscriber(settings.mqtt)) as witness, started(settings) as output:
            output.publish(topic, "{}")
            first(witness, topic, 10)
        robot.reconnect()
        wait_for(lambda: not robot.loop(0.1) and heard == ["subscribed", b"{}"], 5)
        robot.disconnect()


@pytest.mark.real_time
def test_a_summary_that_was_not_acknowledged_is_sent_again_after_a_change_of_mqtt_version():
    link_breaks = threading.Event()

    def break_at_an_acknowledgement(data):
        if link_breaks.is_set() and data.startswith(PUBACK):
            link_breaks.clear()
            raise ConnectionResetError
        return data

    with (
        built_in_broker() as address,
        relay(address, changed=break_at_an_acknowledgement) as relayed,
        closing(Subscriber(config(address, "").mqtt)) as robot,
        started(config(relayed, "commands = true")) as output,
    ):
        first(robot, "status", 10, "online")
        output.publish("rate", "15.0")
        first(robot, "rate", 5)
        link_breaks.set()
        output.publish("summary", "{}")
        first(robot, "status", 10, "online")
        first(robot, "summary", 5)
