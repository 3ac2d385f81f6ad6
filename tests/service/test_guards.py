"""The storm fails with each guard of the load taken out."""

import pytest

from breathd.pipeline.delivery import DeliveryMonitor
from breathd.service.workers import disk
from tests.advice.guards import WITHOUT_A_GUARD
from tests.service.storm import storm

WITHOUT = WITHOUT_A_GUARD | {
    "loads that jump after an outage": (DeliveryMonitor, "missed_a_load", lambda self, now: False),
    # A write that gives no fault counts as done, and so is not tried again.
    "orders lost": (disk, "Fault", lambda cause, remedy: None),
}


@pytest.mark.thorough
@pytest.mark.parametrize("wrong", WITHOUT)
def test_the_storm_sees_each_guard_taken_out(wrong, monkeypatch, tmp_path):
    monkeypatch.setattr(*WITHOUT[wrong])
    tally, _ = storm(16, 3, state=tmp_path)
    assert tally[wrong]
