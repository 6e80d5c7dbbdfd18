"""How often the audit cries wolf, and how often it catches a planted error: `python -m benchmarks.audit_trial`."""

import argparse
import copy
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from stability.audit import audit
from stability.vessel.model import Vessel
from tests.naval.blunders import BLUNDERS, Document
from tests.naval.fleet import honest


@dataclass
class Tally:
    vessels: int = 0
    false_alarms: dict[str, list[str]] = field(default_factory=dict)
    planted: Counter[str] = field(default_factory=Counter)
    caught: Counter[str] = field(default_factory=Counter)

    def add(self, document: Document, seed: int) -> None:
        self.vessels += 1
        if found := audit(Vessel.model_validate(document)):
            # An alarm that was already ringing proves nothing about a planted error.
            self.false_alarms[document["vessel"]["name"]] = [discrepancy.reason for discrepancy in found]
            return
        for number, (kind, plant) in enumerate(BLUNDERS.items()):
            spoiled = copy.deepcopy(document)
            if plant(spoiled, np.random.default_rng([seed, number])):
                self.planted[kind] += 1
                self.caught[kind] += bool(audit(Vessel.model_validate(spoiled)))


def run(seeds: Iterable[int]) -> Tally:
    tally = Tally()
    for seed in seeds:
        tally.add(honest(seed), seed)
    return tally


def report(tally: Tally) -> str:
    rows = [(kind, tally.planted[kind], tally.caught[kind]) for kind in BLUNDERS if tally.planted[kind]]
    rows.append(("All", tally.planted.total(), tally.caught.total()))
    return "\n".join(
        [
            f"{len(tally.false_alarms)} of {tally.vessels} honest vessels raised a discrepancy.",
            *(f"{name}: {reason}" for name, reasons in tally.false_alarms.items() for reason in reasons),
            "",
            "| Error | Planted | Caught |",
            "|---|--:|--:|",
            *(f"| {kind} | {planted} | {caught / max(planted, 1):.1%} |" for kind, planted, caught in rows),
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=100_000, help="the tolerances were set on seeds below 10,000")
    parser.add_argument("--vessels", type=int, default=1000)
    arguments = parser.parse_args()
    print(report(run(range(arguments.first_seed, arguments.first_seed + arguments.vessels))))


if __name__ == "__main__":
    main()
