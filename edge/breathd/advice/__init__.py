"""From readings to what robots act on. Touches no clock, thread, port or socket."""
