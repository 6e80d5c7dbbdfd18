"""Plans a stability test from the estimated lightship: how the vessel will float, and what will heel it enough."""

import math
from typing import NamedTuple

import numpy as np

from stability.core.curves import Array
from stability.core.errors import InputError
from stability.core.rounding import down, up
from stability.core.units import SMALL_WEIGHTS_PER_TON, Printed, Units, inches
from stability.loading.deck_line import deck_at, deck_line
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.inclining import MEASURING_ERROR
from stability.loading.lazy_hull import LazyHull
from stability.loading.lookup import OutsideTable
from stability.loading.pendulums import bend_of
from stability.loading.trimmed_tables import TrimmedTables
from stability.loading.weight_table import WeightTable
from stability.results.loading import Line
from stability.results.procedure import PlannedInclining, PlannedMove, PlannedPendulum, PlannedStation, ProcedurePlan
from stability.vessel.arrangement import Ingress
from stability.vessel.model import Vessel
from stability.vessel.procedure import Pendulum, Procedure, Purpose

PATH = "test_procedure"
MIN_DEFLECTION = inches(6, 0.15)
# A proposal leaves room for the estimate of GM to be out: this much more deflection, and a heel well inside 1° to 4°.
SPARE_DEFLECTION, LEAST_HEEL, MOST_HEEL = 1.2, 2.0, 3.0
HEEL_TO_WET = 0.6  # of the heel at which a deck edge or opening reaches the water
SHIFT_OF_BREADTH = 0.8
WEIGHTS_ABOVE_DECK = Printed(1.0, 0.3)
LENGTH_STEP = Printed(0.5, 0.1)
WEIGHTS_A_SIDE = 2
PENDULUMS = (Pendulum(place="Forward"), Pendulum(place="Amidships"), Pendulum(place="Aft"))
STATIONS = (0.1, 0.3, 0.5, 0.7, 0.9)  # shares of LBP
ROUNDS = 6  # the test weights change the GM that they are chosen for, but only a little


class _Afloat(NamedTuple):
    total: Line
    draft: float
    trim: float
    km: float
    gm: float

    def water_at(self, x: Array | float, lbp: float) -> Array:
        return np.asarray(self.draft + self.trim * (x / lbp - 0.5))


def plan_test(vessel: Vessel) -> ProcedurePlan:
    """The plan for a vessel's procedure. Raises MissingDataError if an input is missing or the vessel cannot float."""
    return _Planner(vessel, vessel.test_procedure or Procedure()).plan()


class _Planner:
    def __init__(self, vessel: Vessel, procedure: Procedure) -> None:
        self.vessel, self.procedure, self.units = vessel, procedure, vessel.units
        self.lines = _lines_aboard(vessel, procedure)
        particulars = vessel.vessel
        assert particulars.lbp and particulars.beam and particulars.depth
        self.lbp, self.beam, self.depth = particulars.lbp, particulars.beam, particulars.depth
        self.gravity = procedure.specific_gravity or vessel.specific_gravity
        self.hull = LazyHull(vessel) if vessel.hull else None
        self.deck = deck_line(vessel, self.hull)

    def plan(self) -> ProcedurePlan:
        lines, afloat, inclining = self.lines, self._float(self.lines), None
        if self.procedure.kind is Purpose.INCLINING:
            count, shift = 2 * (self.procedure.weights_a_side or WEIGHTS_A_SIDE), self._shift()
            for _ in range(ROUNDS):
                weight = self.procedure.test_weight or self._proposed_weight(afloat, count * shift / 2)
                lines = [*self.lines, self._test_weights(count * weight)]
                afloat = self._float(lines)
            inclining = self._inclining(afloat, weight, count, shift)
        return ProcedurePlan(
            lines=tuple(lines),
            total=afloat.total,
            specific_gravity=self.gravity,
            draft_aft=afloat.draft - afloat.trim / 2,
            draft_forward=afloat.draft + afloat.trim / 2,
            km=afloat.km,
            gm=afloat.gm,
            stations=tuple(self._station(afloat, share) for share in STATIONS),
            inclining=inclining,
        )

    def _float(self, lines: list[Line]) -> _Afloat:
        table = WeightTable(self.vessel)
        table.lines = lines
        if (total := table.total("At the test", f"{PATH}.items")) is None:
            raise MissingDataError(table.unknowns)
        # The hull and the tables are for the vessel's usual water.
        displacement = total.weight * self.vessel.specific_gravity / self.gravity
        try:
            draft, trim, km = self._on_hull(total, displacement) if self.hull else self._on_tables(total, displacement)
        except OutsideTable as error:
            reason = f"For the planned test, the table of hydrostatics {error}."
            raise MissingDataError([Unknown("hydrostatics", reason)]) from error
        except InputError as error:
            reason = f"At the planned test, {error.problems[0].cause}."
            raise MissingDataError([Unknown(f"{PATH}.weight", reason)]) from error
        gm = km - total.vcg - sum(line.free_surface_moment or 0.0 for line in lines) / total.weight
        if gm <= 0:
            reason = "At the estimated KG the vessel has no positive GM, and would not float upright for the test."
            raise MissingDataError([Unknown(f"{PATH}.kg", reason)])
        return _Afloat(total, draft, trim, km, gm)

    def _on_hull(self, total: Line, displacement: float) -> tuple[float, float, float]:
        assert self.hull is not None
        loaded = self.hull.geometry().hull.loaded(displacement, (total.lcg, 0.0, total.vcg))
        water = loaded.upright.waterplane
        return water.draft_at(self.lbp / 2), water.slope * self.lbp, loaded.km

    def _on_tables(self, total: Line, displacement: float) -> tuple[float, float, float]:
        tables = TrimmedTables(self.vessel, self.lbp, self.procedure.longitudinal_km, PATH)
        return tables.under_load(displacement, total.lcg, total.vcg)

    def _test_weights(self, weight: float) -> Line:
        lcg = self.lines[0].lcg if self.procedure.weights_lcg is None else self.procedure.weights_lcg
        vcg = self.procedure.weights_vcg or self.depth + WEIGHTS_ABOVE_DECK[self.units]
        return Line(name="Test weights", weight=weight, lcg=lcg, tcg=0.0, vcg=vcg)

    def _shift(self) -> float:
        if self.procedure.shift:
            return self.procedure.shift
        deck, step = deck_at(self.deck, self._test_weights(0.0).lcg), LENGTH_STEP[self.units]
        breadth = min(2 * deck.half_breadth, self.beam) if deck else self.beam
        return round(max(down(SHIFT_OF_BREADTH * breadth / step), 1) * step, 6)

    def _proposed_weight(self, afloat: _Afloat, lever: float) -> float:
        """A round weight for the least heel that swings the shortest pendulum enough, short of wetting the deck."""
        shortest = min((each.length for each in self.procedure.pendulums if each.length), default=self.depth)
        enough = math.degrees(math.atan(SPARE_DEFLECTION * MIN_DEFLECTION[self.units] / shortest))
        wet_heel, _ = self._first_wet(afloat)
        heel = min(max(enough, LEAST_HEEL), MOST_HEEL, HEEL_TO_WET * wet_heel)
        return _round_weight(afloat.total.weight * afloat.gm * math.tan(math.radians(heel)) / lever, self.units)

    def _first_wet(self, afloat: _Afloat) -> tuple[float, str]:
        """The heel at which a deck edge or opening first reaches the water, and which it is."""
        flush = [(x, self.beam / 2, self.depth) for x in (0.0, self.lbp)]
        named = [("the deck edge", point) for point in (flush if self.deck is None else self.deck.tolist())]
        if self.hull:
            floods = self.hull.geometry().flood_points()
            named += zip(floods.names, floods.points.tolist(), strict=True)
        else:
            openings = (each for each in self.vessel.openings or () if each.floods(Ingress.USUAL))
            named += [(each.name, (each.x, each.y, each.z)) for each in openings]
        x, y, z = np.array([point for _, point in named]).T
        heels = np.degrees(np.arctan2(z - afloat.water_at(x, self.lbp), abs(y)))
        heel, name = float(heels.min()), named[int(heels.argmin())][0]
        if heel <= 0:
            raise MissingDataError([Unknown(f"{PATH}.weight", f"At the estimated weight, {name} is under water.")])
        return heel, name

    def _inclining(self, afloat: _Afloat, weight: float, count: int, shift: float) -> PlannedInclining:
        stiffness, a_side = afloat.total.weight * afloat.gm, count // 2
        tangent, step = a_side * weight * shift / stiffness, LENGTH_STEP[self.units]
        proposed = round(up(SPARE_DEFLECTION * MIN_DEFLECTION[self.units] / tangent / step) * step, 6)
        port, starboard = range(1, a_side + 1), range(a_side + 1, count + 1)
        moves, moment = [], 0.0
        for numbers, sign in ((port, 1), (port[::-1], -1), (starboard, -1), (starboard[::-1], 1)):
            for number in numbers:
                moment = round(moment + sign * weight * shift, 9) + 0.0
                heel = math.degrees(math.atan(moment / stiffness))
                moves.append(PlannedMove(weight=number, distance=sign * shift, moment=moment, heel=heel))
        wet_heel, first_wet = self._first_wet(afloat)
        bend = bend_of(np.array([move.moment for move in moves]) / stiffness)
        uncertainty = (MEASURING_ERROR * afloat.gm + bend * afloat.km) * afloat.total.weight / self.lines[0].weight
        return PlannedInclining(
            test_weight=weight,
            count=count,
            shift=shift,
            proposed=tuple(name for name in ("test_weight", "shift") if getattr(self.procedure, name) is None),
            heel=math.degrees(math.atan(tangent)),
            wet_heel=wet_heel,
            first_wet=first_wet,
            uncertainty=uncertainty,
            moves=tuple(moves),
            pendulums=tuple(
                PlannedPendulum(
                    place=each.place,
                    length=each.length or proposed,
                    deflection=(each.length or proposed) * tangent,
                    is_proposed=each.length is None,
                )
                for each in self.procedure.pendulums or PENDULUMS
            ),
        )

    def _station(self, afloat: _Afloat, share: float) -> PlannedStation:
        step = LENGTH_STEP[self.units]
        x = round(round(share * self.lbp / step) * step, 6)
        if (deck := deck_at(self.deck, x)) is None:
            return PlannedStation(x=x, height=None, freeboard=None)
        return PlannedStation(x=x, height=deck.height, freeboard=deck.height - float(afloat.water_at(x, self.lbp)))


def _lines_aboard(vessel: Vessel, procedure: Procedure) -> list[Line]:
    """The vessel as it will be tested, without test weights. Raises MissingDataError if an input is missing."""
    table, items = WeightTable(vessel), WeightTable(vessel)
    estimate = {name: getattr(procedure, name) for name in ("weight", "lcg", "kg")}
    if not any(each is not None for each in estimate.values()):
        estimate = {name: getattr(vessel.lightship, name) for name in estimate}
    table.add_unknowns(
        *([Unknown(f"{PATH}.kind")] if procedure.kind is None else []),
        *(Unknown(f"{PATH}.{name}") for name, value in estimate.items() if value is None),
        *(Unknown(f"vessel.{name}") for name in ("lbp", "beam", "depth") if getattr(vessel.vessel, name) is None),
    )
    if not table.unknowns:
        table.add("Estimated lightship", estimate["weight"], (estimate["lcg"], 0.0, estimate["kg"]), PATH)
    # The items turn the vessel as tested into the lightship, so they are undone to go the other way.
    items.change(procedure.items, f"{PATH}.items")
    table.add_unknowns(*items.unknowns)
    table.lines += (
        line.model_copy(update={"weight": -line.weight, "note": "Aboard" if line.weight < 0 else "Not yet there"})
        for line in items.lines
    )
    for index, tank in enumerate(procedure.tanks):
        table.add(tank.name, tank.weight, (tank.lcg, 0.0, tank.vcg), f"{PATH}.tanks.{index}", note="Liquid")
        if not table.unknowns:
            table.lines[-1] = table.lines[-1].model_copy(update={"free_surface_moment": tank.free_surface_moment})
    if table.unknowns:
        raise MissingDataError(table.unknowns)
    return table.lines


def _round_weight(tons: float, units: Units) -> float:
    """A weight rounded down to two digits in pounds or kilograms."""
    small = tons * SMALL_WEIGHTS_PER_TON[units]
    step = 10.0 ** (math.floor(math.log10(small)) - 1)
    return down(small / step) * step / SMALL_WEIGHTS_PER_TON[units]
