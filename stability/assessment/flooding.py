"""Flooding of the caller's own choice, outside any rule. Importing it loads the hull engine."""

from collections.abc import Iterable, Sequence
from typing import Any

from stability.assessment.rulebook import scope_of
from stability.core.errors import InputError, Problem
from stability.damage.flooding import FloodableLengths, FloodedCondition, Interior
from stability.damage.states import DamageCase, Flooded
from stability.damage.tanks import contents_of
from stability.loading.building import built
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.from_hull import OnHull
from stability.loading.geometry import load_geometry
from stability.rules.damage.cases import in_damage, name_of, permeabilities_of
from stability.rules.damage.standard import layout_faults
from stability.vessel.damage_results import Fate
from stability.vessel.model import Vessel

CURVE_POINTS = 81
FIGURES = ("heel", "draft_aft", "draft_forward", "gm", "margin_line_clearance")


class FloodingTrial:
    """Floods one condition of a vessel that has a hull. Whatever is missing or wrong raises InputError."""

    def __init__(self, vessel: Vessel, condition: str) -> None:
        vessel, _ = built(vessel)
        names = [each.name for each in vessel.conditions]
        if condition not in names:
            raise _not_among("--condition", condition, names)
        if vessel.hull is None:
            raise _refusal([Unknown("hull")])
        try:
            geometry = load_geometry(vessel)
        except MissingDataError as error:
            raise _refusal(error.unknowns) from None
        if vessel.bulkheads and (faults := [f for f in layout_faults(vessel) if f.path == "bulkheads"]):
            raise _refusal(faults)
        on_hull = OnHull(geometry, names.index(condition))
        if isinstance(loaded := on_hull.loaded_for_damage, Unknown):
            raise _refusal([loaded])
        self._given, self._intact = on_hull.given, loaded
        self._interior = Interior(geometry, loaded.upright.waterplane)

    def flood(self, compartments: str) -> dict[str, Any]:
        """Floods the compartments named, with commas or plus signs between them.

        Cross-flooding is left to the caller.
        """
        if self._interior.faults:
            raise _refusal(self._interior.faults)
        spaces = {space.name: space for space in self._interior.layout.spaces}
        splits = [[compartments], *([name.strip() for name in compartments.split(mark)] for mark in "+,")]
        names = next((split for split in splits if spaces.keys() >= set(split)), splits[-1])
        for name in names:
            if name not in spaces:
                raise _not_among("--compartments", name, list(spaces))
        chosen = [space for name, space in spaces.items() if name in names]
        by_use = permeabilities_of(scope_of(self._interior.vessel))
        case = DamageCase(name=name_of(chosen), side=None, breached=tuple(in_damage(s, by_use) for s in chosen))
        flooded = FloodedCondition(self._interior, self._given, self._intact)
        damaged, curve = flooded.damaged(case, stages=False), flooded.righting_arms(case)
        if damaged.unusable:
            raise _refusal([damaged.unusable])
        figures = {name: getattr(damaged.final, name) for name in FIGURES}
        return {
            "floats": damaged.final.fate is Fate.FLOATS,
            "fate": damaged.final.fate.value,
            **{name: None if isinstance(value, Unknown) else value for name, value in figures.items()},
            "angle": curve.angle.tolist() if curve else [],
            "gz": curve.gz.tolist() if curve else [],
            "notes": [*map(self._note, case.breached), *self._margin_line_notes(), *self._open_space_notes()],
        }

    def floodable_lengths(self, permeability: float) -> dict[str, list[float]]:
        """The curve of floodable length at this permeability."""
        if not 0 < permeability <= 1:
            raise InputError.at("", "--permeability", f"must be above 0 and at most 1, not {permeability:g}")
        if isinstance(line := self._interior.margin_line, Unknown):
            raise _refusal([line])
        x, length = FloodableLengths(self._interior, self._intact, line).curve(permeability, CURVE_POINTS)
        return {"x": x.tolist(), "length": length.tolist()}

    def _note(self, flooded: Flooded) -> str:
        unknown = flooded.spills and contents_of(self._interior.vessel, flooded.space.name, self._given.name) is None
        empty = ", and taken as empty, since its contents are not given" if unknown else ""
        return f"“{flooded.space.name}” is flooded at {flooded.permeability:.0%}{empty}."

    def _open_space_notes(self) -> list[str]:
        names = [space.name for space in self._interior.layout.spaces if space.open_space]
        return [f"“{name}” is empty, as it is in every submitted condition." for name in names]

    def _margin_line_notes(self) -> list[str]:
        line = self._interior.margin_line
        return [line.reason or f"With no {line.path}, there is no margin line."] if isinstance(line, Unknown) else []


def _refusal(faults: Iterable[Unknown]) -> InputError:
    return InputError("", [Problem(fault.path, fault.reason or "is needed for flooding") for fault in faults])


def _not_among(place: str, name: str, names: Sequence[str]) -> InputError:
    return InputError.at("", place, f"there is no “{name}”; the vessel has: {', '.join(names) or 'none'}")
