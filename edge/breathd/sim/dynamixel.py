"""Two Dynamixel XL330 servos, ids 1 and 2, as their bytes in protocol 2.0."""

from collections.abc import Callable, Sequence

from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator

_HEADER = b"\xff\xff\xfd\x00"
_READ, _WRITE, _STATUS, _ACCESS_ERROR = 2, 3, 0x55, 7
_STEPS_PER_DEG = 4096 / 360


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
        table, shaft = self.tables[request[4] - 1], self._shafts[request[4] - 1]
        address, rest, error, answer = int.from_bytes(request[8:10], "little"), request[10:-2], 0, b""
        table[132:136] = round(2048 + _STEPS_PER_DEG * shaft.commanded_deg(self._now())).to_bytes(4, "little")
        if request[7] == _READ:
            answer = bytes(table[address : address + int.from_bytes(rest, "little")])
        elif request[7] != _WRITE or (address == 116 and table[98] == 0xFF):  # a tripped bus watchdog refuses goals
            error = _ACCESS_ERROR
        else:
            table[address : address + len(rest)] = rest
            if table[64] and address in (64, 116):
                velocity, goal = (int.from_bytes(table[at : at + 4], "little") for at in (112, 116))
                goal_deg, speed_deg_s = (goal - 2048) / _STEPS_PER_DEG, velocity * 0.229 * 6
                if table[10] & 0x04 and velocity:  # a time-based profile: the whole move takes so many milliseconds
                    speed_deg_s = min(400, abs(goal_deg - shaft.commanded_deg(self._now())) * 1000 / velocity)
                shaft.command(self._now(), goal_deg, speed_deg_s or 400)
        return packet(request[4], bytes([_STATUS, error | 0x80 * self.alert]) + answer)
