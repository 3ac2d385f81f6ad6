"""A ROS 2 node that passes on breathd's rate, flag and load factor, and reports stale when the daemon falls silent.

Needs rclpy and paho-mqtt:  python3 breathd_node.py --ros-args -p id:=robot-1 -p host:=localhost -p port:=1883
"""

import json
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import paho.mqtt.client as mqtt
import rclpy
from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus, KeyValue
from rclpy.executors import ExternalShutdownException
from rclpy.node import Node
from std_msgs.msg import Bool, Float32

STALE_AFTER_S = 3.0


class BreathdNode(Node):
    def __init__(self) -> None:
        super().__init__("breathd")
        defaults = {
            "id": "robot-1",
            "host": "localhost",
            "port": 1883,
            "username": "",
            "password_file": "",
            "ca_file": "",
        }
        setting = {name: self.declare_parameter(name, value).value for name, value in defaults.items()}
        self._robot = setting["id"]
        self._rate = self.create_publisher(Float32, "breathd/rate", 1)
        self._no_response = self.create_publisher(Bool, "breathd/no_response", 1)
        self._factor = self.create_publisher(Float32, "breathd/load_factor", 1)
        self._diagnostics = self.create_publisher(DiagnosticArray, "/diagnostics", 1)
        self._reading: dict[str, Any] = {}
        self._heard_at = -STALE_AFTER_S
        self.create_timer(0.5, self._diagnose)

        # Humble's Ubuntu has paho 1, which knows no callback versions. These callbacks suit both.
        self._mqtt = mqtt.Client(*[mqtt.CallbackAPIVersion.VERSION2] if hasattr(mqtt, "CallbackAPIVersion") else [])
        if setting["username"]:
            password = Path(setting["password_file"]).read_text().rstrip("\r\n") if setting["password_file"] else None
            self._mqtt.username_pw_set(setting["username"], password)
        if setting["ca_file"]:
            self._mqtt.tls_set(setting["ca_file"])
        topics = [(f"breathd/{self._robot}/{name}", 0) for name in ("reading", "load")]
        self._mqtt.on_connect = lambda client, *_: client.subscribe(topics)
        self._mqtt.on_message = self._pass_on
        self._mqtt.reconnect_delay_set(1, 2)
        self._mqtt.connect_async(setting["host"], setting["port"], keepalive=5)
        self._mqtt.loop_start()

    def _pass_on(self, _client: mqtt.Client, _data: None, message: mqtt.MQTTMessage) -> None:
        with suppress(ValueError, KeyError, TypeError):  # an exception here would end paho's thread
            payload = json.loads(message.payload)
            if message.topic.endswith("/load"):
                self._factor.publish(Float32(data=float(payload["factor"])))
                return
            if payload["rate_bpm"] is not None:
                self._rate.publish(Float32(data=float(payload["rate_bpm"])))
            self._no_response.publish(Bool(data=bool(payload["no_response"])))
            self._reading, self._heard_at = payload, time.monotonic()

    def _diagnose(self) -> None:
        status, reason = DiagnosticStatus(name="breathd", hardware_id=self._robot), self._reading.get("reason")
        if time.monotonic() - self._heard_at > STALE_AFTER_S:
            status.level, status.message = DiagnosticStatus.STALE, "no readings: check the daemon and the broker"
            self._no_response.publish(Bool(data=True))
            self._factor.publish(Float32(data=0.0))
        else:
            levels = {None: DiagnosticStatus.OK, "sensor_fault": DiagnosticStatus.ERROR}
            status.level, status.message = levels.get(reason, DiagnosticStatus.WARN), str(reason or "measuring")
            status.values = [
                KeyValue(key=k, value=str(self._reading.get(k))) for k in ("rate_bpm", "confidence", "source")
            ]
        report = DiagnosticArray(status=[status])
        report.header.stamp = self.get_clock().now().to_msg()
        self._diagnostics.publish(report)


if __name__ == "__main__":
    rclpy.init()
    with suppress(KeyboardInterrupt, ExternalShutdownException):
        rclpy.spin(BreathdNode())
