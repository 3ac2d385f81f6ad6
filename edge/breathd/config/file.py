"""Reads a config file, and says what is wrong with it in the user's terms."""

import difflib
import json
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from breathd.config import Config
from breathd.errors import InputError
from breathd.text import decode, one_line

LARGEST_CONFIG_BYTES = 256 * 1024
PLAIN_WORD = re.compile(r"[\w.+-]*")
"""Text that can be no address, pipeline or login, since those have other signs."""


def load_config(path: Path) -> Config:
    """The file's settings. Relative paths in it start at its own folder."""
    return parse_config(decode(read_config(path)), path)


def read_config(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(LARGEST_CONFIG_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; give --config the path of a readable TOML file") from None
    if len(raw) > LARGEST_CONFIG_BYTES:
        raise InputError(f"{path}: larger than {LARGEST_CONFIG_BYTES // 1024} KiB; give --config a TOML config file")
    return raw


def parse_config(text: str, path: Path = Path("config")) -> Config:
    """The settings in TOML text. `path` names it in errors."""
    try:
        table = tomllib.loads(re.sub(r"\r\n?", "\n", text))
    except (ValueError, RecursionError) as error:
        _refuse_the_invisible(text, str(error), path)
        raise InputError(
            f"{path}: not valid TOML: {one_line(str(error))}; write each setting as key = value, with text in "
            '"straight quotes" and a point as the decimal mark'
        ) from None
    try:
        return Config.model_validate(table, context={"folder": path.parent})
    except ValidationError as error:
        raise InputError("\n".join(f"{path}: {explain(problem, table)}" for problem in error.errors())) from None


def _refuse_the_invisible(text: str, complaint: str, path: Path) -> None:
    """Names a character that cannot be seen, if there is one in the line that TOML complains of."""
    lines, place = re.split(r"\r\n?|\n", text), re.search(r"at line (\d+)", complaint)
    number = int(place[1]) if place else len(lines)
    for character in lines[number - 1]:
        if character != " " and unicodedata.category(character) in ("Zs", "Zl", "Zp", "Cf"):
            name = f"{unicodedata.name(character).lower()} (U+{ord(character):04X})"
            raise InputError(f"{path}: line {number} holds an invisible {name}; delete the line, and type it again")


def explain(problem: ErrorDetails, table: dict[str, Any]) -> str:
    """One of pydantic's findings in `table`, as the key, what is wrong, and what to do."""
    key, context = _key(problem["loc"], table), problem.get("ctx", {})
    message = problem["msg"].removeprefix("Value error, ")
    value = problem["input"]
    match problem["type"]:
        case "unknown_key":
            if "did you mean" not in message and (homes := _tables_with(context["key"])):
                message = f"it belongs under {' or '.join(homes)}"
            text = f"{f'{key}.' if key else ''}{_plain(context['key'])} is not a known key; {message}"
        case "missing" if isinstance(value, list):
            text = f"{key} is too short; give each of its numbers, as in [320, 200]"
        case "missing":
            text = f"{key} is missing; add it (docs/configuration.md lists every key)"
        case "union_tag_not_found":
            text = f"{_tag(key, context)} is missing; add it (docs/ lists the choices)"
        case "union_tag_invalid":
            near = difflib.get_close_matches(context["tag"], re.findall(r"'(.*?)'", context["expected_tags"]))
            hint = f'did you mean "{near[0]}"? Use' if near else "use"
            text = f"{_tag(key, context)} is {_shown(context['tag'])}; {hint} one of {context['expected_tags']}"
        case "model_type" | "model_attributes_type":
            text = f"{key} must be a table; write [{key}] with its keys below"
        case _ if isinstance(value, dict):
            text = f"{key}: {message}" if key else message
        case _:
            text = f"{key} is {_shown(value)}; {message.replace('Input should', 'it should')}"
    return one_line(text)


def _key(location: tuple[int | str, ...], table: Any) -> str:
    """The dotted key, without the model's name that pydantic puts into the path of a union."""
    parts = []
    for part in location:
        if isinstance(table, dict) and isinstance(part, str) and (part in table or part not in table.values()):
            parts.append(part)
            table = table.get(part)
    return ".".join(parts)


def _tag(key: str, context: dict[str, Any]) -> str:
    """The key that picks a union's member."""
    return f"{key}.{context['discriminator']}".replace("'", "").lstrip(".")


def _tables_with(key: str) -> list[str]:
    return [
        f"[{name}]"
        for name, field in Config.model_fields.items()
        if any(key in getattr(kind, "model_fields", ()) for kind in get_args(field.annotation) or [field.annotation])
    ]


def _shown(value: object) -> str:
    """Numbers and plain words alone are quoted, since any other text may have a password in it."""
    if isinstance(value, list):
        items = ("..." if isinstance(item, list | dict) else _shown(item) for item in value)
        return f"[{', '.join(items)}]"[:80]
    return json.dumps(_plain(value) if isinstance(value, str) else value, default=str, ensure_ascii=False)[:80]


def _plain(text: str) -> str:
    return text if PLAIN_WORD.fullmatch(text) else "..."
