"""Brokers with only MQTT 3.1.1, brokers with rules for clients, and a Home Assistant that restarts."""

import socket
import threading
from contextlib import closing, contextmanager
from types import SimpleNamespace

import paho.mqtt.client as paho
import pytest

from breathd.config.file import parse_config
from breathd.errors import DeviceError
from breathd.outputs import version_probe
from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.technician.doctor import Doctor
from tests.outputs.relay import relay
from tests.outputs.test_broker import first
from tests.support import needs_mosquitto, wait_for

pytestmark = pytest.mark.real_time


def config(address, more):
    return parse_config('[chest]\n[mqtt]\nhost = "{}"\nport = {}\n'.format(*address) + more)


@contextmanager
def started(settings):
    (output := MqttOutput(settings, "test", Clock().now)).start()
    try:
        yield output
    finally:
        output.stop()


def test_readings_and_commands_flow_without_mqtt_5(caplog):
    caplog.set_level("INFO", "breathd")
    with built_in_broker() as address:
        settings = config(address, "commands = true")
        with closing(Subscriber(settings.mqtt)) as subscriber, started(settings) as output:
            first(subscriber, "status", 10, "online")
            output.publish("rate", "15.0")
            first(subscriber, "rate", 5, "15.0")
            wait_for(lambda: subscriber.client.publish("breathd/robot-1/command", "{}") and output.commands(), 5)
        assert "only MQTT 3.1.1" in caplog.text
        assert "only MQTT 3.1.1" in Doctor(SimpleNamespace(config=settings))._broker()


def test_the_built_in_broker_sends_a_retained_message_only_to_its_subscribers():
    def first_heard(topic):
        heard, client = [], paho.Client(paho.CallbackAPIVersion.VERSION2)
        client.on_connect = lambda *_: client.subscribe(topic)
        client.on_subscribe = lambda *_: client.publish(topic, "new")
        client.on_message = lambda _client, _data, message: heard.append(message.payload)
        client.connect(*address)
        wait_for(lambda: client.loop(0.05) or heard, 5)
        return heard[0]

    with built_in_broker() as address:
        settings = config(address, "")
        with closing(Subscriber(settings.mqtt)) as subscriber, started(settings):
            first(subscriber, "status", 10, "online")
            assert first_heard("breathd/robot-1/summary") == b"new"
            assert first_heard("breathd/robot-1/status") == b"online"


@pytest.mark.parametrize("reply", [b"", bytes([0x20, 2, 0, 1])], ids=["hangs up", "refuses the version"])
def test_mqtt_5_is_tried_again_and_each_try_has_the_id_and_keep_alive(reply):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(10)
        with started(config(server.getsockname(), 'commands = true\nclient_id = "ward-7"\nkeepalive_s = 30')):
            for version, answer in ((5, reply), (4, b""), (5, b"")):
                with server.accept()[0] as connection:
                    hello = connection.recv(1024).partition(b"MQTT")[2]
                    connection.sendall(answer)
                assert (hello[0], hello[3], b"\0\6ward-7" in hello) == (version, 30, True)


def test_home_assistant_is_told_again_when_it_comes_online(broker):
    settings = config(broker, "home_assistant = true")
    with closing(Subscriber(settings.mqtt)) as home, started(settings):
        home.client.subscribe("homeassistant/device/#")
        first(home, "robot-1/config", 10)
        list(home.receive(0.2))
        home.client.publish("homeassistant/status", "online")
        first(home, "robot-1/config", 3)


@needs_mosquitto
@pytest.mark.parametrize("hangs_up_on", [{0}, {0, 2}], ids=["once", "on the probe too"])
def test_a_hang_up_does_not_leave_it_on_mqtt_3(broker, caplog, monkeypatch, hangs_up_on):
    caplog.set_level("INFO", "breathd")
    may_probe, probe = threading.Event(), version_probe.speaks_mqtt5
    monkeypatch.setattr(version_probe, "speaks_mqtt5", lambda settings: may_probe.wait(10) and probe(settings))
    with (
        relay(broker, hangs_up_on) as address,
        closing(Subscriber(config(broker, "").mqtt)) as therapist,
        started(config(address, "commands = true")) as output,
    ):
        for _ in range(2):
            first(therapist, "status", 10, "online")
            may_probe.set()  # a quicker probe would replace the first connection before it has said `online`
        therapist.client.publish("breathd/robot-1/command", "{}", retain=True)
        assert wait_for(output.commands, 5) == [(b"{}", True)]
        assert output.faults()["broker"] is None
    assert ("only MQTT 3.1.1" in caplog.text, "has MQTT 5" in caplog.text) == (2 in hangs_up_on, True)


@needs_mosquitto
def test_no_command_is_obeyed_while_the_version_is_in_doubt(broker, monkeypatch):
    may_answer = threading.Event()
    monkeypatch.setattr(version_probe, "speaks_mqtt5", lambda _: may_answer.wait(10))
    with (
        relay(broker, {0}) as address,
        closing(Subscriber(config(broker, "").mqtt)) as therapist,
        started(config(address, "commands = true")) as output,
    ):
        first(therapist, "status", 10, "online")
        therapist.client.publish("breathd/robot-1/command", '{"command": "resume"}', retain=True)
        wait_for(lambda: output._inbox._commands, 5)
        assert output.commands() == []
        may_answer.set()
        assert "reconnecting" in first(therapist, "reply", 5).payload
        assert all(retained for _, retained in output.commands())


def test_a_broker_that_turns_dots_into_slashes(broker, caplog):
    def dotted(address):
        return config(address, "commands = true").model_copy(update={"id": "r.1"})

    assert "prefer an id with none" in Doctor(SimpleNamespace(config=dotted(broker)))._broker()
    with relay(broker, changed=lambda data: data.replace(b"breathd/r.1/", b"breathd/r/1/")) as address:
        with pytest.raises(DeviceError, match=r'into breathd/r/1/.*such as "r-1"'):
            Doctor(SimpleNamespace(config=dotted(address)))._broker()
        with closing(Subscriber(dotted(broker).mqtt)) as therapist, started(dotted(address)) as output:
            first(therapist, "status", 10, "online")
            therapist.client.publish("breathd/r.1/command", "{}")
            assert wait_for(output.commands, 5) == [(b"{}", False)]
    assert caplog.text.count("give an id with no dot") == 1
