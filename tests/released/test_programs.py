"""Programs that were written against a released commit."""

from breathd.offline.columns import Hints
from breathd.offline.series import Series
from breathd.offline.table import open_table


def test_a_table_is_read_as_in_6244cfd(tmp_path):
    (path := tmp_path / "a.csv").write_text("time_s;temp_c\n0,0;33,1\n0,2;33,4\n")
    with open_table(path) as table:
        assert (table.names, table.width, table.decimal_mark) == (["time_s", "temp_c"], 2, ",")
        assert list(table.rows()) == [(2, ["0,0", "33,1"]), (3, ["0,2", "33,4"])]
    with open_table(path) as table:
        assert [(sample.t, sample.value) for sample in Series(table, Hints()).samples()] == [(0, 33.1), (0.2, 33.4)]
