"""Headless Chromium, and a simulated daemon for it to look at."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from breathd.outputs.built_in_broker import free_port
from breathd.sim.rig import Rig
from breathd.sim.scenarios import SCENARIOS
from breathd.sim.thermal import ThermalRig
from breathd.sim.virtual import CONFIG
from tests.sim.bench import VirtualBench

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET)
        yield browser
        browser.close()


class Shown(VirtualBench):
    """A scenario with its page, on simulated time."""

    def __init__(self, scenario, person=None, port=None, others=()):
        story, self.page_port = SCENARIOS[scenario], port or free_port()
        person = person or story.person()
        config = story.config(CONFIG, "thermal", ThermalRig(Rig([], float)).from_colour)
        config = config.replace('"video"', '"lepton"') + f"[page]\nport = {self.page_port}\n"
        super().__init__([person, *story.others(), *others], config=config)
        self.address = f"http://localhost:{self.page_port}/"

    def run_until_shown(self, page, condition, seconds=30):
        """Time passes at about its real pace until the JavaScript `condition` holds."""
        until_t = self.clock.t + seconds
        while not page.evaluate(condition):
            assert self.clock.t < until_t, f"{condition}: not within {seconds} s, in {page.inner_text('body')}"
            self.run_until(self.clock.t + 0.25)
            page.wait_for_timeout(100)

    def close(self):
        for worker in self.workers.values():
            worker.finish()
