"""Adds up the lightship and the conditions that are given as weights, so that the rules can take their totals."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from stability.loading.built import BuiltCondition, BuiltLightship
from stability.loading.carried import enter_persons, enter_weights
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.free_surface import Liquid, damage_moment, intact_moments
from stability.loading.from_tables import OnTables
from stability.loading.lazy_hull import LazyHull
from stability.loading.lightship import build_lightship, enter_lightship
from stability.loading.records import lightship_record
from stability.loading.tank_orders import tank_orders
from stability.loading.tanks import VesselTanks
from stability.loading.unmanned import with_nobody_aboard
from stability.loading.weight_table import WeightTable, with_higher_kg
from stability.results.loading import ConditionLoad, Line, LoadingSummary
from stability.vessel.conditions import TOTALS, Condition
from stability.vessel.damage import TankLoad
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Contents, Shape
from stability.vessel.weights import Kind


def built(vessel: Vessel) -> tuple[Vessel, LoadingSummary | None]:
    """Returns the vessel with its lightship and conditions added up from their weights, and a summary for the report.

    Whatever is built already stays as it is, so its totals can be varied and the vessel checked again.
    """
    vessel = with_nobody_aboard(vessel)
    hull = LazyHull(vessel)
    is_calculated = vessel.inclining or vessel.lightship.changes or vessel.has_check_survey
    if is_calculated and not isinstance(vessel.lightship, BuiltLightship):
        lightship = build_lightship(vessel, hull if vessel.hull else None)
        vessel = vessel.model_copy(update={"lightship": lightship})
    if any(condition.from_weights for condition in vessel.conditions):
        vessel = _build_conditions(vessel, hull)
    loads = tuple(condition.load for condition in vessel.conditions if isinstance(condition, BuiltCondition))
    summary = LoadingSummary(conditions=loads, tank_orders=tuple(tank_orders(vessel)))
    if record := lightship_record(vessel):
        return vessel, summary.model_copy(update={"lightship": record.summary})
    return vessel, summary if loads else None


def needs_hull(vessel: Vessel) -> bool:
    """Whether building the vessel's weights reads its hull file."""
    if not vessel.hull:
        return False
    tanks_need_it = any(
        tank.shape in {Shape.COMPARTMENT, Shape.PART} or tank.contents is Contents.ROLL_DAMPING for tank in vessel.tanks
    )
    return bool(vessel.inclining or (tanks_need_it and any(each.from_weights for each in vessel.conditions)))


def _build_conditions(vessel: Vessel, hull: LazyHull) -> Vessel:
    dated = vessel.model_copy(update={"assessed_on": vessel.assessed_on or datetime.date.today()})
    tanks, conditions = VesselTanks(vessel, hull), list(vessel.conditions)
    loads = {(row.tank, row.condition): row for row in vessel.tank_loads}
    for index, given in enumerate(vessel.conditions):
        if given.from_weights:
            conditions[index] = condition = _ConditionBuilder(dated, index, hull, tanks).build()
            loads |= {(row.tank, row.condition): row for row in tank_loads_of(vessel, condition)}
    return vessel.model_copy(update={"conditions": tuple(conditions), "tank_loads": tuple(loads.values())})


class ConditionFactory:
    """Adds up many conditions of one dated vessel, whose tanks are then shaped only once."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel, self._hull = vessel.model_copy(update={"weights": ()}), LazyHull(vessel)
        self._tanks = VesselTanks(vessel, self._hull)

    def build(self, recipe: Condition) -> BuiltCondition:
        """Adds up a condition that lists all its weights, those of the vessel as a whole among them."""
        vessel = self._vessel.model_copy(update={"conditions": (recipe,)})
        return _ConditionBuilder(vessel, 0, self._hull, self._tanks).build()


class _ConditionBuilder:
    """Adds up one condition's weights into its displacement, center of gravity and free-surface moment."""

    def __init__(self, vessel: Vessel, index: int, hull: LazyHull, tanks: VesselTanks) -> None:
        self._vessel, self._hull, self._tanks = vessel, hull, tanks
        self._given, self._path = vessel.conditions[index], f"conditions.{index}"
        self._table = WeightTable(vessel)
        self._liquids: list[Liquid] = []

    def build(self) -> BuiltCondition:
        given, table = self._given, self._table
        enter_lightship(table)
        enter_persons(table, given, self._path)
        enter_weights(table, given, self._path)
        solids = tuple(table.lines)
        self._enter_liquids()
        self._check_tanks()
        total = table.total("Total", f"{self._path}.weights")
        if total is None:
            return self._condition(self._load_without_total())
        return self._with_totals(total, solids, table.lines[len(solids) :])

    def _enter_liquids(self) -> None:
        table = self._table
        for tank, shape in zip(self._vessel.tanks, self._tanks.shapes, strict=True):
            usual = None if tank.contents in CONSUMABLES else tank.fill
            fill = (self._given.fills or {}).get(tank.name, usual)
            if fill is None:
                table.add_unknowns(Unknown(f"{self._path}.fills", f"No fill level is given for “{tank.name}”."))
            if isinstance(shape, Unknown):
                table.add_unknowns(shape)
            elif isinstance(level := shape.level(fill / 100) if fill else None, Unknown):
                table.add_unknowns(level)
            elif fill is not None:
                liquid = self._tanks.liquid(tank, shape, fill / 100, level)
                self._liquids.append(liquid)
                lcg, tcg, vcg, _ = level or (0.0, 0.0, 0.0, 0.0)
                percent = 100 * liquid.share
                table.lines.append(Line(name=tank.name, weight=liquid.weight, lcg=lcg, tcg=tcg, vcg=vcg, fill=percent))

    def _check_tanks(self) -> None:
        """Checks that the contents given for damage are all in listed tanks."""
        table, name = self._table, self._given.name
        listed = {tank.name for tank in self._vessel.tanks}
        for row in self._vessel.tank_loads:
            if row.tank not in listed and row.weight and row.condition in {None, name}:
                table.add_unknowns(
                    Unknown(
                        "tanks",
                        f"The tank contents for damage put liquid in “{row.tank}”, which is not in the list of tanks.",
                    )
                )

    def _with_totals(self, added: Line, solids: Sequence[Line], tanks: Sequence[Line]) -> BuiltCondition:
        """Adds the free surface and the cargo. A typed KG or free-surface moment counts if it is the greater."""
        total = with_higher_kg(added, self._given.kg)
        totals = {"displacement": total.weight, "kg": total.vcg, "lcg": total.lcg, "tcg": total.tcg}
        by_tank = intact_moments(
            self._liquids, self._roll_tank_angle(totals), by_is_code=self._vessel.under_is_code
        ).values()
        summed, typed = sum(each.moment for each in by_tank), self._given.free_surface_moment
        moment = max(summed, typed or 0.0)
        for_damage = damage_moment(self._liquids) + max((typed or 0.0) - summed, 0.0)
        cargo = self._cargo()
        tank_lines = [
            line.model_copy(update={"free_surface_moment": each.moment, "note": each.why})
            for line, each in zip(tanks, by_tank, strict=True)
        ]
        load = ConditionLoad(
            name=self._given.name,
            lines=(*solids, *tank_lines),
            total=total.model_copy(update={"free_surface_moment": moment}),
            fluid_kg=total.vcg + moment / total.weight,
            damage_moment=for_damage,
        )
        return self._condition(
            load,
            **totals,
            free_surface_moment=moment,
            damage_moment=for_damage,
            cargo=cargo or None,
            summed=added.model_copy(update={"free_surface_moment": summed}),
        )

    def _cargo(self) -> float:
        """The weight of solid and liquid cargo."""
        cargo = sum(item.weight for item in (*self._vessel.weights, *self._given.weights) if item.kind is Kind.CARGO)
        cargo += sum(liquid.weight for liquid in self._liquids if liquid.tank.contents is Contents.CARGO)
        return cargo

    def _roll_tank_angle(self, totals: Mapping[str, float]) -> float | None:
        """The deck-edge angle, if a slack roll tank needs it. The smallest known gives the tank the least relief."""
        if not any(liquid.slack and liquid.tank.contents is Contents.ROLL_DAMPING for liquid in self._liquids):
            return None
        condition = self._condition(self._load_without_total(), **totals)
        alone = self._vessel.model_copy(update={"conditions": (condition,)})
        floated = [OnTables(alone, 0).floated()]
        if alone.hull:
            from stability.loading.from_hull import OnHull

            with suppress(MissingDataError):  # The check reports a hull that cannot be used.
                floated.append(OnHull(self._hull.geometry().with_vessel(alone), 0).floated())
        angles = [each.toward(None).deck_edge for each in floated]
        return min((angle for angle in angles if isinstance(angle, float)), default=None)

    def _load_without_total(self) -> ConditionLoad:
        table = self._table
        return ConditionLoad(
            name=self._given.name,
            lines=tuple(table.lines),
            total=None,
            missing=table.gaps,
        )

    def _condition(self, load: ConditionLoad, **totals: Any) -> BuiltCondition:
        """The submitted condition, with these totals in place of its weights, fills and typed totals."""
        fields: dict[str, Any] = dict(self._given)
        fields |= dict.fromkeys((*TOTALS, "from_weights", "fills", "crowd_at"))
        fields |= {
            "weights": (),
            "recipe": self._given,
            "load": load,
            "typed_loads": tuple(row for row in self._vessel.tank_loads if row.condition == self._given.name),
            "unknowns": tuple(self._table.unknowns),
            "liquids": tuple(self._liquids),
        }
        return BuiltCondition.model_construct(**fields | totals)


def tank_loads_of(vessel: Vessel, condition: BuiltCondition) -> Iterator[TankLoad]:
    """What each tank that is also a compartment loses when it is breached."""
    compartments = {each.name for each in vessel.compartments or () if each.use == "tank"}
    for liquid in condition.liquids:
        if (tank := liquid.tank).name in compartments:
            yield TankLoad.model_construct(
                tank=tank.name, condition=condition.name, weight=liquid.weight, specific_gravity=tank.specific_gravity
            )
