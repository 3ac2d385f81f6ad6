"""A case: the last minutes of one daemon, in a ZIP file that a user can send. See docs/internals/formats.md."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

from breathd.storage import write_whole

RECORDING, MOTIONS, ABOUT = "recording.csv", "motions.jsonl", "case.json"
KEPT_S, MOST_CASES = 180, 20
SUFFIX = ".case.zip"


def cases_in(folder: Path, robot_id: str = "*") -> list[Path]:
    """The oldest first. They are numbered, since the date may be wrong."""
    found = folder.glob("*." + "[0-9]" * 6 + SUFFIX)
    return sorted(path for path in found if robot_id in ("*", path.name.rsplit(".", 3)[0]))


def write_case(folder: Path, robot_id: str, texts: Mapping[str, str]) -> Path:
    """Raises OSError. The oldest cases go only once the new one is whole."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    folder.mkdir(parents=True, exist_ok=True)
    earlier = cases_in(folder, robot_id)
    number = int(earlier[-1].name.split(".")[-3]) + 1 if earlier else 1
    path = folder / f"{robot_id}.{number:06}{SUFFIX}"
    write_whole(path, packed.getvalue())
    for old in [*earlier, path][:-MOST_CASES]:
        old.unlink()
    return path
