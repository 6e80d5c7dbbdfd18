"""The inputs for probabilistic subdivision (SOLAS 2009 and Type III), other than the hull and its compartments."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from stability.core.schema import Ask, Count, Flag, Model, Name, Number, Positive, on_demand
from stability.core.units import LENGTH, NUMBER
from stability.vessel.arrangement import MAX_OPENINGS

Index = Annotated[float, Field(strict=True, gt=0, le=1)]


class DryPointKind(StrEnum):
    """The kinds of point that must stay dry."""

    ROUTE = "route"
    HATCH = "hatch"
    CONTROL = "control"
    PIPE = "pipe"


DRY_POINT_KINDS = {
    "route": "Escape route on the bulkhead deck",
    "hatch": "Escape hatch in the bulkhead deck",
    "control": "Control for watertight doors or valves",
    "pipe": "Pipe or duct with no watertight closure",
}


class DryPoint(Model):
    """A point that must stay dry. The vessel does not survive a damage case that puts it under water."""

    name: Annotated[Name, Ask("Point")]
    kind: Annotated[
        DryPointKind,
        Ask(
            "Type of point",
            "An escape route may be submerged before the final stage of flooding.",
            choices=DRY_POINT_KINDS,
        ),
    ]
    x: Annotated[Number, Ask("Forward of the aft perpendicular", quantity=LENGTH)]
    y: Annotated[Number, Ask("To port", quantity=LENGTH)]
    z: Annotated[Number, Ask("Above the baseline", quantity=LENGTH)]


def _gm(draft: str) -> Ask:
    return Ask(
        f"Minimum GM at the {draft} draft",
        "Corrected for free surface. The letter will require at least this.",
        LENGTH,
        on_demand,
    )


class Probabilistic(Model):
    """The drafts and GMs at which the index is calculated, and the designer's own results."""

    used: Annotated[
        Flag | None,
        Ask(
            "Use the probabilistic method",
            "SOLAS 2009 in place of Type II; or, under the older edition, Type III in place of Type I. Blank means No.",
            when=on_demand,
        ),
    ] = None
    lifeboat_places: Annotated[
        Count | None,
        Ask("Lifeboat capacity", "In persons. Liferafts do not count; 0 if there are no lifeboats.", when=on_demand),
    ] = None

    deepest_draft: Annotated[
        Positive | None,
        Ask(
            "Deepest subdivision draft",
            "Amidships, above the baseline, in the deepest loading condition.",
            LENGTH,
            on_demand,
        ),
    ] = None
    light_draft: Annotated[
        Positive | None,
        Ask(
            "Light service draft",
            "Amidships, above the baseline, in the lightest condition with all persons aboard.",
            LENGTH,
            on_demand,
        ),
    ] = None
    light_trim: Annotated[
        Number | None, Ask("Trim at the light draft", "Forward draft minus aft draft; 0 for level.", LENGTH, on_demand)
    ] = None
    deepest_gm: Annotated[Positive | None, _gm("deepest")] = None
    partial_gm: Annotated[Positive | None, _gm("partial")] = None
    light_gm: Annotated[Positive | None, _gm("light")] = None
    dry_points: Annotated[
        tuple[DryPoint, ...],
        Field(max_length=MAX_OPENINGS),
        Ask(
            "Points that must stay dry",
            "The lowest and outermost point of each escape route, escape hatch and control. List port and starboard "
            "separately.",
            when=on_demand,
            entries="points that must stay dry",
        ),
    ] = ()

    subdivision_length: Annotated[
        Positive | None, Ask("Subdivision length, Ls", "Maximum molded length that can flood.", LENGTH, on_demand)
    ] = None
    attained_index: Annotated[Index | None, Ask("Attained index, A", "From your own program.", NUMBER, on_demand)] = (
        None
    )
    required_index: Annotated[Index | None, Ask("Required index, R", "From your own program.", NUMBER, on_demand)] = (
        None
    )
