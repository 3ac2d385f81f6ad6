"""The page in real headless Chromium."""

from contextlib import closing

import pytest

from breathd.errors import DeviceError
from breathd.sim.person import Person
from tests.page.browser import CHROMIUM, Shown, chromium

pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed: apt install chromium"),
]
HAS_PICTURE = "document.getElementById('photo').hasAttribute('href')"


def says(part, words):
    return f"/{words}/.test(document.getElementById('{part}').textContent)"


@pytest.fixture
def page():
    with chromium() as browser:
        page, problems = browser.new_page(viewport={"width": 1366, "height": 650}), []
        page.on("pageerror", lambda error: problems.append(error))
        page.on(
            "request",
            lambda request: request.url.startswith(("http://localhost:", "data:")) or problems.append(request),
        )
        yield page
        assert problems == []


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
        assert "Rest above 30" in page.locator("#rate-chart").text_content()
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
