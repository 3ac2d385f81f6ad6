"""An exercise machine that scales its load by breathd's factor, and stops if the factor stops coming."""

import time
from contextlib import suppress

import rclpy
from rclpy.executors import ExternalShutdownException
from rclpy.node import Node
from std_msgs.msg import Float32

PRESCRIBED_WATTS = 80.0


class Throttle(Node):
    def __init__(self) -> None:
        super().__init__("throttle")
        self._factor, self._heard_s = 0.0, 0.0
        self._watts = self.create_publisher(Float32, "load_watts", 1)
        self.create_subscription(Float32, "breathd/load_factor", self._hear, 1)
        self.create_timer(0.2, self._set_load)

    def _hear(self, factor: Float32) -> None:
        self._factor, self._heard_s = factor.data, time.monotonic()

    def _set_load(self) -> None:
        fresh = time.monotonic() - self._heard_s < 3  # breathd's node can die too
        self._watts.publish(Float32(data=PRESCRIBED_WATTS * self._factor if fresh else 0.0))


def main() -> None:
    rclpy.init()
    with suppress(KeyboardInterrupt, ExternalShutdownException):
        rclpy.spin(Throttle())
