"""The findings on weight changes and on a sister vessel, which several regimes make with figures of their own."""

from collections.abc import Iterator
from dataclasses import dataclass

from stability.core.units import LENGTH, PERCENT, WEIGHT, figure
from stability.loading.records import lightship_record
from stability.loading.weight_changes import NOISE, SURVEY_WITHIN
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Criterion, Working
from stability.vessel.lightship import Source
from stability.vessel.model import Vessel

# The general rules, which a regime displaces with its own.
CHANGES = Criterion("170.175:changes", "Weight changes since the test")
SISTER = Criterion("170.175(c)", "Sister vessel")

NOT_SURVEYED = (
    "This vessel was not tested, and no deadweight survey shows that it is like its sister. Give the survey's weight "
    "and LCG, or the reviewer must decide whether to do without one."
)


@dataclass(frozen=True, kw_only=True)
class Tolerance:
    """How far a sister's survey may lie from the lightship calculated for her, in percent."""

    weight: float = SURVEY_WITHIN
    lcg: float = SURVEY_WITHIN
    length: str = "vessel.lbp"  # the field that the LCG is measured against
    weight_is_under: bool = False  # whether a weight that is just at its limit is outside it
    reading: str = ""


def is_on_changes(finding: Finding) -> bool:
    """Whether it judges the weight changes since the test, under whichever regime."""
    return finding.id.endswith(":changes")


def is_changed(scope: Scope) -> Truth:
    """Whether it lists changes to its lightship, or has had a survey that would show any."""
    vessel, given = scope.vessel, scope.vessel.lightship
    own_survey = vessel.has_check_survey and given.source is not Source.SISTER
    has_changes = bool(lightship_record(vessel) and (given.changes or given.later_changes or own_survey))
    return known(has_changes, "has changed since its test", "lists no change since its test")


def is_sister(scope: Scope) -> Truth:
    sister = known(scope.vessel.lightship.source is Source.SISTER, "relies on a sister's test", "is not a sister")
    return scope.by_calculation & sister


def changes_findings(vessel: Vessel, criterion: Criterion, beyond: Outcome, reading: str) -> Iterator[Finding]:
    """Judges the changes since the test. Those that call for a survey or a new test have the outcome `beyond`."""
    work, record = Working(criterion, vessel), lightship_record(vessel)
    assert record is not None
    work.readings.append(reading)
    work.lack_all(record.unknowns)
    work.need("vessel.lbp")
    if (changes := record.summary.changes) is None:
        yield work.conclude(Outcome.INCOMPLETE)
        return
    work.given("w", "Total weight added, removed and moved", changes.weight, WEIGHT)
    work.given("p", "Its share of the lightship as tested", changes.share, PERCENT)
    if changes.lcg_shift is not None:
        work.given("s", "Shift of LCG since it was last measured, of LBP", changes.lcg_shift, PERCENT)
    if vessel.lightship.source is Source.ESTIMATE and vessel.inclining is None:
        yield work.conclude(Outcome.NOT_APPLICABLE, "The lightship is an estimate, and is referred as one.")
    elif changes.calls_for:
        yield work.conclude(beyond, f"{changes.reason} That calls for {changes.calls_for}.")
    else:
        yield work.conclude(Outcome.PASS, changes.reason)


def sister_findings(
    vessel: Vessel, criterion: Criterion, tolerance: Tolerance, beyond: Outcome = Outcome.REFER
) -> Iterator[Finding]:
    """Compares a sister's survey with the lead vessel's lightship, as corrected for the changes listed."""
    work, record = Working(criterion, vessel), lightship_record(vessel)
    work.readings += filter(None, [tolerance.reading])
    if not (vessel.has_check_survey and record):
        yield work.conclude(Outcome.REFER, NOT_SURVEYED)
        return
    work.lack_all(record.unknowns)
    length = work.field("L", tolerance.length)
    if (check := record.summary.check_survey) is None or work.unknowns:
        yield work.conclude(Outcome.INCOMPLETE)
        return
    work.given("Δp", "The lead vessel's weight, with the changes listed", check.predicted.weight, WEIGHT)
    work.given("Δs", "Weight by this vessel's survey", check.weight, WEIGHT)
    work.given("xp", "The lead vessel's LCG, with the changes listed", check.predicted.lcg, LENGTH)
    work.given("xs", "LCG by this vessel's survey", check.lcg, LENGTH)
    weight = work.step("w", "Difference in weight", "100 × |Δs − Δp| / Δp", check.weight_off, PERCENT)
    lcg = work.step("d", "Difference in LCG", "100 × |xs − xp| / L", check.lcg_off(length), PERCENT)
    found = (
        f"The survey differs from the lead vessel by {figure(weight, 3)}% in weight and {figure(lcg, 3)}% of the "
        f"length in LCG. The tolerances are {figure(tolerance.weight, 3)}% and {figure(tolerance.lcg, 3)}%."
    )
    weight_limit = tolerance.weight + (-NOISE if tolerance.weight_is_under else NOISE)
    if weight > weight_limit or lcg > tolerance.lcg + NOISE:
        yield work.conclude(beyond, f"{found} That calls for an inclining test of this vessel.")
    else:
        yield work.conclude(Outcome.PASS, f"{found} Its own weight and LCG are used, with the higher KG.")
