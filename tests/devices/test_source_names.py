"""However a camera's source is mistyped, its password is shown nowhere. Every host here is this machine."""

import json
import logging
import shutil
import socket
import zipfile
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathd.config import CameraConfig, ThermalConfig
from breathd.config.file import parse_config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError, InputError
from breathd.report.bundle import write_bundle
from breathd.report.entries import Entry
from breathd.report.tally import Tally
from breathd.service.wiring import make_workers
from tests.sim.bench import VirtualBench
from tests.support import breathd

MARK = "Zq7x"
"""Each piece of a password has this in it, so that a part which leaks is found too."""
PASSWORDS = st.lists(st.sampled_from([*"@:/?#&=;!%. _-", "ü", "%40"]), max_size=3).map(
    lambda signs: MARK + "".join(sign + MARK for sign in signs)
)
NO_CONNECTION = [
    "127.0.0.1/user=admin&password={}",
    "127.0.0.1/live/admin/{}",
    "127.0.0.1:554/live/admin/{}.mp4",
    "//127.0.0.1/live/admin/{}",
    "/user=admin_password={}",
    "admin:{}@127.0.0.1/live",
    "admin:{}",
    "rtsp:/admin:{}@127.0.0.1",
    "rtsp//127.0.0.1/admin/{}",
    "rtps://127.0.0.1&password={}",
    "rtps://admin:{}@127.0.0.1/live",
    " rtsp://127.0.0.1/admin/{}",
    "GST:rtspsrc user-pw={}",
    "gst rtspsrc user-pw {}",
    "rtspsrc location=rtsp://127.0.0.1/a user-pw={} ! decodebin",
    "/dev/null/admin={}",
    "x" * 300 + "/{}",
]
"""Mistyped sources that are taken for files."""
SOURCES = st.builds(str.format, st.sampled_from(NO_CONNECTION), PASSWORDS)


def config_with(source):
    return f"[chest]\n[camera]\nsource = {json.dumps(source)}\n"


def failure(source):
    with pytest.raises(DeviceError) as caught, closing(Drivers().camera(CameraConfig(source=source))) as camera:
        camera.read()
    return str(caught.value)


def bundled(folder, config, lines):
    (folder / "config.toml").write_text(config)
    tally = Tally()
    tally.add(Entry(None, line) for line in lines)
    write_bundle(folder / "help.zip", tally, folder / "config.toml")
    with zipfile.ZipFile(folder / "help.zip") as bundle:
        return {name: bundle.read(name).decode() for name in bundle.namelist()}


@settings(max_examples=300)
@given(SOURCES)
def test_no_fault_of_a_camera_or_a_thermal_camera_quotes_a_password(source):
    assert MARK not in failure(source)
    with pytest.raises(DeviceError) as caught:
        Drivers().thermal(ThermalConfig(model="lepton", source=source))
    assert MARK not in str(caught.value)


@pytest.mark.parametrize("source", [each.format(MARK) for each in NO_CONNECTION[:2]] + [f"GST:rtspsrc user-pw={MARK}"])
def test_nor_do_the_topics_the_journal_or_doctor(source, caplog, tmp_path):
    caplog.set_level(logging.DEBUG)
    bench = VirtualBench([], config=config_with(source))
    workers = make_workers(bench.config, Drivers(), bench.clock, bench)
    for _ in range(40):
        bench.clock.sleep(0.2)
        for worker in workers.values():
            worker.step()
    with socket.socket() as no_broker:
        no_broker.bind(("127.0.0.1", 0))
        mqtt = '[mqtt]\nhost = "{}"\nport = {}'.format(*no_broker.getsockname())
        (tmp_path / "config.toml").write_text(config_with(source) + mqtt)
        doctor = breathd("doctor", "--quick", "--config", tmp_path / "config.toml")
    for shown in (str(bench.messages), caplog.text, doctor.stdout + doctor.stderr):
        assert MARK not in shown
        assert "does not exist" in shown


@settings(max_examples=25)
@given(SOURCES)
def test_nor_does_a_bundle_even_from_the_journal_of_an_earlier_release(tmp_path_factory, source):
    lines = [
        f"camera: {source} does not exist; no rate from it; plug the device in, or correct its path in the config",
        f"camera: cannot open {source} ([Errno 20] Not a directory: '{source}'); no rate from it; check it",
        f"rate: no response: sensor_fault (camera: {source} does not exist); see the device's own remedy",
    ]
    config = config_with(source) + f"pin = {json.dumps(MARK)}\n[mqtt]\nhost = {json.dumps(source)}"
    assert MARK not in str(bundled(tmp_path_factory.mktemp("bundle"), config, lines))


@given(SOURCES, st.sampled_from(["[mqtt]\nhost = {}", "camera = {}", "[camera]\nsource = [{}]", "[camera]\n{} = 1"]))
def test_nor_does_an_error_in_the_config(source, setting):
    with pytest.raises(InputError) as caught:
        parse_config(setting.format(json.dumps(source)) + "\n[chest]")
    assert MARK not in str(caught.value)


@pytest.mark.skipif(not shutil.which("gst-launch-1.0"), reason="GStreamer is not installed")
@pytest.mark.parametrize(
    "properties", ["user-pw= {}", "user-pw {}", "pattern={}", "pattern='{0} {0}'", "! filesink location=/absent/{}"]
)
def test_nor_does_gstreamers_complaint(properties):
    assert MARK not in failure(f"gst:videotestsrc {properties.format(MARK)}")


def test_what_is_harmless_is_still_shown(tmp_path):
    for source in ("/dev/v4l/by-path/pci-0000:00:14.0-absent", str(tmp_path / "absent.mp4")):
        assert failure(source).startswith(f"{source} does not exist")
    config = 'id = "bike-2"\n[camera]\nsource = "rtsp://a:b@127.0.0.1:554/c"\nfov_deg = 70\n'
    config += '[servos]\nmodel = "maestro"\nport = "/dev/ttyACM0"\npan = { channel = 0 }'
    line = f"camera: {failure('127.0.0.1/live')}"
    files = bundled(tmp_path, config, [line])
    assert line in files["journal.txt"]
    assert json.loads(files["config.json"]) == {
        "id": "bike-2",
        "camera": {"source": "rtsp://127.0.0.1:554", "fov_deg": 70},
        "servos": {"model": "maestro", "port": "/dev/ttyACM0", "pan": {"channel": 0}},
    }
