"""What the robot says that it is doing. A hint lapses unless it is sent again, and none is stored."""

import logging

from pydantic import ValidationError

from breathd.command_payloads import Context, read_object
from breathd.config.file import explain
from breathd.model import Hints
from breathd.pipeline.messages import Emit, LogLine

LAPSES_S, _LARGEST_BYTES = 3.0, 1024


class HeardContext:
    def __init__(self, emit: Emit) -> None:
        self._emit = emit
        self._said: dict[str, tuple[float, object]] = {}
        self._warned: set[str] = set()

    def hear(self, t: float, payload: bytes, retained: bool) -> None:
        message = read_object(payload)[0] if len(payload) <= _LARGEST_BYTES else None
        if retained:
            self._ignore("retained", "it is retained, and so may be stale; clear it, and send it unretained")
        elif message is None:
            self._ignore("malformed", 'it is no short JSON object; send one such as {"paced_bpm": 6}')
        else:
            try:
                hints = Context.model_validate(message).model_dump(exclude_unset=True)
                self._said |= {key: (t, value) for key, value in hints.items()}
            except ValidationError as error:
                self._ignore("malformed", explain(error.errors()[0], message))

    def at(self, t: float) -> Hints:
        fresh = {key: value for key, (said_t, value) in self._said.items() if t - said_t < LAPSES_S and value}
        return Hints(**fresh)  # type: ignore[arg-type]

    def _ignore(self, kind: str, why: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            words = "context: a message is ignored, as later ones like it will be without a word"
            self._emit(LogLine(f"{words}: {why}", "context", "ignored", logging.WARNING))
