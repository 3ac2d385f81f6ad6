"""The network as it is trained, and as it is run."""

import numpy as np
import pytest

from breathd.estimation.features import PATH_SIZE, Viewer
from breathd.estimation.network import WEIGHTS, Network


def test_pytorch_and_numpy_agree():
    torch = pytest.importorskip("torch")
    from training.counter.model import Network as Trained

    rng, t = np.random.default_rng(1), np.arange(300.0)
    views, _ = Viewer().views(t, np.sin(t / 4) + rng.normal(0, 0.2, len(t)), t[3::3])
    summary = rng.uniform(0, 0.3, PATH_SIZE).astype(np.float32)
    trained, run = Trained(), Network()
    trained.load(WEIGHTS)
    with torch.no_grad():
        state, told = trained(torch.from_numpy(views)[None])
        verdict = trained.judge(torch.from_numpy(summary), state[0, -1])
    assert np.array([run.step(view) for view in views]) == pytest.approx(told[0].numpy(), abs=2e-3)
    assert run.judge(summary) == pytest.approx(verdict.numpy(), abs=2e-3)


def test_saved_weights_load_as_they_were(tmp_path):
    pytest.importorskip("torch")
    from training.counter.model import Network as Trained

    trained = Trained()
    trained.load(WEIGHTS)
    trained.save(tmp_path / "again.npz")
    with np.load(WEIGHTS) as shipped, np.load(tmp_path / "again.npz") as again:
        assert all(np.allclose(shipped[name], again[name], atol=1e-6) for name in shipped)
