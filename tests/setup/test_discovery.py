import pytest

from breathd.devices.discovery import discover
from breathd.setup.site import Site
from tests.sim.sysfs import Sysfs


@pytest.fixture
def sysfs(tmp_path):
    return Sysfs(tmp_path)


def test_a_robots_devices_get_stable_names_and_only_sure_models(sysfs):
    webcam = sysfs.plug("046d:0825", "Web\x1b[2Jcam", ["video0", "video1"])
    lepton = sysfs.plug("1e4e:0100", "PureThermal", ["video2", "video3"])
    maestro = sysfs.plug("1ffb:008b", "Mini Maestro", ["ttyACM0", "ttyACM1"], "07")
    motors = sysfs.plug("1ffb:00a1", "Simple Motor Controller", ["ttyACM2"])
    sysfs.add("video4linux", "video10", name="bcm2835-codec-decode", index="0")
    sysfs.add("video4linux", "video11", name="unicam-image", index="0")
    sysfs.add("tty", "ttyAMA0", type="32")
    sysfs.add("tty", "ttyS1", type="0")
    sysfs.add("tty", "tty1")
    sysfs.add("i2c-dev", "i2c-1", name="bcm2835")
    found = discover(sysfs.root)
    assert [(device.kind, device.name, device.model) for device in found] == [
        ("camera", "csi", None),
        ("camera", webcam[0], None),
        ("thermal", lepton[0], "lepton"),
        ("serial", maestro[0], "maestro"),
        ("serial", motors[0], None),
        ("serial", "/dev/ttyAMA0", None),
        ("i2c", "/dev/i2c-1", None),
    ]
    assert all(device.label.isprintable() for device in found)
    assert Site(found).named("serial", "/dev/ttyACM0") == maestro[0]
    with pytest.raises(ValueError, match="give a serial device"):
        Site(found).named("serial", "/dev/i2c-1")


def test_two_adapters_with_no_serial_number_go_by_their_sockets(sysfs):
    """Their one name by id would lead to the thermometer after one boot, and to the motors after another."""
    for node in ("ttyUSB0", "ttyUSB1"):
        sysfs.plug("1a86:7523", "USB Serial", [node])
    names = [device.name for device in discover(sysfs.root)]
    assert len(set(names)) == 2
    assert all(name.startswith("/dev/serial/by-path/") for name in names)
