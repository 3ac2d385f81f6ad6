"""How right and how late the `phase` topic is, on the simulator and on a real nasal thermistor."""

from benchmarks.scoring.report import Report
from tests.companion.phases import CONFIGS, agreement, by_the_real_nose, made_up_s, on_the_rig

LEAST_RIGHT, MOST_LATE_S = 0.9, 0.4


def add_row(report, name, runs):
    """The row has the worst of the runs."""
    rights, lates_s = zip(*(agreement(*run) for run in runs), strict=True)
    right, late_s = min(rights), max(lates_s)
    report.row(name, f"{right:.0%}", f"{max(0, late_s):.1f} s", holds=right >= LEAST_RIGHT and late_s <= MOST_LATE_S)


if __name__ == "__main__":
    with Report() as report:
        report.table("Input", "Right", "Late by")
        for sense in CONFIGS:
            add_row(report, f"simulated {sense}", [on_the_rig(sense, bpm, 40 + 200 / bpm) for bpm in (4, 8, 15, 30)])
        for name in ("free", "after-exercise", "panting", "erratic-1", "erratic-2"):
            add_row(report, name, [by_the_real_nose(name)])
        longest_s = max(made_up_s(sense, bpm) for sense in CONFIGS for bpm in (8, 12, 20))
        print(f"\nA simulated held breath showed a false `exhale` for up to {longest_s:.1f} s.")
