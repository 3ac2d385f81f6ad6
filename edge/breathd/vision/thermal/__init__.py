"""Breathing samples from a thermal camera."""
