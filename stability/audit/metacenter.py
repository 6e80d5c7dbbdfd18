"""Checks GM against its two other sources: KM less KG, and the slope of the curve."""

import numpy as np

from stability.audit.arms import arm_rounding
from stability.audit.case import Case, known
from stability.audit.cross_curves import kn_error
from stability.audit.slope import FIRST_HEEL, Form, slope_upright
from stability.audit.submission import Discrepancies
from stability.core.curves import Array
from stability.core.units import LENGTH
from stability.loading.floated import Unknown
from stability.loading.sides import sides_of

GM_TOLERANCE, MIN_GM_TOLERANCE = 0.03, 0.01  # a share, and m
# GZ / sin θ gains ½·BM·θ² on a wall-sided hull, and half as much again with ordinary flare.
STIFFENING_PER_BM = 0.75
# With no hydrostatics to tell: BM as a share of the beam, and the rise of KM with draft where the bottom is a flat V.
ASSUMED_BM, ASSUMED_KM_PER_DRAFT = 0.5, 10.0


def gm_against_km(case: Case) -> Discrepancies:
    """Checks the stated GM against KM less KG, or, with no KG, that it is less than KM."""
    stated, derived, show = case.given.gm, known(case.tables.gm_from_kg), case.submission.show
    if stated is None or case.km is None:
        return
    if case.given.kg is None or derived is None:
        if stated > case.km + case.km_error:
            reason = (
                "GM is given as {submitted}, more than the KM of {expected}. The center of gravity would be below the "
                "baseline."
            )
            yield case.discrepancy("gm", LENGTH, stated, case.km, reason)
    elif abs(stated - derived) > case.km_error + case.submission.metres(MIN_GM_TOLERANCE):
        reason = (
            f"GM is given as {{submitted}}, but KM {show(case.km)} less KG {show(case.given.kg)} and "
            f"{show(case.given.free_surface_rise)} for free surface is {{expected}}, a difference of {{difference}}."
        )
        yield case.discrepancy("gm", LENGTH, stated, derived, reason)


def gm_against_slope(case: Case) -> Discrepancies:
    """Checks GM against the initial slope of the righting-arm curve on each side."""
    stated, table = case.given.gm, case.given.righting_arms
    gm = known(case.tables.gm_from_kg) if stated is None else stated
    arms = _arms(case)
    if gm is None or arms is None:
        return
    angle, gz, error = arms
    allowed = max(GM_TOLERANCE * abs(gm), case.submission.metres(MIN_GM_TOLERANCE))
    if stated is None or table is None:
        allowed = max(allowed, case.km_error)
    for curve in sides_of(angle, gz, case.submission.vessel.units).values():
        slope = slope_upright(curve, error, _form(case), -abs(case.given.tcg or 0.0))
        if slope and (gm < slope.minimum - allowed or gm > slope.maximum + allowed):
            reason = (
                f"GM {'from KM and KG is' if stated is None else 'is given as'} {{submitted}}, but the slope of the "
                f"{'righting-arm curve' if table else 'curve from the cross curves'} at zero heel gives {{expected}}, "
                "a difference of {difference}."
            )
            yield case.discrepancy("gm", LENGTH, gm, slope.likely, reason)
            return


def _form(case: Case) -> Form:
    beam, deck_edge = case.submission.particulars.beam or 0.0, case.angle("deck_edge_angle")
    if case.km is None or case.draft is None or case.km_per_draft is None:
        return Form(STIFFENING_PER_BM * ASSUMED_BM * beam, ASSUMED_KM_PER_DRAFT * beam / 2, deck_edge)
    return Form(STIFFENING_PER_BM * abs(case.km - case.draft / 2) + case.km_per_draft * beam / 2, 0.0, deck_edge)


def _arms(case: Case) -> tuple[Array, Array, float] | None:
    """The curve that will be judged, and how far each of its first arms may be out."""
    table, cross_curves = case.given.righting_arms, case.submission.vessel.cross_curves
    if table is not None:
        return np.array(table.angle), np.array(table.gz), arm_rounding(table, case.submission.vessel.units) / 2
    arms = case.tables.arms_from_cross_curves
    if cross_curves is None or isinstance(arms, Unknown):
        return None
    heels = np.abs(cross_curves.angle)
    first = np.argmin(np.where(heels >= FIRST_HEEL, heels, np.inf))
    return *arms, float(kn_error(case, cross_curves)[first])
