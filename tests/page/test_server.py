"""What the page's server gives, and to whom."""

import base64
import http.client
import json
import logging
import socket
import time
from contextlib import ExitStack, closing
from functools import partial

import cv2
import numpy as np
import psutil
import pytest

from breathd.outputs.built_in_broker import free_port
from breathd.page.events import picture_event
from breathd.service.workers import page as page_worker
from breathd.sim.person import Person
from tests.page.browser import Shown
from tests.sim.bench import VirtualBench
from tests.sim.wire import Fault
from tests.support import wait_for

pytestmark = pytest.mark.real_time


@pytest.fixture(scope="module")
def served():
    with closing(Shown("default")) as shown:
        shown.run_until(2)
        yield shown


def get(shown, path, method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", shown.page_port, timeout=20)
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    return connection.getresponse()


def newest(shown, seconds=0.5):
    """What a viewer who comes now gets first, of each event."""
    events = {}
    with closing(get(shown, "/events")) as stream:
        wait_for(shown.workers["page"].mailbox.wake.is_set, 20)
        shown.run_until(shown.clock.t + seconds)
        while not {"state", "picture"} <= events.keys():
            if (line := stream.readline().decode()).startswith("event: "):
                events[line[7:].strip()] = json.loads(stream.readline()[6:])
    return events


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 200),
        ("/page.js", {"Host": "localhost:9000", "Origin": "http://localhost:9000"}, 200),
        ("/", {"Sec_Fetch_Site": "cross-site"}, 200),
        ("/", {"Host": "robot.example"}, 403),
        ("/events", {"Host": "localhost.example:80"}, 403),
        ("/events", {"Host": "localhost:1", "Origin": "http://localhost:2"}, 403),
        ("/events", {"Origin": "null"}, 403),
        ("/events", {"Sec_Fetch_Site": "same-site"}, 403),
        ("/../server.py", {}, 404),
        ("/events", {"method": "POST"}, 501),
    ],
)
def test_only_itself_on_localhost_and_never_cached_or_framed(served, path, headers, status):
    with closing(get(served, path, **headers)) as response:
        assert response.status == status
        assert response.headers["Cache-Control"] == "no-store"
        assert response.headers["Cross-Origin-Resource-Policy"] == "same-origin"
        assert "frame-ancestors 'none'" in response.headers["Content-Security-Policy"]


def test_it_listens_on_loopback_alone_and_only_if_asked(served):
    def listening():
        return {tuple(each.laddr) for each in psutil.Process().net_connections() if each.status == "LISTEN"}

    before = listening()
    VirtualBench([]).run_until(1)
    assert listening() == before
    assert [host for host, port in before if port == served.page_port] == ["127.0.0.1"]


@pytest.mark.parametrize("scenario", ["thermal", "newborn"])
def test_a_thermal_picture_marks_the_nostrils(scenario):
    with closing(Shown(scenario)) as shown:
        shown.run_until(8)
        events, rig = newest(shown), shown.rig
    nose_px = shown.thermal_rig.from_colour @ (*rig.target_px(rig.people[0], 8), 1)
    jpeg = np.frombuffer(base64.b64decode(events["picture"]["jpeg"]), np.uint8)
    assert events["state"]["source"] == "thermal"
    assert cv2.imdecode(jpeg, cv2.IMREAD_COLOR).shape == (120, 160, 3)
    assert np.mean(events["picture"]["region"], 0) == pytest.approx(nose_px, abs=5)


@pytest.mark.parametrize("cause", ["pause", "camera fault"])
def test_no_old_picture_is_served(cause):
    with closing(Shown("default")) as shown:
        shown.run_until(2)
        if cause == "pause":
            shown.inbox.append((b'{"command": "pause"}', False))
        else:
            shown.cameras["camera"].fault = Fault.UNPLUGGED
        shown.run_until(2.3 if cause == "pause" else 4)
        assert newest(shown)["picture"] is None


def test_viewers_are_reported_and_with_none_nothing_is_drawn(caplog, monkeypatch):
    drawn = []
    monkeypatch.setattr(page_worker, "picture_event", lambda view: drawn.append(view) or picture_event(view))
    caplog.set_level(logging.INFO)
    with closing(Shown("default")) as shown:
        shown.run_until(5.5)
        assert (drawn, shown.payloads("health")[-1]["viewers"]) == ([], 0)
        with closing(get(shown, "/events")) as stream:
            stream.readline()
            shown.run_until(10.5)
    assert drawn
    assert shown.payloads("health")[-1]["viewers"] == 1
    assert caplog.text.count("page: someone is watching") == 1


def test_50_viewers_who_read_or_say_nothing_hold_up_neither_a_reading_nor_another_viewer(monkeypatch):
    def promptly(step):
        """A loop that blocks takes no simulated time, so this goes by the real clock."""
        start, pause_s = time.monotonic(), step()
        assert time.monotonic() - start < 1, f"{step.__self__.name} was held up for a reading's whole period"
        return pause_s

    with closing(Shown("default", Person())) as shown, ExitStack() as stack:
        shown.run_until(1.5)
        for worker in shown.workers.values():
            monkeypatch.setattr(worker, "step", partial(promptly, worker.step))
        for index in range(50):
            viewer = stack.enter_context(socket.create_connection(("127.0.0.1", shown.page_port)))
            viewer.sendall(b"GET /events HTTP/1.1\r\nHost: localhost\r\n" + b"\r\n" * (index % 2))
        wait_for(shown.workers["page"].mailbox.wake.is_set, 20)
        assert [reading.t for reading in shown.run_until(8.5)] == [2, 3, 4, 5, 6, 7, 8]
        assert newest(shown)["state"]["reading"]["t"] == 8


def test_a_port_in_use_is_a_fault_and_measuring_goes_on():
    with socket.create_server(("127.0.0.1", port := free_port())):
        shown = Shown("default", port=port)
        assert len(shown.run_until(10.5)) == 10
    with closing(shown):
        assert f"port {port} is in use" in shown.payloads("health")[-1]["devices"]["page"]["detail"]
        shown.run_until(15.5)
        assert shown.payloads("health")[-1]["devices"]["page"]["state"] == "ok"
