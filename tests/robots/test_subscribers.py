"""What robots see and send."""

import json
import subprocess
import sys
import time
from contextlib import closing

import jsonschema
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd.config import MqttConfig
from breathd.model import Reason
from breathd.outputs.schemas import documents
from breathd.outputs.subscriber import Subscriber
from breathd.pipeline.command_reader import read_command
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from breathd.sim.scenarios import SCENARIOS
from tests.service.storm import SMALL, SMALL_CONFIG
from tests.sim.bench import VirtualBench, wired
from tests.support import ROOT, daemon_process, needs_mosquitto, wait_for

CHANNELS = json.loads((ROOT / "docs/api/asyncapi.json").read_text())["channels"]


def validate(topic, payload):
    message = CHANNELS[topic]["messages"][topic]
    jsonschema.validate(payload if message["contentType"] == "text/plain" else json.loads(payload), message["payload"])


def test_the_documents_are_those_of_the_models():
    """To renew them: breathd schemas docs/api"""
    assert {path.name: path.read_text() for path in (ROOT / "docs/api").iterdir()} == documents()


def played(scenario):
    story = SCENARIOS[scenario]
    bench = VirtualBench([story.person()], SMALL, story.config(SMALL_CONFIG, "", np.eye(2, 3)))
    bench.inbox.append((b'{"command": "start_workout"}', False))
    bench.run_until(story.seconds)
    return bench


def test_the_examples_react_to_the_exercise_scenario(broker, tmp_path):
    outputs = {name: tmp_path / name for name in ("exercise_bike", "companion")}
    programs = [
        subprocess.Popen([sys.executable, ROOT / f"examples/{name}.py", "{}:{}".format(*broker)], stdout=path.open("w"))
        for name, path in outputs.items()
    ]
    try:
        bench, bike = played("exercise"), outputs["exercise_bike"].read_text
        wait_for(bike, 20)
        with closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as sender:
            sender.client.publish("breathd/demo/load", json.dumps(bench.payloads("load")[0]))
            asked = next(json.loads(message.payload) for message in sender.receive(10) if message.topic == "command")
            sender.client.publish("breathd/demo/reply", json.dumps({"request_id": asked["request_id"], "ok": True}))
            for _, topic, payload in bench.messages:
                sender.client.publish(f"breathd/demo/{topic}", payload)
            wait_for(lambda: "rest" in bike() and bike().endswith("  0 W  no word from breathd\n"), 15)
    finally:
        for program in programs:
            program.kill()
    assert (
        bike().index(" 40 W  continue") < bike().index("ease") < bike().index("  0 W  rest") < bike().rindex("continue")
    )
    assert [line[:14] for line in outputs["companion"].read_text().splitlines()] == [
        "Hello.",
        "You are breath",
        "Your breathing",
    ]
    assert {reading["source"] for reading in bench.payloads("reading")[62:76]} == {"chest"}  # the person pants
    breaths = [breath for breath in bench.payloads("breath") if breath["t"] > 15]
    assert len(breaths) == pytest.approx(len(bench.rig.people[0].exhalations(14.5, 119.5)), abs=1)
    for topic, payload in {topic: payload for _, topic, payload in bench.messages}.items():
        validate(topic, payload)


def test_the_breath_hold_scenario():
    bench = played("breath-hold")
    assert [event["event"] for event in bench.payloads("event")] == ["arrived", "breathing_paused", "breathing_resumed"]
    assert "rest" in [load["advice"] for load in bench.payloads("load")]


def test_a_robot_with_its_own_neck_is_told_the_angles():
    config = SMALL_CONFIG[: SMALL_CONFIG.index("[servos]")] + "[aim]\nspot_px = [160, 120]\n"
    bench = VirtualBench([Person(path=[(0, 7, -3)], present=(0, 3))], SMALL, config)
    bench.run_until(6)
    last = bench.payloads("aim")[-1]
    assert (last["pan_deg"], last["tilt_deg"]) == pytest.approx((7, -3), abs=0.4)
    assert last["t"] < 3.3


def test_commands_take_effect():
    bench = VirtualBench([Person([(0, 20)], [(0, 8, 0)])], SMALL, SMALL_CONFIG)

    def send(until_t, **command):
        bench.inbox.append((json.dumps(command).encode(), False))
        return bench.run_until(until_t)

    bench.run_until(37)
    assert bench.payloads("load")[-1]["baseline_bpm"] == pytest.approx(20, abs=1)
    send(39, command="reset_baseline")
    assert bench.payloads("load")[-1]["baseline_bpm"] is None
    send(41, command="set_limits", ease_above_bpm=12, rest_above_bpm=16)
    assert bench.payloads("load")[-1]["advice"] == "rest"
    assert {reading.reason for reading in send(50, command="pause")[1:]} == {Reason.PAUSED}
    assert bench.rig.head(50) == (0, 0)
    resumed = send(70, command="resume")
    assert Reason.SENSOR_FAULT not in {reading.reason for reading in resumed}
    assert [event["event"] for event in bench.payloads("event")] == ["arrived", "limits_changed"]
    assert resumed[-1].rate_bpm == pytest.approx(20, abs=1.5)


JSON = st.recursive(
    st.none() | st.floats() | st.text(max_size=5) | st.sampled_from(["pause", "set_limits"]), st.lists, max_leaves=3
)
KEYS = st.sampled_from(["command", "request_id", "ease_above_bpm", "rest_above_bpm", "x"])


@given(st.binary() | st.dictionaries(KEYS, JSON).map(lambda message: json.dumps(message).encode()))
def test_any_command_is_obeyed_or_refused(payload):
    command, _, error = read_command(payload, False, "adult")
    assert bool(command) != bool(error)
    if command:
        validate("command", payload)


@needs_mosquitto
def test_real_traffic_commands_twins_and_discovery(tmp_path, broker, monkeypatch):
    start, seen = time.monotonic(), []
    rig = Rig([Person()], lambda: time.monotonic() - start)

    def await_topic(topic, seconds=5):
        for message in subscriber.receive(seconds):
            seen.append(message)
            if message.topic == topic:
                return json.loads(message.payload)
        pytest.fail(f"nothing on {topic}")

    def ask(payload, **options):
        subscriber.client.publish("breathd/robot-1/command", payload, **options)
        return await_topic("reply")

    with wired(rig) as bench, closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber:
        config = bench.config_text(broker).replace("[aim]", "[aim]\npublish = true")
        with daemon_process(
            tmp_path, config.replace("[mqtt]", "[mqtt]\ncommands = true\nhome_assistant = true")
        ) as daemon:
            await_topic("rate", 40)
            for payload, options, words in (
                ('{"command": "pause"}', {"retain": True}, "retained"),
                ('{"command": "pause"}' + " " * 2000, {}, "longer than"),
                ("pause", {}, "not a JSON object"),
                ('{"command": "paws"}', {}, 'did you mean "pause"'),
                ('{"command": "set_limits", "ease_above_bpm": 30, "rest_above_bpm": 20}', {}, "must be below"),
                ('{"command": "set_limits", "ease_above_bpm": 70, "rest_above_bpm": 90}', {}, "adult profile"),
            ):
                assert words in ask(payload, **options)["error"]
            assert await_topic("reading")["rate_bpm"]
            assert bench.camera.viewers == 1
            reply = ask('{"command": "pause", "request_id": "7"}')
            assert (reply["ok"], reply["request_id"]) == (True, "7")
            wait_for(lambda: bench.camera.viewers == 0, 3)

            monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "other"))  # another board, which was never paused
            with daemon_process(
                tmp_path, config.replace('thermometer"', 'absent"').replace('servos"', 'gone"'), "twin"
            ) as twin:
                wait_for(lambda: all("another daemon publishes as robot-1" in d.log() for d in (daemon, twin)), 25)
                assert "command" not in twin.log()  # commands are off unless the config allows them

            found = []
            subscriber.client.message_callback_add("homeassistant/#", lambda _c, _d, message: found.append(message))
            subscriber.client.subscribe("homeassistant/#")
            wait_for(lambda: found, 3)
    assert (found[0].topic, found[0].retain) == ("homeassistant/device/robot-1/config", True)
    for entity in json.loads(found[0].payload)["cmps"].values():
        assert entity["state_topic"].removeprefix("breathd/robot-1/") in {message.topic for message in seen}
    assert {message.topic for message in seen} >= {
        "status",
        "rate",
        "breath",
        "load",
        "event",
        "aim",
        "health",
        "reply",
    }
    for message in seen:
        if message.topic != "command":
            validate(message.topic, message.payload)
