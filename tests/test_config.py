import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd.config.file import load_config, parse_config
from breathd.errors import InputError
from breathd.sim.virtual import CONFIG
from tests.support import breathd


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("fov_deg", "fov", "camera.fov is not a known key; did you mean fov_deg?"),
        ("[servos]", "[servo]", "servo is not a known key; did you mean servos?"),
        ("max_deg = 40", "max_deg = 270", "servos.pan.max_deg is 270; it should be less than or equal to 90"),
        ("max_deg = 40", "max_deg = -50", "servos.pan: min_deg must be below max_deg"),
        ("us_per_deg = 10", "us_per_deg = 45", "servos.pan: a limit needs a pulse of -300 µs"),
        ("channel = 1", "channel = 0", "give each its own"),
        ("optris-csmicro-hs", "optris-csmicro", 'did you mean "optris-csmicro-hs"?'),
        ('port = "thermometer"', "", "thermometer.port is missing"),
        ('port = "thermometer"', 'port = "servos"', "give each device its own port"),
        (
            'port = "thermometer"',
            'port = "t"\nskin = [1, 2]',
            "thermometer.skin is not a known key; did you mean skin_c",
        ),
        ("[320, 200]", "[320]", "aim.spot_px is too short"),
        ("fov_deg = 60", "fov_deg = nan", "camera.fov_deg is NaN"),
        ("fov_deg = 60", "fov_deg = 60,5", "not valid TOML.*line 5"),
        ("robot-1", "ward/#", "one level of each topic"),
        ("robot-1", r"a\nb", "one level of each topic"),
        ("bpm = 30", "bpm = 70", "load.rest_above_bpm must be below 60"),
        ("[mqtt]", "[mqtt]\nsweep = true", r"it belongs under \[aim\]"),
        ("= 24", "= 34", "ease_above_bpm must be below"),
    ],
)
def test_a_mistake_is_named(old, new, words):
    with pytest.raises(InputError, match=f"^config: .*{words}"):
        parse_config(CONFIG.replace(old, new))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_saved_on_windows(tmp_path, encoding):
    path = tmp_path / "breathd.toml"
    path.write_text("# 60° wide\n" + CONFIG, encoding, newline="\r\n")
    assert load_config(path) == parse_config(CONFIG)


def test_the_command_exits_2_without_a_traceback(tmp_path):
    result = breathd("run", "--config", tmp_path / "absent.toml")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "absent.toml: No such file" in result.stderr


@given(st.binary())
def test_any_bytes_are_refused_with_a_message(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.toml"
    path.write_bytes(content)
    with pytest.raises(InputError, match=r"any\.toml: "):
        load_config(path)


TOML_VALUES = [
    "true",
    "-1",
    "0",
    "1e400",
    "nan",
    '""',
    '"\\u0000"',
    "[]",
    "[1, 2, 3]",
    "{}",
    "{ a = 1 }",
    "1979-05-27",
    "[[1]]",
]


@given(st.integers(0, CONFIG.count("\n") - 1), st.sampled_from(TOML_VALUES) | st.text(max_size=8))
def test_any_value_is_taken_or_refused_with_a_message(line, value):
    lines = CONFIG.splitlines()
    lines[line] = f"{lines[line].partition('=')[0].strip('[] ')} = {value}"
    try:
        assert parse_config("\n".join(lines)).thermometer.port
    except InputError as error:
        assert all(line.startswith("config: ") for line in str(error).split("\n"))


@pytest.mark.parametrize("line", ['password = "hunter2"', 'host = "mqtt://a:hunter2@b"', 'host = "a:hunter2@b"'])
def test_an_error_shows_no_secret(line):
    with pytest.raises(InputError) as caught:
        parse_config(CONFIG.replace('host = "localhost"', line))
    assert "hunter2" not in str(caught.value)
