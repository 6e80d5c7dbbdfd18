"""How many passengers there is room for, 46 CFR 176.113."""

from stability.core.rounding import down
from stability.core.units import NUMBER, Printed, Units, figure, inches
from stability.results.findings import Finding, Outcome
from stability.rules.working import Criterion, Working
from stability.vessel.decks import SPACE_FIELDS, Deck
from stability.vessel.model import Vessel

COUNT = Criterion("176.113", "Passengers by rail, area and seats")
RAIL, AREA, SEAT = inches(30, 0.76), Printed(10.0, 0.9), inches(18, 0.455)


def deck_room(deck: Deck, units: Units) -> int | None:
    """How many passengers a deck holds by its rail, or else by its area and seats. None if none of them is given."""
    if all(getattr(deck, name) is None for name in SPACE_FIELDS):
        return None
    rail, area, seats = (down(size / each) for size, each in _sizes(deck, units))
    return max(rail, area + seats)


def deck_capacity(deck: Deck, units: Units) -> int:
    """A deck's room. One that is not measured holds the number that the file allows on it."""
    room = deck_room(deck, units)
    return deck.passengers if room is None else room


def _sizes(deck: Deck, units: Units) -> list[tuple[float, float]]:
    """A deck's rail, area and seats, each with what one passenger needs of it."""
    needed = (RAIL, AREA, SEAT)
    return [(getattr(deck, name) or 0.0, each[units]) for name, each in zip(SPACE_FIELDS, needed, strict=True)]


def passenger_count(vessel: Vessel) -> Finding:
    """Checks that there is room for the passengers.

    Each deck is counted by its rail, or else by its area and seats together, whichever allows more.
    """
    work, room = Working(COUNT, vessel), 0.0
    work.need("details.decks")
    work.readings.append(
        "Each count is rounded down. A rail length, deck area or seat width that is left out counts as zero."
    )
    for index, deck in enumerate(vessel.details.decks):
        if not deck.passengers:
            continue
        if (count := deck_room(deck, vessel.units)) is None:
            work.need(f"details.decks.{index}.rail_length")  # or either of the other measures
            continue
        sizes = _sizes(deck, vessel.units)
        by_rail, by_area, by_seats = (f"floor({figure(size, 9)} / {figure(each)})" for size, each in sizes)
        formula = f"max({by_rail}, {by_area} + {by_seats})"
        meaning = f"{deck.name}: by rail, or by area and seats"
        if len(vessel.details.decks) > 1 and count > deck.passengers:
            # Room that the letter forbids passengers to use cannot make up for a crowded deck.
            formula, count = f"min({deck.passengers}, {formula})", deck.passengers
            meaning += ", up to the number allowed there"
        room += work.step(f"N{index + 1}", meaning, formula, count, NUMBER)
    requested = work.field("N", "vessel.passengers")
    finding = work.at_least(room, requested)
    if finding.outcome is Outcome.FAIL:
        reason = (
            f"There is room for {figure(room)} passengers, {figure(requested - room)} fewer than the "
            f"{figure(requested)} requested. A letter would allow no more than there is room for."
        )
        return finding.but(outcome=Outcome.REFER, reason=reason)
    return finding
