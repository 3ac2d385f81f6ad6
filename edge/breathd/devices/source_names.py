"""What a message may call a camera's source.

Cameras take passwords before the host, in the path, in the query and in a pipeline, and a mistyped source may have one
anywhere. So a name is made only of parts that are known to be harmless.
"""

import os
import re

UNNAMED = "the source"
_DEVICE = re.compile(r"/dev/[\w./:+-]+", re.ASCII)
_VIDEO_FILE = re.compile(r"(?P<folder>[\w./-]*/)?[\w-]+\.(mp4|avi|mkv|mov|webm|mjpe?g)", re.IGNORECASE)
_FIRST_ELEMENT = re.compile(r"gst:\s*[a-z0-9]+(src|bin)\d?(?=[\s!]|$)")
_SCHEME = re.compile(r"[a-z]+://", re.IGNORECASE)
# A name's port is left out: rtsp://admin:1234 may be a login whose host was forgotten.
_HOST = re.compile(
    r"(?P<with_port>(\d+(\.\d+){3}|\[[0-9a-f:]+\]|localhost)(:\d{1,5})?)|(?P<name>[a-z0-9.-]+)(:\d{1,5})?",
    re.IGNORECASE,
)


def source_name(source: str) -> str:
    """A device or a file by its path, an address by its scheme and host, and a pipeline by its first element."""
    if scheme := _SCHEME.match(source):
        return scheme[0] + _host(source[scheme.end() :])
    if element := _FIRST_ELEMENT.match(source):
        return element[0]
    return source if source == "csi" or _is_a_path(source) else UNNAMED


def _host(after_scheme: str) -> str:
    authority = re.split(r"[/?#;]", after_scheme)[0]
    if "@" in after_scheme[len(authority) :]:  # The authority may be only the start of a password with a slash in it.
        return "..."
    login, _, after_login = authority.rpartition("@")
    if "=" in login:  # It may be a query that lost its question mark, whose password has an "@" in it.
        return "..."
    host = _HOST.fullmatch(after_login)
    return (host["with_port"] or host["name"]) if host else "..."


def _is_a_path(source: str) -> bool:
    """An address with no scheme looks like a path too, but not like one that is on this machine."""
    # Path's own tests raise an error for a name that is too long.
    if _DEVICE.fullmatch(source) or os.path.exists(source):  # noqa: PTH110
        return True
    video = _VIDEO_FILE.fullmatch(source)
    return video is not None and os.path.isdir(video["folder"] or ".")  # noqa: PTH112
