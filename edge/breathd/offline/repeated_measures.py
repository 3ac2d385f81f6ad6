"""Limits of agreement where each person gives many pairs.

Bland and Altman (2007), J Biopharm Stat 17:571, for a true value that varies.
"""

from collections.abc import Sequence

import numpy as np

from breathd.model import Array

_RESAMPLES = 2000


def limits_of_agreement(differences: Sequence[Array]) -> tuple[float, float, float]:
    """The bias, and the lower and upper limit. There is an array for each of two people or more."""
    bias, lower, upper = _limits(_sums(differences)[None])[0].tolist()
    return bias, lower, upper


def confidence_intervals(differences: Sequence[Array]) -> Array:
    """A row of the 2.5th and the 97.5th percentile for each of those three, over resamplings of whole people."""
    sums = _sums(differences)
    drawn = np.random.default_rng(0).integers(len(sums), size=(_RESAMPLES, len(sums)))
    return np.asarray(np.percentile(_limits(sums[drawn]), (2.5, 97.5), axis=0).T)


def _sums(differences: Sequence[Array]) -> Array:
    return np.array([(len(each), each.mean(), each.var() * len(each)) for each in differences])


def _limits(studies: Array) -> Array:
    """A one-way analysis of variance for each study, whose rows are people's counts, means and sums of squares."""
    counts, means, squares = studies.transpose(2, 0, 1)
    people, total = counts.shape[1], counts.sum(1)
    bias = (counts * means).sum(1) / total
    within = squares.sum(1) / np.maximum(total - people, 1)
    among = (counts * (means - bias[:, None]) ** 2).sum(1) / (people - 1)
    divisor = (total**2 - (counts**2).sum(1)) / ((people - 1) * total)
    margin = 1.96 * np.sqrt(within + np.maximum(0, among - within) / divisor)
    return np.column_stack([bias, bias - margin, bias + margin])
