"""The stability details of 46 CFR 178.230(b), which the letter and the Certificate of Inspection carry."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from stability.core.schema import Ask, Count, Model, Name, NonNegative, Number, Positive, Prose, on_demand
from stability.core.units import LENGTH, SMALL_WEIGHT
from stability.vessel.decks import MAX_DECKS, Deck
from stability.vessel.particulars import ROUTES, WATERS, Route, Waters


class MarkUnits(StrEnum):
    FEET_INCHES = "feet-inches"
    METERS = "meters"


def _has_deck_height(marks: Mapping[str, Any]) -> bool:
    return bool(marks.get("deck_height"))


class Marks(Model):
    """Where the crew reads draft and freeboard."""

    location: Annotated[
        Name | None,
        Ask(
            "Location of the marks",
            "For example, “frame 9, on both sides”. After a proof test, where its freeboard was read.",
        ),
    ] = None
    units: Annotated[
        MarkUnits | None,
        Ask(
            "Units of the marks",
            "The letter gives draft and freeboard in these units.",
            choices={"feet-inches": "Feet and inches", "meters": "Meters"},
        ),
    ] = None
    zero_below_baseline: Annotated[
        Number | None,
        Ask(
            "Zero of the marks",
            "Distance below the baseline, as for a keel. Enter 0 if the marks start at the baseline.",
            LENGTH,
            on_demand,
        ),
    ] = None
    deck_height: Annotated[
        Positive | None, Ask("Deck at the marks", "Top of the deck at side, above the baseline.", LENGTH, on_demand)
    ] = None
    x: Annotated[
        Number | None,
        Ask(
            "Position of the marks",
            "Forward of the aft perpendicular. Blank means amidships. If there are two sets, this is the aft one.",
            LENGTH,
            _has_deck_height,
        ),
    ] = None
    forward_x: Annotated[
        Number | None,
        Ask(
            "Position of the forward marks",
            "Only if the marks are fore and aft. The letter then limits their mean, and the deck is taken midway.",
            LENGTH,
            _has_deck_height,
        ),
    ] = None

    @model_validator(mode="after")
    def _forward_marks_are_forward(self) -> Self:
        if self.forward_x is not None and (self.x is None or self.x >= self.forward_x):
            raise ValueError("has forward marks, so it needs the position of the aft ones, further aft")
        return self

    def middle(self, lbp: float) -> float:
        """Where the draft is limited: at the marks, or midway between two sets."""
        if self.x is None:
            return lbp / 2
        return self.x if self.forward_x is None else (self.x + self.forward_x) / 2

    def draft(self, amidships: float, trim: float | None, lbp: float | None) -> float:
        """The draft there, above the baseline, of a vessel with this draft amidships and this trim."""
        return amidships + trim * (self.middle(lbp) / lbp - 0.5) if trim and lbp else amidships

    def trim_share(self, lbp: float) -> float:
        """The share of the trim between perpendiculars that the crew reads: between the marks, if there are two."""
        return 1.0 if self.x is None or self.forward_x is None else (self.forward_x - self.x) / lbp


class HarsherWaters(Model):
    """A reduced passenger load, for waters more exposed than those of the full load."""

    waters: Annotated[Waters, Ask("Class of waters", choices=WATERS)]
    route: Annotated[Route, Ask("Route on these waters", choices=ROUTES)]
    passengers: Annotated[Count, Ask("Passengers on these waters", "Total on all decks.")]
    upper_passengers: Annotated[
        Count | None, Ask("On the upper decks", "Leave blank for the same number as on other waters.")
    ] = None

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        if (self.upper_passengers or 0) > self.passengers:
            raise ValueError("has more passengers on the upper decks than in total")
        return self


def _has_cargo(details: Mapping[str, Any]) -> bool:
    return bool(details.get("cargo_stowage"))


def _has_marks(details: Mapping[str, Any]) -> bool:
    return bool(details.get("marks", {}).get("deck_height"))


class Details(Model):
    """The decks, marks and descriptions that the stability letter prints."""

    decks: Annotated[
        tuple[Deck, ...],
        Field(max_length=MAX_DECKS),
        Ask("Decks", "Each deck open to persons, lowest first.", entries="decks"),
    ] = ()
    harsher_waters: Annotated[
        tuple[HarsherWaters, ...],
        Field(max_length=len(Waters) - 1),
        Ask(
            "Loads for harsher waters",
            "Optional. Fewer passengers, for waters more exposed than those of the full load.",
            entries="loads for harsher waters",
        ),
    ] = ()
    marks: Marks = Marks()
    deepest_draft: Annotated[
        Positive | None,
        Ask(
            "Maximum draft requested",
            "At the marks, above the baseline. Leave blank for the deepest draft checked.",
            LENGTH,
            _has_marks,
        ),
    ] = None
    watertight_bulkheads: Annotated[
        Prose | None, Ask("Watertight bulkheads", "The location of each, and any openings in it; or “None”.")
    ] = None
    subdivision: Annotated[
        Prose | None, Ask("Subdivision", "How the hull is subdivided, and by which bulkheads; or “None”.")
    ] = None
    emergency_closures: Annotated[
        Prose | None,
        Ask("Openings to close in an emergency", "Watertight doors and similar closures, by location; or “None”."),
    ] = None
    fixed_ballast: Annotated[Prose | None, Ask("Fixed ballast", "Location, type and weight; or “None”.")] = None
    foam: Annotated[Prose | None, Ask("Flotation foam", "Location, type and volume; or “None”.")] = None
    portable_equipment: Annotated[
        NonNegative | None,
        Ask("Portable equipment", "Maximum weight to allow, including diving gear and baggage; or 0.", SMALL_WEIGHT),
    ] = None
    cargo_stowage: Annotated[
        Prose | None, Ask("Cargo stowage", "Where cargo is stowed, and how high.", when=on_demand)
    ] = None
    cargo_vcg: Annotated[
        Positive | None,
        Ask("Cargo VCG", "Above the baseline. Used to check partial loads.", LENGTH, _has_cargo),
    ] = None
    cargo_lcg: Annotated[Number | None, Ask("Cargo LCG", "Forward of the aft perpendicular.", LENGTH, _has_cargo)] = (
        None
    )
    sail_plan: Annotated[
        Prose | None, Ask("Sail plan", "The sails that were checked, by name and area.", when=on_demand)
    ] = None

    @field_validator("harsher_waters")
    @classmethod
    def _one_load_for_each(cls, rows: tuple[HarsherWaters, ...]) -> tuple[HarsherWaters, ...]:
        if len({row.waters for row in rows}) < len(rows):
            raise ValueError("gives two loads for the same waters")
        return rows
