"""What the kernel and udev show of plugged-in devices, as files under a folder."""

from pathlib import Path


class Sysfs:
    def __init__(self, root: Path) -> None:
        self.root, self._sockets = root, 0

    def plug(self, usb_id: str, product: str, nodes: list[str], serial: str = "") -> list[str]:
        """A USB device with these nodes, such as ttyACM0 and ttyACM1. Returns their names under by-id."""
        self._sockets += 1
        socket, names = f"1-{self._sockets}", []
        usb = self.root / "sys/devices/usb1" / socket
        _write(usb, idVendor=usb_id[:4], idProduct=usb_id[5:], product=product, serial=serial)
        for index, node in enumerate(nodes):
            video = node.startswith("video")
            interface = usb / f"{socket}:1.{0 if video else 2 * index}"
            _write(interface, bInterfaceNumber=f"{0 if video else 2 * index:02}")
            self.add("video4linux" if video else "tty", node, interface, index=str(index), name=product)
            ending = f"video-index{index}" if video else f"if{2 * index:02}"
            label = "_".join(f"{product} {serial}".split())
            for name in (f"by-id/usb-{label}-{ending}", f"by-path/platform-usb-0:{self._sockets}-{ending}"):
                link = self.root / "dev" / ("v4l" if video else "serial") / name
                link.parent.mkdir(parents=True, exist_ok=True)
                link.unlink(missing_ok=True)  # of two devices with one name, the later takes it
                link.symlink_to(f"../../{node}")
                names.append(f"/{link.relative_to(self.root)}")
        return names[::2]

    def add(self, device_class: str, node: str, parent: Path | None = None, **attributes: str) -> None:
        """With no `parent`, a device of the board itself."""
        folder = (parent or self.root / "sys/devices/platform") / device_class / node
        _write(folder, **attributes)
        entry = self.root / "sys/class" / device_class / node
        entry.parent.mkdir(parents=True, exist_ok=True)
        entry.symlink_to(folder)


def _write(folder: Path, **attributes: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, value in attributes.items():
        (folder / name).write_text(f"{value}\n")
