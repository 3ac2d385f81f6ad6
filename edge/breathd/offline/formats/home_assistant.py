"""Home Assistant's history export: a row for each change of state, one entity after another."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.clocks import whole_clock
from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.lines import Lines
from breathd.offline.formats.log import OPENING_ROWS, Channel, Log

_TITLES = ("entity.?id", "state", "last.?(changed|updated)")


class HomeAssistantLog(Log):
    """Each entity is a channel. A state that is no number, such as "unavailable", is a missing value."""

    def __init__(self, lines: Lines) -> None:
        super().__init__(lines.origin)
        table = Delimited(lines)
        rows = table.rows_from_the_top()
        places = next(filter(None, (_places(row) for _, row in rows)), None)
        if not places:
            raise self.origin.error("its header and its rows have different separators; export it again")
        entity, state, changed = places
        read_time = whole_clock(changed, None)
        found = defaultdict[str, list[tuple[int, float, float | None]]](list)
        for number, row in rows:
            if len(row) > max(places) and (seconds := read_time(row)) is not None:
                found[row[entity].strip()].append((number, seconds, cells.number(row[state], table.decimal_mark)))
        if not found:
            raise self.origin.error("no row has a date and time under last_changed; export it again")
        self._rows = [np.array(sorted(changes, key=lambda row: row[1]), float) for changes in found.values()]
        self.channels.append(Channel(0, "entity_id", []))
        for name, changes in zip(found, self._rows, strict=True):
            self._add_signal(f"state {name}", changes[:, 2], "", None)
        times = self._rows[0][:OPENING_ROWS, 1].tolist()
        self.channels.append(Channel(len(self.channels), "last_changed", times, is_clock=True))

    @staticmethod
    def fits(lines: Lines) -> bool:
        return any(_places(re.split("[\t,;|]", line.text)) for line in lines.opening[:10])

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        if not 1 <= value.index <= len(self._rows):
            raise self.origin.error(f"{value.name} is no entity's state; name an entity as the column")
        yield self._rows[value.index - 1]

    def share_read(self) -> float:
        return 1.0


def _places(row: list[str]) -> list[int]:
    """The columns of the entity, its state and the time, if this is the header."""
    names = [cell.strip(' "').lower() for cell in row]
    found = [[i for i, name in enumerate(names) if re.fullmatch(title, name)] for title in _TITLES]
    return [places[0] for places in found] if all(found) else []
