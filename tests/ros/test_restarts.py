"""No restart of the node or the daemon leaves the limits looser than someone still asks for."""

import json
import logging
from types import SimpleNamespace

import pytest
from breathd_ros.link import Answer

from tests.service.storm import SMALL_CONFIG
from tests.service.test_orders import STRICTER, bench_in

limits = pytest.importorskip("breathd_ros.limits", reason="rclpy is not installed: make ros-wheels")

LOOSE = SMALL_CONFIG.replace("above_bpm = 24", "above_bpm = 35").replace("above_bpm = 30", "above_bpm = 45")


class Robot:
    """The node's limits, of 24 and 30, before a real daemon whose config has 35 and 45."""

    def __init__(self, folder):
        self.bench = bench_in(folder, LOOSE)
        self.start_node()

    def start_node(self):
        own = {"ease_above_bpm": 24, "rest_above_bpm": 30}
        node = SimpleNamespace(
            declare_parameter=lambda name, *_: SimpleNamespace(value=own.get(name, 0)),
            add_on_set_parameters_callback=lambda _: None,
        )
        self.node = limits.Limits(node, SimpleNamespace(tighten=self.send))
        self.node.note_start()

    def start_daemon(self, cleanly):
        if cleanly:
            self.bench.daemon.orders.stop_cleanly()
        self.bench.restart()

    def send(self, bpm):
        self.bench.inbox.append((json.dumps({"command": "set_limits", **bpm}).encode(), False))
        return Answer(True, "ok")

    def overrule(self, bpm):
        self.send(bpm)
        self.node.note_overruled()

    def settled(self):
        for _ in range(2):
            count = len(self.bench.payloads("load"))
            while len(loads := self.bench.payloads("load")) == count:
                self.bench.run_until(self.bench.clock.t + 0.2)
            self.node.note_load(loads[-1])
        return loads[-1]["ease_above_bpm"], loads[-1]["rest_above_bpm"]


@pytest.fixture
def robot(tmp_path, monkeypatch):
    at_once = SimpleNamespace(Lock=limits.threading.Lock, Thread=lambda target, **_: SimpleNamespace(start=target))
    monkeypatch.setattr(limits, "threading", at_once)
    (tmp_path / "robot-1.paused").touch()  # no pictures are drawn
    return Robot(tmp_path)


def test_a_power_cut_keeps_the_therapists_and_a_clean_restart_the_nodes(robot, caplog):
    caplog.set_level(logging.INFO)
    assert robot.settled() == (24, 30)
    robot.overrule(STRICTER)
    assert robot.settled() == (12, 15)
    robot.start_daemon(cleanly=False)
    robot.start_node()
    assert robot.settled() == (12, 15)
    assert "limits: restored as commanded: ease above 12, rest above 15" in caplog.text
    robot.overrule({"ease_above_bpm": 40, "rest_above_bpm": 50})
    assert (robot.settled(), robot.node.trouble()) == ((40, 50), "")
    robot.start_daemon(cleanly=True)  # the node does not even notice
    assert robot.settled() == (24, 30)
    assert caplog.text.count("limits: those commanded are cleared") == 1


def test_the_node_does_not_replace_limits_that_the_daemon_cannot_read(robot, tmp_path):
    (tmp_path / "robot-1.limits.json").write_text("{")
    robot.start_daemon(cleanly=False)
    robot.bench.run_until(7)
    robot.node.note_health(robot.bench.payloads("health")[-1])
    assert robot.settled() == (None, None)
    assert robot.node.trouble()
    robot.node.note_health({"devices": {}})  # as from a daemon that never had any
    assert robot.settled() == (24, 30)
