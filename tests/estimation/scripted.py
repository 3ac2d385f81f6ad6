"""Senses that say what a test tells them to. What one says is a dict of a verdict's fields, or of a reason."""

import math
from unittest.mock import patch

from breathd.causes import USUAL
from breathd.estimation.method import Estimate
from breathd.estimation.verdict import Refusal, Verdict
from breathd.model import Reason

NOSE, CHEST = "thermometer", "chest"
BLIND, STILL = {"reason": Reason.POOR_SIGNAL}, {"reason": Reason.NO_BREATH}


def rate(bpm, confidence=0.97, pattern="regular", **more):
    return {"rate_bpm": float(bpm), "confidence": confidence, "pattern": pattern} | more


def verdict_of(source, reason=None, cause=None, **fields):
    refusal = Refusal("scripted", reason, cause or USUAL[reason], "") if reason else None
    return Verdict(source, refusal=refusal, **fields)


class Scripted:
    """Stands in for a `Sense`."""

    estimate = Estimate(None)
    _talked_t = -math.inf

    def __init__(self, source):
        self.source, self.says = source, BLIND

    def add(self, sample):
        return None

    def judge(self, t, lips_moved_t, hints, body_has_stopped=False):
        self._talked_t = lips_moved_t or self._talked_t
        return verdict_of(self.source, noticed_t=self._talked_t, talked_t=self._talked_t, **self.says)


def senses_made_by(make):
    """A context in which each new visit gets its senses from `make(sensor, settings)`."""
    return patch("breathd.pipeline.visit.Sense", make)
