"""From a target to servo angles. Touches no clock, thread, port or socket."""
