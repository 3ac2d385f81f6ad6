"""Trains the network that finds a face in a thermal picture."""
