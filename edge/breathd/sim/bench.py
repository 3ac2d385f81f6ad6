"""A rig behind pseudo-terminals and a loopback stream, for the real drivers to open."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from breathd.sim.maestro import SimulatedMaestro
from breathd.sim.rig import Rig
from breathd.sim.stream import MjpegServer
from breathd.sim.thermometers import SimulatedOptris
from breathd.sim.wire import PseudoTerminal


@dataclass(frozen=True)
class Bench:
    rig: Rig
    camera: MjpegServer
    thermometer: PseudoTerminal
    servos: PseudoTerminal

    def config_text(self, broker: tuple[str, int], robot_id: str = "robot-1", model: str = "optris-csmicro-hs") -> str:
        return rig_config(
            self.camera.address, str(self.thermometer.path), str(self.servos.path), broker, robot_id, model
        )


def rig_config(camera: str, thermometer: str, servos: str, broker: tuple[str, int], robot_id: str, model: str) -> str:
    return f"""id = "{robot_id}"

[camera]
source = "{camera}"
fov_deg = 60

[thermometer]
model = "{model}"
port = "{thermometer}"

[servos]
model = "maestro"
port = "{servos}"
pan = {{ channel = 0, min_deg = -40, max_deg = 40, us_per_deg = 10 }}
tilt = {{ channel = 1, min_deg = -25, max_deg = 25, us_per_deg = 10 }}

[aim]
spot_px = [320, 200]

[mqtt]
host = "{broker[0]}"
port = {broker[1]}

[load]
ease_above_bpm = 24
rest_above_bpm = 30
"""


@contextmanager
def wired(rig: Rig) -> Iterator[Bench]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="breathd-")))
        sensor = PseudoTerminal(SimulatedOptris(rig.temperature_c), folder / "thermometer")
        servos = PseudoTerminal(SimulatedMaestro(rig.shafts, rig.now), folder / "servos")
        camera = MjpegServer(rig.picture, rig.build.fps)
        for device in (sensor, servos, camera):
            stack.enter_context(closing(device))
        yield Bench(rig, camera, sensor, servos)
