"""What goes out on which topic."""

from typing import Protocol, runtime_checkable

from breathd.errors import DeviceError
from breathd.model import Reading


class Output(Protocol):
    def publish(self, topic: str, payload: str) -> None:
        """Send promptly or drop the message. `topic` is the part after breathd/<id>/."""

    def faults(self) -> dict[str, DeviceError | None]: ...

    def commands(self) -> list[tuple[bytes, bool]]:
        """What has come on the command topic since the last call, and whether each was retained."""


@runtime_checkable
class Watchful(Protocol):
    """An `Output` may have this too. Without it, only a fault of the part "broker" tells of a lost load."""

    def unheard(self) -> bool:
        """Whether a load may have been dropped or late since the last call, or the next one will be."""


@runtime_checkable
class Hinted(Protocol):
    """An `Output` may have this too."""

    def contexts(self) -> list[tuple[bytes, bool]]:
        """What has come on the context topic since the last call, and whether each was retained."""


def publish_reading(output: Output, reading: Reading) -> None:
    output.publish("reading", reading.model_dump_json())
    if reading.rate_bpm is not None:
        output.publish("rate", f"{reading.rate_bpm:.1f}")  # always a decimal: ROS bridges guess the type from it
    output.publish("no_response", "true" if reading.no_response else "false")
