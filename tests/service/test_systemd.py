import fnmatch
import logging
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from xml.etree import ElementTree

import pytest

from breathd.config.file import load_config, parse_config
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError
from breathd.outputs.built_in_broker import free_port
from breathd.outputs.journal import JournalHandler, datagram, fields
from breathd.service import runner
from breathd.service.clock import Clock
from breathd.sim.bench import rig_config
from tests.support import ROOT, daemon_process, wait_for

pytestmark = pytest.mark.real_time

UNPLUGGED = rig_config("/dev/absent-0", "/dev/absent-1", "/dev/absent-2", ("127.0.0.1", free_port()), "r", "optris-cs")


@pytest.fixture
def notify(monkeypatch):
    """A real notify socket. Gives what has arrived since the last call."""
    name = f"breathd-test-{os.getpid()}"
    monkeypatch.setenv("NOTIFY_SOCKET", f"@{name}")
    monkeypatch.setenv("WATCHDOG_USEC", "2000000")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK) as listener:
        listener.bind(f"\0{name}")

        def arrived():
            lines = []
            with suppress(BlockingIOError):
                while True:
                    lines += listener.recv(4096).decode().split("\n")
            return lines

        yield arrived


class Sabotaged(Drivers):
    def __init__(self):
        self.trouble = lambda: None

    def port(self, name, baud):
        if name == "/dev/absent-1":
            self.trouble()
        return super().port(name, baud)


@pytest.mark.thorough
def test_the_watchdog_stops_when_sampling_hangs(notify, caplog):
    drivers, release = Sabotaged(), threading.Event()

    def supervised(seconds):
        lines, deadline = [], time.monotonic() + seconds
        while time.monotonic() < deadline:
            time.sleep(service.supervise())
            lines += notify()
        return lines

    with runner.Service(parse_config(UNPLUGGED), Clock(), drivers) as service:
        lines = supervised(4)
        assert lines[0] == "READY=1"
        assert lines.count("WATCHDOG=1") >= 4
        assert any("no response: sensor_fault" in line and "absent-1 does not exist" in line for line in lines)
        drivers.trouble = release.wait
        supervised(runner.HUNG_AFTER_S + 1.5)
        assert "WATCHDOG=1" not in supervised(1.5)
        assert caplog.text.count("thermometer: its loop hangs") == 1
        release.set()
        assert "WATCHDOG=1" in supervised(1.5)
    assert "STOPPING=1" in notify()


def test_a_dead_thread_ends_the_service(caplog):
    drivers = Sabotaged()
    drivers.trouble = lambda: {}["hunter2"]
    with runner.Service(parse_config(UNPLUGGED), Clock(), drivers) as service:
        wait_for(lambda: "died" in caplog.text, 5)
        with pytest.raises(BreathdError, match="the thread thermometer died of KeyError"):
            service.supervise()
    assert "hunter2" not in caplog.text


def test_journal_fields(tmp_path, monkeypatch):
    assert datagram({"A": "x\ny"}).hex(" ") == "41 0a 03 00 00 00 00 00 00 00 78 0a 79 0a"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as journal, (tmp_path / "stderr").open("w") as stderr:
        journal.bind(address := f"\0breathd-journal-{os.getpid()}")
        monkeypatch.setattr(sys, "stderr", stderr)
        monkeypatch.setenv("JOURNAL_STREAM", "{0.st_dev}:{0.st_ino}".format(os.fstat(stderr.fileno())))
        record = logging.makeLogRecord(
            {"msg": "camera: a\nPRIORITY=0", "levelno": logging.ERROR} | fields(part="camera")
        )
        JournalHandler("r", address).emit(record)
        entry = journal.recv(4096).decode().splitlines()
        JournalHandler("r", str(tmp_path / "absent")).emit(record)
    assert entry == [
        r"MESSAGE=camera: a\nPRIORITY=0",
        "PRIORITY=3",
        "SYSLOG_IDENTIFIER=breathd",
        "BREATHD_ID=r",
        "BREATHD_PART=camera",
    ]
    assert (tmp_path / "stderr").read_text() == "<3>camera: a\\nPRIORITY=0\n"


def test_a_file_that_the_config_names_and_is_missing_exits_2(tmp_path):
    with daemon_process(
        tmp_path, UNPLUGGED.replace("[mqtt]", '[mqtt]\nusername = "a"\npassword_file = "absent"')
    ) as daemon:
        assert daemon.wait(30) == 2
        assert "correct mqtt.password_file" in daemon.log()


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_the_unit(tmp_path):
    unit = tmp_path / "breathd.service"
    unit.write_text((ROOT / "systemd/breathd.service").read_text().replace("/opt/breathd/bin/breathd", sys.executable))
    verify = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
    assert (verify.returncode, verify.stdout + verify.stderr) == (0, "")
    security = subprocess.run(["systemd-analyze", "security", "--offline=true", unit], capture_output=True, text=True)
    assert float(re.search(r"exposure level for breathd.service: ([\d.]+)", security.stdout)[1]) <= 2.0
    unit.write_text(unit.read_text() + (ROOT / "systemd/jetson.conf").read_text())
    verify = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
    assert (verify.returncode, verify.stdout + verify.stderr) == (0, "")


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_the_drop_in_for_argus(tmp_path):
    unit = tmp_path / "nvargus-daemon.service"
    unit.write_text("[Service]\nExecStart=/bin/true\n" + (ROOT / "systemd/argus-socket.conf").read_text())
    verify = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
    assert (verify.returncode, verify.stdout + verify.stderr) == (0, "")


def test_argus_has_started_only_once_its_new_socket_is_there(tmp_path):
    bound = re.search(r"BindPaths=(.*)", (ROOT / "systemd/jetson.conf").read_text())[1]
    text, path = (ROOT / "systemd/argus-socket.conf").read_text(), str(tmp_path / "s")
    assert text.count(bound) == 2
    before, after = (shlex.split(line) for line in re.findall(r"ExecStartP\w+=-(.*)", text.replace(bound, path)))
    with socket.socket(socket.AF_UNIX) as dead:
        dead.bind(path)
    subprocess.run(before, check=True)
    with subprocess.Popen(after) as waiting, socket.socket(socket.AF_UNIX) as new:
        with pytest.raises(subprocess.TimeoutExpired):
            waiting.wait(0.3)
        new.bind(path)
        assert waiting.wait(10) == 0


def test_the_installer_passes_over_an_old_python_and_a_release_candidate(tmp_path):
    def python(*version):
        (path := tmp_path / "python{}.{}".format(*version)).write_text(
            f'#!/bin/sh\n[ "$1" = -c ] || exec echo {version[3]} {version[1]}\n'
            f'exec {sys.executable} -S -c "import sys; sys.version_info = {version}; $2"\n'
        )
        path.chmod(0o755)
        return path

    def find(*pythons):
        return subprocess.run([ROOT / "systemd/find-python.sh", *pythons], capture_output=True, text=True)

    unfit = [tmp_path / "absent", python(3, 10, 12, "final", 0), python(3, 11, 0, "candidate", 1)]
    assert find(*unfit, new := python(3, 12, 1, "final", 0)).stdout == f"{new}\n"
    refusal = find(*unfit)
    assert (refusal.returncode, refusal.stdout) == (2, "")
    assert all(words in refusal.stderr for words in ("is final 10", "is candidate 11", "--python PATH"))


@pytest.mark.parametrize("path", sorted((ROOT / "firmware-config/rigs").glob("*.toml")), ids=lambda path: path.stem)
def test_each_rig_loads_and_fits_the_maestro_settings(path):
    config, settings = load_config(path), ElementTree.parse(ROOT / "firmware-config/maestro-settings.xml")
    Drivers().load_libraries(config)
    assert config.chest or not config.thermometer
    assert settings.findtext("SerialMode") == "USB_DUAL_PORT"
    for axis in (config.servos.pan, config.servos.tilt) if config.servos and config.servos.model == "maestro" else ():
        channel = settings.findall("Channels/Channel")[axis.channel]
        assert 0 <= 4 * axis.to_units(axis.min_deg) - int(channel.get("min")) < 64
        assert 0 <= int(channel.get("max")) - 4 * axis.to_units(axis.max_deg) < 64


def test_the_udev_rule_names_only_a_maestro_and_docker_passes_that_name():
    (rule,) = (line for line in (ROOT / "firmware-config/99-breathd.rules").open() if "breathd-servos" in line)
    pattern = re.search(r'ID_MODEL_ID}=="(.*?)"', rule)[1]
    assert fnmatch.filter((f"{product:04x}" for product in range(0x200)), pattern) == ["0089", "008a", "008b", "008c"]
    assert "--device /dev/breathd-servos" in (ROOT / "docs/operations.md").read_text()
