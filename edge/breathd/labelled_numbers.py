"""Parses labelled numbers, as Arduino sketches print them, and their labels. For files and the live thermometer."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

OTHER_TEMPERATURES = "ambient|amb|air|cpu|board|room|head|box|die|case|internal|int|ta|tamb"
AIMED_AT = "obj.*|tobj.*|target|skin"
"""Label words for the temperature of what the sensor points at, as opposed to its own or the room's."""
TEMPERATURES = f"temp.*|therm.*|celsius|{AIMED_AT}"
UNIT_SIGNS = {"c": "°C", "f": "°F", "k": "K"}
_UNIT_WORDS = {
    "c": "c|degc|cel|celsius|celcius|tempc",
    "f": "f|degf|fahrenheit|farenheit|tempf",
    "k": "k|kelvin",
    "raw": "raw|counts?|adc|mv|volts?",
}
_DEGREE_WORDS = "c|f|k|cel[sc]ius|fah?renheit|kelvin"
_CLOCK = (
    r"(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d{1,9}(?![.,]?\d))?(?: ?[AP]M|Z|[-+]\d\d:\d\d)?"
)
STAMP = re.compile(rf"\s*\[?({_CLOCK})(?:(?P<added>\]:?| ?-?>)\s*|[\s,;:|]+|$)")
"""The time at the start of a line. One that ends in an arrow or a bracket was `added` by a terminal."""
# A degree sign comes in many encodings, and read in the wrong one it is one or two odd characters.
_DEGREE = r"[ \t]?(?:(?:[^\x00-\x7f]{1,2}|[*'^?o]|deg\w{0,4}\.?) ?)?"
_UNIT = rf"{_DEGREE}(?P<unit>cel[sc]ius|fah?renheit|kelvin|[CFK]|ms|us|s)(?!\w|\s*[:=])| ?(?P<sign>[℃℉])"
_DIGITS = r"[-+]?\d{1,20}(?:\.\d{1,20}(?:e[-+]?\d\d?)?|(?P<comma>,\d{1,9})(?![.,]?\d))?|nan|inf|ovf"
_NUMBER = re.compile(rf"(?<![\w.])(?:(?P<clock>{_CLOCK})|(?P<digits>{_DIGITS})(?:{_UNIT}|(?!\w|\.\d)))", re.I)
_SIGN = re.compile(r"=|(?<!\d):|:(?!\d\d)")
_NUMBERED = re.compile("sensor|device|probe|channel|ch|id|index|obj.*|temp.*|therm.*", re.I)
_STATES = re.compile("inhal.*|exhal.*|ok|low|high|normal|true|false|on|off|yes|no|0x[0-9a-f]+", re.I)


class Field(NamedTuple):
    """One number in a line of text, with its label and unit."""

    label: str
    """Empty for a bare number."""
    unit: str
    number: str
    """With a point as its decimal mark. It may also be a time of day."""
    start: int
    signed: bool
    """A colon or an equals sign leads up to the number."""

    @property
    def channel(self) -> str:
        """The label and unit, which together identify one quantity from line to line."""
        return f"{self.label} {self.unit}".strip()


def without_stamp(line: str) -> str:
    return line[stamp.end() :] if (stamp := STAMP.match(line)) else line


def fields_of(line: str) -> list[Field]:
    fields: list[Field] = []
    done = searched = 0
    last_sign = max((sign.start() for sign in _SIGN.finditer(line)), default=-1)
    while match := _NUMBER.search(line, searched):
        before = line[max(done, match.start() - 80) : match.start()]
        searched = match.end()
        label, signed = _label(before)
        leads_on = line[searched:][:2].lstrip()[:1] in (":", "=") and not match["clock"]
        if not signed and ((label and match.start() < last_sign) or leads_on):
            continue  # part of a label, such as "Sensor 1 temp:"
        unit = {"℃": "c", "℉": "f"}.get(match["sign"]) or (match["unit"] or "").lower()
        unit = unit[0] if len(unit) > 2 else unit
        number = match["clock"] or match["digits"].replace(",", ".")
        if match["comma"] and not (label or unit):  # between bare numbers, a comma is a separator
            number, searched = number.partition(".")[0], match.start("comma") + 1
        if fields and not label and unit in UNIT_SIGNS:  # the same quantity again, in another unit
            label = fields[-1].label
        fields.append(Field(label, UNIT_SIGNS.get(unit, unit), number, match.start(), signed))
        done = searched
    return fields


@lru_cache(maxsize=256)
def _label(before: str) -> tuple[str, bool]:
    """The label before a number, and whether ":" or "=" ends it. Counters and state words vary, so are left out."""
    signed = before.rstrip(" \t\"'").endswith((":", "="))
    words = ["", *re.findall(r"\w+", before)]
    kept = [
        word
        for previous, word in pairwise(words)
        if (_NUMBERED.fullmatch(previous) if word.isdigit() else not _STATES.fullmatch(word))
    ]
    is_a_cell = before.rstrip(' "').endswith((",", ";", "\t", "|")) and not signed
    return "" if is_a_cell else " ".join(kept), signed


def has_word(name: str, words: str) -> bool:
    """Whether any word of `name` matches `words`, a lower-case regular expression for one whole word."""
    return any(re.fullmatch(words, word) for word in _words(name))


@lru_cache(maxsize=256)
def _words(name: str) -> tuple[str, ...]:
    name = name.replace("℃", " c").replace("℉", " f")
    name = re.sub(r"\b[A-Z][ _-]?type|type[ _-]?[A-Z]\b", "", name, flags=re.I)  # a K-type thermocouple is no unit
    name = re.sub(r"([a-z])([A-Z])|\b(T)([A-Z][a-z])", r"\1\3 \2\4", name)
    return tuple(re.findall(r"[^\W\d_º]+", name.lower()))


def ends_in(name: str, words: str) -> bool:
    """Whether the last word of `name`, apart from any unit, matches `words`. That word says what the quantity is."""
    rest = [word for word in _words(name) if not re.fullmatch(f"{_DEGREE_WORDS}|deg.*|in|is|value", word)]
    return bool(rest and re.fullmatch(words, rest[-1]))


def unit_named(name: str) -> str | None:
    """c, f, k or raw. Where a name has two, its last counts: that is the one after the number."""
    units = [unit for word in _words(name) for unit, words in _UNIT_WORDS.items() if re.fullmatch(words, word)]
    return units[-1] if units else None
