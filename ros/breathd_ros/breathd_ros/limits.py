"""The load limits as parameters that reach the daemon."""

import math
import threading
from typing import Any

from rcl_interfaces.msg import ParameterDescriptor, SetParametersResult
from rclpy.node import Node
from rclpy.parameter import Parameter

from breathd_ros.link import Answer, Link
from breathd_ros.settings import SettingError

_MEANINGS = {
    "ease_above_bpm": "Ease the load above this rate.",
    "rest_above_bpm": "Stop the load above this rate.",
    "rest_below_bpm": "Stop the load below this rate.",
}
_NEEDED = ("ease_above_bpm", "rest_above_bpm")


class Limits:
    """They are sent when they are set, and whenever the daemon has lost them, until someone else sets others."""

    def __init__(self, node: Node, link: Link) -> None:
        self._link, self._sending = link, threading.Lock()
        given = {}
        for name, words in _MEANINGS.items():
            descriptor = ParameterDescriptor(
                description=f"{words} With 0, the daemon keeps its own.", dynamic_typing=True
            )
            given[name] = node.declare_parameter(name, 0.0, descriptor).value
        self._wanted = _checked(given)
        self._in_effect: dict[str, float] = {}
        self._due, self._refusal = False, ""
        node.add_on_set_parameters_callback(self._on_set)

    def trouble(self) -> str:
        """Unless it is empty, the daemon's advice rests on looser limits than these."""
        for name, bpm in self._wanted.items():
            if name not in self._in_effect or (self._in_effect[name] - bpm) * (-1 if "below" in name else 1) > 0.01:
                return f"{name} is not in effect: {self._refusal or 'it has not reached the daemon yet'}"
        return ""

    def note_load(self, load: dict[str, Any]) -> None:
        self._in_effect = {name: load[name] for name in _MEANINGS if load.get(name)}
        if (self._due or self.trouble()) and not self._sending.locked():
            threading.Thread(target=self._send_again, daemon=True).start()

    def note_start(self) -> None:
        self._due = bool(self._wanted)

    def note_overruled(self) -> None:
        self._wanted, self._due = {}, False

    def _send_again(self) -> None:
        with self._sending:
            if self._wanted:
                answer = self._send(self._wanted)
                self._due, self._refusal = not answer.came, "" if answer.ok else answer.message

    def _on_set(self, parameters: list[Parameter]) -> SetParametersResult:
        changes = {parameter.name: parameter.value for parameter in parameters if parameter.name in _MEANINGS}
        if not changes:
            return SetParametersResult(successful=True)
        with self._sending:
            try:
                wanted = _checked({**self._wanted, **changes})
            except SettingError as error:
                return SetParametersResult(successful=False, reason=str(error))
            # ros2 param sets one at a time, so the first of a pair has to wait for the second.
            is_whole = all(name in {**self._in_effect, **wanted} for name in _NEEDED)
            answer = self._send(wanted) if wanted and is_whole else Answer(True, "")
            if answer.ok:
                self._wanted, self._refusal = wanted, ""
                self._in_effect = {**self._in_effect, **wanted} if is_whole else self._in_effect
            return SetParametersResult(successful=answer.ok, reason="" if answer.ok else answer.message)

    def _send(self, wanted: dict[str, float]) -> Answer:
        """A command replaces all the limits, so those that are not set here go as they are."""
        return self._link.ask("set_limits", **{**self._in_effect, **wanted})


def _checked(given: dict[str, Any]) -> dict[str, float]:
    """Those that are set."""
    for name, value in given.items():
        if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < math.inf:
            raise SettingError(f"{name} is {value!r}; give breaths a minute, or 0 for the daemon's own")
    return {name: float(value) for name, value in given.items() if value}
