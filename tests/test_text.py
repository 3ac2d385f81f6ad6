import random
import string

import pytest

from breathd.offline.formats import open_log
from breathd.text import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_degree_sign_survives(encoding):
    text = "# 60° wide\r\n[chest]\r\n"
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_password_is_never_taken_for_another_script(encoding):
    rng, signs = random.Random(0), string.ascii_letters + string.digits + string.punctuation + "üß€"
    for _ in range(300):
        password = "".join(rng.choices(signs, k=rng.randint(4, 24)))
        assert decode(password.encode(encoding)) == password


def names_in(tmp_path, raw):
    (path := tmp_path / "log").write_bytes(raw)
    with open_log(path) as log:
        return [channel.name for channel in log.channels]


@pytest.mark.parametrize("shift", range(9))
def test_the_head_of_a_long_log_may_end_inside_a_character(tmp_path, shift):
    text = f"#{'-' * shift}\ntime µs,nose °C\n" + "1,33°C\n" * 9000
    assert names_in(tmp_path, text.encode()) == ["time µs", "nose °C"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("zeros", [0, 500, 4096])
def test_a_log_that_a_power_cut_ended(tmp_path, encoding, zeros):
    text = "time µs,nose °C\n" + "".join(f"{i},33.{i % 7}\n" for i in range(900))
    assert names_in(tmp_path, text.encode(encoding)[:-1] + bytes(zeros)) == ["time µs", "nose °C"]
