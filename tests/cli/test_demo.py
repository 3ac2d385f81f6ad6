import pytest

from tests.support import breathd, json_lines

pytestmark = pytest.mark.real_time


def test_prints_readings_and_then_the_truth():
    result = breathd("demo", "--json", "--seconds", 22)
    readings = json_lines(result)
    assert readings[5]["reason"] == "warming_up"
    assert readings[-1]["t"] == 22
    assert readings[-1]["rate_bpm"] == pytest.approx(14, abs=1.5)
    assert "Mean error" in result.stderr


@pytest.mark.parametrize(
    ("option", "value", "status", "words"),
    [
        ("--scenario", "x", 2, "use one of default"),
        ("--broker", "a:b", 2, "HOST:PORT"),
        ("--broker", "127.0.0.1:1", 1, "cannot"),
    ],
)
def test_bad_options(option, value, status, words):
    result = breathd("demo", option, value)
    assert result.returncode == status
    assert words in result.stderr
    assert "Traceback" not in result.stderr
