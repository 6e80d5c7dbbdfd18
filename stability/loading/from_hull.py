"""Floats a condition on the hull itself, from its weight and center alone."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from stability.core.curves import Array, Curve
from stability.core.errors import InputError
from stability.hull import LoadedHull, MomentTree, NoEquilibriumError, Pool
from stability.hull.profile import Profile
from stability.loading.built import BuiltCondition, first_lack, uncertain_moment
from stability.loading.floated import Angles, FloatedCondition, Lost, Unknown, gm_step
from stability.loading.geometry import FloodPoints, VesselGeometry
from stability.loading.sides import rounding, sides_to_judge, toward
from stability.results.findings import Side
from stability.vessel.conditions import TrimMethod
from stability.vessel.particulars import HullForm, Service

SIDES: tuple[Side, Side] = ("starboard", "port")
# By whether the vessel has sails. A vessel that goes down by one end on the way keeps the curve that it had till then.
REACHES = {False: (90, 70, 60, 50, 40), True: (130, 120, 90, 70, 40)}
PEAK_STEP = 0.02  # degrees
TRUE_SHIFT = "Met with G raised for free surface as 170.285 has it, but not with the true shift of the liquid."


class OnHull:
    def __init__(self, geometry: VesselGeometry, index: int) -> None:
        self.geometry, self.vessel = geometry, geometry.vessel
        self.given, self.path = geometry.vessel.conditions[index], f"conditions.{index}"

    @cached_property
    def loaded(self) -> LoadedHull | Unknown:
        return self.load(fixed_trim=False)

    @cached_property
    def loaded_for_damage(self) -> LoadedHull | Unknown:
        """With the free surface of 170.290, where the tanks are known."""
        given = self.given
        if isinstance(given, BuiltCondition) and given.liquids:
            return self.load(fixed_trim=False, moment=given.damage_moment)
        return self.loaded

    def load(self, *, fixed_trim: bool, moment: float | None = None) -> LoadedHull | Unknown:
        given = self.given
        if lack := first_lack(given):
            return lack
        if given.displacement is None or given.lcg is None or given.kg is None:
            return Unknown(next(f"{self.path}.{n}" for n in ("displacement", "lcg", "kg") if getattr(given, n) is None))
        fluid_kg = given.kg + ((given.free_surface_moment or 0.0) if moment is None else moment) / given.displacement
        try:
            return self.geometry.hull.loaded(
                given.displacement, (given.lcg, given.tcg or 0.0, fluid_kg), fixed_trim=fixed_trim
            )
        except InputError as error:
            problem = error.problems[0]
            kind = Lost if isinstance(error, NoEquilibriumError) else Unknown
            return kind(f"{self.path}.{problem.place or 'displacement'}", f"On the hull, {problem.cause}.")

    @cached_property
    def free_trim_arms(self) -> tuple[Array, Array] | Unknown:
        return self.arms(self.loaded)

    def arms(self, loaded: LoadedHull | Unknown) -> tuple[Array, Array] | Unknown:
        """At each degree to both sides, and at each peak, since some rules turn on just where that is."""
        if isinstance(loaded, Unknown):
            return loaded
        for reach in REACHES[self.vessel.vessel.has_sails]:
            angle = np.arange(-reach, reach + 1.0)
            try:
                gz = loaded.righting_arms(angle).gz
                peaks = [_peak(loaded, sign, Curve(angle[reach:], sign * gz[reach::sign])) for sign in (1, -1)]
                angle = np.union1d(angle, peaks)
                gz = loaded.righting_arms(angle).gz
            except NoEquilibriumError as error:
                cause = error.problems[0].cause
            else:
                return angle, np.where(np.abs(gz) < 1e-10, 0.0, gz)
        return Lost(f"{self.path}.lcg", f"On the hull, there is {cause}.")

    def afloat(self) -> FloatedCondition:
        return self.floated()

    def floated(self) -> FloatedCondition:
        """What the geometry does not supply is left unknown."""
        given, loaded, arms = self.given, self.loaded, self.free_trim_arms
        hulls = [] if isinstance(loaded, Unknown) else self._hulls(loaded)
        if hulls and (len(hulls) == 1) != (self.vessel.vessel.hull_form is HullForm.MONOHULL):
            count = "one hull" if len(hulls) == 1 else f"{len(hulls)} hulls"
            arms = Unknown(
                "vessel.hull_form", f"The waterline cuts {count}, so this is no {self.vessel.vessel.hull_form}."
            )
        unfloated = arms if isinstance(arms, Unknown) else Unknown(self.path)
        afloat = FloatedCondition(
            given=given.model_copy(update={"trim_method": TrimMethod.FREE}),
            path=self.path,
            basis="recomputed",
            displacement=given.displacement or unfloated,
            draft=unfloated,
            km=unfloated,
            gm=unfloated,
            uncertain_moment=uncertain_moment(self.vessel.lightship),
            curves={None: unfloated},
            angles={None: Angles(unfloated, unfloated, unfloated)},
            figures=dict.fromkeys(("wind_area", "wind_lever", "sail_area", "sail_lever", "stern_freeboard"), unfloated),
            lost=_why_lost([self.free_trim_arms]),
        )
        if isinstance(loaded, Unknown) or isinstance(arms, Unknown):
            return afloat
        water = loaded.upright.waterplane
        angles: dict[Side | None, Angles] = {side: self._angles(loaded, side) for side in SIDES}
        optional = {"TCG": given.tcg, "free-surface moment": given.free_surface_moment}
        afloat = replace(
            afloat,
            trim=water.slope * self.geometry.lbp,
            draft=water.draft_at(self.geometry.lbp / 2),
            km=loaded.km,
            gm=loaded.gm,
            gm_working=(gm_step("From the hull", loaded.km, given, self.vessel.units),),
            curves=sides_to_judge(*arms, given, self.vessel.units),
            angles=angles,
            figures=self._figures(loaded) | self._rig(hulls),
            lost=_why_lost(flood for each in angles.values() for flood in (each.downflooding, each.under_sail)),
            notes=tuple(f"No {name} is given, so it is taken as 0." for name, n in optional.items() if n is None),
        )
        return replace(afloat, doubts=tuple(self._with_true_shift(afloat, *arms)))

    def _with_true_shift(
        self, afloat: FloatedCondition, angle: Array, gz: Array
    ) -> Iterator[tuple[str, FloatedCondition]]:
        """The virtual rise is the law's measure, but in a deep tank the liquid goes further than it allows for."""
        given = self.given
        slack = [each for each in given.liquids if each.slack] if isinstance(given, BuiltCondition) else []
        weight, pools = given.displacement or 0.0, []
        moment = weight * np.array([given.lcg, given.tcg or 0.0, given.kg], dtype=float)
        for liquid in slack:
            shape = liquid.shape
            if shape.solid is None or liquid.level is None:
                moment[2] += liquid.moment
                continue
            weight, moment = weight - liquid.weight, moment - liquid.weight * np.array(liquid.level[:3])
            tree, gravity = MomentTree(shape.solid), liquid.tank.specific_gravity * shape.permeability
            pools.append(Pool(tree, liquid.share * tree.volume, gravity))
        if not pools:
            return
        x, y, z = (moment / weight).tolist()
        shifted = -np.sign(angle)  # where the liquid runs to one end and sinks it, no arm is left
        for reach in REACHES[self.vessel.vessel.has_sails]:
            with suppress(InputError):
                near = np.abs(angle) <= reach
                shifted[near] = self.geometry.hull.loaded(weight, (x, y, z), pools=pools).righting_arms(angle[near]).gz
                break
        loss = np.maximum(np.sign(angle) * (gz - shifted), 0.0)
        if loss.max() > rounding(self.vessel.units):
            lower = gz - np.sign(angle) * loss
            starboard, port = toward("starboard", angle, lower), toward("port", angle, lower)
            worse = Curve(starboard.angle, np.minimum(starboard.gz, np.interp(starboard.angle, port.angle, port.gz)))
            curves = {side: {"starboard": starboard, "port": port, None: worse}[side] for side in afloat.curves}
            yield TRUE_SHIFT, replace(afloat, curves=curves)

    def _hulls(self, loaded: LoadedHull) -> list[float]:
        return self.geometry.hulls_at(loaded.upright.waterplane.draft_at(self.geometry.lbp / 2))

    def _rig(self, hulls: list[float]) -> dict[str, float | Unknown]:
        """What 171.057 takes from the vessel's particulars, as the geometry has it."""
        sails, depth = self.geometry.sails, self.vessel.vessel.depth or 0.0
        figures: dict[str, float | Unknown] = {"vessel.hull_spacing": hulls[-1] - hulls[0]} if len(hulls) > 1 else {}
        if figures and isinstance(sails, Unknown):
            figures["vessel.sail_area"] = sails
        elif figures and isinstance(sails, Profile):
            figures |= {"vessel.sail_area": sails.area, "vessel.sail_height": sails.center_height - depth}
        return figures

    def _angles(self, loaded: LoadedHull, side: Side) -> Angles:
        flooding, opening = self._flooding(loaded, self.geometry.flood_points(), side)
        under_sail = None
        if self.vessel.vessel.has_sails:
            under_sail, _ = self._flooding(loaded, self.geometry.flood_points(under_sail=True), side)
        return Angles(flooding, *self._deck_angles(loaded, side), under_sail=under_sail, opening=opening)

    def _deck_angles(self, loaded: LoadedHull, side: Side) -> tuple[float | Unknown, float | Unknown]:
        if isinstance(edge := self.geometry.deck_edges, Unknown):
            return edge, edge
        if edge is None:
            return Unknown(f"{self.path}.deck_edge_angle"), Unknown(f"{self.path}.half_freeboard_angle")
        try:
            awash, half = loaded.first_under(edge, side), loaded.half_freeboard_angle(edge, side)
        except NoEquilibriumError as error:
            fault = f"On the hull, there is {error.problems[0].cause}."
        else:
            if awash and awash.angle and half:
                return awash.angle, half
            fault = f"The deck edge {'is under water with the vessel upright' if awash else 'never reaches the water'}."
        return Unknown("deck_edge", fault), Unknown("deck_edge", fault)

    def _flooding(
        self, loaded: LoadedHull, openings: FloodPoints, side: Side
    ) -> tuple[float | Literal["none"] | Unknown, str]:
        if self.geometry.stray_opening:
            return self.geometry.stray_opening, ""
        try:
            first = loaded.first_under(openings.points, side)
        except NoEquilibriumError as error:
            return Unknown("openings", f"Before any opening floods, there is {error.problems[0].cause}."), ""
        if first is None:
            return "none" if self.geometry.lists_openings else Unknown(f"{self.path}.downflooding_angle"), ""
        name = openings.names[first.point]
        if first.angle == 0:
            return Lost("openings", f"With the vessel upright, water comes in at {name}."), name
        return first.angle, name

    def _figures(self, loaded: LoadedHull) -> dict[str, float | Unknown]:
        figures: dict[str, float | Unknown] = {}
        water, edge = loaded.upright.waterplane, self.geometry.deck_edges
        if isinstance(edge, np.ndarray):
            figures["freeboard"] = float(water.heights(edge).min())
            # A line that stops well short of the stern says nothing of the freeboard there.
            if self.vessel.vessel.service is Service.OSV and edge[:, 0].min() <= 0.05 * self.geometry.lbp:
                astern = edge[edge[:, 0] <= edge[:, 0].min() + 0.005 * self.geometry.lbp]
                figures["stern_freeboard"] = float(water.heights(astern).min())
        for name, profile in self.geometry.profiles.items():
            area: float | Unknown
            lever: float | Unknown
            try:
                windage = profile if isinstance(profile, Unknown) else profile.windage(water)
                area, lever = (windage,) * 2 if isinstance(windage, Unknown) else (windage.area, windage.lever)
            except InputError as error:
                area = lever = Unknown("profile", f"The profile {error.problems[0].cause}.")
            figures |= {f"{name}_area": area, f"{name}_lever": lever}
        return figures


def _why_lost(values: Iterable[object]) -> str:
    reasons = [value.reason for value in values if isinstance(value, Lost)]
    return reasons[-1] if reasons else ""


def _peak(loaded: LoadedHull, sign: int, curve: Curve) -> float:
    if not curve.has_peaked or curve.peak_angle == 0:
        return 0.0
    near = np.round(curve.peak_angle + np.arange(-1, 1, PEAK_STEP), 2)
    gz = sign * loaded.righting_arms(sign * near).gz
    best = int(np.argmax(gz))
    if not 0 < best < len(near) - 1:
        return sign * float(near[best])
    # The top of a parabola through the best three.
    rise, fall = gz[best] - gz[best - 1], gz[best] - gz[best + 1]
    return sign * round(float(near[best] + PEAK_STEP / 2 * (rise - fall) / (rise + fall)), 3)
