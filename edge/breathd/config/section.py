"""What every table of the config shares: kinds of value, and the refusal of unknown keys."""

import difflib
import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StrictInt, ValidationInfo, model_validator
from pydantic_core import PydanticCustomError


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] >= pair[1]:
        raise ValueError("put the lower number first")
    return pair


def _beside_config(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / _printable(str(path))


def _printable(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise ValueError("write a name that is not empty and has no control characters")
    return text


def topic_level(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}", text):
        raise ValueError('it becomes one level of each topic: use up to 64 letters, digits, "-", "_" or "."')
    return text


def host_name(text: str) -> str:
    if not re.fullmatch(
        r"([\w-]{1,63}\.)*[\w-]{1,63}\.?|[0-9a-fA-F:.]*:[0-9a-fA-F.]*:[0-9a-fA-F:.]*(%\w+)?", text, re.ASCII
    ):
        raise ValueError("write the host's name or address alone, with no scheme, port or login")
    return text


Number = Annotated[float, Field(strict=True)]
Pair = tuple[Number, Number]
Span = Annotated[Pair, AfterValidator(_rising)]
File = Annotated[Path, AfterValidator(_beside_config)]
Text = Annotated[str, AfterValidator(_printable)]
Side = Annotated[StrictInt, Field(ge=120, le=4096)]
Baud = Annotated[StrictInt, Field(ge=300, le=4_500_000)]


class Section(BaseModel):
    """A table of the file. An unknown key is an error that suggests the nearest right one."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, table: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in table if isinstance(table, dict) else ():
            if key not in known:
                near = [k for k in known if k.startswith(f"{key}_")] or difflib.get_close_matches(key.lower(), known)
                hint = f"did you mean {near[0]}?" if near else f"remove it, or use one of {', '.join(known)}"
                raise PydanticCustomError("unknown_key", "{hint}", {"key": key, "hint": hint})
        return table
