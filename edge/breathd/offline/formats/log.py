"""What every format's reader gives."""

import logging
import warnings
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from breathd.errors import InputError
from breathd.labelled_numbers import has_word
from breathd.model import Array
from breathd.text import one_line

PIECE_SAMPLES = 1 << 16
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


@dataclass(frozen=True)
class Channel:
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


class Log(ABC):
    channels: list[Channel]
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
        self._share = 0.0
        self.restarts: list[int] = []
        """The lines read so far at which the recorder started again, after a pause of unknown length."""

    @abstractmethod
    def blocks(self, value: int, time: int | None) -> Iterator[Array]:
        """Reads the file, once, in blocks. Each row is (line or sample number, time, value), with NaN for none."""

    def share_read(self) -> float:
        return self._share

    def _starts(self, length: int, step: int = PIECE_SAMPLES) -> Iterator[int]:
        """Where each piece starts, for a format that knows its length. It keeps `share_read` up to date."""
        for first in range(0, length, step):
            self._share = first / length
            yield first

    def marks(self) -> list[tuple[float, str]]:
        """The file's annotations: seconds from its start, and text."""
        return []

    def keep_one_kind(self, time: int) -> None:  # noqa: B027
        """Where a column names each row's kind of event, the channel `time` keeps one. In and out are one breath."""

    def breath_marks(self) -> Array:
        """The times of the commonest kind of breath annotation. One kind only, or in and out would count as two."""
        marks = self.marks()
        kinds = Counter(text for _, text in marks)
        named = [text for text, _ in kinds.most_common() if has_word(text, BREATH_MARK_WORDS)]
        kind = next(iter(named or [text for text, _ in kinds.most_common()]), None)
        if len(kinds) > 1:
            self.origin.note(f'taking the marks "{kind}" for breaths')
        return np.array([t for t, text in marks if text == kind])


def piece(first: int, values: Array) -> Array:
    """A block for `Log.blocks` from evenly spaced values, after `first` earlier ones. Its times are NaN."""
    return np.column_stack([first + np.arange(1.0, len(values) + 1), np.full(len(values), np.nan), values])
