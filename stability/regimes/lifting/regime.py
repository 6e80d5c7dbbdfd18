"""The regime for any vessel that is equipped to lift."""

from collections.abc import Iterator

from stability.regimes.lifting.advice import advice
from stability.regimes.lifting.criteria import chart_findings, lifting_findings
from stability.regimes.lifting.heel_test import heel_test_findings
from stability.results.limits import Limits
from stability.results.restrictions import Restriction
from stability.rules.hook_chart import lifting_restriction, with_hook_chart
from stability.rules.lifts import lifts
from stability.rules.proved import ProvedLoads
from stability.rules.regime import Regime
from stability.rules.restrictions import ApprovedVessel
from stability.rules.rule import Rule, Section, Treatment
from stability.rules.scope import Scope
from stability.rules.truth import known
from stability.vessel.particulars import WORKBOATS


def _without_lifts(scope: Scope) -> tuple[str, ...]:
    vessel = scope.vessel
    return () if vessel.lifts or vessel.crane.is_given or vessel.vessel.service in WORKBOATS else ("lifts",)


def _offers(scope: Scope) -> Iterator[str]:
    if scope.applies("173.020").certain:
        yield from ("lifts", "crane.rated_load", "crane.boom_moment", "crane.test_heel")
        if any(lift.ballast for lift in scope.vessel.lifts):
            yield from ("crane.ballast_lever", "crane.ballast_free_surface")


def _with_chart(scope: Scope, loads: ProvedLoads, limits: Limits) -> Limits:
    """A fishing vessel's gear has a rule of its own. Under both, only the submitted lifts are allowed."""
    is_alone = scope.calculates("173.020") and not scope.calculates("28.545")
    return with_hook_chart(scope, loads, limits, chart_findings) if is_alone else limits


def _restrictions(approved: ApprovedVessel) -> Iterator[Restriction]:
    """The clause is the same whichever rule checked the lifts."""
    if approved.vessel.lifts:
        yield lifting_restriction(approved.vessel, approved.limits.hook_chart, approved.limits.cargo_chart)


RULES = (
    Rule(
        id="173.020",
        title="Lifting",
        applies=lifts,
        per_condition=lifting_findings,
        referred_without=_without_lifts,
        reading=(
            "The area is that beyond the heeling arm. A miss with counterballast is referred. A file that gives no "
            "lift is referred, unless it is a workboat's."
        ),
    ),
    Rule(
        id="173.020(c)",
        title="Heel test",
        applies=lambda scope: (
            scope.applies("173.020") & known(bool(scope.vessel.crane.test_heel), "had a heel test", "")
        ),
        per_vessel=heel_test_findings,
        listed=False,
        reading="A heel test covers only the lifts submitted, and none whose calculated heel is more than it allows.",
    ),
)

LIFTING = Regime(
    name="Lifting",
    rules=RULES,
    sections=(
        Section(
            id="173.005",
            title="Threshold for lifting",
            treatment=Treatment.DERIVED,
            reading="It is tried for each lift in each condition. A counterballasted lift is always checked.",
        ),
        Section(
            id="173.025",
            title="Loss of the hook load",
            reading="The graph was not seen. The areas follow from energy. A pass that needs over 40° is referred.",
        ),
    ),
    offers=_offers,
    solved_limits=_with_chart,
    restrictions=_restrictions,
    advice=advice,
)
