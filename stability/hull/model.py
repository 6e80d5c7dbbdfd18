"""A hull in water of a given density, and the tables that follow from it."""

import copy
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from stability.core.errors import InputError
from stability.core.units import IMMERSION_STEPS, LENGTH, SEA_WATER, WEIGHT, Units, water_density
from stability.hull import arguments
from stability.hull.body import Body, Immersions, LadenBody, RecessedBody, SwampedBody, outward
from stability.hull.errors import NoEquilibriumError, SinksError
from stability.hull.kernel import Goal, Marks, Vector
from stability.hull.loaded import LoadedHull
from stability.hull.results import CrossCurves, Hydrostatics, RightingArms
from stability.hull.tree import Array, MomentTree
from stability.readers.hulls.shapes import Geometry, Recess, Solid

_NEGLIGIBLE = 1e-9  # of the hull's volume: less than this is lost in rounding
_FURTHEST_G = 10  # times the hull's size: further off, a center is surely in the wrong unit


@dataclass(frozen=True, eq=False)
class Pool:
    """A liquid that lies level in its tank however the vessel heels and trims.

    An open hopper has a `rim` of [x, y, z] points, and holds no more than lies below the lowest. The sea never comes in
    over it here: `LoadedHull.first_under(rim, side)` gives the heel at which it would.
    """

    tank: MomentTree
    volume: float
    specific_gravity: float
    rim: ArrayLike = ()


class Hull:
    """A hull afloat, which calculates hydrostatics, righting arms and cross curves.

    Lengths and weights are in `units`. x runs forward from the aft perpendicular, y to port and z up.

    A recess whose sole lies below the upright waterline is dry until its rim goes under. One whose sole is higher is
    taken to have scuppers, unless `scuppers` is false, and so is open to the sea. `body` has every recess open.
    """

    def __init__(
        self, geometry: Geometry, units: Units | str, specific_gravity: float = SEA_WATER, *, scuppers: bool = True
    ) -> None:
        self.geometry = geometry
        self.units = arguments.units(units)
        self.density = water_density(arguments.positive("specific_gravity", specific_gravity), self.units)
        self.body = Body([(MomentTree(geometry.buoyant), 1.0)])
        self._plugs = {recess: MomentTree(recess.plug) for recess in geometry.recesses}
        self._scuppers = scuppers

    @property
    def notes(self) -> tuple[str, ...]:
        """A note for each conversion and repair that its file needed."""
        return self.geometry.notes

    def flooded(self, spaces: Iterable[tuple[MomentTree, float]]) -> Self:
        """A copy of the hull that has lost the buoyancy of some spaces, each given with its permeability.

        The caller must make sure that the spaces lie within the hull and do not overlap.
        """
        lost = []
        for space, permeability in spaces:
            if not 0 <= arguments.number("permeability", permeability) <= 1:
                raise InputError.at("", "permeability", f"must be from 0 to 1, not {permeability:g}")
            lost.append((space, -permeability))
        damaged = copy.copy(self)
        damaged.body = Body([*self.body.solids, *lost])
        return damaged

    def hydrostatics(self, drafts: ArrayLike, *, trim: float = 0.0, lbp: float | None = None) -> Hydrostatics:
        """Calculates upright hydrostatics at each draft, measured above the baseline amidships.

        Trim is the forward draft minus the aft draft, and needs `lbp`. So does the moment to trim.
        """
        drafts, trim = arguments.column("drafts", drafts), arguments.number("trim", trim)
        if trim and lbp is None:
            raise InputError.at("", "lbp", "is needed with a trim, to place the perpendiculars")
        length = 0.0 if lbp is None else arguments.positive("lbp", lbp)
        angle = math.atan2(trim, length)
        wet = self._upright_at(length / 2, angle, drafts * math.cos(angle))
        volume = wet["volume"].copy()
        outside = (volume <= _NEGLIGIBLE * self.body.volume) | (wet["area"] <= 0)
        if outside.any():
            draft, low, high = (
                LENGTH.show(z, self.units) for z in (drafts[outside][0], self.body.low[2], self.body.high[2])
            )
            cause = f"a waterline at {draft} does not cut the hull, which reaches from z = {low} to {high}"
            raise InputError.at("", "drafts", cause)
        lcb, _, kb = wet.buoyancy.T
        bm, longitudinal_bm = wet.metacentric_radius("ivv", "sv"), wet.metacentric_radius("iuu", "su")
        area, steps = wet["area"] * math.cos(angle), IMMERSION_STEPS[self.units]
        return Hydrostatics(
            draft=drafts,
            displacement=volume * self.density,
            km=kb + bm,
            volume=volume,
            kb=kb,
            bm=bm,
            lcb=lcb,
            lcf=wet.flotation[:, 0],
            waterplane_area=area,
            longitudinal_bm=longitudinal_bm,
            immersion=area * self.density / steps,
            moment_to_trim=volume * self.density * longitudinal_bm / (steps * length) if length else None,
            trim=trim,
        )

    def level_draft(self, displacement: float) -> float:
        """The draft on an even keel with every recess dry. It is NaN if the hull cannot float at that weight."""
        body, volume = self._plugged(self._plugs), displacement / self.density
        if not 0 < volume < body.volume:
            return math.nan
        return float(body.upright((0.0, 0.0, 0.0), volume, free_trim=False)["level"][0])

    def _upright_at(self, x: float, trim: float, levels: Array) -> Immersions:
        """The underwater properties at each level, with the recesses whose rims it leaves dry."""
        pivot = (x, 0.0, 0.0)
        wet = self.body.cut(pivot, 0.0, trim, levels)
        for row in range(len(levels) if self._plugs else 0):
            dry = [recess for recess in self._plugs if wet.only(row).heights(recess.rim).min() > 0]
            wet.rows[row] = self._plugged(dry).cut(pivot, 0.0, trim, levels[row : row + 1]).rows[0]
        return wet

    def _plugged(self, recesses: Iterable[Recess]) -> Body:
        plugs = [(self._plugs[recess], 1.0) for recess in recesses]
        return Body([*self.body.solids, *plugs]) if plugs else self.body

    def loaded(
        self,
        displacement: float,
        g: tuple[float, float, float],
        *,
        fixed_trim: bool = False,
        pools: Sequence[Pool] = (),
    ) -> LoadedHull:
        """Floats the hull with its center of gravity `g` at (LCG, TCG, KG). Raises NoEquilibriumError if it cannot.

        `displacement` and `g` leave out the `pools`. GZ and GM are those of everything that is aboard at each heel.
        """
        lcg, tcg, kg = (
            self._checked_coordinate(*named) for named in zip(("lcg", "tcg", "kg"), g, self.body.middle, strict=True)
        )
        body = self._afloat(displacement, (lcg, tcg, kg), pools)
        return LoadedHull(body, self._displaced_volume(displacement), (lcg, tcg, kg), fixed_trim=fixed_trim)

    def _afloat(self, displacement: float, g: Vector, pools: Sequence[Pool] = ()) -> Body:
        """The body that carries a load, with its liquids and with the recesses that are dry under it."""

        def laden(recesses: Iterable[Recess]) -> Body:
            body = self._plugged(recesses)
            return self._with_liquids(body, pools, displacement) if pools else body

        dry = list(self._plugs)
        if dry and self._scuppers:
            water = laden(dry).upright(g, self._displaced_volume(displacement), free_trim=True)
            dry = [recess for recess in dry if water.heights(recess.plug.vertices).min() < 0]
        return RecessedBody(laden(dry), laden([]), np.vstack([recess.rim for recess in dry])) if dry else laden([])

    def _with_liquids(self, body: Body, pools: Sequence[Pool], displacement: float) -> LadenBody:
        tanks, rims = [], []
        for number, pool in enumerate(pools):
            if arguments.positive("volume", pool.volume) > pool.tank.volume * (1 + _NEGLIGIBLE):
                raise InputError.at("", "volume", f"{pool.volume:g} is more than the tank's {pool.tank.volume:g}")
            density = water_density(arguments.positive("specific_gravity", pool.specific_gravity), self.units)
            tanks.append((pool.tank, density / self.density))
            rims += [(number, *point) for point in arguments.points("rim", pool.rim).tolist()]
        liquids = np.array(
            [min(pool.volume, tank.volume) * weight for pool, (tank, weight) in zip(pools, tanks, strict=True)]
        )
        self._displaced_volume(arguments.positive("displacement", displacement) + liquids.sum() * self.density)
        return LadenBody(body, Body(tanks), liquids, np.array(rims, dtype=float).reshape(-1, 4))

    def righting_arms(
        self,
        *,
        displacement: float,
        lcg: float,
        kg: float,
        angles: ArrayLike,
        tcg: float = 0.0,
        fixed_trim: bool = False,
    ) -> RightingArms:
        """Calculates GZ at heels from -180° to 180°. With `fixed_trim`, the vessel keeps its upright trim."""
        return self.loaded(displacement, (lcg, tcg, kg), fixed_trim=fixed_trim).righting_arms(angles)

    def cross_curves(
        self,
        displacements: ArrayLike,
        angles: ArrayLike,
        *,
        lcg: float | None = None,
        assumed_kg: float = 0.0,
        fixed_trim: bool = False,
    ) -> CrossCurves:
        """Calculates KN, or GZ for `assumed_kg`. With no `lcg`, each displacement starts from an even keel."""
        displacements, angles = arguments.column("displacements", displacements), arguments.heels("angles", angles)
        kg = self._checked_coordinate("assumed_kg", assumed_kg, self.body.middle[2])
        lcg = None if lcg is None else self._checked_coordinate("lcg", lcg, self.body.middle[0])
        volumes = [self._displaced_volume(displacement) for displacement in displacements.tolist()]
        centers = np.array([(self._level_lcb(volume) if lcg is None else lcg, 0.0, kg) for volume in volumes])
        arms = self._arms_load_by_load if self._plugs else self.body.arms
        kn = arms(centers, np.array(volumes), np.radians(angles), free_trim=not fixed_trim)
        if np.isnan(kn).any():
            row, column = np.argwhere(np.isnan(kn))[0]
            raise NoEquilibriumError.by_trim(angles[column], WEIGHT.show(displacements[row], self.units))
        return CrossCurves(displacement=displacements, angle=angles, kn=kn, assumed_kg=kg)

    def _arms_load_by_load(self, centers: Array, volumes: Array, heels: Array, *, free_trim: bool) -> Array:
        """As `Body.arms`, for a hull whose recesses are dry under some loads and not others."""
        arms = np.empty((len(volumes), len(heels)))
        for row, ((x, y, z), volume) in enumerate(zip(centers.tolist(), volumes.tolist(), strict=True)):
            body = self._afloat(volume * self.density, (x, y, z))
            start = body.upright((x, y, z), volume, free_trim=True).attitude(0)
            for side in outward(heels):
                arms[row, side] = body.follow((x, y, z), volume, start, heels[side], free_trim=free_trim).gz
        return arms

    def _level_lcb(self, volume: float) -> float:
        return float(self._plugged(self._plugs).upright(self.body.middle, volume, free_trim=False).buoyancy[0, 0])

    def _displaced_volume(self, displacement: float) -> float:
        """The volume that a displacement needs. Raises SinksError if the hull does not have it."""
        volume = arguments.positive("displacement", displacement) / self.density
        whole = self.body.volume + sum(plug.volume for plug in self._plugs.values())
        if volume >= (1 - _NEGLIGIBLE) * whole:
            weight, buoyancy = (WEIGHT.show(w, self.units) for w in (displacement, whole * self.density))
            raise SinksError.at(
                "", "", f"the vessel sinks: it weighs {weight}, and displaces {buoyancy} when wholly under"
            )
        if volume <= _NEGLIGIBLE * self.body.volume:
            raise InputError.at("", "displacement", f"{displacement:g} is too little to calculate for this hull")
        return volume

    def _checked_coordinate(self, name: str, value: float, middle: float) -> float:
        if abs(arguments.number(name, value) - middle) > _FURTHEST_G * self.body.size:
            raise InputError.at("", name, f"{value:g} {LENGTH.unit(self.units)} is far outside the hull")
        return float(value)


def warm_up() -> None:
    """Compile the kernel, or load it from Numba's cache, so that the first calculation does not wait for it."""
    corners = np.array([[0.0, 0, 0], [1, 0, 1], [-1, 1, 1], [-1, -1, 1]])
    tetrahedron = Solid(corners, np.array([[0, 2, 1], [0, 3, 2], [0, 1, 3], [1, 2, 3]]))
    hull = Hull(Geometry(tetrahedron), Units.METRIC).flooded([(MomentTree(tetrahedron), 0.5)])
    hull.cross_curves(hull.hydrostatics([0.5]).displacement, [0.0])
    SwampedBody(hull.body, hull.body, 0.01).upright((0.0, 0.0, 0.5), 0.1, free_trim=True)
    hull.loaded(0.01, (0.0, 0.0, 0.1)).first_under(corners, "port")
    goal, nothing = Goal(*[0.0] * 6), np.empty((0, 3))
    hull.body.screen(hull.body, nothing, np.empty((0, 9)), (0.0,) * 3, Marks(*[nothing] * 3), (goal, goal), np.empty(0))
    LadenBody(hull.body, hull.body, np.full(2, 0.01), np.empty((0, 4))).upright((0.0, 0.0, 0.5), 0.1, free_trim=False)
