"""Applies an alteration to a whole vessel file, and drops every typed figure that no longer holds."""

from collections.abc import Sequence
from typing import Any

from stability.assessment.envelope.centers import UNCONFIRMED, centers_mismatch, heights_confirmed
from stability.assessment.envelope.reloading import (
    cargo_moved,
    carried,
    persons_moved,
    raised,
    require_variable,
    with_masses,
)
from stability.assessment.evaluator import OWN_LOAD_ONLY, ConditionEvaluator, NotEvaluableError
from stability.core.units import LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Units
from stability.loading.building import built
from stability.loading.masses import Mass
from stability.regimes.passenger.count import deck_capacity
from stability.rules.routes import USUAL_WATERS
from stability.vessel.alteration import Alteration
from stability.vessel.conditions import Condition, Stage
from stability.vessel.decks import Deck
from stability.vessel.details import HarsherWaters
from stability.vessel.lightship import Lightship, Source
from stability.vessel.model import Vessel
from stability.vessel.particulars import Route, Service, Waters
from stability.vessel.weights import Action, Change, Kind, Weight

# Where the route is harsher than the waters, the first of these that fits them takes its place.
MILDER_ROUTES = {
    Route.GREAT_LAKES: (Route.GREAT_LAKES_SUMMER, Route.RIVERS),
    None: (Route.LIMITED_COASTWISE, Route.RIVERS),
}
ADDED_BALLAST, LOWERED = "Added fixed ballast", "The lightship, with its G lowered"


def altered(vessel: Vessel, evaluator: ConditionEvaluator, change: Alteration) -> Vessel:
    """The vessel after the change.

    `vessel` is as submitted, and `evaluator` holds it built. With a rise in KG, the result is built too.
    """
    new = _on_waters(vessel, change.waters, change.route) if change.waters else vessel
    if change.opening_rise:
        new = _with_openings_raised(new, evaluator, change.openings, change.opening_rise)
    if (change.passengers, change.upper_passengers, change.ballast, change.cargo) != (None,) * 4:
        new = _reloaded(new, evaluator, change)
    if change.kg_drop:
        new = _with_g_lowered(new, evaluator, change.kg_drop)
    if change.kg_rise:
        if vessel.by_test:
            raise NotEvaluableError("A proof test gives no KG to change.")
        new = _all_raised(built(new)[0], evaluator, change.kg_rise)
    return new


def most_cargo(vessel: Vessel) -> float:
    """The largest weight of cargo in any condition."""
    return max((condition.cargo or 0.0 for condition in vessel.conditions), default=0.0)


def lightship_shares(vessel: Vessel) -> list[float] | None:
    """The lightship's share of each condition's weight, in a vessel that is built. None if a weight is not given."""
    light, weights = vessel.lightship.weight, [condition.displacement or 0.0 for condition in vessel.conditions]
    return [light / weight for weight in weights] if light and all(weights) else None


def _with_g_lowered(vessel: Vessel, evaluator: ConditionEvaluator, drop: float) -> Vessel:
    """Lowers the lightship's G, and each condition's with it. If a weight is not given, all go down by as much."""
    whole, light = evaluator.vessel, evaluator.vessel.lightship
    shares = lightship_shares(whole) or [1.0] * len(whole.conditions)
    conditions = tuple(
        raised(each, -round(drop * share, 4)) for each, share in zip(vessel.conditions, shares, strict=True)
    )
    if light.kg is not None and light.kg <= drop:
        raise NotEvaluableError("The lightship's KG would be at or below the baseline.")
    is_inclined_tug = vessel.inclining and vessel.vessel.service is Service.TOWING
    if vessel.is_surveyed or vessel.has_check_survey or is_inclined_tug:
        # Only the result is kept. A survey belongs to a KG that was assumed or calculated, and a towing vessel
        # would fail on so large a change since its test.
        result = Lightship(weight=light.weight, kg=light.kg, lcg=light.lcg, tcg=light.tcg)
        vessel = vessel.model_copy(update={"lightship": result, "inclining": None})
    if vessel.lightship.kg is not None and vessel.inclining is None:
        vessel = _with(vessel, lightship={"kg": round(vessel.lightship.kg - drop, 6)})
    elif light.kg is not None and light.weight:
        # The result of an inclining test cannot be edited, so this is a change since the test.
        place = {"lcg": light.lcg, "to_lcg": light.lcg, "vcg": light.kg, "to_vcg": light.kg - drop}
        move = Change(name=LOWERED, action=Action.MOVE, weight=light.weight, **place)
        vessel = _with(vessel, lightship={"changes": (*vessel.lightship.changes, move)})
    # No test has shown the new KG, and the file must not say that one did.
    untested = {} if vessel.inclining else dict.fromkeys(("date", "witness", "sister"))
    vessel = _with(vessel, lightship={"source": Source.ESTIMATE, **untested})
    return _without_results(vessel, evaluator, {each.name for each in conditions}, conditions=conditions)


def _all_raised(vessel: Vessel, evaluator: ConditionEvaluator, rise: float) -> Vessel:
    """Raises G in every condition.

    The lightship, persons and cargo go with the conditions, so that each lesser load is raised by as much.
    """

    def lifted(height: float | None) -> float | None:
        return height and height + rise

    conditions = tuple(raised(condition, rise) for condition in vessel.conditions)
    decks = tuple(deck.model_copy(update={"vcg": lifted(deck.vcg)}) for deck in vessel.details.decks)
    details = {"decks": decks, "cargo_vcg": lifted(vessel.details.cargo_vcg)}
    vessel = _with(vessel, lightship={"kg": lifted(vessel.lightship.kg)}, details=details)
    return _without_results(vessel, evaluator, {each.name for each in conditions}, conditions=conditions)


def _on_waters(vessel: Vessel, waters: Waters, route: Route | None) -> Vessel:
    present = vessel.vessel.route
    if route is None and present is not None:
        routes = (present, *MILDER_ROUTES.get(present, MILDER_ROUTES[None]))
        route = next(each for each in routes if USUAL_WATERS[each].severity <= waters.severity)
    harsher = tuple(row for row in vessel.details.harsher_waters if row.waters.severity > waters.severity)
    return _with(vessel, vessel={"waters": waters, "route": route}, details={"harsher_waters": harsher})


def _with_openings_raised(vessel: Vessel, evaluator: ConditionEvaluator, names: Sequence[str], rise: float) -> Vessel:
    if not evaluator.has_hull or not set(names) <= {opening.name for opening in vessel.openings or ()}:
        raise NotEvaluableError("Only an opening that is listed with a hull can be raised.")
    if vessel.downflooding_angles:
        raise NotEvaluableError("The table of downflooding angles would have to be made again.")
    openings = tuple(
        each.model_copy(update={"z": round(each.z + rise, 6)}) if each.name in names else each
        for each in vessel.openings or ()
    )
    conditions = []
    for given, whole in zip(vessel.conditions, evaluator.vessel.conditions, strict=True):
        # An angle that is not the hull's may be that of an opening which is not listed, so it stays.
        arms, angle = given.righting_arms, carried(evaluator, whole, whole)["downflooding_angle"]
        if arms and arms.facts:
            arms = arms.model_copy(update={"facts": arms.facts.model_copy(update={"downflooding_angle": None})})
        conditions.append(given.model_copy(update={"downflooding_angle": angle, "righting_arms": arms}))
    names = [each.name for each in conditions]
    return _without_results(vessel, evaluator, set(names), openings=openings, conditions=tuple(conditions))


def _reloaded(vessel: Vessel, evaluator: ConditionEvaluator, change: Alteration) -> Vessel:
    before, share = evaluator.vessel.conditions, 1.0
    if (change.passengers, change.upper_passengers) != (None, None):
        vessel = _with_passengers(vessel, change.passengers, change.upper_passengers)
    if change.cargo is not None:
        if not (most := most_cargo(evaluator.vessel)):
            raise NotEvaluableError("No condition carries cargo.")
        share = change.cargo / most
        vessel = vessel.model_copy(update={"weights": _scaled(vessel.weights, share)})
    ballast = []
    if change.ballast is not None and change.ballast_vcg is not None:
        require_variable(evaluator)
        vessel, added = _with_ballast(vessel, evaluator, change.ballast, change.ballast_vcg)
        ballast.append(added)

    conditions = [
        _with_load(evaluator, given, base, share, ballast)
        for given, base in zip(vessel.conditions, before, strict=True)
    ]
    changed, totals = set(), built(vessel.model_copy(update={"conditions": tuple(conditions)}))[0].conditions
    for index, (base, moved) in enumerate(zip(before, totals, strict=True)):
        if (base.displacement, base.kg, base.lcg) != (moved.displacement, moved.kg, moved.lcg):
            conditions[index] = conditions[index].model_copy(update=carried(evaluator, base, moved))
            changed.add(base.name)
    if changed and vessel.details.deepest_draft:
        wanted = min(vessel.details.deepest_draft, _deepest_draft(evaluator, totals))
        vessel = _with(vessel, details={"deepest_draft": wanted if wanted == vessel.details.deepest_draft else None})
    return _without_results(vessel, evaluator, changed, conditions=tuple(conditions))


def _with_load(
    evaluator: ConditionEvaluator, given: Condition, base: Condition, cargo_share: float, ballast: Sequence[Mass]
) -> Condition:
    """One condition under the new load. `given` already lists the new persons, and `base` is the old one, built."""
    if given.from_weights:
        return given.model_copy(update={"weights": _scaled(given.weights, cargo_share)})
    masses = list(cargo_moved(evaluator, base, cargo_share))
    if given.persons != base.persons:
        require_variable(evaluator)
        masses += persons_moved(evaluator, base, given.persons or {})
        if not heights_confirmed(evaluator.vessel):
            raise NotEvaluableError(UNCONFIRMED)
    if masses and (mismatch := centers_mismatch(evaluator.vessel)):
        raise NotEvaluableError(mismatch)
    cargo = given.cargo and round(given.cargo * cargo_share, 6)
    return with_masses(given, [*masses, *ballast]).model_copy(update={"cargo": cargo})


def _deepest_draft(evaluator: ConditionEvaluator, conditions: Sequence[Condition]) -> float:
    return evaluator.draft(max(conditions, key=lambda each: each.displacement or 0.0))


def _with_passengers(vessel: Vessel, passengers: int | None, above: int | None) -> Vessel:
    """Changes the number of passengers in all, or on the upper decks.

    An upper deck that was full stays full, and the lowest takes the rest.
    """
    particulars, asked = vessel.vessel, vessel.vessel.persons_requested
    if asked is None or particulars.crew is None or not vessel.details.decks:
        raise NotEvaluableError("The decks, and the numbers of passengers and crew, are not all given.")
    total = asked - particulars.crew if passengers is None else passengers
    lowest, *were = vessel.details.decks
    if above and not were:
        raise NotEvaluableError("The vessel has no upper deck.")
    if above and above > total:
        raise NotEvaluableError(f"The upper decks cannot carry more than the {total} passengers aboard.")
    upper = _filled(were, min(total, sum(deck.passengers for deck in were) if above is None else above), vessel.units)
    if total + particulars.crew == asked and upper == were:
        return vessel

    def spread(condition: Condition) -> Condition:
        if (old := condition.persons) is None:
            raise NotEvaluableError(f"“{condition.name}” does not say how many persons are on each deck.")
        room, persons, loaded = total + (particulars.crew or 0), {}, sum(old.values()) >= asked
        for was, deck in zip(were[::-1], upper[::-1], strict=True):
            count = old.get(deck.name, 0)
            full = count >= was.persons and (loaded or was.passengers > 0)
            persons[deck.name] = min(room, deck.persons if full else min(count, deck.persons))
            room -= persons[deck.name]
        persons[lowest.name] = room if loaded else min(room, old.get(lowest.name, 0))
        listed = {name: count for name, count in reversed(persons.items()) if count or name in old}
        return condition.model_copy(update={"persons": listed})

    conditions = tuple(map(spread, vessel.conditions))
    rest = total - sum(deck.passengers for deck in upper)
    below = max(rest, min(total, lowest.passengers, _room_below(lowest, conditions)))
    decks = (lowest.model_copy(update={"passengers": below}), *upper)
    harsher = tuple(_within(row, total, below, total - rest) for row in vessel.details.harsher_waters)
    counts = {
        "passengers": total,
        "overnight_passengers": particulars.overnight_passengers and min(particulars.overnight_passengers, total),
    }
    vessel = vessel.model_copy(update={"conditions": conditions})
    return _with(vessel, vessel=counts, details={"decks": decks, "harsher_waters": harsher})


def _filled(decks: Sequence[Deck], passengers: int, units: Units) -> list[Deck]:
    """The upper decks with so many passengers, from the lowest up.

    Each takes its present number if it has room, and then as many more as it holds. The top deck takes any others.
    """
    rooms = [deck_capacity(deck, units) for deck in decks]
    present, counts = [deck.passengers for deck in decks], [0] * len(decks)
    for limits in (list(map(min, present, rooms)), rooms, present):
        for number, limit in enumerate(limits):
            counts[number] += min(max(limit - counts[number], 0), passengers - sum(counts))
    if counts:
        counts[-1] += passengers - sum(counts)
    return [deck.model_copy(update={"passengers": count}) for deck, count in zip(decks, counts, strict=True)]


def _within(row: HarsherWaters, total: int, below: int, above: int) -> HarsherWaters:
    """A harsher-waters load, cut down to what the full load now allows in all and on its decks."""
    aloft = above if row.upper_passengers is None else min(row.upper_passengers, above)
    passengers = min(row.passengers, total, below + aloft)
    upper = row.upper_passengers and min(aloft, passengers)
    return row.model_copy(update={"passengers": passengers, "upper_passengers": upper})


def _room_below(lowest: Deck, conditions: Sequence[Condition]) -> int:
    """The passengers that the lowest deck is shown to carry at both ends of a voyage."""
    return min(
        max(((c.persons or {}).get(lowest.name, 0) - lowest.crew for c in conditions if c.stage is stage), default=0)
        for stage in (Stage.DEPARTURE, Stage.ARRIVAL)
    )


def _with_ballast(vessel: Vessel, evaluator: ConditionEvaluator, weight: float, vcg: float) -> tuple[Vessel, Mass]:
    units, depth = vessel.units, vessel.vessel.depth
    if depth is not None and vcg > 2 * depth:
        raise NotEvaluableError("The ballast would stand more than the hull's depth above the deck. Check its unit.")
    lcg = next((c.lcg for c in evaluator.vessel.conditions if c.lcg is not None), vessel.lightship.lcg)
    mass = Mass(weight / SMALL_WEIGHTS_PER_TON[units], vcg, None if lcg is None else round(lcg, 1))
    item = Change(name=ADDED_BALLAST, action=Action.ADD, weight=mass.weight, lcg=mass.lcg, vcg=vcg)
    words = f"{weight:,.10g} {SMALL_WEIGHT.unit(units)} fixed {LENGTH.show(vcg, units)} above the baseline"
    words += "." if mass.lcg is None else f", {LENGTH.show(mass.lcg, units)} forward of the aft perpendicular."
    present = vessel.details.fixed_ballast or "none"
    changes = "later_changes" if vessel.has_check_survey else "changes"
    return _with(
        vessel,
        lightship={changes: (*getattr(vessel.lightship, changes), item)},
        outfit={"solid_ballast": (vessel.outfit.solid_ballast or 0.0) + weight},
        details={"fixed_ballast": words if present.lower().rstrip(".") == "none" else f"{present} Also {words}"},
    ), mass


def _scaled(weights: Sequence[Weight], share: float) -> tuple[Weight, ...]:
    return tuple(
        item.model_copy(update={"weight": item.weight * share}) if item.kind is Kind.CARGO else item for item in weights
    )


def _without_results(vessel: Vessel, evaluator: ConditionEvaluator, stale: set[str], **changes: Any) -> Vessel:
    """Makes these changes, and drops the submitted damage results of the `stale` conditions."""
    for name in ("damage_results", "floodable_lengths"):
        changes[name] = tuple(row for row in getattr(vessel, name) if row.condition not in stale)
        if changes[name] != getattr(vessel, name) and not evaluator.has_hull:
            raise NotEvaluableError(OWN_LOAD_ONLY)
    return vessel.model_copy(update=changes)


def _with(whole: Vessel, /, **parts: dict[str, Any]) -> Vessel:
    return whole.model_copy(update={name: getattr(whole, name).model_copy(update=new) for name, new in parts.items()})
