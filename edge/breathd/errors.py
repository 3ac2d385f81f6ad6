"""Failures that a user can mend. Each message names the cause and the remedy."""


class BreathdError(Exception):
    """Something failed; the command line prints the message and exits with `exit_status`."""

    exit_status = 1


class InputError(BreathdError, ValueError):
    """A config, a file or an argument cannot be used."""

    exit_status = 2


class DeviceError(BreathdError):
    """A device is missing, silent or talking nonsense."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(f"{cause}; {remedy}")
        self.cause = cause
        self.remedy = remedy


class DeviceGoneError(DeviceError):
    """The device's handle is dead. Close it at once, or the device comes back under another name."""
