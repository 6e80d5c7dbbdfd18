"""The tables that a designer submits, as validated columns. Rows are sorted as a table is built."""

import math
from collections.abc import Sequence
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, PrivateAttr, model_validator

from stability.core.schema import Ask, Flag, Model, NonNegative, Number
from stability.core.units import ANGLE, AREA, IMMERSION, LENGTH, NUMBER, TRIM_MOMENT, VOLUME, WEIGHT

MAX_ROWS = 100_000
MAX_TRIMS = 100
LIGHTEST_WATER, HEAVIEST_WATER = 0.9, 1.3
BY_WEIGHT = frozenset({"displacement", "immersion", "moment_to_trim"})  # the columns that depend on the water

# A column in the wrong form would otherwise give a fault for every row.
_ROWS = Field(min_length=2, max_length=MAX_ROWS, fail_fast=True)

Column = Annotated[tuple[Number, ...], _ROWS]
Amounts = Annotated[tuple[NonNegative, ...], _ROWS]
Angles = Annotated[tuple[Annotated[float, Field(strict=True, ge=-180, le=180)], ...], _ROWS]
Trims = Annotated[Column | None, Ask("Trim", "Forward draft minus aft draft, if the table has several trims.", LENGTH)]
Level = Annotated[Flag, Ask("Level", "False if the table is for one trim that is not level.")]
WaterGravity = Annotated[float, Field(strict=True, ge=LIGHTEST_WATER, le=HEAVIEST_WATER)]


class TableKind(StrEnum):
    RIGHTING_ARMS = "righting-arms"
    HYDROSTATICS = "hydrostatics"
    CROSS_CURVES = "cross-curves"
    ANGLES = "angles"


def _printable_note(note: str) -> str:
    return "".join(character if character.isprintable() else " " for character in note[:500])


class Printout(Model):
    """The figures of a loading condition that a program printed beside its righting-arm curve."""

    displacement: Annotated[Number | None, Ask("Displacement", quantity=WEIGHT)] = None
    kg: Annotated[Number | None, Ask("KG", quantity=LENGTH)] = None
    lcg: Annotated[Number | None, Ask("LCG", quantity=LENGTH)] = None
    gm: Annotated[Number | None, Ask("GM", quantity=LENGTH)] = None
    downflooding_angle: Annotated[Number | None, Ask("Downflooding angle", quantity=ANGLE)] = None


class Table(Model):
    """The base of every submitted table: columns of equal length, and notes on how its file was read."""

    notes: Annotated[
        tuple[Annotated[str, AfterValidator(_printable_note)], ...],
        Field(max_length=100),
        Ask("Notes", "How the file was read. The report repeats these notes."),
    ] = ()
    specific_gravity: Annotated[
        WaterGravity | None,
        Ask("Specific gravity", "Of the water that the table was calculated for, if it says.", NUMBER),
    ] = None

    @property
    def columns(self) -> dict[str, Any]:
        """The columns that the table has, by name."""
        return {name: value for name, value in self if isinstance(value, tuple) and name != "notes"}

    def _arrange(self, keys: Sequence[str], across: str = "") -> Self:
        """Sorts the rows by `keys` and merges exact repeats. `across` names a field that heads the columns."""
        columns = {name: column for name, column in self.columns.items() if name != across}
        keys = [key for key in keys if key in columns]
        for name, column in columns.items():
            if len(column) != len(columns[keys[-1]]):
                raise ValueError(f"{name} has {len(column)} values but {keys[-1]} has {len(columns[keys[-1]])}")
        if len(set(columns.get("trim", ()))) > MAX_TRIMS:
            raise ValueError(f"has more than {MAX_TRIMS} trims, which is the limit")
        rows: dict[tuple[float, ...], tuple[Any, ...]] = {}
        row_keys = zip(*(columns[key] for key in keys), strict=True)
        for key, row in zip(row_keys, zip(*columns.values(), strict=True), strict=True):
            if rows.setdefault(key, row) != row:
                place = ", ".join(f"{name} {value:g}" for name, value in zip(keys, key, strict=True))
                raise ValueError(f"two rows give different values at {place}")
        if len(rows) < 2:
            raise ValueError("a table needs at least two different rows")
        arranged = zip(*(rows[key] for key in sorted(rows)), strict=True)
        # The model is frozen to its users, but is still being built here.
        self.__dict__.update(zip(columns, arranged, strict=True))
        return self


class RightingArms(Table):
    """GZ against heel. Both are positive to starboard, so a symmetric vessel has GZ(−θ) = −GZ(θ)."""

    angle: Annotated[Angles, Ask("Heel", quantity=ANGLE)]
    gz: Annotated[Column, Ask("GZ", quantity=LENGTH)]
    facts: Printout | None = None

    @model_validator(mode="after")
    def _sort_rows(self) -> Self:
        return self._arrange(["angle"])


class WaterlineTable(Table):
    """A table with a row for each waterline, at one trim or at several. It can be converted to other water."""

    trim: Trims = None
    level: Level = True

    _submitted: Self | None = PrivateAttr(None)

    @property
    def trim_is_known(self) -> bool:
        """Whether it is level, or else records the trim that it was calculated at."""
        return self.level or len(set(self.trim or ())) == 1

    @property
    def as_submitted(self) -> Self:
        """The table before `in_water` converted it."""
        return self._submitted or self

    def scaled(self, ratio: float) -> Self:
        """A copy for water `ratio` times as dense. Each waterline keeps its shape, and carries that much more."""
        by_weight = self.columns.keys() & BY_WEIGHT
        columns = {name: tuple(ratio * each for each in self.columns[name]) for name in by_weight}
        gravity = self.specific_gravity and ratio * self.specific_gravity
        return self.model_copy(update={**columns, "specific_gravity": gravity})

    def in_water(self, specific_gravity: float) -> Self:
        """The table for this water. One that does not say what water it is for is taken to be for this already."""
        if self.specific_gravity is None or math.isclose(self.specific_gravity, specific_gravity):
            return self
        converted = self.scaled(specific_gravity / self.specific_gravity)
        converted._submitted = self.as_submitted
        return converted


class Hydrostatics(WaterlineTable):
    """Upright hydrostatics against draft, at one trim or at several."""

    draft: Annotated[Column, Ask("Draft", quantity=LENGTH)]
    displacement: Annotated[Amounts, Ask("Displacement", quantity=WEIGHT)]
    km: Annotated[Column, Ask("KM", quantity=LENGTH)]
    volume: Annotated[Amounts | None, Ask("Volume", quantity=VOLUME)] = None
    kb: Annotated[Column | None, Ask("KB", quantity=LENGTH)] = None
    bm: Annotated[Column | None, Ask("BM", quantity=LENGTH)] = None
    lcb: Annotated[Column | None, Ask("LCB", quantity=LENGTH)] = None
    lcf: Annotated[Column | None, Ask("LCF", quantity=LENGTH)] = None
    waterplane_area: Annotated[Amounts | None, Ask("Waterplane area", quantity=AREA)] = None
    immersion: Annotated[Amounts | None, Ask("Weight to immerse", quantity=IMMERSION)] = None
    moment_to_trim: Annotated[Amounts | None, Ask("Moment to trim", quantity=TRIM_MOMENT)] = None
    kml: Annotated[Column | None, Ask("KML", quantity=LENGTH)] = None

    @model_validator(mode="after")
    def _sort_rows(self) -> Self:
        return self._arrange(["trim", "draft"])


class LoadTable(WaterlineTable):
    """A table with a row for each displacement or, failing that, each draft."""

    displacement: Annotated[Amounts | None, Ask("Displacement", quantity=WEIGHT)] = None
    draft: Annotated[Column | None, Ask("Draft", quantity=LENGTH)] = None

    @property
    def listed_by(self) -> str:
        """The column that the table is looked up by: "displacement" or "draft"."""
        if self.displacement is None and self.draft is None:
            raise ValueError("needs a displacement or a draft column")
        return "draft" if self.displacement is None else "displacement"


class CrossCurves(LoadTable):
    """KN against heel and loading. If `assumed_kg` is not 0, the arms are GZ for that KG."""

    angle: Annotated[Angles, Ask("Heel", quantity=ANGLE)]
    kn: Annotated[
        tuple[Column, ...],
        Field(max_length=MAX_ROWS, fail_fast=True),
        Ask("KN", "One row for each displacement, with a value for each angle.", LENGTH),
    ]
    assumed_kg: Annotated[Number, Ask("Assumed KG", "The KG that the arms were calculated for; 0 for KN.", LENGTH)] = (
        0.0
    )

    @model_validator(mode="after")
    def _sort_rows(self) -> Self:
        for number, row in enumerate(self.kn, start=1):
            if len(row) != len(self.angle):
                raise ValueError(f"row {number} of kn has {len(row)} values for {len(self.angle)} angles")
        order = sorted(range(len(self.angle)), key=self.angle.__getitem__)
        for first, second in pairwise(order):
            if self.angle[first] == self.angle[second]:
                raise ValueError(f"angle {self.angle[first]:g} is given twice")
        self.__dict__["kn"] = tuple(tuple(row[i] for i in order) for row in self.kn)
        self.__dict__["angle"] = tuple(self.angle[i] for i in order)
        return self._arrange(["trim", self.listed_by], across="angle")


class AngleTable(LoadTable):
    """A downflooding, deck-edge or half-freeboard angle against displacement or draft."""

    angle: Annotated[Angles, Ask("Angle", quantity=ANGLE)]

    @model_validator(mode="after")
    def _sort_rows(self) -> Self:
        return self._arrange(["trim", self.listed_by])


TABLES: dict[TableKind, type[Table]] = {
    TableKind.RIGHTING_ARMS: RightingArms,
    TableKind.HYDROSTATICS: Hydrostatics,
    TableKind.CROSS_CURVES: CrossCurves,
    TableKind.ANGLES: AngleTable,
}
