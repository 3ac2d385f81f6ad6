"""Whom `calibrate` maps from the colour picture to the thermal one, how closely, and whom it refuses."""

import sys

from benchmarks.scoring.report import Report
from breathd.errors import BreathdError
from breathd.sim.person import Person
from tests.vision.pairs import bench_of, calibrated_map, miss, real_misses

SWAY = {"sway_deg": (1.0, 0.3)}
ONE_PERSON = {
    **{f"{m} m": Person(distance_m=m, seed=seed) for seed, m in enumerate((0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0), 1)},
    "swaying": Person(distance_m=0.6, **SWAY),
    "9 breaths a minute": Person([(0, 9)]),
    "no chest to see, swaying": Person(chest_gain=0, **SWAY),
}
TO_REFUSE = {
    "held breath": [Person([(0, 0)])],
    "held breath, swaying": [Person([(0, 0)], distance_m=0.55, sway_deg=(0.3, 1), sway_per_min=15)],
    "two people, two rates": [Person([(0, 12)]), Person([(0, 18)], seed=2)],
    "two people, one rate": [Person(), Person(seed=2)],
    "two people, one sway": [Person([(0, 14)], **SWAY), Person([(0, 16)], seed=2, **SWAY)],
    "two people, one sway, near": [Person([(0, bpm)], distance_m=0.6, seed=bpm, **SWAY) for bpm in (12, 18)],
    "two people, two sways": [Person(**SWAY), Person(seed=2, sway_per_min=11, **SWAY)],
}


def trial(name, *people):
    """The miss in pupil distances, or None for a refusal."""
    bench = bench_of(*people)
    try:
        off = miss(bench, calibrated_map(bench))
    except BreathdError as error:
        print(f"{name}: refused: {error}", file=sys.stderr)
        return None
    print(f"{name}: {off:.2f} pupil distances off, proven in {bench.clock.t:.0f} s", file=sys.stderr)
    return off


def add_row(report, name, misses):
    found = [off for off in misses if off is not None]
    holds = len(found) == len(misses) and max(found) <= 0.25
    report.row(name, f"{len(found)} of {len(misses)}", f"{max(found, default=0):.2f}", holds=holds)


if __name__ == "__main__":
    with Report() as report:
        report.table("Input", "Given a map", "Largest error, in pupil distances")
        add_row(report, "real pairs of stills", list(real_misses(160)))
        add_row(report, "one simulated person", [trial(name, person) for name, person in ONE_PERSON.items()])
        passed = sum(trial(name, *people) is not None for name, people in TO_REFUSE.items())
        report.row("a held breath, or two people", f"{passed} of {len(TO_REFUSE)}", "", holds=not passed)
