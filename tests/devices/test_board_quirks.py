"""What a board's own software does to a camera, a bus and a container."""

import errno
import re
from contextlib import closing

import pytest

from breathd.config.file import parse_config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from tests.devices.test_pi import rpicam, servos_config  # noqa: F401
from tests.support import ROOT

LOOSE_CABLE = """[0:01:02.1] [812]  INFO Camera camera.cpp:1197 configuring streams: (0) 640x480-YUV420
[0:01:03.2] [815] \x1b[1;31mERROR \x1b[1;37mRPI \x1b[1;34mpipeline_base.cpp:1367 \x1b[0mCamera frontend has timed out!
[0:01:03.2] [815] ERROR RPI pipeline_base.cpp:1368 Please check that your camera sensor connector is attached securely.
ERROR: Device timeout detected, attempting a restart!!!
[0:01:03.3] [812]  INFO Camera camera.cpp:1197 configuring streams: (0) 640x480-YUV420"""


def test_csi_asks_for_the_whole_sensor_and_keeps_libcameras_cause(rpicam, tmp_path):  # noqa: F811
    with (
        rpicam(f"sys.exit({LOOSE_CABLE!r})") as camera,
        pytest.raises(DeviceError, match=r"\(Camera frontend has timed out! Please check .* securely. ERROR: Device"),
    ):
        camera.read()
    said = (tmp_path / "rpicam-vid.said").read_text()
    assert "--mode 1296:1232" in said and "-v 0" not in said


def test_an_i2c_address_that_the_kernel_holds_is_not_blamed_on_the_wiring(monkeypatch):
    def ioctl(_descriptor, request, _argument):
        if request == 0x0703:
            raise OSError(errno.EBUSY, "Device or resource busy")

    monkeypatch.setattr("smbus2.smbus2.ioctl", ioctl)
    sensor = parse_config('[thermometer]\nmodel = "mlx90614"\nport = "/dev/null"').thermometer
    with closing(Drivers().thermometer(sensor)) as mlx, pytest.raises(DeviceError, match=r"kernel driver holds.*0x5a"):
        mlx.read_c()
    with closing(Drivers().servos(servos_config())) as head, pytest.raises(DeviceError, match=r"holds.*0x40") as caught:
        head.position()
    assert "wiring" not in str(caught.value)


def test_the_manuals_container_has_every_name_that_setup_writes():
    command = re.search(r"docker run .*?```", (ROOT / "docs/operations.md").read_text(), re.S)[0]
    assert "-v /dev:/dev" in command
    assert set(re.findall(r"--device-cgroup-rule 'c (\d+):\* rw'", command)) == {"81", "89", "166", "188"}


def test_the_manual_gives_docker_groups_by_number_and_devices_without_colons():
    notes = (ROOT / "docs/operations.md").read_text().split("## Docker")[1].split("\n## ")[0]
    assert all(group.startswith('"$(stat -c %g ') for group in re.findall(r"--group-add ([^`\n]+)", notes))
    assert "%g /dev/i2c-1" in notes
    assert '--device "$(realpath /dev/serial/by-path/' in notes
    assert ("no GStreamer" in notes) == ("gstreamer" not in (ROOT / "Dockerfile").read_text())
