"""The command handler of release c92f5ec, which acted on an advisor and a companion."""

from typing import NamedTuple

from breathd.compat.advice import Companion, LoadAdvisor
from breathd.model import ProfileName
from breathd.outputs.topics import Output
from breathd.service.clock import Clock
from breathd.service.command_handler import Commands
from breathd.service.monitor import Monitor
from breathd.service.orders import Orders
from breathd.service.senses import Senses


class Commanded(NamedTuple):
    orders: Orders
    senses: Senses
    advisor: LoadAdvisor
    companion: Companion


class _Subject:
    def __init__(self, parts: Commanded) -> None:
        self.forget, self.reset_baseline = parts.advisor.forget, parts.companion.reset_baseline


class CommandHandler(Commands):
    def __init__(self, parts: Commanded, output: Output, monitor: Monitor, clock: Clock, profile: ProfileName) -> None:
        super().__init__(parts.orders, parts.senses, _Subject(parts), output, monitor, clock, profile)  # type: ignore[arg-type]
        self._advisor = parts.advisor

    def step(self) -> None:
        before = self._orders.limits
        super().step()
        if self._orders.limits is not before:
            self._advisor.limits = self._orders.limits
