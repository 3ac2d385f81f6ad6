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


class LoginError(DeviceError):
    """A camera refuses the password. Some lock the account after a few tries, so the next must wait."""

    def __init__(self, name: str) -> None:
        remedy = "correct the user and password in the camera's address, and restart"
        super().__init__(f"{name} refuses the password, so it is tried again only after ever longer waits", remedy)


class DeviceGoneError(DeviceError):
    """The device's handle is dead. Close it at once, or the device comes back under another name."""
