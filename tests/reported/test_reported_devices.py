"""What the devices' own sources say that they do."""

import errno
import json
import logging
import os
import re
from datetime import datetime, timedelta

import numpy as np
import pytest
import serial

from breathd.config import CameraConfig
from breathd.config.file import parse_config
from breathd.devices import csi
from breathd.devices.dynamixel import Dynamixel
from breathd.devices.port import cannot_open
from breathd.model import Angles
from breathd.outputs import journal_storage
from breathd.outputs.recording import RecordingFiles
from breathd.report.entries import journal_gap
from breathd.sim.person import Person
from breathd.sim.rig import Rig
from breathd.technician.doctor import journal_results
from tests.service.storm import DYNAMIXEL_CONFIG
from tests.sim.bench import VirtualBench
from tests.sim.dynamixel import DynamixelEmulator
from tests.sim.wire import FaultyTerminal

SENSOR_MODES = {
    "ov5647": [(640, 480, 58.9, True), (1296, 972, 43.25, True), (1920, 1080, 30.6, False), (2592, 1944, 15.6, True)],
    "imx219": [(640, 480, 206, False), (1640, 1232, 41.85, True), (1920, 1080, 47.6, False), (3280, 2464, 21.2, True)],
    "imx708": [(1536, 864, 120, False), (2304, 1296, 56, True), (4608, 2592, 14.35, True)],
    "imx477": [(1332, 990, 120, False), (2028, 1080, 50, False), (2028, 1520, 40.01, True), (4056, 3040, 10, True)],
}
"""Width, height, the highest frame rate, and whether it has the whole field."""


@pytest.mark.parametrize("sensor", SENSOR_MODES)
@pytest.mark.parametrize("fps", [10, 15, 20, 30, 45, 60])
def test_a_pi_camera_keeps_its_whole_field(sensor, fps, monkeypatch):
    commands = []
    monkeypatch.setattr(csi.shutil, "which", lambda name: name)
    monkeypatch.setattr(csi.Program, "__init__", lambda _self, _name, command, *_: commands.append(" ".join(command)))
    csi.Rpicam(CameraConfig(source="csi", fps=fps))
    width, height, asked_fps = map(float, re.search(r"--mode (\d+):(\d+) .*--framerate (\S+)", commands[0]).groups())

    def penalty(mode):
        """As rpicam-vid weighs it: too small a mode costs eight times as much as too large a one."""
        shortfalls = np.array([width - mode[0], height - mode[1], 1500 * (width / height - mode[0] / mode[1])])
        return 2 * np.maximum(shortfalls, -shortfalls / 8).sum() + 2000 * max(0, asked_fps - mode[2])

    assert min(SENSOR_MODES[sensor], key=penalty)[3]


@pytest.mark.thorough
@pytest.mark.parametrize("lost_every", [26, None], ids=["a bad cable", "a sound one"])
def test_lepton_frames_that_lose_bytes_are_dropped_and_counted(lost_every, caplog, monkeypatch):
    bench = VirtualBench([Person()], config='[thermal]\nmodel = "lepton"\nsource = "/dev/video9"')
    read_raw, frames = bench.thermal_rig.read_raw, []

    def over_the_cable():
        frames.append(whole := read_raw())
        if not lost_every or len(frames) % lost_every:
            return whole
        data, at = whole.tobytes(), 2 * (1000 + 997 * len(frames) % 9000)
        return np.frombuffer(data[:at] + data[at + 960 :] + frames[-2].tobytes()[-960:], np.uint16).reshape(whole.shape)

    monkeypatch.setattr(bench.thermal_rig, "read_raw", over_the_cable)
    assert [reading.rate_bpm for reading in bench.run_until(41)[20:]] == pytest.approx([15] * 20, abs=1)
    assert bench.payloads("health")[-1]["damaged_frames"] == pytest.approx(13 if lost_every else 0, rel=0.2)
    assert ("USB cable" in caplog.text) == bool(lost_every)


def test_a_dynamixel_link_asks_for_low_latency_and_takes_few_exchanges(tmp_path, monkeypatch):
    asked, requests = [], []
    monkeypatch.setattr(serial.Serial, "set_low_latency_mode", lambda _self, on: asked.append(on))
    emulator = DynamixelEmulator(Rig([], lambda: 0.0).shafts, lambda: 0.0)
    receive = emulator.receive
    monkeypatch.setattr(emulator, "receive", lambda data: requests.append(reply := receive(data)) or reply)
    port = FaultyTerminal(emulator, tmp_path / "u2d2")
    servos = Dynamixel(parse_config(DYNAMIXEL_CONFIG).servos.model_copy(update={"port": str(port.path)}))
    try:
        servos.move(Angles(1, 1))
        requests.clear()
        servos.move(Angles(2, 1))
        servos.position()
    finally:
        servos.close()
        port.close()
    assert (asked, len(list(filter(None, requests)))) == ([True], 2 + 2)


@pytest.mark.parametrize(("number", "words"), [(errno.EPERM, "DeviceAllow=.*--device"), (errno.EACCES, "dialout")])
def test_a_sandbox_is_told_from_a_missing_group(number, words):
    assert re.search(words, cannot_open("/dev/ttyAMA0", OSError(number, os.strerror(number))).remedy)


@pytest.mark.parametrize(
    ("volatile", "since_hours", "words"),
    [
        (True, 24, "a power cut erases it"),
        (True, None, "in memory"),
        (False, 24, "older lines"),
        (False, None, None),
        (True, 1, None),
    ],
)
def test_a_journal_that_does_not_reach_back_is_named(tmp_path, monkeypatch, volatile, since_hours, words):
    now = datetime.now().astimezone()
    oldest = json.dumps({"__REALTIME_TIMESTAMP": str(int(1e6 * (now - timedelta(hours=2)).timestamp()))})
    (program := tmp_path / "journalctl").write_text(f"#!/bin/sh\necho '{oldest}'\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(journal_storage, "RUNTIME_FOLDER", tmp_path if volatile else tmp_path / "none")
    gap = journal_gap(since_hours and now - timedelta(hours=since_hours))
    assert (words in gap and "--keep-journal" in gap) if words else gap is None
    assert [verdict.state for verdict in journal_results()] == ["warning"] * volatile


def test_each_new_recording_file_is_logged(tmp_path, caplog):
    caplog.set_level(logging.INFO)
    files = RecordingFiles(parse_config("[chest]"), tmp_path, 5000, "run")
    for _ in range(12):
        files.write("x" * 300 + "\n")
    files.close()
    assert (caplog.text.count("recording: began"), "and deleted breathd-" in caplog.text) == (12, True)
