"""Checks a condition against the figures that were printed beside its curve."""

from stability.audit.case import Case
from stability.audit.submission import Discrepancies
from stability.core.units import ANGLE, LENGTH, WEIGHT

WEIGHT_TOLERANCE = 0.02
HEIGHT_TOLERANCE, MIN_HEIGHT_TOLERANCE = 0.01, 0.02  # a share, and m
ANGLE_TOLERANCE = 2.0  # degrees


def condition_against_printout(case: Case) -> Discrepancies:
    """Checks that the curve was calculated for this loading. KG, GM and angle are checked only on the unsafe side."""
    given = case.given
    if given.righting_arms is None or (printed := given.righting_arms.facts) is None:
        return
    if (
        printed.displacement
        and given.displacement
        and abs(given.displacement / printed.displacement - 1) > WEIGHT_TOLERANCE
    ):
        reason = (
            "The displacement is {submitted}, but the righting-arm file gives {expected}, a difference of {difference}."
        )
        yield case.discrepancy("displacement", WEIGHT, given.displacement, printed.displacement, reason)
    if printed.kg is not None and given.kg is not None and given.kg > printed.kg + _height_tolerance(case, given.kg):
        reason = (
            "KG is {submitted}, but the righting-arm file was calculated for {expected}, which is {difference} lower."
        )
        yield case.discrepancy("kg", LENGTH, given.kg, printed.kg, reason)
    if printed.gm is not None and given.gm is not None and given.gm > printed.gm + _height_tolerance(case, given.gm):
        reason = "GM is {submitted}, but the righting-arm file gives {expected}, which is {difference} less."
        yield case.discrepancy("gm", LENGTH, given.gm, printed.gm, reason)
    # A run to port prints its angles as negative.
    stated, angle = given.downflooding_angle, abs(printed.downflooding_angle or 0)
    if angle and isinstance(stated, float) and stated > angle + ANGLE_TOLERANCE:
        reason = (
            "The downflooding angle is given as {submitted}, but the righting-arm file gives {expected}, which is "
            "{difference} less."
        )
        yield case.discrepancy("downflooding_angle", ANGLE, stated, angle, reason)


def _height_tolerance(case: Case, height: float) -> float:
    return max(HEIGHT_TOLERANCE * abs(height), case.submission.metres(MIN_HEIGHT_TOLERANCE))
