import socket

import pytest

from breathd.cli import demo
from breathd.errors import InputError
from breathd.outputs.built_in_broker import free_port
from tests.support import breathd, json_lines

pytestmark = pytest.mark.real_time


def test_prints_readings_and_then_the_truth():
    result = breathd("demo", "--json", "--seconds", 22)
    readings = json_lines(result)
    assert readings[5]["reason"] == "warming_up"
    assert readings[-1]["t"] == 22
    assert readings[-1]["rate_bpm"] == pytest.approx(14, abs=1.5)
    assert "Mean error" in result.stderr


@pytest.mark.parametrize(
    ("option", "value", "status", "words"),
    [
        ("--scenario", "x", 2, "use one of default"),
        ("--broker", "a:b", 2, "HOST:PORT"),
        ("--broker", "127.0.0.1:1", 1, "cannot"),
    ],
)
def test_bad_options(option, value, status, words):
    result = breathd("demo", option, value)
    assert result.returncode == status
    assert words in result.stderr
    assert "Traceback" not in result.stderr


def test_the_pages_port_is_steady_where_it_is_free(monkeypatch):
    ports, usual = [], free_port()
    monkeypatch.setattr(demo, "_USUAL_PORT", usual)
    monkeypatch.setattr(demo, "_simulated", lambda *arguments: ports.append(arguments[-1]))
    demo.demo()
    demo.demo(page=True)
    with socket.create_server(("127.0.0.1", usual)):
        demo.demo(page=True)
        with pytest.raises(InputError, match=f"--port {usual}: it is in use"):
            demo.demo(port=usual)
    assert ports[:2] == [None, usual]
    assert ports[2] not in (None, usual)
