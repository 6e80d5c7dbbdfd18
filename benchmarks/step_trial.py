"""Whether a coarse table passes what the true curve fails: `python -m benchmarks.step_trial`.

Each hull's curve is integrated every quarter of a degree by the tests' own integrator, and is taken as exact. For each
criterion on a curve, KG is set to either side of where the exact curve just meets it. The same curve is then tabulated
at 5°, 10° and 15°, printed to three decimals, and judged with its GM.
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from stability.assessment.evaluator import ConditionEvaluator
from stability.core.curves import Array
from stability.results.findings import Finding, Outcome
from stability.vessel.model import Vessel
from tests.naval import forms, integrator

FORMS = ("box", "barge", "round bilge", "hard chine", "deckhouse", "catamaran", "pontoons")
KINDS: dict[str, dict[str, Any]] = {
    "exposed": {"waters": "exposed"},
    "partially protected": {"waters": "partially-protected"},
    "protected": {"waters": "protected"},
    "sailing": {"waters": "partially-protected", "propulsion": "sail"},
    "supply": {"waters": "exposed", "service": "osv", "liftboat": False},
    "crowded": {"waters": "partially-protected", "hull_form": "pontoon"},
}
STEPS, EXACT_STEP, LAST_ANGLE = (5, 10, 15), 0.25, 120
HEELS = np.arange(0, LAST_ANGLE + EXACT_STEP, EXACT_STEP)
TOLERANCE = 0.005
AIMS = (-0.03, -0.007, 0.02, 0.07, 0.2)  # the exact margins at which KG is aimed
BANDS = {"under 5%": 0.05, "5% to 15%": 0.15, "15% to 50%": 0.5, "over 50%": np.inf}
CURVE_RULES = ("170.170(d)", "170.173", "171.050(b)", "171.052", "171.055", "174.185")
NOT_ON_THE_CURVE = {"170.173(b)(1)", "170.173(c)(1)", "170.173(e)(1)(ii)", "170.173(e)(2)(ii)", "174.185(c)"}
NOT_ON_THE_CURVE |= {"174.185(e)"}
LENGTH, DISPLACEMENT = 80.0, 150.0


@dataclass(frozen=True)
class Boat:
    """One hull at one draft, entered as one kind of vessel."""

    name: str
    kind: str
    km: float
    kn: Array
    figures: dict[str, float]
    lever: float

    def findings(self, gm: float, step: float) -> dict[str, Finding]:
        """The findings on the curve, as tabulated at this step."""
        crowded, heel = self.kind == "crowded", np.radians(HEELS)
        gz = self.kn - (self.km - gm) * np.sin(heel) - (0.04 * self.lever if crowded else 0.0) * np.cos(heel)
        every, decimals = round(step / EXACT_STEP), 9 if step == EXACT_STEP else 3
        arms = {"angle": HEELS[::every].tolist(), "gz": np.round(gz[::every], decimals).tolist()}
        condition = {"name": "Only", "displacement": DISPLACEMENT, "gm": round(gm, decimals), "righting_arms": arms}
        condition |= self.figures | ({"crowding": "5-sq-ft"} if crowded else {})
        ship = {"name": self.name, "service": "passenger", "propulsion": "power", "hull_form": "monohull"}
        ship |= KINDS[self.kind]
        sizes = {"length": LENGTH, "lbp": LENGTH, "gross_tons": 90, "passengers": 100, "passenger_lever": self.lever}
        document = {"units": "us", "assessed_on": "2026-12-01", "vessel": ship | sizes, "conditions": [condition]}
        vessel = Vessel.model_validate(document)
        evaluator = ConditionEvaluator(vessel, None)
        found = evaluator.intact_in_full(evaluator.floated(vessel.conditions[0]).judged[0])
        return {each.id: each for each in found if each.id.startswith(CURVE_RULES) and each.id not in NOT_ON_THE_CURVE}


def _hull(form: str, random: np.random.Generator) -> tuple[integrator.Hull, float]:
    beam = random.uniform(14, 32)
    depth, flare, sheer = beam / random.uniform(1.4, 3.4), random.uniform(-0.1, 0.2), random.uniform(0, 0.25)
    if form == "box":
        return forms.box(LENGTH, beam, depth), depth
    if form == "barge":
        return forms.barge(LENGTH, beam, 0.7 * depth), 0.7 * depth
    if form == "pontoons":
        return forms.catamaran(forms.cylinder(LENGTH, 2.5, corners=48), 0.6 * beam), 5.0
    if form == "catamaran":
        return forms.catamaran(forms.round_bilge(LENGTH, 0.28 * beam, depth, stations=11), 0.72 * beam), depth
    if form == "hard chine" or (form == "deckhouse" and random.random() < 0.5):
        hull = forms.hard_chine(LENGTH, beam, depth, chine=random.uniform(0.1, 0.45), flare=flare, sheer=sheer)
    else:
        hull = forms.round_bilge(LENGTH, beam, depth, fullness=random.uniform(1.6, 5), flare=flare, sheer=sheer)
    if form == "deckhouse":
        hull = forms.with_deckhouse(hull, random.uniform(0.5, 0.9), depth * random.uniform(0.5, 1))
    return hull, depth


def boat(seed: int) -> Boat:
    random, form = np.random.default_rng(seed), FORMS[seed % len(FORMS)]
    hull, depth = _hull(form, random)
    upright = integrator.hydrostatics(hull, [depth * random.uniform(0.3, 0.7)])
    deck_edge = random.uniform(8, 35)
    figures = {"deck_edge_angle": deck_edge, "half_freeboard_angle": deck_edge / 2, "stern_freeboard": 3.0}
    figures |= {"downflooding_angle": random.uniform(25, 60), "wind_area": 1200.0, "wind_lever": random.uniform(5, 12)}
    figures |= {"sail_area": random.uniform(2000, 5000), "sail_lever": 28.0}
    # With G at the keel, the arm is KN.
    kn = -integrator.sink(hull, float(upright["volume"][0]), HEELS).u
    kind = list(KINDS)[seed % len(KINDS)]
    return Boat(f"{form} {seed}", kind, float(upright["km"][0]), kn - kn[0], figures, random.uniform(4, 9))


def near_the_limits(boat: Boat) -> Iterator[float]:
    """The GMs at which some criterion's exact margin is near one of the aims."""
    gms = np.geomspace(0.1, 0.95 * boat.km, 16)
    scan = [boat.findings(float(gm), EXACT_STEP) for gm in gms]
    for rule in scan[0]:
        margins = np.array([each[rule].relative_margin if rule in each else None for each in scan], dtype=float)
        for aim in AIMS:
            over = margins - aim
            for low in np.flatnonzero(over[:-1] * over[1:] < 0)[:1]:
                yield float(gms[low] + (gms[low + 1] - gms[low]) * over[low] / (over[low] - over[low + 1]))


@dataclass
class Tally:
    """Counts of findings, by the table's step."""

    failing: Counter[int] = field(default_factory=Counter)
    false_passes: list[tuple[int, str]] = field(default_factory=list)
    passing: Counter[tuple[int, str]] = field(default_factory=Counter)
    referred: Counter[tuple[int, str]] = field(default_factory=Counter)

    def add(self, boat: Boat, gm: float) -> None:
        exact = boat.findings(gm, EXACT_STEP)
        for step in STEPS:
            for rule, found in boat.findings(gm, step).items():
                if rule not in exact or (margin := exact[rule].relative_margin) is None:
                    continue
                if margin < -TOLERANCE:
                    self.failing[step] += 1
                    if found.outcome is Outcome.PASS:
                        self.false_passes.append((step, f"{boat.name}, GM {gm:.3f}: {rule} by {margin:.1%}"))
                elif exact[rule].outcome is Outcome.PASS and exact[rule].part_of is None:
                    band = next(name for name, limit in BANDS.items() if margin < limit)
                    self.passing[step, band] += 1
                    self.referred[step, band] += found.outcome is Outcome.REFER and "closer angles" in found.reason


def run(seeds: Iterable[int]) -> Tally:
    tally = Tally()
    for each in map(boat, seeds):
        for gm in dict.fromkeys(round(gm, 3) for gm in near_the_limits(each)):
            tally.add(each, gm)
    return tally


def report(tally: Tally) -> str:
    lines = [
        f"| Step | Exact failures | Of those, passed | {' | '.join(f'Referred, margin {each}' for each in BANDS)} |",
        "|---|" + "--:|" * (2 + len(BANDS)),
    ]
    for step in STEPS:
        passed = sum(each == step for each, _ in tally.false_passes)
        shares = (f"{tally.referred[step, band]:,} of {tally.passing[step, band]:,}" for band in BANDS)
        lines.append(f"| {step}° | {tally.failing[step]:,} | {passed} | {' | '.join(shares)} |")
    return "\n".join([*lines, *(f"Passed at {step}°: {words}" for step, words in tally.false_passes)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=11000, help="the allowances were set on other hulls")
    parser.add_argument("--hulls", type=int, default=168)
    arguments = parser.parse_args()
    tally = run(range(arguments.first_seed, arguments.first_seed + arguments.hulls))
    print(report(tally))
    raise SystemExit(bool(tally.false_passes))


if __name__ == "__main__":
    main()
