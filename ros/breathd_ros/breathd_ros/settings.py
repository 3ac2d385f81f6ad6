"""The parameters that are read once, at the start."""

import re
from dataclasses import dataclass, field, fields
from typing import Any

from rcl_interfaces.msg import ParameterDescriptor
from rclpy.node import Node


class SettingError(ValueError):
    """A parameter cannot be used. The message names it, and the remedy."""


def _described(default: object, words: str) -> Any:
    return field(default=default, metadata={"description": words})


@dataclass(frozen=True)
class Settings:
    id: str = _described("robot-1", "The daemon's id, as in its config.")
    host: str = _described("localhost", "The MQTT broker's name or address.")
    port: int = _described(1883, "The MQTT broker's port.")
    username: str = _described("", "For a broker that needs a login.")
    password_file: str = _described("", "A file that holds the login's password.")
    ca_file: str = _described("", "The certificate of the broker's authority. It turns TLS on.")
    cert_file: str = _described("", "For a broker that wants a client certificate. It turns TLS on.")
    key_file: str = _described("", "That certificate's key, with no passphrase, unless cert_file holds it.")
    frame_id: str = _described("camera_optical_frame", "The upright camera's optical frame: x right, y down, z ahead.")
    diagnostic_name: str = _described("breathd", "The status's name on /diagnostics. Give each robot its own.")
    head_frame_id: str = _described("head_zero_optical_frame", "Where frame_id lies while the daemon's head is at 0°.")
    launched_with: str = _described("", "The launch file's parameter file. The node fails if that set nothing.")

    @classmethod
    def declared_on(cls, node: Node) -> "Settings":
        """Any type is let in, so that a wrong one gets a plain message."""
        texts = {}
        for each in fields(cls):
            descriptor = ParameterDescriptor(read_only=True, dynamic_typing=True, **each.metadata)
            value = node.declare_parameter(each.name, each.default, descriptor).value
            if each.type is str and not isinstance(value, str):
                raise SettingError(f"{each.name} was read as {value!r}; put it in quotes: {each.name}:=\"'text'\"")
            texts[each.name] = str(value)
        if not re.fullmatch(r"[0-9]{1,5}", port := texts.pop("port")) or not 1 <= int(port) <= 65535:
            raise SettingError(f"port is {port!r}; give a whole number from 1 to 65535")
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}", texts["id"]):
            raise SettingError(f"id is {texts['id']!r}; give the id from the daemon's config, such as robot-1")
        if not re.fullmatch(
            r"([\w-]{1,63}\.)*[\w-]{1,63}\.?|[0-9a-fA-F]*(:[0-9a-fA-F.]*){2,}", texts["host"], re.ASCII
        ):
            raise SettingError(f"host is {texts['host']!r}; give the broker's name or address alone")
        if texts["key_file"] and not texts["cert_file"]:
            raise SettingError("key_file needs its cert_file; give it")
        return cls(port=int(port), **texts)

    def check_file(self, node: Node) -> None:
        """Once all are declared. launch_ros only warns of a missing file, and the usual id is another robot's."""
        given = set(node._parameter_overrides) - {"launched_with", "use_sim_time", "start_type_description_service"}
        if self.launched_with and not any(map(node.has_parameter, given)):
            raise SettingError(
                f"{self.launched_with} is missing, or sets nothing for {node.get_fully_qualified_name()}; "
                "give this node's file as breathd_params_file, with its id under /**"
            )
