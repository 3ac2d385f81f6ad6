"""A robot's side of the built package, against `breathd demo`. test_package.py runs this on loopback alone."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import rclpy
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import Point, PointStamped
from rcl_interfaces.srv import DescribeParameters, SetParameters
from rclpy.parameter import Parameter
from std_msgs.msg import Bool, Float32, Header, Int32, String
from std_srvs.srv import Trigger

from breathd.config import MqttConfig
from breathd.outputs.built_in_broker import built_in_broker
from breathd.outputs.subscriber import Subscriber
from tests.support import BREATHD, ROOT, wait_for

OK, WARN, ERROR, STALE = range(4)
TOPICS = {"rate": Float32, "no_response": Bool, "load_factor": Float32, "advice": String, "reason": String}
TOPICS |= {"breath": Header, "event": String, "target": PointStamped, "look_at": PointStamped}
TOPICS |= {
    "subject": Int32,
    "people": Int32,
    "summary": String,
    "phase": String,
    "level": Float32,
    "follows_pace": Bool,
    "mouth_moving": Bool,
    "baseline": Float32,
    "trend": Float32,
    "measurement": String,
    "latched": Bool,
}
PYTHON = os.environ.get("ROS_PYTHON", sys.executable)


class Robot:
    def __init__(self):
        rclpy.init()
        self.node, self.heard = rclpy.create_node("robot"), defaultdict(list)
        for name, kind in TOPICS.items():
            self.listen(f"/left/breathd/{name}", kind, name)
        for name in ("rate", "no_response", "load_factor"):
            self.listen(f"/breathd/{name}", TOPICS[name], f"script's {name}")
        self.selector = self.node.create_publisher(PointStamped, "/left/breathd/select", 1)
        self.listen("/left/load_watts", Float32, "watts")
        self.listen("/diagnostics", DiagnosticArray, "diagnostics")
        threading.Thread(target=rclpy.spin, args=[self.node], daemon=True).start()

    def listen(self, topic, kind, name):
        self.node.create_subscription(kind, topic, lambda m: self.heard[name].append(getattr(m, "data", m)), 50)

    def levels(self, name):
        return [ord(report.status[0].level) for report in self.heard["diagnostics"][:] if report.status[0].name == name]

    def call(self, kind, name, **request):
        client = self.node.create_client(kind, f"/left/breathd/{name}")
        assert client.wait_for_service(30)
        return client.call(kind.Request(**request))

    def set(self, name, value):
        parameters = [Parameter(name, value=value).to_parameter_msg()]
        return self.call(SetParameters, "set_parameters", parameters=parameters).results[0]

    def awaits(self, name, value, seconds=30):
        wait_for(lambda: self.heard[name][-1:] == [value], seconds)


def seconds(stamp):
    return stamp.sec + stamp.nanosec / 1e9


def every_topic(robot, mqtt):
    heard = robot.heard
    wait_for(lambda: len(heard["rate"]) >= 3 and heard["script's rate"] and max(heard["watts"]) > 0, 60)
    rates = [reading["rate_bpm"] for reading in mqtt("reading") if reading["rate_bpm"]]
    assert heard["rate"][:3] == pytest.approx(rates[:3])
    assert heard["script's rate"][0] == pytest.approx(rates[0])
    assert {"stale", "warming_up", ""} <= set(heard["reason"])
    of_the_person = [event for event in heard["event"] if event != "limits_changed"]
    assert (heard["no_response"][-1], heard["advice"][-1], of_the_person[0]) == (False, "continue", "arrived")
    assert {OK, WARN, STALE} <= set(robot.levels("left"))
    assert heard["breath"]
    assert "ramping" in [
        each.value for report in heard["diagnostics"][:] for each in report.status[0].values if each.key == "why"
    ]
    assert "limits_changed" in heard["event"]

    # The demo's person is 0.76 m away, and its spot lies 40 of 554 pixels above the picture's middle.
    target, look_at = heard["target"][-1], heard["look_at"][-1]
    assert (target.point.x, target.point.y, target.point.z) == pytest.approx((0, -0.055, 0.76), abs=0.04)
    assert (look_at.point.x, look_at.point.y) == pytest.approx((0, 0), abs=0.025)
    assert target.header.frame_id == "camera_optical_frame"
    assert seconds(target.header.stamp) < time.time() - 0.05
    assert seconds(heard["breath"][-1].stamp) == pytest.approx(time.time(), abs=30)


def breathing_along(robot, mqtt):
    heard = robot.heard
    wait_for(lambda: {"unknown", "inhale", "exhale"} <= set(heard["phase"]), 30)
    assert 0 <= min(heard["level"]) < max(heard["level"]) <= 1
    assert set(heard["follows_pace"]) == {False}
    kinds = {"paced_bpm": Float32, "cadence_rpm": Float32, "looking_away": Bool, "person_speaking": Bool}
    hints = {
        name: robot.node.create_publisher(kind, f"/left/breathd/context/{name}", 1) for name, kind in kinds.items()
    }

    def passed_on(name, value, expected):
        hints[name].publish(kinds[name](data=value))
        return mqtt("context")[-1:] == [{name: expected}]

    def follows():
        hints["paced_bpm"].publish(Float32(data=heard["rate"][-1]))
        return mqtt("reading")[-1]["follows_pace"] and heard["follows_pace"][-1]

    wait_for(follows, 20)
    for case in (("cadence_rpm", 60.1, 60.1), ("paced_bpm", 0.0, None), ("cadence_rpm", float("nan"), None)):
        wait_for(lambda case=case: passed_on(*case), 10)
    wait_for(lambda: passed_on("person_speaking", False, False), 10)
    wait_for(lambda: passed_on("looking_away", False, False), 10)
    robot.awaits("follows_pace", False, 5)
    sent, readings = len(mqtt("context")), len(mqtt("reading"))
    wait_for(lambda: len(mqtt("reading")) > readings + 1, 10)
    assert len(mqtt("context")) == sent


def the_limits(robot, mqtt, publish):
    def limits():
        return [mqtt("load")[-1][name] for name in ("ease_above_bpm", "rest_above_bpm")]

    assert limits() == [22, 30]
    assert "must be below" in robot.set("ease_above_bpm", 31).reason
    assert not robot.set("ease_above_bpm", "fast").successful
    assert robot.set("ease_above_bpm", 9).successful
    assert robot.set("rest_above_bpm", 11.0).successful
    robot.awaits("advice", "rest")
    wait_for(lambda: limits() == [9, 11], 10)
    publish("command", command="set_limits", ease_above_bpm=8, rest_above_bpm=10)
    wait_for(lambda: limits() == [8, 10], 10)
    assert robot.set("rest_below_bpm", 7).successful
    wait_for(lambda: mqtt("load")[-1]["rest_below_bpm"] == 7, 10)
    assert robot.set("talk_grace_s", 12).successful
    wait_for(lambda: mqtt("load")[-1]["talk_grace_s"] == 12, 10)
    assert limits() == [8, 10]
    assert robot.set("ease_above_bpm", 24).successful is False
    for name, bpm in (("rest_above_bpm", 30), ("ease_above_bpm", 24)):
        assert robot.set(name, bpm).successful
    wait_for(lambda: limits() == [24, 30], 10)
    replies, advised = len(mqtt("reply")), len(robot.heard["advice"])

    def sent_again():
        """As from a daemon that has lost them."""
        publish("load", **mqtt("load")[-1] | {"rest_above_bpm": 55, "advice": "continue", "factor": 1})
        return len(mqtt("reply")) > replies and "unknown" in robot.heard["advice"][advised:]

    wait_for(sent_again, 20)
    names = ["id", "host", "frame_id", "rest_below_bpm"]
    assert all(
        each.description for each in robot.call(DescribeParameters, "describe_parameters", names=names).descriptors
    )


def the_selection(robot, mqtt, publish):
    assert (robot.heard["subject"][-1], robot.heard["people"][-1]) == (mqtt("reading")[-1]["subject"], 1)

    def point(frame, z=1.0):
        robot.selector.publish(PointStamped(header=Header(frame_id=frame), point=Point(x=-0.14, y=-0.035, z=z)))

    def selects():
        return [(round(c["pan_deg"]), round(c["tilt_deg"])) for c in mqtt("command") if c["command"] == "select"]

    for count, refused in enumerate([("map",), ("camera_optical_frame",), ("head_zero_optical_frame", -1.0)], 1):
        point(*refused)
        wait_for(lambda count=count: robot.heard["event"].count("selection_failed") == count, 10)
    point("head_zero_optical_frame")
    robot.awaits("event", "selected", 10)
    assert robot.set("select_pan_deg", "left").successful
    assert "give degrees" in robot.call(Trigger, "select").message
    assert robot.set("select_pan_deg", -7).successful
    assert robot.call(Trigger, "select").success
    assert selects() == [(-8, 2), (-7, 0)]

    def taken_from_a_fixed_camera():
        publish("health", **mqtt("reading")[-1], devices={})
        point("camera_optical_frame")
        return selects()[2:3] == [(-8, 2)]

    wait_for(taken_from_a_fixed_camera, 10)
    assert robot.call(Trigger, "release").success


def a_workout(robot, mqtt):
    assert "send start_workout first" in robot.call(Trigger, "end_workout").message
    for label, words in ((4, "in quotes"), ("x" * 2000, "too long"), ("x" * 201, "200 characters"), ("ü" * 200, "ok")):
        assert robot.set("workout_label", label).successful
        assert words in robot.call(Trigger, "start_workout").message
    sent = [command for command in mqtt("command") if command["command"] == "start_workout"][-1]
    assert (sent["ease_above_bpm"], sent["rest_above_bpm"], sent["rest_below_bpm"]) == (24, 30, 7)
    assert "workout_stage" in robot.call(Trigger, "set_stage").message
    assert robot.set("workout_stage", "warm-up").successful
    assert robot.call(Trigger, "set_stage").success
    assert robot.call(Trigger, "end_workout").success
    summary = json.loads(wait_for(lambda: robot.heard["summary"], 10)[0])
    assert (summary["label"], summary["stages"][0]["stage"]) == ("ü" * 200, "warm-up")


def a_latched_stop(robot, mqtt, publish):
    assert robot.call(Trigger, "acknowledge").message == "no stop is latched"
    assert robot.set("workout_latch_rest", True).successful
    assert robot.call(Trigger, "start_workout").success
    publish("command", command="set_limits", ease_above_bpm=8, rest_above_bpm=10, rest_below_bpm=7)
    robot.awaits("latched", True)
    assert not robot.call(Trigger, "acknowledge").success
    assert robot.call(Trigger, "end_workout").success
    wait_for(lambda: mqtt("load")[-1]["rest_above_bpm"] == 30, 10)


def clearing_the_limits(robot, mqtt, publish):
    publish("command", command="set_limits", ease_above_bpm=8, rest_above_bpm=10, rest_below_bpm=7)
    wait_for(lambda: mqtt("load")[-1]["rest_above_bpm"] == 10, 10)
    assert robot.call(Trigger, "clear_limits").success
    wait_for(lambda: [mqtt("load")[-1][name] for name in ("rest_above_bpm", "rest_below_bpm")] == [30, 7], 20)


def every_service(robot):
    wait_for(lambda: robot.heard["subject"][-1] > 0, 20)
    assert robot.set("set_baseline_bpm", 13).successful
    wait_for(lambda: robot.call(Trigger, "set_baseline").success, 10)
    robot.awaits("baseline", 13)
    assert robot.heard["trend"]
    assert False in robot.heard["mouth_moving"]
    assert robot.call(Trigger, "reset_baseline").success
    assert robot.call(Trigger, "measure").success
    assert robot.call(Trigger, "pause").success
    robot.awaits("reason", "paused")
    assert json.loads(wait_for(lambda: robot.heard["measurement"], 10)[0])["cause"] == "paused"
    assert robot.call(Trigger, "resume").success


def silence(robot, demo):
    demo.send_signal(signal.SIGSTOP)  # so that no last will tells
    response = robot.call(Trigger, "pause")
    assert (response.success, response.message[:16]) == (False, "no answer in 3 s")
    robot.awaits("reason", "stale", 2)
    wait_for(lambda: robot.levels("left")[-1] == robot.levels("breathd")[-1] == STALE, 2)
    robot.listen("/left/breathd/rate", Float32, "late rate")
    robot.listen("/left/breathd/level", Float32, "late level")
    robot.listen("/left/breathd/load_factor", Float32, "late factor")
    wait_for(lambda: len(robot.heard["late factor"]) > 2, 20)
    assert (robot.heard["late rate"], set(robot.heard["late factor"])) == ([], {0})
    assert robot.heard["late level"] == []
    for name, value in (
        ("phase", "unknown"),
        ("follows_pace", False),
        ("advice", "unknown"),
        ("watts", 0),
        ("subject", -1),
        ("script's load_factor", 0),
        ("script's no_response", True),
    ):
        assert robot.heard[name][-1] == value


def main(installed):
    with ExitStack() as stack:

        def start(*command, **options):
            process = subprocess.Popen(list(map(str, command)), **options)
            stack.callback(process.kill)
            return process

        host, port = stack.enter_context(built_in_broker())
        subscriber, messages = stack.enter_context(closing(Subscriber(MqttConfig(host=host, port=port)))), []

        def mqtt(topic):
            messages.extend(subscriber.receive(0.2))
            return [json.loads(message.payload) for message in messages if message.topic == topic]

        def publish(topic, **payload):
            subscriber.client.publish(f"breathd/demo/{topic}", json.dumps(payload))

        flags = f"--ros-args -p id:=demo -p host:={host} -p port:={port}".split()
        left = ["-r", "__ns:=/left", "-p", "diagnostic_name:=left", "-p", "ease_above_bpm:=22"]
        file = ["--ros-args", "--params-file", installed / "share/breathd_ros/config/breathd.yaml"]
        file += ["-p", f"launched_with:={file[-1]}"]
        node = start(PYTHON, installed / "lib/breathd_ros/breathd_node", *file, *flags, *left)
        start(PYTHON, installed / "lib/breathd_ros/throttle", "--ros-args", *left[:2])
        start(PYTHON, ROOT / "ros/breathd_node.py", *flags, env=os.environ | {"PYTHONPATH": ""})
        robot = Robot()
        wait_for(lambda: all(map(robot.heard.get, ("reason", "watts", "script's no_response"))), 60)
        demo = start(
            *BREATHD, "demo", "--scenario", "exercise", "--broker", f"{host}:{port}", stdout=subprocess.DEVNULL
        )
        every_topic(robot, mqtt)
        breathing_along(robot, mqtt)
        the_limits(robot, mqtt, publish)
        the_selection(robot, mqtt, publish)
        a_workout(robot, mqtt)
        a_latched_stop(robot, mqtt, publish)
        clearing_the_limits(robot, mqtt, publish)
        every_service(robot)
        silence(robot, demo)
        demo.send_signal(signal.SIGCONT)
        wait_for(lambda: "expires_t" in (mqtt("reply")[-1]["error"] or ""), 20)
        wait_for(lambda: robot.heard["reason"][-1] != "stale", 20)
        node.send_signal(signal.SIGINT)
        assert node.wait(20) == 0
        assert robot.heard["reason"][-1] == "stale"


if __name__ == "__main__":
    main(Path(sys.argv[1]))
    os._exit(0)  # rclpy still spins
