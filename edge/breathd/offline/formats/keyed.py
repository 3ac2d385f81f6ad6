"""Lines that name each of their values: as Arduino sketches print them, and JSON lines."""

import json
import re
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from typing import Any

from breathd.labelled_numbers import (
    OTHER_TEMPERATURES,
    STAMP,
    TEMPERATURES,
    UNIT_SIGNS,
    fields_of,
    has_word,
    without_stamp,
)
from breathd.offline.formats.clocks import RowCells
from breathd.offline.formats.grid import Grid
from breathd.offline.formats.lines import COMMENT, Lines, mostly

_MOST_CHANNELS, _DEEPEST = 200, 4
_TRIED_LINES = 200
_HEADING = "heading"
"""A line of words alone may name the sensor of the lines below it."""
_DEGREES = UNIT_SIGNS.values()


class _Keyed(Grid):
    def __init__(self, lines: Lines) -> None:
        counts = Counter(name for line in lines.opening for name in self.values(line.text))
        usual = dict(counts.most_common(_MOST_CHANNELS))
        # A banner's numbers, and a line that was cut or garbled, come only once or twice.
        self._names = [name for name in counts if usual.get(name, 0) >= min(3, max(usual.values()) / 4 + 0.1)]
        super().__init__(lines, self._names, lines.opening)

    @staticmethod
    @abstractmethod
    def values(text: str) -> dict[str, str]: ...

    def split(self, text: str) -> RowCells | None:
        values = {} if COMMENT.match(text) else self.values(text)
        return [values.get(name) for name in self._names] if values else None


class Labelled(_Keyed):
    """Each label and unit is a channel of its own."""

    def __init__(self, lines: Lines) -> None:
        if not lines.stamped and mostly(STAMP.match(line.text) for line in lines.opening):
            lines.part_stamps()
        super().__init__(lines)

    @staticmethod
    def fits(lines: Lines) -> bool:
        """Whether most lines have a label with ":" or "=", name a temperature, or are lone numbers in mixed units."""
        texts = [without_stamp(line.text) for line in lines.opening[-_TRIED_LINES:] if not COMMENT.match(line.text)]
        found = list(filter(None, map(fields_of, texts)))
        labelled = sum(
            any(field.signed and field.label for field in fields)
            or all(has_word(field.label, f"{TEMPERATURES}|{OTHER_TEMPERATURES}|sensor") for field in fields)
            for fields in found
        )
        units = Counter(fields[0].unit for fields in found if len(fields) == 1 and fields[0].unit in _DEGREES)
        return 2 * (labelled + (units.total() if len(units) > 1 else 0)) > len(found)

    @staticmethod
    def values(text: str) -> dict[str, str]:
        values: dict[str, str] = {}
        for place, field in enumerate(fields_of(text), 1):
            name = field.channel or str(place)
            values[f"{name} {place}" if name in values else name] = field.number
        return values or ({_HEADING: " ".join(words)} if (words := re.findall(r"[^\W\d]\w*", text[:80])) else {})


class JsonLines(_Keyed):
    @staticmethod
    def fits(lines: Lines) -> bool:
        return mostly(JsonLines.values(line.text) for line in lines.opening[-_TRIED_LINES:])

    @staticmethod
    def values(text: str) -> dict[str, str]:
        text = text.strip().strip("[],")  # an array with an object on each line will do too
        try:
            content = json.loads(text, parse_float=str, parse_int=str, parse_constant=str) if text[:1] == "{" else {}
        except (ValueError, RecursionError):
            return {}
        return dict(_flat(content, "", 0))


def _flat(content: dict[str, Any], prefix: str, depth: int) -> Iterator[tuple[str, str]]:
    for key, value in content.items():
        if isinstance(value, dict) and depth < _DEEPEST:
            yield from _flat(value, f"{prefix}{key}.", depth + 1)
        else:
            yield f"{prefix}{key}", value if isinstance(value, str) else ""
