"""Against a real RTSP server."""

import json
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path

import cv2
import numpy as np
import pytest

from breathd.config import CameraConfig, MqttConfig
from breathd.devices.drivers import Drivers
from breathd.errors import LoginError
from breathd.outputs.built_in_broker import free_port
from breathd.outputs.subscriber import Subscriber
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from tests.support import daemon_process

PYTHON = "/usr/bin/python3"
pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(
        not (Path(PYTHON).exists() and list(Path("/usr/lib").glob("*/girepository-1.0/GstRtspServer-1.0.typelib"))),
        reason="GStreamer's RTSP server is not installed: .ci/run names the packages",
    ),
]


@contextmanager
def serving(video, port):
    command = [PYTHON, "-I", Path(__file__).with_name("rtsp_server.py"), video, str(port), "hunter2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout.readline() == b"ready\n"
            yield
        finally:
            server.kill()


@pytest.mark.thorough
def test_a_rate_that_survives_the_servers_restart_and_a_wrong_password_that_is_named(tmp_path, broker):
    video, port = tmp_path / "chest.mp4", free_port()
    rig = Rig(
        [Person([(0, 24)], [(0, 0, 5)], unevenness=0)], iter(np.arange(0, 45, 0.125)).__next__, Build((480, 360), 50)
    )
    writer = cv2.VideoWriter(str(video), cv2.VideoWriter.fourcc(*"mp4v"), 8, rig.build.size_px)
    for _ in range(360):
        writer.write(cv2.cvtColor(rig.picture(), cv2.COLOR_GRAY2BGR))
    writer.release()
    source = f"rtsp://admin:hunter2@127.0.0.1:{port}/camera"
    config = f'[camera]\nsource = "{source}"\n[chest]\n[mqtt]\nhost = "{broker[0]}"\nport = {broker[1]}\n'

    def readings(seconds):
        return (json.loads(m.payload) for m in subscriber.receive(seconds) if m.topic == "reading")

    with (
        closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber,
        daemon_process(tmp_path, config),
    ):
        for _ in range(2):
            with serving(video, port):
                assert any(r["rate_bpm"] == pytest.approx(24, abs=1) for r in readings(40))
                with pytest.raises(LoginError):
                    Drivers().camera(CameraConfig(source=source.replace("hunter2", "wrong")))
            assert any(r["reason"] == "sensor_fault" for r in readings(6))
