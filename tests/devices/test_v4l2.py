"""V4L2 cameras, emulated at their ioctls. The numbers and offsets are those of linux/videodev2.h."""

import errno
import fcntl
import os
import struct
from pathlib import Path
from types import SimpleNamespace

import cv2
import numpy as np
import pytest

from breathd.cli.camera_demo import camera_demo
from breathd.config import CameraConfig, ThermalConfig
from breathd.devices.discovery import discover
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.model import Target, View
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.camera import CameraWorker, Demand
from breathd.sim.person import Person
from breathd.sim.rig import Build
from tests.sim.bench import VirtualBench
from tests.sim.sysfs import Sysfs

ENUM_FMT, G_CTRL, S_CTRL, MAINS, AUTOFOCUS = 3225441794, 3221771803, 3221771804, 9963800, 10094860
QUERYCAP, G_FMT, G_PARM, MAY_SLOW_DOWN = 2154321408, 3234878980, 3234616853, 10094851
VIDEO_NODE, METADATA_NODE = 0x04200001, 0x04A00000
DEPTH, INFRARED, COLOUR = [b"Z16 "], [b"GREY", b"UYVY", b"Y8I "], [b"YUYV"]
NOISE = np.random.default_rng(1).normal(0, 1, (120, 160))
FACE = np.uint8(128 + sum(12 * sigma * cv2.GaussianBlur(NOISE, (0, 0), sigma) for sigma in (1, 2, 4)))


@pytest.fixture
def kernel(monkeypatch, tmp_path):
    monkeypatch.setenv("STATE_DIRECTORY", str(tmp_path / "state"))
    state = SimpleNamespace(
        formats={}, controls={MAINS: 0, AUTOFOCUS: 1}, node=VIDEO_NODE, mode=(640, 480, b"MJPG", 15)
    )

    def ioctl(descriptor, request, data):
        assert len(data) == request >> 16 & 0x3FFF
        first, second = map(int, np.frombuffer(data[:8], np.int32))
        formats = state.formats.get(Path(f"/proc/self/fd/{descriptor}").readlink().name, [])
        if request == QUERYCAP:  # first what the whole camera can do, then what this node can
            return bytes(84) + struct.pack("II12x", 0x80000000 | VIDEO_NODE | METADATA_NODE, state.node)
        if request == G_FMT and first == 1:
            return data[:8] + struct.pack("II4s", *state.mode[:3]) + data[20:]
        if request == G_PARM and first == 1:
            return data[:12] + struct.pack("II", 1, state.mode[3]) + data[20:]
        if request == ENUM_FMT and second == 1 and first < len(formats):
            return data[:44] + formats[first] + data[48:]
        if request not in (G_CTRL, S_CTRL) or first not in state.controls:
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
        if request == S_CTRL:
            state.controls[first] = second
        return np.int32([first, state.controls[first]]).tobytes()

    monkeypatch.setattr(fcntl, "ioctl", ioctl)
    return state


class OpenCvWebcam:
    """OpenCV's V4L2 backend, on a camera with one format. `picture` gives a colour picture, or a JPEG's bytes."""

    def __init__(self, code, picture, grab=lambda: True):
        self._code, self._picture, self.grab, self._converts = code, picture, grab, True

    def set(self, key, value):
        self._converts = value if key == cv2.CAP_PROP_CONVERT_RGB else self._converts

    def get(self, key):
        assert key == cv2.CAP_PROP_FOURCC
        return float(int.from_bytes(self._code, "little"))

    def retrieve(self):
        picture = self._picture()
        assert self._converts == (self._code != b"MJPG")
        if self._converts:
            return True, picture
        return True, np.frombuffer(picture, np.uint8)[None] if picture else None

    def isOpened(self):
        return True

    def release(self):
        pass


def test_a_webcams_jpegs_are_decoded_in_grey_or_for_a_palette_in_colour_and_damaged_ones_give_way(kernel, monkeypatch):
    jpeg = cv2.imencode(".jpg", np.full((48, 64, 3), (0, 0, 255), np.uint8))[1].tobytes()
    sent = iter([b"", jpeg[:90], jpeg] * 2 + [jpeg[:90]] * 20)
    monkeypatch.setattr(cv2, "VideoCapture", lambda *_: OpenCvWebcam(b"MJPG", lambda: next(sent)))
    camera = Drivers().camera(CameraConfig(source="/dev/null"))
    assert camera.read() == pytest.approx(np.full((48, 64), 76), abs=1)
    assert Drivers().thermal(ThermalConfig(model="video", source="/dev/null")).read()[0, 0] == pytest.approx(
        (0, 0, 255), abs=2
    )
    with pytest.raises(DeviceError, match="sends damaged pictures"):
        camera.read()


class Rig:
    """The camera's worker on a webcam. `blur` gives the lens's, in pixels, at a time; None is nobody in view."""

    def __init__(self, kernel, monkeypatch, **settings):
        self.t, self.free, self._kernel, self._frames = 0.0, True, kernel, Mailbox()
        device = OpenCvWebcam(b"YUYV", self._picture, lambda: self.free)
        monkeypatch.setattr(cv2, "VideoCapture", lambda *_: device)
        config, clock = CameraConfig(source="/dev/null", **settings), SimpleNamespace(now=lambda: self.t)
        link = DeviceLink("camera", lambda: Drivers().camera(config), clock, [])
        self.worker = CameraWorker("camera", Mailbox(), link, self._frames, clock)

    def autofocus(self, seconds, blur):
        """Its setting at each frame."""
        self._blur, settings = blur, []
        for _ in range(4 * seconds):
            self.t += 0.25
            self.worker.step()
            for frame in self._frames.take():
                self._see(frame)
            settings.append(self._kernel.controls.get(AUTOFOCUS))
        return settings

    def _picture(self):
        grey = cv2.GaussianBlur(FACE, (0, 0), self._blur(self.t) or 0.1)
        grey[0, 0] = round(4 * self.t) % 256  # or it would count as frozen
        return cv2.cvtColor(grey, cv2.COLOR_GRAY2BGR)

    def _see(self, frame):
        target = None if self._blur(self.t) is None else Target((80, 70), 32)
        self.worker.mailbox.update(Demand(view=View(frame.t, frame.image, target)))


def test_the_focus_is_held_only_on_a_sharp_face_and_all_is_put_back(kernel, monkeypatch):
    rig = Rig(kernel, monkeypatch, mains_hz=60)
    for blur in (lambda _: None, lambda _: 2.5, lambda t: 2 * (t % 1)):  # nobody, focus on the wall, hunting
        assert all(rig.autofocus(4, blur))
    assert kernel.controls[MAINS] == 2
    assert not any(rig.autofocus(6, lambda _: 0)[8:])
    assert not any(rig.autofocus(2, lambda _: 2.5) + rig.autofocus(1, lambda _: 0) + rig.autofocus(8, lambda _: None))
    for seconds, blur in ((3, None), (4, 2.5)):  # they have left, or moved out of focus
        assert rig.autofocus(seconds, lambda _, blur=blur: blur)[-1]
        assert not rig.autofocus(4, lambda _: 0)[-1]
    rig.worker.finish()
    assert kernel.controls == {MAINS: 0, AUTOFOCUS: 1}


def test_a_lens_that_jumps_when_it_is_held_is_left_alone(kernel, monkeypatch):
    settings = Rig(kernel, monkeypatch).autofocus(30, lambda _: 0 if kernel.controls[AUTOFOCUS] else 2.5)
    assert list(np.diff(settings)).count(-1) == 3
    assert all(settings[-40:])


def test_another_programs_camera_and_a_manual_focus_are_not_touched(kernel, monkeypatch, caplog):
    rig, kernel.controls[AUTOFOCUS] = Rig(kernel, monkeypatch, mains_hz=50), 0
    rig.free = False
    monkeypatch.setattr("breathd.devices.v4l2.CameraControls.restore", lambda _: None)
    rig.autofocus(2, lambda _: 0)
    assert kernel.controls.pop(MAINS) == 0
    rig.free = True
    assert not any(rig.autofocus(4, lambda _: 0) + rig.autofocus(5, lambda _: 2.5))
    assert caplog.text.count("has no flicker filter") == 1


def test_a_realsense_is_listed_by_what_each_node_gives(kernel, tmp_path):
    sysfs = Sysfs(tmp_path)
    sysfs.plug("8086:0b07", "D435", [f"video{n}" for n in range(4)], "1")
    d405 = sysfs.plug("8086:0b5b", "D405", [f"video{n}" for n in range(6, 12)], "2")
    sysfs.add("video4linux", "video4", tmp_path / "sys/devices/usb1/1-1/1-1:1.3", index="0")
    by_path = "dev/v4l/by-path/platform-usb-0:1:1.3-video-index0"
    for link in (by_path, "dev/v4l/by-id/usb-D435_1-video-index0"):  # this time, colour has won the race
        (tmp_path / link).unlink(missing_ok=True)
        (tmp_path / link).symlink_to("../../video4")
    kernel.formats = {f"video{2 * n}": formats for n, formats in enumerate([DEPTH, INFRARED, COLOUR] * 2)}
    for number in range(12):
        (tmp_path / f"dev/video{number}").touch()
    assert [(device.name, device.label) for device in discover(tmp_path)] == [
        (f"/{by_path}", "D435 [8086:0b07], colour"),
        (d405[4], "D405 [8086:0b5b], colour"),
        ("/dev/v4l/by-id/usb-D435_1-video-index2", "D435 [8086:0b07], infrared or grey"),
        (d405[2], "D405 [8086:0b5b], infrared or grey"),
    ]


def test_a_name_that_has_come_to_mean_depth_says_so(kernel):
    kernel.formats["null"] = DEPTH
    with pytest.raises(DeviceError, match=r"gives depth.*colour node"):
        Drivers().camera(CameraConfig(source="/dev/null"))


@pytest.mark.parametrize("back_out_of_focus", [False, True])
def test_people_who_leave_just_after_a_lock_do_not_end_locking(kernel, monkeypatch, back_out_of_focus):
    rig = Rig(kernel, monkeypatch)
    for _ in range(5):
        assert not rig.autofocus(2, lambda _: 0)[-1]
        rig.autofocus(5, lambda _: None)
        assert rig.autofocus(6, lambda _: 2.5 if back_out_of_focus else None)[-1]


def test_the_run_after_a_kill_focuses_again_and_puts_all_back(kernel, monkeypatch, tmp_path):
    kernel.controls[MAY_SLOW_DOWN] = 1
    Rig(kernel, monkeypatch, mains_hz=60).autofocus(3, lambda _: 0)
    assert kernel.controls == {MAINS: 2, AUTOFOCUS: 0, MAY_SLOW_DOWN: 0}
    kernel.controls[MAINS] = 1  # by hand
    rig = Rig(kernel, monkeypatch)
    rig.free = False
    assert not any(rig.autofocus(4, lambda _: 0))
    rig.free = True
    assert rig.autofocus(8, lambda _: 2.5)[-1]
    assert not rig.autofocus(3, lambda _: 0)[-1]
    assert kernel.controls[MAY_SLOW_DOWN] == 0
    rig.worker.finish()
    assert kernel.controls == {MAINS: 1, AUTOFOCUS: 1, MAY_SLOW_DOWN: 1}
    assert not list((tmp_path / "state").iterdir())


@pytest.mark.parametrize("note", [b"", b"\xff", b"[]", b'{"x": 1}', b'{"10094860": ["on", 1]}', None])
def test_a_spoilt_or_unwritable_note_does_not_stop_the_camera(kernel, monkeypatch, tmp_path, caplog, note):
    if note is None:
        (tmp_path / "state").touch()
    else:
        (tmp_path / "state").mkdir()
        (tmp_path / "state/.controls-null").write_bytes(note)
    assert not Rig(kernel, monkeypatch, mains_hz=50).autofocus(3, lambda _: 0)[-1]
    assert caplog.text.count("set STATE_DIRECTORY") == (note is None)


@pytest.mark.parametrize(
    ("mode", "words"),
    [
        ((1280, 720, b"MJPG", 30), None),
        ((1280, 720, b"MJPG", 0), None),
        ((1280, 720, b"YUYV", 5), "gives 1280x720 YUYV at 5 fps, not 1280x720 at 15 fps; set camera.size_px"),
        ((640, 480, b"MJPG", 15), "gives 640x480 MJPG at 15 fps, not 1280x720"),
    ],
)
def test_a_mode_that_was_not_granted_is_said_once(kernel, monkeypatch, caplog, mode, words):
    kernel.mode = mode
    Rig(kernel, monkeypatch, size_px=(1280, 720)).autofocus(1, lambda _: 0)
    assert [words in message for message in caplog.messages] == ([True] if words else [])


def test_with_too_few_frames_the_journal_says_to_add_light(caplog):
    bench = VirtualBench([Person([(0, 15)])], Build(fps=3), '[chest]\n[estimator]\nprofile = "neonate"')
    bench.run_until(25)
    assert [line for line in caplog.messages if "sample rate" in line and "add light" in line]


def test_a_metadata_node_says_so_and_lists_the_nodes_with_pictures(kernel, monkeypatch, tmp_path):
    sysfs = Sysfs(tmp_path)
    sysfs.plug("046d:0825", "C270", ["video0", "video1"])
    sysfs.plug("046d:082d", "C920", ["video2", "video3"])
    for number in range(4):
        (tmp_path / f"dev/video{number}").touch()
    kernel.formats, kernel.node = {"video0": COLOUR, "video2": COLOUR}, METADATA_NODE
    monkeypatch.setattr("breathd.devices.capture.discover", lambda: discover(tmp_path))
    words = r"no pictures, only a camera's metadata.*does: /dev/video0 \(C270[^/]*/dev/video2 \(C920[^/]*$"
    with pytest.raises(DeviceError, match=words):
        camera_demo("/dev/null", 1, False, None, None)
    with pytest.raises(DeviceError, match=words):
        Drivers().thermal(ThermalConfig(model="p2pro", source="/dev/null"))
