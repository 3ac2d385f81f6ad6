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
    """They are sent when they are set, and again after the daemon restarts, unless others were set since."""

    def __init__(self, node: Node, link: Link) -> None:
        self._link, self._sending = link, threading.Lock()
        given = {}
        for name, words in _MEANINGS.items():
            descriptor = ParameterDescriptor(
                description=f"{words} With 0, the daemon keeps its own.", dynamic_typing=True
            )
            given[name] = node.declare_parameter(name, 0.0, descriptor).value
        self._wanted = _checked(given)
        self._ours, self._due = bool(self._wanted), False
        self._in_effect: dict[str, float] = {}
        self.trouble = "the load limits have not reached the daemon yet" if self._wanted else ""
        """Until it is empty, the daemon's advice may rest on looser limits than these."""
        node.add_on_set_parameters_callback(self._on_set)

    def note_load(self, load: dict[str, Any]) -> None:
        self._in_effect = {name: load[name] for name in _MEANINGS if load.get(name)}
        if self._due:
            self._due = False
            threading.Thread(target=self._send_again, daemon=True).start()

    def note_start(self) -> None:
        if self._ours:
            self._due, self.trouble = True, "the load limits have not reached the daemon yet"

    def note_overruled(self) -> None:
        self._ours, self._due, self.trouble = False, False, ""

    def _send_again(self) -> None:
        with self._sending:
            if self._ours:
                answer = self._send(self._wanted)
                self._due = not answer.came
                self.trouble = (
                    "" if answer.ok or not self._ours else f"the load limits are not in effect: {answer.message}"
                )

    def _on_set(self, parameters: list[Parameter]) -> SetParametersResult:
        changes = {parameter.name: parameter.value for parameter in parameters if parameter.name in _MEANINGS}
        if not changes:
            return SetParametersResult(successful=True)
        with self._sending:
            try:
                wanted = _checked({**self._wanted, **changes})
            except SettingError as error:
                return SetParametersResult(successful=False, reason=str(error))
            if wanted and not all(name in {**self._in_effect, **wanted} for name in _NEEDED):
                # ros2 param sets one at a time
                self._wanted, self._ours, self.trouble = wanted, True, f"set both {' and '.join(_NEEDED)}"
                return SetParametersResult(successful=True)
            answer = self._send(wanted) if wanted else Answer(True, "")
            if answer.ok:
                self._wanted, self._ours, self.trouble = wanted, bool(wanted), ""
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
