"""The node's own factor, after it has given 0."""

from breathd_ros.ramp import RISE_A_LOAD, Ramp

from breathd.advice.load import RISE_A_READING


def test_it_climbs_from_0_at_the_start_and_after_silence_and_falls_at_once():
    ramp = Ramp()
    for _ in range(2):
        assert (ramp.follow(1, None), ramp.why) == (0.04, "ramping")
        assert ([ramp.follow(1, None) for _ in range(24)][-2:], ramp.why) == ([0.96, 1], None)
        assert (ramp.follow(0.3, "rate_high"), ramp.why) == (0.3, "rate_high")
        assert ramp.drop("no_rate") == 0


def test_it_keeps_up_with_the_daemon():
    assert RISE_A_LOAD == RISE_A_READING
