"""A loop of the daemon. Each has a thread of its own, so that a blocked device stalls nothing else."""

from abc import ABC, abstractmethod

from breathd.service.mailbox import Mailbox


class Worker(ABC):
    """It hears from other threads only through its mailbox, and speaks to them only through theirs."""

    vital = True
    """Whether a hang in this loop stops the feeding of systemd's watchdog."""
    finish_within_s = 0.0
    """How long `finish` may need, if it has work to do."""

    def __init__(self, name: str, mailbox: Mailbox) -> None:
        self.name, self.mailbox = name, mailbox

    def step(self) -> float:
        """Does one round of work, and says for how many seconds to wait, unless the mailbox wakes it."""
        self.mailbox.wake.clear()
        for item in self.mailbox.take():
            self.receive(item)
        return self.work()

    @abstractmethod
    def receive(self, item: object) -> None: ...

    @abstractmethod
    def work(self) -> float: ...

    def finish(self) -> None:  # noqa: B027
        """Releases the device."""
