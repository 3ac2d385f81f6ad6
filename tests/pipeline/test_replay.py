"""What is published changes only on purpose. To rewrite the references: python -m tests.pipeline.scenarios"""

import re
from decimal import Decimal

import pytest

from breathd.pipeline.messages import Snapshot
from tests.pipeline.scenarios import REFERENCES, SCENARIOS, new_pipeline, published

DECIMAL = re.compile(r"(-?\d+\.\d+)")


def rounds_alike(one, other):
    """Another CPU may round the last digit the other way. JSON drops zeros at the end, so 0.5 and 0.6 are not alike."""
    one, other = Decimal(one), Decimal(other)
    last_digit = Decimal(10) ** min(one.as_tuple().exponent, other.as_tuple().exponent)
    return abs(one - other) <= min(last_digit, max(abs(one), 1) / 100)


def alike(line, reference):
    parts, expected = DECIMAL.split(line), DECIMAL.split(reference)
    return parts[::2] == expected[::2] and all(map(rounds_alike, parts[1::2], expected[1::2]))


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_messages_are_those_of_the_reference(scenario):
    lines, references = published(scenario), (REFERENCES / f"{scenario}.txt").read_text().splitlines()
    for line, reference in zip(lines, references, strict=True):
        assert line == reference or alike(line, reference)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("rate 15.1 0.5", True),
        ("rate 15.0 0.51", True),
        ("rate 15.2 0.5", False),
        ("rate 15.0 0.6", False),
        ("load 15.0 0.5", False),
        ("rate 15.0 null", False),
    ],
)
def test_only_a_last_digit_may_differ(line, expected):
    assert alike(line, "rate 15.0 0.5") is expected


def exactly(messages):
    """As text, since NaN equals nothing, and an array's comparison is no bool."""
    return [repr(message) for message in messages]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_two_pipelines_give_the_same_messages_however_the_events_are_batched(scenario):
    events, first, second = SCENARIOS[scenario](), new_pipeline(), new_pipeline()
    all_at_once = first.step(events)
    one_by_one = [message for event in events for message in second.step([event])]
    assert any(isinstance(message, Snapshot) and message.reading.rate_bpm for message in all_at_once)
    assert exactly(one_by_one) == exactly(all_at_once)
