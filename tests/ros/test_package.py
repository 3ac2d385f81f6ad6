"""The ROS 2 package, built by colcon and run on real rclpy."""

import importlib.util
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from breathd.outputs.schemas import documents
from tests.support import ROOT

pytestmark = pytest.mark.real_time

# DDS discovery uses multicast, so it gets a network of its own with nothing but loopback.
ISOLATED = [
    "unshare",
    "--net",
    *["--map-root-user"] * bool(os.getuid()),
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "-",
]


@pytest.fixture
def isolated(tmp_path):
    if not os.environ.get("CI"):
        if not all(map(importlib.util.find_spec, ("rclpy", "std_srvs", "colcon_ros"))):
            pytest.skip("rclpy or colcon is not installed: make ros-wheels")
        if subprocess.run([*ISOLATED, "true"]).returncode:
            pytest.skip("cannot make a network namespace")

    def run(*command, cwd=ROOT):
        environment = os.environ | {"ROS_HOME": str(tmp_path), "COLCON_HOME": str(tmp_path)}
        result = subprocess.run(
            [*ISOLATED, *command], cwd=cwd, env=environment, capture_output=True, text=True, timeout=200
        )
        print(result.stdout, result.stderr)
        return result

    return run


@pytest.mark.thorough
def test_every_topic_service_and_limit_and_then_silence_against_the_demo(isolated, tmp_path):
    shutil.copytree(ROOT / "ros", tmp_path / "src")
    assert isolated(Path(sys.executable).with_name("colcon"), "build", cwd=tmp_path).returncode == 0
    installed = tmp_path / "install/breathd_ros"
    assert (installed / "share/ament_index/resource_index/packages/breathd_ros").exists()
    assert (installed / "share/breathd_ros/launch/breathd_launch.py").exists()
    sourced = ["sh", "-c", f'. {tmp_path}/install/setup.sh && exec "$@"', "-"]
    result = isolated(*sourced, sys.executable, "-m", "tests.ros.robot", installed)
    assert (result.returncode, "Traceback" in result.stderr) == (0, False), result.stderr
    assert "following the daemon demo at " in result.stderr


@pytest.mark.parametrize(
    ("parameters", "words"),
    [("id:=a/b", "id is 'a/b'; give"), ("username:=me -p password_file:=/absent", "cannot use password_file")],
)
def test_a_bad_parameter_is_named_with_its_remedy(isolated, parameters, words):
    result = isolated(sys.executable, "ros/breathd_node.py", "--ros-args", "-p", *parameters.split())
    assert (result.returncode, words in result.stderr, "Traceback" in result.stderr) == (2, True, False)


def test_a_launch_whose_file_sets_nothing_follows_nobody(isolated, tmp_path):
    """A mistyped path comes to the same: launch_ros leaves the file out."""
    (path := tmp_path / "my.yaml").write_text("/robot_1/breathd: {ros__parameters: {id: robot-2}}")
    flags = ["-r", "__ns:=/robot_2", "--params-file", path]
    result = isolated(sys.executable, "ros/breathd_node.py", "--ros-args", "-p", f"launched_with:={path}", *flags)
    assert (result.returncode, f"{path} is missing, or sets nothing for /robot_2/breathd" in result.stderr) == (2, True)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
def test_a_throttle_that_is_stopped_releases_the_load(isolated, name):
    result = isolated(sys.executable, "-m", "tests.ros.stopped_throttle", name)
    assert (result.returncode, "Traceback" in result.stderr) == (0, False)


def test_the_bridges_parameters_name_real_topics_with_pinned_types():
    ways = yaml.safe_load((ROOT / "ros/mqtt_client.yaml").read_text())["/**/*"]["ros__parameters"]["bridge"]
    bridge, back = ways["mqtt2ros"], ways["ros2mqtt"]
    addresses = {
        c["address"].format(id="robot-1") for c in json.loads(documents()["asyncapi.json"])["channels"].values()
    }
    assert set(bridge["mqtt_topics"]) <= addresses
    assert {back[topic]["mqtt_topic"] for topic in back["ros_topics"]} <= addresses
    assert all(bridge[topic]["primitive"] and bridge[topic]["ros_type"] for topic in bridge["mqtt_topics"])
