"""Whom the sample ACL lets hear the phase and the labels of workouts, and send a context."""

import subprocess
from contextlib import ExitStack, closing

import pytest

from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from tests.support import ROOT, Mosquitto, needs_mosquitto

USERS = ("robot-1", "robot-2", "listener", "homeassistant", "therapist", "companion")


@pytest.mark.thorough
@needs_mosquitto
def test_a_companion_hears_the_phase_and_sends_a_context_but_no_command(tmp_path):
    (passwords := tmp_path / "passwords").write_text("".join(f"{user}:hunter2\n" for user in USERS))
    subprocess.run(["mosquitto_passwd", "-U", passwords], check=True)
    (password := tmp_path / "password").write_text("hunter2")
    settings = f"password_file {passwords}\nacl_file {ROOT / 'firmware-config/mosquitto.acl'}"
    with Mosquitto(tmp_path, settings) as broker, ExitStack() as stack:
        host, port = broker.address
        logins = {user: MqttConfig(host=host, port=port, username=user, password_file=password) for user in USERS}
        users = {user: stack.enter_context(closing(Subscriber(login))) for user, login in logins.items()}
        for topic in ("phase", "context", "command", "summary"):
            for name, user in users.items():
                user.client.publish(f"breathd/robot-1/{topic}", name, qos=1).wait_for_publish(10)
        heard = {name: list(users[name].receive(1)) for name in ("robot-1", "companion", "listener", "therapist")}

    def senders(hearer, topic):
        return [message.payload for message in heard[hearer] if message.topic == topic]

    assert senders("companion", "phase") == ["robot-1"]
    assert senders("robot-1", "context") == ["robot-1", "therapist", "companion"]
    assert senders("robot-1", "command") == ["robot-1", "therapist"]
    assert senders("companion", "command") == []
    assert (senders("listener", "phase"), senders("therapist", "summary")) == (["robot-1"], ["robot-1"])
    assert senders("listener", "summary") == senders("listener", "command") == []
