"""The record of an inclining test, 46 CFR 170.175."""

from typing import Annotated

from pydantic import Field

from stability.core.schema import Ask, Model, NonNegative, Number, Positive
from stability.core.units import ANGLE, LENGTH, MOMENT, NUMBER, WEIGHT
from stability.vessel.weights import Changes

MAX_PENDULUMS = 6
MAX_MOVES = 100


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
    draft_aft: Annotated[Number | None, Ask("Draft aft", "Above the baseline, at the perpendicular.", LENGTH)] = None
    draft_forward: Annotated[
        Number | None, Ask("Draft forward", "Above the baseline, at the perpendicular.", LENGTH)
    ] = None
    specific_gravity: Annotated[
        Annotated[float, Field(strict=True, ge=0.9, le=1.3)] | None,
        Ask("Specific gravity at the test", "Specific gravity of the water, as measured on the day.", NUMBER),
    ] = None
    heel: Annotated[
        Annotated[float, Field(strict=True, ge=-10, le=10)] | None,
        Ask("List before the first move", "Positive to starboard; 0 if upright.", ANGLE),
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
