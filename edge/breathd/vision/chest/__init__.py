"""Breathing samples from the movement of the chest in ordinary video."""
