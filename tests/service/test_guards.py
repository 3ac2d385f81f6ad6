"""The storm fails with each guard of the load taken out."""

import pytest

from breathd.advice.load import Advisor
from breathd.service.audience import Audience
from breathd.service.workers.order_writer import OrderWriter
from tests.service.storm import storm

UPDATE, DOUBT, FLUSH = Advisor.update, Advisor._doubt, OrderWriter.flush


def blind_to(**hidden):
    return Advisor, "update", lambda self, reading: UPDATE(self, reading.model_copy(update=hidden))


WITHOUT = {
    "rises in talk": blind_to(mouth_moving=False),
    "rises past a limit": blind_to(senses=()),
    "rises with no rate": (Advisor, "_doubt", lambda self, reading: reading.rate_bpm and DOUBT(self, reading)),
    "loads that jump after an outage": (Audience, "missed_a_load", lambda self, t: False),
    "orders lost": (OrderWriter, "flush", lambda self: FLUSH(self) or self._texts.clear()),
}


@pytest.mark.thorough
@pytest.mark.parametrize("wrong", WITHOUT)
def test_the_storm_sees_each_guard_taken_out(wrong, monkeypatch, tmp_path):
    monkeypatch.setattr(*WITHOUT[wrong])
    tally, _ = storm(16, 3, state=tmp_path)
    assert tally[wrong]
