"""Diving gear and baggage, which heel a boat with the passengers who carry them: 46 CFR 171.050 and 178.330(b)."""

from collections.abc import Callable

from stability.results.findings import Finding, Outcome

READING = (
    "The weight per person is body and clothing alone. Diving gear and baggage are taken to move with the passengers, "
    "and all the portable equipment is taken to be theirs."
)
ONLY_WITHOUT = "It is met only if the diving gear and other portable equipment stay in place when the passengers move."


def with_belongings(judge: Callable[[bool], Finding]) -> Finding:
    """Judges a criterion with the belongings counted, and refers one that is met only without them."""
    finding = judge(True)
    if finding.outcome is Outcome.FAIL and READING in finding.readings and judge(False).outcome is Outcome.PASS:
        return finding.adding(ONLY_WITHOUT, outcome=Outcome.REFER)
    return finding
