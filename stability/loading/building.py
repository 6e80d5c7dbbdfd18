"""Turns conditions that are built from weights into the plain ones that the rules take."""

import datetime
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from stability.core.units import MOMENT, WEIGHT, water_density
from stability.loading.built import BuiltCondition, BuiltLightship
from stability.loading.carried import enter_persons, enter_weights
from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid, damage_moment, intact_moments
from stability.loading.from_tables import OnTables
from stability.loading.lightship import enter_lightship, weigh_lightship
from stability.loading.tank_doubts import tank_doubts
from stability.loading.tank_orders import tank_orders
from stability.loading.tank_shapes import BoxShape, Level, TableShape, TankShape
from stability.loading.weight_table import WeightTable
from stability.results.loading import ConditionLoad, Line, LoadingSummary
from stability.vessel.conditions import TOTALS
from stability.vessel.damage import TankLoad
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Contents, Shape, Tank
from stability.vessel.weights import Kind

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry

CENTERLINE = 0.01  # of the beam: a tank whose center is further out is a wing tank


def built(vessel: Vessel) -> tuple[Vessel, LoadingSummary | None]:
    """Whatever is built already stays as it is, so its totals can be varied and the vessel checked again."""
    yard = _ConditionBuilder(vessel)
    if (vessel.inclining or vessel.lightship.changes) and not isinstance(vessel.lightship, BuiltLightship):
        lightship = weigh_lightship(vessel, yard.geometry if vessel.inclining else None)
        vessel = vessel.model_copy(update={"lightship": lightship})
    if any(condition.from_weights for condition in vessel.conditions):
        vessel = yard.build(vessel)
    loads = tuple(condition.load for condition in vessel.conditions if isinstance(condition, BuiltCondition))
    summary = LoadingSummary(conditions=loads, tank_orders=tuple(tank_orders(vessel)))
    if isinstance(weighed := vessel.lightship, BuiltLightship):
        return vessel, summary.model_copy(update={"lightship": weighed.summary, "warnings": weighed.warnings})
    return vessel, summary if loads else None


def least_free_surface(vessel: Vessel) -> float | Unknown:
    """The moment of the worst consumables, which 170.285 counts in every condition."""
    yard, liquids = _ConditionBuilder(vessel), []
    for tank, shape in zip(vessel.tanks, yard.shapes, strict=True):
        if tank.contents in CONSUMABLES:
            if isinstance(shape, Unknown):
                return shape
            liquids.append(yard.liquid(tank, shape))
    return sum((each.moment for each in intact_moments(liquids).values()), 0.0)


def needs_hull(vessel: Vessel) -> bool:
    """Whether building it reads the hull's file."""
    cut = (t.shape in {Shape.COMPARTMENT, Shape.PART} or t.contents is Contents.ROLL_DAMPING for t in vessel.tanks)
    return bool(vessel.hull and (vessel.inclining or (any(cut) and any(c.from_weights for c in vessel.conditions))))


class _ConditionBuilder:
    """Holds the hull and the tanks' shapes, which are made once for all the conditions and only if one needs them."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel

    @cached_property
    def geometry(self) -> "VesselGeometry | list[Unknown] | None":
        if self._vessel.hull is None:
            return None
        from stability.loading.geometry import geometry_of

        return geometry_of(self._vessel)

    @cached_property
    def shapes(self) -> list[TankShape | Unknown]:
        return [self._shape(index) for index in range(len(self._vessel.tanks))]

    def _shape(self, index: int) -> TankShape | Unknown:
        tank = self._vessel.tanks[index]
        if tank.shape is Shape.BOX:
            if tank.x and tank.y and tank.z:
                return BoxShape((tank.x, tank.y, tank.z))
            axis = next(axis for axis in "xyz" if getattr(tank, axis) is None)
            return Unknown(f"tanks.{index}.{axis}", f"The box of “{tank.name}” needs its ends, sides, bottom and top.")
        if tank.shape is Shape.TABLE:
            rows = [row for row in self._vessel.capacities if row.tank == tank.name]
            table = TableShape(tank.name, rows) if rows else None
            if table is None or table.fault:
                fault = table.fault if table else "has no rows"
                return Unknown("capacities", f"The capacity table of “{tank.name}” {fault}.")
            return table
        if self.geometry is None:
            return Unknown("hull", f"“{tank.name}” takes its shape from the hull, and there is none.")
        if isinstance(self.geometry, list):
            return self.geometry[0]
        from stability.loading.cut_tanks import cut_shape

        return cut_shape(self._vessel, index, self.geometry.shapes)

    def build(self, vessel: Vessel) -> Vessel:
        dated = vessel.model_copy(update={"assessed_on": vessel.assessed_on or datetime.date.today()})
        conditions, loads = list(vessel.conditions), {(row.tank, row.condition): row for row in vessel.tank_loads}
        for index, condition in enumerate(vessel.conditions):
            if condition.from_weights:
                conditions[index] = weighed = self._weigh(dated, index)
                loads |= {(row.tank, row.condition): row for row in _tank_loads(vessel, weighed)}
        return vessel.model_copy(update={"conditions": tuple(conditions), "tank_loads": tuple(loads.values())})

    def _weigh(self, vessel: Vessel, index: int) -> BuiltCondition:
        given, tally, path = vessel.conditions[index], WeightTable(vessel), f"conditions.{index}"
        enter_lightship(tally)
        enter_persons(tally, given, path)
        enter_weights(tally, given, path)
        liquids = list(self._liquids(tally, index))
        first_tank = len(tally.lines)
        for liquid in liquids:
            lcg, tcg, vcg, _ = liquid.level or (0.0, 0.0, 0.0, 0.0)
            name, fill = liquid.tank.name, 100 * liquid.share
            tally.enter(Line(name=name, weight=liquid.weight, lcg=lcg, tcg=tcg, vcg=vcg, fill=fill))
        _question_tanks(tally, given.name, liquids)

        def weighed(load: ConditionLoad, **totals: Any) -> BuiltCondition:
            plain: dict[str, Any] = (
                dict(given) | dict.fromkeys((*TOTALS, "from_weights", "fills", "crowd_at")) | {"weights": ()}
            )
            own: dict[str, Any] = {
                "recipe": given,
                "load": load,
                "lacks": tuple(tally.lacks),
                "liquids": tuple(liquids),
            }
            return BuiltCondition.model_construct(**plain | own | totals)

        load = ConditionLoad(name=given.name, lines=tuple(tally.lines), total=None)
        if (total := tally.total("Total", f"{path}.weights")) is None:
            return weighed(load.model_copy(update={"missing": tally.gaps, "doubts": tuple(tally.doubts)}))
        total = tally.against_typed(total, given.displacement, (given.lcg, given.tcg, given.kg))
        totals = {"displacement": total.weight, "kg": total.vcg, "lcg": total.lcg, "tcg": total.tcg}

        rolls = any(liquid.slack and liquid.tank.contents is Contents.ROLL_DAMPING for liquid in liquids)
        counted = intact_moments(liquids, self._deck_edge_angle(vessel, weighed(load, **totals)) if rolls else None)
        moment, typed = sum(each.moment for each in counted.values()), given.free_surface_moment or 0.0
        tally.compare("free-surface moment", given.free_surface_moment, moment, MOMENT, total.weight * total.vcg)
        damage = damage_moment(liquids) + max(typed - moment, 0.0)
        moment = max(moment, typed)
        cargo = sum(item.weight for item in (*vessel.weights, *given.weights) if item.kind is Kind.CARGO)
        cargo += sum(liquid.weight for liquid in liquids if liquid.tank.contents is Contents.CARGO)
        tally.compare("cargo", given.cargo, cargo, WEIGHT, cargo)

        tanks = [
            line.model_copy(update={"free_surface_moment": each.moment, "note": each.why})
            for line, each in zip(tally.lines[first_tank:], counted.values(), strict=True)
        ]
        load = ConditionLoad(
            name=given.name,
            lines=(*tally.lines[:first_tank], *tanks),
            total=total.model_copy(update={"free_surface_moment": moment}),
            fluid_kg=total.vcg + moment / total.weight,
            damage_moment=damage,
            doubts=tuple(tally.doubts),
        )
        return weighed(load, **totals, free_surface_moment=moment, damage_moment=damage, cargo=cargo or None)

    def _liquids(self, tally: WeightTable, index: int) -> Iterator[Liquid]:
        vessel = tally.vessel
        for tank, shape in zip(vessel.tanks, self.shapes, strict=True):
            usual = None if tank.contents in CONSUMABLES else tank.fill
            fill = (vessel.conditions[index].fills or {}).get(tank.name, usual)
            if fill is None:
                tally.lack(Unknown(f"conditions.{index}.fills", f"“{tank.name}” has no fill."))
            if isinstance(shape, Unknown):
                tally.lack(shape)
            elif isinstance(level := shape.level(fill / 100) if fill else None, Unknown):
                tally.lack(level)
            elif fill is not None:
                yield self.liquid(tank, shape, fill / 100, level)

    def liquid(self, tank: Tank, shape: TankShape, share: float = 0.0, level: Level | None = None) -> Liquid:
        wing = abs(shape.full.tcg) > CENTERLINE * (self._vessel.vessel.beam or 0.0)
        side = 0 if not wing else 1 if shape.full.tcg > 0 else -1
        return Liquid(tank, shape, share, water_density(tank.specific_gravity, self._vessel.units), level, side)

    def _deck_edge_angle(self, vessel: Vessel, condition: BuiltCondition) -> float | None:
        """The least that is known, which gives a roll tank the least relief."""
        alone = vessel.model_copy(update={"conditions": (condition,)})
        angles = [OnTables(alone, 0).floated().toward(None).deck_edge]
        if vessel.hull and not isinstance(self.geometry, list):
            from stability.loading.from_hull import OnHull
            from stability.loading.geometry import VesselGeometry

            angles.append(OnHull(VesselGeometry(alone), 0).floated().toward(None).deck_edge)
        return min((angle for angle in angles if isinstance(angle, float)), default=None)


def _tank_loads(vessel: Vessel, condition: BuiltCondition) -> Iterator[TankLoad]:
    """What each tank that is also a compartment loses when it is breached."""
    compartments = {each.name for each in vessel.compartments or () if each.use == "tank"}
    for liquid in condition.liquids:
        if (tank := liquid.tank).name in compartments:
            yield TankLoad.model_construct(
                tank=tank.name, condition=condition.name, weight=liquid.weight, specific_gravity=tank.specific_gravity
            )


def _question_tanks(tally: WeightTable, condition: str, liquids: Sequence[Liquid]) -> None:
    vessel, held = tally.vessel, {liquid.tank.name: liquid.weight for liquid in liquids}
    tally.doubts += tank_doubts(vessel, liquids)
    listed = {tank.name for tank in vessel.tanks}
    for row in vessel.tank_loads:
        if row.tank in held and row.condition == condition:
            tally.compare(f"weight in “{row.tank}”", row.weight, held[row.tank], WEIGHT, held[row.tank])
        elif row.tank not in listed and row.weight and row.condition in {None, condition}:
            tally.lack(Unknown("tanks", f"For damage, “{row.tank}” holds liquid, but it is none of the tanks."))
