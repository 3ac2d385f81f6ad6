"""What happened over a stretch of time, from the daemon's journal."""
