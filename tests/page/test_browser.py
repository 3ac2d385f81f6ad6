"""The page in real headless Chromium."""

import threading
from contextlib import closing, suppress
from copy import copy
from itertools import combinations

import numpy as np
import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from breathd.advice.second import Second
from breathd.causes import CAUSES
from breathd.errors import DeviceError
from breathd.estimation.method import Estimate
from breathd.estimation.verdict import Verdict
from breathd.model import Hints, Reading, Reason, Target, View
from breathd.outputs.built_in_broker import free_port
from breathd.page.events import state_event
from breathd.page.server import PageServer
from breathd.payloads import DeviceHealth, Load, Phase, SenseHealth
from breathd.pipeline.messages import Observed, RecentPast, Snapshot
from breathd.service.mailbox import Mailbox
from breathd.service.workers.page import PageWorker
from breathd.service.workers.shown import CameraView, ChestRegion
from breathd.sim.person import Person
from breathd.sim.virtual import VirtualClock
from tests.page.browser import CHROMIUM, Shown, chromium

pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed: apt install chromium"),
]
HAS_PICTURE = "document.getElementById('photo').hasAttribute('href')"


def says(part, words):
    return f"/{words}/.test(document.getElementById('{part}').textContent)"


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with closing(browser.new_page(viewport={"width": 1366, "height": 650})) as page:
        problems = []
        page.on("pageerror", lambda error: problems.append(error))
        page.on(
            "request",
            lambda request: request.url.startswith(("http://localhost:", "data:")) or problems.append(request),
        )
        yield page
        assert problems == []


class Staged:
    """The page's worker and server on made-up snapshots, with a phone that looks at them."""

    def __init__(self, page):
        self.page, self.clock, self.port = page, VirtualClock(), free_port()
        self.marks, self.senses, self.phase = {}, {}, None
        self.snapshot, self._rates = None, []
        self.worker = PageWorker("staged", self.port, Mailbox(), Mailbox(), self.clock)
        self.worker.step()
        page.set_viewport_size({"width": 390, "height": 664})
        page.goto(f"http://localhost:{self.port}/")
        assert self.worker.mailbox.wake.wait(20)

    def show(self, until, reading=(), load=(), devices=()):
        self.clock.t += 1
        rated = {"rate_bpm": 26, "no_response": False, "reason": None, "confidence": 0.9, "pattern": "regular"}
        reading = Reading(seq=1, t=self.clock.t, source="chest", **{"subject": 1} | rated | dict(reading))
        advice = {"advice": "ease", "factor": 0.6, "why": "rate_high", "baseline_bpm": None, "trend_bpm_per_min": None}
        limits = {"ease_above_bpm": 24, "rest_above_bpm": 30, "rest_below_bpm": 6}
        load = Load(time=None, t=self.clock.t, **advice | limits | dict(load))
        self._rates.append((reading.t, reading.rate_bpm))
        self.snapshot = self._snapshot(reading, load, dict(devices))
        view = View(self.clock.t, np.full((480, 640), 90, np.uint8), **self.marks)
        shown = CameraView("camera", view), ChestRegion(view.region)
        for _ in range(10):  # once a second, as the daemon does, since the page may be between two connections
            for item in filter(None, (copy(self.snapshot), self.phase, *shown)):
                self.worker.mailbox.put(item)
            self.worker.step()
            with suppress(PlaywrightTimeout):
                self.page.wait_for_selector(until, state="attached", timeout=1000)
                return
        pytest.fail(f"the page does not show {until}")

    def _snapshot(self, reading, load, devices):
        verdict = Verdict("chest", reading.rate_bpm)
        return Snapshot(
            reading=reading,
            load=load,
            events=(),
            second=Second(reading.t, verdict),
            leading="chest",
            verdicts={"chest": verdict},
            estimates={"chest": Estimate(reading.rate_bpm)},
            past=RecentPast(samples={"chest": ()}, breaths_t=(), rates=tuple(self._rates)),
            devices=devices,
            senses=self.senses,
            observed=Observed(),
            hints=Hints(),
            head=None,
            paused=False,
        )


@pytest.fixture
def staged(page):
    staged = Staged(page)
    yield staged
    staged.worker.finish()


def test_advice_faults_senses_and_phase_are_on_a_phones_first_screen(staged, page):
    staged.phase = Phase(t=1, subject=1, phase="inhale", level=0.7)
    staged.senses = {
        "thermometer": SenseHealth(state="no_rate", cause="faint", rated_share=0.04),
        "chest": SenseHealth(state="measuring", cause=None, rated_share=0.97),
    }
    devices = {"thermometer": DeviceHealth(state="ok"), "servos": DeviceHealth(state="fault", detail="plug it in")}
    staged.show("text=Breathing in", devices=devices)
    assert page.evaluate("document.getElementById('level').value") == 0.7
    assert all(words in page.inner_text("#load") for words in ("Ease off", "60%", "Breathing is fast"))
    rate, advice, now = (page.locator(part).bounding_box() for part in ("#rate", "#advice", "#now"))
    assert advice["x"] > rate["x"] + rate["width"]
    assert advice["y"] < rate["y"] + rate["height"]
    assert advice["height"] > 30
    assert page.evaluate("document.getElementById('rate').getClientRects().length") == 1
    assert now["y"] + now["height"] < 664
    assert "plug it in" in page.inner_text("#now")
    thermometer, chest = page.locator("#senses li").all_inner_texts()
    assert "No rate: breath too faint · a rate 4% of the time" in thermometer
    assert "Measuring · a rate 97% of the time" in chest
    assert "Thermometer✓ Connected" in page.inner_text("#devices")

    none = {"rate_bpm": None, "no_response": True, "reason": Reason.POOR_SIGNAL, "confidence": 0}
    staged.show(f"text={CAUSES['too_dark'].title}", none | {"cause": "too_dark", "remedy": "add <b>light"})
    assert page.inner_text("#remedy") == "Add <b>light."


def test_no_alarm_at_first_and_an_end_keeps_the_charts_alone_until_a_restart(staged, page):
    staged.worker.step()  # there is no reading yet
    with page.expect_request("**/events"):
        staged.worker.mailbox.wake.clear()
    assert page.inner_text("#rate") == "Connecting"
    assert page.locator(".bad").count() == 0
    assert staged.worker.mailbox.wake.wait(20)
    staged.show("text=● Live")
    staged.worker.finish()
    page.wait_for_selector("#rate >> text=Ended")
    with page.expect_event("requestfailed"):
        pass
    assert page.inner_text("#rate") == "Ended"
    assert not any(character.isdigit() for character in page.inner_text("#now"))
    assert page.locator("#load").is_hidden()
    assert not page.evaluate(HAS_PICTURE)
    assert page.locator("#rate-chart .rates").get_attribute("d")
    assert "now" not in page.locator("#rate-chart").text_content()
    with closing(PageServer(staged.port, viewer := threading.Event())) as server:
        assert viewer.wait(20)
        server.send("state", state_event("staged", staged.snapshot))
        page.wait_for_selector("text=● Live")


def test_the_box_is_steady_and_inside_and_the_legend_matches_the_marks(staged, page):
    region = np.array([(200.0, 300), (700, 300), (700, 600), (200, 600)])
    staged.marks = {"region": region, "spot": ((320, 200), 18), "target": Target((320, 200), 50)}
    staged.show("#marks polygon.target")
    points = page.locator("#marks polygon.target").get_attribute("points")
    assert points == "200,300 639,300 639,479 200,479"
    assert page.evaluate(
        "getComputedStyle(document.querySelector('.ring'), '::before').borderTopColor"
        " === getComputedStyle(document.querySelector('#marks .spot')).stroke"
    )
    staged.marks |= {"region": None, "target": Target((320, 200), 50, covered=True)}
    staged.show("#marks .guess")
    assert page.locator("#key-guess").is_visible()
    assert page.locator("#marks polygon.target").get_attribute("points") == points
    staged.show("#key-region[hidden]")


def test_the_names_of_close_limits_do_not_overlap(staged, page):
    for slow, ease, rest in [(6, 13, 15), (25, 26, 30), (25, 60, 70)]:
        limits = {"rest_below_bpm": slow, "ease_above_bpm": ease, "rest_above_bpm": rest}
        staged.show(f"text=Rest above {rest}", load=limits)
        boxes = page.evaluate("[...document.querySelectorAll('#limits li')].map((li) => li.getBoundingClientRect())")
        assert len(boxes) == page.locator("#rate-chart .limit").count() == 3
        assert all(a["right"] <= b["left"] or a["bottom"] <= b["top"] for a, b in combinations(boxes, 2))
        assert boxes[-1]["bottom"] <= page.locator("#rate-chart").bounding_box()["y"]


def test_each_advice_fits_on_one_line_of_a_phone_and_a_pace_shows(staged, page):
    for advice, words in [("continue", "Continue"), ("unknown", "No advice")]:
        staged.show(f"#advice >> text={words}", {"follows_pace": True}, {"advice": advice})
        assert page.locator("#advice").bounding_box()["height"] < 40
        assert page.evaluate("((word) => word.scrollWidth <= word.clientWidth)(document.getElementById('advice'))")
    assert "follows the pace" in page.inner_text("#detail")


def test_a_latched_stop_says_its_cause_and_how_it_ends(staged, page):
    staged.show("#advice >> text=latched", {"rate_bpm": 16}, {"advice": "rest", "factor": 0, "latched": True})
    assert page.inner_text("#why").startswith("Stopped because breathing was too fast. The load stays off until")
    assert page.locator("#advice").bounding_box()["height"] < 40


def test_every_senses_marks_show_while_the_chest_leads(page):
    with closing(Shown("mouth-breathing", Person([(0, 24)], mouth_breathing=(0, 99)))) as shown:
        shown.run_until(18)
        page.goto(shown.address)
        shown.run_until_shown(page, f"{says('signal-title', 'Chest')} && {HAS_PICTURE}")
        for mark in (".spot", "path.target", "polygon.target", ".face"):
            assert page.locator(f"#marks {mark}").count() == 1
        assert page.locator("#marks text").text_content() == "Measured"


def test_a_newborn_at_50_may_go_on(page):
    with closing(Shown("newborn")) as shown:
        shown.run_until(12)
        page.goto(shown.address)
        shown.run_until_shown(page, says("advice", "Continue"))


def test_a_new_patient_does_not_see_the_last_ones_rates(page):
    drawn = "!!document.querySelector('#rate-chart .rates')?.getAttribute('d')"
    second = Person(path=[(0, -12, 0)], present=(30, 99), size=0.85, seed=2)
    with closing(Shown("default", Person([(0, 24)], present=(0, 17)), others=[second])) as shown:
        shown.run_until(15)
        page.goto(shown.address)
        shown.run_until_shown(page, drawn)
        shown.run_until(33)
        shown.run_until_shown(page, says("rate", "Warming up"))
        assert not page.evaluate(drawn)


def test_a_reason_a_rate_silence_a_reconnection_and_a_pause(page):
    with closing(Shown("default", Person([(0, 18)]))) as first:
        first.run_until(2)
        page.goto(first.address)
        first.run_until_shown(page, says("rate", "Warming up"))
        assert "breathing as usual" in page.inner_text("#remedy")
        first.run_until(20)
        first.run_until_shown(page, f"{says('rate', '^1[78][.][0-9]$')} && {HAS_PICTURE}")
        assert page.locator("#signal-chart .breath").count() >= 4
        assert page.locator("#signal-chart .fit").get_attribute("d")
        assert "Rest above 30" in page.inner_text("#limits")
        assert float(page.locator("#marks circle").get_attribute("r")) == pytest.approx(554 / 15 / 2, abs=0.1)
        assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
        page.set_viewport_size({"width": 360, "height": 740})
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

        page.wait_for_selector("text=No word from breathd")  # its loops stand still, and its sockets stay open
        assert not any(character.isdigit() for character in page.inner_text("#now") + page.inner_text("#advice"))
        assert not page.evaluate(HAS_PICTURE)
        assert page.locator("#rate-chart .rates").count() == 0

    with closing(Shown("therapist", Person(path=[(0, 10, 0)]), first.page_port)) as second:
        second.run_until_shown(page, f"{says('link', 'Live')} && {HAS_PICTURE}")
        second.run_until(3)
        second.run_until_shown(page, f"{says('people', '^2 faces$')} && !!document.querySelector('#marks .other')")
        other, zone, spot = (page.locator(f"#marks .{mark}").bounding_box() for mark in ("other", "zone", "spot"))
        assert other["x"] + other["width"] < zone["x"] < spot["x"] < zone["x"] + zone["width"]
        markup = "<img src=x onerror=alert(1)><b>"
        second.faults = lambda: {"broker": DeviceError(markup, "mend it")}
        second.inbox.append((b'{"command": "pause"}', False))
        second.run_until_shown(page, f"{says('rate', 'Paused')} && {says('devices', 'Fault')}")
        assert not page.evaluate(HAS_PICTURE)
        assert markup in page.inner_text("#devices")
        assert page.locator("img").count() == 0


def test_silence_shows_within_3_s_of_the_browsers_time(page):
    page.clock.install()
    with closing(Shown("chest")) as shown:
        shown.run_until(4)
        page.goto(shown.address)
        shown.run_until_shown(page, f"{says('signal-title', 'Chest')} && !!document.querySelector('#marks polygon')")
        page.clock.run_for(2900)
        assert page.inner_text("#rate") == "No word from breathd"


def test_the_reason_for_the_advice_comes_before_that_for_the_load(staged, page):
    staged.show("#why >> text=rising", load={"why": "ramping"})
    assert page.inner_text("#why") == "Breathing is fast, or was a moment ago. The load is rising step by step."
    top = page.locator("#frame").bounding_box()["y"]
    unrated = {"rate_bpm": None, "no_response": True, "reason": "poor_signal", "cause": "faint", "pattern": None}
    staged.show("#why >> text=held", unrated, {"why": "no_rate"})
    assert page.inner_text("#why") == "There is no rate just now, so the last advice is held."
    assert page.locator("#frame").bounding_box()["y"] == top


def test_the_charts_stay_in_grey_when_the_person_has_left(staged, page):
    for bpm in (25, 26, 27):
        staged.show(f"#rate >> text={bpm}", {"rate_bpm": bpm})
    drawn = page.get_attribute("#rate-chart .rates", "d")
    staged._rates.clear()
    nobody = {"rate_bpm": None, "no_response": True, "reason": "no_subject", "cause": "nobody", "subject": None}
    staged.show("body.ended", nobody)
    assert (page.get_attribute("#rate-chart .rates", "d"), "1 min" in page.text_content("#rate-chart")) == (drawn, True)


def test_an_unplugged_camera_is_no_fault_of_the_thermometer(staged, page):
    staged.senses = {"thermometer": SenseHealth(state="fault", cause="device_fault", rated_share=None, detail=None)}
    devices = {"thermometer": DeviceHealth(state="ok"), "camera": DeviceHealth(state="fault", detail="it has gone")}
    staged.show("#faults li", devices=devices)
    assert "Fault" not in page.inner_text("#senses")
    assert [row.count("Fault") for row in page.locator("#devices li").all_inner_texts()] == [0, 1]


def test_a_few_wild_samples_do_not_flatten_the_breath(staged, page):
    staged.show("#rate >> text=26")
    height = page.evaluate("""async () => {
        const { drawSignal } = await import("./charts.js"), svg = document.getElementById("signal-chart");
        const signal = Array.from({ length: 200 }, (_, i) => [i / 10 - 20, i < 10 ? 20 : 33 + 0.2 * Math.sin(i / 6)]);
        drawSignal(svg, { source: "thermometer", signal, fit: [], breaths: [] }, false);
        const ys = svg.querySelector(".measured").getAttribute("d").split("L").slice(20).map((at) => +at.split(" ")[1]);
        return Math.max(...ys) - Math.min(...ys);
    }""")
    assert height > 50


def test_a_demo_whose_end_was_missed_raises_no_alarm(staged, page):
    staged.worker._robot_id = "demo"
    staged.show("#robot >> text=demo")
    page.wait_for_selector("#rate >> text=Ended", timeout=10_000)
    assert "systemctl" not in page.inner_text("#now")
