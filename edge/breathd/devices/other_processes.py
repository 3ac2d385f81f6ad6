"""Which other processes have a device open."""

import os
from contextlib import suppress
from pathlib import Path

from breathd.text import one_line

_MOST_NAMED = 3


def with_holders(path: str | None, cause: str, remedy: str) -> tuple[str, str]:
    """A failure's cause and remedy, naming whoever else has `path` open. Only root sees other users' processes."""
    if not path or path == os.devnull or not (holders := _holders(os.path.realpath(path))):
        return cause, remedy
    more = f" and {len(holders) - _MOST_NAMED} more" if len(holders) > _MOST_NAMED else ""
    return f"{cause}: it is in use by {', '.join(holders[:_MOST_NAMED])}{more}", "close that, or use another camera"


def _holders(target: str) -> list[str]:
    found = []
    for pid in sorted(int(process.name) for process in Path("/proc").glob("[0-9]*")):
        with suppress(OSError):  # it has ended, or is another user's
            if pid != os.getpid() and any(_leads_to(fd, target) for fd in Path(f"/proc/{pid}/fd").iterdir()):
                name = Path(f"/proc/{pid}/comm").read_text(errors="replace").strip()
                found.append(f"{one_line(name)} (pid {pid})")
    return found


def _leads_to(descriptor: Path, target: str) -> bool:
    try:
        return str(descriptor.readlink()) == target
    except OSError:  # closed meanwhile
        return False
