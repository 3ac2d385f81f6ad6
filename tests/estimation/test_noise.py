import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from breathd.estimation.noise import smoothed


@given(st.lists(st.floats(0.01, 3), min_size=1, max_size=60), st.floats(0.02, 2))
def test_smoothing_uneven_samples_is_the_gaussian_average_of_them_all(steps_s, deviation_s):
    t = np.cumsum(steps_s)
    y = np.random.default_rng(1).normal(size=len(t))
    expected = [np.average(y, weights=np.exp(-0.5 * ((t - at) / deviation_s) ** 2)) for at in t]
    np.testing.assert_allclose(smoothed(t, y, deviation_s), expected, atol=1e-8)
