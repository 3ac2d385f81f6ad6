"""A colour and a thermal camera to calibrate: simulated, and real stills."""

import csv
import math
import tomllib

import cv2
import numpy as np

from breathd.config import VisionConfig
from breathd.model import Frame
from breathd.sim.rig import Rig
from breathd.technician.calibration import Calibration
from breathd.technician.probe import Probe
from breathd.vision.detectors import detector_for
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.registration import register
from tests.sim.bench import VirtualBench
from tests.support import DATA
from tests.vision.footage import BUILD, LEPTON
from tests.vision.measure import follower

FACES = DATA / "thermal/faces"


def bench_of(seen, felt=None, build=BUILD):
    """The colour camera sees one person, and the thermal camera the other, if there is one."""
    bench = VirtualBench([felt or seen], build, LEPTON)
    bench.cameras["camera"] = type(bench.cameras["camera"])(Rig([seen], bench.clock.now, build).picture)
    return bench


def calibrated_map(bench):
    with Probe(bench.config, bench, bench.clock) as probe:
        return tomllib.loads(Calibration(probe, lambda _: None, needs_proof=True).run())["thermal"]["from_colour"]


def miss(bench, found):
    """At the target, in pupil distances."""
    person, true = bench.rig.people[0], bench.thermal_rig.from_colour
    off = (found - true) @ (*bench.rig.target_px(person, bench.clock.t), 1)
    return np.hypot(*off) / (63 * bench.rig.px_per_mm(person) * np.hypot(*true[:, 0]))


def real_misses(width_px):
    """The same for each real pair, with the thermal picture reduced to that width."""
    for row in csv.DictReader((FACES / "labels.csv").read_text().splitlines()):
        if row["colour_file"]:
            colour, shown = cv2.imread(str(FACES / row["colour_file"]), 0), cv2.imread(str(FACES / row["file"]))
            scale, target_in = width_px / shown.shape[1], follower(detector_for(VisionConfig()))
            shown = cv2.resize(shown, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
            target = [target_in(Frame(index / 8, colour)) for index in range(8)][-1]
            mapping = register(colour, Palette(shown).levels(shown), target)
            carried = (mapping @ (float(row["colour_target_x"]), float(row["colour_target_y"]), 1) + 0.5) / scale - 0.5
            yield math.dist(carried, (float(row["target_x"]), float(row["target_y"]))) / float(row["pupil_px"])
