"""Diving gear and baggage, which heel a boat with the passengers who carry them: 46 CFR 171.050 and 178.330(b)."""

from collections.abc import Callable

from stability.core.units import measure
from stability.results.findings import Finding, Outcome

READING = (
    "The weight per person is body and clothing alone. Diving gear and baggage are taken to move with the passengers, "
    "and all the portable equipment is taken to be theirs."
)
ONLY_WITHOUT = "It is met only if the diving gear and other portable equipment stay in place when the passengers move."


def with_belongings(judge: Callable[[bool], Finding]) -> Finding:
    """Judges a criterion with the belongings counted, and refers one that is met only without them."""
    finding = judge(True)
    if finding.outcome is not Outcome.FAIL or READING not in finding.readings or finding.required is None:
        return finding
    without = judge(False)
    if without.outcome is Outcome.PASS:
        return finding.adding(ONLY_WITHOUT, outcome=Outcome.REFER)
    # A failure rests on the law's own figure, and not on our reading.
    return without.adding(f"With the passengers' belongings, {measure(finding.required, finding.unit, 4)} is required.")
