"""A condition as the rules see it: GM, curves and angles, whatever they were worked out from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from stability.curves import Curve
from stability.findings import Side, Step
from stability.vessel.conditions import Condition


@dataclass(frozen=True)
class Unknown:
    """Stands in for a value that could not be had: the field that would supply it, and why, if it is not just empty."""

    path: str
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Afloat:
    given: Condition
    path: str
    displacement: float | Unknown
    trim: float | None
    trim_off_tables: float  # how far the trim lies from that of any table which has only one
    draft: float | Unknown
    km: float | Unknown
    gm: float | Unknown
    gm_working: tuple[Step, ...]
    curves: Mapping[Side | None, Curve | Unknown]
    downflooding_angle: float | Literal["none"] | Unknown
    deck_edge_angle: float | Unknown
    half_freeboard_angle: float | Unknown
    notes: tuple[str, ...]
    # The same condition by other fair readings of the submission, each with what to say if a pass does not survive it.
    doubts: "tuple[tuple[str, Afloat], ...]" = ()

    @property
    def name(self) -> str:
        return self.given.name

    def stated(self, field: str) -> float | Unknown:
        value: float | None = getattr(self.given, field)
        return Unknown(f"{self.path}.{field}") if value is None else value
