"""Runs the breath counter's trained network, which training/counter made from made-up breathing alone."""

from functools import cache
from pathlib import Path

import numpy as np

from breathd.estimation.features import Floats

WEIGHTS = Path(__file__).with_name("counter.npz")


@cache
def _layers() -> dict[str, tuple[Floats, Floats]]:
    with np.load(WEIGHTS) as file:
        names = [name for name in file if "_" not in name]
        return {name: (file[name] * file[f"{name}_scale"][:, None], file[f"{name}_bias"]) for name in names}


def _dense(inputs: Floats, *names: str) -> Floats:
    """Applies the named dense layers in turn, with a ReLU between each two."""
    for index, name in enumerate(names):
        matrix, bias = _layers()[name]
        inputs = matrix @ (np.maximum(inputs, 0) if index else inputs) + bias
    return inputs


def sigmoid(logit: Floats) -> Floats:
    """Converts a logit to a probability."""
    return np.asarray(0.5 + 0.5 * np.tanh(0.5 * logit))


class Network:
    """Two LSTM layers, whose state follows one person."""

    def __init__(self) -> None:
        self._state = nothing = np.zeros_like(_layers()["mix"][1])
        self._memories = dict.fromkeys(("near", "far"), (nothing, nothing))

    def step(self, view: Floats) -> Floats:
        """The phase's cosines and sines, then the logits of three states: see training/counter/lessons.py."""
        state = _dense(view, "view", "mix")
        for name, (hidden, cell) in self._memories.items():
            gates = _dense(np.concatenate([state, hidden]), name).reshape(4, -1)
            input_gate, forget_gate, _, output_gate = sigmoid(gates)
            cell = forget_gate * cell + input_gate * np.tanh(gates[2])
            hidden = output_gate * np.tanh(cell)
            self._memories[name], state = (hidden, cell), state + hidden
        self._state = state
        return _dense(state, "head", "phase")

    def judge(self, summary: Floats) -> Floats:
        """A correction to the count, then the logits of the result being within a quarter and within half a breath."""
        return _dense(np.concatenate([summary, self._state]), "path", "weigh", "verdict")
