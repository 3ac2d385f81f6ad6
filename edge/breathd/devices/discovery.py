"""Lists cameras, serial ports and I2C buses from sysfs. Only cameras are opened, to query their formats."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from breathd.devices.v4l2 import content_of
from breathd.text import one_line

Kind = Literal["camera", "thermal", "serial", "i2c"]

_MAESTROS = ("1ffb:0089", "1ffb:008a", "1ffb:008b", "1ffb:008c")
_THERMAL_MODELS = {"1e4e:0100": "lepton", "0bda:5830": "p2pro"}
_NAME_FOLDERS = {"tty": "dev/serial", "video4linux": "dev/v4l"}


@dataclass(frozen=True)
class Found:
    kind: Kind
    name: str
    """The name to put in the config: one that survives a reboot and a replug, where there is one."""
    node: str
    label: str
    model: str | None = None
    """The config's name for the model, if the USB id identifies it."""


def discover(root: Path = Path("/")) -> list[Found]:
    return [*_cameras(root), *_serial_ports(root), *_buses(root)]


def _cameras(root: Path) -> Iterator[Found]:
    entries = _entries(root, "video4linux")
    if any(re.match("unicam|rp1-cfe", _attribute(entry, "name")) for entry in entries):
        yield Found("camera", "csi", "csi", "the Raspberry Pi's own camera")
    contents = {entry: content_of(root / "dev" / entry.name) for entry in entries if _above(entry, "idVendor")}
    for entry in sorted(contents, key=lambda entry: contents[entry] == "infrared or grey"):
        usb, content = _above(entry, "idVendor"), contents[entry]
        assert usb
        if content in ("depth", "nothing") or (not content and _attribute(entry, "index") != "0"):
            continue  # if a camera cannot be queried, keep only its first node: the others seldom carry pictures
        model = _THERMAL_MODELS.get(_usb_id(usb))
        label = f"{_usb_label(usb)}, {content}" if content and not model else _usb_label(usb)
        yield Found("thermal" if model else "camera", _stable_name(root, entry), _node(entry), label, model)


def _serial_ports(root: Path) -> Iterator[Found]:
    for entry in _entries(root, "tty"):
        usb, interface = _above(entry, "idVendor"), _above(entry, "bInterfaceNumber")
        if usb and interface:
            maestro = _usb_id(usb) in _MAESTROS
            if not maestro or _attribute(interface, "bInterfaceNumber") == "00":  # its other port takes no commands
                name = _stable_name(root, entry)
                yield Found("serial", name, _node(entry), _usb_label(usb), "maestro" if maestro else None)
        elif _attribute(entry, "type") not in ("", "0"):  # type 0 is a port with no UART behind it
            yield Found(
                "serial", _node(entry), _node(entry), "a UART of the board; the service needs DeviceAllow= for it"
            )


def _buses(root: Path) -> Iterator[Found]:
    """Lists only the buses, since finding the chips on one would mean sending to them."""
    for entry in _entries(root, "i2c-dev"):
        yield Found("i2c", _node(entry), _node(entry), f"I2C bus {_attribute(entry, 'name')}")


def _stable_name(root: Path, entry: Path) -> str:
    """The by-id link if no other node could claim it, or else the by-path link, which names the USB socket."""
    folder, usb = root / _NAME_FOLDERS[entry.parent.name], _above(entry, "idVendor")
    assert usb
    entries = _entries(root, entry.parent.name)
    others = {_above(other, "idVendor") for other in entries} - {usb}
    identity = (_usb_id(usb), _attribute(usb, "serial"))
    has_twin = any(other and (_usb_id(other), _attribute(other, "serial")) == identity for other in others)
    # A video link by id names the index but not the USB interface, and each interface counts from 0.
    indices = [_attribute(other, "index") for other in entries if _above(other, "idVendor") == usb]
    shares_index = entry.parent.name == "video4linux" and indices.count(_attribute(entry, "index")) > 1
    for way in ("by-path",) if has_twin or shares_index else ("by-id", "by-path"):
        for link in sorted((folder / way).glob("*")):
            if link.resolve().name == entry.name:
                return f"/{link.relative_to(root)}"
    return _node(entry)


def _entries(root: Path, device_class: str) -> list[Path]:
    return sorted((root / "sys/class" / device_class).glob("*"), key=lambda entry: (len(entry.name), entry.name))


def _node(entry: Path) -> str:
    return f"/dev/{entry.name}"


def _above(entry: Path, attribute: str) -> Path | None:
    return next((folder for folder in entry.resolve().parents if (folder / attribute).is_file()), None)


def _usb_id(usb: Path) -> str:
    return f"{_attribute(usb, 'idVendor')}:{_attribute(usb, 'idProduct')}"


def _usb_label(usb: Path) -> str:
    return f"{_attribute(usb, 'product') or 'USB device'} [{_usb_id(usb)}]"


def _attribute(folder: Path, name: str) -> str:
    try:
        return one_line((folder / name).read_text(errors="replace").strip())
    except OSError:
        return ""
