"""The terminal as the operator of a validation: instructions, a pacer, and single keys. It shows no rate."""

import math
import os
import select
import sys
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager

from breathd.errors import InputError
from breathd.offline.validation_folder import HOLD
from breathd.technician.validation import STEPS, Step

_BAR_WIDTH = 30


class Keyboard:
    def __init__(self) -> None:
        self._shown = ""

    def announce(self, step: Step) -> None:
        print(f"\n\nStep {STEPS.index(step) + 1} of {len(STEPS)}: {step.name}, {step.seconds:g} s\n{step.instruction}")
        print("Enter starts it, s skips it, and Ctrl-C ends and keeps what is done.", flush=True)

    def show(self, step: Step, elapsed_s: float) -> None:
        line = f"starts in {math.ceil(-elapsed_s):2} s" if elapsed_s < 0 else f"{step.seconds - elapsed_s:7.0f} s left"
        if step.pace_bpm:
            turn = elapsed_s * step.pace_bpm / 60 % 1
            bar = "#" * round(_BAR_WIDTH * (1 - math.cos(2 * math.pi * turn)) / 2)
            line += f"  {'in ' if turn < 0.5 else 'out'} |{bar:{_BAR_WIDTH}}|"
        elif step.name == HOLD:
            line += "  breathe as usual" if elapsed_s < 0 else "  hold your breath"
        if line != self._shown:
            self._shown = line
            print(f"\r{line}", end="", flush=True)

    def keys(self) -> str:
        if not select.select([sys.stdin], [], [], 0)[0]:
            return ""
        if not (typed := os.read(sys.stdin.fileno(), 64)):  # the terminal has gone
            raise KeyboardInterrupt
        return typed.decode(errors="ignore").lower().replace("\r", "\n")


@contextmanager
def keyboard() -> Iterator[Keyboard]:
    if not sys.stdin.isatty():
        raise InputError("validate takes its reference from the keyboard; run it in a terminal, as with ssh -t")
    usual = termios.tcgetattr(sys.stdin)
    tty.setcbreak(sys.stdin)
    try:
        yield Keyboard()
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSAFLUSH, usual)
        print("\n")
