"""The published methods, on the cases of the benchmark `traces`."""

from benchmarks.scoring.agreement import HEADINGS, Agreement, percent
from benchmarks.scoring.report import Report
from benchmarks.traces import Scores
from breathd.model import METHODS

if __name__ == "__main__":
    with Report() as report:
        report.table("Method", *HEADINGS, "A rate for nobody")
        for method in (method for method in METHODS if method != "sine"):
            scores = Scores(1, method)
            false = percent(scores.false_rates["nobody"])
            report.row(f"`{method}`", *Agreement(scores.errors_bpm["thermistor"]).cells(), f"{false:.0f}%")
