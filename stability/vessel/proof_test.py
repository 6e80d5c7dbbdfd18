"""The inputs for a simplified stability proof test: the vessel's measurements, and the record of the test."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import Field

from stability.core.schema import (
    Ask,
    Count,
    Day,
    Flag,
    HeelAngle,
    Model,
    Name,
    NonNegative,
    Number,
    Positive,
    on_demand,
)
from stability.core.units import ANGLE, AREA, LENGTH, SMALL_MOMENT, SMALL_WEIGHT
from stability.vessel.particulars import DECK_TYPES, DeckType

MAX_SHIFTS = 500


class Tanks(StrEnum):
    """How full a group of tanks was during the test."""

    THREE_QUARTERS = "three-quarters"
    EMPTY = "empty"
    FULL = "full"
    OTHER = "other"
    NONE = "none"


class PontoonShape(StrEnum):
    ROUND = "round"
    WALL_SIDED = "wall-sided"
    OTHER = "other"


TANKS = {
    "three-quarters": "About three-quarters full",
    "empty": "Empty",
    "full": "Full",
    "other": "Some other level",
    "none": "No such tanks",
}


def _without_shifts(test: Mapping[str, Any]) -> bool:
    return not test.get("shifts")


class Shift(Model):
    """One test weight moved across the deck."""

    weight: Annotated[Positive, Ask("Weight moved", quantity=SMALL_WEIGHT)]
    distance: Annotated[Positive, Ask("Distance across", quantity=LENGTH)]


class ProofTest(Model):
    deck: Annotated[DeckType | None, Ask("Type of deck", when=on_demand, choices=DECK_TYPES)] = None

    # What decides whether the vessel may use the test.
    tumblehome: Annotated[
        NonNegative | None, Ask("Tumblehome", "At the deck amidships; 0 for none.", LENGTH, on_demand)
    ] = None
    daylight_only: Annotated[
        Flag | None, Ask("Daylight only", "The letter will state this restriction.", when=on_demand)
    ] = None
    usual_rig: Annotated[
        Flag | None,
        Ask("Usual type, rig and form", "No for a broad, shallow hull with little ballast.", when=on_demand),
    ] = None
    school_vessel: Annotated[
        Flag | None, Ask("Sailing school vessel", "With six or more students and instructors.", when=on_demand)
    ] = None
    downflooding_angle: Annotated[
        HeelAngle | None, Ask("Minimum downflooding angle", "Must be over 60°.", ANGLE, on_demand)
    ] = None
    self_bailing: Annotated[
        Flag | None, Ask("Self-bailing cockpit", "Needed on partially protected waters.", when=on_demand)
    ] = None
    pontoons: Annotated[
        Count | None, Ask("Number of pontoons", "The test applies only to two pontoons.", when=on_demand)
    ] = None
    pontoon_shape: Annotated[
        PontoonShape | None, Ask("Section of a pontoon", "Wall-sided means a rectangle.", when=on_demand)
    ] = None
    plain_pontoons: Annotated[
        Flag | None,
        Ask(
            "Plain pontoons",
            "Identical and closed, of constant section over 90% of their length, with no machinery or tanks inside.",
            when=on_demand,
        ),
    ] = None
    deck_within_pontoons: Annotated[
        Flag | None,
        Ask("Deck within the pontoons", "Passengers cannot pass their outer edges or ends.", when=on_demand),
    ] = None
    deck_above_pontoons: Annotated[
        NonNegative | None, Ask("Deck above the pontoons", "At its highest point.", LENGTH, on_demand)
    ] = None

    # What the test plan is calculated from.
    passenger_deck_width: Annotated[
        Positive | None, Ask("Width of passenger deck", "Maximum width that passengers can cross.", LENGTH)
    ] = None
    wind_area: Annotated[
        Positive | None,
        Ask(
            "Wind area",
            "Projected lateral area above the waterline, including masts, canopies and the area inside rails. With no "
            "engine, include storm sails.",
            AREA,
        ),
    ] = None
    wind_height: Annotated[Positive | None, Ask("Height of wind area center", "Above the waterline.", LENGTH)] = None
    sail_area: Annotated[
        Positive | None, Ask("Wind area under sail", "Projected lateral area with all sail set flat.", AREA, on_demand)
    ] = None
    sail_height: Annotated[
        Positive | None, Ask("Height of wind area center under sail", "Above the waterline.", LENGTH, on_demand)
    ] = None
    freeboard: Annotated[
        Positive | None,
        Ask(
            "Freeboard",
            "Upright with the test weight aboard: to the deck, to the gunwale of a cockpit or open boat, or to the "
            "top of a pontoon. Measure it where it is smallest, but no further aft than three-quarters of the length.",
            LENGTH,
        ),
    ] = None
    draft: Annotated[Positive | None, Ask("Draft", "With the test weight aboard.", LENGTH, on_demand)] = None
    deck_length: Annotated[Positive | None, Ask("Length of weather deck", "Overall.", LENGTH, on_demand)] = None
    cockpit_length: Annotated[NonNegative | None, Ask("Length of cockpit", "Fore and aft.", LENGTH, on_demand)] = None
    non_return_scuppers: Annotated[
        Flag | None, Ask("Non-return scuppers", "Or freeing ports that close by themselves.", when=on_demand)
    ] = None
    gunwale_height: Annotated[Positive | None, Ask("Height of gunwale", "Above the waterline.", LENGTH, on_demand)] = (
        None
    )
    pontoon_width: Annotated[Positive | None, Ask("Width of a pontoon", "Or its diameter.", LENGTH, on_demand)] = None
    pontoon_depth: Annotated[Positive | None, Ask("Depth of a pontoon", "Bottom to top.", LENGTH, on_demand)] = None
    standing: Annotated[Flag | None, Ask("Passengers may stand", "If Yes, the test weight is placed higher.")] = None
    families: Annotated[
        Flag | None,
        Ask("Men, women and children", "Yes gives the older edition's 140 lb on protected waters.", when=on_demand),
    ] = None
    divers: Annotated[Count | None, Ask("Divers", "Persons with diving gear; 0 for none.")] = None
    other_load: Annotated[
        NonNegative | None,
        Ask("Other test load", "Stores, and lifesaving equipment not yet aboard; or 0.", SMALL_WEIGHT),
    ] = None

    # The record of the test.
    date: Annotated[Day | None, Ask("Date of the proof test", "The day on which the test was done.")] = None
    witness: Annotated[Name | None, Ask("Witness of the proof test", "The Coast Guard inspector who attended.")] = None
    fuel_and_water: Annotated[
        Tanks | None, Ask("Fuel and water tanks", "Their level during the test.", choices=TANKS)
    ] = None
    sewage: Annotated[Tanks | None, Ask("Sewage tanks", "Their level during the test.", choices=TANKS)] = None
    weight_aboard: Annotated[
        NonNegative | None, Ask("Test weight aboard", "Total, including the people doing the test.", SMALL_WEIGHT)
    ] = None
    upper_deck_weight: Annotated[
        NonNegative | None,
        Ask(
            "Test weight on the upper deck", "The part of the total that is on the upper deck.", SMALL_WEIGHT, on_demand
        ),
    ] = None
    weight_height: Annotated[
        NonNegative | None, Ask("Height of the test weight", "Its center above the deck.", LENGTH)
    ] = None
    shifts: Annotated[
        tuple[Shift, ...],
        Field(max_length=MAX_SHIFTS),
        Ask(
            "Weights moved", "Each weight, and how far it was moved toward the low side.", entries="test weights moved"
        ),
    ] = ()
    applied_moment: Annotated[
        NonNegative | None, Ask("Moment applied", "Or list the weights moved, below.", SMALL_MOMENT, _without_shifts)
    ] = None
    immersion: Annotated[
        NonNegative | None, Ask("Immersion measured", "How far the water rose on the low side.", LENGTH)
    ] = None
    heel: Annotated[NonNegative | None, Ask("Heel measured", "With the moment applied.", ANGLE, on_demand)] = None
    end_freeboard: Annotated[
        Number | None,
        Ask(
            "Freeboard with the weight at one end",
            "Minimum, to the top of a pontoon; negative if submerged.",
            LENGTH,
            on_demand,
        ),
    ] = None
    ferry_loading: Annotated[
        Literal["not-a-ferry", "dry", "immersed"] | None,
        Ask(
            "Deck edge while loading",
            "A boat on a regular run of up to 300 miles is a ferry, and is also tested as it loads and unloads.",
            when=on_demand,
            choices={"not-a-ferry": "Not a ferry", "dry": "Stayed above water", "immersed": "Submerged"},
        ),
    ] = None
