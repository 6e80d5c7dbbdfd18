"""What the probabilistic methods share: the subdivision indices that a designer states."""

from stability.results.findings import Finding, Outcome

STATED = ("probabilistic.attained_index", "probabilistic.required_index")
FIXED_LOAD = "The subdivision index is calculated only at the designer's own drafts and GMs."


def referred_if_met(finding: Finding, reason: str) -> Finding:
    """Turns a pass into a referral, for a result that can fail a vessel but is not enough to pass one."""
    return finding.but(outcome=Outcome.REFER, reason=reason) if finding.outcome is Outcome.PASS else finding
