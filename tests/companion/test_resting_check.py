"""The command `measure`, from a robot, a terminal and the example."""

import json
from datetime import date, timedelta

import pytest

from breathd.pipeline.events import Stop, Tick
from breathd.sim.person import Person
from examples.daily_check import add_to_history, read_history, verdict
from tests.choosing.cast import FIXED, send
from tests.companion.talkers import BOTH, CHEST, NOSE, Chat, remarks
from tests.forked import Forked
from tests.sim.bench import VirtualBench
from tests.support import breathd, wait_for
from tests.vision.scenes import SMALL


def only(messages):
    [message] = messages
    return message


@pytest.mark.parametrize("sources", [NOSE, CHEST, BOTH])
def test_a_silent_minute_is_counted_and_becomes_the_baseline(sources):
    person = Person([(20, 11), (80, 16)])
    chat = Chat(person, sources).run_until(20).send("measure", request_id="a").run_until(90)
    result = only(chat.on("measurement"))
    assert (result.request_id, result.subject, result.quiet_s, result.pattern) == ("a", 1, 60, "regular")
    assert (result.t, result.rate_bpm) == (81, pytest.approx(person.true_bpm(81, 60), abs=0.4))
    assert (result.breaths, chat.on("load")[-1].baseline_bpm) == (
        pytest.approx(result.rate_bpm, abs=0.55),
        result.rate_bpm,
    )


@pytest.mark.parametrize("sources", [NOSE, CHEST])
def test_only_the_quiet_seconds_count(sources):
    talk = [(t, t + 6) for t in range(20, 200, 30)]
    rates = [point for t, _ in talk for point in ((t - 0.01, 17), (t, 9), (t + 5.99, 9), (t + 6, 17))]
    chat = Chat(Person(rates, talking=talk), sources).run_until(15).send("measure", seconds=40).run_until(140)
    result = only(chat.on("measurement"))
    assert (result.rate_bpm, result.t > 15 + 40 + 6) == (pytest.approx(17, abs=0.7), True)


@pytest.mark.parametrize(
    ("person", "causes"),
    [(Person([(0, 0)]), {"no_breath", "faint"}), (Person(talking=remarks(20)), {"talking"})],
    ids=["nothing breathes", "never silent"],
)
def test_it_gives_up_after_three_times_its_length(person, causes):
    result = only(Chat(person, NOSE).run_until(12).send("measure", seconds=20).run_until(80).on("measurement"))
    assert (result.t, result.rate_bpm, result.breaths, result.cause in causes) == (73, None, None, True)
    assert result.remedy


@pytest.mark.parametrize("end", ["another person", "pause", "stop"])
def test_whatever_ends_it_there_is_one_message(end):
    chat = Chat(Person()).run_until(15).send("measure").send("measure").run_until(25)
    assert [reply.ok for reply in chat.on("reply")] == [True, False]
    if end == "another person":
        chat.subject = 2
    elif end == "pause":
        chat.send("pause")
    else:
        chat.step([Stop(clean=True), Tick(25, 0)])
    result = only(chat.run_until(30).on("measurement"))
    assert (result.subject, result.rate_bpm, result.cause) == (1, None, "paused" if end == "pause" else "interrupted")


@pytest.mark.parametrize("seconds", [19, 121, 60.5, "60", True])
def test_a_length_out_of_range_is_refused(seconds):
    assert not only(Chat(Person()).send("measure", seconds=seconds).run_until(1).on("reply")).ok


def test_a_webcam_alone_is_enough():
    bench = VirtualBench([Person([(0, 18)], [(0, 0, 5)])], SMALL, FIXED)
    send(bench, "measure", seconds=20)
    bench.run_until(26)
    assert only(bench.payloads("measurement"))["rate_bpm"] == pytest.approx(18, abs=0.7)


@pytest.mark.parametrize(
    ("earlier_days", "last_bpm", "words"),
    [(3, [20, 20, 20], "learning"), (14, [14, 14, 20], "usual rate is 14"), (14, [18, 19, 20], "has risen")],
)
def test_the_daily_check_speaks_of_a_rise_only_over_several_days(tmp_path, earlier_days, last_bpm, words):
    path, today = tmp_path / "history.csv", date(2026, 12, 31)
    for days_ago, bpm in reversed(list(enumerate(reversed([14] * earlier_days + last_bpm)))):
        add_to_history(path, today - timedelta(days_ago), bpm)
    assert words in verdict(read_history(path), today)


@pytest.mark.thorough
@pytest.mark.real_time
def test_from_a_terminal(broker, tmp_path):
    address = "{}:{}".format(*broker)
    (shown := tmp_path / "shown").touch()
    demo = Forked(["demo", "--scenario", "coach", "--broker", address, "--json"], stdout=shown)
    try:
        wait_for(shown.read_text, 20)
        result = json.loads(breathd("measure", "--broker", address, "--seconds", "20", "--json").stdout)
    finally:
        demo.kill()
    assert (result["quiet_s"], result["rate_bpm"]) == (20, pytest.approx(14, abs=1))
