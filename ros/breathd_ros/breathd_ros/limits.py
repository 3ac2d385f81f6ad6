"""The load limits as parameters that reach the daemon."""

import math
import threading
from typing import Any

from rcl_interfaces.msg import ParameterDescriptor, SetParametersResult
from rclpy.node import Node
from rclpy.parameter import Parameter

from breathd_ros.link import Answer, Link
from breathd_ros.policy import Bpm, strictest, to_restore, unmet
from breathd_ros.settings import SettingError

_MEANINGS = {
    "ease_above_bpm": "Ease the load above this rate.",
    "rest_above_bpm": "Stop the load above this rate.",
    "rest_below_bpm": "Stop the load below this rate.",
    "talk_grace_s": "Hold the load for this long in talk with no rate, from 5 to 30 s.",
}
_NEEDED = ("ease_above_bpm", "rest_above_bpm")


class Limits:
    """Setting one changes that one alone, as it is. Otherwise `to_restore` decides."""

    def __init__(self, node: Node, link: Link) -> None:
        self._link, self._sending = link, threading.Lock()
        given = {}
        for name, words in _MEANINGS.items():
            descriptor = ParameterDescriptor(
                description=f"{words} With 0, the daemon keeps its own.", dynamic_typing=True
            )
            given[name] = node.declare_parameter(name, 0.0, descriptor).value
        self._wanted = _checked(given)
        self._in_effect: Bpm = {}
        self._overruling: Bpm | None = None
        self._just_overruled = self._known = False
        self._changing: Bpm = {}
        """Those that are sent and not yet answered. A load may show them first."""
        self._refusal = ""
        node.add_on_set_parameters_callback(self._on_set)

    def trouble(self) -> str:
        """Unless it is empty, the daemon's advice rests on looser limits than these, and nobody chose that."""
        if not (names := self._unmet({})) or not self._unmet(self._changing):
            return ""
        why = self._refusal or "it has not reached the daemon yet"
        return f"{names[0]} is not in effect: {why if self._known else 'the limits of the daemon are not known'}"

    def note_load(self, load: dict[str, Any]) -> None:
        self._in_effect = {name: load[name] for name in _MEANINGS if load.get(name)}
        if self._just_overruled:
            self._overruling, self._just_overruled = self._in_effect, False
        self._known = self._known or _is_whole(self._in_effect)
        if self._due() and not self._sending.locked():
            threading.Thread(target=self._restore, daemon=True).start()

    def note_health(self, health: dict[str, Any]) -> None:
        """A daemon that shows no limits may have stricter ones in a file that it cannot read."""
        self._known = _is_whole(self._in_effect) or "orders" not in health["devices"]

    def note_start(self) -> None:
        self._overruling, self._just_overruled, self._known = None, False, False

    def note_overruled(self) -> None:
        self._just_overruled = True

    def start_workout(self, options: dict[str, float | str]) -> Answer:
        """With the limits that are set here, except where a therapist's or the config's are stricter."""
        with self._sending:
            return self._link.ask("start_workout", only_tighten=True, **self._wanted, **options)

    def _unmet(self, changes: Bpm) -> list[str]:
        if self._overruling is not None and self._in_effect == self._overruling | _as_shown(changes):
            return []
        return unmet(self._wanted | changes, self._in_effect)

    def _due(self) -> Bpm | None:
        known = self._known and not self._just_overruled
        return to_restore(self._wanted, self._in_effect if known else None, self._overruling)

    def _restore(self) -> None:
        with self._sending:
            if limits := self._due():
                answer = self._link.tighten(limits)
                self._refusal = "" if answer.ok else answer.message

    def _on_set(self, parameters: list[Parameter]) -> SetParametersResult:
        changes = {parameter.name: parameter.value for parameter in parameters if parameter.name in _MEANINGS}
        if not changes:
            return SetParametersResult(successful=True)
        with self._sending:
            try:
                wanted = _checked({**self._wanted, **changes})
            except SettingError as error:
                return SetParametersResult(successful=False, reason=str(error))
            answer = self._change(wanted, _checked(changes))
            return SetParametersResult(successful=answer.ok, reason="" if answer.ok else answer.message)

    def _change(self, wanted: Bpm, changed: Bpm) -> Answer:
        """Only the daemon knows the other limits: someone may have set them since the last load."""
        limits = strictest(wanted, self._in_effect) | changed  # for a daemon that has none
        # ros2 param sets one at a time, so the first of a pair has to wait for the second.
        if not (changed and _is_whole(limits)):
            self._wanted, self._refusal = wanted, ""
            return Answer(True, "")
        self._changing = changed
        answer = self._link.ask("set_limits", **limits, only=list(changed))
        if answer.ok:
            self._in_effect = (self._in_effect if _is_whole(self._in_effect) else limits) | _as_shown(changed)
            self._overruling = self._overruling and self._overruling | _as_shown(changed)
            self._wanted, self._refusal = wanted, ""
        self._changing = {}
        return answer


def _as_shown(limits: Bpm) -> Bpm:
    """As a load gives them back."""
    return {name: round(value, 2) if name == "rest_below_bpm" else value for name, value in limits.items()}


def _is_whole(limits: Bpm) -> bool:
    return all(name in limits for name in _NEEDED)


def _checked(given: dict[str, Any]) -> dict[str, float]:
    """Those that are set."""
    for name, value in given.items():
        if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < math.inf:
            unit = "seconds" if name.endswith("_s") else "breaths a minute"
            raise SettingError(f"{name} is {value!r}; give {unit}, or 0 for the daemon's own")
    return {name: float(value) for name, value in given.items() if value}
