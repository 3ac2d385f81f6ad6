"""The chest sense on real clips, and on made films of people who sit, talk or lie in a cot."""

from collections.abc import Iterator

from numpy.random import Generator

from benchmarks.scoring import footage
from benchmarks.scoring.agreement import Target
from benchmarks.scoring.films import Film, Still, stills
from benchmarks.scoring.footage import NO_BREATH
from benchmarks.scoring.movements import breathing, fidget, rhythm

TARGETS = {
    "real": Target(90, 95, most_5_bpm_off=0),
    "seated": Target(92, 97, most_5_bpm_off=0.5),
    "laptop": Target(92, 97, most_5_bpm_off=0.5),
    "far": Target(92, 97, most_5_bpm_off=0.5),
    "talking": Target(30, 80, most_5_bpm_off=5),
    "cot": Target(85, 95, most_5_bpm_off=1),
}
JITTER_S = 0.3


def films(rng: Generator) -> Iterator[Film]:
    uses = [(still, use) for still in stills() for use in still.uses]
    for number, (still, use) in enumerate(uses):
        name, key_frame_s = f"{use}-{still.path.stem}", (2, 0, 1, 3)[number % 4]
        if use == "cot":
            yield from _in_a_cot(rng, still, name)
        elif use == "talking":
            rise, marks_s = breathing(rng, "talking")
            moves = fidget(rng, 3) | {"breath": rng.uniform(3, 6) * rise}
            yield Film(use, name, still, "seated", moves, marks_s, key_frame_s)
        else:
            rise, marks_s = breathing(rng, "icu")
            moves = fidget(rng, 1) | {"breath": rng.uniform(1.5, 4) * rise}
            yield Film(use, name, still, use, moves, marks_s, key_frame_s)
    yield from _holding_the_breath(rng, [still for still, use in uses if use == "seated"])


def _in_a_cot(rng: Generator, still: Still, name: str) -> Iterator[Film]:
    for key_frame_s in (1, 2, 3, 4):
        rise, marks_s = breathing(rng, "icu", pace=1.5)
        moves = {"breath": rng.uniform(0.9, 1.8) * rise}
        yield Film("cot", f"{name}-{key_frame_s}", still, "cot", moves, marks_s, key_frame_s)
        yield Film(NO_BREATH, f"refresh-{key_frame_s}", still, "cot", {}, key_frame_s=key_frame_s)
    for trouble in ("bands", "focus"):
        yield Film(NO_BREATH, trouble, still, "cot", {}, key_frame_s=0, trouble=trouble)


def _holding_the_breath(rng: Generator, seated: list[Still]) -> Iterator[Film]:
    ways = ("sway", "lean", "bob", "nod", "rock")
    scenes = {way: fidget(rng, 0.3) | {way: rhythm(rng, 3, (11, 24), JITTER_S)} for way in ways}
    scenes["held"] = fidget(rng, 1) | {"breath": rhythm(rng, 0.08, (52, 58), JITTER_S)}  # a slow pulse
    for number, (name, moves) in enumerate(scenes.items()):
        yield Film(NO_BREATH, name, seated[number % len(seated)], "seated", moves)


if __name__ == "__main__":
    footage.main(__doc__, films, TARGETS)
