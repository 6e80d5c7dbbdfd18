"""Checks a condition's stated draft and trim against the hydrostatics."""

from stability.audit.case import Case, known
from stability.audit.submission import Discrepancies
from stability.core.units import LENGTH
from stability.loading.from_tables import OnTables

DRAFT_TOLERANCE, MIN_DRAFT_TOLERANCE = 0.02, 0.02  # a share, and m
# The draft amidships moves by this share of the trim when the center of flotation is well aft.
DRAFT_PER_TRIM = 0.12
TRIM_TOLERANCE, MIN_TRIM_TOLERANCE = 0.1, 0.002  # shares of the trim, and of the length


def draft_against_displacement(case: Case) -> Discrepancies:
    """Checks the stated draft against the hydrostatics."""
    stated, tabulated = case.given.draft, known(case.tables.hydrostatic("draft"))
    if stated is None or tabulated is None:
        return
    allowed = (
        max(DRAFT_TOLERANCE * tabulated, case.submission.metres(MIN_DRAFT_TOLERANCE))
        + case.hydrostatic_error("draft")
        + DRAFT_PER_TRIM * case.untabulated_trim
    )
    if abs(stated - tabulated) > allowed:
        reason = (
            "The draft is given as {submitted}, but at this displacement the hydrostatics give {expected}, a "
            "difference of {difference}."
        )
        yield case.discrepancy("draft", LENGTH, stated, tabulated, reason)


def trim_against_lcg(case: Case) -> Discrepancies:
    """Checks the stated trim against the one that LCG gives. That takes hydrostatics at several trims."""
    vessel, stated = case.submission.vessel, case.given.trim
    if stated is None or vessel.vessel.lbp is None:
        return
    by_lcg = vessel.model_copy(update={"conditions": (case.given.model_copy(update={"trim": None}),)})
    balanced = known(OnTables(by_lcg, 0).trim)
    if balanced is None:
        return
    if abs(stated - balanced) > TRIM_TOLERANCE * abs(balanced) + MIN_TRIM_TOLERANCE * vessel.vessel.lbp:
        reason = (
            "The trim is given as {submitted}, but at this LCG the hydrostatics give {expected}, a difference of "
            "{difference}. Trim is the forward draft minus the aft draft."
        )
        yield case.discrepancy("trim", LENGTH, stated, balanced, reason)
