"""What a passenger vessel's letter adds: the terms of its proof test, and its sails."""

from collections.abc import Iterator

from stability.results.envelope import SailLimit
from stability.results.restrictions import Restriction, StandardClause
from stability.results.text import Figure, Text, compose, join
from stability.rules.restrictions import ApprovedVessel

SHORTEN_SAIL = (
    "Shorten sail in good time for squalls and rising wind. Do not alter the rig or the sails without approval."
)


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction]:
    tested = approved.limits.tested
    if tested and tested.daylight_only:
        yield Restriction(title="Daylight", text=compose("Sail **in daylight only**."), within=StandardClause.ROUTE)
    if tested and tested.seated:
        text = compose("Keep passengers **seated** under way.")
        yield Restriction(title="Seating", text=text, within=StandardClause.PERSONS)
    envelope = approved.limits.envelope
    if envelope and envelope.sails:
        limit = _sails_checked(envelope.sails, envelope.deck)
        described = "Where the submitter's description of the sails is stricter, keep to that too."
        yield Restriction(title="Sails", text=join([limit, described, SHORTEN_SAIL]), summary=str(limit))
    elif approved.limits.sail_area:
        limit = compose("Set no more sail than this: {plan}", plan=approved.vessel.details.sail_plan)
        yield Restriction(title="Sails", text=join([limit, SHORTEN_SAIL]), summary=str(limit))


def _sails_checked(sails: SailLimit, deck: str) -> Text:
    parts = [compose("Set no more than {area} of sail", area=Figure(sails.area.words))]
    if sails.count:
        count = Figure(f"{sails.count} sail{'s' * (sails.count > 1)}")
        parts.append(compose("in no more than {count}", count=count))
    if sails.top:
        parts.append(compose("with none higher than {top} “{deck}”", top=Figure(sails.top.words), deck=deck))
    return compose("{limits}.", limits=join(parts, separator=", "))
