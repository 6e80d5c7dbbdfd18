"""Whether an offshore supply vessel survives its damage, 46 CFR 174.207(c)."""

from collections.abc import Iterator

from stability.core.units import ANGLE
from stability.damage.states import Needs, StateNeeds
from stability.results.findings import Finding
from stability.rules.damage.reserve import MIN_ARM, MIN_RANGE, above_the_waterline, over_20_degrees
from stability.rules.damage.working import DamagedCase, DamageWorking
from stability.rules.working import Criterion

HEEL = Criterion("174.207(c)(2)", "Heel after damage", ANGLE, governs=True)

MAX_HEEL = 15.0


def supply_vessel_findings(subject: DamagedCase) -> Iterator[Finding]:
    """Checks one damage case: openings, heel, and the 20° beyond equilibrium."""
    yield above_the_waterline(subject, "174.207(c)(1)")
    work = DamageWorking(HEEL, subject)
    yield work.at_most(work.heel(), MAX_HEEL)
    yield from over_20_degrees(subject, "174.207(c)(3)")


def supply_vessel_needs(subject: DamagedCase) -> Needs:
    """What is enough to pass `supply_vessel_findings`."""
    return Needs(
        final=StateNeeds(heel=MAX_HEEL, range=MIN_RANGE, arm=MIN_ARM[subject.vessel.units], arm_within=MIN_RANGE)
    )
