"""Whom to measure: a point or two parameters, as the daemon's `select`."""

import math
from typing import Any

from geometry_msgs.msg import PointStamped
from rcl_interfaces.msg import ParameterDescriptor
from rclpy.node import Node

from breathd_ros.link import Answer, Link
from breathd_ros.settings import Settings

_MEANINGS = {"pan_deg": "to the right of the head's 0°", "tilt_deg": "up"}


class Selection:
    def __init__(self, node: Node, settings: Settings, link: Link) -> None:
        self._node, self._settings, self._link = node, settings, link
        self._camera_trouble = "the daemon has not yet said whether its camera turns"
        for name, words in _MEANINGS.items():
            description = f"Where the service select looks for a face: degrees {words}."
            node.declare_parameter(
                f"select_{name}", 0.0, ParameterDescriptor(description=description, dynamic_typing=True)
            )

    def note_health(self, health: dict[str, Any]) -> None:
        self._camera_trouble = "it turns with the daemon's servos" if "servos" in health["devices"] else ""

    def by_parameters(self) -> Answer:
        direction = {name: self._node.get_parameter(f"select_{name}").value for name in _MEANINGS}
        for name, deg in direction.items():
            if isinstance(deg, bool) or not isinstance(deg, int | float) or not math.isfinite(deg):
                return Answer(False, f"select_{name} is {deg!r}; give degrees")
        return self._link.ask("select", **direction)

    def by_point(self, message: PointStamped) -> Answer:
        frame, head = message.header.frame_id, self._settings.head_frame_id
        right, down, ahead = point = message.point.x, message.point.y, message.point.z
        if frame != head and (why := self._camera_trouble if frame == self._settings.frame_id else "it is unknown"):
            return Answer(False, f"cannot use the frame {frame!r}: {why}; give the point in {head}")
        if not all(map(math.isfinite, point)) or ahead <= 0:
            return Answer(False, f"{point} is not ahead; give x right, y down and z ahead")
        # A head tilts after it has panned. In a fixed camera's picture, each angle stands alone.
        level = math.hypot(right, ahead) if self._camera_trouble else ahead
        pan_deg, tilt_deg = math.degrees(math.atan2(right, ahead)), math.degrees(math.atan2(-down, level))
        return self._link.ask("select", pan_deg=pan_deg, tilt_deg=tilt_deg)
