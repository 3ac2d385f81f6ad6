"""What `evaluate` takes for a reference, and what it refuses."""

from datetime import UTC

import numpy as np
import pytest

from breathd.errors import InputError
from breathd.offline.evaluation import read_reference
from tests.offline.logs import START, at, saved

ORIGIN_S = START.replace(tzinfo=UTC).timestamp()
HISTORY = "entity_id,state,last_changed\n"


def rates_at(tmp_path, text, times, **options):
    (path := tmp_path / "reference.csv").write_text(text)
    return read_reference(path, ORIGIN_S, **options).at(np.array(times, float)).tolist()


def changes(entity, states):
    return "".join(f"sensor.{entity},{state},{at(t).isoformat()}.000Z\n" for t, state in states.items())


@pytest.mark.parametrize(
    ("head", "row", "words"),
    [
        ("", lambda t, c: f"{t},{c}", "looks like a signal"),
        ("", lambda t, c: f"{t * 5:.0f},{8 + 2 * np.sin(t * 8):.3f}", "looks like a signal"),
        ("time,resp\n", lambda t, c: f"{t * 5:.0f},{c - 33:.2f}", "looks like a signal"),
        ("", lambda t, c: f"{c}", "too close or too even"),
        ("time,rate\n", lambda t, c: f"{t * 5:.0f},", "rate holds no rates"),
        ("", lambda t, c: f"{t * 5:.0f},", "too close or too even"),
        ("time,belt\n", lambda t, c: f"{t * 10:.0f},--", "too close or too even"),
        ("time,heart_rate\n", lambda t, c: f"{t * 5:.0f},70", "holds the rates is unclear"),
        ("time,RR (ms)\n", lambda t, c: f"{t * 5:.0f},850", "no breaths a minute"),
        ("time,frequency_hz\n", lambda t, c: f"{t * 5:.0f},0.25", "no breaths a minute"),
        (HISTORY, lambda t, c: f"s.{'ab'[t >= 6]},15.5,{at(t % 6)}", "--reference-column one of state s.a, state s.b"),
        (HISTORY, lambda t, c: f"sensor.heart_rate,70,{at(t)}", "which entity"),
        (HISTORY, lambda t, c: f"sensor.breath_rate,unavailable,{at(t)}", "holds no rates"),
        ("Entity ID,Last Changed\n", lambda t, c: f"s.a,{at(t * 15)}", "holds the rates is unclear"),
    ],
)
def test_what_is_no_reference_is_refused(tmp_path, head, row, words):
    with pytest.raises(InputError, match=words):
        read_reference(saved(tmp_path, head, row), 0)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("time_s,interval_s,inhale_s,exhale_s\n", lambda t: f"{4 * t},4,,2"),
        ("", lambda t: f"{t},15"),
        ("Time [s],HR,RESP,SpO2\n", lambda t: f"{t},70,15,97"),
        ("time,HR (bpm),BR\n", lambda t: f"{t},70,15"),
        ("time,rate\n", lambda t: f"{t},{-1 if t == 30 else 15}"),
        ("time,rate\n", lambda t: f"{at(t):%H:%M:%S},15"),
        ("time,rate\n", lambda t: f"00:00:{t:02},15"),
        ("time,rate\n", lambda t: f"{at(t - 3600 * (t > 7)).isoformat()},15"),
    ],
)
def test_references(tmp_path, head, row):
    assert rates_at(tmp_path, head + "".join(f"{row(t)}\n" for t in range(60)), [30, 58]) == pytest.approx([15, 15])


def test_an_entitys_state_stands_until_it_changes(tmp_path):
    text = HISTORY + changes("a", {0: "unknown", 5: 15, 200: "unavailable", 220: 25, 230: 12, 3600: 13})
    expected = [np.nan, np.nan, 15, np.nan, 25, np.nan, np.nan]
    assert rates_at(tmp_path, text, [-1, 2, 199, 210, 229, 300, 3601]) == pytest.approx(expected, nan_ok=True)


def test_the_breathing_rate_is_found_among_entities_or_named(tmp_path):
    text = HISTORY + changes("heart_rate", dict.fromkeys(range(700), 70)) + changes("breath_rate", {0: 15, 60: 16})
    text += changes("breathd_state", {0: "measuring"}) + changes("belt", {3600: 18, 3660: 19})
    assert rates_at(tmp_path, text, [30]) == [15]
    assert rates_at(tmp_path, text, [30], column="sensor.belt", shift_s=-3600) == [18]


def test_a_recorders_file_with_no_samples_is_refused(tmp_path):
    text = "Interval=\t0.2 s\nChannelTitle=\tECG\tResp\nno data\nTopValue=\t5\t5\n"
    with pytest.raises(InputError, match="fewer than two"):
        rates_at(tmp_path, text, [30], column="Resp")
