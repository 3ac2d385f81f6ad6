"""Workouts as the pipeline's events, with a state folder that outlives a crash."""

from dataclasses import dataclass, field

from breathd.pipeline.events import Saved
from breathd.pipeline.messages import Save
from breathd.pipeline.pipeline import Pipeline
from breathd.pipeline.store import StoredFile
from breathd.sim.person import Person
from tests.companion.talkers import Chat


@dataclass
class Ride(Chat):
    files: dict = field(default_factory=dict)

    def __post_init__(self):
        super().__post_init__()
        self.crash()

    def crash(self):
        """A new process takes over at once."""
        self.pipeline = Pipeline(self.pipeline.settings, dict(self.files))
        return self

    def step(self, events):
        for save in (message for message in super().step(events) if isinstance(message, Save)):
            self.files.pop(save.name, None)
            if save.text is not None:
                self.files[save.name] = StoredFile(save.name, save.text.encode(), 0)
            self.step([Saved(save.change)])

    def last(self, topic):
        return self.on(topic)[-1]

    def obeys(self, command, **arguments):
        return self.send(command, **arguments).run_until(self.t + 0.3).last("reply").ok

    def summary(self):
        assert self.obeys("end_workout")
        return self.last("summary")


def three_stages(minutes):
    """The summary of a ride whose work ends in a stop, which a therapist acknowledges."""
    whole_s = 60 * minutes
    peak_t = 0.5 * whole_s
    calm_t = peak_t + 12 + 0.02 * whole_s
    rates = [(0, 14), (0.25 * whole_s, 18), (0.4 * whole_s, 25), (peak_t, 35), (calm_t, 20), (0.9 * whole_s, 15)]
    ride = Ride(Person(rates))
    ride.send("start_workout", label="Bed 4, bike", latch_rest=True, baseline_bpm=14).send("set_stage", stage="warm-up")
    ride.run_until(0.25 * whole_s).send("set_stage", stage="work")
    assert ride.run_until(calm_t + 18).obeys("acknowledge")
    return ride.send("set_stage", stage="recovery").run_until(whole_s).summary()
