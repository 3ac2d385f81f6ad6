"""The nose, the chest and both, on real recordings of a nasal thermistor beside a chest belt."""

from benchmarks.scoring.report import Report
from tests.estimation.paired import LABELS, SENSES, played, score, total

if __name__ == "__main__":
    with Report() as report:
        report.table("Sense", "Has a rate", "Within 2 bpm", "5 bpm or more off", "Has a rate in a held breath")
        for senses in SENSES:
            pooled = total(score(name, played(name, senses)[0]) for name in LABELS)
            shares = pooled.answered / pooled.breathing, pooled.close / pooled.judged, pooled.far / pooled.judged
            report.row(senses, *(f"{share:.0%}" for share in shares), f"{pooled.held_answered} of {pooled.held} s")
