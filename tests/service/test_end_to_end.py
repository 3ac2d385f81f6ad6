"""`breathd run` as a process, against pseudo-terminals, an MJPEG stream and a real broker."""

import json
import math
import signal
import time
from contextlib import closing

import numpy as np
import pytest

from breathd.config import MqttConfig
from breathd.outputs.subscriber import Subscriber
from tests.sim.bench import wired
from tests.sim.studio import Actor, Studio
from tests.sim.thermometers import OptrisEmulator, calex
from tests.support import DATA, daemon_process, portrait_sprite


@pytest.mark.parametrize(
    ("model", "emulator"),
    [("optris-csmicro-hs", OptrisEmulator), pytest.param("calex-pyrominibus", calex, marks=pytest.mark.thorough)],
)
def test_from_arrival_to_sigterm(tmp_path, broker, model, emulator):
    """The person is a real portrait where those are at hand, and drawn otherwise."""
    sprite = portrait_sprite(7) if DATA.is_dir() else None
    person = Actor([(0, 16)], [(0, 15, -3)], (0, 34), sway_deg=(1.5, 0.5), sprite=sprite)
    rig = Studio([person], lambda: time.monotonic() - started)
    started = time.monotonic()
    with (
        wired(rig, emulator(rig.temperature_c)) as bench,
        closing(Subscriber(MqttConfig(host=broker[0], port=broker[1]))) as subscriber,
        daemon_process(tmp_path, bench.config_text(broker, model=model)) as daemon,
    ):
        messages, misses_mm = [], []
        while rig.now() < 37.5:
            messages += subscriber.receive(0.1)
            if 10 < rig.now() < 34:
                misses_mm.append(math.hypot(*rig.spot_mm(person, rig.now())))
        daemon.send_signal(signal.SIGTERM)
        assert daemon.wait(10) == 0
        messages += subscriber.receive(0.5)
        assert rig.head(rig.now()) == pytest.approx((0, 0), abs=0.1)

    def on(topic):
        return [m.payload for m in messages if m.topic == topic]

    readings = [(m.arrived - started, json.loads(m.payload)) for m in messages if m.topic == "reading"]
    rates = [(t, r["rate_bpm"]) for t, r in readings if not r["no_response"]]
    error_bpm = np.mean([abs(rate - person.true_bpm(t)) for t, rate in rates])
    silent_t = next(t for t, r in readings if t > 34 and r["reason"] == "no_subject")
    print(f"first rate {rates[0][0]:.1f} s, error {error_bpm:.2f} bpm, aim {np.percentile(misses_mm, 95):.1f} mm")
    print(f"no response {silent_t - 34:.1f} s after leaving")
    assert rates[0][0] < 22
    assert error_bpm < 0.5
    assert np.percentile(misses_mm, 95) < 12
    assert rates[-1][0] < silent_t < 37
    assert on("status") == ["online", "offline"]
    assert on("rate") == [f"{rate:.1f}" for _, rate in rates]
    assert on("no_response") == [json.dumps(r["no_response"]) for _, r in readings]
    assert daemon.log().count("\n") < 15
