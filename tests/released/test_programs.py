"""Programs that were written against a released commit."""

import numpy as np
import pytest
from scipy.signal import detrend

from breathd import Estimator
from breathd.advice.load import LoadAdvisor
from breathd.aiming.geometry import Optics
from breathd.choosing.chooser import Chooser
from breathd.choosing.place import Viewpoint
from breathd.config import LoadConfig
from breathd.config.file import parse_config
from breathd.estimation.breaths import BreathWatch
from breathd.model import Angles
from breathd.offline.columns import Hints
from breathd.offline.series import Series
from breathd.offline.table import open_table
from breathd.profiles import PROFILES
from breathd.service.orders import Orders
from breathd.vision.chest.deconvolution import Deconvolution
from breathd.vision.chest.motion import GridMotion, evenly_lit
from breathd.vision.chest.optical_flow import TorsoFlow
from breathd.vision.chest.source import ChestSource
from breathd.vision.haar import HaarDetector
from breathd.vision.tracker import Tracker
from tests.vision.scenes import Scene, seated


def test_a_table_is_read_as_in_6244cfd(tmp_path):
    (path := tmp_path / "a.csv").write_text("time_s;temp_c\n0,0;33,1\n0,2;33,4\n")
    with open_table(path) as table:
        assert (table.names, table.width, table.decimal_mark) == (["time_s", "temp_c"], 2, ",")
        assert list(table.rows()) == [(2, ["0,0", "33,1"]), (3, ["0,2", "33,4"])]
    with open_table(path) as table:
        assert [(sample.t, sample.value) for sample in Series(table, Hints()).samples()] == [(0, 33.1), (0.2, 33.4)]


def test_orders_with_no_daemon_are_stored_at_once_as_in_22d8459(tmp_path):
    config, limits = parse_config("[chest]"), LoadConfig(ease_above_bpm=12, rest_above_bpm=15)
    (first := Orders(config, tmp_path)).set_limits(limits)
    first.pause(True)
    second = Orders(config, tmp_path)
    assert (second.limits, second.paused) == (limits, True)


def test_the_chests_parts_read_a_breath_as_in_22d8459():
    scene = Scene(seated(15, chest_gain=2))
    (first, _), *frames = scene.frames(20)
    grid, true = GridMotion(first.image), [scene.person.exhaled(frame.t) for frame, _ in frames]
    for method in (TorsoFlow(0, first.image), Deconvolution(0, first.image)):
        values = np.array([method.value(frame.t, frame.image, target) for frame, target in frames], float)
        assert np.corrcoef(detrend(values[-64:]), true[-64:])[0, 1] > 0.8
    assert np.nanmedian(grid.step(np.roll(first.image, 1, 0)), axis=0) == pytest.approx((0, 1), abs=0.1)
    assert (evenly_lit(first.image).shape, BreathWatch().stirred_t) == (first.image.shape, -np.inf)


def test_a_chooser_a_chest_source_and_an_advisor_as_in_c92f5ec():
    config, scene = parse_config("[chest]"), Scene(seated(20))
    chooser, source = Chooser(config.subject, Tracker(HaarDetector())), ChestSource()
    viewpoint = Viewpoint(Optics(config, (240, 320)), Angles(0, 0))
    samples = (source.sample(frame, chooser.update(frame, viewpoint)) for frame, _ in scene.frames(15))
    *_, last = Estimator(source="chest").readings(filter(None, samples))
    advisor = LoadAdvisor(LoadConfig(ease_above_bpm=24, rest_above_bpm=30), PROFILES["adult"])
    factors = [advisor.update(last.model_copy(update={"subject": subject}))[1] for subject in (1, 1, 2)]
    assert (last.rate_bpm, chooser.people, factors) == (pytest.approx(20, abs=1), 1, [0.04, 0.08, 0.04])
