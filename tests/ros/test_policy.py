"""What the node sends unasked."""

import pytest
from breathd_ros.policy import to_restore


def named(bpm):
    names = ("ease_above_bpm", "rest_above_bpm", "rest_below_bpm")
    return bpm and {name: each for name, each in zip(names, bpm, strict=False) if each}


@pytest.mark.parametrize(
    ("own", "in_effect", "overruling", "sent"),
    [
        pytest.param((24, 30), (35, 45, 6), None, (24, 30, 6), id="the daemon's are looser"),
        pytest.param((24, 30), (12, 15, 6), None, None, id="they are stricter"),
        pytest.param((24, 30), (24, 30, 6), None, None, id="they are the same"),
        pytest.param((24, 30), (20, 40, 6), None, (20, 30, 6), id="each on its own"),
        pytest.param((24, 30, 7), (35, 45, 9), None, (24, 30, 9), id="a higher floor is stricter"),
        pytest.param((0, 0, 8), (12, 15, 6), None, (12, 15, 8), id="only a floor"),
        pytest.param((24, 30), (40, 50, 6), (40, 50, 6), None, id="overruled"),
        pytest.param((24, 30), (35, 45, 6), (12, 15, 6), (24, 30, 6), id="what overruled is gone"),
        pytest.param((24, 30), (0, 0, 6), None, (24, 30, 6), id="the daemon has none"),
        pytest.param((24, 30), None, None, None, id="the daemon's are not known"),
        pytest.param((0,), (35, 45, 6), None, None, id="the node has none"),
    ],
)
def test_the_node_only_tightens(own, in_effect, overruling, sent):
    assert to_restore(named(own), named(in_effect), named(overruling)) == named(sent)
