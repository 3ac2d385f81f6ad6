"""The `breath` topic keeps to the count that gives the rate, and noise does not put off `no_breath`."""

import numpy as np
import pytest

from benchmarks.breaths import score
from breathd import Estimator, Reason
from tests.estimation.traces import read, shaped
from tests.support import DATA, needs_data


def test_strides_are_not_reported_as_breaths():
    samples = shaped(lambda t: 0.2 * np.sin(2 * np.pi * t / 3) + 0.1 * np.sin(2 * np.pi * 1.4 * t) * (t > 20), 90)
    estimator, events = Estimator(), 0
    for index, sample in enumerate(samples):
        events += bool(estimator.add(sample)) and sample.t > 30
        if index % 6 == 0:
            estimator.read(sample.t)
    assert events == pytest.approx(20, abs=1)


@pytest.mark.thorough
@needs_data
def test_real_running():
    found, extra = score(sorted(DATA.glob("field/running/*.csv"))[:5])
    assert found > 0.95
    assert extra < 0.03


@pytest.mark.parametrize("spike", [0, 0.2])
def test_noise_does_not_put_off_no_breath(spike):
    for seed in range(10):
        samples = shaped(lambda t: 0.15 * np.sin(np.pi * t / 2) * (t < 28) + spike * (t == 40), 52, 0.025, seed=seed)
        assert read(samples)[-1].reason is Reason.NO_BREATH
