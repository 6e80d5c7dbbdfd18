"""A what-if change to try on a vessel."""

from typing import Annotated, Self

from pydantic import model_validator

from stability.core.schema import Ask, Count, Model, Name, NonNegative, Number, Positive
from stability.core.units import LENGTH, SMALL_WEIGHT, WEIGHT
from stability.vessel.particulars import ROUTES, WATERS, Route, Waters


class Alteration(Model):
    """The changes to make. Whatever is left empty stays as it is."""

    passengers: Annotated[Count | None, Ask("Passengers", "Total. The upper decks stay as full as allowed.")] = None
    upper_passengers: Annotated[Count | None, Ask("Passengers on upper decks", "All decks above the lowest.")] = None
    waters: Annotated[Waters | None, Ask("Waters", choices=WATERS)] = None
    route: Annotated[Route | None, Ask("Route", choices=ROUTES)] = None
    kg_rise: Annotated[Number | None, Ask("Rise in KG", "Applied to every condition. Negative lowers KG.", LENGTH)] = (
        None
    )
    kg_drop: Annotated[Positive | None, Ask("Lower the lightship's KG by", quantity=LENGTH)] = None
    ballast: Annotated[Positive | None, Ask("Fixed ballast to add", "Added directly below G.", SMALL_WEIGHT)] = None
    ballast_vcg: Annotated[NonNegative | None, Ask("Ballast VCG", "Above the baseline.", LENGTH)] = None
    cargo: Annotated[NonNegative | None, Ask("Cargo", "Maximum in any condition.", WEIGHT)] = None
    openings: tuple[Name, ...] = ()
    opening_rise: Annotated[Positive | None, Ask("Raise the openings by", quantity=LENGTH)] = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.ballast is None) != (self.ballast_vcg is None):
            raise ValueError("ballast needs both its weight and its height")
        if bool(self.openings) != (self.opening_rise is not None):
            raise ValueError("openings need both their names and their rise")
        if self.passengers is not None and (self.upper_passengers or 0) > self.passengers:
            raise ValueError("there cannot be more passengers on the upper decks than in total")
        return self
