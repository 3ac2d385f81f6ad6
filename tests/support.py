"""What tests and benchmarks share: the real recordings, brokers, and the daemon as a process."""

import csv
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import cv2
import numpy as np
import pytest

from breathd.outputs.built_in_broker import free_port
from breathd.sim.face import Sprite
from tests import forked

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("BREATHD_DATA", ROOT.parent / "shared/data"))
BREATHD = [sys.executable, "-m", "breathd"]
MOSQUITTO = shutil.which("mosquitto", path=os.environ["PATH"] + ":/usr/sbin")

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason=f"the real recordings are not in {DATA}")
needs_mosquitto = pytest.mark.skipif(not MOSQUITTO, reason="Mosquitto is not installed")


def breathd(*arguments, timeout=120, **options):
    return forked.run(arguments, timeout, **options)


def json_lines(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def wait_for(condition, seconds):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"not within {seconds} s"
        time.sleep(0.05)
    return result


class Mosquitto:
    def __init__(self, folder, settings="allow_anonymous true"):
        self.address = ("127.0.0.1", free_port())
        self.file = folder / "mosquitto.conf"
        self.file.write_text(f"user root\nlistener {self.address[1]} 127.0.0.1\n{settings}\n")
        self.process = None

    def start(self):
        self.process = subprocess.Popen([MOSQUITTO, "-c", self.file], stderr=subprocess.DEVNULL)
        wait_for(self._listens, 10)

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def _listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(self.address) == 0

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()


def login_files(folder):
    """For the `guarded` broker."""
    names = {"ca_file": "server.pem", "cert_file": "client.pem", "key_file": "client.key"}
    return {key: folder / name for key, name in (names | {"password_file": "mqtt-password"}).items()}


@contextmanager
def daemon_process(folder, config_text, name="breathd", env=None):
    """`breathd run`. Its `log()` gives what it has written to standard error. With an `env`, it is no fork."""
    config, log = folder / f"{name}.toml", folder / f"{name}.log"
    config.write_text(config_text)
    with log.open("w") as stderr:
        arguments = ["run", "--config", config]
        process = (
            subprocess.Popen([*BREATHD, *arguments], stderr=stderr, env=env)
            if env
            else forked.Forked(arguments, stderr=log)
        )
    process.log = log.read_text
    try:
        yield process
    finally:
        process.kill()
        process.wait()
        print(process.log(), file=sys.stderr)


def portraits():
    """Each as (grey picture, target, pupil distance)."""
    folder = DATA / "faces/portraits"
    with (folder / "labels.csv").open() as file:
        for row in csv.DictReader(file):
            image = cv2.imread(str(folder / row.pop("file")), cv2.IMREAD_GRAYSCALE)
            x, y, left_x, left_y, right_x, right_y = map(float, list(row.values())[:6])
            yield image, (x, y), float(np.hypot(right_x - left_x, right_y - left_y))


def portrait_sprite(index):
    image, target, pupil_distance_px = list(portraits())[index]
    return Sprite(image, np.ones(image.shape, np.float32), target, pupil_distance_px / 63)


def cost(*arguments):
    """A command's CPU seconds and peak megabytes. Its ru_maxrss would start at this process's, so /proc is asked."""
    process, peak_kb = subprocess.Popen([*BREATHD, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), 0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        time.sleep(0.05)
        found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        peak_kb = int(found[1]) if found else peak_kb
    assert ended[1] == 0
    return ended[2].ru_utime + ended[2].ru_stime, peak_kb * 1024 / 1e6
