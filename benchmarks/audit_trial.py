"""How often the audit cries wolf, and how often it catches a planted error: `python -m benchmarks.audit_trial`."""

import argparse
import copy
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from stability.audit import audit
from stability.vessel.model import Vessel
from tests.naval.blunders import BLUNDERS, Document
from tests.naval.fleet import honest


@dataclass(frozen=True)
class Planting:
    kind: str
    fine_steps: bool
    caught: bool


@dataclass
class Tally:
    vessels: int = 0
    false_alarms: dict[str, list[str]] = field(default_factory=dict)
    plantings: list[Planting] = field(default_factory=list)

    def add(self, document: Document, seed: int) -> None:
        self.vessels += 1
        if found := audit(Vessel.model_validate(document)):
            # An alarm that was already ringing proves nothing about a planted error.
            self.false_alarms[document["vessel"]["name"]] = [discrepancy.reason for discrepancy in found]
            return
        heels = (document["conditions"][0].get("righting_arms") or document["cross_curves"])["angle"]
        fine_steps = heels[1] - heels[0] <= 5
        for number, (kind, plant) in enumerate(BLUNDERS.items()):
            spoiled = copy.deepcopy(document)
            if plant(spoiled, np.random.default_rng([seed, number])):
                self.plantings.append(Planting(kind, fine_steps, bool(audit(Vessel.model_validate(spoiled)))))

    def of(self, kind: str) -> list[Planting]:
        return [planting for planting in self.plantings if planting.kind == kind]


def share_caught(plantings: list[Planting]) -> float:
    return sum(planting.caught for planting in plantings) / max(len(plantings), 1)


def run(seeds: Iterable[int]) -> Tally:
    tally = Tally()
    for seed in seeds:
        tally.add(honest(seed), seed)
    return tally


def report(tally: Tally) -> str:
    lines = [
        f"{len(tally.false_alarms)} of {tally.vessels} honest vessels raised a discrepancy.",
        *(f"{name}: {reason}" for name, reasons in tally.false_alarms.items() for reason in reasons),
        "",
        "| Error | Planted | Caught | Where the first step is 5° or less |",
        "|---|--:|--:|--:|",
    ]
    for kind, plantings in {**{kind: tally.of(kind) for kind in BLUNDERS}, "All": tally.plantings}.items():
        fine = [planting for planting in plantings if planting.fine_steps]
        lines.append(f"| {kind} | {len(plantings)} | {share_caught(plantings):.1%} | {share_caught(fine):.1%} |")
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=200_000, help="the tolerances were set on lower seeds")
    parser.add_argument("--vessels", type=int, default=2000)
    arguments = parser.parse_args()
    print(report(run(range(arguments.first_seed, arguments.first_seed + arguments.vessels))))


if __name__ == "__main__":
    main()
