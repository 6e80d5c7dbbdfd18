"""Says whether the weight changes since a test call for a deadweight survey or a new inclining test."""

from stability.core.units import figure
from stability.results.loading import ChangeSummary, CheckSurvey, Line
from stability.vessel.lightship import Source
from stability.vessel.model import Vessel
from stability.vessel.weights import weight_of

# In percent of the lightship or of LBP, from 46 CFR 144.315 and Marine Safety Center technical note 04-95.
SURVEY_ABOVE, INCLINING_ABOVE, LCG_SHIFT_ABOVE, SURVEY_WITHIN = 2.0, 10.0, 1.0, 1.0
NOISE = 1e-5  # in percent; a change of units moves a figure by less
SURVEY, INCLINING = "a deadweight survey", "a new inclining test"


def change_summary(vessel: Vessel, tested: Line, check: CheckSurvey | None, now: Line | None) -> ChangeSummary | None:
    """Sums the changes without sign. None if there are neither changes nor a survey that looked for them."""
    given, lbp = vessel.lightship, vessel.vessel.lbp
    # A sister's survey has tolerances of its own.
    own_check = None if given.source is Source.SISTER else check
    if not (given.changes or given.later_changes or own_check):
        return None
    weight = weight_of((*given.changes, *given.later_changes))
    share = 100 * weight / tested.weight
    since = "the check survey" if check else "the last test"
    unsurveyed = 100 * weight_of(given.later_changes) / check.weight if check else share
    shift = 100 * abs(now.lcg - (check or tested).lcg) / lbp if now and lbp else None

    def summary(calls_for: str, reason: str) -> ChangeSummary:
        return ChangeSummary(weight=weight, share=share, lcg_shift=shift, calls_for=calls_for, reason=reason)

    if share > INCLINING_ABOVE + NOISE:
        return summary(INCLINING, _summed("the last test", share, INCLINING_ABOVE))
    found = ""
    if own_check and lbp:
        weight_off, lcg_off = own_check.weight_off, own_check.lcg_off(lbp)
        found = (
            f"The check survey differs from the calculation by {figure(weight_off, 3)}% in weight and "
            f"{figure(lcg_off, 3)}% of LBP in LCG."
        )
        if max(weight_off, lcg_off) > SURVEY_WITHIN + NOISE:
            return summary(INCLINING, f"{found} Each must be within {SURVEY_WITHIN:g}%.")
        found += " So the calculated KG stands."
    if unsurveyed > SURVEY_ABOVE + NOISE:
        return summary(SURVEY, _summed(since, unsurveyed, SURVEY_ABOVE))
    if shift and shift > LCG_SHIFT_ABOVE + NOISE:
        moved = f"move LCG by {figure(shift, 4)}% of LBP, which is over {LCG_SHIFT_ABOVE:g}%"
        return summary(SURVEY, f"The weight changes since {since} {moved}.")
    if check and not given.later_changes:
        return summary("", found or "This vessel's own survey was made after the changes listed.")
    small = f"The changes since {since} are small enough to be allowed for by calculation."
    return summary("", f"{found} {small}".strip())


def _summed(since: str, share: float, limit: float) -> str:
    return f"The weight changes since {since} sum to {figure(share, 4)}% of the lightship, which is over {limit:g}%."
