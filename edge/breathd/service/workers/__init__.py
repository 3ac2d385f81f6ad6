"""The daemon's loops. Each has a thread of its own, or is stepped in turn on simulated time."""
