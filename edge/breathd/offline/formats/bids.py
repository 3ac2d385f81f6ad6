"""A BIDS recording: a table with no header, which JSON files describe."""

import json
import re
from pathlib import Path
from typing import Any

from breathd.offline.formats.lines import Lines
from breathd.offline.formats.stated import Stated
from breathd.text import decode

_MOST_LEVELS = 4
"""A recording's folder, its session's, its subject's and the data set's."""


class Bids(Stated):
    def __init__(self, lines: Lines, path: Path) -> None:
        self.origin, self._opening_texts = lines.origin, [line.text for line in lines.opening]
        stated: dict[str, Any] = {}
        for sidecar in (sidecars := _sidecars(path)):
            with lines.origin.damage(f"{sidecar.name} beside it"):
                stated |= json.loads(decode(sidecar.read_bytes()))
        self._described_in = sidecars[-1].name if sidecars else f"{_stem(path)}.json"
        with lines.origin.damage(f"{self._described_in} beside it"):
            self._names = [str(name) for name in stated.get("Columns", [])]
            units = {name: str(about.get("Units", "")) for name, about in stated.items() if isinstance(about, dict)}
            rate_hz = float(stated["SamplingFrequency"]) if "SamplingFrequency" in stated else None
        super().__init__(lines)
        if rate_hz is not None:
            for index, channel in enumerate(self.channels):
                self._state(index, rate_hz, units.get(channel.name, ""))
        elif not any(channel.has("time.*") or channel.is_clock for channel in self.channels):
            self.lost_rate = f"its sample rate is the SamplingFrequency in {self._described_in}; put that beside it"

    @staticmethod
    def fits(path: Path) -> bool:
        """By its name, or if it was renamed, by the JSON file of the same name."""
        if not path.name.endswith((".tsv", ".tsv.gz")):
            return False
        sidecar = path.with_name(f"{_stem(path)}.json")
        named = _stem(path).endswith(("_physio", "_stim"))
        return named or (sidecar.is_file() and "SamplingFrequency" in decode(sidecar.read_bytes()))

    def _header(self, above: list[str], width: int) -> list[str]:
        most = max(len(self._split(text)) for text in self._opening_texts)
        if self._names and not width <= len(self._names) <= most:
            raise self.origin.error(
                f"it has {most} columns, and {self._described_in} names {len(self._names)}; correct its Columns"
            )
        return list(self._names) or super()._header(above, width)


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
