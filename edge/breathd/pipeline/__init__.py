"""From events to everything that is published. It has no thread, clock, file or socket, so events replay exactly."""
