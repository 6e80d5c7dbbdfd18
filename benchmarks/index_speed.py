"""What the subdivision index costs, as a ratio measured in one run: python -m benchmarks.index_speed dtmb5415.stl

It needs the `benchmark` extra. It exits with 1 if a figure misses its target.
"""

import argparse
import resource
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import navaltoolbox
from rich.progress import Progress

import stability
from benchmarks.hull_speed import ANGLES, DISPLACEMENT, KG, LCG, SEAWATER
from stability.vessel.validation import validate

PEER_CURVES, PEER_SAMPLE, ROUNDS = 250, 25, 3
ZONES, LBP, WING, DECK = 15, 142.0, 6.0, 8.0
FAR = 50.0  # outside the hull


def compartments(port_wing: float) -> Iterator[dict[str, Any]]:
    """A watertight deck from end to end, and under it a wing to each side of all but the two zones at each end."""
    stations = [-FAR, *(LBP * number / ZONES for number in range(1, ZONES)), LBP + FAR]
    for zone, (aft, forward) in enumerate(pairwise(stations), start=1):
        room = {"aft": aft, "forward": forward, "use": "void"}
        yield room | {"name": f"Upper {zone}", "use": "accommodation", "z": [DECK, FAR]}
        faces = [-FAR, -WING, port_wing, FAR] if 2 < zone < ZONES - 2 else [-FAR, FAR]
        for number, y in enumerate(pairwise(faces)):
            yield room | {"name": f"Lower {zone}.{number}", "y": y, "z": [-FAR, DECK]}


def ship(hull: Path, port_wing: float) -> dict[str, Any]:
    """DTMB 5415 as a passenger ship."""
    kind = {"service": "passenger", "propulsion": "power", "hull_form": "monohull", "built": "2015-01-01"}
    abroad = {"international": True, "international_certificate": True, "gross_tons": 7000}
    size = {"lbp": LBP, "beam": 20.5, "depth": 11.0, "passengers": 500, "crew": 100}
    drafts = {"deepest_draft": 6.15, "light_draft": 5.4, "light_trim": 0.0, "lifeboat_places": 450}
    return {
        "units": "metric",
        "vessel": {"name": "Benchmark", **kind, **abroad, **size},
        "hull": {"file": hull.name, "unit": "m"},
        "openings": [{"name": f"Intake {y}", "x": 60.0, "y": y, "z": 14.0, "closure": "open"} for y in (-6.0, 6.0)],
        "profile": [[[0, 0], [LBP, 0], [LBP, 16], [0, 16]]],
        "bulkheads": [LBP * number / ZONES for number in range(1, ZONES)],
        "compartments": list(compartments(port_wing)),
        "damage": {"survival_craft_moment": 300},
        "probabilistic": drafts | dict.fromkeys(("deepest_gm", "partial_gm", "light_gm"), 1.9),
        "conditions": [{"name": "Loaded", "displacement": DISPLACEMENT, "lcg": LCG, "kg": KG}],
    }


def check(hull: Path, port_wing: float) -> float:
    """The whole check from the file's bytes, behind a progress bar. Gives A."""
    vessel = validate(ship(hull, port_wing), "benchmark").with_hull(hull.read_bytes())
    with Progress(transient=True) as bar:
        task = bar.add_task("Flooding", total=None)
        report = stability.check(
            vessel, progress=lambda done, total: bar.update(task, completed=done, total=total), assumptions=False
        )
    assert report.damage and report.damage.index, [f.reason for f in report.findings if f.id.endswith(":inputs")]
    return report.damage.index.attained


def seconds(work: Callable[[], object]) -> tuple[float, float]:
    """Of the clock, and of all cores together."""
    clock, cores = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - clock, time.process_time() - cores


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hull", type=Path, help="DTMB 5415, in meters")
    path = parser.parse_args().hull
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), SEAWATER)
    ships = {"Symmetric": partial(check, path, WING), "Unsymmetric": partial(check, path, WING + 0.5)}
    print(f"A = {ships['Symmetric']():.4f}")

    def their_curves() -> None:
        for _ in range(PEER_SAMPLE):
            peer.gz_curve(DISPLACEMENT * 1000, (LCG, 0, KG), ANGLES)

    works: list[Callable[[], object]] = [their_curves, *ships.values()]
    rounds = [[seconds(work) for work in works] for _ in range(ROUNDS)]
    rows = []
    for column, basis in enumerate(("by the clock", "of CPU")):
        theirs, *ours = (min(taken[column] for taken in each) for each in zip(*rounds, strict=True))
        theirs *= PEER_CURVES / PEER_SAMPLE
        for name, taken in zip(ships, ours, strict=True):
            rows.append((f"{name} ship {taken:.1f} s {basis}, navaltoolbox {theirs:.1f} s", taken / theirs))
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
    rows.append(("Peak memory, GB", memory))
    for words, ratio in rows:
        print(f"{words}: {ratio:.2f} (at most 1)")
    return int(any(ratio > 1 for _, ratio in rows))


if __name__ == "__main__":
    sys.exit(main())
