"""Checks a KN table against itself, and against the submitted curves."""

import numpy as np

from stability.audit.arms import COARSEST_ARM, arm_rounding, spike_tolerance
from stability.audit.case import Case
from stability.audit.precision import reading_error, resolution
from stability.audit.spikes import fair_values
from stability.audit.submission import Discrepancies, Submission, worst
from stability.core.curves import Array
from stability.core.tables import CrossCurves
from stability.core.units import ANGLE, LENGTH
from stability.loading.floated import Unknown
from stability.loading.from_tables import OnTables

GZ_TOLERANCE = 0.05  # of the maximum arm
KN_TOLERANCE = 0.015  # of KG·sin θ: tables at fixed trim differ from curves at free trim


def rows_in_line(submission: Submission) -> Discrepancies:
    """Looks for a KN that is out of line with the angles beside it."""
    table = submission.vessel.cross_curves
    if table is None or len(table.angle) < 4:
        return
    angle, kn = np.array(table.angle), np.array(table.kn)
    fair, outside = fair_values(angle, kn, resolution(kn, LENGTH, submission.vessel.units, COARSEST_ARM))
    maximum = np.minimum(np.abs(kn), np.abs(fair)).max(axis=1, keepdims=True)
    cell = worst(outside - spike_tolerance(angle) * maximum)
    if cell is not None:
        row, column = divmod(cell, len(angle))
        reason = (
            f"At {submission.place(table, row)}, KN at {submission.show(angle[column], ANGLE)} is {{submitted}}, but "
            "the adjacent angles suggest {expected}. Check for a typing error."
        )
        yield submission.discrepancy("kn", LENGTH, kn[row, column], fair[row, column], reason)


def curve_against_kn(case: Case) -> Discrepancies:
    """Checks a submitted righting-arm curve against the one that the cross curves and KG give."""
    vessel, given = case.submission.vessel, case.given
    table, curve = vessel.cross_curves, given.righting_arms
    if table is None or curve is None:
        return
    angle, gz, rise = np.array(curve.angle), np.array(curve.gz), case.given.free_surface_rise
    kg, kg_error = given.kg, 0.0
    if kg is None and given.gm is not None and case.km is not None:
        kg, kg_error = case.km - given.gm - rise, case.km_error
    # The list is checked apart, so here it is the curve's own.
    tcg = float(np.interp(0, angle, gz)) if angle[0] <= 0 <= angle[-1] else given.tcg
    condition = given.model_copy(update={"kg": kg, "tcg": tcg})
    arms = OnTables(vessel.model_copy(update={"conditions": (condition,)}), 0).arms_from_cross_curves
    if kg is None or isinstance(arms, Unknown):
        return
    within = (arms[0][0] <= angle) & (angle <= arms[0][-1])
    angle, gz = angle[within], gz[within]
    expected, sine = np.interp(angle, *arms), np.abs(np.sin(np.radians(angle)))
    heels = np.abs(table.angle)
    order = np.argsort(heels)
    allowed = (
        GZ_TOLERANCE * np.max(expected * np.sign(angle), initial=0)
        + (KN_TOLERANCE * abs(kg) + kg_error + case.trim_error) * sine
        + arm_rounding(curve, case.submission.vessel.units)
        + _error_between_angles(*arms, angle)
        + np.interp(np.abs(angle), heels[order], kn_error(case, table)[order])
        # Liquid that is shifted in earnest costs less than its upright moment, once it meets the tank top.
        + np.where((gz - expected) * angle > 0, rise * sine**2, 0)
    )
    point = worst(np.abs(gz - expected) - allowed)
    if point is not None:
        reason = (
            f"GZ at {case.submission.show(angle[point], ANGLE)} is {{submitted}}, but the cross curves give "
            "{expected} for this displacement and center of gravity, a difference of {difference}."
        )
        yield case.discrepancy("gz", LENGTH, gz[point], expected[point], reason)


def kn_error(case: Case, table: CrossCurves) -> Array:
    """How far KN may be out at each of the table's angles, from rounding and from interpolating between rows."""
    kn = np.array(table.kn)
    return case.table_error(table, kn) + resolution(kn, LENGTH, case.submission.vessel.units, COARSEST_ARM) / 2


def _error_between_angles(heels: Array, arms: Array, at: Array) -> Array:
    """The error of interpolating a curve between its angles.

    Each side is taken alone, since a whole curve looks straight through upright however it bends just beyond.
    """
    error = np.zeros(len(at))
    for side in (-1, 1):
        rows = heels * side >= 0
        if np.count_nonzero(rows) > 1:
            error = np.where(at * side > 0, reading_error(heels[rows], arms[rows], at), error)
    return error
