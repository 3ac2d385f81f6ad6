"""Simulated scenes for the chest sense. `python -m tests.vision.scenes NAME...` prints what it reads in them."""

import sys
from dataclasses import dataclass, replace

from breathd import Estimator
from breathd.model import PUPIL_DISTANCE_MM, Frame, Target, View
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG
from breathd.vision.chest.sense import Chest
from tests.sim.codec import Codec
from tests.sim.effects import Bands, HuntingFocus, clock
from tests.sim.framing import at_laptop, face_only, framed
from tests.sim.studio import Actor, Studio, StudioBuild
from tests.sim.swing import Swing

SMALL = StudioBuild(size_px=(320, 240), fps=8, camera_lag_s=0, spot_px=(160, 100))
AIMED = CONFIG.replace("[320, 200]", "[160, 100]") + "[chest]"
"""The config of a thermometer and the chest sense on a `SMALL` rig."""
SECONDS = 30


@dataclass
class Scene:
    person: Person | None
    build: Build = SMALL
    face: bool = True
    """Whether the sense is told where the face is."""

    def frames(self, seconds=SECONDS):
        """Each with its true target."""
        t, person = 0.0, self.person
        rig = Studio([person] if person else [], lambda: t, self.build)
        for index in range(round(seconds * self.build.fps) + 1):
            t, target = index / self.build.fps, None
            if person and self.face:
                lean_mm = person.lean_mm(t) if isinstance(person, Actor) else 0.0
                nearer = 1 / (1 - lean_mm / (1000 * person.distance_m))
                target = Target(rig.target_px(person, t), PUPIL_DISTANCE_MM * rig.px_per_mm(person) * nearer, subject=1)
            yield Frame(t, rig.picture()), target

    def samples(self, seconds=SECONDS, source=None):
        source = source or Chest()
        views = (View(frame.t, frame.image, target, faceless=2) for frame, target in self.frames(seconds))
        return filter(None, map(source.sample, views))

    def readings(self, seconds=SECONDS, source=None):
        return list(Estimator(source="chest").readings(self.samples(seconds, source)))


def seated(rate_bpm, **fields):
    return Actor([(0, rate_bpm)], **{"path": [(0, 0, 5)], "head_rise_mm": 0.3} | fields)


def camera(**fields):
    return replace(SMALL, **fields)


def under_blanket(below_mm):
    return framed(seated(18, outfit="blanket", head_rise_mm=0), 1.0, below_mm)


def exercising(rate_bpm):
    return framed(seated(rate_bpm, arms_deg=Swing(40, 22)), 1.2, 500)


IN_HAND = {"bob_mm": Swing(3, 16), "lean_mm": Swing(10, 11), "sway_deg": (0.4, 0), "sway_per_min": 9}
BREATHLESS = {
    "key frames": Scene(None, camera(processing=[Codec()])),
    "clock": Scene(None, camera(processing=[clock, Codec()])),
    "lean": Scene(seated(0, lean_mm=Swing(20, 14))),
    "bob": Scene(seated(0, bob_mm=Swing(3, 18))),
    "rocking": Scene(seated(0), camera(rock_deg=Swing(0.3, 16))),
    "rocking, empty": Scene(None, camera(rock_deg=Swing(0.3, 16))),
    "photograph": Scene(seated(0, outfit="photograph", size=0.45, distance_m=0.45, **IN_HAND)),
    "bands": Scene(seated(0), camera(optics=[Bands()])),
    "bands, empty": Scene(None, camera(optics=[Bands()])),
    "focus": Scene(seated(0), camera(optics=[HuntingFocus()])),
    "focus, empty": Scene(None, camera(optics=[HuntingFocus()])),
    "arms": Scene(exercising(0)),
    "pulse": Scene(seated(0, pulse_mm=Swing(0.08, 56))),
}
BREATHING = {
    "dark clothes": Scene(seated(15, outfit="dark"), camera(processing=[Codec()])),
    "laptop": Scene(at_laptop(seated(13))),
    "2 m": Scene(framed(seated(17), 2.0, 500)),
    "blanket, no face": Scene(under_blanket(950), face=False),
    "beside a clock": Scene(seated(20), camera(processing=[clock])),
}
EXERCISING = Scene(exercising(14))
NO_SHOULDERS = Scene(face_only(seated(15)))
BELLY = Scene(under_blanket(660))
SCENES = BREATHLESS | BREATHING | {"exercising": EXERCISING, "no shoulders": NO_SHOULDERS, "belly": BELLY}

if __name__ == "__main__":
    for name in sys.argv[1:] or SCENES:
        print(f"{name:18}", *(reading.rate_bpm or reading.reason[:4] for reading in SCENES[name].readings()[9:]))
