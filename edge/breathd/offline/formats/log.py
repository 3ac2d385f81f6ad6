"""What every format's reader gives."""

import logging
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from breathd.errors import InputError
from breathd.labelled_numbers import has_word
from breathd.model import Array
from breathd.text import one_line

PIECE_SAMPLES, OPENING_ROWS = 1 << 16, 600
_HIGHEST_HZ = 1e6
BREATH_MARK_WORDS = "breaths?|in|insp.*|inhal.*|exp.*|exhal.*"


@dataclass(frozen=True)
class Origin:
    """The file, as messages name it."""

    name: str

    def error(self, message: str) -> InputError:
        return InputError(f"{self.name}: {message}".replace("\n", r"\n"))

    def note(self, message: str) -> None:
        logging.getLogger(__name__).warning("%s", one_line(f"{self.name}: {message}"))

    @contextmanager
    def damage(self, what: str) -> Iterator[None]:
        """Reports any exception from a library's reader as a damaged file: such readers fail in every possible way."""
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except FileNotFoundError as error:
            raise self.error(f"{error.filename} is missing; keep a record's files together") from None
        except Exception as error:
            raise self.error(f"a damaged {what} ({str(error)[:80]}); copy or export it again") from None


@dataclass(eq=False)
class Channel:
    index: int
    name: str
    opening: Sequence[float]
    """Its first values, from which its meaning is guessed. Empty if it holds no numbers."""
    unit: str = ""
    """The unit as the file writes it, if it is separate from the name."""
    is_clock: bool = False
    """Its values are times of day, in seconds. They count from the epoch if the file has dates."""
    rate_hz: float | None = None
    """The sample rate, if the format states it."""

    def has(self, words: str) -> bool:
        return has_word(f"{self.name} {self.unit}", words)

    @property
    def label(self) -> str:
        """What messages call it: its name, or else its number."""
        return self.name[:40] or str(self.index + 1)

    @property
    def steps(self) -> list[float]:
        return [after - before for before, after in pairwise(self.opening)]

    @property
    def counts(self) -> bool:
        """Whether it is a row counter, rising by 1 each time, or falling if the newest row is first."""
        return set(self.steps) in ({1}, {-1})

    @property
    def rises(self) -> bool:
        falls = sum(step < 0 for step in self.steps)
        return len(self.opening) > 1 and self.opening[-1] > self.opening[0] and falls <= len(self.opening) // 50


class Log(ABC):
    start_s = 0.0
    """The epoch time at which channels with a stated rate begin, if it is known."""
    place = "line"
    """What the first column of a block numbers, for messages: "line" or "sample"."""

    keeps_time = False
    """Blocks of a channel with a stated rate have their own times, in seconds from the start: rows may be uneven."""
    titled_hz: float | None = None
    """A sample rate in a title line, which counts only where no column has the times."""
    lost_rate = ""
    """If the format should state the sample rate and this file does not: the cause, and a remedy."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.channels: list[Channel] = []
        self._share = 0.0
        self.restarts: list[int] = []
        """The lines read so far at which the recorder started again, after a pause of unknown length."""

    @abstractmethod
    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        """Reads the file, once, in blocks. Each row is (line or sample number, time, value), with NaN for none."""

    def share_read(self) -> float:
        return self._share

    def state_rate(self, channel: Channel, rate_hz: float, unit: str) -> None:
        """Takes over what a recorder's header says of a channel."""
        if not 0 < rate_hz <= _HIGHEST_HZ:
            raise self.origin.error(f"its header gives {rate_hz:g} samples a second; correct it, or export it again")
        channel.rate_hz, channel.unit = rate_hz, unit

    def _add_signal(self, name: str, values: Array, unit: str, rate_hz: float | None) -> None:
        opening = values[np.isfinite(values)][:OPENING_ROWS].tolist()
        self.channels.append(Channel(len(self.channels), name, opening, unit, rate_hz=rate_hz))

    def _starts(self, length: int, step: int = PIECE_SAMPLES) -> Iterator[int]:
        """Where each piece starts, for a format that knows its length. It keeps `share_read` up to date."""
        for first in range(0, length, step):
            self._share = first / length
            yield first

    def marks(self) -> list[tuple[float, str]]:
        """The file's annotations: seconds from its start, and text."""
        return []

    def keep_one_kind(self, time: Channel) -> None:  # noqa: B027
        """Where a column names each row's kind of event, the channel `time` keeps one. In and out are one breath."""


class Signal(NamedTuple):
    name: str
    values: Array
    unit: str
    rate_hz: float | None


class Signals(Log):
    """A log that is held in memory."""

    place = "sample"

    def __init__(self, origin: Origin, signals: list[Signal]) -> None:
        super().__init__(origin)
        self._values = [signal.values for signal in signals]
        for signal in signals:
            self._add_signal(*signal)

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        values, times = self._values[value.index], self._values[(time or value).index]
        if time and len(times) != len(values):
            raise self.origin.error(
                f"{time.name} has {len(times)} values and {value.name} has {len(values)}; "
                "give --time-column, or --sample-rate-hz"
            )
        for first in self._starts(len(values)):
            block = piece(first, values[first : first + PIECE_SAMPLES])
            if time:
                block[:, 1] = times[first : first + PIECE_SAMPLES]
            yield np.where(np.abs(block) < 1e30, block, np.nan)


def piece(first: int, values: Array) -> Array:
    """A block for `Log.blocks` from evenly spaced values, after `first` earlier ones. Its times are NaN."""
    return np.column_stack([first + np.arange(1.0, len(values) + 1), np.full(len(values), np.nan), values])


def joined(blocks: Iterable[Array]) -> Array:
    """All the rows. A file that is only a header has no block at all."""
    return np.concatenate([np.empty((0, 3)), *blocks])
