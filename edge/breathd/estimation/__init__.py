"""From samples to a rate, or the reason for none. Touches no clock, thread, port or socket."""
