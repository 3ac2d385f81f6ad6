import subprocess
from contextlib import closing

import numpy as np
import pytest
from typer.testing import CliRunner

from breathd.cli.app import app
from breathd.devices.capture import open_v4l2
from breathd.errors import BreathdError, DeviceError
from breathd.offline.video import PictureWriter
from breathd.outputs.built_in_broker import free_port
from tests.support import breathd, json_lines


@pytest.mark.real_time
def test_plays_a_file_through_the_daemon_and_ends_with_it(tmp_path):
    with closing(PictureWriter(tmp_path / "wall.avi", 10)) as writer:
        for _ in range(25):
            writer.add(np.full((48, 64, 3), 128, np.uint8))
    result = breathd("demo", "--camera", tmp_path / "wall.avi", "--json", "--port", port := free_port(), timeout=30)
    readings = json_lines(result)
    assert 2 <= readings[-1]["t"] <= 5
    assert {reading["source"] for reading in readings} == {"chest"}
    assert readings[1]["reason"] != "sensor_fault"
    assert "head and shoulders" in result.stderr
    assert f"http://localhost:{port}/" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["0", "--scenario", "default"], "give only one"),
        (["987"], "/dev/video987 does not exist; plug the device in, or correct --camera"),
        (["missing.mp4"], "no such file"),
        ([""], "a webcam's number"),
        (["ftp://me:secret@127.0.0.1/a"], "ftp://127.0.0.1: no such kind of address"),
        (["127.0.0.1/user=admin&password=secret"], "--camera: the source: there is no such file"),
        ([__file__], "not a video"),
    ],
)
def test_bad_sources(arguments, words):
    error = CliRunner().invoke(app, ["demo", "--camera", *arguments]).exception
    assert isinstance(error, BreathdError)
    assert words in str(error)


def test_a_busy_camera_names_its_holder(tmp_path):
    device, link = tmp_path / "video0", tmp_path / "by-id"
    device.touch()
    link.symlink_to(device)
    with device.open() as held, subprocess.Popen(["sleep", "30"], stdin=held) as holder:
        try:
            with pytest.raises(DeviceError, match=rf"in use by sleep \(pid {holder.pid}\);"):
                open_v4l2(str(link), {})
        finally:
            holder.kill()
    with pytest.raises(DeviceError, match="as a camera; check the cable"):
        open_v4l2(str(link), {})
