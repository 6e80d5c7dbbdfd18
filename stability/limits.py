"""What a letter may allow: never more than was asked for, nor than was checked, and rounded to the safe side."""

import math
from collections.abc import Callable, Sequence

from stability.findings import Result
from stability.loading.afloat import Afloat
from stability.loading.checked_load import checked_load
from stability.loading.persons import person_weight
from stability.units import LENGTH, Units
from stability.vessel.details import MarkUnits
from stability.vessel.model import Vessel


class DeckLimit(Result):
    name: str
    persons: int
    passengers: int
    crew: int
    weight: int


class Limits(Result):
    """Weights of persons and equipment are in lb or kg, and cargo is in tons."""

    waters: str
    route: str
    persons: int
    passengers: int
    crew: int
    weight_per_person: float
    total_weight: int
    decks: tuple[DeckLimit, ...]
    draft: float  # above the baseline, unrounded
    freeboard: float
    marks: str
    draft_at_marks: str
    freeboard_at_marks: str
    trim_by_bow: str | None  # the most that was checked each way, in the marks' units; None for level trim
    trim_by_stern: str | None
    cargo: float
    portable_equipment: int


def limits_of(vessel: Vessel, conditions: Sequence[Afloat]) -> Limits:
    """For a submission that lacks nothing."""
    ship, details, marks = vessel.vessel, vessel.details, vessel.details.marks
    load, weight = checked_load(vessel, conditions), person_weight(vessel)
    assert weight is not None and load.draft is not None and ship.crew is not None and ship.passengers_asked is not None
    assert marks.deck_height is not None and marks.zero_below_baseline is not None

    decks = []
    for deck in details.decks:
        persons = load.on_deck[deck.name]
        crew = min(deck.crew, persons)
        weight_on_deck = _down(persons * weight)
        decks.append(
            DeckLimit(name=deck.name, persons=persons, passengers=persons - crew, crew=crew, weight=weight_on_deck)
        )
    passengers = min(ship.passengers_asked, load.persons - ship.crew, sum(deck.passengers for deck in decks))
    draft = min(load.draft, details.deepest_draft or load.draft)
    trims = [condition.trim or 0.0 for condition in conditions]

    def at_marks(length: float, rounded: Callable[[float], int]) -> str:
        return _mark(length, vessel.units, marks.units, rounded)

    return Limits(
        waters=str(ship.waters),
        route=str(ship.route),
        persons=passengers + ship.crew,
        passengers=passengers,
        crew=ship.crew,
        weight_per_person=_down(weight * 10) / 10,
        total_weight=_down((passengers + ship.crew) * weight),
        decks=tuple(decks),
        draft=draft,
        freeboard=marks.deck_height - draft,
        marks=str(marks.location),
        draft_at_marks=at_marks(draft + marks.zero_below_baseline, _down),
        freeboard_at_marks=at_marks(marks.deck_height - draft, _up),
        trim_by_bow=at_marks(max(trims), _down) if max(trims) > 0 else None,
        trim_by_stern=at_marks(-min(trims), _down) if min(trims) < 0 else None,
        cargo=_down(load.cargo * 100) / 100,
        portable_equipment=_down(details.portable_equipment or 0.0),
    )


def _mark(length: float, units: Units, marked_in: MarkUnits | None, rounded: Callable[[float], int]) -> str:
    """To the whole inch or centimetre."""
    if marked_in is MarkUnits.METRES:
        return f"{rounded(LENGTH.convert(length, units, Units.METRIC) * 100) / 100:.2f} m"
    feet, inches = divmod(rounded(LENGTH.convert(length, units, Units.US) * 12), 12)
    return f"{feet} ft {inches} in"


# Rounding first keeps 41.99999999999 inches from losing a whole inch.
def _down(value: float) -> int:
    return math.floor(round(value, 8))


def _up(value: float) -> int:
    return math.ceil(round(value, 8))
