"""The limits that a therapist chose within a workout. They outlive it, for as long as the same person is measured."""

from collections.abc import Callable
from pathlib import Path

from pydantic import ValidationError

from breathd.config import LoadConfig

_LARGEST_BYTES = 4096


class Prescription:
    """A machine that ends its workout and starts another with `only_tighten` gets these limits again."""

    def __init__(self, path: Path | None, keep: Callable[[Path | None, str | None], None]) -> None:
        self._path, self._keep = path, keep
        self.limits: LoadConfig | None = None
        self.damaged = False
        """There were some, but their file cannot be used."""
        self._subject: int | None = None
        """No face is stored, so after a restart the limits are those of the first person who is seen."""
        if path:
            self._restore(path)

    def replace(self, limits: LoadConfig | None) -> None:
        if limits != self.limits or self.damaged:
            self.limits, self.damaged = limits, False
            self._keep(self._path, limits.model_dump_json() if limits else None)

    def note_subject(self, subject: int | None, in_workout: bool) -> None:
        """Within a workout a new number ends nothing, since the patient may only have been out of view."""
        if subject is None:
            return
        if not in_workout and self._subject not in (None, subject):
            self.replace(None)
        self._subject = subject

    def _restore(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                self.limits = LoadConfig.model_validate_json(file.read(_LARGEST_BYTES))
        except (FileNotFoundError, NotADirectoryError):
            self.limits = None
        except (OSError, ValidationError):
            self.damaged = True
