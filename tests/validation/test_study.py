"""`evaluate` for several people."""

import csv
import json
from datetime import datetime, timedelta

import numpy as np
import pytest

from breathd.offline.repeated_measures import confidence_intervals, limits_of_agreement
from breathd.offline.study import Part, study_figures
from tests.released.test_stored_files import FORMAT_3, rows
from tests.support import breathd

EJECTION_FRACTIONS = [
    ([7.83, 7.42, 7.89, 7.12, 7.88], [6.57, 5.62, 6.90, 6.57, 6.35]),
    ([6.16, 7.26, 6.71, 6.54], [4.06, 4.29, 4.26, 4.09]),
    ([4.75, 5.24, 4.86, 4.78, 6.05, 5.42], [4.71, 5.50, 5.08, 5.02, 6.01, 5.67]),
    ([4.21, 3.61, 3.72, 3.87, 3.92], [4.14, 4.20, 4.61, 4.68, 5.04]),
    ([3.13, 2.98, 2.85, 3.17, 3.09, 3.12], [3.03, 2.86, 2.77, 2.46, 2.32, 2.43]),
    ([5.92, 6.42, 5.92, 6.27], [5.90, 5.81, 5.70, 5.76]),
    ([7.13, 6.62, 6.58, 6.93], [5.09, 4.63, 4.61, 5.09]),
    ([4.54, 4.81, 5.11, 5.29, 5.39, 5.57], [4.72, 4.61, 4.36, 4.20, 4.36, 4.20]),
    ([4.48, 4.92, 3.97], [3.17, 3.12, 2.96]),
    ([4.22, 4.65, 4.74, 4.44, 4.50], [4.35, 4.62, 3.16, 3.53, 3.53]),
    ([6.78, 6.07, 6.52, 6.42, 6.41, 5.76], [7.20, 6.09, 7.00, 7.10, 7.40, 6.80]),
    ([5.06, 4.72, 4.90, 4.80, 4.90, 5.10], [4.50, 4.20, 3.80, 3.80, 4.20, 4.50]),
]
"""The worked example of Bland and Altman (2007): twelve people, each by two methods."""


def test_the_limits_are_those_of_the_worked_example():
    differences = [np.subtract(*person) for person in EJECTION_FRACTIONS]
    assert limits_of_agreement(differences) == pytest.approx((0.6021667, -1.3394565, 2.5437899), abs=1e-6)


def test_the_intervals_narrow_with_more_people_and_not_with_more_seconds():
    def width(people, seconds):
        rng = np.random.default_rng(1)
        return np.ptp(confidence_intervals([rng.normal(bias, 0.3, seconds) for bias in np.linspace(-1, 1, people)])[0])

    assert width(10, 1000) == pytest.approx(width(10, 100), rel=0.1)
    assert width(40, 100) < 0.6 * width(10, 100)


def test_each_person_has_a_row_and_one_bad_spell_is_one_worst_moment():
    t = np.arange(20.0, 120)
    good, bad = np.c_[t, 15.1 + 0 * t, 15 + 0 * t], np.c_[t, 15 + 6 * (abs(t - 60) < 5), 15 + 0 * t]
    figures = study_figures([Part("a", None, good), Part("b", None, bad)])
    assert [(row["person"], row["rms_difference_bpm"]) for row in figures["people"]] == [("a", 0.1), ("b", 1.8)]
    assert [(moment["person"], moment["rate_bpm"]) for moment in figures["worst"][:2]] == [("b", 21), ("a", 15.1)]


@pytest.mark.parametrize(
    "written", [lambda time: time.isoformat(), lambda time: time.timestamp()], ids=["date", "epoch"]
)
def test_a_recording_takes_a_reference_by_the_wall_clock_and_its_pairs_are_saved(tmp_path, written):
    first = rows("reading", path=FORMAT_3)[0]
    start = datetime.fromisoformat(first["time"]) - timedelta(seconds=float(first["t"]))
    marks = "".join(f"{written(start + timedelta(seconds=s))}\n" for s in range(2, 60, 4))
    (reference := tmp_path / "marks.csv").write_text(f"time\n{marks}")
    result = breathd("evaluate", FORMAT_3, "--reference", reference, "--json", "--pairs", tmp_path / "pairs.csv")
    pairs = list(csv.DictReader((tmp_path / "pairs.csv").read_text().splitlines()))
    assert len(pairs) == json.loads(result.stdout)["seconds"] > 5
    assert (pairs[0]["time_s"], float(pairs[0]["reference_bpm"])) == ("20.0", 15)
    assert datetime.fromisoformat(pairs[0]["time"]).timestamp() == pytest.approx(start.timestamp() + 20, abs=0.01)
