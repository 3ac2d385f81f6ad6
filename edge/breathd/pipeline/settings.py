"""What the pipeline needs to know of a rig, or of a file."""

from dataclasses import dataclass, field

from breathd.causes import Setup
from breathd.config import Config, LoadConfig
from breathd.estimation.sense import SenseSettings
from breathd.model import SKIN_C


@dataclass(frozen=True)
class PipelineSettings:
    """The defaults are those for a file."""

    sources: tuple[str, ...]
    """The senses, the main one first."""
    sense: SenseSettings = field(default_factory=SenseSettings)
    skin_c: tuple[float, float] | None = SKIN_C
    """None if the thermometer's samples are in no known unit."""
    limits: LoadConfig | None = None
    setup: Setup = field(default_factory=Setup)
    live: bool = False
    """The samples come from devices. A reading then waits for the frames that show its moment."""
    can_select: bool = False
    camera_latency_s: float = 0.0
    thermal_latency_s: float = 0.0
    distance_to_spot: float | None = None
    publishes_aim: bool = False
    publishes_phase: bool = False
    publishes_waveform: bool = False
    keeps_cases: bool = False
    instance: str = ""

    @classmethod
    def of(cls, config: Config, instance: str) -> "PipelineSettings":
        return cls(
            sources=tuple(config.sources),
            sense=SenseSettings(**config.estimator.model_dump()),
            skin_c=config.skin_c,
            limits=config.load,
            setup=config.setup,
            live=True,
            can_select=config.uses_camera,
            camera_latency_s=config.camera.latency_s,
            thermal_latency_s=config.thermal.latency_s if config.thermal else 0.0,
            distance_to_spot=config.thermometer.distance_to_spot if config.thermometer else None,
            publishes_aim=config.publishes_aim,
            publishes_phase=config.mqtt.publish_phase,
            publishes_waveform=bool(config.chest and config.chest.publish_waveform),
            instance=instance,
        )
