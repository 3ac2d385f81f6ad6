import gc
import os
import subprocess
from functools import cache

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import cv2
import pytest
from hypothesis import settings

from breathd.outputs.built_in_broker import built_in_broker
from breathd.service.malloc_tuning import keep_freed_memory
from breathd.vision import haar
from tests.sim.wire import FaultyTerminal
from tests.support import MOSQUITTO, ROOT, Mosquitto

cv2.setNumThreads(0)
keep_freed_memory()
gc.set_threshold(50_000)  # at the usual 700 it walks the libraries' objects over and over
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("quick")
load_once = cache(haar._load)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"broker", "guarded", "plug_in"} & set(item.fixturenames):
            item.add_marker(pytest.mark.real_time)


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path_factory, monkeypatch):
    monkeypatch.delenv("STATE_DIRECTORY", raising=False)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))


@pytest.fixture(autouse=True)
def shared_cascades(request, monkeypatch):
    """Loading one takes as long as a second of simulation. On a real clock, two threads could be in the same one."""
    if not request.node.get_closest_marker("real_time"):
        monkeypatch.setattr(haar, "_load", load_once)


@pytest.fixture
def broker(tmp_path):
    """Host and port of Mosquitto, or of the built-in broker where that is not installed."""
    if MOSQUITTO:
        with Mosquitto(tmp_path) as mosquitto:
            yield mosquitto.address
    else:
        with built_in_broker() as address:
            yield address


@pytest.fixture
def guarded(tmp_path):
    """A broker that wants TLS, a client certificate and a password, with the sample ACL."""
    for name in ("server", "client"):
        subject = f"-subj /CN={name} -addext subjectAltName=IP:127.0.0.1 -keyout {name}.key -out {name}.pem"
        command = f"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes {subject}"
        subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "passwords").write_text(
        "robot-1:hunter2\nlistener:hunter2\nrobot-2:hunter2\nrobot.3:hunter2\nhomeassistant:hunter2\n"
    )
    subprocess.run(["mosquitto_passwd", "-U", tmp_path / "passwords"], check=True)
    (tmp_path / "mqtt-password").write_text("hunter2\r\n", "utf-8-sig")
    files = {"cafile": "client.pem", "certfile": "server.pem", "keyfile": "server.key", "password_file": "passwords"}
    settings = [f"{key} {tmp_path / name}" for key, name in files.items()]
    settings += ["require_certificate true", f"acl_file {ROOT / 'firmware-config/mosquitto.acl'}"]
    with Mosquitto(tmp_path, "\n".join(settings)) as broker:
        yield broker


@pytest.fixture
def plug_in(tmp_path):
    """Puts an emulator behind a pseudo-terminal."""
    terminals = []

    def plug(emulator):
        terminals.append(FaultyTerminal(emulator, tmp_path / f"tty{len(terminals)}"))
        return terminals[-1]

    yield plug
    for terminal in terminals:
        terminal.close()
