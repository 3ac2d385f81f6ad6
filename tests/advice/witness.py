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

        def load(reading, *more):
            self.see(reading, message := load_of(reading, *more), [sense for sense in heard if sense.rate_bpm])
            return message

        visits.read, visits.load = overheard, load
        return self

    def see(self, reading, load, senses):
        rose, self._factor = load.factor > self._factor, load.factor
        too_fast = any(sense.rate_bpm > (load.rest_above_bpm or 0) for sense in senses)
        too_slow = any(sense.rate_bpm < load.rest_below_bpm and not sense.missed_breaths for sense in senses)
        self.tally["rises"] += rose
        self.tally["rises with no rate"] += rose and reading.rate_bpm is None
        self.tally["rises in talk"] += rose and bool(reading.mouth_moving)
        self.tally["rises past a limit"] += rose and (too_fast or too_slow)
        self.tally["unexplained loads"] += (load.why is None) != (load.factor == 1)

    @property
    def wrongs(self):
        return {name for name in WRONGS if self.tally[name]}


WRONGS = ("rises with no rate", "rises in talk", "rises past a limit", "unexplained loads")
