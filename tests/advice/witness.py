"""Checks each load against what the senses said, whatever else happens."""

from collections import Counter

WRONGS = (
    "rises with no rate",
    "rises in talk",
    "rises past a limit",
    "unexplained loads",
    "loads by another's breath",
    "no rest in a pause",
    "no rest at the cadence",
)


class Witness:
    """The factor never rises without a fresh rate outside talk, nor while a sense is past a limit for rest."""

    def __init__(self, tally=None):
        self.tally, self._factor = Counter() if tally is None else tally, 0.0

    def see(self, snapshot, low_limit_is_set=False):
        """It goes by each sense's own verdict, and so does not rest on what fusion passes on."""
        reading, load = snapshot.reading, snapshot.load
        senses = [sense for sense in snapshot.verdicts.values() if sense.rate_bpm]
        chest = snapshot.verdicts.get("chest")
        rose, self._factor = load.factor > self._factor, load.factor
        too_fast = any(sense.rate_bpm > (load.rest_above_bpm or 0) for sense in senses)
        too_slow = any(sense.rate_bpm < load.rest_below_bpm and not sense.missed_breaths for sense in senses)
        if reading.follows_pace and not low_limit_is_set:
            too_slow = False
        self.tally["loads by another's breath"] += bool(snapshot.second.patient_doubt and load.factor)
        self.tally["pauses of the chest"] += (paused := bool(chest and chest.reason == "no_breath"))
        self.tally["no rest in a pause"] += paused and (load.advice != "rest" or reading.rate_bpm is not None)
        if load.rest_above_bpm and chest and not senses and (chest.withheld_bpm or 0) > load.rest_above_bpm:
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
