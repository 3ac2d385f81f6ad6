"""Each driver against requests and replies from the makers' documents."""

import time

import pytest
from pydantic import TypeAdapter

from breathd.config.servos import MaestroConfig
from breathd.config.thermometers import ThermometerConfig
from breathd.devices.drivers import Drivers
from breathd.devices.maestro import command
from breathd.errors import DeviceError
from breathd.model import Angles
from breathd.sim.wire import Emulator


class Script(Emulator):
    def __init__(self, replies, stream=""):
        self.replies = {bytes.fromhex(request): bytes.fromhex(reply) for request, reply in replies.items()}
        self.stream, self.heard = bytes.fromhex(stream), b""

    def receive(self, data):
        answer = b""
        for byte in data:
            self.heard += bytes([byte])
            answer += next((reply for request, reply in self.replies.items() if self.heard.endswith(request)), b"")
        return answer

    def unasked(self):
        return self.stream


def thermometer(terminal, settings):
    config = TypeAdapter(ThermometerConfig).validate_python({"port": str(terminal.path), **settings})
    return Drivers().thermometer(config)


CS, HS, CT = ({"model": f"optris-{name}"} for name in ("cs", "csmicro-hs", "ct"))
CALEX, WAVESHARE = {"model": "calex-pyrominibus"}, {"model": "waveshare-analog"}
CALEX_READ, WAVESHARE_READ = "01 03 00 0F 00 03 35 C8", "01 04 00 00 00 01 31 CA"
MI3 = {"model": "modbus", "register": 1080, "table": "input", "type": "float32"}


@pytest.mark.parametrize(
    ("settings", "request_", "reply", "celsius"),
    [
        (CS, "01", "04 D3", 23.5),
        (CS, "01", "05 3A", 33.8),
        (HS, "01", "30 3E", 23.5),
        (HS, "01", "34 34", 33.64),
        (CT | {"address": 5}, "B5 01", "04 D3", 23.5),
        (CS | {"protocol": "poll-3e"}, "3E 02 00", "05 19", 30.5),
        (CALEX, CALEX_READ, "01 03 06 01 52 00 FA 00 00 B9 59", 33.8),
        (CALEX, CALEX_READ, "01 03 06 FF CE 00 FA 00 00 7C 9B", -5.0),
        (MI3, "01 04 04 38 00 02 F1 36", "01 04 04 42 07 33 33 0A D8", 33.8),
        ({"model": "modbus"}, "01 03 00 00 00 01 84 0A", "01 03 02 00 11 78 48", 1.7),
        (WAVESHARE, WAVESHARE_READ, "01 04 02 2E E0 A5 18", 30.0),
        (WAVESHARE | {"signal": "0-20mA", "span_c": (0, 50)}, WAVESHARE_READ, "01 04 02 2E E0 A5 18", 30.0),
    ],
)
def test_temperature(plug_in, settings, request_, reply, celsius):
    script = Script({request_: reply})
    assert thermometer(plug_in(script), settings).read_c() == pytest.approx(celsius, abs=1e-4)
    assert script.heard == bytes.fromhex(request_)


@pytest.mark.parametrize(
    ("settings", "request_", "reply", "words"),
    [
        (CS, "01", "30 3E", '1135 °C.*model = "optris-csmicro-hs"'),
        (HS, "01", "05 3A", 'model = "optris-cs"'),
        (HS, "01", "34", "wrong length"),
        (HS, "01", "34 34 34", "wrong length"),
        (CALEX, CALEX_READ, "01 03 06 01 52 00 FA 00 01 78 99", "measurement fault"),
        (CALEX, CALEX_READ, "01 83 02 C0 F1", "exception 2"),
        (CALEX, CALEX_READ, "01 03 02 00 11 78 48", "another request"),
        (CALEX, CALEX_READ, "01 03 06 01 52 00 FA 00 00 B9 58", "no valid reply"),
        (WAVESHARE, WAVESHARE_READ, "01 03 02 00 11 78 48", "one master"),  # newer pymodbus skips it, and times out
        (WAVESHARE, WAVESHARE_READ, "01 04 02 00 00 B9 30", "broken loop"),
    ],
)
def test_reply_that_is_no_temperature(plug_in, settings, request_, reply, words):
    with pytest.raises(DeviceError, match=words):
        thermometer(plug_in(Script({request_: reply})), settings).read_c()


@pytest.mark.parametrize(
    ("settings", "stream", "expected"),
    [
        (CS, "AA AA 03 B8", [-4.8, -4.8]),
        (HS, "AA AA 34 AA AA AA 34 AB", [34.82, 34.83]),
        (HS, "AA AA AA 34 AB", [34.83]),
    ],
)
def test_burst(plug_in, settings, stream, expected):
    script = Script({}, stream)
    sensor = thermometer(plug_in(script), settings | {"protocol": "burst"})
    assert [sensor.read_c() for _ in expected] == pytest.approx(expected)
    assert script.heard == b""


def maestro(terminal):
    axes = {"pan": {"channel": 2}, "tilt": {"channel": 5, "invert": True}}
    return Drivers().servos(MaestroConfig(model="maestro", port=str(terminal.path), **axes))


def test_maestro(plug_in):
    assert command(0x87, 5, 140).hex(" ") == "87 05 0c 01"
    script = Script({"A1": "00 00", "90 02": "70 17", "90 05": "E0 15"})
    servos = maestro(plug_in(script))
    assert servos.position() == (0, 10)
    script.heard = b""
    servos.move(Angles(0, -500))
    time.sleep(0.2)
    pan, tilt = "87 02 18 00 84 02 70 2e", "87 05 18 00 84 05 20 38"  # 60°/s to 1500 µs, and to the limit's 1800 µs
    assert script.heard.hex(" ") == f"90 02 90 05 {pan} {tilt}"
    script.replies[b"\xa1"] = b"\x20\x00"
    with pytest.raises(DeviceError, match="0x020"):
        servos.position()


def test_no_laser_byte_reaches_a_thermometer_on_the_servo_port(plug_in):
    script = Script({"01": "34 34"})
    with pytest.raises(DeviceError, match="USB Dual Port"):
        maestro(plug_in(script)).position()
    assert script.heard == b"\xa1\x00\x00\xa1"
