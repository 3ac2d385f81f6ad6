"""Makes the loops that a config asks for, and connects them by their mailboxes.

camera -> vision -> servos, chest, thermal
thermal camera -> thermal
thermometer, vision, chest, thermal -> readings (the pipeline) -> MQTT, journal, orders, recording, cases, page
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.outputs.recording import RecordingFiles
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.settings import PipelineSettings
from breathd.service.clock import Clock
from breathd.service.daemon import BrokerLink, Daemon
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import CameraWorker
from breathd.service.workers.cases import CaseKeeper
from breathd.service.workers.chest import ChestWorker
from breathd.service.workers.disk import DiskWriter, read_state
from breathd.service.workers.recorder import Recorder
from breathd.service.workers.servos import ServoWorker
from breathd.service.workers.sight import Sight, SightOutputs
from breathd.service.workers.thermometer import ThermometerWorker

_MOST_WAITING_FRAMES = 8


def make_workers(
    config: Config,
    drivers: Drivers,
    clock: Clock,
    output: BrokerLink | None = None,
    instance: str = "",
    state: Path | None = None,
    listeners: Mapping[str, Mailbox] | None = None,
    cases: Path | None = None,
) -> dict[str, Worker]:
    """By name. `state` is the folder in which commands are stored, and `cases` that for save_case.

    Of the `listeners`, "supervisor" gets each status line, "observer" each snapshot, and "film" each frame.
    """
    drivers.load_libraries(config)
    wanted = {
        "thermometer": config.thermometer,
        "thermal camera": config.thermal,
        "camera": config.uses_camera,
        "vision": True,
        "servos": config.servos,
        "recording": config.recording,
        "page": config.page,
        "orders": state,
        "cases": cases,
        "readings": True,
    }
    boxes = {name: Mailbox() for name, needed in wanted.items() if needed}
    boxes |= {name: Mailbox(_MOST_WAITING_FRAMES) for name in config.sources if name != "thermometer"}
    boxes |= listeners or {}
    workers = [*_sensing(config, drivers, clock, boxes), *_writing(config, clock, boxes, instance, state)]
    if cases:
        workers.append(CaseKeeper(config, instance, cases, boxes["cases"], boxes["readings"]))
    files = read_state(state, config.id, clock.wall()) if state else None
    settings = replace(PipelineSettings.of(config, instance), keeps_cases=cases is not None)
    pipeline = Pipeline(settings, files, clock.now())
    workers.append(Daemon(pipeline, output, boxes, clock))
    return {worker.name: worker for worker in workers}


def _sensing(config: Config, drivers: Drivers, clock: Clock, boxes: Mapping[str, Mailbox]) -> Iterator[Worker]:
    pipeline, page = boxes["readings"], boxes.get("page")
    if thermometer := config.thermometer:
        link = DeviceLink("thermometer", lambda: drivers.thermometer(thermometer), clock, [pipeline])
        yield ThermometerWorker(boxes["thermometer"], link, thermometer.sample_rate_hz, pipeline, clock)
    if thermal := config.thermal:
        from breathd.service.workers.thermal import ThermalWorker  # it loads only if the config asks for it
        from breathd.vision.thermal.source import LONGEST_SHUTTER_S

        camera = DeviceLink("thermal camera", lambda: drivers.thermal(thermal), clock, [pipeline], LONGEST_SHUTTER_S)
        yield CameraWorker("thermal camera", boxes["thermal camera"], camera, boxes["thermal"], clock)
        yield ThermalWorker(config, boxes["thermal"], pipeline, page)
    if config.uses_camera:
        camera = DeviceLink("camera", lambda: drivers.camera(config.camera), clock, [pipeline])
        yield CameraWorker("camera", boxes["camera"], camera, boxes["vision"], clock, boxes.get("film"))
    outputs = SightOutputs(pipeline, *map(boxes.get, ("camera", "servos", "chest", "thermal", "page")))
    yield Sight(config, boxes["vision"], outputs, clock)
    if servos := config.servos:
        yield ServoWorker(boxes["servos"], lambda: drivers.servos(servos), servos, [pipeline, boxes["vision"]], clock)
    if config.chest:
        yield ChestWorker(config, boxes["chest"], pipeline, page, boxes.get("cases"), clock)


def _writing(
    config: Config, clock: Clock, boxes: Mapping[str, Mailbox], instance: str, state: Path | None
) -> Iterator[Worker]:
    pipeline = boxes["readings"]
    if recording := config.recording:

        def open_files() -> RecordingFiles:
            return RecordingFiles(config, recording.folder, recording.max_mb * 1e6, instance)

        yield Recorder(boxes["recording"], DeviceLink("recording", open_files, clock, [pipeline], 5, retry_s=30))
    if config.page:
        from breathd.service.workers.page import PageWorker  # the web server loads only if the config asks for it

        yield PageWorker(config.id, config.page.port, boxes["page"], pipeline, clock)
    if state:
        yield DiskWriter(state, config.id, boxes["orders"], pipeline)
