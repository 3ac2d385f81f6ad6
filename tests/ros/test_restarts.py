"""No restart and no race leaves the limits looser than someone still asks for, or undoes a therapist's."""

import json
import logging
from types import SimpleNamespace

import pytest
from breathd_ros import link

from tests.service.storm import SMALL_CONFIG
from tests.service.test_orders import STRICTER, bench_in

limits = pytest.importorskip("breathd_ros.limits", reason="rclpy is not installed: make ros-wheels")

LOOSE = SMALL_CONFIG.replace("above_bpm = 24", "above_bpm = 35").replace("above_bpm = 30", "above_bpm = 45")
LOOSER = {"ease_above_bpm": 40, "rest_above_bpm": 50}


class Robot:
    """The node's real limits, of 24 and 30, and its real link, before a real daemon whose config has 35 and 45.

    It stands in for the broker and the node's threads alone. Messages come in the daemon's own order and time.
    """

    def __init__(self, folder):
        self.bench, self.threads = bench_in(folder, LOOSE), []
        self.start_node()

    def start_node(self):
        own = {"ease_above_bpm": 24, "rest_above_bpm": 30}
        node = SimpleNamespace(
            declare_parameter=lambda name, *_: SimpleNamespace(value=own.get(name, 0)),
            add_on_set_parameters_callback=lambda callback: setattr(self, "on_set", callback),
        )
        self.link = link.Link(
            SimpleNamespace(id="robot-1", host="", port=0, username="", ca_file="", cert_file=""), self.hear
        )
        self.link._client = SimpleNamespace(publish=self.pass_on)
        self.node, self.delivered, self.troubles = limits.Limits(node, self.link), len(self.bench.messages), []

    def start_daemon(self, cleanly):
        if cleanly:
            self.bench.stop()
        self.bench.restart()

    def stall_the_disk(self):
        self.bench.workers["orders"].work = lambda: 1.0

    def hear(self, topic, payload, _late_s):
        if topic == "load":
            self.node.note_load(payload)
            self.troubles.append(self.node.trouble())
        elif topic in ("started", "overruled"):
            (self.node.note_start if topic == "started" else self.node.note_overruled)()

    def tick(self):
        self.bench.run_until(self.bench.clock.t + 0.05)
        news, self.delivered = self.bench.messages[self.delivered :], len(self.bench.messages)
        for _, topic, payload in news:
            message = SimpleNamespace(topic=f"breathd/robot-1/{topic}", payload=payload.encode(), retain=False)
            self.link._on_message(None, None, message)

    def pass_on(self, _topic, text):
        self.bench.inbox.append((text.encode(), False))
        while json.loads(text)["request_id"] not in [reply["request_id"] for reply in self.bench.payloads("reply")]:
            self.tick()

    def run(self, seconds):
        for _ in range(round(seconds / 0.05)):
            self.tick()
            while self.threads:
                self.threads.pop()()

    def overrule(self, bpm):
        self.bench.inbox.append((json.dumps({"command": "set_limits", **bpm}).encode(), False))

    def set(self, name, value):
        return self.on_set([SimpleNamespace(name=name, value=value)])

    def settled(self, *more):
        self.run(6)
        return tuple(self.bench.payloads("load")[-1][name] for name in ("ease_above_bpm", "rest_above_bpm", *more))


@pytest.fixture
def robot(tmp_path, monkeypatch):
    def thread(target, **_):
        return SimpleNamespace(start=lambda: robot.threads.append(target))

    (tmp_path / "robot-1.paused").touch()  # no pictures are drawn
    robot = Robot(tmp_path)
    monkeypatch.setattr(limits, "threading", SimpleNamespace(Lock=limits.threading.Lock, Thread=thread))
    monkeypatch.setattr(link, "time", SimpleNamespace(monotonic=robot.bench.clock.now))
    return robot


@pytest.mark.parametrize("after_s", [0, 0.4, 0.8, 3])
@pytest.mark.parametrize("theirs", [(12, 15), (40, 50)])
def test_a_parameter_changes_no_other_limit_of_a_therapist(robot, theirs, after_s):
    robot.settled()
    robot.overrule(dict(zip(LOOSER, theirs, strict=True)) | {"talk_grace_s": 20})
    robot.run(after_s)
    assert robot.set("rest_below_bpm", 8.125).successful
    assert (robot.settled("rest_below_bpm", "talk_grace_s"), robot.node.trouble()) == ((*theirs, 8.12, 20), "")


@pytest.mark.parametrize("slow_disk", [False, True])
@pytest.mark.parametrize("at_s", [1.0, 1.2, 6.0, 6.2, 6.4, 6.6, 6.8])
def test_a_therapists_looser_limits_stand_whenever_they_come(robot, at_s, slow_disk):
    robot.run(at_s)
    if slow_disk:  # so the reply comes 2 s after the limits show
        robot.stall_the_disk()
    robot.overrule(LOOSER)
    assert (robot.settled(), robot.node.trouble()) == ((40, 50), "")


def test_loosening_a_parameter_never_stops_the_load(robot):
    robot.settled()
    robot.troubles.clear()
    robot.stall_the_disk()
    assert robot.set("rest_above_bpm", 33).successful
    assert (robot.settled(), any(robot.troubles)) == ((24, 33), False)


def test_a_parameter_that_clashes_with_a_therapists_limits_is_refused(robot):
    robot.settled()
    robot.overrule(STRICTER)
    assert "ease_above_bpm must be below rest_above_bpm" in robot.set("ease_above_bpm", 20).reason
    assert robot.settled() == (12, 15)


def test_the_grace_for_talk_is_a_limit_like_the_others(robot):
    robot.settled()
    assert "give seconds" in robot.set("talk_grace_s", "long").reason
    assert "30" in robot.set("talk_grace_s", 31).reason
    assert robot.set("talk_grace_s", 10).successful
    assert robot.settled("talk_grace_s") == (24, 30, 10)
    robot.overrule({"command": "start_workout", "talk_grace_s": 25})
    assert robot.settled("talk_grace_s") == (24, 30, 10)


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
    assert caplog.text.count("limits: restored as the stricter of those commanded and the config's") == 1


def test_the_nodes_workout_loosens_no_limit_of_a_therapist(robot):
    robot.settled()
    robot.overrule(STRICTER)
    assert robot.node.start_workout({"label": "bike"}).ok
    assert robot.settled() == (12, 15)


def test_clear_limits_drops_a_therapists_and_leaves_the_nodes(robot):
    robot.settled()
    robot.overrule(STRICTER)
    assert robot.settled() == (12, 15)
    assert robot.link.ask("clear_limits").ok
    assert (robot.settled(), robot.node.trouble()) == ((24, 30), "")


def test_the_node_does_not_replace_limits_that_the_daemon_cannot_read(robot, tmp_path):
    (tmp_path / "robot-1.limits.json").write_text("{")
    robot.start_daemon(cleanly=False)
    robot.bench.run_until(7)
    robot.node.note_health(robot.bench.payloads("health")[-1])
    assert robot.settled() == (None, None)
    assert robot.node.trouble()
    assert robot.link.ask("clear_limits").ok
    assert robot.settled() == (24, 30)
