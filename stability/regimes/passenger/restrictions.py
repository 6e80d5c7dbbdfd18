"""What a passenger vessel's letter adds: the terms of its proof test, and its sails."""

from collections.abc import Iterator

from stability.results.restrictions import Restriction, StandardClause
from stability.results.text import compose
from stability.rules.restrictions import ApprovedVessel


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction]:
    tested = approved.limits.tested
    if tested and tested.daylight_only:
        yield Restriction(title="Daylight", text=compose("Sail **in daylight only**."), within=StandardClause.ROUTE)
    if tested and tested.seated:
        text = compose("Keep passengers **seated** under way.")
        yield Restriction(title="Seating", text=text, within=StandardClause.PERSONS)
    if approved.limits.sail_area:
        sail_plan = compose("Set no more sail than this: {plan}", plan=approved.vessel.details.sail_plan)
        text = compose(
            "{sail_plan} Shorten sail in good time for squalls and rising wind. "
            "Do not alter the rig or the sails without approval.",
            sail_plan=sail_plan,
        )
        yield Restriction(title="Sails", text=text, summary=str(sail_plan))
