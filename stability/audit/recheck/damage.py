"""Recomputes each damage case on the hull, and compares the designer's results with it."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import inf

from stability.audit.recheck.tolerances import Pair, worst_of
from stability.core.curves import Array
from stability.core.units import LENGTH, figure
from stability.damage.flooding import FloodableLengths, FloodedCondition, Interior
from stability.damage.flooding.screening import Screened, screened
from stability.damage.layout import UNASSIGNED, Space, Span
from stability.damage.states import DamageCase, Damaged, Needs
from stability.hull import Waterplane
from stability.loading.floated import Unknown
from stability.loading.hull_conditions import HullConditions
from stability.results.findings import Discrepancy

CURVE_POINTS = 25


class DamageRecheck:
    """Floods a vessel's conditions on its hull. Each is identified by its name."""

    def __init__(self, hull: HullConditions, waterline: Waterplane | None = None) -> None:
        """Damage is measured from `waterline`, or else from that of the deepest condition."""
        self._floated = {each.given.name: each for each in hull.floated}
        loaded_hulls = [each.loaded for each in hull.deepest_of if not isinstance(each.loaded, Unknown)]
        deepest = max(loaded_hulls, key=lambda loaded: loaded.volume, default=None)
        self.interior = Interior(hull.geometry, waterline or (deepest.upright.waterplane if deepest else None))
        self._units, self._flooded = hull.geometry.vessel.units, cache(self._ready_to_flood)

    def damaged(self, condition: str, case: DamageCase, *, stages: bool) -> Damaged:
        """Floods one case in one condition."""
        if isinstance(flooded := self._flooded(condition), Unknown):
            return Damaged.lacking(case, "recomputed", flooded)
        return flooded.damaged(case, stages=stages)

    def screened(self, condition: str, cases: tuple[DamageCase, ...], needs: Needs) -> Screened | None:
        """Floods each case only far enough to see whether it has ample margin. None if something is missing."""
        flooded = self._flooded(condition)
        return None if isinstance(flooded, Unknown) else screened(flooded, cases, needs)

    def _ready_to_flood(self, condition: str) -> FloodedCondition | Unknown:
        on_hull = self._floated[condition]
        loaded = on_hull.loaded_for_damage
        return loaded if isinstance(loaded, Unknown) else FloodedCondition(self.interior, on_hull.given, loaded)

    def gm(self, condition: str) -> float | Unknown:
        """The GM before damage, with the free surface that 46 CFR 170.290 asks for."""
        loaded = self._floated[condition].loaded_for_damage
        return loaded if isinstance(loaded, Unknown) else loaded.gm

    def floodable_length(self, condition: str, along: Span, permeability: float) -> float | Unknown:
        """The floodable length at the middle of `along`."""
        lengths = self._lengths(condition)
        return lengths if isinstance(lengths, Unknown) else lengths.at(sum(along) / 2, permeability)

    def floodable_curves(self, condition: str, permeabilities: Sequence[float]) -> dict[float, tuple[Array, Array]]:
        """The floodable-length curve for each permeability, as positions and lengths."""
        lengths = self._lengths(condition)
        return (
            {} if isinstance(lengths, Unknown) else {each: lengths.curve(each, CURVE_POINTS) for each in permeabilities}
        )

    def bulkhead_faults(self) -> list[Unknown]:
        """Lists the bulkheads at or beyond an end of the hull, which would bound a compartment that is not there."""
        layout, (aft, forward) = self.interior.layout, self.interior.ends
        return [
            Unknown("bulkheads", f"The bulkhead at {LENGTH.show(x, self._units)} is not inside the hull. Leave it out.")
            for x in layout.bulkheads
            if not aft + layout.noise < x < forward - layout.noise
        ]

    def volumes(self) -> dict[Space, float]:
        """The molded volume of each space."""
        return {
            space: tree.volume if (tree := self.interior.tree(space)) else 0.0 for space in self.interior.layout.spaces
        }

    def differences(self, condition: str, submitted: Damaged, recomputed: Damaged) -> Iterator[Discrepancy]:
        """Yields the discrepancies between the submitted and recomputed final states of one case."""
        stated, found, where = submitted.final, recomputed.final, f"with {recomputed.case.name} flooded"
        figures = {
            "heel": [(stated.greatest_heel, found.greatest_heel)],
            "gm": [(stated.gm, found.gm)],
            "damaged_draft": [(stated.draft_aft, found.draft_aft), (stated.draft_forward, found.draft_forward)],
            "margin_line_clearance": [(stated.margin_line_clearance, found.margin_line_clearance)],
        }
        for name, compared in figures.items():
            pairs = [(a, b, where) for a, b in compared if not isinstance(a, Unknown) and not isinstance(b, Unknown)]
            yield from worst_of(name, pairs, self._units, condition)
        if not isinstance(stated.leans, Unknown) and not isinstance(found.leans, Unknown):
            curve, own = stated.leans[0].curve, found.leans[0]
            arms: list[Pair] = [
                (gz, own.curve.at(angle), f"at {figure(angle)}° {where}")
                for angle, gz in zip(curve.angle.tolist(), curve.gz.tolist(), strict=True)
                if own.curve.start <= angle <= own.dry_to
            ]
            yield from worst_of("gz", arms, self._units, condition)

    def volume_differences(self) -> Iterator[Discrepancy]:
        """Yields the discrepancies in the stated volumes aft of, within and forward of the machinery space."""
        damage = self.interior.vessel.damage
        if damage.machinery_aft is None or damage.machinery_forward is None:
            return
        regions = {
            "aft of the machinery space": (damage.aft_volume, (-inf, damage.machinery_aft)),
            "of the machinery space": (damage.machinery_volume, (damage.machinery_aft, damage.machinery_forward)),
            "forward of the machinery space": (damage.forward_volume, (damage.machinery_forward, inf)),
        }
        for where, (stated, along) in regions.items():
            if stated is not None and (found := self.interior.volume_below_margin(along)):
                yield from worst_of("volume", [(stated, found, where)], self._units)
        # Leaving cabins and voids out of the unstowed volume lowers the permeability, so that way alone is checked.
        empty = [space for space in self.interior.layout.spaces if space.use in {"accommodation", "void", UNASSIGNED}]
        for region, (_, along) in zip(("aft", "machinery", "forward"), regions.values(), strict=True):
            found = self.interior.volume_below_margin(along, empty) if empty else None
            unstowed, stowed, whole = (getattr(damage, f"{region}_{n}") for n in ("unstowed", "stowed", "volume"))
            left = None if stowed is None or whole is None else whole - stowed
            for stated in (unstowed, left):
                if found and stated is not None and stated < found:
                    yield from worst_of("volume", [(stated, found, f"of the {region} cabins and voids")], self._units)

    def _lengths(self, condition: str) -> FloodableLengths | Unknown:
        loaded, line = self._floated[condition].loaded_for_damage, self.interior.margin_line
        if isinstance(loaded, Unknown):
            return loaded
        return line if isinstance(line, Unknown) else FloodableLengths(self.interior, loaded, line)
