"""Checks each load against what the senses said, whatever else happens."""

from collections import Counter


class Witness:
    """The factor never rises without a fresh rate outside talk, nor while a sense is past a limit for rest."""

    def __init__(self, tally=None):
        self.tally, self._factor = Counter() if tally is None else tally, 0.0

    def watch(self, visits):
        """It overhears each sense's own reading, and so does not rest on what fusion passes on."""
        read, load_of, heard = visits.read, visits.load, []

        def overheard(*arguments, **named):
            heard.clear()
            estimators = list(visits.current.fusion.estimators.values())
            for each in estimators:
                each.read = lambda *given, each=each: heard.append(type(each).read(each, *given)) or heard[-1]
            reading = read(*arguments, **named)
            for each in [*estimators, *visits.current.fusion.estimators.values()]:
                vars(each).pop("read", None)
            return reading

        def load(reading, patient_doubt=None, *more):
            self.see(reading, message := load_of(reading, patient_doubt, *more), heard, patient_doubt, visits.limits)
            return message

        visits.read, visits.load = overheard, load
        return self

    def see(self, reading, load, heard, patient_doubt, limits):
        senses = [sense for sense in heard if sense.rate_bpm]
        chest = next((sense for sense in heard if sense.source == "chest"), None)
        rose, self._factor = load.factor > self._factor, load.factor
        too_fast = any(sense.rate_bpm > (load.rest_above_bpm or 0) for sense in senses)
        too_slow = any(sense.rate_bpm < load.rest_below_bpm and not sense.missed_breaths for sense in senses)
        if reading.follows_pace and not (limits and limits.rest_below_bpm):
            too_slow = False
        self.tally["loads by another's breath"] += bool(patient_doubt and load.factor)
        self.tally["pauses of the chest"] += (paused := bool(chest and chest.reason == "no_breath"))
        self.tally["no rest in a pause"] += paused and (load.advice != "rest" or reading.rate_bpm is not None)
        if limits and chest and not senses and (chest.like_cadence_bpm or 0) > limits.rest_above_bpm:
            self.tally["fast rates like the cadence"] += 1
            self.tally["no rest at the cadence"] += load.advice != "rest"
        self.tally["rises"] += rose
        self.tally["rises with no rate"] += rose and reading.rate_bpm is None
        self.tally["rises in talk"] += rose and bool(reading.mouth_moving)
        self.tally["rises past a limit"] += rose and (too_fast or too_slow)
        self.tally["unexplained loads"] += (load.why is None) != (load.factor == 1)

    @property
    def wrongs(self):
        return {name for name in WRONGS if self.tally[name]}


WRONGS = (
    "rises with no rate",
    "rises in talk",
    "rises past a limit",
    "unexplained loads",
    "loads by another's breath",
    "no rest in a pause",
    "no rest at the cadence",
)
