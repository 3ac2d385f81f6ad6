"""Reads the journal, from journalctl or from a file as people save it."""

import json
import re
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from breathd.errors import InputError
from breathd.text import decode

SAVE = "save it with: journalctl -u breathd -o short-iso >FILE"
_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
_COLOUR = re.compile(r"\x1b\[[\d;:]*m")
_LEFT_BY_COPYING = str.maketrans("\xa0", " ", "\0\ufeff")
_SYSLOG = re.compile(
    r"(?:(?:\w{3} )?(?P<iso>\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d\S*)(?: [A-Z]{3,5})?"
    r"|(?P<month>[^\W\d]+)\.? +(?P<day>\d\d?) (?P<clock>\d\d:\d\d:\d\d)\S*|\[ *[\d.]+\]|\d+\.\d+)"
    r" (?:\S+ )?(?P<name>[^\s:\[]+)(?:\[\d+\])?: (?P<message>.*)"
)
_STDERR = re.compile(r"^<\d>|^(?:\S+ +(?:\| )?)?\d\d:\d\d:\d\d (?:info|warning|error|critical): ")
_AGO = re.compile(r"-?(\d+(?:\.\d+)?) ?(m|min|minute|h|hour|d|day|w|week)s?(?: ago)?")
_UNIT_S = {"m": 60, "h": 3600, "d": 86400, "w": 604800}


class Entry(NamedTuple):
    time: datetime | None
    message: str


def moment(when: str, now: datetime) -> datetime:
    """What --since names. `now` is local and naive, as is a time typed without a zone."""
    words = when.strip().lower()
    with suppress(ValueError, OverflowError):
        if words in ("today", "yesterday"):
            return (datetime(now.year, now.month, now.day) - timedelta(days=words == "yesterday")).astimezone()
        if ago := _AGO.fullmatch(words):
            return now.astimezone() - timedelta(seconds=float(ago[1]) * _UNIT_S[ago[2][0]])
        return datetime.fromisoformat(words.upper()).astimezone()
    raise InputError(f"--since {when}: not a time; give today, yesterday, 90min, 2h, 3d or '2026-03-01 14:00'")


def from_journalctl(since: datetime | None, now: datetime) -> list[Entry]:
    command = ["journalctl", "--unit=breathd", "--output=json", "--all", "--output-fields=MESSAGE,SYSLOG_IDENTIFIER"]
    command += [f"--since=@{max(0, int(since.timestamp()))}"] if since else []
    try:
        done = subprocess.run(command, capture_output=True, check=False)
    except OSError as error:
        raise InputError(f"cannot run journalctl ({error.strerror}); give a file of the daemon's log") from None
    if done.returncode:
        said = " ".join(decode(done.stderr).split())
        raise InputError(f"journalctl failed ({said}); run this with sudo, or give a file of the journal")
    return list(_entries(decode(done.stdout), now))


def from_file(path: Path, since: datetime | None, now: datetime) -> list[Entry]:
    try:
        entries = list(_entries(decode(path.read_bytes()), now))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give a readable file of the journal") from None
    if since is None:
        return entries
    if not any(entry.time for entry in entries):
        raise InputError(f"{path}: it has no dates that --since can use; leave --since out, or {SAVE}")
    return [entry for entry in entries if entry.time and entry.time >= since]


def _entries(text: str, now: datetime) -> Iterator[Entry]:
    """Oldest first, and without the lines that name another program."""
    plain = _COLOUR.sub("", text).translate(_LEFT_BY_COPYING)
    lines = (line.strip() for line in re.split(r"[\r\n]+", plain))
    found = [_from_json(line) if line.startswith("{") else _from_text(line, now) for line in lines if line]
    entries = [entry for entry in found if entry]
    times = [entry.time for entry in entries if entry.time]
    newest_first = len(times) > 1 and times[0] > times[-1] and times == sorted(times, reverse=True)
    return reversed(entries) if newest_first else iter(entries)


def _from_json(line: str) -> Entry | None:
    with suppress(ValueError, KeyError, TypeError, OverflowError, OSError, RecursionError):
        entry = json.loads(line)
        if entry.get("SYSLOG_IDENTIFIER", "breathd") == "breathd":
            message = entry["MESSAGE"]
            time = datetime.fromtimestamp(int(entry["__REALTIME_TIMESTAMP"]) // 10**6).astimezone()
            return Entry(time, message if isinstance(message, str) else bytes(list(message)).decode(errors="replace"))
    return None


def _from_text(line: str, now: datetime) -> Entry | None:
    if _STDERR.match(line) or not (found := _SYSLOG.fullmatch(line)):
        return Entry(None, _STDERR.sub("", line))
    if found["name"] != "breathd" and not _STDERR.match(found["message"]):  # as Docker passes it on
        return None
    return Entry(_time(found, now), _STDERR.sub("", found["message"]))


def _time(line: re.Match[str], now: datetime) -> datetime | None:
    """A date with no year is the latest such that is not in the future."""
    stamps = [line["iso"]] if line["iso"] else []
    if line["month"] in _MONTHS:
        rest = f"{_MONTHS.index(line['month']) + 1:02}-{line['day']:0>2}T{line['clock']}"
        stamps = [f"{year}-{rest}" for year in range(now.year, now.year - 5, -1)]
    for stamp in stamps:
        with suppress(ValueError, OverflowError):
            time = datetime.fromisoformat(stamp)
            if line["iso"] or time <= now + timedelta(days=1):
                return time if time.tzinfo else time.astimezone()
    return None
