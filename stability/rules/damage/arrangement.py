"""Findings on the bulkheads and compartments themselves, which hold whatever the loading."""

from collections.abc import Iterator, Sequence

from stability.core.units import LENGTH, NUMBER, figure
from stability.damage.tanks import contents_of
from stability.loading.floated import Unknown
from stability.regimes.passenger.damage import bulkheads
from stability.regimes.passenger.damage.flooding_standard import AT_SEA, is_short
from stability.results.findings import Finding, Outcome
from stability.rules.damage.equalization import equalization_findings
from stability.rules.damage.extents import SUPPLY_DEPTH, long_length, short_vessel_length, supply_length, usual_length
from stability.rules.damage.standard import NEW, NEW_FROM, SUPPLY, DamageStandard, conditions_to_flood
from stability.rules.doors import door_faults
from stability.rules.register import BY_ID, binds
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working, first_few
from stability.vessel.damage_results import DamageResult
from stability.vessel.particulars import HullForm

MOMENTS = Criterion("171.080(f)(4):moments", "Moments of escape routes and survival craft")
STANDARD = Criterion("171.070:standard", "Standard of flooding")
SECTIONS = ("171.065", "171.070", "171.080", "174.200", "174.205")
MOST_OVERHANG = 0.3  # of the length


def without_layout(scope: Scope, section: str, faults: Sequence[Unknown]) -> Iterator[Finding]:
    for rule in [rule for rule in SECTIONS if binds(rule, scope).certain] or [section]:
        work = Working(Criterion(rule, BY_ID[rule].title), scope.vessel)
        for fault in faults:
            work.lack(fault)
        yield work.conclude(Outcome.INCOMPLETE)


def arrangement_findings(regime: DamageStandard, faults: Sequence[Unknown] = ()) -> Iterator[Finding]:
    """`faults` are those that only the hull can show."""
    vessel = regime.vessel
    yield from layout_findings(regime, faults)
    if regime.type == "I":
        yield from (regime.factor, *regime.permeabilities.values())
    if regime.type == "II":
        work = Working(STANDARD, vessel)
        work.readings.append("A ferry's length is its LBP. The exemption for internal buoyancy is not taken.")
        if vessel.vessel.ferry and vessel.vessel.route in AT_SEA:
            work.readings.append(
                "At sea the rule knows no ferry, so the standard for the passengers holds too. The ferry's is kept for "
                "the milder routes. One that serves as a ferry only at sea may answer that it is none."
            )
        for lack in regime.standard.lacking:
            work.lack(lack)
        yield work.conclude(Outcome.PASS, f"The vessel is held to {regime.words}.")
    if regime.type:
        yield from bulkheads.spacing_findings(regime)
        yield from bulkheads.step_findings(regime)
    if regime.survival:
        yield _extent(regime)
        yield from equalization_findings(regime)
    if regime.survival == NEW:
        work = Working(MOMENTS, vessel)
        work.field("Me", "damage.escape_moment")
        work.field("Mc", "damage.survival_craft_moment")
        yield work.conclude(Outcome.PASS, "Each is stated, and counts in every case.")


def layout_findings(regime: DamageStandard, faults: Sequence[Unknown]) -> Iterator[Finding]:
    """Those that every regime has."""
    yield _arrangement(regime, faults)
    yield from _permeabilities(regime)


def unmatched_finding(regime: DamageStandard, rows: Sequence[DamageResult], curves: Sequence[str]) -> Iterator[Finding]:
    """A result that nothing judges may be a required one under a wrong name, or a case that we have missed."""
    names = [f"“{row.case}”{f' to {row.side}' if row.side else ''} in “{row.condition}”" for row in rows]
    names += [f"floodable lengths in “{condition}”" for condition in curves]
    if names:
        reason = f"These match no required case and condition, and were not judged: {first_few(names, '; ', ', ')}."
        work = Working(Criterion(f"{regime.section}:unmatched", "Results that match no case"), regime.vessel)
        yield work.conclude(Outcome.REFER, reason)


def hull_above_finding(regime: DamageStandard) -> Finding:
    """The cases take each main bulkhead as tight to the top of the hull."""
    work = Working(Criterion(f"{regime.section}:upper-hull", "Hull above the bulkhead deck"), regime.vessel)
    reason = "The damaged arms count on the hull above the bulkhead deck. Water must not spread along that deck."
    return work.conclude(Outcome.REFER, reason)


def _arrangement(regime: DamageStandard, faults: Sequence[Unknown]) -> Finding:
    vessel, layout = regime.vessel, regime.layout
    work = Working(Criterion(f"{regime.section}:arrangement", "Bulkheads and compartments"), vessel)
    for fault in (*faults, *_misplaced(regime), *_step_faults(regime), *door_faults(vessel), *_tank_faults(regime)):
        work.lack(fault)
    work.need("conditions", "damage.plane_bulkheads", "outfit.doors_per_bulkhead")
    work.need(*["watertight_doors"] * bool(vessel.outfit.doors_per_bulkhead))
    work.need(*["bulkhead_steps"] * (vessel.damage.plane_bulkheads is False))
    work.need(*["damage.machinery_aft", "damage.machinery_forward"] * (regime.type == "I"))
    if regime.section == SUPPLY and not any(space.use == "machinery" for space in layout.spaces):
        work.lack(Unknown("compartments", "No compartment is a machinery space."))
    for space in layout.spaces if vessel.vessel.hull_form is not HullForm.MONOHULL else ():
        if space.given and space.boxes[0].y[0] < -layout.noise and space.boxes[0].y[1] > layout.noise:
            reason = f"“{space.name}” crosses the centerline, so both hulls would flood alike. Give each its own."
            work.lack(Unknown(f"{space.path}.y", reason))
    reason = f"{len(layout.bulkheads)} main bulkheads and {len(layout.spaces)} spaces are taken as watertight."
    return work.conclude(Outcome.PASS, reason)


def _misplaced(regime: DamageStandard) -> Iterator[Unknown]:
    vessel, layout, damage = regime.vessel, regime.layout, regime.vessel.damage
    places = {
        "collision_bulkhead": vessel.collision_bulkhead,
        "aft_collision_bulkhead": vessel.aft_collision_bulkhead,
        **{f"damage.{n}": getattr(damage, n) for n in ("aft_peak_bulkhead", "machinery_aft", "machinery_forward")},
        **{f"watertight_doors.{i}.bulkhead": door.bulkhead for i, door in enumerate(vessel.watertight_doors)},
        **{f"bulkhead_steps.{i}.bulkhead": step.bulkhead for i, step in enumerate(vessel.bulkhead_steps)},
    }
    for path, x in places.items():
        if x is not None and layout.bulkhead_at(x) is None:
            yield Unknown(path, f"No main bulkhead stands at {LENGTH.show(x, vessel.units)}.")
    if None not in (span := (damage.machinery_aft, damage.machinery_forward)) and (span[0] or 0) >= (span[1] or 0):
        yield Unknown("damage.machinery_forward", "The machinery space must end forward of where it begins.")
    for space in layout.spaces:
        if space.given and (space.given.half_breadth or 0.0) > layout.breadth / 2 + layout.noise:
            yield Unknown(f"{space.path}.half_breadth", f"The half-breadth at “{space.name}” is over half the beam.")
    aft, forward = regime.ends
    if not isinstance(aft, Unknown) and aft < -MOST_OVERHANG * layout.lbp:
        yield Unknown("damage.aft_end", "The bulkhead deck ends too far aft of the perpendicular.")
    # The ends set the length of the end compartments, and a deck can fall but little short of a perpendicular.
    if not isinstance(aft, Unknown) and aft > min(layout.bulkheads[0], 0.01 * layout.lbp):
        yield Unknown("damage.aft_end", "The bulkhead deck must reach the aft perpendicular, and every bulkhead.")
    if not isinstance(forward, Unknown) and forward < max(layout.bulkheads[-1], 0.99 * layout.lbp):
        yield Unknown("damage.forward_end", "The bulkhead deck must reach the bow, and every bulkhead.")


def _step_faults(regime: DamageStandard) -> Iterator[Unknown]:
    """Each figure passes by being large, so inches typed as feet would."""
    layout = regime.layout
    places = (0.0, *layout.bulkheads, layout.lbp)
    for index, step in enumerate(regime.vessel.bulkhead_steps):
        if step.inboard > layout.breadth / 2 + layout.noise:
            yield Unknown(f"bulkhead_steps.{index}.inboard", "Nothing is more than half the beam from the shell.")
        if (number := layout.bulkhead_at(step.bulkhead)) is not None:
            room = max(step.bulkhead - places[number], places[number + 2] - step.bulkhead)
            if step.clearance > room + layout.noise:
                reason = "The distance to the next bulkhead is more than the length of the compartment on either side."
                yield Unknown(f"bulkhead_steps.{index}.clearance", reason)


def _tank_faults(regime: DamageStandard) -> Iterator[Unknown]:
    """The designer's own results already allow for the contents, so only our flooding needs them."""
    vessel = regime.vessel
    tanks = [space.name for space in regime.layout.spaces if space.use == "tank"]
    conditions = {None, *(condition.name for condition in vessel.conditions)}
    for index, row in enumerate(vessel.tank_loads):
        if row.tank not in tanks or row.condition not in conditions:
            what = f"tank “{row.tank}”" if row.tank not in tanks else f"condition “{row.condition}”"
            yield Unknown(f"tank_loads.{index}", f"There is no {what}.")
    for tank in tanks if vessel.hull and regime.tanks_spill else ():
        if any(contents_of(vessel, tank, each.name) is None for each in conditions_to_flood(vessel)):
            yield Unknown("tank_loads", f"The contents of “{tank}” are needed in every condition.")


def _permeabilities(regime: DamageStandard) -> Iterator[Finding]:
    for space in regime.layout.spaces:
        if space.given and space.given.permeability is not None:
            work = Working(Criterion(f"{regime.section}:permeability", "Permeability as stated"), regime.vessel)
            rule = work.given("μ0", f"The rule's, for {space.use}", regime.permeability_by_use[space.use], NUMBER)
            stated = work.field("μ", f"{space.path}.permeability")
            finding = work.at_least(stated, rule, reason="It is used in place of the rule's figure.").but(
                case=space.name
            )
            if finding.outcome is Outcome.FAIL:
                reason = "It is used in place of the rule's higher figure, which needs the reviewer's approval."
                finding = finding.but(outcome=Outcome.REFER, reason=reason)
            yield finding


def _extent(regime: DamageStandard) -> Finding:
    vessel, letters = regime.vessel, "" if regime.section == SUPPLY else regime.designators
    work = Working(Criterion(f"{regime.section}:extent", "Extent of damage"), vessel)
    L = work.field("L", "vessel.lbp")
    if regime.section == SUPPLY:
        work.given("l", "Length of damage", supply_length(L, work.units), LENGTH)
        work.given("d", "Depth, from the side", SUPPLY_DEPTH[work.units], LENGTH)
    else:
        short = regime.type == "II" and is_short(regime.scope, L)
        if letters != "W" and not (short and letters == "Z"):
            work.given("l1", "Length of damage", usual_length(L, work.units), LENGTH)
        if letters in {"W", "X"}:
            work.given("l2", "Greater length of damage", long_length(L, work.units), LENGTH)
        if short and "Z" in letters:
            work.given("lZ", "Length of damage to a short vessel", short_vessel_length(L, work.units), LENGTH)
        if (B := regime.layout.breadth) > regime.layout.beam:
            work.given("B", "Greatest breadth of the hull, up to the waterline", B, LENGTH)
        else:
            work.field("B", "vessel.beam")
        work.step("d", "Depth, from the side", "B / 5", B / 5, LENGTH)
        work.need("vessel.built", *["outfit.double_bottom_depth"] * (letters == "X"))
        work.need(*["damage.new_vessel"] * (~regime.scope.built_from(NEW_FROM)).certain)
        work.readings.append("B is the greatest beam. Y holds where two compartments must flood, and Z elsewhere.")
        if regime.type == "I" and not letters:
            work.lack(Unknown(regime.factor.missing[0].path, "The extent turns on the factor of subdivision."))
    work.readings.append("Every smaller hole is a case too, and so is each tank at 0% and at 95%. Voids take 95%.")
    for lack in regime.cases.lacking:
        work.lack(lack)
    count = figure(sum(case.survival for case in regime.cases.all))
    by = f"Designator {letters}" if letters else regime.words.capitalize()
    return work.conclude(Outcome.PASS, f"{by}: {count} cases in each condition, judged by {regime.survival}.")
