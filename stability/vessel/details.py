"""The stability details of 46 CFR 178.230(b), which the letter and the Certificate of Inspection carry."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any

from pydantic import Field

from stability.schema import Ask, Model, Name, NonNegative, Number, Positive, Prose, on_demand
from stability.units import LENGTH, SMALL_WEIGHT
from stability.vessel.decks import MAX_DECKS, Deck


class MarkUnits(StrEnum):
    FEET_INCHES = "feet-inches"
    METRES = "metres"


class Marks(Model):
    """Where the crew reads draft and freeboard."""

    location: Annotated[
        Name | None,
        Ask(
            "Place of the marks",
            "As in “frame 9, on both sides”. They must be amidships, or where a proof test's freeboard was read.",
        ),
    ] = None
    units: Annotated[
        MarkUnits | None,
        Ask(
            "Units of the marks",
            "The letter gives draft and freeboard in these.",
            choices={"feet-inches": "Feet and inches", "metres": "Meters"},
        ),
    ] = None
    zero_below_baseline: Annotated[
        Number | None,
        Ask(
            "Zero of the marks",
            "Below the baseline, as for a keel. Enter 0 if they start at the baseline.",
            LENGTH,
            on_demand,
        ),
    ] = None
    deck_height: Annotated[
        Positive | None, Ask("Deck at the marks", "Top of the deck at side, above the baseline.", LENGTH, on_demand)
    ] = None


def _has_marks(details: Mapping[str, Any]) -> bool:
    return bool(details.get("marks", {}).get("deck_height"))


class Details(Model):
    decks: Annotated[
        tuple[Deck, ...], Field(max_length=MAX_DECKS), Ask("Decks", "Each deck open to persons, the lowest first.")
    ] = ()
    marks: Marks = Marks()
    deepest_draft: Annotated[
        Positive | None,
        Ask(
            "Deepest draft wanted",
            "Above the baseline. Leave empty for the deepest that is checked.",
            LENGTH,
            _has_marks,
        ),
    ] = None
    watertight_bulkheads: Annotated[
        Prose | None, Ask("Watertight bulkheads", "Where each stands, and the openings in it; or “None”.")
    ] = None
    subdivision: Annotated[
        Prose | None, Ask("Subdivision", "How the hull is subdivided, and by which bulkheads; or “None”.")
    ] = None
    emergency_closures: Annotated[
        Prose | None, Ask("Openings to close in an emergency", "Watertight doors and the like, by place; or “None”.")
    ] = None
    fixed_ballast: Annotated[Prose | None, Ask("Fixed ballast", "Place, type and weight; or “None”.")] = None
    foam: Annotated[Prose | None, Ask("Flotation foam", "Place, type and volume; or “None”.")] = None
    portable_equipment: Annotated[
        NonNegative | None,
        Ask("Portable equipment", "The greatest weight to allow, diving gear included; or 0.", SMALL_WEIGHT),
    ] = None
    cargo_stowage: Annotated[Prose | None, Ask("Cargo stowage", "Where it goes, and how high.", when=on_demand)] = None
    sail_plan: Annotated[
        Prose | None, Ask("Sail plan", "The sails that were checked, by name and area.", when=on_demand)
    ] = None
