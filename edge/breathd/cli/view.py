"""Shows what a subscriber receives: a live panel on a terminal, plain lines in a pipe, or JSON."""

import json
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from breathd.model import Reading
from breathd.outputs.subscriber import MqttMessage
from breathd.outputs.words import reading_line, summary_line
from breathd.payloads import Event, Health, Load, Summary
from breathd.text import one_line

_BARS = "▁▂▃▄▅▆▇█"
_STALE_AFTER_S = 3.0


class _Board:
    """The newest word from one daemon."""

    def __init__(self) -> None:
        self.reading: Reading | None = None
        self.reading_arrived = 0.0
        self.rates: deque[float | None] = deque(maxlen=56)
        self.topics: dict[str, str] = {}

    def panel(self, robot_id: str) -> Panel:
        table = Table.grid(padding=(0, 2))
        if self.reading is None or time.monotonic() - self.reading_arrived > _STALE_AFTER_S:
            table.add_row("reading", Text("none arriving", "bold red"))
        else:
            style = "bold yellow" if self.reading.no_response else "bold green"
            table.add_row("reading", Text(one_line(reading_line(self.reading).strip()), style))
            if self.reading.remedy:
                table.add_row("remedy", Text(one_line(self.reading.remedy)))
            if self.reading.people:
                who = "none is measured" if self.reading.subject is None else f"subject {self.reading.subject}"
                table.add_row("faces", Text(f"{self.reading.people}, {who}"))
        if rates := [rate for rate in self.rates if rate is not None]:
            low, high = min(rates) - 1, max(rates) + 1
            bars = "".join("·" if r is None else _BARS[int(7.99 * (r - low) / (high - low))] for r in self.rates)
            table.add_row(f"{min(rates):.0f} to {max(rates):.0f}", Text(bars, "green"))
        for topic, words in self.topics.items():
            table.add_row(Text(topic), Text(words))
        return Panel(table, title=Text(f"breathd/{one_line(robot_id)}"), title_align="left", width=80)


class TerminalDisplay:
    def __init__(self, as_json: bool, name_daemons: bool = False) -> None:
        self._json, self._name_daemons = as_json, name_daemons
        self._console = Console()
        self._live = self._console.is_terminal and not as_json
        self._boards: dict[str, _Board] = {}

    @contextmanager
    def showing(self) -> Iterator[None]:
        if self._live:
            with Live(console=self._console, get_renderable=self._panels, refresh_per_second=4):
                yield
        else:
            yield

    def show(self, message: MqttMessage) -> Reading | None:
        """Returns the reading, if the message is one. Anything that is not breathd's is passed over."""
        if message.robot_id not in self._boards and len(self._boards) >= 1000:
            return None
        board = self._boards.setdefault(message.robot_id, _Board())
        try:
            reading = Reading.model_validate_json(message.payload) if message.topic == "reading" else None
            words = reading_line(reading) if reading else _in_words(message)
        except ValueError:
            return None
        if reading and reading.remedy and reading.remedy != (board.reading and board.reading.remedy):
            words = f"{words}; {reading.remedy}"
        if reading:
            board.reading, board.reading_arrived = reading, message.arrived
            board.rates.append(reading.rate_bpm)
        if self._json and reading:
            named = {"id": message.robot_id} if self._name_daemons else {}
            print(json.dumps(named | reading.model_dump()), flush=True)
        elif words and not self._json and (reading or board.topics.get(message.topic) != words):
            if not reading:
                board.topics = board.topics | {message.topic: one_line(words)}
            if not self._live:
                name = f"{message.robot_id}  " if self._name_daemons else ""
                print(one_line(name + (words if reading else f"{'':10}{message.topic}: {words}")), flush=True)
        return reading

    def _panels(self) -> RenderableType:
        panels = [board.panel(robot_id) for robot_id, board in sorted(self._boards.items())]
        return Group(*panels) if panels else Text("Waiting for a daemon...")


def _in_words(message: MqttMessage) -> str | None:
    match message.topic:
        case "status":
            return message.payload
        case "load":
            load = Load.model_validate_json(message.payload)
            baseline = "" if load.baseline_bpm is None else f", baseline {load.baseline_bpm:.0f} bpm"
            words = f"{load.advice}, factor {load.factor:.1f}{baseline}" + (f", {load.why}" if load.why else "")
            return f"{words}, latched until acknowledge is sent" if load.latched else words
        case "event":
            event = Event.model_validate_json(message.payload)
            return f"{event.event} at {event.t:.0f} s"
        case "summary":
            return summary_line(Summary.model_validate_json(message.payload))
        case "health":
            health = Health.model_validate_json(message.payload)
            faults = [f"{part}: {device.detail}" for part, device in health.devices.items() if device.state == "fault"]
            faults += [f"{source}: {sense.detail}" for source, sense in health.senses.items() if sense.detail]
            aim = "" if health.aim_error_mm is None else f", aim {health.aim_error_mm:.0f} mm off"
            rates = f"{health.sample_rate_hz:.0f} samples/s, {health.frame_rate_hz:.0f} frames/s"
            return " | ".join([f"{rates}{aim}, CPU {health.cpu_percent:.0f}%, {health.memory_mb:.0f} MB", *faults])
    return None
