"""Opens a case, and judges its chest's motions again with today's code."""

import logging
import os
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import BaseModel, TypeAdapter, ValidationError

from breathd.errors import InputError
from breathd.model import Reason, Sample, Sensed
from breathd.offline.replay import Stamp
from breathd.outputs.case import ABOUT, MOTIONS, RECORDING, SUFFIX
from breathd.pipeline.events import Input
from breathd.text import one_line

log = logging.getLogger(__name__)

_LARGEST_MB = 20
_REMEDY = "copy it again from the robot's state folder"


class _About(BaseModel):
    note: str | None = None


def is_case(path: Path) -> bool:
    """By its content, since mail and browsers rename files."""
    if not os.path.isfile(path):  # noqa: PTH113  Path.is_file raises on a name that is too long
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return MOTIONS in archive.namelist()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return path.name.endswith(SUFFIX)


@contextmanager
def opened_case(path: Path) -> Iterator[tuple[Path, dict[float, Sample]]]:
    """Its recording as a file, and the chest's samples as they are judged today, by their times."""
    from breathd.vision.chest.torso_judge import TorsoStep, judged_again  # tables need no OpenCV

    with tempfile.TemporaryDirectory() as scratch:
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > _LARGEST_MB * 1e6:
                    raise InputError(f"{path}: it unpacks to over {_LARGEST_MB} MB, so it is no case; {_REMEDY}")
                recording = Path(scratch, path.name).with_suffix(".csv")
                recording.write_bytes(archive.read(RECORDING))
                steps = list(map(TypeAdapter(TorsoStep).validate_json, archive.read(MOTIONS).splitlines()))
                note = _About.model_validate_json(archive.read(ABOUT)).note
        except (OSError, KeyError, EOFError, zipfile.BadZipFile, zlib.error, ValidationError):
            raise InputError(f"{path}: the case is damaged; {_REMEDY}") from None
        if note:
            log.warning("%s: saved with the note: %s", path, one_line(note))
        samples = (sample.rounded() for sample in judged_again(steps))
        yield recording, {sample.t: sample for sample in samples}


def with_chest(events: Iterable[Input | Stamp], judged: dict[float, Sample]) -> Iterator[Input | Stamp]:
    """A sample stays where the pipeline had put a mark in its place, as for a look away or the wrong person."""
    for event in events:
        if isinstance(event, Sensed) and event.source == "chest" and (sample := judged.get(event.sample.t)):
            marked = event.sample.cause == "looking_away" or event.sample.unusable is Reason.SENSOR_FAULT
            yield event if marked or event.sample.subject != sample.subject else Sensed("chest", sample)
        else:
            yield event
