"""The inputs for a hopper dredge: its hoppers, spoil and freeboard.

Its loading conditions are given with the hoppers empty, and the check adds the spoil.
"""

from collections.abc import Mapping
from enum import StrEnum
from itertools import combinations
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from stability.core.schema import Ask, Flag, Model, Name, NonNegative, Number, Positive, on_demand
from stability.core.units import AREA, LENGTH, NUMBER

MAX_HOPPERS = 6
LIGHTEST_SPOIL = 1.02
FROM_AP = "Forward of the aft perpendicular."


class Jettison(StrEnum):
    """How the spoil is dumped after damage, if it is."""

    NONE = "none"
    BOTTOM_DOORS = "bottom-doors"
    SPLIT_HULL = "split-hull"


JETTISONS = {"none": "No, the spoil is kept", "bottom-doors": "By bottom doors", "split-hull": "By a split hull"}


class Hopper(Model):
    """A hopper that is open at the top, on the centerline, and of constant section."""

    name: Annotated[Name, Ask("Hopper")]
    aft: Annotated[Number, Ask("Aft end", FROM_AP, LENGTH)]
    forward: Annotated[Number, Ask("Forward end", FROM_AP, LENGTH)]
    breadth: Annotated[Positive, Ask("Breadth at the rim", quantity=LENGTH)]
    bottom_breadth: Annotated[
        Positive, Ask("Breadth at the bottom", "The same as at the rim if the sides are vertical.", LENGTH)
    ]
    bottom: Annotated[NonNegative, Ask("Bottom", "Above the baseline.", LENGTH)]
    knuckle: Annotated[
        Positive | None, Ask("Top of the slope", "Height at which the sides become vertical.", LENGTH)
    ] = None
    overflow: Annotated[
        Positive, Ask("Overflow", "Above the baseline, at its highest setting, where it stays once loaded.", LENGTH)
    ]
    rim: Annotated[Positive, Ask("Rim", "Top of the coaming, above the baseline.", LENGTH)]
    door_area: Annotated[Positive | None, Ask("Area of the bottom doors", "Clear opening.", AREA, on_demand)] = None

    @model_validator(mode="after")
    def _has_a_shape(self) -> Self:
        if self.aft >= self.forward:
            raise ValueError("its forward end must be forward of its aft end")
        if not self.bottom < self.overflow <= self.rim:
            raise ValueError("its overflow must be above its bottom, and no higher than its rim")
        if self.bottom_breadth > self.breadth:
            raise ValueError("it cannot be broader at the bottom than at the rim")
        if self.sloped and not (self.knuckle and self.bottom < self.knuckle <= self.rim):
            raise ValueError("its sides slope, so it needs the top of the slope, between its bottom and its rim")
        return self

    @property
    def use(self) -> str:
        """Its use as a floodable space, as a report stores it."""
        return "hopper"

    @property
    def sloped(self) -> bool:
        return self.bottom_breadth < self.breadth

    @property
    def section(self) -> tuple[tuple[float, float], ...]:
        """The corners of its section as (y, z), from the port rim down and around to the starboard rim."""
        knuckle = [(self.breadth / 2, self.knuckle)] if self.sloped and self.knuckle else []
        port = [(self.breadth / 2, self.rim), *knuckle, (self.bottom_breadth / 2, self.bottom)]
        return (*port, *((-y, z) for y, z in reversed(port)))

    @property
    def side(self) -> list[tuple[float, float]]:
        """The corners of its side view, as (x, z)."""
        return [(self.aft, self.bottom), (self.forward, self.bottom), (self.forward, self.rim), (self.aft, self.rim)]

    def corners(self, z: float) -> list[tuple[float, float, float]]:
        """Its four corners at height `z`, at the breadth of the rim."""
        return [(x, side * self.breadth / 2, z) for x in (self.aft, self.forward) for side in (-1, 1)]

    @property
    def vertices(self) -> list[tuple[float, float, float]]:
        return [(x, y, z) for x in (self.aft, self.forward) for y, z in self.section]


def _jettisons(dredge: Mapping[str, Any]) -> bool:
    return dredge.get("jettison") in {Jettison.BOTTOM_DOORS, Jettison.SPLIT_HULL}


class Dredge(Model):
    """The dredge's hoppers, and the freeboard and spoil that it asks to be approved for."""

    working_freeboard: Annotated[
        Flag | None,
        Ask(
            "Working freeboard requested",
            "Half of the load line freeboard. Requires damage stability.",
            when=on_demand,
        ),
    ] = None
    load_line_freeboard: Annotated[
        Positive | None,
        Ask(
            "Freeboard at the load line",
            "Amidships, not halved. With no load line, enter the minimum freeboard that you want.",
            LENGTH,
            on_demand,
        ),
    ] = None
    load_line_length: Annotated[
        Positive | None, Ask("Load line length", "As defined in 46 CFR 42.13-15(a).", LENGTH, on_demand)
    ] = None
    spoil_specific_gravity: Annotated[
        Annotated[float, Field(strict=True, ge=LIGHTEST_SPOIL, le=3)] | None,
        Ask("Maximum specific gravity of spoil", "For the areas of operation.", NUMBER, on_demand),
    ] = None
    jettison: Annotated[
        Jettison | None,
        Ask("Spoil is jettisoned after damage", "Only if you claim credit for it.", when=on_demand, choices=JETTISONS),
    ] = None
    jettison_minutes: Annotated[
        Positive | None,
        Ask("Time to open fully", "In minutes, with main power lost or the gear damaged.", NUMBER, _jettisons),
    ] = None
    hoppers: Annotated[
        tuple[Hopper, ...],
        Field(max_length=MAX_HOPPERS),
        Ask(
            "Hoppers",
            "Each hopper is subtracted from the compartments around it, so extend those to the centerline.",
            when=on_demand,
            entries="hoppers",
        ),
    ] = ()

    @field_validator("hoppers")
    @classmethod
    def _are_distinct(cls, hoppers: tuple[Hopper, ...]) -> tuple[Hopper, ...]:
        for first, second in combinations(hoppers, 2):
            if first.name == second.name:
                raise ValueError(f"two hoppers are named “{first.name}”")
            if min(first.forward, second.forward) > max(first.aft, second.aft):
                raise ValueError(f"“{first.name}” and “{second.name}” overlap")
        return hoppers

    @property
    def jettisons(self) -> bool:
        return _jettisons({"jettison": self.jettison})
