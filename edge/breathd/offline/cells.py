"""Numbers and times as people and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

_NUMBER = re.compile(
    r"([-+]?(?:\d[\d.,' \u2019]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*((?:[°o*]|deg)?\s*[CFK]|[mμun]?s|bpm)?", re.I
)
_NEGATIVE = re.compile(r"[\s\"']*(?:\(([\d.,]+)\)|([\d.,]+)-)[\s\"']*")
"""As spreadsheets may write one: (0.5) or 0.5-."""
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_SPACED = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?: \d{3})+|\d*)(?:[.,](?:\d*|(?:\d{3} )+\d{1,3}))?(?:[eE][-+]?\d+)?")
_CLOCK = re.compile(
    r"(?<![\d:+])(?:(\d{1,3}):)?(\d{1,2}):(\d{2})(?:[.,:](\d+))?\s*(?:([AP])\.?M\.?)?\s*(Z|UTC|GMT|[-+]\d\d:?\d\d)?",
    re.I,
)
_DATE_FORMS = ("%Y %m %d", "%Y%m%d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%d %b %Y", "%b %d %Y", "%d %b %y")


def _bare(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).strip().strip("'\"=()\u200b\ufeff").replace("\u2212", "-")


def decimal_mark(cells: Iterable[str], usual: str) -> str:
    """The decimal mark of the first unambiguous cell, or else the `usual` one."""
    for cell in cells:
        if match := _NUMBER.fullmatch(_bare(cell)):
            digits = match[1].strip()
            marks = [c for c in digits if c in ".,"]
            if len(marks) > 1 and len(set(marks)) == 1:
                return "." if marks[0] == "," else ","
            if marks and not _GROUPED.fullmatch(digits):
                return marks[-1]
    return usual


def number(cell: str, mark: str = ".") -> float | None:
    """The cell's number, with `mark` as the decimal mark. None for an empty cell, a word, NaN, or several numbers."""
    try:
        value = float(cell if mark == "." else cell.replace(".", "?").replace(",", "."))
    except ValueError:
        signless = _NEGATIVE.fullmatch(cell)
        match = _NUMBER.fullmatch(f"-{signless[1] or signless[2]}" if signless else _bare(cell))
        if not match or (" " in (digits := match[1].strip()) and not _SPACED.fullmatch(digits)):
            return None
        whole, _, fraction = re.sub(r"[' \u2019]", "", match[1]).partition(mark)
        other = "," if mark == "." else "."
        whole = whole.replace(other, "" if fraction or _GROUPED.fullmatch(whole) else ".")
        try:
            value = float(f"{whole}.{fraction}" if fraction else whole)
        except ValueError:
            return None
    return value if abs(value) < 1e30 else None


def unit_after(cell: str) -> str:
    """The "F" of "92.9 °F"."""
    match = _NUMBER.fullmatch(_bare(cell))
    return (match[2] or "") if match else ""


class ClockTime(NamedTuple):
    day_s: float | None
    """The epoch time of the date's midnight. None with no date, or an ambiguous one such as 01/02/2024."""
    clock_s: float
    has_hours: bool


def moment(cell: str) -> ClockTime | None:
    """A time of day, with or without a date. With no zone it is taken as UTC."""
    text = _bare(cell)
    match = _CLOCK.search(text)
    if not match:
        return None
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    date = f"{text[: match.start()].rstrip('Tt')} {text[match.end() :]}".strip()
    has_hours = match[1] is not None
    if not has_hours and match[4] is None and (date or match[5]):  # 12:55 after a date is hours and minutes
        hours, minutes, seconds, has_hours = minutes, seconds, 0, True
    if match[5]:
        hours = hours % 12 + 12 * (match[5].upper() == "P")
    zone = (match[6] or "Z").replace(":", "")
    zone_s = int(zone[:3]) * 3600 + int(zone[0] + zone[3:]) * 60 if zone[0] in "+-" else 0
    clock_s = 3600 * hours + 60 * minutes + seconds + float(f"0.{match[4] or 0}") - zone_s
    days_s = _days_s(date)
    return ClockTime(days_s[0] if len(days_s) == 1 else None, clock_s, has_hours)


def is_moment(cell: str) -> bool:
    """Whether the cell is a time of day. One with a label, such as "Started: 10:15", belongs to a banner and is not."""
    return ":" in cell and not re.search(r"[A-Za-z]{3,}\s*[:=]", cell) and moment(cell) is not None


def is_date(cell: str) -> bool:
    return bool(re.search(r"\d[-/. ]\w+[-/., ]+\d", cell) and _days_s(_bare(cell)))


@lru_cache(maxsize=8)
def _days_s(date: str) -> tuple[float, ...]:
    words = re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)\w* ", "", " ".join(re.findall(r"\w+", date)), flags=re.I)
    words = re.sub(r"([A-Za-z]{3})[A-Za-z]+", r"\1", words)
    days = set()
    for form in _DATE_FORMS:
        try:
            days.add(datetime.strptime(words, form).replace(tzinfo=UTC).timestamp())
        except ValueError:
            continue
    return tuple(days)
