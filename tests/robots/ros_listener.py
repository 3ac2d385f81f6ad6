"""Runs the demo and the node, and prints what a ROS 2 subscriber and an MQTT one heard. Run it on loopback alone."""

import json
import subprocess
import sys
import time

import rclpy
from diagnostic_msgs.msg import DiagnosticArray
from std_msgs.msg import Bool, Float32

from breathd.sim.broker import built_in_broker
from tests.support import BREATHD, ROOT

heard = {"rate": [], "no_response": [], "load_factor": [], "levels": []}
rclpy.init()
node = rclpy.create_node("listener")
for name, kind in (("rate", Float32), ("no_response", Bool), ("load_factor", Float32)):
    node.create_subscription(kind, f"/breathd/{name}", lambda m, name=name: heard[name].append(m.data), 50)
node.create_subscription(DiagnosticArray, "/diagnostics", lambda m: heard["levels"].append(ord(m.status[0].level)), 50)

with built_in_broker() as (host, port):
    options = ["--ros-args", "-p", "id:=demo", "-p", f"host:={host}", "-p", f"port:={port}"]
    bridge = subprocess.Popen([sys.executable, ROOT / "ros/breathd_node.py", *options])
    demo = subprocess.Popen(
        [*BREATHD, "demo", "--json", "--seconds", "21", "--broker", f"{host}:{port}"], stdout=subprocess.PIPE
    )
    try:
        until = time.monotonic() + 60
        while time.monotonic() < until:
            rclpy.spin_once(node, timeout_sec=0.1)
            until = until if demo.poll() is None else min(until, time.monotonic() + 4.5)
    finally:
        bridge.kill()
        demo.kill()
print(json.dumps(heard | {"mqtt": [json.loads(line)["rate_bpm"] for line in demo.stdout]}))
