"""Fetches a file and checks it against its publisher's checksum."""

import hashlib
import http.client
import urllib.request
from pathlib import Path

from breathd.errors import BreathdError, InputError
from breathd.storage import write_whole

LARGEST_BYTES = 5_000_000
_TIMEOUT_S = 20


def download(url: str, sha256: str, path: Path) -> None:
    """Writes `path` only once the whole file has proved right."""
    if path.is_file() and path.stat().st_size:
        if path.stat().st_size <= LARGEST_BYTES and hashlib.sha256(path.read_bytes()).hexdigest() == sha256:
            return
        raise InputError(f"{path} exists and is another file; remove it, or give another name")
    if not url.startswith(("https://", "http://")):
        raise InputError("--url must start with https:// or http://")
    try:
        with urllib.request.urlopen(url, timeout=_TIMEOUT_S) as response:
            content = response.read(LARGEST_BYTES)
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise BreathdError(
            f"the download failed ({error}); check the network, or copy the file from elsewhere"
        ) from None
    if (found := hashlib.sha256(content).hexdigest()) != sha256:
        raise BreathdError(f"the download has SHA-256 {found}, not {sha256}; nothing was saved; try another network")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give a path that can be written") from None
