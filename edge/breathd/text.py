"""Users' text: decoding it as it was saved, and making it safe to show."""

from charset_normalizer import from_bytes

_WITH_ZERO_BYTES = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
"""Text with no zero byte is never UTF-16 or UTF-32, though a short one, such as a password, would often pass for it."""


def encoding_of(raw: bytes) -> str:
    """Legacy code pages agree on digits, so cp1252 stands for all of them."""
    match = from_bytes(raw, cp_isolation=_WITH_ZERO_BYTES if 0 in raw else ["utf_8"]).best()
    return match.encoding if match else "cp1252"


def decode(raw: bytes) -> str:
    return raw.decode(encoding_of(raw), errors="replace").removeprefix("\ufeff")


def one_line(text: str) -> str:
    """The text with control characters escaped, so that it cannot forge a log line or drive a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def as_cell(text: str) -> str:
    """For a CSV file. A spreadsheet would take a cell that starts with one of these signs for a formula."""
    return "'" * text.lstrip().startswith(("=", "+", "-", "@")) + one_line(text)
