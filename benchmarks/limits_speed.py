"""What limits cost beside navaltoolbox's intact curves: python -m benchmarks.limits_speed dtmb5415.stl

It needs the `benchmark` extra. It exits with 1 if a ratio misses its target.
"""

import argparse
import sys
from pathlib import Path

import navaltoolbox

import stability
from benchmarks.damage_speed import FERRY
from benchmarks.hull_speed import ANGLES, DISPLACEMENT, KG, LCG, SEAWATER, best
from stability.solving.curve import limit_curve
from stability.solving.study import Study
from stability.solving.what_if import what_if
from stability.vessel.alteration import Alteration


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hull", type=Path, help="DTMB 5415, in meters")
    hull = navaltoolbox.Hull(str(parser.parse_args().hull))
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(hull), SEAWATER)
    ferry = stability.read_vessel(FERRY)
    findings, change = (
        stability.check(ferry, assumptions=False).findings,
        Alteration(passengers=350, upper_passengers=100),
    )

    def curve() -> None:
        points, _ = limit_curve(Study(ferry, intact_only=True))
        assert len(points) == 20 and all(point.max_kg for point in points)

    def tried() -> None:
        assert what_if(ferry, change, findings, intact_only=True).rules

    def their_curves() -> None:
        for _ in range(5):
            peer.gz_curve(DISPLACEMENT * 1000, (LCG, 0, KG), ANGLES)

    five, *ours = best(their_curves, curve, tried, rounds=7, repeats=1)
    missed = False
    for words, seconds, curves in zip(("Intact limit curve", "Intact what-if"), ours, (25, 5), strict=True):
        theirs = five * curves / 5
        print(
            f"{words}: {seconds:.2f} s against {theirs:.2f} s for {curves} curves: {seconds / theirs:.2f} (at most 1)"
        )
        missed |= seconds > theirs
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
