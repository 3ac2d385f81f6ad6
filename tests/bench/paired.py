"""The nose, the chest and both on the paired recordings: python -m tests.bench.paired"""

from tests.estimation.paired import LABELS, SENSES, played, score, total


def row(name, cells):
    print(f"| {name} | " + " | ".join(map(str, cells)) + " |")


if __name__ == "__main__":
    print("Answered % / within 2 bpm % / 5 bpm or more off %\n")
    row("", SENSES)
    row("---", ["---"] * len(SENSES))
    scores = {}
    for name in LABELS:
        scores[name] = [score(name, played(name, senses)[0]) for senses in SENSES]
        row(name, scores[name])
    totals = [total(column) for column in zip(*scores.values(), strict=True)]
    row("all", totals)
    row("rates 15 s or more into a hold", [f"{each.held_answered} of {each.held} s" for each in totals])
