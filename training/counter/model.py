"""The network in PyTorch, and what it is taught. breathd.estimation.network runs the same layers in numpy."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits, relu

from breathd.estimation.features import PATH_SIZE, PHASE_BINS, STEP_BINS, VIEW_SIZE, WINDOW_BINS, counted, follow
from training.counter.lessons import Lesson

WIDTH = 96
TOLERANCES = (0.25, 0.5)
"""In breaths a window: 1 and 2 bpm for an adult."""
_JUDGED_EVERY = 3


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.view, self.mix = nn.Linear(VIEW_SIZE, 128), nn.Linear(128, WIDTH)
        self.near, self.far = (nn.LSTM(WIDTH, WIDTH, batch_first=True) for _ in range(2))
        self.head, self.phase = nn.Linear(WIDTH, 160), nn.Linear(160, 2 * PHASE_BINS + 3)
        self.path, self.weigh = nn.Linear(PATH_SIZE + WIDTH, 96), nn.Linear(96, 64)
        self.verdict = nn.Linear(64, 1 + len(TOLERANCES))
        self._memories: dict[nn.LSTM, tuple[Tensor, Tensor]] = {}

    def forward(self, views: Tensor) -> tuple[Tensor, Tensor]:
        """For each trace and step, the state and what `breathd.estimation.network.Network.step` returns."""
        state = self.mix(relu(self.view(views)))
        for layer in (self.near, self.far):
            added, (hidden, cell) = layer(state, self._memories.get(layer))
            # The daemon runs for days, so some traces start from the memory that the one before left.
            kept = (torch.arange(len(views)) % 3 == 0)[None, :, None]
            self._memories[layer], state = (hidden.detach() * kept, cell.detach() * kept), state + added
        return state, self.phase(relu(self.head(state)))

    def judge(self, summary: Tensor, state: Tensor) -> Tensor:
        verdict: Tensor = self.verdict(relu(self.weigh(relu(self.path(torch.cat([summary, state], -1))))))
        return verdict

    def losses(self, lesson: Lesson) -> dict[str, Tensor]:
        views, _, phase, _, states = map(torch.from_numpy, lesson)
        state, told = self(views)
        found, odds = told[..., :-3], told[..., -3:]
        misses = (found - phase).square().unflatten(-1, (2, -1)).sum(-2)
        weights = torch.stack([2 - states[..., 0], states[..., 0], 0.3 * states[..., 0]], -1)

        steps = np.arange(8, views.shape[1], _JUDGED_EVERY)
        cosines, sines = np.split(found.detach().numpy(), 2, -1)
        seen = _windows(lesson.seen[..., -PHASE_BINS:], steps)
        path = follow(_windows(cosines + 1j * sines, steps), seen)
        breaths = torch.from_numpy(counted(_windows(lesson.turns, steps)[..., 1:], seen))
        verdict = self.judge(torch.from_numpy(path.summary), state[:, steps])
        error = (torch.from_numpy(path.breaths) + verdict[..., 0] - breaths).abs()
        right = (error.detach()[..., None] < torch.tensor(TOLERANCES)).float()
        breathing = states[:, steps, 0]
        return {
            "phase": 2 * ((misses + 0.1).sqrt() - 0.1**0.5).mean(),
            "states": 0.6 * binary_cross_entropy_with_logits(odds, states, weights),
            "count": 0.6 * (error.clamp(max=3) * breathing).mean(),
            "chance": 0.3 * binary_cross_entropy_with_logits(verdict[..., 1:], right, breathing[..., None]),
        }

    def save(self, path: Path) -> None:
        """Each matrix as bytes, with a scale for each row. An LSTM's two matrices become one."""
        weights = {name: value.numpy() for name, value in self.state_dict().items()}
        arrays = {}
        for name, layer in self.named_children():
            parts = ("_ih_l0", "_hh_l0") if isinstance(layer, nn.LSTM) else ("",)
            matrix = np.hstack([weights[f"{name}.weight{part}"] for part in parts])
            scale = np.abs(matrix).max(1) / 127
            arrays[name] = np.rint(matrix / scale[:, None]).astype(np.int8)
            arrays[f"{name}_scale"] = scale
            arrays[f"{name}_bias"] = np.sum([weights[f"{name}.bias{part}"] for part in parts], 0)
        np.savez_compressed(path, **arrays)

    def load(self, path: Path) -> None:
        weights: dict[str, np.ndarray] = {}
        with np.load(path) as file:
            for name, layer in self.named_children():
                matrix, bias = file[name] * file[f"{name}_scale"][:, None], file[f"{name}_bias"]
                parts = ("_ih_l0", "_hh_l0") if isinstance(layer, nn.LSTM) else ("",)
                for part, piece in zip(parts, np.hsplit(matrix, len(parts)), strict=True):
                    weights |= {f"{name}.weight{part}": piece, f"{name}.bias{part}": bias / len(parts)}
        self.load_state_dict({name: torch.tensor(value) for name, value in weights.items()})


def _windows(told: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """The window that ends at each step: what that step tells, after the last word on each older bin."""
    older = WINDOW_BINS + 1 - PHASE_BINS
    settled = np.pad(told[..., :STEP_BINS].reshape(len(told), -1), ((0, 0), (older, 0)))
    return np.concatenate([settled[:, steps[:, None] * STEP_BINS + np.arange(older)], told[:, steps]], -1)
