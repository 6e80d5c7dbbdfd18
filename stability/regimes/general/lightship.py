"""The general rules on the stability test, the weight changes since it, and a sister vessel: 46 CFR 170.175."""

from collections.abc import Iterator, Sequence

from stability.loading.floated import FloatedCondition
from stability.loading.records import lightship_record
from stability.results.findings import Finding, Outcome
from stability.rules.lightship import (
    CHANGES,
    SISTER,
    Tolerance,
    changes_findings,
    is_changed,
    is_sister,
    sister_findings,
)
from stability.rules.rule import Rule
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Criterion, Working

INCLINING = Criterion("170.175:test", "Inclining test")
SURVEY = Criterion("170.175:test", "Deadweight survey")

USUAL_PRACTICE = "The regulations set no standard for the readings, so we follow the usual practice."
POLICY = "The thresholds of 2%, 1% and 10% are Coast Guard policy and not regulation, so exceeding one is referred."
NO_TOLERANCE = (
    "The regulation prints no tolerance. We take 1% of the weight and 1% of LBP, as for a survey after weight changes."
)


def _has_record(scope: Scope) -> Truth:
    has_record = bool(scope.vessel.inclining and lightship_record(scope.vessel))
    return known(has_record, "has the record of a test", "has no record of a test")


def _record_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Reviews the record of the inclining test or deadweight survey."""
    vessel, record = scope.vessel, lightship_record(scope.vessel)
    assert record is not None
    summary, work = record.summary, Working(SURVEY if vessel.is_surveyed else INCLINING, vessel)
    if reduced := summary.survey or summary.inclining:
        work.steps = {step.symbol: step for step in reduced.working}
    work.readings.append(USUAL_PRACTICE)
    work.lack_all(record.unknowns)
    if summary.doubts:
        yield work.conclude(Outcome.REFER, " ".join(summary.doubts))
    elif vessel.is_surveyed:
        yield work.conclude(Outcome.PASS, "The survey gives the lightship's weight and LCG. Its KG is not measured.")
    else:
        yield work.conclude(Outcome.PASS, "Every reading lies on the fitted line.")


RULES = (
    Rule(
        id=INCLINING.id,
        title="Inclining test or deadweight survey",
        applies=_has_record,
        per_vessel=_record_findings,
        on_lightship=True,
        listed=False,
        reading="A doubtful pendulum reading or freeboard is referred. A survey's KG is an assumption.",
    ),
    Rule(
        id=CHANGES.id,
        title=CHANGES.title,
        applies=is_changed,
        per_vessel=lambda scope, _: changes_findings(scope.vessel, CHANGES, Outcome.REFER, POLICY),
        on_lightship=True,
        listed=False,
        reading=POLICY,
    ),
    Rule(
        id=SISTER.id,
        title=SISTER.title,
        applies=is_sister,
        per_vessel=lambda scope, _: sister_findings(scope.vessel, SISTER, Tolerance(reading=NO_TOLERANCE)),
        on_lightship=True,
        listed=False,
        reading=f"{NO_TOLERANCE} A sister outside them, or with no survey, is referred.",
    ),
)
