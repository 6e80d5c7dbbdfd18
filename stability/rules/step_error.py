"""Refers a pass that lies within the error of a table's step, on an intact curve or a damaged one."""

from collections.abc import Sequence

from stability.core.units import measure
from stability.results.findings import Finding, Outcome

# The lowest curve errs to the safe side, and a table's rounding alone moves it by about this share.
NEGLIGIBLE = 0.0025
CLOSER = "Give the curve at closer angles."


def unless_within_step(finding: Finding, others: Sequence[Finding | None]) -> Finding:
    """Refers a pass that another reading of the same table would miss.

    `others` are the same criterion's findings on a cubic spline, and then on each of the table's lowest curves.
    """
    if finding.outcome is not Outcome.PASS:
        return finding
    for index, other in enumerate(others):
        if other and other.outcome is Outcome.FAIL and not (index and _is_negligible(other)):
            source = "the true curve could give" if index else "a cubic spline through them gives"
            reason = f"Met on straight lines between the points, but {source} {_figures(other)}. {CLOSER}"
            return finding.but(outcome=Outcome.REFER, reason=reason)
    return finding


def _is_negligible(miss: Finding) -> bool:
    return miss.relative_margin is not None and miss.relative_margin > -NEGLIGIBLE


def _figures(miss: Finding) -> str:
    if miss.attained is None or miss.required is None:
        return "too little"
    return f"{measure(miss.attained, miss.unit)}, where {measure(miss.required, miss.unit)} is {miss.limit_is}"
