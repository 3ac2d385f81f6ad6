"""The demo's stories."""

from collections.abc import Callable
from dataclasses import dataclass

from breathd.sim.person import Person


@dataclass(frozen=True)
class Scenario:
    story: str
    seconds: int
    person: Callable[[], Person]


SCENARIOS = {
    "default": Scenario(
        "A person sits off-centre, breathes at 14 a minute, speeds up to 22, and leaves.",
        62,
        lambda: Person([(26, 14), (42, 22)], [(56, 14, -4), (57.5, 90, -4)], (0, 57.5), sway_deg=(0.6, 0.2)),
    ),
    "exercise": Scenario(
        "A person rests at 16 a minute, works up to 36, past the limits of 24 and 30, and recovers.",
        120,
        lambda: Person([(40, 16), (60, 36), (70, 36), (88, 16)], [(0, -8, 0)], sway_deg=(0.6, 0.3)),
    ),
    "breath-hold": Scenario(
        "A person breathes at 15 a minute, holds their breath for 30 s, and breathes again.",
        80,
        lambda: Person([(25, 15), (25.1, 0), (57, 0), (57.1, 15)], [(0, 6, 2)]),
    ),
}
