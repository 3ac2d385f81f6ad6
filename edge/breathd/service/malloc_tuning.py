"""Tunes malloc to keep one frame's freed memory for the next frame."""

import ctypes

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_KEPT_BYTES, _LARGEST_PIECE_BYTES = 6 << 20, 4 << 20


def keep_freed_memory() -> None:
    """glibc returns each frame's arrays to the kernel, and faulting them in again adds a third to the chest's cost."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_TRIM_THRESHOLD, _KEPT_BYTES)
        mallopt(_M_MMAP_THRESHOLD, _LARGEST_PIECE_BYTES)
        mallopt(_M_ARENA_MAX, 1)  # or each thread keeps its own, and they seldom run at once
