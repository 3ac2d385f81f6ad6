"""Keeps the secrets out of a report: of settings it shows what is known to be harmless, and of sources their names."""

import re
from functools import cache

from breathd.config import Config
from breathd.config.file import PLAIN_WORD
from breathd.devices.source_names import source_name

_HIDDEN = "..."
_LOGIN_KEYS = ("username", "password_file", "client_id")
# The journal outlives an upgrade, and earlier releases quoted a source that they could not open in these sentences.
_QUOTED_SOURCES = (
    re.compile(r"(?P<before>^(rate: no response: \w+ \()?([a-z ]+: )?)(?P<source>.*)(?= does not exist)"),
    re.compile(r"(?P<before>cannot open )(?P<source>.*)(?= \(\[Errno)"),
    re.compile(r"(?P<before>\[Errno \d+\] [\w ]+: ')(?P<source>.*)(?='\))"),
)
_ADDRESS = re.compile(r"""gst:.*=(?:"[^"]*"|\S*)|\b\w+://(?:.*@)?\S*|(?<!\S)[^\s:]+:\S+@\S+""", re.IGNORECASE)
_BARE_SCHEME = re.compile(r"\w+://")
_ASSIGNED = re.compile(r"""((?:pass|pwd|-pw\b|secret|token|user|auth)[\w-]*=)(?:"[^"]*"|\S+)""", re.IGNORECASE)


def redacted(words: str) -> str:
    """A line of the journal, or a part of one."""
    for sentence in _QUOTED_SOURCES:
        words = sentence.sub(lambda found: found["before"] + source_name(found["source"]), words)
    return _ASSIGNED.sub(rf"\1{_HIDDEN}", _ADDRESS.sub(_named, words))


def _named(found: re.Match[str]) -> str:
    address = found[0].rstrip(";:,)")
    name = address if _BARE_SCHEME.fullmatch(address) else source_name(address)
    return name + found[0][len(address) :]


def redacted_settings(table: dict[str, object]) -> dict[str, object]:
    """A key that is not known may be a misspelt one for a password, so its value is never shown."""
    return {key if PLAIN_WORD.fullmatch(key) else _HIDDEN: _setting(key, value) for key, value in table.items()}


def redacted_config(config: Config) -> dict[str, object]:
    """The keys that were set."""
    return redacted_settings(config.model_dump(mode="json", exclude_unset=True, exclude_none=True))


def _setting(key: str, value: object) -> object:
    if isinstance(value, dict):
        return redacted_settings(value)
    if key not in _known_keys() or key in _LOGIN_KEYS:
        return _HIDDEN
    if isinstance(value, list):
        return [_setting(key, each) for each in value]
    if isinstance(value, str) and (key == "source" or not PLAIN_WORD.fullmatch(value)):
        return source_name(value) if key in ("source", "port") else _HIDDEN
    return value


@cache
def _known_keys() -> set[str]:
    schema = Config.model_json_schema()
    return {key for table in (schema, *schema["$defs"].values()) for key in table.get("properties", ())}
