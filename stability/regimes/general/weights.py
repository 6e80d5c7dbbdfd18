"""Findings on conditions that are built from weights: 46 CFR 170.090 to 170.295."""

from collections.abc import Iterator, Sequence

from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.loading.records import WeightRecord, weight_record
from stability.loading.tank_orders import sails_in_ballast, tank_levels, tank_orders
from stability.loading.tanks import minimum_free_surface
from stability.loading.weight_table import TYPED_TOLERANCE
from stability.results.findings import Finding, Outcome
from stability.rules.working import Criterion, Working
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Contents
from stability.vessel.weights import Kind

WEIGHTS = Criterion("170.090:weights", "Weights and centers")
FREE_SURFACE = Criterion("170.285", "Free surface")
TYPED_SURFACE = Criterion("170.285:typed", "Free surface of the tanks listed")
VOYAGE = Criterion("170.110:voyage", "Tanks and ballast through the voyage")

# Of each kind of consumable: a loaded departure has at least the first share, and a loaded arrival at most the second.
FULL, LOW = 0.9, 0.15


def weight_findings(vessel: Vessel) -> Iterator[Finding]:
    """Reviews the record of how each condition was added up, where there is one."""
    records = []
    for condition in vessel.conditions:
        if record := weight_record(condition):
            records.append(record)
            yield _weights(vessel, condition, record).but(condition=condition.name)
            if vessel.tanks and not record.unknowns:
                yield _free_surface(vessel, record).but(condition=condition.name)
    if records and not any(record.unknowns for record in records):
        yield _voyage(vessel, records)
    if vessel.tanks and (typed := [each for each in vessel.conditions if each.kg and not weight_record(each)]):
        yield _typed_surface(vessel, typed)


def _weights(vessel: Vessel, condition: Condition, record: WeightRecord) -> Finding:
    """Reviews one condition's table of weights and centers."""
    work, load = Working(WEIGHTS, vessel), record.load
    work.readings.append("A weight with no TCG is on the centerline.")
    if any(item.kind is Kind.FIXED_BALLAST for item in (*vessel.weights, *record.weights)):
        work.readings.append("Fixed ballast that is listed as a weight is taken to be additional to the lightship.")
    if condition.crowding:
        work.readings.append("Passengers crowd in a strip along one side of each deck, or in a triangle in its corner.")
    if load.total:
        work.given("Δ", f"The sum of {len(load.lines)} weights", load.total.weight, WEIGHT)
        for symbol, value in (("LCG", load.total.lcg), ("TCG", load.total.tcg), ("KG", load.total.vcg)):
            work.given(symbol, "Total moment over total weight", value, LENGTH)
    reason = (load.total.note or "Every weight has a center of gravity.") if load.total else ""
    work.lack_all(record.unknowns)
    return work.conclude(Outcome.PASS, reason)


def _voyage(vessel: Vessel, records: Sequence[WeightRecord]) -> Finding:
    """Checks that the consumables run from full to low, and that other tanks and the ballast stay the same."""
    work = Working(VOYAGE, vessel)
    work.readings.append(
        f"We require a loaded departure with consumables at {FULL:.0%} or more, and an arrival at {LOW:.0%} or less."
    )
    may_vary = {Contents.CARGO, *([Contents.BALLAST] if sails_in_ballast(vessel) else [])}
    concerns = [
        f"“{tank.name}” is not at the same level in every condition, so the letter would give a plan for each level."
        for tank, shares in tank_levels(vessel).items()
        if len(shares) > 1 and tank.contents not in may_vary
    ]
    if len({tuple(item for item in each.weights if item.kind is Kind.FIXED_BALLAST) for each in records}) > 1:
        concerns.append("The fixed ballast is not the same in every condition.")
    requested = vessel.vessel.persons_requested or 0
    loaded = [each for each in vessel.conditions if (each.persons_aboard or 0) >= requested and not each.crowding]
    for stage, low, high, words in ((Stage.DEPARTURE, FULL, 1.0, "full"), (Stage.ARRIVAL, 0.0, LOW, "empty")):
        here = [each for each in loaded if each.stage is stage]
        if here and not any(
            record is None or _is_filled_between(record, low, high) for record in map(weight_record, here)
        ):
            concerns.append(f"No loaded {stage} has its fuel, water and oil nearly {words}.")
    return work.pass_unless(concerns, " ".join(tank_orders(vessel)) or "The consumables run from full to low.")


def _is_filled_between(record: WeightRecord, low: float, high: float) -> bool:
    """Whether each kind of consumable fills between these shares of its tanks.

    The tanks of a kind are summed, since a day tank may be full at the end of a voyage.
    """
    for kind in set(CONSUMABLES) - {Contents.SEWAGE}:
        if liquids := [each for each in record.liquids if each.tank.contents is kind]:
            share = sum(each.share * each.shape.volume for each in liquids) / sum(each.shape.volume for each in liquids)
            if not low <= round(share, 9) <= high:
                return False
    return True


def _typed_surface(vessel: Vessel, typed: Sequence[Condition]) -> Finding:
    """Checks that each condition given by its totals allows for the free surface of the tanks listed."""
    work = Working(TYPED_SURFACE, vessel)
    minimum = work.given(
        "FSM", "Free-surface moment of the worst consumable tanks", minimum_free_surface(vessel), MOMENT
    )
    concerns = [
        f"“{each.name}” allows for only {MOMENT.show(each.free_surface_moment or 0.0, vessel.units)}."
        for each in typed
        if (each.free_surface_moment or 0.0) < minimum * (1 - TYPED_TOLERANCE)
    ]
    lead = (
        [f"The tanks listed require a free-surface moment of {MOMENT.show(minimum, vessel.units)}."] if concerns else []
    )
    return work.pass_unless(lead + concerns, "Each condition given by its totals allows for at least this moment.")


def _free_surface(vessel: Vessel, record: WeightRecord) -> Finding:
    """Shows how a condition's free-surface correction is made up."""
    work, load = Working(FREE_SURFACE, vessel), record.load
    assert load.total is not None and load.total.free_surface_moment is not None
    work.readings.append(
        "The worst pair is the worst tank on each side. Every other slack tank counts too, and sewage is taken as a "
        "consumable."
    )
    if any(tank.contents is Contents.ROLL_DAMPING for tank in vessel.tanks):
        work.readings.append("Line A of 170.295 runs straight from the origin. With no geometry or angle, K is 1.")
    slack = [line for line in load.lines if line.free_surface_moment]
    for number, line in enumerate(slack, start=1):
        meaning = f"{line.name}: {line.note[0].lower()}{line.note[1:]}"
        work.given(f"M{number}", meaning, line.free_surface_moment or 0.0, MOMENT)
    moment = work.given("FSM", "Total free-surface moment", load.total.free_surface_moment, MOMENT)
    weight = work.given("Δ", "Displacement", load.total.weight, WEIGHT)
    rise = work.step("FSC", "Virtual rise of G", "FSM / Δ", moment / weight, LENGTH)
    work.given("FSMd", "For damage: the moment of transference at 5° (170.290)", record.damage_moment, MOMENT)
    return work.conclude(
        Outcome.PASS, f"Free surface raises KG by {LENGTH.show(rise, vessel.units)} in every intact rule."
    )
