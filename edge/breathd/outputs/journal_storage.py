"""Whether systemd's journal outlives a power cut. Raspberry Pi OS keeps it in memory."""

from pathlib import Path

RUNTIME_FOLDER = Path("/run/log/journal")
REMEDY = "to keep it on the disk, run sudo systemd/install.sh --keep-journal"


def is_volatile() -> bool:
    """journald removes its folder in memory once it writes to the disk."""
    return any(RUNTIME_FOLDER.glob("*"))
