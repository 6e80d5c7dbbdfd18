"""The record of a stability test, 46 CFR 170.175: an inclining test, or without its moves a deadweight survey."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from stability.core.schema import Ask, Model, Name, NonNegative, Number, Positive, Prose
from stability.core.units import ANGLE, LENGTH, MOMENT, NUMBER, WEIGHT
from stability.vessel.weights import Changes

MAX_PENDULUMS = 6
MAX_MOVES = 100
MAX_STATIONS = 40

MeasuredGravity = Annotated[float, Field(strict=True, ge=0.9, le=1.3)]


class Gauge(StrEnum):
    """What is read at a station."""

    FREEBOARD = "freeboard"
    DRAFT_MARK = "draft-mark"


GAUGES = {"freeboard": "Freeboard", "draft-mark": "Draft mark"}


class Station(Model):
    """The freeboards, or the draft marks, as they were read on each side at one place along the vessel."""

    x: Annotated[Number, Ask("Station", "Forward of the aft perpendicular.", LENGTH)]
    port: Annotated[NonNegative | None, Ask("Port", "As read.", LENGTH)] = None
    starboard: Annotated[NonNegative | None, Ask("Starboard", "As read.", LENGTH)] = None
    kind: Annotated[Gauge | None, Ask("Reading", "Blank means a freeboard.", choices=GAUGES)] = None
    height: Annotated[
        Number | None, Ask("Height", "Of the point read from, or the marks' zero. Blank means the deck edge.", LENGTH)
    ] = None
    allowance: Annotated[
        Number | None,
        Ask("Allowance", "Added to that height, as for decking or a rail.", LENGTH),
    ] = None
    half_breadth: Annotated[
        NonNegative | None,
        Ask("Half-breadth", "Blank means the deck edge's, or half the beam.", LENGTH),
    ] = None

    @model_validator(mode="after")
    def _has_a_reading(self) -> Self:
        if self.port is None and self.starboard is None:
            raise ValueError("needs a reading to port or to starboard")
        return self


class Move(Model):
    """One movement of a test weight, and the pendulum deflections after it."""

    weight: Annotated[Positive, Ask("Weight moved", quantity=WEIGHT)]
    distance: Annotated[Number, Ask("Distance", "Positive to starboard, negative to port.", LENGTH)]
    deflections: Annotated[
        tuple[Number, ...],
        Field(min_length=1, max_length=MAX_PENDULUMS),
        Ask("Deflections", "For each pendulum, to starboard of its initial mark.", LENGTH, entries="deflections"),
    ]


class Inclining(Model):
    freeboards: Annotated[
        tuple[Station, ...],
        Field(max_length=MAX_STATIONS),
        Ask(
            "Freeboards",
            "As read, at five or more stations along the vessel. The waterline is fitted to them. They can be typed "
            "as 3 ft 7.5 in. Heights are above the baseline.",
            entries="freeboard stations",
        ),
    ] = ()
    draft_aft: Annotated[Number | None, Ask("Draft aft", "Above the baseline, at the perpendicular.", LENGTH)] = None
    draft_forward: Annotated[
        Number | None, Ask("Draft forward", "Above the baseline, at the perpendicular.", LENGTH)
    ] = None
    specific_gravity: Annotated[
        MeasuredGravity | None,
        Ask("Specific gravity at the test", "Specific gravity of the water, as measured on the day.", NUMBER),
    ] = None
    heel: Annotated[
        Annotated[float, Field(strict=True, ge=-10, le=10)] | None,
        Ask(
            "List before the first move",
            "Positive to starboard; 0 if upright. Freeboards on both sides give it.",
            ANGLE,
        ),
    ] = None
    free_surface_moment: Annotated[
        NonNegative | None,
        Ask("Free-surface moment at the test", "Total for slack tanks. Leave blank for none.", MOMENT),
    ] = None
    longitudinal_km: Annotated[
        Positive | None,
        Ask(
            "Longitudinal KM",
            "Needed only if the vessel was trimmed, there is no hull file and the hydrostatics are for an even keel.",
            LENGTH,
        ),
    ] = None
    pendulums: Annotated[
        Annotated[tuple[Positive, ...], Field(min_length=1, max_length=MAX_PENDULUMS)] | None,
        Ask("Pendulums", "The length of each, from pivot to batten, as in 8.5, 9, 7.25.", LENGTH, entries="pendulums"),
    ] = None
    moves: Annotated[
        tuple[Move, ...],
        Field(max_length=MAX_MOVES),
        Ask(
            "Moves",
            "In order. Deflections can be typed as 1.5 in, 1.6 in, or as 38 mm, 41 mm.",
            entries="weight movements",
        ),
    ] = ()
    items: Annotated[
        Changes,
        Ask(
            "Items to add, remove or move",
            "Remove the test weights, the test party and the contents of tanks.",
            entries="survey items",
        ),
    ] = ()
    place: Annotated[Name | None, Ask("Place of the test", "The yard and berth.")] = None
    in_charge: Annotated[Name | None, Ask("Conducted by", "The person in charge of the test.")] = None
    weather: Annotated[Prose | None, Ask("Weather", "Wind, current and the state of the water.")] = None
    moorings: Annotated[Prose | None, Ask("Moorings", "How the vessel was held, and the depth of water.")] = None
    soundings: Annotated[Prose | None, Ask("Tanks and bilges", "What each was found to hold.")] = None
    certificates: Annotated[Prose | None, Ask("Test weights", "What they were, and how they were weighed.")] = None
