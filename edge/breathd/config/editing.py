"""Changes a config file in place, and keeps its comments, order, encoding, owner and mode."""

import codecs
import os
import re
import tomllib
from collections.abc import MutableMapping
from itertools import count
from pathlib import Path
from typing import Any

import tomlkit

from breathd.config.file import load_config, parse_config
from breathd.errors import BreathdError, InputError
from breathd.storage import write_whole
from breathd.text import decode, encoding_of


class EditedConfig:
    """A file that need not exist yet. Nothing is written before `save`."""

    def __init__(self, path: Path) -> None:
        """Refuses at once what could not be saved."""
        self.path, self._real = path, path.resolve()
        if self._real.exists():
            load_config(path)
        self._raw = self._real.read_bytes() if self._real.exists() else None
        if not self._real.parent.is_dir():
            raise InputError(f"{path}: its folder does not exist; make it, or give --config another path")
        places = [self._real.parent, *([] if self._raw is None else [self._real])]
        owned = self._raw is None or os.geteuid() in (0, self._real.stat().st_uid)
        if not (owned and all(os.access(place, os.W_OK) for place in places)):
            raise InputError(f"{path}: no permission to change it and its folder; run this with sudo")
        self.document = tomlkit.parse(re.sub(r"\r\n?", "\n", decode(self._raw or b"")))

    @property
    def exists(self) -> bool:
        return self._raw is not None

    def text(self) -> str:
        return tomlkit.dumps(self.document)

    def update(self, toml: str) -> None:
        """Sets those of its keys whose value in effect is another."""
        _merge(self.document, tomllib.loads(toml), parse_config(self.text(), self.path).model_dump(mode="json"), 0)

    def save(self) -> str:
        """Returns what was done, in words."""
        parse_config(text := self.text(), self.path)
        try:
            if self._raw is None:
                write_whole(self._real, text.encode())
                return f"Wrote {self.path}."
            if self._real.read_bytes() != self._raw:
                raise BreathdError(f"{self.path} was changed meanwhile, so it is left as it is; run this again")
            names = (self._real.with_name(f"{self._real.name}.{number}.bak") for number in count(1))
            backup, like = next(name for name in names if not os.path.lexists(name)), self._real.stat()
            write_whole(backup, self._raw, like)
            write_whole(self._real, _saved_like(text, self._raw), like)
        except OSError as error:
            raise BreathdError(f"cannot write {self.path} ({error.strerror}); check the disk and its owner") from None
        return f"Updated {self.path}. The old one is kept as {backup.name}."


def _merge(table: MutableMapping[str, Any], changes: dict[str, Any], in_effect: dict[str, Any], depth: int) -> None:
    for key, value in changes.items():
        if value == in_effect.get(key):
            continue
        if not isinstance(value, dict):
            table[key] = value
        elif key in table:
            _merge(table[key], value, in_effect[key], depth + 1)
        else:
            table[key] = inline(value) if depth else value


def inline(table: dict[str, Any]) -> Any:
    """On one line, as an axis is written."""
    return tomlkit.value("{ " + ", ".join(f"{key} = {tomlkit.item(v).as_string()}" for key, v in table.items()) + " }")


def _saved_like(text: str, raw: bytes) -> bytes:
    line_end = re.search(r"\r\n?|\n", decode(raw))
    text, encoding = text.replace("\n", line_end[0] if line_end else "\n"), encoding_of(raw)
    if encoding == "cp1252":  # it has five holes, which other code pages fill
        return text.encode(encoding, "replace")
    if raw.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)):
        return f"\ufeff{text}".encode(f"{encoding}-be")
    return text.encode(encoding)
