"""A space parts columns, or groups digits."""

import numpy as np
import pytest

from breathd.offline import cells
from tests.offline.logs import ROWS, samples, saved

COUNTS = np.array([(t, round(c * 100) - 2800) for t, c in ROWS])


@pytest.mark.parametrize(
    ("row", "hints", "expected"),
    [
        (lambda t, c: f"{t} {c * 100 - 2800:.0f}", {}, COUNTS),
        (lambda t, c: f"{t:.3f} {c * 100 - 2800:.0f}", {}, COUNTS),
        (lambda t, c: f"{t}\xa0{c * 100 - 2800:.0f}", {}, COUNTS),
        (lambda t, c: f"\t{t} {c * 100 - 2800:.0f}\t", {}, COUNTS),
        (lambda t, c: f"{t * 1000:.0f} {c * 100 - 2800:.0f}", {"time_unit": "ms"}, COUNTS),
        (lambda t, c: f"{t * 1000:.0f} {c}", {"time_unit": "ms"}, ROWS),
        (lambda t, c: f"76.53 {c * 100 - 2800:.0f} 7771", {"column": "2", "sample_rate_hz": 5}, COUNTS),
        (lambda t, c: f"{t * 1000:,.0f};{c}".replace(",", " "), {"time_unit": "ms"}, ROWS),
        (lambda t, c: f"{c * 100:,.0f}".replace(",", "\u202f"), {"sample_rate_hz": 5}, np.add(COUNTS, (0, 2800))),
        (lambda t, c: f"{c} °C", {"sample_rate_hz": 5}, ROWS),
    ],
)
def test_columns_are_never_joined(tmp_path, row, hints, expected):
    assert samples(saved(tmp_path, "", row), **hints) == pytest.approx(np.array(expected))


def test_a_space_in_a_cell_groups_only_threes():
    assert [cells.number(cell) for cell in ("-1 234 567.5", "0.123 45", "1 234 ms")] == [-1234567.5, 0.12345, 1234]
    assert {cells.number(cell) for cell in ("0.1 518", "100 33.05", "1000 518", "0 518", "76.53 8320 7771")} == {None}
