"""The operating limits that a check allows, as a report stores them."""

from typing import Literal

from stability.results.findings import Result


class DeckLimit(Result):
    name: str
    persons: int
    passengers: int
    crew: int
    weight: int


class TestedLoad(Result):
    """What 46 CFR 178.215 has the master told."""

    weight: int
    persons: int
    divers: int
    seated: bool
    daylight_only: bool


class BulkheadLimit(Result):
    place: str  # aft of the forward perpendicular, in the marks' units
    collision: bool


class DoorLimit(Result):
    name: str
    place: str  # of its bulkhead
    hinged: bool


class Subdivision(Result):
    """What was shown by calculation. A part that was referred, and so did not pass, is None or empty."""

    type: Literal["I", "II"] | None
    standard: str | None  # such as "a one-compartment standard of flooding"
    damage_stability: str | None  # the paragraph met, such as "171.080(f)"
    bases: tuple[str, ...]  # on which it was met: "submitted", "recomputed" or both
    bulkheads: tuple[BulkheadLimit, ...]  # from the bow
    doors: tuple[DoorLimit, ...]  # to keep shut
    cross_flooding: str | None  # the fittings that the results rest on, and how they are worked
    cross_flooding_by_hand: bool


class Overflow(Result):
    hopper: str
    height: str  # above the baseline, at most


class DredgeLimits(Result):
    """With a working freeboard, that is the load's freeboard, and 46 CFR 44.340 says when it may be used."""

    spoil_specific_gravity: float
    overflows: tuple[Overflow, ...]
    jettisons: bool  # whether survival rests on dumping the spoil
    working_freeboard: bool
    load_line: float  # its freeboard, unrounded
    load_line_freeboard: str
    seas: str
    wind: str = "35 knots"
    refuge: str = "20 nautical miles"

    def keeping(self, freeboard: float) -> "DredgeLimits":
        """One that is no less than the load line's is no working freeboard, and holds in every weather."""
        return self.model_copy(update={"working_freeboard": self.working_freeboard and freeboard < self.load_line})


class Load(Result):
    """What may be carried on one class of waters. Persons weigh lb or kg, and cargo is in tons."""

    waters: str
    route: str
    persons: int
    passengers: int
    crew: int
    weight_per_person: float
    total_weight: int
    decks: tuple[DeckLimit, ...]
    draft: float | None  # above the baseline, unrounded; a proof test gives only a freeboard
    freeboard: float
    draft_at_marks: str | None
    freeboard_at_marks: str
    cargo: float


class Limits(Load):
    """The full load, and all else that the letter carries. Equipment and ballast are in lb or kg."""

    harsher_loads: tuple[Load, ...] = ()  # the lesser load for each harsher class of waters, the mildest first
    marks: str
    freeboard_to: str
    stern_freeboard: str | None  # for a supply vessel, the least that was checked
    trim: str  # in words, in the marks' units
    slack_tanks: bool
    portable_equipment: int
    tested: TestedLoad | None
    solid_ballast: float
    sail_area: int | None
    hinged_doors: bool
    subdivision_bulkheads: tuple[str, ...]  # from the bow, where simplified subdivision was met
    subdivision: Subdivision | None = None
    dredge: DredgeLimits | None = None
