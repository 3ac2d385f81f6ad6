"""The loop that keeps the last minutes in memory, and writes them as a case when it is asked to."""

import json
from collections import deque
from pathlib import Path

from breathd import __version__
from breathd.config import Config
from breathd.model import Sensed
from breathd.outputs.case import ABOUT, KEPT_S, MOTIONS, RECORDING, write_case
from breathd.outputs.recording import heading, row_of
from breathd.outputs.redaction import redacted_config
from breathd.payloads import Reply
from breathd.pipeline.messages import CaseOrder, Obeyed, Snapshot
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.vision.chest.torso_judge import TorsoStep


class CaseKeeper(Worker):
    vital = False

    def __init__(self, config: Config, run: str, folder: Path, mailbox: Mailbox, pipeline: Mailbox) -> None:
        super().__init__("cases", mailbox)
        self._config, self._run, self._folder, self._pipeline = config, run, folder, pipeline
        self._seconds: deque[list[str | TorsoStep]] = deque([[]], KEPT_S + 1)
        """The recording's rows and the chest's steps, from one reading to the next."""

    def receive(self, item: object) -> None:
        match item:
            case TorsoStep():
                self._seconds[-1].append(item)
            case Sensed() | Obeyed():
                self._seconds[-1].append(row_of(item))
            case Snapshot():
                self._seconds[-1].append(row_of(item))
                self._seconds.append([])
            case CaseOrder():
                self._pipeline.put(self._saved(item), wake=True)

    def work(self) -> float:
        return 2.0

    def _saved(self, order: CaseOrder) -> Reply:
        kept = [item for second in self._seconds for item in second]
        about = {
            "version": __version__,
            "time": order.reply.time,
            "note": order.note,
            "limits": order.limits and order.limits.model_dump(),
            "config": redacted_config(self._config),
        }
        texts = {
            ABOUT: json.dumps(about, indent=2, ensure_ascii=False),
            RECORDING: heading(self._config, self._run, 1) + "".join(row for row in kept if isinstance(row, str)),
            MOTIONS: "".join(json.dumps(step) + "\n" for step in kept if isinstance(step, TorsoStep)),
        }
        try:
            outcome = {"file": str(write_case(self._folder, self._config.id, texts).absolute()), "stored": True}
        except OSError as error:
            words = f"cannot write in {self._folder} ({error.strerror}); free some space, or correct its owner"
            outcome = {"ok": False, "command": None, "error": words}
        return order.reply.model_copy(update=outcome)
