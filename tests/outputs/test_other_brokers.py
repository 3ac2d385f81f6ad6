"""Brokers with only MQTT 3.1.1, brokers with rules for clients, and a Home Assistant that restarts."""

import socket
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest

from breathd.config.file import parse_config
from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.subscriber import Subscriber
from breathd.technician.doctor import Doctor
from tests.outputs.test_broker import first
from tests.support import wait_for

pytestmark = pytest.mark.real_time


def config(address, more):
    return parse_config('[chest]\n[mqtt]\nhost = "{}"\nport = {}\n'.format(*address) + more)


@contextmanager
def started(settings):
    (output := MqttOutput(settings, "test")).start()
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
