"""`breathd setup` as a person at a terminal meets it."""

import re
import shlex
import time
from contextlib import contextmanager

import pexpect
import pytest

from breathd.config.editing import EditedConfig
from breathd.config.file import load_config, parse_config
from breathd.devices.discovery import discover
from breathd.errors import InputError
from breathd.setup import procedure
from breathd.setup.interview import Interview
from breathd.setup.questions import Questions
from breathd.setup.site import Site
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig
from breathd.sim.site import DemoSite
from breathd.sim.wire import Emulator
from tests.sim.bench import wired
from tests.sim.sysfs import Sysfs
from tests.support import BREATHD, breathd


class Listener(Emulator):
    def __init__(self, emulator):
        self.emulator, self.heard = emulator, b""

    def receive(self, data):
        self.heard += data
        return self.emulator.receive(data)


@contextmanager
def terminal(*arguments):
    with pexpect.spawn(
        BREATHD[0], [*BREATHD[1:], "setup", *map(str, arguments)], encoding="utf-8", timeout=150
    ) as child:
        yield child


def answer(child, *pairs):
    for question, text in pairs:
        child.expect(question)
        child.expect_exact("> ")
        child.sendline(str(text))


def rest_of(child):
    child.expect(pexpect.EOF)
    child.close()
    print(child.before)
    assert "Traceback" not in child.before
    return child.exitstatus, child.before


@pytest.fixture
def bench():
    start = time.monotonic()
    with wired(Rig([Person([(0, 18)])], lambda: time.monotonic() - start, Build(spot_px=(320, 240), fps=10))) as bench:
        for cable in (bench.thermometer, bench.servos):
            cable.emulator = Listener(cable.emulator)
        yield bench


@pytest.mark.thorough
def test_the_demo_from_no_config_to_a_rate(tmp_path):
    with terminal("--demo", "--config", tmp_path / "c.toml") as child:
        child.expect(r"ttyACM0 +Simulated Maestro \[1ffb:0089\]: maestro")
        answer(child, ("called", "a/b"), ("will not do", "r2"), ("senses", 1), ("field of view", ""))
        answer(child, ("thermometer\\?", ""), ("will not do", 1), ("turns", ""), ("channels", ""), ("degrees", "35 20"))
        answer(child, ("sits now", "y"), ("head move", "y"))
        status, text = rest_of(child)
    config = load_config(tmp_path / "c.toml")
    assert status == 0
    assert float(re.findall(r"([\d.]+) bpm", text)[-1]) == pytest.approx(14.6, abs=1)  # of the last breaths
    assert (config.id, config.servos.tilt.invert) == ("r2", True)
    assert config.sources == ["thermometer", "chest"]
    assert config.aim.spot_px == pytest.approx((326, 228), abs=4)
    assert [*config.subject.pan_deg, *config.subject.tilt_deg] == pytest.approx([-18, 18, -16, 20], abs=2)
    assert config.subject.distance_m == pytest.approx((0.46, 1.22), rel=0.1)
    assert all("/by-id/" in name for name in (config.camera.source, config.thermometer.port, config.servos.port))
    assert [path.name for path in tmp_path.iterdir()] == ["c.toml"]


@pytest.mark.thorough
def test_real_drivers_from_no_config_to_a_rate(tmp_path, bench, broker):
    with terminal("--config", tmp_path / "c.toml", "--camera", bench.camera.address) as child:
        answer(child, ("called", ""), ("senses", "optris-csmicro-hs"), ("field of view", 60))
        answer(child, ("thermometer\\?", bench.thermometer.path), ("turns", "none"))
        child.expect("MQTT broker")
        assert bench.thermometer.emulator.heard == b""
        child.sendline("{}:{}".format(*broker))
        answer(child, ("sits now", ""))
        status, text = rest_of(child)
    assert status == 0
    assert float(re.findall(r"([\d.]+) bpm", text)[-1]) == pytest.approx(18, abs=2)
    assert load_config(tmp_path / "c.toml").thermometer.port == str(bench.thermometer.path)
    assert bench.servos.emulator.heard == b""


def flags_for(bench, tmp_path):
    return shlex.split(
        f"--config {tmp_path}/c.toml --id r --sensor optris-csmicro-hs --sensor-port {bench.thermometer.path} "
        f"--camera {bench.camera.address} --fov-deg 60 --servos maestro --servos-port {bench.servos.path} "
        "--channels 0,1 --reach-deg 30,20 --broker 127.0.0.1:1"
    )


@pytest.mark.real_time
def test_with_no_terminal_or_no_consent_no_byte_is_sent(tmp_path, bench):
    result = breathd("setup", *flags_for(bench, tmp_path)[:-2])
    assert (result.returncode, re.findall("--[a-z-]+", result.stderr)) == (2, ["--broker", "--move-head"])
    with terminal(*flags_for(bench, tmp_path)) as child:
        answer(child, ("head move", ""))
        assert rest_of(child)[0] == 1
    assert (bench.thermometer.emulator.heard, bench.servos.emulator.heard, list(tmp_path.iterdir())) == (b"", b"", [])


@pytest.mark.real_time
def test_ctrl_c_in_the_calibration_parks_the_head_and_writes_nothing(tmp_path, bench):
    with terminal(*flags_for(bench, tmp_path), "--move-head") as child:
        child.expect("Turning each axis")
        time.sleep(0.3)
        child.sendintr()
        status, text = rest_of(child)
    assert (status, "Nothing was written" in text) == (130, True)
    assert bench.servos.emulator.emulator.moves > 0
    assert [shaft.commanded_deg(1e9) for shaft in bench.rig.shafts] == [0, 0]
    assert list(tmp_path.iterdir()) == []


def interviewed(tmp_path, flags, terminal=False):
    sysfs = Sysfs(tmp_path / "root")
    sysfs.plug("046d:0825", "Webcam", ["video0"])
    sysfs.plug("1e4e:0100", "PureThermal", ["video2"])
    sysfs.plug("0403:6001", "FT232R", ["ttyUSB0"], "A")
    sysfs.plug("0403:6014", "U2D2", ["ttyUSB1"], "B")
    sysfs.plug("1ffb:0089", "Maestro", ["ttyACM0"], "C")
    sysfs.add("i2c-dev", "i2c-1", name="bcm2835")
    words = f"--id r --fov-deg 60 --broker b:1 --move-head y --replace y {flags}".split()
    file = EditedConfig(tmp_path / "c.toml")
    questions = Questions(dict(zip(words[::2], words[1::2], strict=True)), terminal)
    Interview(questions, Site(discover(sysfs.root)), file).run(None, None)
    return file


@pytest.mark.parametrize(
    ("flags", "source", "servos"),
    [
        ("--sensor chest", "chest", None),
        ("--sensor lepton", "thermal", None),
        ("--sensor tc001 --sensor-port /dev/video2", "thermal", None),
        ("--sensor text --sensor-port /dev/ttyUSB0 --baud 115200 --servos none", "thermometer", None),
        (
            "--sensor mlx90614 --sensor-port /dev/i2c-1 --servos pca9685 --servos-port /dev/i2c-1 --channels 14,15 "
            "--reach-deg 30,20",
            "thermometer",
            "pca9685",
        ),
        (
            "--sensor optris-ct --sensor-port /dev/ttyUSB0 --servos dynamixel --servos-port /dev/ttyUSB1 "
            "--channels 3,4 --reach-deg 30,20",
            "thermometer",
            "dynamixel",
        ),
    ],
)
def test_each_kind_of_rig_replaces_the_senses_and_keeps_the_rest(tmp_path, flags, source, servos):
    (tmp_path / "c.toml").write_text(
        '[thermometer]\nmodel = "optris-cs"\nport = "x"\nprotocol = "burst"\n[servos]\nmodel = "maestro"\nport = "y"\n'
        '# theirs\n[mqtt]\nusername = "me" # mine\n[load]\nease_above_bpm = 20\nrest_above_bpm = 25\n'
    )
    config = parse_config(text := interviewed(tmp_path, flags).text())
    assert (config.sources, config.servos and config.servos.model) == ([source], servos)
    assert (config.id, config.mqtt.username, config.mqtt.host, config.load.ease_above_bpm) == ("r", "me", "b", 20)
    assert "# mine" in text and "# theirs\n[mqtt]" in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--sensor optris", "--sensor optris: give one of optris-csmicro-hs"),
        ("--sensor chest --fov-deg 1e9", "give a number from 5 to 170"),
        ("--sensor optris-cs --chest perhaps", "--chest perhaps: give yes or no"),
        ("--sensor optris-cs --servos none", "--sensor-port: Where"),
        ("--sensor optris-cs --sensor-port /dev/ttyACM0", "that is a servo controller"),
        ("--sensor optris-cs --sensor-port 1", "no such device"),
        ("--sensor optris-cs --sensor-port /dev/ttyUSB0 --servos maestro --servos-port /dev/ttyUSB0", "its own port"),
        ("--sensor optris-cs --sensor-port /dev/ttyUSB0 --servos maestro --channels 1,1", "two different whole"),
    ],
)
def test_a_bad_or_missing_answer_names_its_flag_and_the_remedy(tmp_path, flags, words):
    with pytest.raises(InputError, match=words):
        interviewed(tmp_path, flags)


def test_enter_keeps_the_channels_limits_camera_and_comments_that_a_config_has(tmp_path, monkeypatch):
    (tmp_path / "c.toml").write_text(
        '[camera]\nsource = "rtsp://camera.invalid/a"\n[servos]\nmodel = "maestro"\nport = "y"\n'
        "pan = { channel = 4, min_deg = -10, max_deg = 12 } # the bracket\n[servos.tilt]\nchannel = 5 # blue\n"
    )
    monkeypatch.setattr("builtins.input", lambda _: "")
    text = interviewed(tmp_path, "--sensor optris-cs --sensor-port /dev/ttyUSB0", terminal=True).text()
    config = parse_config(text)
    pan, tilt = config.servos.pan, config.servos.tilt
    assert (pan.channel, pan.min_deg, pan.max_deg, tilt.channel) == (4, -10, 12, 5)
    assert config.camera.source.startswith("rtsp")
    assert "# the bracket" in text and "# blue" in text


NOSE = '[thermometer]\nmodel = "optris-cs"\nport = "x"\n'
CHEST = '[chest]\nmethod = "deconvolution"\n'


@pytest.mark.parametrize(
    ("before", "flag", "typed", "method"),
    [
        ("", "", None, "flow"),
        ("", "--chest no", None, None),
        (CHEST, "", None, "deconvolution"),
        (NOSE, "", None, None),
        (NOSE, "", "", None),
        (NOSE, "", "y", "flow"),
        (NOSE, "--chest yes", None, "flow"),
        (NOSE + CHEST, "", "", "deconvolution"),
        (NOSE + CHEST, "", "no", None),
    ],
)
def test_the_chest_is_on_beside_a_thermometer_unless_it_was_taken_out(
    tmp_path, monkeypatch, before, flag, typed, method
):
    (tmp_path / "c.toml").write_text(before)
    monkeypatch.setattr("builtins.input", lambda _: typed)
    flags = f"--sensor optris-cs --sensor-port /dev/ttyUSB0 --servos none {flag}"
    config = parse_config(interviewed(tmp_path, flags, terminal=typed is not None).text())
    assert (config.sources[0], config.chest and config.chest.method) == ("thermometer", method)


def test_the_demo_leaves_a_real_config_alone(tmp_path):
    (path := tmp_path / "c.toml").write_text("[chest]")
    result = breathd("setup", "--demo", "--replace", "--config", path)
    assert (result.returncode, "give a new file" in result.stderr, path.read_text()) == (2, True, "[chest]")


def test_the_trial_counts_from_its_own_start_and_calls_no_opening_device_faulty(tmp_path, capsys):
    site = DemoSite()
    site.clock.sleep(100)
    procedure._show_rate(site, parse_config("[chest]"))
    shown = capsys.readouterr().out
    assert re.search(r"usual\.\n +1 s  no rate: warming_up", shown)
    assert "fault" not in shown
