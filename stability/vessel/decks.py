"""The decks that are open to persons."""

from collections.abc import Mapping
from typing import Annotated, Any

from stability.core.schema import Ask, Count, Model, Name, NonNegative, Number, Positive, on_demand
from stability.core.units import AREA, LENGTH
from stability.vessel.arrangement import Span

MAX_DECKS = 50
SPACE_FIELDS = ("rail_length", "deck_area", "seat_width")


def _has_space_measurements(deck: Mapping[str, Any]) -> bool:
    return any(deck.get(name) not in {None, ""} for name in SPACE_FIELDS)


class Deck(Model):
    """A deck that persons may occupy: how many, where their center of gravity is, and how much space they have."""

    name: Annotated[Name, Ask("Deck name", "The name that the crew uses.")]
    passengers: Annotated[Count, Ask("Passengers", "Maximum on this deck.")] = 0
    crew: Annotated[Count, Ask("Crew", "Maximum on this deck.")] = 0
    vcg: Annotated[
        Positive | None,
        Ask("Persons' VCG", "Above the baseline: the deck's height, plus 39 in (1.0 m) for standing persons.", LENGTH),
    ] = None
    lcg: Annotated[Number | None, Ask("Persons' LCG", "Forward of the aft perpendicular.", LENGTH)] = None
    ends: Annotated[
        Span | None,
        Ask("Ends for crowding", "Aft and forward ends of the passenger area, as in 4, 28.", LENGTH, on_demand),
    ] = None
    width: Annotated[
        Positive | None, Ask("Width for crowding", "Width of the passenger area, rail to rail.", LENGTH, on_demand)
    ] = None
    rail_length: Annotated[
        NonNegative | None,
        Ask("Rail", "Length of rail at the deck edge that is open to passengers.", LENGTH, _has_space_measurements),
    ] = None
    deck_area: Annotated[
        NonNegative | None,
        Ask("Clear area", "Excluding seating, toilets, gear and narrow passages.", AREA, _has_space_measurements),
    ] = None
    seat_width: Annotated[
        NonNegative | None,
        Ask("Fixed seats", "Total width, counting whole seats only.", LENGTH, _has_space_measurements),
    ] = None

    @property
    def persons(self) -> int:
        return self.passengers + self.crew
