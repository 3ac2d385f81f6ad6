"""Changes a config file in place, as UTF-8, and keeps its comments, order, line ends, owner and mode."""

import os
import re
import tomllib
from collections.abc import MutableMapping
from difflib import SequenceMatcher
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from breathd.config import Config
from breathd.config.file import parse_config, read_config
from breathd.errors import BreathdError, InputError
from breathd.model import SOURCES
from breathd.storage import write_whole
from breathd.text import decode


class EditedConfig:
    """A file that need not exist yet. Nothing is written before `save`."""

    def __init__(self, path: Path) -> None:
        """Refuses at once what could not be saved."""
        self.path, self._real = path, path.resolve()
        self._raw = read_config(path) if self._real.exists() else None
        text = decode(self._raw or b"")
        self._line_end = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
        text = re.sub(r"\r\n?", "\n", text)
        has_a_sense = re.search(rf"^\W*({'|'.join(SOURCES)})\b", re.sub("#.*", "", text), re.M)
        parse_config(text if has_a_sense else f"{text}\n[chest]", path)  # one that `setup` is to finish may have none
        if not self._real.parent.is_dir():
            raise InputError(f"{path}: its folder does not exist; make it, or give --config another path")
        places = [self._real.parent, *([] if self._raw is None else [self._real])]
        owned = self._raw is None or os.geteuid() in (0, self._real.stat().st_uid)
        if not (owned and all(os.access(place, os.W_OK) for place in places)):
            raise InputError(f"{path}: no permission to change it and its folder; run this with sudo")
        self.document, self.saved = tomlkit.parse(text), False

    @property
    def exists(self) -> bool:
        return self._raw is not None

    def text(self) -> str:
        return tomlkit.dumps(self.document)

    def settings(self) -> Config:
        return parse_config(self.text(), self.path)

    def remove(self, name: str) -> None:
        """Comments at the end of a table belong to the next one, so they stay."""
        before = self.text().splitlines(keepends=True)
        self.document.pop(name, None)
        lines = []
        after = self.text().splitlines(keepends=True)
        for kind, start, end, first, last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            lines += after[first:last]
            if kind == "delete":
                lines += reversed([*takewhile(lambda line: line.strip()[:1] in "#", reversed(before[start:end]))])
        self.document = tomlkit.parse("".join(lines))

    def update(self, toml: str) -> None:
        """Sets those of its keys whose value in effect is another."""
        _merge(self.document, tomllib.loads(toml), self.settings().model_dump(mode="json"))

    def save(self) -> str:
        """Returns what was done, in words."""
        parse_config(text := self.text(), self.path)
        try:
            if self._raw is None:
                write_whole(self._real, text.encode())
                self.saved = True
                return f"Wrote {self.path}."
            if self._real.read_bytes() != self._raw:
                raise BreathdError(f"{self.path} was changed meanwhile, so it is left as it is; run this again")
            names = (self._real.with_name(f"{self._real.name}.{number}.bak") for number in count(1))
            backup = next(name for name in names if not os.path.lexists(name))
            like = self._real.stat()
            write_whole(backup, self._raw, like)
            write_whole(self._real, text.replace("\n", self._line_end).encode(), like)
        except OSError as error:
            raise BreathdError(f"cannot write {self.path} ({error.strerror}); check the disk and its owner") from None
        self.saved = True
        return f"Updated {self.path}. The old one is kept as {backup.name}."


def _merge(table: MutableMapping[str, Any], changes: dict[str, Any], in_effect: dict[str, Any]) -> None:
    for name, keys in changes.items():
        for key, value in keys.items():
            old: Any = (in_effect.get(name) or {}).get(key)
            if value == old:
                continue
            if name not in table:
                table[name] = {}
            if isinstance(value, dict):
                is_new = key not in table[name]
                set_axis(table[name], key, {part: new for part, new in value.items() if is_new or new != old[part]})
            else:
                table[name][key] = value


def set_axis(servos: MutableMapping[str, Any], name: str, keys: dict[str, Any]) -> None:
    """In the form that it has, and on one line if it is new."""
    axis = servos.get(name)
    if axis is None or isinstance(axis, InlineTable):
        pairs = (f"{key} = {tomlkit.item(value).as_string()}" for key, value in {**(axis or {}), **keys}.items())
        servos[name] = tomlkit.value(f"{{ {', '.join(pairs)} }}")
    else:
        axis.update(keys)
