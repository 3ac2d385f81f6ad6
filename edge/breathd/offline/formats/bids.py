"""A BIDS recording: a table with no header, which JSON files describe."""

import json
import re
from pathlib import Path
from typing import Any

from breathd.offline.formats.delimited import Delimited, cells_of
from breathd.offline.formats.lines import Lines
from breathd.text import decode

_MOST_LEVELS = 4
"""A recording's folder, its session's, its subject's and the data set's."""


class Bids(Delimited):
    def __init__(self, lines: Lines, path: Path) -> None:
        stated: dict[str, Any] = {}
        for sidecar in (sidecars := _sidecars(path)):
            with lines.origin.damage(f"{sidecar.name} beside it"):
                stated |= json.loads(decode(sidecar.read_bytes()))
        described_in = sidecars[-1].name if sidecars else f"{_stem(path)}.json"
        with lines.origin.damage(f"{described_in} beside it"):
            names = [str(name) for name in stated.get("Columns", [])]
            units = {name: str(about.get("Units", "")) for name, about in stated.items() if isinstance(about, dict)}
            rate_hz = float(stated["SamplingFrequency"]) if "SamplingFrequency" in stated else None
        super().__init__(lines, names or None)
        most = max(len(cells_of(line.text, self.separator)) for line in lines.opening)
        if names and not self.width <= len(names) <= most:
            raise self.origin.error(
                f"it has {most} columns, and {described_in} names {len(names)}; correct its Columns"
            )
        if rate_hz is not None:
            for channel in self.channels:
                self.state_rate(channel, rate_hz, units.get(channel.name, ""))
        elif not any(channel.has("time.*") or channel.is_clock for channel in self.channels):
            self.lost_rate = f"its sample rate is the SamplingFrequency in {described_in}; put that beside it"

    @staticmethod
    def fits(path: Path) -> bool:
        """By its name, or if it was renamed, by the JSON file of the same name."""
        if not path.name.endswith((".tsv", ".tsv.gz")):
            return False
        sidecar = path.with_name(f"{_stem(path)}.json")
        named = _stem(path).endswith(("_physio", "_stim"))
        return named or (sidecar.is_file() and "SamplingFrequency" in decode(sidecar.read_bytes()))


def _stem(path: Path) -> str:
    return re.sub(r"\.tsv(\.gz)?$", "", path.name)


def _sidecars(path: Path) -> list[Path]:
    """The JSON files that apply, the closest last: one with only some parts of the name serves many recordings."""
    *parts, suffix = _stem(path).split("_")
    found: list[Path] = []
    for folder in path.absolute().parents[:_MOST_LEVELS]:
        named = {file: file.stem.split("_") for file in folder.glob("*.json")}
        fitting = [file for file, (*its, last) in named.items() if last == suffix and set(its) <= set(parts)]
        found = sorted(fitting, key=lambda file: len(file.name)) + found
        if not any(level.name.startswith(("sub-", "ses-")) for level in (folder, folder.parent)):
            break
    return found
