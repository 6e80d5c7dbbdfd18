"""What a person weighs (46 CFR 170.090 and 171.045), and how many passengers a condition is judged with."""

import datetime

from stability.core.units import SMALL_WEIGHT, Units
from stability.loading.floated import FloatedCondition, Unknown
from stability.vessel.model import Vessel

# The Assumed Average Weight per Person in pounds, by the day it took effect. A Federal Register notice can change it
# with no change to the CFR: add a row.
ASSUMED_WEIGHTS = {datetime.date(2011, 12, 1): 185.0}
NO_WEIGHT_IN_FORCE = Unknown("assessed_on", "No assumed weight per person was in force on the date of assessment.")


def legal_weight_per_person(day: datetime.date, units: Units) -> float | None:
    """The assumed weight per person on a day, in lb or kg. None for a day before any figure was in force."""
    in_force = max((start for start in ASSUMED_WEIGHTS if start <= day), default=None)
    return None if in_force is None else SMALL_WEIGHT.convert(ASSUMED_WEIGHTS[in_force], Units.US, units)


def person_weight(vessel: Vessel) -> float | None:
    """The weight per person that every calculation uses: the one stated, but never less than the legal one."""
    legal = legal_weight_per_person(vessel.assessed_on, vessel.units) if vessel.assessed_on else None
    return None if legal is None else max(legal, vessel.vessel.weight_per_person or 0.0)


def count_of_persons(count: int) -> str:
    return "1 person" if count == 1 else f"{count} persons"


def passengers_in(floated: FloatedCondition, vessel: Vessel) -> int | Unknown:
    """The number of passengers to judge a condition with: everyone aboard but the required crew.

    If no condition carries everyone that the letter is to allow, it is the number of passengers requested.
    """
    asked, crew, aboard = vessel.vessel.passengers, vessel.vessel.crew, floated.given.persons_aboard
    if asked is None:
        return Unknown("vessel.passengers")
    if aboard is None or crew is None:
        return asked
    fullest = max(condition.persons_aboard or 0 for condition in vessel.conditions)
    return max(aboard - crew, 0) if fullest >= asked + crew else asked
