"""A text log's lines, in any encoding, with the times that a serial monitor has put before them."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from breathd.labelled_numbers import STAMP
from breathd.offline.formats.log import OPENING_ROWS, Origin
from breathd.offline.formats.source import Source

LONGEST_LINE = 16_384
_BATCH_LINES = 2048
COMMENT = re.compile(r'["\s]*(#|//|%|=~=~)\s*')
"""The start of a comment line. "=~=~" is how PuTTY begins each session."""
_NOT_IN_TEXT = re.compile("[\0-\x08\x0b\x0c\x0e-\x19\x1c-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
_TERMINAL_CODES = re.compile(r"\x1b\[[0-9;?]{0,20}[A-Za-z]|\0")


def mostly(tests: Iterable[object]) -> bool:
    """Whether more than half are true. Any log has some odd lines, so its layout is that of the majority."""
    results = list(map(bool, tests))
    return 2 * sum(results) > len(results)


def is_text(source: Source) -> bool:
    """A little garbage is usual: a board prints some as it starts, and a power cut leaves zeros."""
    text = re.sub("\0{64,}", "", source.head.decode(source.encoding, "replace").rstrip("\0"))
    return len(_NOT_IN_TEXT.findall(text)) <= 0.07 * len(text)


def text_lines(source: Source) -> Iterator[str]:
    return iter(partial(source.text().readline, LONGEST_LINE + 2), "")


class Line(NamedTuple):
    number: int
    stamp: str
    text: str


class Lines:
    """`opening` holds the first non-blank lines, which show the layout. The rest can be read only once."""

    def __init__(self, origin: Origin, texts: Iterator[str], share_read: Callable[[], float]) -> None:
        self.origin, self.share_read, self._texts = origin, share_read, texts
        self.stamped = False
        self.opening = list(islice(self.cleaned(1, texts), OPENING_ROWS))
        self._next_number = self.opening[-1].number + 1 if self.opening else 1
        if mostly((found := STAMP.match(line.text)) and found["added"] for line in self.opening):
            self.part_stamps()

    def part_stamps(self) -> None:
        """Splits a leading timestamp off the text of each line, those of `opening` included."""
        self.stamped = True
        self.opening = [line for number, _, text in self.opening for line in self.cleaned(number, [text])]

    def batches(self) -> Iterator[tuple[int, list[str]]]:
        """The lines after the opening, as they are, with the first one's number."""
        while texts := list(islice(self._texts, _BATCH_LINES)):
            yield self._next_number, texts
            self._next_number += len(texts)

    def cleaned(self, first: int, texts: Iterable[str]) -> Iterator[Line]:
        for number, text in enumerate(texts, first):
            if len(text := _TERMINAL_CODES.sub("", text)) > LONGEST_LINE + 1:
                raise self.origin.error(
                    f"line {number} is longer than {LONGEST_LINE} characters; put one sample on each line"
                )
            text, stamp = text.rstrip("\n\x1a").lstrip("\ufeff"), ""
            if self.stamped and (found := STAMP.match(text)):
                text, stamp = text[found.end() :], found[1]
            if text.strip(" \t,;|\x1a"):
                yield Line(number, stamp, text)
