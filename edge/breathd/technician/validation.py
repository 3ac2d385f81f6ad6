"""Leads one person through the steps of a validation, while the daemon's own loops record them."""

import json
import math
from pathlib import Path
from typing import NamedTuple, Protocol

from breathd.config import Config, LoadConfig, RecordingConfig
from breathd.devices.drivers import Drivers
from breathd.errors import BreathdError, InputError
from breathd.offline.validation_folder import EMPTY, HOLD, REFERENCE_FILE, STEPS_FILE, TALK
from breathd.outputs.redaction import redacted_config
from breathd.outputs.versions import versions
from breathd.pipeline.messages import Snapshot
from breathd.service.clock import Clock
from breathd.service.mailbox import Mailbox
from breathd.service.wiring import make_workers
from breathd.service.workers.film import FilmWriter

BREATH_KEY, START_KEY, SKIP_KEY = " ", "\n", "s"
LEAD_IN_S = 8.0
"""From the start key until a step counts: the time to settle into it, or to leave the seat."""
_POLL_S, _DEVICES_OPEN_S = 0.05, 5.0
_SOONEST_PRESS_S = 0.5
"""A key that is held down repeats faster than anyone breathes."""
_USUAL_LIMITS = LoadConfig(ease_above_bpm=24, rest_above_bpm=30)
"""For a config with none, so that it shows whether an empty seat gets a load."""


class Step(NamedTuple):
    name: str
    seconds: float
    instruction: str
    pace_bpm: float | None = None


_PRESS = "Press the space bar as each breath out begins."
STEPS = (
    Step("rest", 60, f"Sit as a patient would, keep silent, and breathe as usual. {_PRESS}"),
    Step("paced 8", 60, f"Breathe with the bar: in as it grows, and out as it shrinks. {_PRESS}", 8),
    Step("paced 15", 45, f"Breathe with the bar. {_PRESS}", 15),
    Step("paced 30", 30, f"Breathe with the bar, lightly. Skip this if you feel dizzy. {_PRESS}", 30),
    Step(HOLD, 45, "Hold your breath when told, only for as long as is comfortable. Then press the space bar."),
    Step(TALK, 45, f"Read any text aloud. {_PRESS}"),
    Step(EMPTY, 30, "Leave the camera's view, and let nobody else into it. Come back in 40 s."),
)


class Operator(Protocol):
    """Whoever is at the keyboard."""

    def announce(self, step: Step) -> None: ...

    def show(self, step: Step, elapsed_s: float) -> None:
        """`elapsed_s` is negative in the lead-in."""

    def keys(self) -> str:
        """Those that were pressed since the last call."""


class Validation:
    def __init__(self, config: Config, drivers: Drivers, clock: Clock, operator: Operator, folder: Path) -> None:
        recording = RecordingConfig.model_construct(folder=folder, max_mb=1000)
        self._config = config.model_copy(update={"recording": recording, "page": None})
        self._config = self._config.model_copy(update={"load": config.load or _USUAL_LIMITS})
        self._given, self._drivers, self._clock, self._operator, self._folder = config, drivers, clock, operator, folder
        self._pressed_t = -math.inf

    def run(self, with_video: bool) -> None:
        """Each press and each step is written at once, so whatever ends it, what was done is kept."""
        self._prepare_folder()
        observer = Mailbox(1)
        film = FilmWriter(self._folder, self._config.camera.fps) if with_video else None
        listeners = {"observer": observer} | ({"film": film.mailbox} if film else {})
        workers = make_workers(self._config, self._drivers, self._clock, instance="validate", listeners=listeners)
        with self._clock.running([*workers.values(), *filter(None, [film])]):
            self._clock.sleep(_DEVICES_OPEN_S)
            faults = [fault for each in observer.take() if isinstance(each, Snapshot) for fault in _faults(each)]
            for step in () if faults else STEPS:
                self._lead_through(step)
        if faults:
            for path in self._folder.iterdir():  # it was empty, and so can be given again
                path.unlink()
            raise BreathdError(f"{faults[0]}; the service must be stopped for this")

    def _prepare_folder(self) -> None:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            if any(self._folder.iterdir()):
                raise InputError(f"--out {self._folder}: it is not empty; give a new folder for each person")
        except OSError as error:
            raise InputError(f"--out {self._folder}: {error.strerror}; give a folder that can be written") from None
        self._append("config.json", json.dumps(redacted_config(self._given), indent=2))
        self._append("versions.json", json.dumps(versions(), indent=2))
        self._append(STEPS_FILE, "step,start_s,end_s,pace_bpm")
        self._append(REFERENCE_FILE, "time_s")

    def _lead_through(self, step: Step) -> None:
        clock = self._clock
        self._operator.keys()  # a late press of the last step must not start this one
        self._operator.announce(step)
        keys = ""
        while START_KEY not in keys and SKIP_KEY not in keys:
            keys = self._next_keys()
        start_t = clock.now() + LEAD_IN_S
        try:
            while SKIP_KEY not in keys and clock.now() < start_t + step.seconds:
                self._operator.show(step, clock.now() - start_t)
                keys = self._next_keys()
                if BREATH_KEY in keys and clock.now() >= max(start_t, self._pressed_t + _SOONEST_PRESS_S):
                    self._pressed_t = clock.now()
                    self._append(REFERENCE_FILE, f"{self._pressed_t:.2f}")
                    if step.name == HOLD:
                        break
        finally:
            if SKIP_KEY not in keys and clock.now() > start_t:
                self._append(STEPS_FILE, f"{step.name},{start_t:.2f},{clock.now():.2f},{step.pace_bpm or ''}")

    def _next_keys(self) -> str:
        self._clock.sleep(_POLL_S)
        return self._operator.keys()

    def _append(self, name: str, line: str) -> None:
        try:
            with (self._folder / name).open("a", encoding="utf-8") as file:
                print(line, file=file)
        except OSError as error:
            raise BreathdError(f"cannot write in {self._folder} ({error.strerror}); free some space") from None


def _faults(snapshot: Snapshot) -> list[str]:
    return [f"{part}: {device.detail}" for part, device in snapshot.devices.items() if device.state == "fault"]
