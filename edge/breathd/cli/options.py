"""Options that several commands share."""

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from breathd.errors import BreathdError, InputError
from breathd.model import MethodName, ProfileName, SourceName
from breathd.text import one_line

if TYPE_CHECKING:
    from breathd.config import LoadConfig, MqttConfig

SERVICE_CONFIG = Path("/etc/breathd/breathd.toml")

ConfigFile = Annotated[Path, typer.Option("--config", metavar="FILE", help="The TOML config.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object a line, and nothing else.")]
NeedsFace = Annotated[
    bool | None,
    typer.Option(
        "--needs-face/--no-needs-face",
        help="Chest: a rate needs a face in view. Turn that off for a camera that looks at a chest or a cot.",
        show_default=False,
    ),
]

# For analyze and evaluate.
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


def broker_at(address: str) -> "MqttConfig":
    from breathd.config import MqttConfig

    try:
        return MqttConfig.at(address)
    except ValueError as error:
        raise InputError(f"--broker {address}: {error}") from None


def check_output(flag: str, path: Path, suffixes: tuple[str, ...], inputs: list[Path]) -> None:
    """Refuses before the work starts, and never lets an output replace an input."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{flag} {path}: give a name that ends in {' or '.join(suffixes)}")
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(f"{flag} {path}: give a file in a folder that exists")
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise InputError(f"{flag} {path}: that is an input; give another name")


def complain(error: BreathdError) -> None:
    for line in str(error).split("\n"):
        print(f"breathd: {one_line(line)}", file=sys.stderr)


def load_limits(ease_above: float | None, rest_above: float | None, rest_below: float | None) -> "LoadConfig | None":
    """From the flags that stand for the keys of [load]."""
    given = {"ease_above_bpm": ease_above, "rest_above_bpm": rest_above, "rest_below_bpm": rest_below}
    if all(bpm is None for bpm in given.values()):
        return None
    if ease_above is None or rest_above is None:
        raise InputError("load advice needs two limits; give both --ease-above-bpm and --rest-above-bpm")
    from pydantic import ValidationError

    from breathd.config import LoadConfig
    from breathd.config.file import explain

    try:
        return LoadConfig.model_validate(given)
    except ValidationError as error:
        words = explain(error.errors()[0], given)
        raise InputError(re.sub(r"\w+_bpm", lambda key: "--" + key[0].replace("_", "-"), words)) from None
