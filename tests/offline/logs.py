"""One short trace, and the ways in which loggers write it."""

import math
from datetime import datetime, timedelta

import numpy as np

from breathd.model import Sensed
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.columns import FileHints

ROWS = [(i / 5, round(33 + 0.3 * math.sin(i / 3), 2)) for i in range(60)]
START = datetime(2026, 3, 14, 23, 59, 55)


def samples(path, **hints):
    with analysing(path, AnalysisSettings(hints=FileHints(**hints))) as analysis:
        return np.array([(s.t, s.value) for s in samples_of(analysis)])


def samples_of(analysis):
    return [event.sample for event in analysis.events if isinstance(event, Sensed)]


def saved(tmp_path, head, row, encoding="utf-8", newline="\n"):
    path = tmp_path / "trace.csv"
    path.write_text(head + "".join(row(t, c) + "\n" for t, c in ROWS), encoding, newline=newline)
    return path


def at(t):
    return START + timedelta(seconds=t)


def f(celsius):
    return f"{celsius * 1.8 + 32:.3f}"


def monitored(row, form="{:%H:%M:%S.%f} -> "):
    return lambda t, c: "\n".join(form.format(at(t)) + line for line in row(t, c).split("\n"))


def adafruit(t, c):
    return f"Ambient = 30.02*C\tObject = {c}*C\nAmbient = 86.04*F\tObject = {f(c)}*F\n"


def dfrobot(t, c):
    return (
        f"Ambient celsius : 30.5 °C\nObject celsius : {c} °C\nAmbient fahrenheit : 86.9 F\nObject fahrenheit : {f(c)} F"
    )


UNTIMED = {
    "adafruit": ("Adafruit MLX90614 test\nEmissivity = 1.00\n========\n", adafruit),
    "dfrobot": ("Sensor 1 ready\n", dfrobot),
    "sparkfun": ("", lambda t, c: f"Object: {f(c)}F\nAmbient: 77.02F\n"),
    "two lines": ("ect: 12.5\n", lambda t, c: f"Ambient: 30.5\nObject: {c}"),
    "plotter": ("", lambda t, c: f"Ambient:30.5,Object:{c}"),
    "no signs": ("", lambda t, c: f"Ambient 30.5\nObject {c}"),
    "units alone": ("", lambda t, c: f"{c} °C\n{f(c)} °F"),
    "both units after one label": ("", lambda t, c: f"Ambient: 30.5C 86.9F  Object: {c}C {f(c)}F"),
    "numbered sensors": ("", lambda t, c: f"Sensor 1 room: 30.5\nSensor 2 nose: {c}"),
    "a quicker quantity between": ("", lambda t, c: f"Pulse: 512\nPulse: 530\nTemp: {c}"),
    "a count before the label": ("", lambda t, c: f"I ({t * 1000:.0f}) mlx: Sample {t * 5:.0f} Temp: {c} C"),
    "a state before the label": (
        "",
        lambda t, c: f"{'EXHALE' if c > 33 else 'INHALE'} raw=0x{int(c * 50):X} Temp: {c}",
    ),
    "units in words": ("", lambda t, c: f"Temperature = {c} Celsius, {f(c)} Fahrenheit"),
    "a distance": ("", lambda t, c: f"Object distance: {12 + t % 2:.0f} cm Temp: {c} C"),
    "sensors that take turns": ("sensor;temp\n", lambda t, c: f"ambient;32.9\nobject;{c}"),
    "headings": ("Ready\n", lambda t, c: f"Room\nObject = {c - 0.1:.2f}*C\nNostril\nObject = {c}*C"),
    "putty": ("=~=~=~=~=~= PuTTY log 2026.03.14 10:14:40 =~=~=~=~=~=\n", lambda t, c: f"{c}"),
    "minicom": ("Welcome to minicom 2.8\nPort /dev/ttyUSB0, 10:14:40\n\x1b[0m", lambda t, c: f"{c}"),
    "boot garbage": ("\x02\x13rl\x00l|\x0c\x04\nets Jan  8 2013,rst cause:2\n", lambda t, c: f"Object: {c}"),
}
TIMED = {
    "adafruit in the monitor": ("", monitored(adafruit)),
    "dfrobot in tera term": ("", monitored(dfrobot, "[{:%Y-%m-%d %H:%M:%S.%f}] ")),
    "labels in coolterm": ("", monitored(lambda t, c: f"Ambient: 30.5\nObject: {c}", "{:%Y-%m-%d %H:%M:%S}\t")),
    "a table in the monitor": ("23:59:54.0 -> ambient;object\n", monitored(lambda t, c: f"30.5;{c}")),
    "a time on its own line": ("", lambda t, c: f"Time: {t * 1000:.0f} ms\nObject: {c}"),
    "a bare time first": ("", lambda t, c: f"{t:.1f} Object: {c}"),
    "a labelled clock": ("", lambda t, c: f"Time: {at(t):%H:%M:%S.%f} Temp: {c} C"),
    "a column of words": (
        "time\tphase\ttemp\n",
        lambda t, c: f"{at(t):%H:%M:%S.%f}\t{'rest' if t < 6 else 'work'}\t{c}",
    ),
    "a month's name": ("", lambda t, c: f"{at(t):%a %b %d %H:%M:%S.%f %Y};{c}"),
    "air that flows": ("time;air flow (C);spo2\n", lambda t, c: f"{t};{c};{97.5 + t % 2}"),
    "millis": ("millis()\ttemp\n", lambda t, c: f"{t * 1000 + 7000:.0f}\t{c}"),
    "three columns": ("hour;minute;second;temp\n", lambda t, c: f"{at(t):%H;%M;%S.%f};{c}"),
    "four columns": ("h\tm\ts\tms\tT\n", lambda t, c: f"{at(t):%H\t%M\t%S}\t{at(t).microsecond // 1000}\t{c}"),
}
JSON = {
    "json": ("", lambda t, c: f'{{"time": {t}, "temperature": {c}}}'),
    "nested json": ("ready\n", lambda t, c: f'{{"ts": "{at(t).isoformat()}Z", "mlx": {{"amb": 30.5, "obj": {c}}}}}'),
    "two sensors": (
        "",
        lambda t, c: "\n".join(f'{{"t": {t}, "id": "{i}", "temp": {v}}}' for i, v in (("room", 32.9), ("nose", c))),
    ),
    "a json array": ("[\n", lambda t, c: f'  {{"millis": {t * 1000}, "ok": true, "temp_f": "{f(c)}"}},'),
}
