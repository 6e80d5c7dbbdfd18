"""The most passengers: what stability allows, what the decks hold, and the lesser of the two."""

from collections.abc import Callable

from stability.assessment.evaluator import NotEvaluableError
from stability.regimes.passenger.count import COUNT, deck_capacity, deck_room
from stability.results.findings import Finding
from stability.results.solved import Limit, PassengerLimit, WatersLimit
from stability.solving.capacity import most
from stability.solving.study import Study
from stability.vessel.alteration import Alteration
from stability.vessel.decks import Deck
from stability.vessel.model import Vessel
from stability.vessel.particulars import Waters

MOST_PASSENGERS = 10_000

Change = Callable[[int], Alteration]


def lowest_first(vessel: Vessel, passengers: int, waters: Waters | None = None) -> Alteration:
    """The change to this many passengers.

    Passengers leave the upper decks first, and any beyond those asked for go on the lowest.
    """
    above = sum(deck.passengers for deck in vessel.details.decks[1:])
    below = vessel.details.decks[0].passengers if vessel.details.decks else 0
    fewer = passengers < (vessel.vessel.passengers_requested or 0)
    above = min(above, max(0, passengers - below) if fewer else passengers)
    return Alteration(passengers=passengers, upper_passengers=above, waters=waters)


def where_there_is_room(vessel: Vessel, passengers: int, waters: Waters | None = None) -> Alteration:
    """The same, but those for whom one deck has no room go on another."""
    change, decks = lowest_first(vessel, passengers, waters), vessel.details.decks
    above = max(change.upper_passengers or 0, passengers - room_on(vessel, decks[:1]))
    return change.model_copy(update={"upper_passengers": min(above, room_on(vessel, decks[1:]))})


def on_waters(study: Study, waters: Waters, *, upper: bool = True) -> WatersLimit:
    """The most passengers on one class of waters, in all and on the upper decks."""
    vessel, other = study.vessel, None if waters is study.vessel.vessel.waters else waters
    decks, asked = vessel.details.decks, vessel.vessel.passengers_requested or 0

    def anywhere(count: int) -> Alteration:
        return lowest_first(vessel, count, other)

    def seated(count: int) -> Alteration:
        return where_there_is_room(vessel, count, other)

    def above(count: int) -> Alteration:
        return Alteration(passengers=count, upper_passengers=count, waters=other)

    total, needs, aloft = _limit(study, decks, seated, anywhere, asked), list[Finding](), None
    if total.value is not None:
        change = seated(int(total.value))
        needs, aloft = study.new_in(study.checked(change)[1]), change.upper_passengers
    asked_above = sum(deck.passengers for deck in decks[1:])
    return WatersLimit(
        waters=waters,
        passengers=total,
        of_them_above=aloft if decks[1:] else None,
        upper_passengers=_limit(study, decks[1:], above, above, asked_above) if upper and decks[1:] else None,
        also_needs=tuple(sorted({finding.id.partition(":")[0] for finding in needs})),
    )


def room_on(vessel: Vessel, decks: tuple[Deck, ...]) -> int:
    """How many passengers some decks hold."""
    return sum(deck_capacity(deck, vessel.units) for deck in decks)


def _limit(study: Study, decks: tuple[Deck, ...], seated: Change, anywhere: Change, start: int) -> PassengerLimit:
    """The most that pass where the decks have room. If all of those do, also the most without regard to room."""
    room = room_on(study.vessel, decks)
    known = {"room": room, "room_is_measured": all(deck_room(deck, study.vessel.units) is not None for deck in decks)}
    try:
        study.altered(seated(max(0, min(start, room) - 1)))
        found = most(study, seated, room, min(start, room), count_room=False)
    except NotEvaluableError as why:
        return PassengerLimit(reason=str(why), **known)
    if found.step != room:
        by_stability = Limit(value=found.step, **found.bound)
        return PassengerLimit(**by_stability.model_dump(), by_stability=by_stability, **known)
    try:
        more = most(study, anywhere, MOST_PASSENGERS, room, count_room=False)
        # With all the added ones on the lowest deck, fewer may pass than do where there is room for them.
        by_stability = Limit(value=more.step, **more.bound) if (more.step or 0) >= room else Limit()
    except NotEvaluableError as why:
        by_stability = Limit(reason=str(why))
    if by_stability.value == room:
        return PassengerLimit(**by_stability.model_dump(), by_stability=by_stability, **known)
    rule = {"governing": COUNT.id, "title": COUNT.title} if study.evaluator.scope.applies(COUNT.id).certain else {}
    return PassengerLimit(value=room, set_by="room", by_stability=by_stability, **rule, **known)
