"""Recorded files: reading, analysis, evaluation, plots."""
