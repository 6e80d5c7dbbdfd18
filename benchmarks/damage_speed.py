"""What damage costs, as ratios measured in one run: python -m benchmarks.damage_speed dtmb5415.stl

It needs the `benchmark` extra. It exits with 1 if a ratio misses its target.
"""

import argparse
import resource
import subprocess
import sys
from functools import partial
from math import inf
from pathlib import Path

import navaltoolbox

import stability
from benchmarks.hull_speed import ANGLES, DISPLACEMENT, KG, LCG, SEAWATER, best, curve
from stability.hull import MomentTree
from stability.readers.hulls.booleans import Block
from stability.vessel.model import Vessel

FERRY = Path(__file__).resolve().parents[1] / "examples" / "ferry-400" / "vessel.json"
# Two compartments amidships, and a wing space to starboard forward of them.
SPACES = [
    ((55.0, 67.0), (-inf, inf), (-inf, inf)),
    ((67.0, 79.0), (-inf, inf), (-inf, inf)),
    ((79.0, 91.0), (-inf, -6.0), (-inf, inf)),
]
PEER_CURVES = 100
REPEATS = 8


def repeated(ferry: Vessel, times: int) -> Vessel:
    """With each condition so many times over, which multiplies the cases to flood."""
    copies = [f"{each} " * bool(each) for each in range(times)]
    conditions = [c.model_copy(update={"name": copy + c.name}) for copy in copies for c in ferry.conditions]
    loads = [t.model_copy(update={"condition": f"{copy}{t.condition}"}) for copy in copies for t in ferry.tank_loads]
    return ferry.model_copy(update={"conditions": tuple(conditions), "tank_loads": tuple(loads)})


def cases_in(report: stability.Report) -> int:
    assert report.damage is not None and report.verdict == "pass"
    return sum(state.stage == "final" for state in report.damage.states)


def peak_gigabytes() -> float:
    """Of a fresh process that checks the ferry."""
    subprocess.run([sys.executable, "-m", "stability", "check", str(FERRY)], check=True, stdout=subprocess.DEVNULL)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hull", type=Path, help="DTMB 5415, in meters")
    path = parser.parse_args().hull
    memory = peak_gigabytes()

    hull = stability.read_hull(path, units="metric")
    whole = Block.of(hull.geometry.buoyant)
    spaces = [(MomentTree(whole.within([box]).solid), 0.95) for box in SPACES]
    intact, damaged = best(partial(curve, hull), lambda: curve(hull.flooded(spaces)))

    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), SEAWATER)
    their_curve = partial(peer.gz_curve, DISPLACEMENT * 1000, (LCG, 0, KG), ANGLES)
    ferry = stability.read_vessel(FERRY)
    larger = repeated(ferry, REPEATS)
    few, many = (
        cases_in(stability.check(ferry, assumptions=False)),
        cases_in(stability.check(larger, assumptions=False)),
    )
    theirs, ours = best(
        their_curve, lambda: stability.check(stability.read_vessel(FERRY), assumptions=False), rounds=3, repeats=1
    )
    (longer,) = best(partial(stability.check, larger), rounds=1, repeats=1)

    rows = [
        (f"Damaged curve {damaged * 1e3:.2f} ms, intact {intact * 1e3:.2f} ms", damaged / intact, 3.0),
        (f"Ferry {ours:.2f} s, navaltoolbox {PEER_CURVES * theirs:.2f} s", ours / (PEER_CURVES * theirs), 1.0),
        (f"Time a case: {many} cases in {longer:.1f} s, against {few}", (longer / many) / (ours / few), 1.25),
        ("Peak memory of the ferry's check, GB", memory, 1.0),
    ]
    for words, ratio, target in rows:
        print(f"{words}: {ratio:.2f} (at most {target:g})")
    return int(any(ratio > target for _, ratio, target in rows))


if __name__ == "__main__":
    sys.exit(main())
