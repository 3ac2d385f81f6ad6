"""The `breath` topic against marked breaths, on real chest belts."""

import numpy as np

from benchmarks.scoring.report import Report
from breathd import Estimator, Sample
from tests.support import DATA

MOST_EXTRA = {"talking": 0.10, "walking": 0.03, "running": 0.03}
FROM_S, EARLY_S, LATE_S = 20, 0.5, 1.5


def events_t(path):
    estimator, events = Estimator(), []
    for index, (t, value) in enumerate(np.loadtxt(path, delimiter=",", skiprows=1).tolist()):
        events += [t] if estimator.add(Sample(t, value)) else []
        if index % 6 == 0:
            estimator.read(t)
    return np.array(events)


def score(paths):
    """The share of sure marks that an event follows in time, and how many more events there are than marks."""
    found = sure = events = marks = 0
    for path in paths:
        marks_t, doubts = np.loadtxt(path.with_suffix(".breaths")), path.with_suffix(".doubtful")
        marks_t, seen_t = (t[(t > FROM_S) & (t < marks_t[-1] - 1)] for t in (marks_t, events_t(path)))
        doubts_t = np.loadtxt(doubts, ndmin=1) if doubts.exists() else np.zeros(0)
        late_s = seen_t - marks_t[~(np.abs(marks_t[:, None] - doubts_t) < 5).any(1), None]
        in_time = (late_s > -EARLY_S) & (late_s <= LATE_S)
        found += len(set(in_time.argmax(1)[in_time.any(1)]))
        sure, events, marks = sure + len(in_time), events + len(seen_t), marks + len(marks_t)
    return found / sure, events / marks - 1


if __name__ == "__main__":
    with Report() as report:
        report.table("Condition", f"Breaths sent within {LATE_S} s", "Extra messages")
        for kind, most_extra in MOST_EXTRA.items():
            found, extra = score(sorted(DATA.glob(f"field/{kind}/*.csv")))
            report.row(kind, f"{found:.1%}", f"{extra:.1%}", holds=found >= 0.95 and extra <= most_extra)
