"""From frames to a target or a breathing sample. Touches no clock, thread, port or socket."""
