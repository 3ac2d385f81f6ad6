"""Takes the secrets out of journal lines and settings."""

import re

from breathd.text import without_secrets

_SECRET = r"pass|pwd|-pw\b|secret|token|user|auth"
_ADDRESS = re.compile(r"""gst:.*=(?:"[^"]*"|\S*)|\b\w+://(?:.*@)?\S*|(?<!\S)[^\s:]+:\S+@\S+""")
_ASSIGNED = re.compile(rf"""((?:{_SECRET})[\w-]*=)(?:"[^"]*"|\S+)""", re.IGNORECASE)


def redacted(words: str) -> str:
    def host(found: re.Match[str]) -> str:
        address = found[0].rstrip(";:,)")
        return without_secrets(address) + found[0][len(address) :]

    return _ASSIGNED.sub(r"\1...", _ADDRESS.sub(host, words))


def redacted_setting(value: object, key: str = "") -> object:
    if re.search(_SECRET, key, re.IGNORECASE):
        return "..."
    if isinstance(value, dict):
        return {name: redacted_setting(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [redacted_setting(each) for each in value]
    return redacted(without_secrets(value)) if isinstance(value, str) else value
