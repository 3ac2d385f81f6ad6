"""Adds up the lines that the service logs."""

import re
from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from breathd import causes
from breathd.model import Cause
from breathd.outputs.redaction import redacted
from breathd.pipeline.journal import EFFECTS, REASONS_WITH_A_PERSON, SENSOR_EFFECT, SUMMARY_EVERY_S
from breathd.pipeline.sense_monitor import USELESS_FOR_S
from breathd.report.entries import Entry

MOST_ENTRIES = 30_000
_EFFECT = "|".join(re.escape(effect) for effect, _ in (*EFFECTS.values(), SENSOR_EFFECT))
_FAULT = re.compile(rf"([\w ]+): (.*); (?:{_EFFECT}); (.*)")
_RECOVERED = re.compile(r"([\w ]+): recovered after (\d{1,9}) s")
_SUMMARY = re.compile(r"last minute: a rate for (\d\d?) s")
_START = re.compile(r"breathd (\S+) started as ")
_CRASH = re.compile(r"the thread .* died of |[\w ]+: its loop hangs")
_OTHER = re.compile(r"(?:rate|command|page|workout|limits|context|orders|camera|recording|breathd): ")
_KNOWN: dict[str, Cause] = {cause: cause for cause in causes.CAUSES}
_NO_TROUBLE = ("nobody", "paused", "looking_away", "warming_up")
_HARMLESS = ("page", "recording")


@dataclass
class FaultHistory:
    cause: str = ""
    remedy: str = ""
    count: int = 0
    seconds: int = 0
    recovered: bool = False


@dataclass
class Tally:
    entries: deque[Entry] = field(default_factory=lambda: deque(maxlen=MOST_ENTRIES))
    """The newest of those that are the daemon's."""
    first_time: datetime | None = None
    last_time: datetime | None = None
    journal_gap: str | None = None
    """In words, if the journal may have lost some of the time that was asked for."""
    person_s: int = 0
    rated_s: int = 0
    older_summaries: int = 0
    damaged_summaries: int = 0
    restarts: int = 0
    unclean_restarts: int = 0
    versions: list[str] = field(default_factory=list)
    cause_s: Counter[str] = field(default_factory=Counter)
    sense_s: dict[str, Counter[str]] = field(default_factory=dict)
    """The time with a person, by each sense's state at the end of each minute."""
    faults: dict[str, FaultHistory] = field(default_factory=dict)
    _remedies: dict[str, str] = field(default_factory=dict)
    _open_s: dict[str, int] = field(default_factory=dict)
    """What the summaries have added to each fault that is not over. Its recovery gives the exact time."""
    _stopped: bool = False
    _crashed: bool = False

    def add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if self._take(entry.message):
                self.entries.append(entry)
                self.first_time, self.last_time = self.first_time or entry.time, entry.time or self.last_time

    def remedy(self, cause: str) -> str:
        """The daemon's own words, which fit its rig, where the journal has them."""
        devices = [f for part, f in self.faults.items() if f.remedy and (part not in EFFECTS or part == "servos")]
        if cause == "device_fault" and devices:
            return max(devices, key=lambda fault: fault.seconds).remedy
        if cause in self._remedies or cause not in _KNOWN:
            return self._remedies.get(cause, "")
        source = "chest" if list(self.sense_s) == ["chest"] else "thermometer"
        return causes.remedy(_KNOWN[cause], source, causes.Setup(chest="chest" in self.sense_s))

    def likeliest_remedy(self) -> str | None:
        """For the longest trouble, even if another sense hid it. An empty room is one only with never a rate."""
        troubles = [(s, self.remedy(cause)) for cause, s in self.cause_s.items() if cause not in _NO_TROUBLE]
        troubles += [(self._harm_s(part), f.remedy) for part, f in self.faults.items() if part not in _HARMLESS]
        if not troubles and not self.rated_s:
            troubles = [(s, self.remedy(cause)) for cause, s in self.cause_s.items()]
        troubles = troubles or [(fault.seconds, fault.remedy) for fault in self.faults.values()]
        return max((trouble for trouble in troubles if trouble[1]), default=(0, None))[1]

    def _harm_s(self, part: str) -> int:
        """A sense is of no use only while a person is there, and was so for some time before the warning."""
        if (sense := part.removesuffix(" sense")) == part:
            return self.faults[part].seconds
        return self.sense_s.get(sense, Counter())["useless"] + USELESS_FOR_S

    def _take(self, message: str) -> bool:
        if message.startswith("last minute:"):
            self._take_summary(message)
        elif found := _FAULT.fullmatch(message):
            fault = self.faults.setdefault(found[1], FaultHistory())
            fault.cause, fault.remedy = redacted(found[2]), redacted(found[3])
            fault.count += 1
            fault.recovered = False
            self._open_s[found[1]] = 0
        elif found := _RECOVERED.fullmatch(message):
            fault = self.faults.setdefault(found[1], FaultHistory(count=1))
            fault.seconds += int(found[2]) - self._open_s.pop(found[1], 0)
            fault.recovered = True
        elif found := _START.match(message):
            self.restarts += bool(self.entries)
            self.unclean_restarts += bool(self.entries) and (self._crashed or not self._stopped)
            self.versions += [] if found[1] in self.versions else [found[1]]
            self._stopped = self._crashed = False
            self._open_s.clear()
        elif message == "stopped":
            self._stopped = True
        elif _CRASH.match(message):
            self._crashed |= message.startswith("the thread")
        else:
            return bool(_OTHER.match(message))
        return True

    def _take_summary(self, message: str) -> None:
        counts, _, advice = message.partition("; remedy for ")
        rated = _SUMMARY.match(counts)
        person = re.search(r"; a person for (\d\d?) s", counts)
        spent = {name: int(s) for name, s in re.findall(r"[;:,] (\w+) (\d\d?) s\b", counts)}
        if not rated or int(rated[1]) + sum(spent.values()) != SUMMARY_EVERY_S:
            self.damaged_summaries += 1
            return
        self.rated_s += int(rated[1])
        if person:
            self.person_s += int(person[1])
            self.cause_s.update(spent)
        else:  # an older release's, with reasons only
            self.older_summaries += 1
            self.person_s += int(rated[1]) + sum(spent.get(reason, 0) for reason in REASONS_WITH_A_PERSON)
            same = {"no_subject": "nobody", "sensor_fault": "device_fault"}
            self.cause_s.update({same.get(reason, reason): s for reason, s in spent.items()})
        if advice:
            cause, _, remedy = advice.partition(": ")
            self._remedies[cause] = redacted(remedy)
        lists = dict(re.findall(r"; (senses|faults): ([^;]+)", counts))
        for sense, state in re.findall(r"(?:^|, )(\w+) (\w+)", lists.get("senses", "")):
            self.sense_s.setdefault(sense, Counter())[state] += int(person[1]) if person else 0
        for part in filter(None, lists.get("faults", "").split(", ")):
            self.faults.setdefault(part, FaultHistory(count=1)).seconds += int(SUMMARY_EVERY_S)
            self._open_s[part] = self._open_s.get(part, 0) + int(SUMMARY_EVERY_S)
