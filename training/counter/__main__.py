"""Trains the breath counter on made-up breathing. The same seed on the same machine gives the same file."""

import argparse
import time
from collections import Counter
from itertools import islice
from pathlib import Path

import torch

from breathd.estimation.network import WEIGHTS
from training.counter.lessons import lessons
from training.counter.model import Network

parser = argparse.ArgumentParser(prog="python -m training.counter", description=__doc__)
parser.add_argument("--out", type=Path, default=WEIGHTS)
parser.add_argument("--batches", type=int, default=13_000, help="of 24 new traces each")
parser.add_argument("--seed", type=int, default=1)
parser.add_argument("--start", type=Path, help="go on from these weights, at a lower learning rate")
arguments = parser.parse_args()

torch.manual_seed(arguments.seed)
torch.set_num_threads(1)
torch.set_flush_denormal(True)
network, rate = Network(), 7e-4 if arguments.start else 3e-3
if arguments.start:
    network.load(arguments.start)
inner = {name: p for name, p in network.named_parameters() if p.ndim == 2 and not name.startswith("verdict")}
optimisers = [
    torch.optim.Muon(inner.values(), lr=rate, weight_decay=0.02, adjust_lr_fn="match_rms_adamw"),
    torch.optim.AdamW([p for name, p in network.named_parameters() if name not in inner], lr=rate, weight_decay=0),
]
schedules = [
    torch.optim.lr_scheduler.LambdaLR(o, lambda done: min((done + 1) / 50, 1, (1 - done / arguments.batches) / 0.8))
    for o in optimisers
]
totals: Counter[str] = Counter()
started = time.monotonic()
for done, lesson in enumerate(islice(lessons(2 * arguments.seed, 24), arguments.batches), 1):
    losses = network.losses(lesson)
    network.zero_grad()
    torch.stack(list(losses.values())).sum().backward()
    torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
    for optimiser, schedule in zip(optimisers, schedules, strict=True):
        optimiser.step()
        schedule.step()
    totals.update({name: loss.item() / 200 for name, loss in losses.items()})
    if done % 200 == 0:
        print(done, f"{time.monotonic() - started:.0f} s", *(f"{name} {loss:.4f}" for name, loss in totals.items()))
        totals.clear()
        network.save(arguments.out)
if arguments.start:  # a little of the start keeps what the new lessons did not practise
    start = Network()
    start.load(arguments.start)
    network.load_state_dict(
        {name: new.lerp(start.state_dict()[name], 0.25) for name, new in network.state_dict().items()}
    )
network.save(arguments.out)
