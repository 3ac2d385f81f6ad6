"""What a therapist reads must be true, and of use."""

import random
import signal
from contextlib import closing

import pytest

from breathd.causes import Setup, remedy
from breathd.page.server import PageServer
from breathd.sim.person import Person
from tests.companion.talkers import BOTH, NOSE, Chat
from tests.forked import Forked
from tests.page.browser import Shown
from tests.support import wait_for


def test_a_breath_after_a_pause_is_not_called_missing_or_faint():
    readings = Chat(Person([(20, 15), (20.1, 0), (48, 0), (48.1, 15)]), NOSE).run_until(62).on("reading")
    assert readings[46].cause == "no_breath"
    assert {reading.cause for reading in readings[49:]} <= {"warming_up", None}


def test_someone_who_pants_is_not_told_to_breathe_through_the_nose():
    person = Person([(0, 42)])
    chat = Chat(person, BOTH).run_until(25)
    assert chat.on("reading")[-1].source == "chest"
    person.exhaled, person.nose_warmth = lambda t: 0.0, lambda t: 0.0
    remedies = [reading.remedy for reading in chat.run_until(40).on("reading")[25:] if reading.remedy]
    assert remedies
    assert not [words for words in remedies if "through the nose" in words]


def test_the_chests_remedy_comes_with_the_chests_cause_and_not_with_that_of_a_faint_nose():
    person, noise = Person([(0, 42)]), random.Random(1)
    person.nose_warmth = lambda t: noise.gauss(0, 0.3)
    chat = Chat(person, BOTH).run_until(25)
    person.exhaled = lambda t: 0.0
    unrated = [reading for reading in chat.run_until(35).on("reading")[25:] if reading.cause]
    assert [each.remedy for each in unrated] == [remedy(each.cause, each.source, Setup()) for each in unrated]
    assert {reading.source for reading in unrated} == {"chest"}


def test_nothing_is_marked_while_the_robot_looks_away(monkeypatch):
    views = []
    monkeypatch.setattr("breathd.service.workers.page.picture_event", lambda view: views.append(view) or "null")
    monkeypatch.setattr(PageServer, "watching", property(lambda _: 1, lambda *_: None), raising=False)
    with closing(Shown("glances")) as shown:
        shown.run_until(3)
        assert views[-1].region is not None
        shown.context.append((b'{"looking_away": true}', False))
        shown.run_until(3.6)
    assert (views[-1].region, views[-1].target) == (None, None)


@pytest.mark.real_time
def test_a_demo_ends_cleanly_on_sigterm(tmp_path):
    (shown := tmp_path / "shown").touch()
    demo = Forked(["demo", "--json"], stdout=shown)
    try:
        wait_for(lambda: '"seq"' in shown.read_text(), 20)
        demo.send_signal(signal.SIGTERM)
        assert demo.wait(20) == 0
    finally:
        demo.kill()
