"""Programs that were written against a released commit."""

from breathd.config import LoadConfig
from breathd.config.file import parse_config
from breathd.offline.columns import Hints
from breathd.offline.series import Series
from breathd.offline.table import open_table
from breathd.service.orders import Orders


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
