"""The node: the daemon's topics and commands in ROS 2, and a factor of 0 when it falls silent."""

import json
import math
import signal
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from typing import Any

import rclpy
from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus, KeyValue
from geometry_msgs.msg import Point, PointStamped
from rcl_interfaces.msg import ParameterDescriptor
from rclpy.callback_groups import MutuallyExclusiveCallbackGroup, ReentrantCallbackGroup
from rclpy.executors import MultiThreadedExecutor
from rclpy.node import Node
from rclpy.signals import SignalHandlerOptions
from rclpy.time import Time
from std_msgs.msg import Bool, Float32, Header, Int32, String
from std_srvs.srv import Trigger

from breathd_ros import diagnosis
from breathd_ros.context import pass_on_context
from breathd_ros.limits import Limits
from breathd_ros.link import Answer, Link
from breathd_ros.ramp import Ramp
from breathd_ros.selection import Selection
from breathd_ros.settings import SettingError, Settings

try:
    from healthcare_msgs.msg import RespiratoryRate
except ImportError:
    RespiratoryRate = None

STALE_AFTER_S = 3.0
_WATCH_EVERY_S = 0.25
_PHASE_LASTS_S = 0.5
"""An older phase may be the opposite of the present one."""
_NOBODY, _LONGEST_STAGE = -1, 40
_LARGEST_LABEL_BYTES = 700
"""With more, the command could be too long for the daemon to read, and to answer by name."""
_SERVICES = (
    "pause",
    "resume",
    "reset_baseline",
    "select",
    "release",
    "start_workout",
    "end_workout",
    "clear_limits",
    "acknowledge",
    "set_stage",
)
_WITH_A_NUMBER = {
    "measure": ("seconds", 60, "How many quiet seconds the service measure counts: 20 to 120."),
    "set_baseline": ("bpm", 0.0, "The resting rate that the service set_baseline gives to the present subject."),
}
"""Further services, each with its argument, which is the parameter COMMAND_ARGUMENT, its default and its meaning."""
_WORKOUT_PARAMETERS = {
    "workout_label": ("", "The next workout's label, for its summary."),
    "workout_latch_rest": (False, "In the next workout, rest stays until the service acknowledge."),
    "workout_baseline_bpm": (0.0, "The resting rate of the next workout's patient. With 0 it is learnt."),
    "workout_stage": ("", "The stage that the service set_stage starts."),
}
_LASTING = ("event", "summary", "measurement")
_TOPICS = {
    "rate": Float32,
    "no_response": Bool,
    "reason": String,
    "subject": Int32,
    "people": Int32,
    "load_factor": Float32,
    "advice": String,
    "latched": Bool,
    "breath": Header,
    "phase": String,
    "level": Float32,
    "follows_pace": Bool,
    "event": String,
    "summary": String,
    "measurement": String,
    "mouth_moving": Bool,
    "baseline": Float32,
    "trend": Float32,
    "target": PointStamped,
    "look_at": PointStamped,
}


class BreathdNode(Node):
    def __init__(self) -> None:
        super().__init__("breathd")
        self._settings = Settings.declared_on(self)
        kinds = {**_TOPICS, **({"respiratory_rate": RespiratoryRate} if RespiratoryRate else {})}
        # A depth gives volatile durability, so a subscriber gets nothing from before it came.
        self._topics = {
            name: self.create_publisher(kind, f"breathd/{name}", 10 if name in _LASTING else 1)
            for name, kind in kinds.items()
        }
        self._diagnostics = self.create_publisher(DiagnosticArray, "/diagnostics", 1)
        self._reading: dict[str, Any] = {}
        self._senses: dict[str, str] = {}
        self._ramp = Ramp()
        self._heard_s = dict.fromkeys(("reading", "load"), -math.inf)
        self._phase_s = -math.inf
        self._telling, self._over = threading.Lock(), threading.Event()
        try:
            self._link = Link(self._settings, self._hear)
        except (OSError, ValueError) as error:
            files = "password_file or ca_file, or cert_file and key_file"
            raise SettingError(f"cannot use {files} ({error}); give readable files, and a key in the clear") from None
        self._limits = Limits(self, self._link)
        self._selection = Selection(self, self._settings, self._link)
        for name, (default, meaning) in _WORKOUT_PARAMETERS.items():
            self.declare_parameter(name, default, ParameterDescriptor(description=meaning, dynamic_typing=True))
        for command, (argument, default, meaning) in _WITH_A_NUMBER.items():
            about = ParameterDescriptor(description=meaning, dynamic_typing=True)
            self.declare_parameter(f"{command}_{argument}", default, about)
        self._settings.check_file(self)
        broker = f"{self._settings.host}:{self._settings.port}"
        self.get_logger().info(f"following the daemon {self._settings.id} at {broker}")
        in_turn = MutuallyExclusiveCallbackGroup()
        self.create_subscription(PointStamped, "breathd/select", self._select, 1, callback_group=in_turn)
        pass_on_context(self, self._link)
        for command in (*_SERVICES, *_WITH_A_NUMBER):
            group = ReentrantCallbackGroup()
            self.create_service(Trigger, f"breathd/{command}", partial(self._ask, command), callback_group=group)
        self._link.start()
        # No ROS timer: it would stand still with a simulated clock, or behind a service that waits.
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    def destroy_node(self) -> None:
        self._over.set()
        self._link.close()
        self._watcher.join()
        with self._telling:
            if self.context.ok():
                self._tell(load_factor=0.0, advice="unknown", no_response=True, reason="stale", subject=_NOBODY)
                self._tell(phase="unknown", follows_pace=False)
                time.sleep(_WATCH_EVERY_S)  # for them to go out
            super().destroy_node()

    def _ask(self, command: str, _request: Trigger.Request, response: Trigger.Response) -> Trigger.Response:
        with_parameters = {
            "select": self._selection.by_parameters,
            "start_workout": self._start_workout,
            "set_stage": self._set_stage,
        }
        with_parameters |= {name: partial(self._ask_with_number, name) for name in _WITH_A_NUMBER}
        response.success, response.message, _ = with_parameters.get(command, partial(self._link.ask, command))()
        return response

    def _ask_with_number(self, command: str) -> Answer:
        argument = _WITH_A_NUMBER[command][0]
        value = self.get_parameter(f"{command}_{argument}").value
        if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < math.inf:
            return Answer(False, f"{command}_{argument} is {value!r}; set that parameter to a number above 0")
        return self._link.ask(command, **{argument: int(value) if value == int(value) else value})

    def _start_workout(self) -> Answer:
        label = self.get_parameter("workout_label").value
        if not isinstance(label, str):
            return Answer(False, "workout_label was not read as text; put it in quotes: \"'text'\"")
        if len(json.dumps(label, ensure_ascii=False).encode()) > _LARGEST_LABEL_BYTES:
            return Answer(False, "workout_label is too long; shorten it")
        latch_rest, baseline_bpm = (
            self.get_parameter(f"workout_{key}").value for key in ("latch_rest", "baseline_bpm")
        )
        options = {"label": label, "latch_rest": latch_rest, "baseline_bpm": baseline_bpm}
        return self._limits.start_workout({key: value for key, value in options.items() if value})

    def _set_stage(self) -> Answer:
        stage = self.get_parameter("workout_stage").value
        if not isinstance(stage, str) or not 0 < len(stage) <= _LONGEST_STAGE:
            return Answer(False, f"set the parameter workout_stage to text of 1 to {_LONGEST_STAGE} characters")
        return self._link.ask("set_stage", stage=stage)

    def _select(self, point: PointStamped) -> None:
        """A topic has no reply, so a refusal is an event."""
        answer = self._selection.by_point(point)
        with self._telling:
            if not answer.ok and not self._over.is_set():
                self.get_logger().error(f"select: {answer.message}")
                self._tell(event="selection_failed")

    def _hear(self, topic: str, payload: dict[str, Any], late_s: float) -> None:
        with self._telling:
            if self._over.is_set():
                return
            match topic:
                case "reading":
                    self._tell_reading(payload, late_s)
                case "load":
                    self._tell_load(payload)
                case "breath":
                    self._topics["breath"].publish(self._header(late_s))
                case "phase":
                    self._tell_phase(payload, late_s)
                case "event":
                    self._tell(event=str(payload["event"]))
                case "summary" | "measurement":
                    self._tell(**{topic: json.dumps(payload)})
                case "aim":
                    self._tell_target(payload, late_s)
                case "health":
                    self._selection.note_health(payload)
                    self._limits.note_health(payload)
                    self._senses = diagnosis.sense_values(payload)
                case "started":
                    self._limits.note_start()
                    self._senses = {}
                case "overruled":
                    self._limits.note_overruled()
                case "offline":
                    self._heard_s = dict.fromkeys(self._heard_s, -math.inf)
            if topic in self._heard_s:
                self._heard_s[topic] = time.monotonic() - late_s

    def _tell(self, **values: object) -> None:
        for name, value in values.items():
            self._topics[name].publish(_TOPICS[name](data=value))

    def _header(self, age_s: float) -> Header:
        then_ns = max(0, self.get_clock().now().nanoseconds - round(1e9 * age_s))
        return Header(stamp=Time(nanoseconds=then_ns).to_msg(), frame_id=self._settings.frame_id)

    def _tell_reading(self, reading: dict[str, Any], late_s: float) -> None:
        if reading["rate_bpm"] is not None:
            self._tell(rate=float(reading["rate_bpm"]))
            if RespiratoryRate:
                rate = RespiratoryRate(
                    header=self._header(late_s),
                    session_id=self._settings.id,
                    sample_size=1,
                    respiratory_rate=[float(reading["rate_bpm"])],
                    quality=[float(reading["confidence"])],
                )
                self._topics["respiratory_rate"].publish(rate)
        self._tell(no_response=bool(reading["no_response"]), reason=str(reading["reason"] or ""))
        self._tell(subject=_NOBODY if reading.get("subject") is None else _int32(reading["subject"]))
        if reading.get("people") is not None:
            self._tell(people=_int32(reading["people"]))
        self._tell(follows_pace=reading.get("follows_pace") is True)
        if reading.get("mouth_moving") is not None:
            self._tell(mouth_moving=bool(reading["mouth_moving"]))
        self._reading = reading

    def _tell_phase(self, phase: dict[str, Any], late_s: float) -> None:
        if late_s > _PHASE_LASTS_S:
            return
        if phase["phase"] is None:
            self._tell(phase="unknown")
        else:
            self._tell(level=min(1.0, max(0.0, float(phase["level"]))), phase=str(phase["phase"]))
        self._phase_s = time.monotonic() - late_s

    def _tell_load(self, load: dict[str, Any]) -> None:
        self._limits.note_load(load)
        self._tell(latched=load.get("latched") is True)
        for topic, field in (("baseline", "baseline_bpm"), ("trend", "trend_bpm_per_min")):
            if load.get(field) is not None:
                self._tell(**{topic: float(load[field])})
        if self._limits.trouble():
            self._tell(load_factor=self._ramp.drop("no_limits"), advice="unknown")
        else:
            factor = self._ramp.follow(float(load["factor"]), load.get("why"))
            self._tell(load_factor=factor, advice=str(load["advice"]))

    def _tell_target(self, aim: dict[str, Any], late_s: float) -> None:
        header, z = self._header(late_s + float(aim.get("age_s", 0))), float(aim["distance_m"])
        right, up = (z * math.tan(math.radians(aim[name])) for name in ("pan_deg", "tilt_deg"))
        self._topics["look_at"].publish(PointStamped(header=header, point=Point(x=right, y=-up, z=z)))
        if aim.get("point_m"):
            x, y, z = map(float, aim["point_m"])
            self._topics["target"].publish(PointStamped(header=header, point=Point(x=x, y=y, z=z)))

    def _watch(self) -> None:
        while not self._over.wait(_WATCH_EVERY_S) and self.context.ok():
            with self._telling, suppress(RuntimeError):  # ROS may shut down at any moment
                due_s = time.monotonic() + _WATCH_EVERY_S - STALE_AFTER_S
                stale = min(self._heard_s.values()) < due_s
                if stale:
                    self._tell(load_factor=self._ramp.drop("no_rate"), advice="unknown")
                if self._heard_s["reading"] < due_s:
                    self._tell(no_response=True, reason="stale", subject=_NOBODY, follows_pace=False)
                if time.monotonic() - self._phase_s > _PHASE_LASTS_S:
                    self._tell(phase="unknown")
                header = Header(stamp=self._header(0).stamp)
                self._diagnostics.publish(DiagnosticArray(header=header, status=[self._status(stale)]))

    def _status(self, stale: bool) -> DiagnosticStatus:
        status = DiagnosticStatus(name=self._settings.diagnostic_name, hardware_id=self._settings.id)
        reason = self._reading.get("reason")
        if stale:
            status.level, status.message = DiagnosticStatus.STALE, self._link.trouble()
            return status
        status.level = DiagnosticStatus.WARN if reason else DiagnosticStatus.OK
        if reason == "sensor_fault" or self._limits.trouble():
            status.level = DiagnosticStatus.ERROR
        status.message = self._limits.trouble() or diagnosis.message(self._reading)
        values = {**diagnosis.values(self._reading), **self._senses, "why": str(self._ramp.why)}
        status.values = [KeyValue(key=key, value=value) for key, value in values.items()]
        return status


def _int32(number: int) -> int:
    """A larger one would abort the process."""
    return int(number) % 2**31


def main() -> None:
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)  # ROS must outlive the signal, for a last factor of 0
    try:
        node = BreathdNode()
    except SettingError as error:
        print(f"breathd_ros: {error}", file=sys.stderr)
        sys.exit(2)
    executor = MultiThreadedExecutor(4)
    executor.add_node(node)
    with suppress(KeyboardInterrupt):
        while True:
            executor.spin_once(_WATCH_EVERY_S)
    executor.remove_node(node)
    node.destroy_node()
