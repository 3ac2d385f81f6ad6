"""The range of rates to expect from each kind of person."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    name: str
    lowest_bpm: float
    highest_bpm: float
    window_s: float
    slowest_even_bpm: float | None = None
    """The lowest rate of an even breathing exercise."""

    @property
    def rest_below_bpm(self) -> float:
        """The default of that limit."""
        return 1.2 * self.lowest_bpm

    @property
    def least_sample_rate_hz(self) -> float:
        return 2 * self.highest_bpm / 60

    @property
    def bin_s(self) -> float:
        """Samples that come closer together than this are averaged."""
        return min(1 / 6, 60 / self.highest_bpm / 6)


PROFILES = {
    p.name: p for p in (Profile("adult", 5, 60, 15, 3), Profile("child", 10, 70, 15), Profile("neonate", 20, 100, 8))
}
