"""Video of the chest."""

import cv2
import numpy as np
import pytest
from scipy.signal import find_peaks

from breathd import Estimator
from breathd.model import View
from breathd.sim.person import Person
from breathd.sim.room import draw_room
from breathd.vision.chest.deconvolution import choose_channels
from breathd.vision.chest.sense import Chest
from tests.sim.bench import VirtualBench
from tests.support import DATA, breathd, json_lines, needs_data
from tests.vision.footage import BUILD, rates


@needs_data
def test_the_baby(tmp_path):
    flags = ("--source", "chest", "--no-needs-face", "--profile", "neonate", "--json", "--waveform", tmp_path / "w.csv")
    last = json_lines(breathd("analyze", DATA / "chest/baby.mp4", *flags))[-1]
    assert (last["rate_bpm"], last["source"]) == (pytest.approx(32, abs=1), "chest")
    waveform = np.genfromtxt(tmp_path / "w.csv", delimiter=",", skip_header=2)[:, 1]
    assert len(find_peaks(-waveform, prominence=np.ptp(waveform) / 4)[0]) == 5


@pytest.mark.parametrize("method", ["flow", pytest.param("deconvolution", marks=pytest.mark.thorough)])
@pytest.mark.parametrize("trouble", ["noise", "flicker", "side flicker", "pan", "rhythmic pan"])
def test_chest_gives_no_rate_when_nothing_breathes(trouble, method):
    rng, source = np.random.default_rng(2), Chest(method)
    room = draw_room(rng, (700, 300), 400)

    def samples():
        for t in np.arange(0, 32, 0.125):
            wave = np.sin(2 * np.pi * t / 4)
            centre = {"pan": (180 + 8 * t, 150), "rhythmic pan": (350 + 2 * wave, 150 + 3 * wave)}.get(
                trouble, (350, 150)
            )
            light = 1 + wave * {"flicker": 0.2, "side flicker": np.linspace(0, 0.25, 320)}.get(trouble, 0)
            picture = (
                cv2.getRectSubPix(room, (320, 240), centre) * light + rng.standard_normal((240, 320), np.float32) * 2
            )
            yield source.sample(View(float(t), np.clip(picture, 0, 255).astype(np.uint8), faceless=1))

    assert rates(Estimator().readings(samples())) == []


@pytest.mark.parametrize("seed", range(3))
def test_deconvolution_of_5000_channels_at_minus_2_db(seed):
    """Each channel has a random gain and a random phase at each harmonic. So the breath is known only up to a delay."""
    rng, t = np.random.default_rng(seed), np.arange(200) / 10
    harmonics = np.exp(2j * np.pi * 0.25 * np.outer(t, (1, 2, 3))) * (1, 0.3, 0.1)
    channels = (harmonics @ (rng.uniform(0, 1, (3, 5000)) * np.exp(1j * rng.uniform(-np.pi, np.pi, (3, 5000))))).real
    channels += rng.normal(size=channels.shape) * channels.std(0) * 10 ** (2 / 20)
    recovered, true = channels[:, choose_channels(channels)].mean(1), harmonics.sum(1).real
    best = max(np.corrcoef(np.roll(true, shift), recovered)[0, 1] for shift in range(40))
    print(best)
    assert best >= 0.9


@pytest.mark.thorough
def test_deconvolution_does_not_take_a_sway_for_breath():
    person = Person([(0, 0)], [(0, 0, 4)], sway_deg=(1, 0.5), sway_per_min=15)
    assert rates(VirtualBench([person], BUILD, '[chest]\nmethod = "deconvolution"').run_until(35)) == []
