"""Tables calculated from a hull. `columns` gives each as `stability.core.tables` and the vessel file take it."""

from dataclasses import dataclass
from typing import Any

from stability.hull.tree import Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Hydrostatics:
    """Upright hydrostatics, with a value in each array for each draft."""

    draft: Array
    displacement: Array
    km: Array
    volume: Array
    kb: Array
    bm: Array
    lcb: Array
    lcf: Array
    waterplane_area: Array  # as seen in plan, so that it is the volume gained in a unit of draft
    longitudinal_bm: Array
    immersion: Array  # tons per inch, or per centimeter
    moment_to_trim: Array | None  # by an inch or a centimeter, with G at B; None if no LBP was given
    trim: float

    @property
    def kml(self) -> Array:
        return self.kb + self.longitudinal_bm

    @property
    def columns(self) -> dict[str, Any]:
        names = ("draft", "displacement", "km", "volume", "kb", "bm", "lcb", "lcf", "waterplane_area")
        columns = {name: getattr(self, name).tolist() for name in names}
        if self.trim:
            columns["trim"] = [self.trim] * len(self.draft)
        more = {"immersion": self.immersion, "moment_to_trim": self.moment_to_trim, "kml": self.kml}
        return columns | {name: column.tolist() for name, column in more.items() if column is not None}


@dataclass(frozen=True, eq=False, kw_only=True)
class RightingArms:
    """GZ against heel. Both are positive to starboard, so a symmetric vessel has GZ(−θ) = −GZ(θ)."""

    angle: Array
    gz: Array
    trim_angle: Array  # degrees by the head

    @property
    def columns(self) -> dict[str, Any]:
        return {"angle": self.angle.tolist(), "gz": self.gz.tolist()}


@dataclass(frozen=True, eq=False, kw_only=True)
class CrossCurves:
    """KN against displacement and heel. If `assumed_kg` is not 0, the arms are GZ for that KG."""

    displacement: Array
    angle: Array
    kn: Array  # a row for each displacement
    assumed_kg: float

    @property
    def columns(self) -> dict[str, Any]:
        columns = {name: getattr(self, name).tolist() for name in ("displacement", "angle", "kn")}
        return columns | {"assumed_kg": self.assumed_kg} if self.assumed_kg else columns
