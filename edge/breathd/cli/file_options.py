"""The options that analyze and evaluate share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from breathd.errors import InputError
from breathd.model import MethodName, ProfileName, SourceName

Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...", help="Logs: text, gzip, EDF, WFDB, MATLAB or xlsx, or - for a pipe. Or footage, or a case."
    ),
]
Method = Annotated[MethodName | None, typer.Option(help="By default sine. The rest are published, for comparison.")]
Profile = Annotated[ProfileName | None, typer.Option(help="Adult 5-60 bpm (default), child 10-70, neonate 20-100.")]
Source = Annotated[SourceName, typer.Option(help="Thermometer: a table. Thermal: video or .npy. Chest: video.")]
Column = Annotated[str | None, typer.Option(metavar="C", help="The signal's column, by name or number from 1.")]
TimeColumn = Annotated[str | None, typer.Option(metavar="C", help="The time's column, by name or number from 1.")]
Unit = Annotated[Literal["c", "f", "k", "raw"] | None, typer.Option(help="The signal's unit. Raw skips the skin test.")]
TimeUnit = Annotated[
    Literal["s", "ms", "us", "ns", "min", "h", "d"] | None, typer.Option(help="The time column's unit.")
]
SampleRate = Annotated[
    float | None, typer.Option(metavar="N", help="Take rows or frames as evenly spaced, 2 to 1000 a second.")
]
Plot = Annotated[Path | None, typer.Option(metavar="PNG", help="Draw the result in this file.")]
PICTURES = (".png", ".svg", ".pdf")


def face_is_needed(given: bool | None, source: SourceName) -> bool:
    """A face is needed unless the flag says otherwise."""
    if given is not None and source != "chest":
        flag = "--needs-face" if given else "--no-needs-face"
        raise InputError(f"{flag} is for video of the chest; add --source chest, or leave it out")
    return given is not False
