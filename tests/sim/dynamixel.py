"""Two Dynamixel XL330 servos, ids 1 and 2, as their bytes in protocol 2.0."""

from collections.abc import Callable, Sequence

from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator

_HEADER = b"\xff\xff\xfd\x00"
_READ, _WRITE, _STATUS, _ACCESS_ERROR = 2, 3, 0x55, 7
_STEPS_PER_DEG, _TOP_SPEED_DEG_S = 4096 / 360, 400.0


def packet(servo_id: int, body: bytes) -> bytes:
    frame = _HEADER + bytes([servo_id]) + (len(body) + 2).to_bytes(2, "little") + body
    crc = 0
    for byte in frame:
        crc ^= byte << 8
        for _ in range(8):
            crc = (crc << 1 ^ (0x8005 if crc & 0x8000 else 0)) & 0xFFFF
    return frame + crc.to_bytes(2, "little")


class DynamixelEmulator(Emulator):
    def __init__(self, shafts: Sequence[Shaft], now: Callable[[], float]) -> None:
        self._shafts, self._now = shafts, now
        self._heard = b""
        self.tables = [bytearray(147) for _ in shafts]
        for table in self.tables:
            table[11] = 3
        self.alert = False
        self.extremes_deg = [[0.0, 0.0] for _ in shafts]
        """The lowest and highest angle ever commanded on each servo."""
        self.largest_jump_deg = 0.0
        """The longest move that was ever made with no speed limit."""

    def restart(self, index: int) -> None:
        """As after a dip in one servo's supply: it stops, and keeps only its EEPROM, which ends at address 63."""
        table = self.tables[index]
        table[64:] = bytes(len(table) - 64)
        table[64] = table[60] & 0x01  # Startup Torque On
        table[116:120] = self._halt(index)

    def shut_down(self, index: int, error_bits: int) -> None:
        """A hardware error: the torque is off, and every reply has the alert bit, until a restart."""
        self.tables[index][64], self.tables[index][70] = 0, error_bits
        self._halt(index)

    def receive(self, data: bytes) -> bytes:
        heard = self._heard + data
        self._heard = request = heard[heard.rfind(_HEADER) :] if _HEADER in heard else heard[-3:]
        if (
            len(request) < 12
            or not 1 <= request[4] <= len(self._shafts)
            or packet(request[4], request[7:-2]) != request
        ):
            return b""
        self._heard = b""
        index = request[4] - 1
        table = self.tables[index]
        address, rest, error, answer = int.from_bytes(request[8:10], "little"), request[10:-2], 0, b""
        table[132:136] = self._present(index)
        sets_goal = address <= 116 < address + len(rest)
        if request[7] == _READ:
            answer = bytes(table[address : address + int.from_bytes(rest, "little")])
        elif request[7] != _WRITE or (sets_goal and table[98] == 0xFF):  # a tripped bus watchdog refuses goals
            error = _ACCESS_ERROR
        else:
            table[address : address + len(rest)] = rest
            if sets_goal and table[10] & 0x08:  # Torque On by Goal Update
                table[64] = 1
            if table[70]:
                table[64] = 0
            if table[64] and (sets_goal or address == 64):
                self._drive(index)
        return packet(request[4], bytes([_STATUS, error | 0x80 * bool(self.alert or table[70])]) + answer)

    def _present(self, index: int) -> bytes:
        return round(2048 + _STEPS_PER_DEG * self._shafts[index].commanded_deg(self._now())).to_bytes(4, "little")

    def _halt(self, index: int) -> bytes:
        """Stops the shaft, and returns its position."""
        shaft, t = self._shafts[index], self._now()
        shaft.command(t, shaft.commanded_deg(t), _TOP_SPEED_DEG_S)
        return self._present(index)

    def _drive(self, index: int) -> None:
        table, shaft, extremes, t = self.tables[index], self._shafts[index], self.extremes_deg[index], self._now()
        velocity, goal = (int.from_bytes(table[at : at + 4], "little") for at in (112, 116))
        goal_deg, speed_deg_s = (goal - 2048) / _STEPS_PER_DEG, velocity * 0.229 * 6
        travel_deg = abs(goal_deg - shaft.commanded_deg(t))
        if not velocity:
            self.largest_jump_deg = max(self.largest_jump_deg, travel_deg)
        elif table[10] & 0x04:  # a time-based profile: the whole move takes so many milliseconds
            speed_deg_s = min(_TOP_SPEED_DEG_S, travel_deg * 1000 / velocity)
        extremes[:] = min(extremes[0], goal_deg), max(extremes[1], goal_deg)
        shaft.command(t, goal_deg, speed_deg_s or _TOP_SPEED_DEG_S)
