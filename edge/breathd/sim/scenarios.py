"""The demo's stories."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from breathd.model import Array, Point
from breathd.sim.face import Looks
from breathd.sim.person import Person
from breathd.sim.workout import Workout


@dataclass(frozen=True)
class Scenario:
    story: str
    seconds: int
    person: Callable[[], Person]
    """The one who is to be measured."""
    senses: str = "{aimed}"
    """The config's tables for the senses. {aimed} stands for the thermometer and its servos."""
    others: Callable[[], list[Person]] = list
    load: str | None = None
    """The keys of [load], in place of the usual."""
    glances: Sequence[Point] = ()
    """From and until when the robot looks away, and says so."""
    follows: bool = False
    """The person breathes at any pace that is sent as context."""

    def looks_away(self, t: float) -> bool:
        return any(start_t - 0.5 <= t < end_t + 0.3 for start_t, end_t in self.glances)

    def config(self, usual: str, thermal_source: str, from_colour: Array) -> str:
        """From the `usual` config of the rig."""
        start, end = usual.index("[thermometer]"), usual.index("[mqtt]")
        senses = self.senses.format(aimed=usual[start:end], thermal=thermal_source, from_colour=from_colour.tolist())
        rest = usual[end:] if self.load is None else f"{usual[end : usual.index('[load]')]}[load]\n{self.load}\n"
        return f"{usual[:start]}{senses}\n{rest}"


_BEARDED = Looks(skin=0.55, hair=0.3, nose_width_mm=20, face_width_mm=76, mouth_width_mm=28, beard=0.35)


SCENARIOS = {
    "default": Scenario(
        "A person sits off-centre, breathes at 14 a minute, speeds up to 22, and leaves.",
        62,
        lambda: Person([(26, 14), (42, 22)], [(56, 14, -4), (57.5, 90, -4)], (0, 57.5), sway_deg=(0.6, 0.2)),
    ),
    "exercise": Scenario(
        "A person rests at 16 a minute, works up to 36, past the limits of 24 and 30, pants, and recovers.",
        120,
        lambda: Person([(40, 16), (60, 36), (70, 36), (88, 16)], [(0, -8, 0)], sway_deg=(0.6, 0.3), pants_from_bpm=28),
        "{aimed}[chest]",
    ),
    "breath-hold": Scenario(
        "A person breathes at 15 a minute, holds their breath for 30 s, and breathes again.",
        80,
        lambda: Person([(25, 15), (25.1, 0), (57, 0), (57.1, 15)], [(0, 6, 2)]),
    ),
    "conversation": Scenario(
        "A person at 14 a minute talks, nods, tilts their head, sighs, and looks over their shoulder for a moment.",
        90,
        lambda: Person(
            [(0, 14)],
            [(0, -5, 2)],
            sway_deg=(0.5, 0.05),
            chest_gain=3,
            talking=[(22, 48), (68, 84)],
            sighs=[(50, 2.5)],
            turns=[
                *((20 + i, 0, nod, 0) for i, nod in enumerate((0, 10, -4, 8, 0))),
                (29, 24, 0, 6),
                (34, 20, 4, 0),
                (37, -26, 0, -5),
                (42, -8, -5, 18),
                (47, 0, 0, 0),
                (58, 0, 0, 0),
                (59, 75, 0, 0),
                (61, 75, 0, 0),
                (62, 0, 0, 0),
                (70, 10, 4, -14),
                (78, -15, -4, 4),
                (84, 0, 0, 0),
            ],
        ),
        "{aimed}[chest]",
    ),
    "breathless-talker": Scenario(
        "A person at 14 a minute chats, and from 70 s on grows breathless, up to 24: run examples/companion.py.",
        170,
        lambda: Person(
            [(70, 14), (85, 24)], [(0, -5, 4)], chest_gain=3, talking=[(t, t + 8) for t in range(12, 170, 20)]
        ),
        "{aimed}[chest]",
    ),
    "reaching": Scenario(
        "A patient repeats an arm exercise that carries the head 6 cm to either side, and speeds up from 16 to 26.",
        90,
        lambda: Person([(30, 16), (70, 26)], [(0, 4, 2)], reach_mm=(60, 15)),
    ),
    "coach": Scenario(
        "A person breathes at 14 a minute, and follows any pace that is sent: run examples/breathing_coach.py.",
        150,
        lambda: Person([(0, 14)], [(0, 4, 2)], sway_deg=(0.3, 0.1)),
        follows=True,
    ),
    "glances": Scenario(
        "The robot looks away for 6 s, three times, and says so. The person, at 16 a minute, stays the subject.",
        85,
        lambda: Person([(0, 16)], [(0, 4, 2)], sway_deg=(0.3, 0.1)),
        "{aimed}[chest]",
        glances=[(20, 26), (43, 49), (66, 72)],
    ),
    "thermal": Scenario(
        "A thermal camera alone. The person speeds up from 14 to 20 a minute, and the shutter closes every 23 s.",
        50,
        lambda: Person([(22, 14), (38, 20)], distance_m=0.55, sway_deg=(0.5, 0.2)),
        '[thermal]\nmodel = "video"\nsource = "{thermal}"',
    ),
    "newborn": Scenario(
        "A colour and a thermal camera together, on a newborn at 50 a minute.",
        30,
        lambda: Person([(0, 50)], distance_m=0.4, size=0.63),
        '[estimator]\nprofile = "neonate"\n'
        '[thermal]\nmodel = "video"\nsource = "{thermal}"\nfrom_colour = {from_colour}',
        load="ease_above_bpm = 60\nrest_above_bpm = 70",
    ),
    "chest": Scenario(
        "An ordinary camera alone, on the shoulders of a person who speeds up from 14 to 20 a minute.",
        50,
        lambda: Person([(22, 14), (38, 20)], [(0, 0, 5)], sway_deg=(0.5, 0.2)),
        "[chest]",
    ),
    "mouth-breathing": Scenario(
        "Thermometer and chest together. From 25 s to 65 s the person speeds up and breathes through the mouth.",
        85,
        lambda: Person([(25, 16), (55, 26)], [(0, 6, 0)], sway_deg=(0.6, 0.3), mouth_breathing=(25, 65)),
        "{aimed}[chest]",
    ),
    "therapist": Scenario(
        "A therapist at 11 a minute is in view first. At 8 s a patient at 17 sits down in the zone. The limit is 15.",
        45,
        lambda: Person([(0, 17)], [(6, 45, 8), (8, 10, 0)], (6, math.inf), sway_deg=(0.5, 0.2), looks=_BEARDED),
        "{aimed}[subject]\npan_deg = [0, 24]\ntilt_deg = [-15, 15]\ndistance_m = [0.4, 1.2]",
        lambda: [Person([(0, 11)], [(0, -10, 3)], distance_m=0.95, sway_deg=(0.6, 0.2), sway_per_min=5, seed=2)],
        "ease_above_bpm = 13\nrest_above_bpm = 15",
    ),
    "poster": Scenario(
        "A photograph on the wall is taken for a person. At 12 s someone sits down beside it, and breathes at 15.",
        45,
        lambda: Person([(0, 15)], [(10, 45, 8), (12, 10, 0)], (10, math.inf), sway_deg=(0.5, 0.2), looks=_BEARDED),
        others=lambda: [Person(path=[(0, -10, 4)], distance_m=0.9, outfit="poster")],
    ),
    "bike": Scenario(
        "A patient rides a bike, then turns an arm crank, and pants throughout: at 20 a minute, then 30, then 24.",
        120,
        lambda: Person(
            [(20, 20), (50, 30), (75, 30), (100, 24)],
            [(0, 5, 1)],
            pants_from_bpm=18,
            workouts=[Workout("bike", 0, 62), Workout("crank", 62)],
        ),
        "{aimed}[chest]",
    ),
}
