"""Bulkhead spacing by the simplified method, 46 CFR 179.220."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from stability.core.units import LENGTH, NUMBER, PERCENT, figure
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.working import Criterion, Working
from stability.vessel.model import Vessel

SPACING = Criterion("179.220", "Simplified subdivision", LENGTH, measured="The spacing of the bulkheads")
ROOT = "simplified_subdivision"

# By the middle of the compartment, in percent of the length from the bow.
POSITIONS = (0, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 100)
FACTORS = (0.33, 0.33, 0.34, 0.36, 0.38, 0.43, 0.48, 0.54, 0.61, 0.63, 0.58, 0.53, 0.48, 0.44, 0.40, 0.37, 0.34, 0.34)

End = tuple[float, float | Unknown]
"""One end of a compartment: its distance from the bow, and the freeboard there."""


def subdivision_findings(vessel: Vessel) -> Iterator[Finding]:
    """Checks the length of each compartment, from the bow to the stern."""
    given, work = vessel.simplified_subdivision, Working(SPACING, vessel)
    work.need(f"{ROOT}.deck_length", f"{ROOT}.bulkheads")
    places = [bulkhead.from_bow for bulkhead in given.bulkheads]
    if given.deck_length and (len(set(places)) < len(places) or max(places, default=0) >= given.deck_length):
        work.lack(
            Unknown(f"{ROOT}.bulkheads", "Each bulkhead must be at a different position, within the deck's length.")
        )
    if work.unknowns or given.deck_length is None:
        work.need(f"{ROOT}.depth", f"{ROOT}.bow_freeboard", f"{ROOT}.stern_freeboard")
        yield work.conclude(Outcome.INCOMPLETE)
        return
    ends: list[End] = [
        (0.0, given.bow_freeboard or Unknown(f"{ROOT}.bow_freeboard")),
        *sorted((bulkhead.from_bow, bulkhead.freeboard) for bulkhead in given.bulkheads),
        (given.deck_length, given.stern_freeboard or Unknown(f"{ROOT}.stern_freeboard")),
    ]
    for forward, aft in pairwise(ends):
        yield _compartment(vessel, forward, aft)


def _compartment(vessel: Vessel, forward: End, aft: End) -> Finding:
    work = Working(SPACING, vessel)
    work.readings.append(
        "The formula is from memory, not verified against the published text. The bow and the stern are taken as "
        "bulkheads."
    )
    L, D = work.field("L", f"{ROOT}.deck_length"), work.field("D", f"{ROOT}.depth")
    x1 = work.given("x1", "Forward end, from the bow", forward[0], LENGTH)
    x2 = work.given("x2", "Aft end, from the bow", aft[0], LENGTH)
    a, b = work.given("a", "Freeboard forward", forward[1], LENGTH), work.given("b", "Freeboard aft", aft[1], LENGTH)
    middle = work.step(
        "p", "Midpoint, as a share of the length from the bow", "50 × (x1 + x2) / L", 50 * (x1 + x2) / L, PERCENT
    )
    F = work.given("F", "Floodable length factor, from the table", float(np.interp(middle, POSITIONS, FACTORS)), NUMBER)
    d = work.step("d", "Permissible length", "F × (a + b) / 2 × L / D", F * (a + b) / 2 * L / D, LENGTH)
    allowed = work.smallest("dmax", "Maximum spacing", "min(d, L / 3)", d, L / 3, quantity=LENGTH)
    finding = work.at_most(work.step("s", "Spacing", "x2 − x1", x2 - x1, LENGTH), allowed)
    return finding.but(case=f"{figure(x1, 9)} to {figure(x2, 9)} {LENGTH.unit(vessel.units)}")
