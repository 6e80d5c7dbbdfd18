"""Minimum spacing of main bulkheads, steps and recesses: 46 CFR 171.065(e), 171.067, 171.070(e), 171.073."""

import math
from collections.abc import Iterator

from stability.core.units import LENGTH, Printed, figure
from stability.regimes.passenger.damage.extents import CAP
from stability.regimes.passenger.damage.flooding_standard import is_short
from stability.results.findings import Finding, Outcome
from stability.rules.damage.cases import name_of
from stability.rules.damage.extents import BASE, MIN_ON_SHORT_VESSEL
from stability.rules.damage.standard import DamageStandard
from stability.rules.working import Criterion, Working
from stability.vessel.damage import BulkheadStep

TYPE_I_BASE = Printed(10.0, 3.05)


def spacing_findings(standard: DamageStandard) -> Iterator[Finding]:
    """Checks the minimum length of each main compartment. None is set for a peak beyond a collision bulkhead."""
    layout, short = standard.layout, is_short(standard.scope, standard.layout.lbp)
    rule = "171.065(e)" if standard.type == "I" else f"171.070(e)({2 if short else 1})"
    peak = standard.vessel.aft_collision_bulkhead
    after_peak = standard.type == "II" and peak is not None and layout.bulkhead_at(peak) == 0
    for zone in range(1 if after_peak else 0, len(layout.bulkheads)):
        work = Working(
            Criterion(rule, "Minimum spacing of bulkheads", LENGTH, measured="The spacing of the bulkheads"),
            standard.vessel,
        )
        aft, forward = standard.measured(layout.zones[zone])
        x1, x2 = work.given("x1", "Aft end", aft, LENGTH), work.given("x2", "Forward end", forward, LENGTH)
        finding = work.at_least(work.step("s", "Spacing", "x2 − x1", x2 - x1, LENGTH), _minimum_spacing(standard, work))
        if finding.outcome is Outcome.FAIL:
            finding = finding.adding("Only one of the two can count as a main bulkhead: leave the other out.")
        yield finding.but(case=name_of(layout.within(layout.zones[zone])))


def step_findings(standard: DamageStandard) -> Iterator[Finding]:
    """Checks each recess, and refers each step under Type II.

    A step under Type I may pass on the floodable length, so `FloodableLengthCheck` checks it.
    """
    section = "171.067" if standard.type == "I" else "171.073"
    for index, step in enumerate(standard.vessel.bulkhead_steps):
        path, case = f"bulkhead_steps.{index}", step_name(standard, index)
        if is_recess(standard, step):
            work = Working(
                Criterion(
                    f"{section}:recess",
                    "Recess clear of the next bulkhead",
                    LENGTH,
                    measured="The distance from the recess to the next bulkhead",
                ),
                standard.vessel,
            )
            work.readings.append(
                "A recess must be a fifth of the beam or more from the shell. This is from memory, not verified "
                "against the published text."
            )
            work.field("d", f"{path}.inboard")
            clearance, minimum = work.field("s", f"{path}.clearance"), _minimum_spacing(standard, work)
            finding = work.at_least(clearance, minimum).but(case=case)
            # 171.067 asks for more than the minimum spacing, so there equality does not pass.
            only_equals = standard.type == "I" and finding.outcome is Outcome.PASS and math.isclose(clearance, minimum)
            reason = (
                "The distance from the recess to the next bulkhead must exceed the minimum spacing, and only equals it."
            )
            yield finding.but(outcome=Outcome.FAIL, reason=reason) if only_equals else finding
        elif standard.type == "II":
            work = Working(Criterion(f"{section}:step", "Stepped bulkhead"), standard.vessel)
            work.field("d", f"{path}.inboard")
            reason = "A step needs additional bulkheads, as a figure in the rule shows. The reviewer must check them."
            yield work.conclude(Outcome.REFER, reason).but(case=case)


def is_recess(standard: DamageStandard, step: BulkheadStep) -> bool:
    """Whether a step lies far enough inboard, a fifth of the breadth, to count as a recess."""
    return step.inboard >= standard.layout.breadth / 5 - standard.layout.noise


def step_name(standard: DamageStandard, index: int) -> str:
    place = LENGTH.show(standard.vessel.bulkhead_steps[index].bulkhead, standard.vessel.units)
    return f"step {index + 1} at {place}"


def _minimum_spacing(standard: DamageStandard, work: Working) -> float:
    L, units = work.field("L", "vessel.lbp"), work.units
    if standard.type == "I":
        base, cap = TYPE_I_BASE[units], CAP[units]
        formula, minimum = f"min({figure(base)} + 0.03 × L, {figure(cap)})", min(base + 0.03 * L, cap)
    elif is_short(standard.scope, L):
        work.need("vessel.international")
        floor = MIN_ON_SHORT_VESSEL[units]
        formula, minimum = f"max(0.1 × L, {figure(floor)})", max(0.1 * L, floor)
    else:
        formula, minimum = f"{figure(BASE[units])} + 0.03 × L", BASE[units] + 0.03 * L
    return work.step("smin", "Minimum spacing", formula, minimum, LENGTH)
