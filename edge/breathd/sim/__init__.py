"""A drawn subject, the physics of the sensors, and byte-level emulators. The daemon never imports this."""
