"""Weight changes to a towing vessel under Subchapter M, 46 CFR 144.315, and a sister of one."""

from stability.regimes.towing.scope import is_towing_vessel, under_subchapter_i
from stability.results.findings import Outcome
from stability.rules import lightship
from stability.rules.lightship import Tolerance, changes_findings, is_changed, is_sister, sister_findings
from stability.rules.rule import Rule
from stability.rules.scope import Scope
from stability.rules.truth import Truth
from stability.rules.working import Criterion

CHANGES = Criterion("144.315:changes", "Weight changes to a towing vessel")
SISTER = Criterion("144.315:sister", "Sister of a towing vessel")

SUMMED = "The 10% counts every change since the last inclining test, whatever surveys came between."
AS_CHANGED = "We hold a sister to the 1% of weight and 1% of LBP that a survey after weight changes must meet."


def _under_subchapter_m(scope: Scope) -> Truth:
    return is_towing_vessel(scope) & ~under_subchapter_i(scope)


RULES = (
    Rule(
        id=CHANGES.id,
        title=CHANGES.title,
        applies=lambda scope: is_changed(scope) & _under_subchapter_m(scope),
        per_vessel=lambda scope, _: changes_findings(scope.vessel, CHANGES, Outcome.FAIL, SUMMED),
        displaces=(lightship.CHANGES.id,),
        on_lightship=True,
        listed=False,
        reading=SUMMED,
    ),
    Rule(
        id=SISTER.id,
        title=SISTER.title,
        applies=lambda scope: is_sister(scope) & _under_subchapter_m(scope),
        per_vessel=lambda scope, _: sister_findings(scope.vessel, SISTER, Tolerance(reading=AS_CHANGED), Outcome.FAIL),
        displaces=(lightship.SISTER.id,),
        on_lightship=True,
        listed=False,
        reading=f"{AS_CHANGED} One with no survey is referred.",
    ),
)
