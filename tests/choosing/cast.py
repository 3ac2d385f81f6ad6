"""The people and rigs of these tests. The therapist breathes at 36 and the patient at 24."""

import json

import pytest

from breathd.sim.face import Looks
from breathd.sim.person import Person
from tests.sim.studio import Actor
from tests.vision.footage import LEPTON
from tests.vision.scenes import AIMED

FIXED = "[chest]\n"
FACELESS = FIXED + "needs_face = false\n"
PAIRED = LEPTON + "from_colour = [[0.6, 0.021, -15.5], [-0.021, 0.6, -10.6]]\n"
MOUNTS = pytest.mark.parametrize("config", [AIMED, FIXED], ids=["pan-tilt", "fixed"])
MAINLY_FIXED = pytest.mark.parametrize(
    "config", [pytest.param(AIMED, marks=pytest.mark.thorough), FIXED], ids=["pan-tilt", "fixed"]
)
ZONE = "\n[subject]\npan_deg = [4, 24]\n"
SEAT, ASIDE = (14, 5), (-14, 5)


def therapist(*path, **fields):
    return Person([(0, 36)], path or [(0, *ASIDE)], **{"distance_m": 0.7} | fields)


def patient(*path, **fields):
    return Actor([(0, 24)], path or [(0, *SEAT)], looks=Looks(skin=0.5, face_width_mm=66, smile_mm=5), **fields)


def send(bench, command, **arguments):
    bench.inbox.append((json.dumps({"command": command, **arguments}).encode(), False))


def select(bench, direction=SEAT):
    send(bench, "select", pan_deg=direction[0], tilt_deg=direction[1])


def whose(readings):
    return {"patient" if r.rate_bpm < 30 else "therapist" for r in readings if r.rate_bpm}


def events(bench):
    return [event["event"] for event in bench.payloads("event")]
