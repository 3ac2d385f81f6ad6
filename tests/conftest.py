import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import cv2
import pytest
from hypothesis import settings

from breathd.sim.broker import built_in_broker
from breathd.sim.wire import PseudoTerminal
from tests.support import MOSQUITTO, Mosquitto

cv2.setNumThreads(0)
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"broker", "plug_in"} & set(item.fixturenames):
            item.add_marker(pytest.mark.real_time)


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path_factory, monkeypatch):
    monkeypatch.delenv("STATE_DIRECTORY", raising=False)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))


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
def plug_in(tmp_path):
    """Puts an emulator behind a pseudo-terminal."""
    terminals = []

    def plug(emulator):
        terminals.append(PseudoTerminal(emulator, tmp_path / f"tty{len(terminals)}"))
        return terminals[-1]

    yield plug
    for terminal in terminals:
        terminal.close()
