"""Whom `calibrate` maps from the colour picture to the thermal one, how closely, and whom it refuses."""

from breathd.errors import BreathdError
from breathd.sim.person import Person
from tests.vision.pairs import FACES, bench_of, calibrated_map, miss, real_misses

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
        print(f"{name}: refused: {error}", flush=True)
        return None
    print(f"{name}: {off:.2f} pupil distances off, proven in {bench.clock.t:.0f} s", flush=True)
    return off


if __name__ == "__main__":
    misses = list(real_misses(160)) if FACES.exists() else []
    print("real pairs at 160x120:", ", ".join(f"{off:.2f}" for off in misses) or "absent")
    misses += [trial(name, person) for name, person in ONE_PERSON.items()]
    passed = [name for name, people in TO_REFUSE.items() if trial(name, *people) is not None]
    raise SystemExit(bool(passed) or any(off is None or off > 0.25 for off in misses))
