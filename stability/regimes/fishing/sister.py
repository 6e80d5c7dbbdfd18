"""A fishing vessel that has a deadweight survey in place of an inclining test, 46 CFR 28.535(b)."""

from stability.regimes.fishing.scope import is_fishing_vessel
from stability.rules import lightship
from stability.rules.lightship import Tolerance, is_sister, sister_findings
from stability.rules.rule import Rule
from stability.rules.working import Criterion

SISTER = Criterion("28.535(b)", "Sister of a fishing vessel")
TOLERANCE = Tolerance(weight=3.0, weight_is_under=True, lcg=1.0, length="vessel.length")

SISTER_RULE = Rule(
    id=SISTER.id,
    title=SISTER.title,
    applies=lambda scope: is_sister(scope) & is_fishing_vessel(scope),
    per_vessel=lambda scope, _: sister_findings(scope.vessel, SISTER, TOLERANCE),
    displaces=(lightship.SISTER.id,),
    on_lightship=True,
    listed=False,
    reading="A sister outside the tolerances, or with no survey, is referred.",
)
