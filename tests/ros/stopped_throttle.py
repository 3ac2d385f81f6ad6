"""Stops the throttle at full load, by the signal that is named. test_package.py runs this on loopback alone."""

import signal
import subprocess
import sys

import rclpy
from std_msgs.msg import Float32

from tests.ros.robot import PYTHON
from tests.support import ROOT, wait_for


def main(number):
    rclpy.init()
    node, heard = rclpy.create_node("machine"), []
    node.create_subscription(Float32, "load_watts", lambda message: heard.append(message.data), 10)
    factor = node.create_publisher(Float32, "breathd/load_factor", 1)

    def load_is(watts):
        factor.publish(Float32(data=1.0))
        rclpy.spin_once(node, timeout_sec=0.1)
        return heard[-1:] == [watts]

    command = [PYTHON, "-c", "from breathd_ros.throttle import main; main()"]
    with subprocess.Popen(command, cwd=ROOT / "ros/breathd_ros") as throttle:
        try:
            wait_for(lambda: load_is(80), 60)
            throttle.send_signal(number)
            wait_for(lambda: load_is(0), 5)
            assert throttle.wait(20) == 0
        finally:
            throttle.kill()


if __name__ == "__main__":
    main(signal.Signals[sys.argv[1]])
