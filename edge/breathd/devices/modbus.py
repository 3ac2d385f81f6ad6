"""Modbus RTU thermometers: the Calex PyroMiniBus, the Waveshare analog module, and any other by its register."""

import logging
import time
from typing import Generic, Literal, TypeVar

from pymodbus.client import ModbusSerialClient
from pymodbus.exceptions import ConnectionException, ModbusException

from breathd.config.thermometers import CalexConfig, ModbusBase, ModbusConfig, WaveshareConfig
from breathd.devices.base import believed
from breathd.devices.port import REPLY_TIMEOUT_S, open_port, port_failures
from breathd.errors import DeviceError

logging.getLogger("pymodbus").setLevel(logging.CRITICAL)  # it logs each timeout; the service reports a fault once

_REMEDY = "check the RS-485 wiring and power, that the bus has one master, and thermometer.address, baud and parity"
_WRONG_SCALE = "check thermometer.model, or its type and scale"
_CALEX_OBJECT_REGISTER = 0x0F  # unfiltered; the sensor's own temperature and the status follow it
_CALEX_FAULTS = ("a measurement fault", "it is too cold", "it is too hot", "object below range", "object above range")
_SIGNAL_RANGES = {  # in µA or mV, as the module reports them
    "4-20mA": (4000, 20000),
    "0-20mA": (0, 20000),
    "0-5V": (0, 5000),
    "1-5V": (1000, 5000),
    "0-10V": (0, 10000),
    "2-10V": (2000, 10000),
}


_Config = TypeVar("_Config", bound=ModbusBase)


class _ModbusThermometer(Generic[_Config]):
    streams = False

    def __init__(self, config: _Config) -> None:
        self._config = config
        self._name, self._address = config.port, config.address
        open_port(config.port, config.baud).close()  # pymodbus would not say why a port fails to open
        self._client = ModbusSerialClient(
            config.port,
            baudrate=config.baud,
            parity=config.parity,
            timeout=REPLY_TIMEOUT_S,
            retries=0,
            handle_local_echo=config.local_echo,
            # RS-485 bus turnaround can make a zero byte. No reply starts with one: address 0 is broadcast.
            trace_packet=lambda sending, data: data if sending else data.lstrip(b"\0"),
        )

    def _registers(self, table: Literal["holding", "input"], first: int, count: int) -> list[int]:
        client = self._client
        read, function = (client.read_holding_registers, 3) if table == "holding" else (client.read_input_registers, 4)
        with port_failures(self._name):
            try:
                reply = read(first, count=count, device_id=self._address)
            except ConnectionException:
                raise DeviceError(f"{self._name} has gone or refuses the line settings", _REMEDY) from None
            except ModbusException:
                time.sleep(REPLY_TIMEOUT_S)  # or a late reply would be taken for the answer to the next request
                raise DeviceError(f"no valid reply from address {self._address} on {self._name}", _REMEDY) from None
        if exception_code := getattr(reply, "exception_code", None):
            raise DeviceError(
                f"Modbus exception {exception_code} for {table} register {first}",
                "check thermometer.model, or its register and table",
            )
        if reply.function_code != function or len(reply.registers) != count:
            raise DeviceError(f"a reply to another request on {self._name}", "check that the bus has one master")
        return list(reply.registers)

    def close(self) -> None:
        self._client.close()


class Calex(_ModbusThermometer[CalexConfig]):
    def read_c(self) -> float:
        word, _, status = self._registers("holding", _CALEX_OBJECT_REGISTER, 3)
        if faults := [text for bit, text in enumerate(_CALEX_FAULTS) if status >> bit & 1]:
            raise DeviceError(f"the sensor reports {', '.join(faults)}", "check its lens and what it points at")
        return believed(int.from_bytes(word.to_bytes(2), signed=True) / 10, _WRONG_SCALE)


class Waveshare(_ModbusThermometer[WaveshareConfig]):
    def read_c(self) -> float:
        config = self._config
        (level,) = self._registers("input", config.channel - 1, 1)
        low, high = _SIGNAL_RANGES[config.signal]
        share = (level - low) / (high - low)
        if not -0.025 <= share <= 1.0625:  # 3.6 and 21 mA are the usual failure levels of a loop
            raise DeviceError(
                f"channel {config.channel} reads {level}, outside {config.signal}",
                "look for a broken loop, and check the channel's jumper and mode",
            )
        return config.span_c[0] + share * (config.span_c[1] - config.span_c[0])


class GenericModbus(_ModbusThermometer[ModbusConfig]):
    def read_c(self) -> float:
        config = self._config
        kind = self._client.DATATYPE[config.type.upper()]
        words = self._registers(config.table, config.first_register, 2 if "32" in config.type else 1)
        number = self._client.convert_from_registers(words, kind, word_order=config.word_order)
        assert isinstance(number, int | float)
        scale = config.scale or (1.0 if config.type == "float32" else 0.1)
        return believed(number * scale + config.offset_c, _WRONG_SCALE)
