"""What the lightship, persons, cargo, tanks and ballast say of a condition's weight and center."""

from collections.abc import Iterator
from typing import NamedTuple

from stability.audit.facts.evidence import Evidence, Place, Statement, Statements
from stability.audit.facts.sources.decks import LOWEST_PERSON
from stability.audit.facts.sources.fields import says_none
from stability.core.units import WEIGHT, water_density
from stability.loading.built import BuiltCondition, BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.persons import count_of_persons
from stability.loading.weight_table import TYPED_TOLERANCE
from stability.results.loading import Line
from stability.vessel.conditions import Stage
from stability.vessel.tanks import CONSUMABLES, Contents, Tank
from stability.vessel.weights import Kind, Weight

FULL = 0.9  # the least of each consumable at departure
DECK_TO_DECK = 1.9  # m


class _Item(NamedTuple):
    """A weight that a typed condition must hold, as low as it can be."""

    name: str
    weight: float
    vcg: float
    path: str


def fullest_at(evidence: Evidence, stage: Stage) -> list[int]:
    """The numbers of the conditions at a stage that carry everyone requested, and among those the most cargo."""
    asked = evidence.particulars.persons_requested or 0
    loaded = {
        index: each.cargo or 0.0
        for index, each in enumerate(evidence.vessel.conditions)
        if each.stage is stage and each.displacement and (each.persons_aboard or 0) >= asked and not each.crowding
    }
    return [index for index, cargo in loaded.items() if cargo >= (1 - TYPED_TOLERANCE) * max(loaded.values())]


def _when_full(evidence: Evidence, tank: Tank) -> float:
    shape = evidence.tank_shapes.get(tank.name)
    return shape.volume * water_density(tank.specific_gravity, evidence.vessel.units) if shape else 0.0


def capacity(evidence: Evidence, *contents: Contents) -> float:
    """The weight that the tanks of these kinds hold."""
    return sum(_when_full(evidence, tank) for tank in evidence.vessel.tanks if tank.contents in contents)


def _liquids(place: Place) -> Iterator[_Item]:
    """Each tank that has a usual fill and, in the heaviest loaded departure, the fuel, water and oil."""
    evidence, conditions = place.evidence, place.vessel.conditions
    departures = fullest_at(evidence, Stage.DEPARTURE)
    departs = place.index == max(departures, key=lambda index: conditions[index].displacement or 0.0, default=None)
    for index, tank in enumerate(place.vessel.tanks):
        if tank.contents in CONSUMABLES:
            share = FULL if departs and tank.contents is not Contents.SEWAGE else 0.0
        else:  # Liquid cargo is part of the condition's cargo.
            share = 0.0 if tank.contents is Contents.CARGO else (tank.fill or 0.0) / 100
        if share and (shape := evidence.tank_shapes.get(tank.name)):
            vcg = 0.0 if isinstance(level := shape.level(share), Unknown) else level.vcg
            yield _Item(f"“{tank.name}”", share * _when_full(evidence, tank), vcg, f"tanks.{index}")


def _aboard(place: Place) -> list[_Item]:
    """Everything that a condition is known to hold. A built one has its own sum for its tanks and weights."""
    vessel, given, evidence = place.vessel, place.condition, place.evidence
    asked, persons = vessel.vessel.persons_requested, given.persons_aboard
    if persons is None:
        persons = (vessel.vessel.passengers_requested or 0) + (vessel.vessel.crew or 0)
    is_built = isinstance(given, BuiltCondition)
    fully_loaded = asked is not None and persons >= asked and not is_built
    gear = (vessel.details.portable_equipment or 0.0) / evidence.per_ton if fully_loaded else 0.0
    heights = sum(
        given.occupied.get(deck.name, 0)
        * (LOWEST_PERSON * (vessel.vessel.depth or 0.0) + level * evidence.metres(DECK_TO_DECK))
        for level, deck in enumerate(vessel.details.decks)
    )
    items = [
        _Item("lightship", vessel.lightship.weight or 0.0, vessel.lightship.kg or 0.0, "lightship.weight"),
        _Item(
            count_of_persons(persons), persons * evidence.person, heights / (persons or 1), f"{place.row_path}.persons"
        ),
        _Item("portable equipment", gear, 0.0, "details.portable_equipment"),
        _Item("cargo", given.cargo or 0.0, 0.0, f"{place.row_path}.cargo"),
    ]
    if not is_built:
        items += _liquids(place)
        items += (
            _Item(f"“{each.name}”", each.weight, each.vcg or 0.0, f"weights.{index}")
            for index, each in enumerate(vessel.weights)
            if each.kind is Kind.FIXED_BALLAST
        )
    return [item for item in items if item.weight]


def weight_aboard(place: Place) -> Statements:
    if items := _aboard(place):
        parts = ", ".join(f"{item.name} {place.evidence.show(item.weight, WEIGHT)}" for item in items)
        words = f"what is known to be aboard ({parts})"
        yield Statement(sum(item.weight for item in items), words, tuple(item.path for item in items))


def lowest_kg(place: Place) -> Statements:
    """KG with whatever the file does not account for on the baseline."""
    lightship, displacement = place.vessel.lightship, place.condition.displacement
    if lightship.weight and lightship.kg and displacement:
        _, *others = _aboard(place)
        moment = lightship.kg * min(lightship.weight, displacement) + sum(item.weight * item.vcg for item in others)
        words = "the lightship, persons and tanks, even with all other weights on the baseline"
        yield Statement(moment / displacement, words, ("lightship.kg", *(item.path for item in others if item.vcg)))


def highest_gm(place: Place) -> Statements:
    """GM at the lowest KG, for a condition that gives no KG of its own."""
    case = place.case
    if place.condition.kg is None and case.km is not None:
        for kg in lowest_kg(place):
            words = f"KM and {kg.words}"
            yield Statement(case.km - kg.value, words, ("hydrostatics", *kg.fields), case.km_error + 0.01 * kg.value)


def off_center(place: Place) -> Statements:
    """Reads how far a typed condition's G is off the centerline, by its TCG or by its curve."""
    given = place.condition
    if isinstance(given, BuiltCondition) or given.crowding:
        return
    arms = given.righting_arms
    upright = [gz for angle, gz in zip(arms.angle, arms.gz, strict=True) if angle == 0] if arms else []
    yield Statement(max(map(abs, [given.tcg or 0.0, *upright])), "The distance of G from the centerline")


def off_center_by_lightship(place: Place) -> Statements:
    """The least that the lightship and the listed weights put G off the centerline, with the listed tanks' help.

    As in a built condition, whatever has no TCG is on the centerline, and the tanks of a consumable fall together.
    """
    vessel, evidence, displacement = place.vessel, place.evidence, place.condition.displacement
    if not (displacement and vessel.vessel.beam and vessel.lightship.weight and vessel.lightship.tcg):
        return
    low = high = vessel.lightship.weight * vessel.lightship.tcg + sum(w.weight * (w.tcg or 0.0) for w in vessel.weights)
    moments: dict[str, float] = {}
    for tank in vessel.tanks:
        if shape := evidence.tank_shapes.get(tank.name):
            group = f"all {tank.contents}" if tank.contents in CONSUMABLES else tank.name
            moments[group] = moments.get(group, 0.0) + _when_full(evidence, tank) * shape.full.tcg
    low += sum(min(moment, 0.0) for moment in moments.values())
    high += sum(max(moment, 0.0) for moment in moments.values())
    least = max(low, -high, 0.0) / displacement
    yield Statement(least, "the lightship's TCG", ("lightship.tcg",), TYPED_TOLERANCE * vessel.vessel.beam / 2)


def _total(place: Place, total: Line, words: str, path: str) -> Statements:
    """One figure of a sum of weights, by the name of the field that states it too."""
    particulars = place.vessel.vessel
    value, scale = {
        "lcg": (total.lcg, particulars.lbp or 0.0),
        "tcg": (total.tcg, (particulars.beam or 0.0) / 2),
        "kg": (total.vcg, total.vcg),
        "free_surface_moment": (total.free_surface_moment, total.weight * total.vcg),
    }.get(place.name.removeprefix("surveyed_"), (total.weight, total.weight))
    yield Statement(value, words, (path,), TYPED_TOLERANCE * scale)


def sum_of_weights(place: Place) -> Statements:
    """What a built condition adds up to."""
    given = place.condition
    if not isinstance(given, BuiltCondition) or given.summed is None:
        return
    if place.name == "cargo":
        cargo = given.cargo or 0.0
        yield Statement(cargo, "the cargo among its weights", (f"{place.row_path}.weights",), TYPED_TOLERANCE * cargo)
    else:
        yield from _total(place, given.summed, "the sum of its weights", f"{place.row_path}.weights")


def stability_test(place: Place) -> Statements:
    if isinstance(lightship := place.vessel.lightship, BuiltLightship) and lightship.measured:
        words = "the deadweight survey" if place.vessel.is_surveyed else "the inclining test"
        yield from _total(place, lightship.measured, words, "inclining")


def check_survey(place: Place) -> Statements:
    """What a sister's own survey gives."""
    lightship = place.vessel.lightship
    if isinstance(lightship, BuiltLightship) and not lightship.measured and lightship.summary.measured:
        yield from _total(place, lightship.summary.measured, "the deadweight survey", "inclining")


def lightship_kg(place: Place) -> Statements:
    """Reads the lightship's KG, as typed and as it is now, unless a ballast keel may have lowered it."""
    for kg in (place.evidence.as_typed.lightship.kg, place.vessel.lightship.kg):
        if kg and not place.vessel.vessel.has_sails:
            yield Statement(kg, "The lightship KG")


def _carried(place: Place, *kinds: Kind) -> list[Weight]:
    items = (*place.vessel.weights, *place.evidence.as_typed.conditions[place.index].weights)
    return [item for item in items if item.kind in kinds]


def gear_carried(place: Place) -> Statements:
    """Reads the gear in a built condition that has everyone aboard."""
    given, asked = place.condition, place.vessel.vessel.persons_requested or 0
    if isinstance(given, BuiltCondition) and (given.persons_aboard or 0) >= asked:
        gear = sum(item.weight for item in _carried(place, Kind.GEAR))
        yield Statement(gear * place.evidence.per_ton, "The gear in this condition")


def ballast_carried(place: Place) -> Statements:
    """Reads the fixed ballast in a built condition."""
    if isinstance(place.condition, BuiltCondition):
        ballast = sum(item.weight for item in _carried(place, Kind.FIXED_BALLAST))
        yield Statement(ballast * place.evidence.per_ton, "The fixed ballast in this condition")


def ballast_required(place: Place) -> Statements:
    words = "the ballast that the letter would require"
    if says_none(place.vessel.details.fixed_ballast):
        yield Statement(0.0, words, ("details.fixed_ballast",))
    elif place.vessel.outfit.solid_ballast is not None:
        yield Statement(place.vessel.outfit.solid_ballast, words, ("outfit.solid_ballast",))


def kg_owed_to_loose_weights(place: Place) -> Statements:
    """Reads how much a built condition's KG is lowered by gear, and at arrival by stores, in percent."""
    given, weight, kg = place.condition, place.vessel.lightship.weight, place.vessel.lightship.kg
    if isinstance(given, BuiltCondition) and weight and kg:
        loose = _carried(place, Kind.GEAR, *([Kind.STORES] if given.stage is Stage.ARRIVAL else []))
        gain = sum(item.weight * max(kg - (item.vcg or 0.0), 0.0) for item in loose)
        yield Statement(100 * gain / (weight * kg), "The fall in KG from gear or stores")


def below_the_baseline(place: Place) -> Statements:
    """Reads a weight that is not above the baseline. Only fixed ballast can hang there."""
    item = place.row
    if item.weight and item.kind is not Kind.FIXED_BALLAST and item.vcg is not None and item.vcg <= 0:
        yield Statement(None, f"The VCG of “{item.name}” is not above the baseline")
