"""Reads a workout's summary as a subscriber saved it, and writes its series as CSV."""

import csv
import json
import re
from pathlib import Path
from typing import TextIO

from pydantic import ValidationError

from breathd.errors import InputError
from breathd.offline.files import open_readable
from breathd.payloads import SeriesPoint, Summary
from breathd.text import as_cell, decode

LARGEST_MB = 20
_WHERE_FROM = "save one message of the topic summary, as with mosquitto_sub -t breathd/ID/summary -C 1"


def read_summary(path: Path) -> Summary:
    """The one summary in the file. Other messages, and a topic before each, are passed over."""
    with open_readable(path) as file:
        raw = file.read(LARGEST_MB * 10**6 + 1)
    if len(raw) > LARGEST_MB * 10**6:
        raise InputError(f"{path}: over {LARGEST_MB} MB; {_WHERE_FROM}")
    found: list[Summary] = []
    for line in _objects(decode(raw)):
        message = line.get("summary", line)  # analyze --json puts it on its last line
        if isinstance(message, dict) and "stops" in message and (summary := _checked(path, message)) not in found:
            found.append(summary)
    if len(found) != 1:  # a guess could put another patient's workout on the page
        raise InputError(f"{path}: it holds {len(found) or 'no'} whole summaries; {_WHERE_FROM}")
    return found[0]


def _objects(text: str) -> list[dict[str, object]]:
    """The JSON objects that start a line, or follow a topic. One may span several lines."""
    objects, end = [], 0
    for start in re.finditer(r"^(?:[^\n{]*\s)?(?=\{)", text, re.MULTILINE):
        if start.end() >= end:
            try:
                found, end = json.JSONDecoder().raw_decode(text, start.end())
            except (ValueError, RecursionError):
                continue
            objects.append(found)
    return objects


def _checked(path: Path, message: dict[str, object]) -> Summary:
    try:
        return Summary.model_validate(message)
    except ValidationError as error:
        field = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(f"{path}: the summary's {field} is missing or damaged; {_WHERE_FROM}") from None


def write_series(summary: Summary, file: TextIO) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow([*SeriesPoint.model_fields, "stage"])
    for point in summary.series:
        stage = next((each.stage for each in reversed(summary.stages) if each.t <= point.t), "")
        writer.writerow([*point.model_dump().values(), as_cell(stage)])
