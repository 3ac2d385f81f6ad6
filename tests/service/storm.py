"""Random faults on the whole daemon, on simulated time."""

import json
import random
from collections import Counter
from itertools import pairwise

from breathd.model import Reason
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import CONFIG, VirtualBench
from breathd.sim.wire import Fault

SMALL = Build(size_px=(320, 240), spot_px=(160, 100), fov_deg=40, fps=6)
SMALL_CONFIG = CONFIG.replace("[320, 200]", "[160, 100]").replace("fov_deg = 60", "fov_deg = 40")
PI_CONFIG = SMALL_CONFIG.replace('source = "camera"', 'source = "csi"').replace("maestro", "pca9685")
NOTICED_WITHIN_S = 3


def restless_person(seconds, seed):
    rng = random.Random(seed)
    rates = [(t, rng.uniform(10, 32)) for t in range(0, seconds + 90, 90)]
    places = [(t, rng.uniform(-8, 8), rng.uniform(-4, 4)) for t in range(0, seconds + 50, 50)]
    path = [point for (t, *here), (_, *there) in pairwise(places) for point in ((t + 45, *here), (t + 50, *there))]
    return Person(rates, path, sway_deg=(0.4, 0.1), seed=seed)


def storm(count, seed=1, config=SMALL_CONFIG, state=None):
    """Faults overlap, and with a `state` folder crashes are among them.

    Returns counts of what happened, and the emulated servo controller.
    """
    rng, tally = random.Random(seed), Counter()
    person = restless_person(30 * count + 100, seed)
    bench = VirtualBench([person], SMALL, config, state)
    bench.inbox.append(
        (json.dumps({"command": "set_limits", "ease_above_bpm": 12, "rest_above_bpm": 15}).encode(), False)
    )
    devices, since, ends, t, next_t = bench.cables | bench.cameras, {}, {}, 0, 20
    while tally["faults"] < count or ends:
        t += 1
        for reading in bench.run_until(t):
            down = any(t - began > NOTICED_WITHIN_S for name, began in since.items() if name != "servos")
            tally["readings"] += 1
            tally["rates while down"] += down and not reading.no_response
            tally["other reasons while down"] += down and reading.reason is not Reason.SENSOR_FAULT
            if reading.rate_bpm:
                tally["rates"] += 1
                tally["off by 5 bpm"] += abs(reading.rate_bpm - person.true_bpm(reading.t)) >= 5
        tally["orders lost"] += sum(load["rest_above_bpm"] != 15 for load in bench.payloads("load"))
        bench.messages.clear()
        for name in [name for name, end in ends.items() if end <= t]:
            devices[name].fault = None
            del since[name], ends[name]
        if t >= next_t and tally["faults"] < count:
            name = rng.choice([name for name in [*devices, "clock", *["crash"] * bool(state)] if name not in ends])
            if name == "clock":
                bench.clock.epoch_s = rng.uniform(0, 4e9)
            elif name == "crash":
                bench.restart()
                since = dict.fromkeys(since, t)
                tally["crashes"] += 1
            else:
                devices[name].fault = rng.choice(list(Fault))
                since[name], ends[name] = t, t + rng.choice([1, 1, 2, 4, 8])
            tally["faults"] += 1
            next_t = t + rng.choice([1, 3, 10, 25, 40])
    return tally, bench.cables["servos"].emulator


def assert_weathered(tally, maestro):
    (left, right), (down, up) = maestro.extremes_deg
    assert -40 <= left <= right <= 40
    assert -25 <= down <= up <= 25
    assert tally["rates while down"] == tally["orders lost"] == 0
    assert tally["rates"] > tally["readings"] / 4
    assert tally["off by 5 bpm"] <= tally["rates"] / 100
