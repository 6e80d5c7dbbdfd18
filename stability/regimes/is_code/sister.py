"""A ship of a series that has a lightweight survey in place of an inclining test, Part B 8.1.2."""

from collections.abc import Iterator, Sequence

import numpy as np

from stability.core.units import LENGTH, Units
from stability.loading.floated import FloatedCondition
from stability.regimes.is_code.source import CODE
from stability.results.findings import Finding
from stability.rules import lightship
from stability.rules.lightship import Tolerance, is_sister, sister_findings
from stability.rules.rule import Rule
from stability.rules.scope import Scope
from stability.rules.truth import known
from stability.rules.working import Criterion

SISTER = Criterion("IS2008:B8.1.2", "Sister ship", source=CODE)
# The weight's tolerance in percent falls in a straight line between these lengths in m.
LENGTHS, WEIGHT_TOLERANCES, LCG_TOLERANCE = (50.0, 160.0), (2.0, 1.0), 0.5
READING = "The length is taken to be LBP."


def _findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    # The finding is incomplete without LBP, so the tolerance is then not used.
    length = LENGTH.convert(scope.particulars.lbp or 0.0, scope.vessel.units, Units.METRIC)
    weight = float(np.interp(length, LENGTHS, WEIGHT_TOLERANCES))
    return sister_findings(scope.vessel, SISTER, Tolerance(weight=weight, lcg=LCG_TOLERANCE, reading=READING))


SISTER_RULE = Rule(
    id=SISTER.id,
    title=SISTER.title,
    source=CODE,
    applies=lambda scope: is_sister(scope) & known(scope.vessel.under_is_code, "is checked under the IS Code", ""),
    per_vessel=_findings,
    displaces=(lightship.SISTER.id,),
    on_lightship=True,
    listed=False,
    reading=f"{READING} A sister outside the tolerances, or with no survey, is referred.",
)
