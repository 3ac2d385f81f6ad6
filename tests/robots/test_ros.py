import importlib.util
import json
import os
import subprocess
import sys

import pytest
import yaml

from breathd.outputs.schemas import documents
from tests.support import ROOT

# DDS discovery uses multicast, so it gets a network of its own with nothing but loopback.
ISOLATED = [
    "unshare",
    "--net",
    *(["--map-root-user"] if os.getuid() else []),
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "-",
]


def test_the_node_delivers_the_demos_rates_and_then_reports_stale(tmp_path):
    if not os.environ.get("CI"):
        if not importlib.util.find_spec("rclpy"):
            pytest.skip("rclpy is not installed")
        if subprocess.run([*ISOLATED, "true"]).returncode:
            pytest.skip("cannot make a network namespace")
    command, environment = (
        [*ISOLATED, sys.executable, "-m", "tests.robots.ros_listener"],
        os.environ | {"ROS_HOME": str(tmp_path)},
    )
    result = subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, timeout=120, check=True)
    heard = json.loads(result.stdout.splitlines()[-1])
    rates = [rate for rate in heard["mqtt"] if rate]
    assert len(rates) >= 3
    assert heard["rate"][: len(rates)] == pytest.approx(rates)
    assert {0, 1} < set(heard["levels"])
    assert False in heard["no_response"]
    assert max(heard["load_factor"]) > 0
    assert (heard["levels"][-1], heard["no_response"][-1], heard["load_factor"][-1]) == (3, True, 0)


def test_the_bridges_parameters_name_real_topics_with_pinned_types():
    bridge = yaml.safe_load((ROOT / "ros/mqtt_client.yaml").read_text())["/**/*"]["ros__parameters"]["bridge"][
        "mqtt2ros"
    ]
    addresses = {
        c["address"].format(id="robot-1") for c in json.loads(documents()["asyncapi.json"])["channels"].values()
    }
    assert set(bridge["mqtt_topics"]) <= addresses
    assert all(bridge[topic]["primitive"] and bridge[topic]["ros_type"] for topic in bridge["mqtt_topics"])
