"""Threads, clocks and retries: the part that joins the others while running."""
