"""A retired threshold of the estimator."""

BREATHING_TO_RESUME = 0.75
