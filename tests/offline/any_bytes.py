"""What must hold for any bytes at all. The property tests and the fuzzer share it."""

import math
from contextlib import suppress
from itertools import islice

from breathd.config.thermometers import TextConfig
from breathd.devices.port import Port
from breathd.devices.textual import TextThermometer
from breathd.errors import DeviceError, InputError
from breathd.model import plausible
from breathd.offline.analysis import AnalysisSettings, analysing
from breathd.offline.columns import FileHints
from breathd.offline.evaluation import read_reference
from tests.offline.logs import JSON, ROWS, TIMED, UNTIMED
from tests.support import ROOT

SEEDS = [
    (head + "".join(row(t, c) + "\n" for t, c in ROWS[:8])).encode() for head, row in (UNTIMED | TIMED | JSON).values()
] + [b"time;temp\n0,1;33,2\n0,2;33,3\n", (ROOT / "tests/released/6244cfd-recording.csv").read_bytes()[:900]]
SEEDS += [
    b"Interval=\t0.2 s\nChannelTitle=\tECG\tResp\nRange=\t2 V\t2 V\n0\t1\t2\n0.2\tNaN\t3\t#* a\n0.4\t1\t4\n" * 2,
    b'# OpenSignals\n# {"a": {"sampling rate": 5, "sensor": ["RIP"], "column": ["nSeq", "A1"], "time": "9:5:1.0"}}\n'
    b"14\t5\n15\t6\n0\t5\n3\t7\n",
    b"a.acq\n200 msec/sample\n1 channels\nRSP\nVolts\nmin\tCH1\n\t3\n0\t1.5\n0.003\t1.6\n0.007\t1.4\n",
    b"ACQ_TIME_TICS CHANNEL VALUE\n80 RESP 7\n83 RESP 2048 RESP_TRIGGER\n88 RESP 9\n96 RESP 8\n",
    b"1 2 40 280 5002 LOGVERSION_RESP 6002 7 8 5000 9 8 5003\nLogStartMDHTime: 10\nLogStopMDHTime: 90\n",
    b"entity_id,state,last_changed\ns.rr,15,2026-03-14T10:15:00Z\ns.rr,unknown,2026-03-14T10:15:01Z\n",
]
HINTS = [
    FileHints(),
    FileHints(sample_rate_hz=2),
    FileHints(column="2", time_column="1"),
    FileHints(sample_rate_hz=500, unit="f"),
]


class Wire:
    timeout = None

    def __init__(self, content):
        self._bytes = iter(content)

    def read(self, size=1):
        return bytes(islice(self._bytes, size))


def check(path, content, way):
    """`way` picks the flags, or the reading of a reference, or the live thermometer."""
    path.write_bytes(content)
    try:
        if way < len(HINTS):
            with analysing(path, AnalysisSettings(hints=HINTS[way])) as analysis:
                for reading in islice(analysis.readings(), 5000):
                    assert math.isfinite(reading.t) and (reading.rate_bpm is None) == reading.no_response
        elif way == len(HINTS):
            assert len(read_reference(path, 0).t) > 1
        else:
            config = TextConfig(model="text", port="x", field=way - len(HINTS) - 1 or None)
            sensor = TextThermometer(Port("x", Wire(content)), config)
            with suppress(DeviceError):
                while True:
                    assert plausible(sensor.read_c())
    except InputError as error:
        assert str(error).startswith(str(path)) and "\n" not in str(error)


WAYS = len(HINTS) + 4
