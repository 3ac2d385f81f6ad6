"""Records page.gif, the live page on the simulator's conversation. It needs Chromium: python -m docs.pictures.page"""

import io
from contextlib import closing
from pathlib import Path

import numpy as np
from PIL import Image

from tests.page.browser import Shown, chromium

FROM_T, UNTIL_T, STEP_S, SPEED = 56.5, 73, 0.5, 2

frames = []
with chromium() as browser, closing(Shown("conversation")) as shown:
    shown.run_until(FROM_T)
    page = browser.new_page(viewport={"width": 1100, "height": 670})
    page.clock.install()
    page.goto(shown.address)
    shown.run_until_shown(page, "document.getElementById('no-picture').hidden")
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 0.2)  # a screenshot takes longer than a step
    for t in np.arange(shown.clock.t, UNTIL_T, STEP_S):
        shown.run_until(t)
        page.wait_for_timeout(80)
        frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))

palette = frames[-1].quantize(48, Image.Quantize.MAXCOVERAGE, kmeans=2)
greys = np.repeat(np.arange(0, 256, 7), 3).tolist()
palette.putpalette([*greys, *palette.getpalette()[: 3 * 48]])
first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
path = Path(__file__).with_suffix(".gif")
first.save(path, save_all=True, append_images=rest, duration=1000 * STEP_S / SPEED, loop=0, optimize=True)
print(f"{path}: {path.stat().st_size / 1e6:.2f} MB")
assert path.stat().st_size < 2e6, "too large for the README"
