"""Checks a submitted righting-arm curve against itself, the vessel's list and beam, and the other curves."""

import numpy as np

from stability.audit.case import Case
from stability.audit.precision import resolution
from stability.audit.spikes import fair_values, widest_step
from stability.audit.submission import Discrepancies, Submission, worst
from stability.core.curves import Array
from stability.core.tables import RightingArms
from stability.core.units import ANGLE, LENGTH, WEIGHT, Units
from stability.vessel.conditions import Condition

COARSEST_ARM = 0.01
UPRIGHT_TOLERANCE, MIN_UPRIGHT_TOLERANCE = 0.05, 0.005  # a share of TCG, and m
# How far a point may be out of line, as a share of the maximum arm: at any step, and what a step of 10° adds within
# the curve, next to an end, and at an end.
SPIKE = 0.02
SPIKE_WITHIN, SPIKE_NEAR_END, SPIKE_AT_END = 0.06, 0.15, 1.3
# Conditions this far apart cannot have one curve: by a share of displacement, or by m of GM or KG.
OTHER_DISPLACEMENT, OTHER_HEIGHT = 0.03, 0.03


def upright_arm(case: Case) -> Discrepancies:
    """Checks GZ at zero heel against the TCG."""
    table, tcg = case.given.righting_arms, case.given.tcg
    if table is None or 0 not in table.angle:
        return
    arm = table.gz[table.angle.index(0)]
    side = _side_shown(table)
    allowed = max(case.submission.metres(MIN_UPRIGHT_TOLERANCE), arm_rounding(table, case.submission.vessel.units))
    if tcg is None:
        # A list toward the side shown only makes the curve worse, so it needs no TCG to explain it.
        if side * arm > allowed:
            reason = (
                "GZ at zero heel is {submitted}, but with no TCG given there is no list, and it should be {expected}."
            )
            yield case.discrepancy("gz", LENGTH, arm, 0.0, reason)
        return
    # A one-sided curve is often run toward the list, whichever side that is.
    expected = min([tcg, -side * abs(tcg)] if side else [tcg], key=lambda value: abs(value - arm))
    if abs(arm - expected) > allowed + UPRIGHT_TOLERANCE * abs(tcg):
        reason = f"GZ at zero heel is {{submitted}}, but a TCG of {case.submission.show(tcg)} makes it {{expected}}."
        yield case.discrepancy("gz", LENGTH, arm, expected, reason)


def _side_shown(table: RightingArms) -> int:
    """1 for a curve to starboard only, -1 for one to port only, and 0 for one to both sides."""
    if table.angle[0] == 0:
        return 1
    return -1 if table.angle[-1] == 0 else 0


def points_in_line(case: Case) -> Discrepancies:
    """Looks for a GZ that is out of line with the points beside it."""
    table = case.given.righting_arms
    if table is None or len(table.angle) < 4:
        return
    angle, gz = np.array(table.angle), np.array(table.gz)
    fair, outside = fair_values(angle, gz, arm_rounding(table, case.submission.vessel.units))
    # Measured on the lesser of each point and its fair value, so that a spike cannot widen its own tolerance.
    size = np.minimum(np.abs(gz), np.abs(fair))
    maximum = max(size[gz * angle > 0].max(initial=0), size.max() / 2)
    point = worst(outside - spike_tolerance(angle) * maximum)
    if point is not None:
        reason = (
            f"GZ at {case.submission.show(angle[point], ANGLE)} is {{submitted}}, but the adjacent points suggest "
            "{expected}. Check for a typing error."
        )
        yield case.discrepancy("gz", LENGTH, gz[point], fair[point], reason)


def arms_within_beam(case: Case) -> Discrepancies:
    """Checks that GZ stays under half the beam.

    Without a ballast keel G is above B, so the arm is less than B's shift, and that less than half the beam.
    """
    table, particulars = case.given.righting_arms, case.submission.particulars
    if table is None or not particulars.beam or particulars.has_sails:
        return
    maximum = float(np.max(np.sign(table.angle) * np.array(table.gz)))
    if maximum > particulars.beam / 2:
        reason = "The maximum GZ is {submitted}, more than the half-beam of {expected}. Check its unit."
        yield case.discrepancy("gz", LENGTH, maximum, particulars.beam / 2, reason)


def pasted_curves(submission: Submission) -> Discrepancies:
    """Looks for one curve that is given for two different loadings."""
    first_with: dict[RightingArms, Condition] = {}
    for condition in submission.vessel.conditions:
        if condition.righting_arms is None or np.count_nonzero(condition.righting_arms.gz) < 3:
            continue
        first = first_with.setdefault(condition.righting_arms, condition)
        height = submission.metres(OTHER_HEIGHT)
        for field, name, kind, apart in (
            ("displacement", "displacement", WEIGHT, OTHER_DISPLACEMENT * (first.displacement or 0)),
            ("gm", "GM", LENGTH, height),
            ("kg", "KG", LENGTH, height + abs(first.free_surface_rise - condition.free_surface_rise)),
        ):
            here, there = getattr(condition, field), getattr(first, field)
            if here is not None and there is not None and abs(here - there) > apart:
                reason = (
                    f"The {name} is {{submitted}} here, which differs by {{difference}} from the {{expected}} in "
                    f"“{first.name}”, yet the two righting-arm curves are identical."
                )
                yield submission.discrepancy("righting_arms", kind, here, there, reason, condition.name)
                break


def spike_tolerance(angle: Array) -> Array:
    """How far each point may be out of line, as a share of the maximum arm.

    A fair curve strays from its chords by the square of the step.
    """
    at_ten = np.full(len(angle), SPIKE_WITHIN)
    at_ten[[1, -2]], at_ten[[0, -1]] = SPIKE_NEAR_END, SPIKE_AT_END
    tolerance: Array = SPIKE + at_ten * (widest_step(angle) / 10) ** 2
    # A curve that starts upright bends hardest just there. Its first point is checked against the list.
    tolerance[[0, -1]] = np.where(np.abs(angle[[0, -1]]) <= 10, np.inf, tolerance[[0, -1]])
    return tolerance


def arm_rounding(table: RightingArms, units: Units) -> float:
    """The last place to which a curve's arms were printed."""
    return resolution(table.gz, LENGTH, units, COARSEST_ARM)
