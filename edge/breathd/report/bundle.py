"""A ZIP file to send for help. It holds no picture, and no secret."""

import io
import json
import re
import tomllib
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from breathd.config.file import read_config
from breathd.errors import InputError
from breathd.outputs.redaction import redacted, redacted_settings
from breathd.outputs.versions import versions
from breathd.report.findings import findings, in_words
from breathd.report.tally import Tally
from breathd.storage import write_whole
from breathd.text import decode, one_line

_MARK = b"breathd report bundle"


def write_bundle(path: Path, tally: Tally, config: Path | None, cases: Sequence[Path] = ()) -> None:
    found = findings(tally)
    lines = (
        (f"{time.isoformat()} robot breathd: " if time else "") + one_line(redacted(message))
        for time, message in tally.entries
    )
    texts = {"report.txt": in_words(found), "journal.txt": "\n".join(lines)}
    data = {"report.json": found, "versions.json": versions()} | ({"config.json": _settings(config)} if config else {})
    texts |= {name: json.dumps(value, indent=2, default=str, ensure_ascii=False) for name, value in data.items()}
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as bundle:
        bundle.comment = _MARK
        for name, text in texts.items():
            bundle.writestr(name, (text + "\n").encode(errors="backslashreplace"))
        for case in cases:
            bundle.write(case, f"cases/{case.name}")
    try:
        if path.is_symlink() or (path.exists() and not _is_bundle(path)):
            raise InputError(f"--bundle {path}: that exists, and is not a bundle; give another name")
        write_whole(path, packed.getvalue())
    except OSError as error:
        raise InputError(f"--bundle {path}: {error.strerror}; give a file in a folder that can be written") from None


def _is_bundle(path: Path) -> bool:
    if path.is_file():
        with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as bundle:
            return bundle.comment == _MARK
    return False


def _settings(path: Path) -> object:
    """Not validated, since a wrong setting may be the trouble. Comments are left out: they hold old passwords."""
    text = re.sub(r"\r\n?", "\n", decode(read_config(path)))
    try:
        return redacted_settings(tomllib.loads(text))
    except (ValueError, RecursionError):
        raise InputError(f"{path}: not valid TOML; breathd doctor --config {path} says where to mend it") from None
