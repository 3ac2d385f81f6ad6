"""How often a simulated draught passes for breath, from 20 to 120 s after the last one."""

from benchmarks.scoring.report import Report
from tests.estimation.test_draughts import after_the_stop
from tests.estimation.traces import rates

MOST_RATED = {0.03: 0.005, 0.05: 0.005, 0.15: 1}
"""The share of seconds with a rate, by the draught's RMS in °C. The largest is as strong as a breath."""

if __name__ == "__main__":
    with Report() as report:
        report.table("Draught, °C RMS", "Has a rate")
        for rms_c, most in MOST_RATED.items():
            runs = [after_the_stop(rms_c, swing, seed) for swing in (0.3, 0.45, 0.6) for seed in range(12)]
            readings = [reading for run in runs for reading in run]
            rated = len(rates(readings)) / len(readings)
            report.row(str(rms_c), f"{rated:.2%}", holds=rated <= most)
