"""An exercise machine that scales its load by breathd's factor, and stops if the factor stops coming."""

import signal
import time
from contextlib import suppress

import rclpy
from rclpy.node import Node
from rclpy.signals import SignalHandlerOptions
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

    def release(self) -> None:
        self._watts.publish(Float32(data=0.0))
        time.sleep(0.25)  # The message needs a moment to go out.


def main() -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)  # ROS must outlive the signal, for a last load of 0.
    throttle = Throttle()
    try:
        with suppress(KeyboardInterrupt):
            rclpy.spin(throttle)
    finally:
        throttle.release()
