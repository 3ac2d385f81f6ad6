"""The report, as data and in words."""

from dataclasses import asdict
from typing import Any

from breathd.causes import CAUSES
from breathd.report.tally import Tally
from breathd.text import one_line

_TITLES: dict[str, str] = {cause: explained.title for cause, explained in CAUSES.items()}


def findings(tally: Tally) -> dict[str, Any]:
    return {
        "from": tally.first_time and tally.first_time.isoformat(timespec="seconds"),
        "to": tally.last_time and tally.last_time.isoformat(timespec="seconds"),
        "journal_gap": tally.journal_gap,
        "versions": tally.versions,
        "covered_s": tally.rated_s + tally.cause_s.total(),
        "person_s": tally.person_s,
        "rated_s": tally.rated_s,
        "rated_share": round(tally.rated_s / tally.person_s, 3) if tally.person_s else None,
        "causes": [
            {"cause": cause, "seconds": seconds, "remedy": tally.remedy(cause) or None}
            for cause, seconds in tally.cause_s.most_common()
        ],
        "senses": {sense: dict((+states).most_common()) for sense, states in tally.sense_s.items()},
        "faults": {part: asdict(fault) for part, fault in tally.faults.items()},
        "restarts": tally.restarts,
        "unclean_restarts": tally.unclean_restarts,
        "remedy": tally.likeliest_remedy(),
        "older_summaries": tally.older_summaries,
        "damaged_summaries": tally.damaged_summaries,
    }


def in_words(found: dict[str, Any]) -> str:
    share = "" if found["rated_share"] is None else f", {found['rated_share']:.0%} of the time with a person"
    lines = [f"From {found['from']} to {found['to']}"] if found["from"] else []
    lines += [f"Incomplete: {found['journal_gap']}"] if found["journal_gap"] else []
    lines += [
        f"Covered: {_span(found['covered_s'])}",
        f"With a person: {_span(found['person_s'])}",
        f"With a rate: {_span(found['rated_s'])}{share}",
    ]
    lines += _section(
        "Causes of no rate",
        [f"{_span(each['seconds']):>11}  {_TITLES.get(each['cause'], each['cause'])}" for each in found["causes"]],
    )
    for sense, states in found["senses"].items():
        spans = ", ".join(f"{state.replace('_', ' ')} {_span(s)}" for state, s in states.items())
        lines.append(f"Sense {sense}, with a person: {spans or 'never'}")
    lines += _section("Faults", [_fault(part, fault) for part, fault in found["faults"].items()])
    unclean = f", {found['unclean_restarts']} of them with no clean stop" if found["restarts"] else ""
    lines.append(f"Restarts: {found['restarts']}{unclean}")
    if count := found["older_summaries"]:
        lines.append(f"Summaries of an older release: {count}. They give reasons only, and less time with a person")
    if count := found["damaged_summaries"]:
        lines.append(f"Summaries left out as cut or damaged: {count}. Save the journal with >FILE, not from the screen")
    lines.append(f"Likeliest remedy: {found['remedy'] or 'none found'}")
    return "\n".join(map(one_line, lines))


def _section(title: str, rows: list[str]) -> list[str]:
    return [f"{title}:", *(f"  {row}" for row in rows)] if rows else [f"{title}: none"]


def _fault(part: str, fault: dict[str, Any]) -> str:
    words = f"{part}: {fault['count']} x, {_span(fault['seconds'])}" + ", no recovery logged" * (not fault["recovered"])
    return f"{words}: {fault['cause']}; {fault['remedy']}" if fault["cause"] else words


def _span(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
