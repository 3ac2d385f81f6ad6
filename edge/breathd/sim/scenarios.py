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
}
