"""AcqKnowledge's text export, from BIOPAC. Its header gives the interval, then each channel's name and unit."""

import re

from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited, cells_of, separator_of
from breathd.offline.formats.lines import Lines

_INTERVAL = re.compile(r'"?([\d.,]+(?:e[-+]?\d+)?) (m?)sec/sample\W*', re.I)
_COUNT = re.compile(r'"?(\d{1,3}) channels?\W*')
_CHANNEL = re.compile(r"CH\d+", re.I)


class Biopac(Delimited):
    def __init__(self, lines: Lines) -> None:
        header = _header_of(lines)
        assert header
        interval_s, described, row = header
        texts = [line.text for line in lines.opening[row + 1 : row + 2]]
        if texts and re.fullmatch(r"\W*(\d+)( samples)?(\W+\1( samples)?)*\W*", texts[0]):  # each channel's length
            del lines.opening[row + 1]
        del lines.opening[:row]
        titles = [title.strip() for title in cells_of(lines.opening[0].text, separator_of(lines))]
        numbered = sorted((int(title[2:9]), i) for i, title in enumerate(titles) if _CHANNEL.fullmatch(title))
        units = {}
        for (_, index), (name, unit) in zip(numbered, described, strict=False):  # they are described in that order
            titles[index], units[index] = f"{titles[index]} {name}".strip(), unit
        super().__init__(lines, titles)
        for index, unit in units.items():
            self.state_rate(self.channels[index], 1 / interval_s, unit)

    @staticmethod
    def fits(lines: Lines) -> bool:
        return _header_of(lines) is not None


def _header_of(lines: Lines) -> tuple[float, list[tuple[str, str]], int] | None:
    """The interval in seconds, each channel's name and unit, and the place of the row that heads the columns."""
    texts = [line.text for line in lines.opening]
    at = next((i for i, text in enumerate(texts[:-1][:8]) if _INTERVAL.fullmatch(text)), None)
    if at is None or not (interval := _INTERVAL.fullmatch(texts[at])) or not (count := _COUNT.fullmatch(texts[at + 1])):
        return None
    row = next(
        (i for i in range(at + 2, len(texts)) if _heads(texts[i], int(count[1])) and i > at + 1 + int(count[1])), 0
    )
    interval_s = (cells.number(interval[1].replace(",", ".")) or 0) / (1000 if interval[2] else 1)
    if not row or interval_s <= 0:
        return None
    words = [text.strip('\t,; "') for text in texts[at + 2 : row]]
    whole = len(words) == 2 * int(count[1])  # a channel with no unit leaves a blank line
    return interval_s, list(zip(words[::2], words[1::2], strict=True)) if whole else [("", "")] * int(count[1]), row


def _heads(text: str, count: int) -> bool:
    return sum(map(bool, map(_CHANNEL.fullmatch, re.findall(r"\w+", text)))) == count
