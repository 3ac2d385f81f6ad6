"""A Raspberry Pi's own camera, and a PCA9685."""

import sys
from contextlib import closing

import cv2
import numpy as np
import psutil
import pytest

from breathd.config import CameraConfig
from breathd.config.file import parse_config
from breathd.devices.drivers import Drivers
from breathd.devices.pca9685 import Pca9685
from breathd.errors import DeviceError, InputError
from breathd.model import Angles
from breathd.sim.person import Person
from breathd.sim.rig import Shaft
from breathd.sim.virtual import VirtualClock
from breathd.technician.doctor import Doctor
from breathd.technician.probe import Probe
from tests.service.storm import PI_CONFIG, SMALL
from tests.sim.hardware import HardwareBench
from tests.sim.i2c import I2cBus
from tests.sim.pca9685 import Pca9685Emulator
from tests.sim.wire import Fault


def servos_config(more=""):
    return parse_config(f'[chest]\n[servos]\nmodel = "pca9685"\nport = "/dev/null"\n{more}').servos


def test_the_vectors_through_smbus2(monkeypatch):
    chip, heard = Pca9685Emulator((Shaft(), Shaft()), lambda: 0.0), []
    receive = chip.receive
    chip.receive = lambda data: heard.append(data[1:].hex(" ")) or receive(data)
    monkeypatch.setattr("smbus2.smbus2.ioctl", I2cBus(chip).ioctl)
    with closing(Drivers().servos(servos_config())) as servos:
        assert servos.position() == (0, 0)
    written = [request for request in heard if not request.endswith(" 81")]
    assert written[:5] == ["00 10", "fe 79", "00 00", "00 a0", "06 00 00 33 01"]


@pytest.mark.parametrize("oscillator_hz", [23e6, 25e6, 27e6])
@pytest.mark.parametrize("every_s", [0.005, 0.02, 0.4])
def test_its_speed_and_limits_hold_however_it_is_called(oscillator_hz, every_s):
    clock, shafts = VirtualClock(), (Shaft(), Shaft())
    chip = Pca9685Emulator(shafts, clock.now, oscillator_hz)
    servos, path = Pca9685(I2cBus(chip), servos_config(f"oscillator_hz = {oscillator_hz}"), clock.now), [0.0]
    servos.move(Angles(500, -10))
    while servos.step():
        path.append(shafts[0].commanded_deg(np.inf))
        clock.sleep(every_s)
    assert np.diff(path).max() <= 60 * min(max(every_s, 0.02), 0.05) + 0.5
    assert clock.t >= 28 / 60
    assert 29.5 < chip.extremes_deg[0][1] <= 30
    assert shafts[1].commanded_deg(np.inf) == pytest.approx(-10, abs=0.26)
    assert Pca9685(I2cBus(chip), servos_config(f"oscillator_hz = {oscillator_hz}")).position() == pytest.approx(
        (30, -10), abs=0.5
    )


def test_its_faults_are_said_and_mended():
    bus = I2cBus(chip := Pca9685Emulator((Shaft(), Shaft()), lambda: 0.0))
    servos = Pca9685(bus, servos_config())
    servos.position()
    chip.power_up()
    with pytest.raises(DeviceError, match="has restarted"):
        servos.position()
    for bus.fault in (Fault.SILENT, Fault.GARBAGE, Fault.LATE):
        with pytest.raises(DeviceError):
            servos.position()
    bus.fault = None
    assert servos.position() == pytest.approx((0, 0), abs=0.25)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("pan = { channel = 16 }", "channels 0 to 15"),
        ('[thermometer]\nmodel = "optris-cs"\nport = "/dev/null"', "its own port"),
        (
            'address = 0x5a\n[thermometer]\nmodel = "mlx90614"\nport = "/dev/null"',
            "servos.address and thermometer.address",
        ),
    ],
)
def test_settings_that_cannot_work(more, words):
    with pytest.raises(InputError, match=words):
        servos_config(more)


def test_the_whole_rig_gives_a_rate_keeps_still_and_passes_the_doctor():
    bench = HardwareBench([Person([(0, 20)], [(0, 12, -3)])], SMALL, PI_CONFIG)
    bench.run_until(5)
    moves = bench.pca9685.moves
    assert bench.run_until(20)[-1].rate_bpm == pytest.approx(20, abs=1)
    assert bench.pca9685.moves - moves <= 4
    with Probe(bench.config, bench, bench.clock) as probe:
        verdicts = Doctor(probe).results()
        assert [next(verdicts).state for _ in range(7)] == ["ok"] * 7
    assert bench.rig.head(np.inf) == pytest.approx((0, 0), abs=0.25)


@pytest.fixture
def rpicam(tmp_path, monkeypatch):
    """Puts a program of that name on the path, which notes its arguments."""
    monkeypatch.setenv("PATH", str(tmp_path))

    def install(body, **settings):
        (program := tmp_path / "rpicam-vid").write_text(
            f"#!{sys.executable}\nimport os, sys, time\n"
            f"open(sys.argv[0] + '.said', 'w').write(' '.join(sys.argv))\n{body}"
        )
        program.chmod(0o755)
        return closing(
            Drivers().camera(CameraConfig(source="csi", size_px=(800, 600), fps=10, mains_hz=60, **settings))
        )

    return install


def test_pictures_from_a_chatty_rpicam_vid(rpicam, tmp_path):
    jpeg = cv2.imencode(".jpg", np.full((48, 64), 77, np.uint8))[1].tobytes()
    with rpicam(f"while True: os.write(2, bytes(90000)); os.write(1, {jpeg!r}); time.sleep(0.05)") as camera:
        assert [camera.read().mean() for _ in range(3)] == [77] * 3
    said = (tmp_path / "rpicam-vid.said").read_text()
    assert all(
        part in said for part in ("-t 0 -n", "--codec mjpeg --flush", "--width 800 --height 600 --framerate 10 -o -")
    )
    assert said.endswith("--flicker-period 8333us")
    assert not any("rpicam" in child.name() for child in psutil.Process().children())


@pytest.mark.parametrize(
    ("distance_m", "flags"),
    [(None, "--autofocus-mode auto --"), (0.8, "--autofocus-mode manual --lens-position 1.25 ")],
)
def test_the_lens_is_focused_once_or_fixed(rpicam, tmp_path, distance_m, flags):
    with rpicam("", focus_distance_m=distance_m) as camera, pytest.raises(DeviceError):
        camera.read()
    assert flags in (tmp_path / "rpicam-vid.said").read_text()


def test_csi_may_be_written_in_capitals():
    assert CameraConfig(source="CSI", focus_distance_m=0.8).source == "csi"


def test_only_csi_takes_a_focus_distance():
    with pytest.raises(InputError, match="focus_distance_m is for csi: remove it"):
        parse_config("[camera]\nfocus_distance_m = 1\n[chest]")


def test_why_rpicam_vid_gives_no_pictures(rpicam):
    with pytest.raises(DeviceError, match=r"not installed.*apt install"):
        Drivers().camera(CameraConfig(source="csi"))
    with (
        rpicam("sys.exit('INFO libcamera\\nERROR: *** no cameras available ***')") as camera,
        pytest.raises(DeviceError, match=r"has ended \(ERROR: ... no cameras available.*ribbon"),
    ):
        camera.read()
