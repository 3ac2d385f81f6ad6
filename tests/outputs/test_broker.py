"""The daemon's process against a Mosquitto that misbehaves, or asks for a login. No device is plugged in."""

import json
import os
import re
import signal
import socket
import ssl
import subprocess
import time
from contextlib import closing
from datetime import datetime
from types import SimpleNamespace

import pytest

from breathd.config import MqttConfig
from breathd.config.file import parse_config
from breathd.errors import BreathdError
from breathd.outputs.mqtt import MqttOutput
from breathd.outputs.subscriber import Subscriber
from breathd.service.clock import Clock
from breathd.sim.bench import rig_config
from tests.support import ROOT, Mosquitto, breathd, daemon_process, login_files, needs_mosquitto, wait_for

pytestmark = [pytest.mark.real_time, needs_mosquitto]


def config(broker, mqtt=""):
    text = rig_config("/dev/absent-0", "/dev/absent-1", "/dev/absent-2", broker.address, "robot-1", "optris-cs")
    return text.replace("[mqtt]", f"[mqtt]\n{mqtt}")


def listener(broker, **login):
    return closing(Subscriber(MqttConfig(host=broker.address[0], port=broker.address[1], **login)))


def first(subscriber, topic, seconds, payload=None):
    return next(m for m in subscriber.receive(seconds) if m.topic == topic and payload in (None, m.payload))


def assert_back_and_fresh(subscriber):
    messages = list(subscriber.receive(5))
    readings = [(m.arrived, json.loads(m.payload)["time"]) for m in messages if m.topic == "reading"]
    ages_s = [at - time.monotonic() + time.time() - datetime.fromisoformat(made).timestamp() for at, made in readings]
    assert 0 < len(ages_s) <= 6
    assert max(ages_s) < 1.5


@pytest.mark.thorough
def test_down_at_the_start_then_restarted_then_hung(tmp_path):
    broker = Mosquitto(tmp_path)
    with daemon_process(tmp_path, config(broker)) as daemon:
        wait_for(lambda: "cannot be reached" in daemon.log(), 20)
        for _ in range(2):
            time.sleep(3)
            with broker, listener(broker) as subscriber:
                first(subscriber, "status", 5, "online")
                assert_back_and_fresh(subscriber)
        with broker:
            for hang_s in (4, 13):
                with listener(broker) as subscriber:
                    first(subscriber, "reading", 6)
                    time.sleep(0.3)
                    broker.process.send_signal(signal.SIGSTOP)
                    time.sleep(hang_s)
                    broker.process.send_signal(signal.SIGCONT)
                    assert_back_and_fresh(subscriber)
                with listener(broker) as subscriber:
                    assert first(subscriber, "status", 2).payload == "online"


def test_a_dead_board_is_known_within_15_s(tmp_path):
    with (
        Mosquitto(tmp_path) as broker,
        listener(broker) as subscriber,
        daemon_process(tmp_path, config(broker)) as daemon,
    ):
        first(subscriber, "reading", 20)
        daemon.send_signal(signal.SIGSTOP)  # its socket stays open and silent, as after a power cut
        first(subscriber, "status", 15, "offline")
        daemon.send_signal(signal.SIGCONT)
        first(subscriber, "status", 5, "online")


def test_stopping_is_no_fault_of_the_broker(tmp_path):
    with Mosquitto(tmp_path) as broker, listener(broker) as subscriber:
        (output := MqttOutput(parse_config(config(broker)), "one", Clock().now)).start()
        first(subscriber, "status", 20, "online")
        output.stop()
        first(subscriber, "status", 20, "offline")
        assert output.faults()["broker"] is None


def test_a_late_will_from_an_earlier_run_is_put_right(tmp_path):
    with Mosquitto(tmp_path) as broker, listener(broker) as subscriber, daemon_process(tmp_path, config(broker)):
        first(subscriber, "reading", 20)
        subscriber.client.publish("breathd/robot-1/status", "offline", retain=True)
        first(subscriber, "status", 2, "online")


TLS = 'ca_file = "server.pem"\ncert_file = "client.pem"\nkey_file = "client.key"\nusername = "robot-1"\n'


def test_tls_a_client_certificate_a_systemd_credential_and_the_acl(tmp_path, guarded):
    login = login_files(tmp_path)
    environment = os.environ | {"CREDENTIALS_DIRECTORY": str(tmp_path)}
    with (
        listener(guarded, username="listener", **login) as allowed,
        listener(guarded, username="robot-2", **login) as other,
        daemon_process(tmp_path, config(guarded, TLS), env=environment),
    ):
        first(allowed, "reading", 20)
        assert list(other.receive(0.5)) == []
        assert breathd("watch", "--config", tmp_path / "breathd.toml", "--seconds", 2, env=environment).returncode == 0


@pytest.mark.parametrize(
    ("mqtt", "words"),
    [(TLS + 'password_file = "client.key"', "refuses the login"), (TLS.replace("server", "client"), "fails TLS")],
)
def test_a_refusal_is_logged_once_without_the_secret(tmp_path, guarded, mqtt, words):
    with daemon_process(tmp_path, config(guarded, mqtt)) as daemon:
        wait_for(lambda: words in daemon.log(), 20)
        time.sleep(4)
        assert daemon.log().count("broker:") == 1
        assert "PRIVATE" not in daemon.log()


def test_the_acl_lets_home_assistant_discover_an_id_with_a_dot(tmp_path, guarded):
    text = config(guarded, TLS + 'password_file = "mqtt-password"\nhome_assistant = true').replace("robot-1", "robot.3")
    with listener(guarded, username="homeassistant", **login_files(tmp_path)) as home:
        home.client.subscribe("homeassistant/#")
        with daemon_process(tmp_path, text):
            first(home, "robot_3/config", 20)
            first(home, "reading", 5)


def test_strict_certificate_checks_give_the_reason_and_a_remedy_that_works(tmp_path, monkeypatch):
    """As in Python 3.13. The authority is first made as Mosquitto's manual shows, and then as ours does."""
    usual = ssl.create_default_context

    def strict(**options):
        (context := usual(**options)).verify_flags |= ssl.VERIFY_X509_STRICT
        return context

    monkeypatch.setattr(ssl, "create_default_context", strict)
    ours = re.search(r"```sh\n(openssl .*?)```", (ROOT / "docs/operations.md").read_text(), re.S)[1]
    ours = ours.replace("DNS:broker.local", "IP:127.0.0.1")
    broker = Mosquitto(tmp_path, f"allow_anonymous true\ncertfile {tmp_path}/broker.crt\nkeyfile {tmp_path}/broker.key")
    lax = ours.replace("-addext keyUsage=critical,keyCertSign", "")
    subprocess.run(["sh", "-ec", lax], cwd=tmp_path, check=True, capture_output=True)
    with broker, pytest.raises(BreathdError, match=r"does not include key usage.*make the authority anew"):
        listener(broker, ca_file=tmp_path / "ca.crt")
    subprocess.run(["sh", "-ec", ours], cwd=tmp_path, check=True, capture_output=True)
    with broker, listener(broker, ca_file=tmp_path / "ca.crt") as subscriber:
        assert subscriber.client.is_connected()


@pytest.mark.parametrize(("code", "blames_the_password"), [(3, False), (4, True), (5, True)])
def test_only_a_refused_login_blames_the_password(code, blames_the_password):
    """3 is "Server unavailable"."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        output = MqttOutput(parse_config(config(SimpleNamespace(address=server.getsockname()))), "test", Clock().now)
        output.start()
        with server.accept()[0] as connection:
            connection.recv(1024)
            connection.sendall(bytes([0x20, 2, 0, code]))
            wait_for(lambda: "refuses" in str(output.faults()["broker"]), 5)
        assert ("password" in output.faults()["broker"].remedy) == blames_the_password
        output.stop()
