"""Questions that a flag or a person at the terminal answers."""

import shlex
from collections.abc import Callable, Mapping
from typing import TypeVar

from breathd.errors import BreathdError, InputError
from breathd.text import one_line

T = TypeVar("T")


class Questions:
    """`given` holds the flags' values. Without a terminal, `finish` names every flag that was missing."""

    def __init__(self, given: Mapping[str, str | None], terminal: bool) -> None:
        self._given, self._terminal = given, terminal
        self._missing: list[str] = []
        self._answers: list[str] = []
        self.in_dialogue = False
        """Whether an answer has been typed. A line of flags that left nothing to ask should not stop for an offer."""

    def was_given(self, flag: str) -> bool:
        return self._given.get(flag) is not None

    def ask(self, flag: str, question: str, read: Callable[[str], T], usual: str | None, sample: str = "") -> T:
        """`read` raises ValueError with the remedy. Enter gives the `usual` answer; `sample` is any that is valid."""
        text = self._given.get(flag)
        if text is None and not self._terminal:
            self._missing.append(f"{flag}: {question.splitlines()[0]}")
            return read(usual or sample)
        self.in_dialogue |= text is None
        prompt = f"\n{question}\n[{usual}] > " if usual else f"\n{question}\n> "
        while True:
            answer = (_typed(prompt) or usual) if text is None else text
            try:
                value = read(answer or "")
            except ValueError as error:
                if text is not None:
                    raise InputError(f"{flag} {one_line(text)}: {error}") from None
                print(f"  That will not do: {one_line(str(error))}.")
            else:
                self._answers += [flag, value if isinstance(value, str) else answer or ""]
                return value

    def choose(
        self,
        flag: str,
        question: str,
        choices: Mapping[str, str],
        usual: str | None = None,
        other: Callable[[str], str] | None = None,
    ) -> str:
        """One of `choices`, which map answers to their descriptions, or what `other` makes of another answer."""
        by_number = {} if self.was_given(flag) else {str(number): name for number, name in enumerate(choices, 1)}

        def read(text: str) -> str:
            if (text := by_number.get(text, text)) in choices:
                return text
            if other and text:
                return other(text)
            raise ValueError(f"give one of {', '.join(choices)}" if choices else "none was found, so give its path")

        width = max(map(len, choices), default=0)
        rows = [f"{number:4}  {name:{width}}  {words}" for number, (name, words) in enumerate(choices.items(), 1)]
        return self.ask(flag, "\n".join([question, *rows]), read, usual, next(iter(choices), "/dev/null"))

    def wants(self, flag: str, question: str, usual: bool, asked: bool) -> bool:
        """A yes or no that needs no flag: with no terminal, or unless it is `asked`, the `usual` answer stands."""
        if not (self.was_given(flag) or (asked and self._terminal)):
            return usual
        return self.ask(flag, question, _yes_or_no, "yes" if usual else "no") == "yes"

    def confirm(self, flag: str, question: str) -> None:
        """Goes on only after a yes."""
        if not self.was_given(flag):
            if not self._terminal:
                self._missing.append(f"{flag}: {question.splitlines()[-1]}")
            elif _typed(f"\n{question}\n[y/N] > ").lower() not in ("y", "yes"):
                raise BreathdError("stopped; no device was touched, and nothing was written")
        self._answers.append(flag)

    def finish(self) -> None:
        if self._missing:
            raise InputError("\n".join(["there is no terminal to ask on; answer with these flags", *self._missing]))
        if idle := [flag for flag in self._given if self.was_given(flag) and flag not in self._answers]:
            print(f"\nThis rig has no use for {', '.join(idle)}.")

    def as_flags(self) -> str:
        """An address or a pipeline is left out: it may hold a password."""
        return shlex.join("ADDRESS" if "://" in each or each.startswith("gst:") else each for each in self._answers)


def _yes_or_no(text: str) -> str:
    if text.lower() not in ("y", "yes", "n", "no"):
        raise ValueError("give yes or no")
    return "yes" if text.lower().startswith("y") else "no"


def _typed(prompt: str) -> str:
    try:
        return input(prompt).strip()
    except (EOFError, UnicodeDecodeError):
        raise BreathdError("no answer came; no device was touched, and nothing was written") from None
