"""What an engine needs: air, and fuel that has a free surface and is burnt."""

import math
from typing import NamedTuple

from stability.audit.facts.evidence import Evidence, Place, Statement, Statements
from stability.audit.facts.sources.weights import FULL, capacity, fullest_at
from stability.core.units import WEIGHT, Units
from stability.loading.built import BuiltCondition
from stability.vessel.arrangement import Closure
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.particulars import WITH_ENGINE, DeckType, Engine, HullForm, Propulsion
from stability.vessel.tanks import Contents

LOW = 0.15  # the most of each consumable that is left at arrival
PORTABLE = 0.1  # t: this much fuel can be carried in cans, which have no free surface to speak of
SMALL_BOAT = 10.0  # m
UNCHANGED = 0.001  # of the displacement, and of KG or GM


def _burns_fuel(vessel: Vessel) -> bool:
    return vessel.vessel.propulsion in WITH_ENGINE and vessel.vessel.engine is not Engine.ELECTRIC


def _machinery(vessel: Vessel) -> tuple[str, ...]:
    return tuple(f"compartments.{n}.use" for n, each in enumerate(vessel.compartments or ()) if each.use == "machinery")


def _fuel_tanks(vessel: Vessel) -> tuple[str, ...]:
    return tuple(f"tanks.{n}" for n, tank in enumerate(vessel.tanks) if tank.contents is Contents.FUEL)


def no_way_in(place: Place) -> Statements:
    """Reads a hull into which nothing floods at any heel.

    A typed angle of “none” is no such statement: an opening may stay dry as far as the curve goes.
    """
    vessel, geometry = place.vessel, place.evidence.geometry
    if geometry is None or vessel.openings is None or vessel.deck_type is DeckType.OPEN:
        return
    leaks = any(each.closure is not Closure.WATERTIGHT for each in vessel.openings)
    if not (leaks or geometry.shapes.critical_points or geometry.rim is not None):
        yield Statement(None, "No opening is listed that can flood")


def air(place: Place) -> Statements:
    """An engine within the hull. Unless the file says otherwise, a small boat's or a pontoon's may be outboard."""
    vessel, particulars = place.vessel, place.vessel.vessel
    is_small = (place.evidence.shortest or 0.0) <= place.evidence.metres(SMALL_BOAT)
    usual = Engine.OUTBOARD if is_small or particulars.hull_form is HullForm.PONTOON else Engine.INBOARD
    if _burns_fuel(vessel) and ((particulars.engine or usual) is Engine.INBOARD or _machinery(vessel)):
        yield Statement(None, "an engine within the hull needs air", ("vessel.propulsion", *_machinery(vessel)))


def engine_room(place: Place) -> Statements:
    """A machinery space together with a fuel tank. Either alone may serve a generator or a stove."""
    machinery, tanks = _machinery(place.vessel), _fuel_tanks(place.vessel)
    if machinery and tanks and place.vessel.vessel.propulsion is Propulsion.SAIL:
        yield Statement(None, "the vessel has a machinery space and a fuel tank", (*machinery, *tanks))


def fuel_tank(place: Place) -> Statements:
    if tanks := _fuel_tanks(place.vessel):
        yield Statement(None, "the vessel has a fuel tank", tanks)


def no_fuel_tank(place: Place) -> Statements:
    """Reads a list of tanks that has no fuel, if conditions are built from it."""
    if place.evidence.built and not _fuel_tanks(place.vessel):
        yield Statement(None, "The conditions are built with no fuel tank")


def fuel(place: Place) -> Statements:
    if _burns_fuel(place.vessel):
        yield Statement(None, "the vessel has an engine", ("vessel.propulsion",))


class _Voyage(NamedTuple):
    """The heaviest departure and the lightest arrival with the full load, and the weight used up between them."""

    departure: Condition
    arrival: Condition
    used: float
    fields: tuple[str, ...]


def _voyage(evidence: Evidence) -> _Voyage | None:
    def unloaded(index: int) -> float:
        each = evidence.vessel.conditions[index]
        return (each.displacement or 0.0) - (each.persons_aboard or 0) * evidence.person - (each.cargo or 0.0)

    first = max(fullest_at(evidence, Stage.DEPARTURE), key=unloaded, default=None)
    last = min(fullest_at(evidence, Stage.ARRIVAL), key=unloaded, default=None)
    if first is None or last is None:
        return None
    fields = f"conditions.{last}.displacement", f"conditions.{first}.displacement"
    conditions = evidence.vessel.conditions
    return _Voyage(conditions[first], conditions[last], unloaded(first) - unloaded(last), fields)


def weight_used(place: Place) -> Statements:
    """Reads the weight used up on a voyage. Where both ends are built from weights, the rules read their fills."""
    if (voyage := _voyage(place.evidence)) and not all(isinstance(each, BuiltCondition) for each in voyage[:2]):
        words = f"The weight used up between “{voyage.departure.name}” and “{voyage.arrival.name}”"
        yield Statement(voyage.used, words, voyage.fields)


def _takes_ballast(vessel: Vessel) -> bool:
    return bool(vessel.outfit.water_ballast) or any(tank.contents is Contents.BALLAST for tank in vessel.tanks)


def used_by_the_tanks(place: Place) -> Statements:
    """What the listed tanks lose from nearly full to nearly empty, less all that the others could take in."""
    evidence, kinds = place.evidence, {tank.contents for tank in place.vessel.tanks}
    if place.vessel.outfit.water_ballast and Contents.BALLAST not in kinds:
        return
    lost = (FULL - LOW) * capacity(evidence, Contents.FUEL, Contents.FRESH_WATER, Contents.LUBE_OIL)
    if (net := lost - capacity(evidence, Contents.SEWAGE, Contents.BALLAST)) > 0:
        yield Statement(net, "the tanks that are listed", ("tanks",))


def some_fuel_burnt(place: Place) -> Statements:
    """The least that can be told from no change, if the file shows that there is fuel to burn.

    Ballast or sewage may make up the weight of the fuel, but would move G.
    """
    vessel, voyage = place.vessel, _voyage(place.evidence)
    assert voyage is not None
    first, last = voyage[:2]
    is_shown = vessel.vessel.engine or _fuel_tanks(vessel) or first.free_surface_moment or last.free_surface_moment
    if not (_burns_fuel(vessel) and is_shown):
        return
    same_g = all(math.isclose(a or 0, b or 0, rel_tol=UNCHANGED) for a, b in ((first.kg, last.kg), (first.gm, last.gm)))
    same_weight = abs(voyage.used) < (least := UNCHANGED * (first.displacement or 0.0))
    if (same_weight and same_g) or not (same_weight or _takes_ballast(vessel)):
        yield Statement(least, "an engine that burns fuel", ("vessel.propulsion",))


def no_free_surface(place: Place) -> Statements:
    """Reads the typed conditions whose GM comes from a KG with nothing said of free surface."""
    conditions = enumerate(place.vessel.conditions)
    bare = {n: each for n, each in conditions if each.kg and each.gm is None and each.free_surface_moment is None}
    if bare:
        first, others = next(iter(bare.values())), len(bare) - 1
        words = f"No free-surface moment is given for “{first.name}”" + (f" and {others} more" if others else "")
        yield Statement(None, words, tuple(f"conditions.{n}.free_surface_moment" for n in bare))


def slack_tanks(place: Place) -> Statements:
    """An engine's fuel, where the file shows that it is drawn from tanks that are not portable."""
    vessel, voyage = place.vessel, _voyage(place.evidence)
    if not _burns_fuel(vessel):
        return
    if voyage and voyage.used > WEIGHT.convert(PORTABLE, Units.METRIC, vessel.units):
        words = f"the vessel uses up {place.evidence.show(voyage.used, WEIGHT)} on a voyage, which leaves tanks slack"
        yield Statement(None, words, ("vessel.propulsion", *voyage.fields))
    elif vessel.vessel.engine is Engine.INBOARD:
        yield Statement(None, "an inboard engine draws on a slack tank", ("vessel.engine",))
