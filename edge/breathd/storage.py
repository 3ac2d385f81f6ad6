"""Where the state is kept, and how a file is written: whole or not at all, and through a power cut."""

import os
import stat
from contextlib import suppress
from pathlib import Path


def state_folder() -> Path:
    """The unit's state directory under systemd, or else the user's XDG one."""
    if given := os.environ.get("STATE_DIRECTORY"):
        return Path(given.split(":")[0])
    base = os.environ.get("XDG_STATE_HOME", "")
    return Path(base if base.startswith("/") else os.path.expanduser("~/.local/state"), "breathd")  # noqa: PTH111


def write_whole(path: Path, data: bytes, like: os.stat_result | None = None) -> None:
    """The file gets the owner and mode of `like`, before it gets its content."""
    fresh = path.with_name(f".{path.name}.breathd-partial")  # no name that a user would give a draft
    fresh.unlink(missing_ok=True)
    try:
        with os.fdopen(os.open(fresh, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if like else 0o666), "wb") as file:
            if like:
                os.fchown(file.fileno(), like.st_uid, like.st_gid)
                os.fchmod(file.fileno(), stat.S_IMODE(like.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        fresh.replace(path)
    finally:
        fresh.unlink(missing_ok=True)
    sync_folder(path.parent)


def sync_folder(path: Path) -> None:
    with suppress(OSError):  # not every file system can, and Windows cannot open a folder
        folder = os.open(path, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
