"""From samples to readings and advice. Touches no clock, thread, port or socket."""
