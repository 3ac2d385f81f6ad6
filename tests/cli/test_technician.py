import time

import cv2
import pytest

from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from tests.sim.bench import wired
from tests.sim.wire import Fault
from tests.support import breathd, daemon_process, json_lines

pytestmark = pytest.mark.real_time


def rig(**build):
    start = time.monotonic()
    return Rig([Person(path=[(0, 6, 0)])], lambda: time.monotonic() - start, Build(**build))


def test_doctor_on_a_sound_rig(tmp_path, broker):
    with wired(rig()) as bench:
        (tmp_path / "c.toml").write_text(bench.config_text(broker))
        verdicts = json_lines(
            breathd("doctor", "--quick", "--config", "c.toml", "--json", "--snapshot", "aim.png", cwd=tmp_path)
        )
    assert [verdict["state"] for verdict in verdicts] == ["ok"] * 9
    assert cv2.imread(str(tmp_path / "aim.png")).shape == (480, 640, 3)


def test_doctor_names_each_remedy_and_stores_no_picture(tmp_path):
    with wired(rig(servo_gain=(1, -1))) as bench:
        bench.thermometer.fault = Fault.UNPLUGGED
        (tmp_path / "c.toml").write_text(bench.config_text(("127.0.0.1", 1)))
        result = breathd("doctor", "--quick", "--config", "c.toml", cwd=tmp_path)
    failures = [line for line in result.stdout.splitlines() if line.startswith("FAILED")]
    assert result.returncode == 1
    for line, remedy in zip(failures, ("flip servos.tilt.invert", "plug the device in", "broker runs"), strict=True):
        assert remedy in line
    assert [path.name for path in tmp_path.iterdir()] == ["c.toml"]


@pytest.mark.thorough
def test_watch(tmp_path, broker):
    arguments = ("watch", "--broker", "{}:{}".format(*broker), "--seconds")
    assert "no reading in 1 s" in breathd(*arguments, 1).stderr
    with wired(rig()) as bench, daemon_process(tmp_path, bench.config_text(broker)):
        lines = breathd(*arguments, 12).stdout
    assert "robot-1" in lines
    assert "no rate: warming_up" in lines
    assert "frames/s" in lines
