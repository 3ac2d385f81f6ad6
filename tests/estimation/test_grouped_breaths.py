"""Full breaths in pairs and triplets, which invite a half or a third of the rate."""

import numpy as np
import pytest

from breathd import Estimator, Sample
from breathd.model import SKIN_C
from tests.estimation.traces import rates, read, shaped
from tests.support import DATA, needs_data


def grouped(gaps_s, width_s, sign=1, from_s=0, seconds=60):
    """Equal breaths, `gaps_s` apart in turn. Before `from_s` they come evenly, at the same mean rate."""
    even_t = np.arange(from_s, -5, -np.mean(gaps_s))
    breaths_t = np.append(even_t, from_s + np.cumsum(np.tile(gaps_s, 40)))
    return shaped(lambda t: sign * 0.55 * np.exp(-0.5 * ((t[:, None] - breaths_t) / width_s) ** 2).sum(1), seconds)


@pytest.mark.thorough
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("from_s", [0, 25])
@pytest.mark.parametrize(
    ("gaps_s", "width_s"),
    [((2, 3), 0.55), ((1.7, 3.3), 0.45), ((3, 4.5), 0.8), ((1.4, 2.2), 0.38), ((2, 2, 3.5), 0.5), ((1.6, 1.6, 3), 0.4)],
)
def test_a_group_of_breaths_is_not_counted_as_one(gaps_s, width_s, from_s, sign):
    true_bpm = 60 / np.mean(gaps_s)
    found = rates(read(grouped(gaps_s, width_s, sign, from_s)))
    assert [rate for rate in found if not true_bpm / 1.5 < rate < true_bpm + 4] == []


@pytest.mark.parametrize("sign", [1, -1])
def test_pairs_of_full_breaths_have_their_rate(sign):
    found = rates(read(grouped((2.2, 3.2), 0.5, sign))[20:])
    assert len(found) >= 35
    assert found == pytest.approx([60 / 2.7] * len(found), abs=2)


def test_each_breath_of_a_pair_is_reported():
    estimator, reported_t = Estimator(skin_c=SKIN_C), []
    for index, sample in enumerate(grouped((2, 4), 0.45)):
        if breath := estimator.add(sample):
            reported_t.append(breath.t)
        if index % 6 == 0:
            estimator.read(sample.t)
    assert sum(27 < t < 57 for t in reported_t) == 10


@needs_data
@pytest.mark.parametrize("sign", [1, -1])
def test_the_reported_pairs_are_24_a_minute(sign):
    t, celsius = np.loadtxt(DATA / "logs/reported/paired-breaths.csv", delimiter=",", skiprows=1, unpack=True)
    readings = read(map(Sample, t.tolist(), (33 + sign * (celsius - 33)).tolist()))
    found = rates(readings)
    assert len(found) >= 0.9 * len(readings[15:])
    assert found == pytest.approx([24] * len(found), abs=2)
