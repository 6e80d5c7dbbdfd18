"""What a designer's program would print for a hull: its tables, and the figures of a loading condition."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tests.naval import integrator
from tests.naval.integrator import Array, Hull, Point

SEA_WATER = {"metric": 1.025, "us": 1.025 * 0.3048**3 / 1.0160469088}  # t/m³ and LT/ft³
IMMERSION_STEPS = {"metric": 100, "us": 12}  # centimetres in a metre, inches in a foot


@dataclass(frozen=True)
class Booklet:
    hull: Hull
    units: str
    opening: Point | None = None  # the first to flood, to starboard
    houses: list[tuple[float, float]] = field(default_factory=list)  # side area, and the height of its center

    @property
    def density(self) -> float:
        return SEA_WATER[self.units]

    def hydrostatics(self, drafts: ArrayLike, trim: float = 0.0) -> dict[str, Any]:
        table = integrator.hydrostatics(self.hull, drafts, trim)
        return {
            "draft": table["draft"],
            "displacement": table["volume"] * self.density,
            **table,
            "immersion": table["waterplane_area"] * self.density / IMMERSION_STEPS[self.units],
        }

    def cross_curves(
        self, drafts: ArrayLike, angles: ArrayLike, trim: float = 0.0, assumed_kg: float = 0.0
    ) -> dict[str, Any]:
        """At free trim, from the given trim upright."""
        table = self.hydrostatics(drafts, trim)
        lcg = table["lcb"] - (assumed_kg - table["kb"]) * trim / self.hull.length
        kn = [
            integrator.righting_arms(self.hull, volume, (x, 0.0, assumed_kg), angles)
            for volume, x in zip(table["volume"], lcg, strict=True)
        ]
        return {"displacement": table["displacement"], "angle": np.asarray(angles, dtype=float), "kn": np.array(kn)}

    def condition(self, displacement: float, g: Point, free_surface_moment: float, angles: ArrayLike) -> dict[str, Any]:
        """Every figure of a condition, under the vessel file's names. Angles of immersion are to starboard."""
        hull, volume = self.hull, displacement / self.density
        fluid = (g[0], g[1], g[2] + free_surface_moment / displacement)
        upright = integrator.float_free(hull, volume, fluid, 0.0)
        lines = [hull.deck_edge, integrator.half_freeboard_line(hull, upright)]
        deck_edge, half_freeboard, *flooding = integrator.immersion_angles(
            hull, volume, fluid, [*lines, np.array([self.opening])] if self.opening else lines
        )
        wind_area, wind_lever = integrator.windage(hull, upright, self.houses)
        return {
            "displacement": displacement,
            "kg": g[2],
            "lcg": g[0],
            "tcg": g[1],
            "free_surface_moment": free_surface_moment,
            "gm": float(upright.w[0] + upright.transverse_inertia[0] / volume - fluid[2]),
            "draft": float(upright.level[0]),
            "trim": float(upright.slope[0] * hull.length),
            "downflooding_angle": next(iter(flooding), None) or "none",
            "deck_edge_angle": deck_edge,
            "half_freeboard_angle": half_freeboard,
            "wind_area": wind_area,
            "wind_lever": wind_lever,
            "righting_arms": {
                "angle": np.asarray(angles, dtype=float),
                "gz": integrator.righting_arms(hull, volume, fluid, angles),
            },
        }


def stacked(tables: list[dict[str, Array]], trims: tuple[float, ...]) -> dict[str, Array]:
    """One table from a table for each trim."""
    if len(tables) == 1:
        return tables[0]
    columns = {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
    return {**columns, "trim": np.repeat(trims, len(tables[0]["displacement"]))}


def printed(value: Any, decimals: int) -> Any:
    """Plain JSON values, with every float rounded."""
    if isinstance(value, dict):
        return {key: printed(item, decimals) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [printed(item, decimals) for item in value]
    return round(float(value), decimals) + 0.0 if isinstance(value, float) else value
