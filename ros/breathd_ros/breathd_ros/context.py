"""What the robot says that it is doing: four topics, as the daemon's `context`."""

import math
from functools import partial

from rclpy.callback_groups import MutuallyExclusiveCallbackGroup
from rclpy.node import Node
from rclpy.qos import QoSProfile, ReliabilityPolicy
from std_msgs.msg import Bool, Float32

from breathd_ros.link import Link

_HINTS = {"looking_away": Bool, "paced_bpm": Float32, "cadence_rpm": Float32, "person_speaking": Bool}


def pass_on_context(node: Node, link: Link) -> None:
    """Each message goes once, so a hint lapses when the robot's program stops sending it."""
    newest = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)  # it matches any publisher
    group = MutuallyExclusiveCallbackGroup()  # not behind a command that waits for its reply
    for name, kind in _HINTS.items():
        send = partial(_send, link, name)
        node.create_subscription(kind, f"breathd/context/{name}", send, newest, callback_group=group)


def _send(link: Link, name: str, message: Bool | Float32) -> None:
    """A ROS number has no null, so 0 and NaN stand for it."""
    value = message.data
    if not isinstance(value, bool):
        value = round(value, 2) if value and math.isfinite(value) else None
    link.hint(name, value)
