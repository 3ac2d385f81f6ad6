"""The steps of `breathd setup`, in order."""

import textwrap

from breathd.config import Config
from breathd.config.editing import EditedConfig
from breathd.devices.base import PICTURE_WITHIN_S
from breathd.errors import BreathdError
from breathd.outputs.words import reading_line
from breathd.setup.interview import Interview
from breathd.setup.questions import Questions
from breathd.setup.site import Site
from breathd.setup.zone import zone_of_seat
from breathd.technician.calibration import Calibration
from breathd.technician.doctor import Doctor
from breathd.technician.probe import Probe
from breathd.technician.rate_proof import LONGEST_S, trial_run
from breathd.text import one_line

_RATES_TO_SHOW = 3


def set_up(site: Site, file: EditedConfig, questions: Questions, rotate_deg: int | None, broker: str | None) -> None:
    """Nothing is sent to a device before the last answer, and nothing is written before the calibration is proven."""
    print("Found:" if site.found else "No camera, serial port or I2C bus was found. Is everything plugged in?")
    for device in site.found:
        print(f"  {device.kind:9}{device.node:14}{device.label}" + (f": {device.model}" if device.model else ""))
    interview = Interview(questions, site, file)
    interview.run(rotate_deg, broker)
    config = file.settings()
    print(f"\nThe same answers as flags, for another try or another robot:\n  {one_line(questions.as_flags())}")
    if config.servos or interview.wants_map:
        print(f"\nCalibrating. This takes up to {'three minutes' if config.servos else 'a minute'}.")
        calibrated = config if interview.wants_map else config.model_copy(update={"thermal": None})  # keeps its map
        with Probe(calibrated, site.drivers, site.clock) as probe:
            try:
                file.update(Calibration(probe, lambda words: print(f"  {words}", flush=True), needs_proof=True).run())
            except BreathdError as error:
                raise BreathdError(f"{error}\nnothing was written") from None
    elif config.thermometer:
        print("\nA fixed mount cannot find its own spot: sit so that the thermometer points just under your nose.")
    failed = {"zone"} if interview.wants_zone and not _took_zone(site, file) else set()
    print(f"\n{one_line(file.save())}")
    config = file.settings()
    failed |= _failed_checks(site, config)
    if not failed - {"broker"}:
        _show_rate(site, config)
    if failed:
        raise BreathdError(f"mend what FAILED above, and check it with: breathd doctor --config {file.path}")


def _took_zone(site: Site, file: EditedConfig) -> bool:
    """A failure is printed and not raised, so that the calibration is still saved."""
    print("\nTaking the zone. Sit where the person will, with nobody else in view.", flush=True)
    try:
        with Probe(file.settings(), site.drivers, site.clock) as probe:
            zone = zone_of_seat(probe)
    except BreathdError as error:
        print(f"  FAILED: {one_line(str(error))}")
        return False
    file.update(zone)
    print(textwrap.indent(zone, "  "))
    return True


def _failed_checks(site: Site, config: Config) -> set[str]:
    print("\nChecking each link.")
    failed = set()
    with Probe(config, site.drivers, site.clock) as probe:
        for result in Doctor(probe).results():
            print(f"  {result.line()}", flush=True)
            failed |= {result.check} if result.state == "failed" else set()
    return failed


def _show_rate(site: Site, config: Config) -> None:
    print("\nMeasuring. Breathe as usual.")
    rates, why = 0, "no readings came"
    with trial_run(config, site.drivers, site.clock) as snapshots:
        for second, snapshot in enumerate(snapshots):
            # The site's clock has long been running, so by it a device that is still opening has long been silent.
            reading = snapshot.reading.model_copy(update={"t": second})
            if reading.cause == "device_fault" and second <= PICTURE_WITHIN_S:
                continue
            print(one_line(reading_line(reading)), flush=True)
            rates, why = (0, reading.detail) if reading.no_response else (rates + 1, why)
            if rates == _RATES_TO_SHOW:
                return
    raise BreathdError(f"no rate within {LONGEST_S} s: {why}; sit nearer, and breathe evenly through the nose")
