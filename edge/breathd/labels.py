"""Numbers with labels, as sketches print them, and what a label means. For files and the live thermometer."""

import re
from functools import lru_cache
from typing import NamedTuple

OTHER_TEMPERATURES = "ambient|amb|air|cpu|board|room|head|box|die|case|internal|int|ta|tamb"
AIMED_AT = "obj.*|tobj.*|target|skin"
TEMPERATURES = f"temp.*|therm.*|celsius|{AIMED_AT}"
UNIT_SIGNS = {"c": "°C", "f": "°F", "k": "K"}
_UNIT_WORDS = {
    "c": "c|degc|cel|celsius|celcius|tempc",
    "f": "f|degf|fahrenheit|farenheit|tempf",
    "k": "k|kelvin",
    "raw": "raw|counts?|adc|mv|volts?",
}
STAMP = re.compile(
    r"\s*\[?((?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d{1,9})?(?: ?[AP]M|Z|[-+]\d\d:\d\d)?)"
    r"(?:(?P<added>\]:?| ?-?>)\s*|[\s,;:|]+|$)"
)
"""The time at the start of a line. One that ends in an arrow or a bracket was `added` by a terminal."""
# A degree sign comes in many encodings, and read in the wrong one it is one or two odd characters.
_UNIT = r"[ \t]?(?:(?:[^\x00-\x7f]{1,2}|[*'^?o]|deg\w{0,4}\.?) ?)?([CFK]|ms|us|s)(?!\w|\s*[:=])|[ ]?([℃℉])"
_NUMBER = re.compile(
    rf"(?<![\w.])([-+]?\d{{1,20}}(?:\.\d{{0,20}}(?:e[-+]?\d\d?)?|(?P<comma>,\d{{1,9}})(?![.,]?\d))?|nan|inf|ovf)"
    rf"(?:{_UNIT}|(?![\w.]))",
    re.I,
)


class Field(NamedTuple):
    label: str
    """Empty for a bare number."""
    unit: str
    number: str
    """With a point as its decimal mark."""
    start: int
    signed: bool
    """A colon or an equals sign leads up to the number."""

    @property
    def channel(self) -> str:
        """The same for each value of one quantity in one unit."""
        return f"{self.label} {self.unit}".strip()


def without_stamp(line: str) -> str:
    return line[stamp.end() :] if (stamp := STAMP.match(line)) else line


def fields_of(line: str) -> list[Field]:
    fields: list[Field] = []
    done = searched = 0
    last_sign = max(line.rfind(":"), line.rfind("="))
    while match := _NUMBER.search(line, searched):
        before, searched = line[max(done, match.start() - 80) : match.start()], match.end()
        label, signed = _label(before)
        if not signed and ((label and match.start() < last_sign) or line[searched:][:2].lstrip()[:1] in (":", "=")):
            continue  # part of a label, such as "Sensor 1 temp:"
        unit = {"℃": "c", "℉": "f"}.get(match[4]) or (match[3] or "").lower()
        number = match[1].replace(",", ".")
        if match["comma"] and not (label or unit):  # between bare numbers, a comma parts them
            number, searched = number.partition(".")[0], match.start("comma") + 1
        if fields and not label and unit in UNIT_SIGNS:  # the same quantity again, in another unit
            label = fields[-1].label
        fields.append(Field(label, UNIT_SIGNS.get(unit, unit), number, match.start(), signed))
        done = searched
    return fields


@lru_cache(maxsize=256)
def _label(before: str) -> tuple[str, bool]:
    """The words before a number, and whether they are signed."""
    words = " ".join(re.findall(r"\w+", before))
    return words if re.search(r"[^\W\d]", words) else "", before.rstrip(" \t\"'").endswith((":", "="))


def has_word(name: str, words: str) -> bool:
    """`words` is a pattern for one whole word, in lower case."""
    return any(re.fullmatch(words, word) for word in _words(name))


@lru_cache(maxsize=256)
def _words(name: str) -> tuple[str, ...]:
    name = name.replace("℃", " c").replace("℉", " f")
    name = re.sub(r"\b[A-Z][ _-]?type|type[ _-]?[A-Z]\b", "", name, flags=re.I)  # a K-type thermocouple is no unit
    name = re.sub(r"([a-z])([A-Z])|\b(T)([A-Z][a-z])", r"\1\3 \2\4", name)
    return tuple(re.findall(r"[^\W\d_º]+", name.lower()))


def unit_named(name: str) -> str | None:
    """c, f, k or raw. Where a name has two, its last counts: that is the one after the number."""
    units = [unit for word in _words(name) for unit, words in _UNIT_WORDS.items() if re.fullmatch(words, word)]
    return units[-1] if units else None
