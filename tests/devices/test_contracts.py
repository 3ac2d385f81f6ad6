"""Every driver keeps the same promises, against its emulator."""

import math
import time
from contextlib import closing, suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from breathd.config.servos import ServosConfig
from breathd.config.thermometers import ThermometerConfig
from breathd.devices import modbus
from breathd.devices.drivers import Drivers
from breathd.devices.mjpeg import JpegSplitter, decode_jpeg
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.model import PLAUSIBLE_C, Angles
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.thermometer import ThermometerWorker
from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator
from tests.sim import thermometers as emulators
from tests.sim.dynamixel import DynamixelEmulator, packet
from tests.sim.i2c import I2cBus
from tests.sim.maestro import MaestroEmulator
from tests.sim.thermometers import OptrisEmulator
from tests.sim.wire import Cable, Fault, FaultyWire
from tests.support import wait_for

THERMOMETERS = {
    "hs": ({"model": "optris-csmicro-hs"}, OptrisEmulator),
    "cs": ({"model": "optris-cs"}, lambda c: OptrisEmulator(c, fine=False)),
    "burst": ({"model": "optris-csmicro-hs", "protocol": "burst"}, lambda c: OptrisEmulator(c, burst=True)),
    "calex": ({"model": "calex-pyrominibus"}, emulators.calex),
    "waveshare": ({"model": "waveshare-analog"}, emulators.waveshare),
    "modbus": ({"model": "modbus", "register": 15}, emulators.calex),
    "text": ({"model": "text"}, emulators.SketchEmulator),
    "mlx90614": ({"model": "mlx90614"}, emulators.Mlx90614Emulator),
}
SERVOS = {"maestro": MaestroEmulator, "dynamixel": DynamixelEmulator}


def thermometer_config(settings, port):
    return TypeAdapter(ThermometerConfig).validate_python({"port": str(port), **settings})


def servos_config(model, port):
    return TypeAdapter(ServosConfig).validate_python({"model": model, "port": str(port)})


@pytest.fixture
def connect(plug_in, monkeypatch):
    def connect(settings, emulator):
        if settings["model"] != "mlx90614":
            cable = plug_in(emulator)
            return cable, thermometer_config(settings, cable.path)
        cable = I2cBus(emulator)
        monkeypatch.setattr("smbus2.smbus2.ioctl", cable.ioctl)
        return cable, thermometer_config(settings, "/dev/null")

    return connect


@pytest.mark.parametrize("name", THERMOMETERS)
@pytest.mark.real_time
def test_a_thermometer_gives_the_truth_or_a_fault_and_recovers(name, connect):
    settings, emulator = THERMOMETERS[name]
    cable, config = connect(settings, emulator(lambda: 33.8))
    clock, temperatures, statuses = Clock(), Mailbox(), Mailbox()
    link = DeviceLink("thermometer", lambda: Drivers().thermometer(config), clock, [statuses])
    worker, heard = ThermometerWorker(Mailbox(), link, 12, temperatures, clock), []

    def after_a_step(condition):
        time.sleep(max(0, worker.step()))
        return condition()

    def reported_fault():
        heard.extend(statuses.take())
        return heard[-1].fault(clock.now())

    taken = wait_for(lambda: after_a_step(temperatures.take), 3)
    # A marker between values makes a byte too many harmless, and a stream is not late for any request.
    streams, framed = name in ("burst", "text"), name in ("calex", "waveshare", "modbus")
    for fault in (
        [Fault.UNPLUGGED, Fault.SILENT, Fault.GARBAGE]
        + [Fault.SHIFTED] * (not streams and not framed)
        + [Fault.LATE] * (not streams)
    ):
        cable.fault = fault
        error = wait_for(lambda: after_a_step(reported_fault), 3.5)
        assert error.remedy
        cable.fault = None
        wait_for(lambda: after_a_step(lambda: not reported_fault()), 4)
    worker.finish()
    wrong = [each for each in taken + temperatures.take() if abs(each.celsius - 33.8) > 0.02]
    assert len(wrong) <= (2 if name in ("hs", "cs") else 0)  # no checksum: the first bytes of garbage may pass
    assert not getattr(cable.emulator, "laser_commands", 0)


@pytest.mark.parametrize("model", SERVOS)
def test_servos_keep_to_their_speed_and_limits_and_report_faults(model, plug_in):
    shafts = (Shaft(), Shaft())
    cable = plug_in(SERVOS[model](shafts, time.monotonic))
    with closing(Drivers().servos(servos_config(model, cable.path))) as servos:
        servos.move(Angles(500, -10))
        time.sleep(0.1)
        assert 0 < shafts[0].commanded_deg(time.monotonic()) < 25
        time.sleep(0.6)
        assert servos.position() == pytest.approx((30, -10), abs=0.1)
        assert shafts[0].commanded_deg(math.inf) <= 30
        for fault in (Fault.SILENT, Fault.GARBAGE, Fault.LATE, Fault.UNPLUGGED):
            cable.fault = fault
            time.sleep(0.15)
            with pytest.raises(DeviceError):
                servos.position()


def test_dynamixel_vectors_and_traps(plug_in):
    assert packet(1, bytes.fromhex("02 84 00 04 00")).hex(" ") == "ff ff fd 00 01 07 00 02 84 00 04 00 1d 15"
    assert packet(1, bytes.fromhex("55 00 A6 00 00 00")).hex(" ") == "ff ff fd 00 01 08 00 55 00 a6 00 00 00 8c c0"
    assert packet(1, bytes.fromhex("55 80")).hex(" ") == "ff ff fd 00 01 04 00 55 80 a2 8f"
    emulator = DynamixelEmulator((Shaft(), Shaft()), time.monotonic)
    emulator.tables[0][98] = 0xFF
    servos = Drivers().servos(servos_config("dynamixel", plug_in(emulator).path))
    servos.move(Angles(5, 0))
    emulator.tables[1][64] = 0
    with pytest.raises(DeviceError, match="servo 2 has restarted"):
        servos.position()
    servos.position()
    assert emulator.tables[1][64] == 1
    emulator.alert = True
    with pytest.raises(DeviceError, match="overload"):
        servos.position()


def test_a_dynamixel_with_a_time_based_profile_is_not_driven(plug_in):
    emulator = DynamixelEmulator(shafts := (Shaft(), Shaft()), time.monotonic)
    emulator.tables[1][10] = 0x04
    with pytest.raises(DeviceError, match=r"servo 2 has a time-based profile.*address 10"):
        Drivers().servos(servos_config("dynamixel", plug_in(emulator).path)).move(Angles(20, 20))
    assert [shaft.commanded_deg(math.inf) for shaft in shafts] == [0, 0]
    assert not any(table[64] for table in emulator.tables)


@pytest.mark.parametrize("name", ["calex", "waveshare", "modbus"])
def test_a_stray_zero_before_a_modbus_reply_is_harmless(name, connect):
    settings, emulator = THERMOMETERS[name]
    cable, config = connect(settings, emulator(lambda: 33.8))
    cable.fault = Fault.SHIFTED
    with closing(Drivers().thermometer(config)) as sensor:
        assert [sensor.read_c() for _ in range(3)] == pytest.approx([33.8] * 3, abs=0.02)


class Canned(Emulator):
    def __init__(self, reply):
        self.reply = reply

    def receive(self, data):
        return self.reply


@pytest.mark.parametrize(
    ("reply", "outcome"),
    [
        ("D2 3A 30", 28.01),
        ("F4 3B E7", 33.81),
        ("00 80 8F", "flags an error"),
        ("FF FF FF", "PEC"),
        ("F4 3B E6", "PEC"),
    ],
)
def test_mlx90614_vectors(connect, reply, outcome):
    sensor = Drivers().thermometer(connect({"model": "mlx90614"}, Canned(bytes.fromhex(reply)))[1])
    if isinstance(outcome, str):
        with pytest.raises(DeviceError, match=outcome) as caught:
            sensor.read_c()
        assert "check_pec" not in caught.value.remedy
    else:
        assert sensor.read_c() == pytest.approx(outcome)


class InMemory(Drivers):
    """Each request gets `data` as its reply, and it is waiting at the start too."""

    def __init__(self, data):
        self.data = data

    def port(self, name, baud):
        wire = FaultyWire(Cable(Canned(self.data)))
        wire.write(b"?")
        return Port(name, wire)


DFROBOT = (
    "Ambient celsius : 25.01 °C\r\nObject celsius : 33.81 °C\r\n"
    "Ambient fahrenheit : 77.02 F\r\nObject fahrenheit : 0 F\r\n\r\n"
)
ADAFRUIT = "Adafruit MLX90614 test\r\nEmissivity = 1.00\r\n=====\r\n" + 2 * (
    "Ambient = 25.01*C\tObject = 33.81*C\r\nAmbient = 77.02*F\tObject = 99.99*F\r\n\r\n"
)


@pytest.mark.parametrize(
    ("settings", "text"),
    [
        ({}, ADAFRUIT),
        ({}, "\r\n" + "Object: 92.86F\r\nAmbient: 77.02F\r\n\r\n" * 2),
        ({}, "3.81\n33.81\n33.81\n"),
        ({}, "\n" + '{"ambient_temp": 25.0, "object_temp": 33.81}\n' * 2),
        ({}, "\n" + "Ambient temp: 25.0 C\nTemperature: 33.81 °C\n" * 2),
        ({"field": 3, "unit": "k"}, "\n" + "1200,298.1,306.96\r" * 2),
        ({}, "\n" + DFROBOT * 2),
        ({"field": 4}, "\n" + DFROBOT * 2),
        ({"field": 6}, ADAFRUIT),
        ({"field": 2}, ADAFRUIT),
        ({"field": 2}, "\n" + "Ambient:25.01,Object:33.81\n" * 2),
        ({"field": 3}, "\n" + "1200,,33.81\n" * 2),
        ({}, "\n" + "Object (F): 92.86\nObject (C): 33.81\nObject (F): 0\nTemp: 25\n7\n" * 2),
        ({}, "\n" + "Sample 1 Temp: 33.81 C\nSample 2 EXHALE Temp: 33.81 C\n"),
        ({}, "\n" + "Temperature for device: 0\nTemp C: 33.81 Temp F: 0\n" * 2),
        ({}, "\n" + "Object distance: 12 cm Object raw: 15312 Temp: 33.81 C\n" * 2),
        ({}, "\n" + "Thermistor resistance 6700\nTemperature 33.81 *C\n" * 2),
        ({}, "\n" + "Temperature = 33.81 Celsius\nTemperature = 0 Fahrenheit\n" * 2),
        ({}, "\n" + "Head temp: 33.81 C  Humidity: 45\n" * 3),
        ({}, "\n" + "Ta=24 To=33.81\n" * 2),
        ({"field": 2}, "\nin,33.81\nout,33.81\n"),
        ({}, "\n" + "Object1: 33.81 Object2: 30.00\n" * 2),
        ({}, "\nMLX90614 ready after 2 s\n" + "10:14:40.120 -> 33.81 °C\n" * 2),
    ],
)
def test_text_forms(settings, text):
    sensor = InMemory(text.encode()).thermometer(thermometer_config({"model": "text"} | settings, "x"))
    assert [sensor.read_c(), sensor.read_c()] == pytest.approx([33.81, 33.81], abs=0.01)


@pytest.mark.parametrize("name", ["hs", "cs", "burst", "text"])
@given(data=st.binary(max_size=4) | st.binary() | st.text("0123456789.-=: \nObjectnanCF*").map(str.encode))
def test_any_bytes_from_a_serial_thermometer(name, data):
    with suppress(DeviceError):
        celsius = InMemory(data).thermometer(thermometer_config(THERMOMETERS[name][0], "x")).read_c()
        assert PLAUSIBLE_C[0] <= celsius <= PLAUSIBLE_C[1]


@given(st.binary(max_size=3))
def test_any_bytes_from_a_maestro(data):
    with suppress(DeviceError):
        assert all(map(math.isfinite, InMemory(data).servos(servos_config("maestro", "x")).position()))


@pytest.mark.parametrize("name", ["calex", "waveshare", "modbus", "mlx90614", "dynamixel"])
def test_any_bytes_through_a_library(name, connect, plug_in, monkeypatch):
    """Also inside a sound frame, so that they get past the checksum."""
    monkeypatch.setattr(modbus, "REPLY_TIMEOUT_S", 0.01)
    device = Canned(b"")
    if name == "dynamixel":
        servos = Drivers().servos(servos_config(name, plug_in(device).path))
        read, framed = (lambda: servos.position().pan_deg), (lambda body: packet(1, b"\x55" + body))
    else:
        extra = {"type": "float32"} if name == "modbus" else {}
        read = Drivers().thermometer(connect(THERMOMETERS[name][0] | extra, device)[1]).read_c
        function = b"\x04" if name == "waveshare" else b"\x03"

        def framed(body):
            return emulators.with_crc(b"\x01" + function + bytes([len(body)]) + body)

    @settings(max_examples=50)
    @given(st.binary(min_size=3, max_size=20) | st.binary(max_size=8).map(framed))
    def check(data):
        device.reply = data
        with suppress(DeviceError):
            assert math.isfinite(read())

    check()


@given(st.lists(st.binary() | st.sampled_from([b"\xff\xd8\xff", b"\xff\xd9", b"\xda", b"\xe0\x00\x02"])))
def test_any_bytes_from_a_camera(pieces):
    splitter = JpegSplitter()
    for jpeg in filter(None, map(splitter.newest, pieces)):
        assert (jpeg[:3], jpeg[-2:]) == (b"\xff\xd8\xff", b"\xff\xd9")
        assert decode_jpeg(jpeg) is None
