"""The weight per person, 46 CFR 170.090."""

import math

from stability.core.units import CONVERSION_NOISE, SMALL_WEIGHT
from stability.loading.persons import NO_WEIGHT_IN_FORCE, legal_weight_per_person
from stability.results.findings import Finding, Outcome
from stability.rules.working import Criterion, Working
from stability.vessel.model import Edition, Vessel

PERSON_WEIGHT = Criterion("170.090", "Weight per person", SMALL_WEIGHT, measured="The submitted weight per person")


def weight_per_person(vessel: Vessel) -> Finding:
    """Compares the submitted weight per person with the legal one. A lower weight is referred."""
    work = Working(PERSON_WEIGHT, vessel)
    in_force = legal_weight_per_person(vessel.assessed_on, vessel.units) if vessel.assessed_on else None
    legal = work.given("AAWPP", f"In force on {vessel.assessed_on}", in_force or NO_WEIGHT_IN_FORCE, SMALL_WEIGHT)
    stated = vessel.vessel.weight_per_person
    # The legal figure, converted to kilograms in a form, is still the legal figure.
    if stated is None or math.isclose(stated, legal, rel_tol=CONVERSION_NOISE):
        finding = work.at_least(legal, legal, reason="The legal weight is used.")
    else:
        finding = work.at_least(work.given("w", "As submitted", stated, SMALL_WEIGHT), legal)
    if finding.outcome is Outcome.FAIL:
        sentence = "A lower weight needs the OCMI's written permission. Every check uses the legal weight."
        finding = finding.adding(sentence, outcome=Outcome.REFER)
    return finding.but(edition=Edition.CURRENT.value)
