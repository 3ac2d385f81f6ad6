"""Whom to measure: the zone, a selection, and faces that are only pictures."""
