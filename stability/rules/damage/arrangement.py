"""Findings on the bulkheads and compartments themselves, which hold whatever the loading."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from stability.core.units import LENGTH, NUMBER, figure
from stability.damage.layout import UNASSIGNED, Layout
from stability.damage.tanks import contents_of
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.damage.standard import DamageStandard, conditions_to_flood
from stability.rules.doors import door_faults
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working, first_few
from stability.vessel.damage_results import DamageResult
from stability.vessel.particulars import HullForm

if TYPE_CHECKING:
    from stability.damage.flooding import Interior

MOST_OVERHANG = 0.3  # of the length


def without_layout(scope: Scope, rule_ids: Iterable[str], faults: Sequence[Unknown]) -> Iterator[Finding]:
    """An incomplete finding for each of these rules, since the hull could not be divided."""
    for rule in (scope.rules[rule_id] for rule_id in rule_ids):
        work = Working(Criterion(rule.id, rule.title, source=rule.source), scope.vessel)
        work.lack_all(faults)
        yield work.conclude(Outcome.INCOMPLETE)


def layout_notes(layout: Layout, interior: "Interior | None") -> Iterator[str]:
    """Notes on the parts of the hull that no compartment describes."""
    if unassigned := [space.name for space in layout.spaces if space.use == UNASSIGNED]:
        yield (
            f"Parts of the hull that no compartment covers flood at 95% permeability: {', '.join(unassigned)}, "
            "numbered by zone from aft."
        )
    if interior is None:
        return
    if fringed := [space.name for space in layout.spaces if space.given and interior.has_fringe(space)]:
        yield f"Hull beyond the extents given floods at 95% with the space next to it: {', '.join(fringed)}."
    named = {space.given.part for space in layout.spaces if space.given}
    if idle := [name for name in interior.geometry.shapes.tanks if name not in named]:
        yield f"No compartment takes its shape from these tanks of the hull's file: {', '.join(idle)}."


def extent_conclusion(work: Working, standard: DamageStandard, extent: str) -> Finding:
    """Ends the working on the extent of damage, with the number of cases that it makes."""
    work.readings.append(
        "Every smaller hole is a case too, and so is each tank at 0% and at 95% permeability. Voids flood at 95%."
    )
    work.lack_all(standard.cases.lacking)
    count = figure(sum(case.survival for case in standard.cases.all))
    return work.conclude(
        Outcome.PASS, f"{extent}: {count} cases in each condition, checked against {standard.survival}."
    )


def layout_findings(standard: DamageStandard, faults: Sequence[Unknown]) -> Iterator[Finding]:
    """The findings on the arrangement that every standard has. `faults` are any that the caller has found in it."""
    yield _arrangement(standard, faults)
    yield from _permeabilities(standard)


def unmatched_finding(
    standard: DamageStandard, rows: Sequence[DamageResult], curves: Sequence[str]
) -> Iterator[Finding]:
    """Refers submitted results that match no case.

    A result that nothing judges may be a required one under a wrong name, or a case that we have missed.
    """
    names = [f"“{row.case}”{f' to {row.side}' if row.side else ''} in “{row.condition}”" for row in rows]
    names += [f"floodable lengths in “{condition}”" for condition in curves]
    if names:
        reason = f"These match no required case and condition, and were not checked: {first_few(names, '; ', ', ')}."
        work = Working(Criterion(f"{standard.section}:unmatched", "Results that match no case"), standard.vessel)
        yield work.conclude(Outcome.REFER, reason)


def hull_above_finding(standard: DamageStandard) -> Finding:
    """Refers a hull that stands above its bulkhead deck.

    The cases take each main bulkhead as tight to the top of the hull.
    """
    work = Working(Criterion(f"{standard.section}:upper-hull", "Hull above the bulkhead deck"), standard.vessel)
    reason = "The damaged GZ curves count on the hull above the bulkhead deck. Water must not spread along that deck."
    return work.conclude(Outcome.REFER, reason)


def _arrangement(standard: DamageStandard, faults: Sequence[Unknown]) -> Finding:
    vessel, layout = standard.vessel, standard.layout
    work = Working(Criterion(f"{standard.section}:arrangement", "Bulkheads and compartments"), vessel)
    work.lack_all([*faults, *_misplaced(standard), *_step_faults(standard)])
    work.lack_all([*door_faults(vessel), *_tank_faults(standard)])
    work.need("conditions", "damage.plane_bulkheads", "outfit.doors_per_bulkhead")
    if vessel.outfit.doors_per_bulkhead:
        work.need("watertight_doors")
    if vessel.damage.plane_bulkheads is False:
        work.need("bulkhead_steps")
    standard.check_inputs(work)
    is_multihull = vessel.vessel.hull_form is not HullForm.MONOHULL
    for space in layout.spaces:
        if is_multihull and space.given and min(-space.boxes[0].y[0], space.boxes[0].y[1]) > layout.noise:
            reason = f"“{space.name}” crosses the centerline, so both hulls would flood alike. Give each its own."
            work.lack(Unknown(f"{space.path}.y", reason))
    reason = f"{len(layout.bulkheads)} main bulkheads and {len(layout.spaces)} spaces are taken as watertight."
    return work.conclude(Outcome.PASS, reason)


def _misplaced(standard: DamageStandard) -> Iterator[Unknown]:
    vessel, layout, damage = standard.vessel, standard.layout, standard.vessel.damage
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
    aft, forward = standard.ends
    if not isinstance(aft, Unknown) and aft < -MOST_OVERHANG * layout.lbp:
        yield Unknown("damage.aft_end", "The bulkhead deck ends too far aft of the perpendicular.")
    # The ends set the length of the end compartments, and a deck can fall but little short of a perpendicular.
    if not isinstance(aft, Unknown) and aft > min(layout.bulkheads[0], 0.01 * layout.lbp):
        yield Unknown("damage.aft_end", "The bulkhead deck must reach the aft perpendicular, and every bulkhead.")
    if not isinstance(forward, Unknown) and forward < max(layout.bulkheads[-1], 0.99 * layout.lbp):
        yield Unknown("damage.forward_end", "The bulkhead deck must reach the bow, and every bulkhead.")


def _step_faults(standard: DamageStandard) -> Iterator[Unknown]:
    """Finds impossible figures in the steps of bulkheads.

    Each figure passes by being large, so inches typed as feet would.
    """
    layout = standard.layout
    places = (0.0, *layout.bulkheads, layout.lbp)
    for index, step in enumerate(standard.vessel.bulkhead_steps):
        if step.inboard > layout.breadth / 2 + layout.noise:
            yield Unknown(f"bulkhead_steps.{index}.inboard", "A step cannot be more than half the beam from the shell.")
        if (number := layout.bulkhead_at(step.bulkhead)) is not None:
            room = max(step.bulkhead - places[number], places[number + 2] - step.bulkhead)
            if step.clearance > room + layout.noise:
                reason = "The distance to the next bulkhead is more than the length of the compartment on either side."
                yield Unknown(f"bulkhead_steps.{index}.clearance", reason)


def _tank_faults(standard: DamageStandard) -> Iterator[Unknown]:
    """Finds tank contents that are misnamed or missing.

    The designer's own results already allow for the contents, so only our flooding needs them.
    """
    vessel = standard.vessel
    tanks = [space.name for space in standard.layout.spaces if space.use == "tank"]
    conditions = {None, *(condition.name for condition in vessel.conditions)}
    for index, row in enumerate(vessel.tank_loads):
        if row.tank not in tanks or row.condition not in conditions:
            what = f"tank “{row.tank}”" if row.tank not in tanks else f"condition “{row.condition}”"
            yield Unknown(f"tank_loads.{index}", f"There is no {what}.")
    if not (vessel.hull and standard.tanks_spill):
        return
    for tank in tanks:
        if any(contents_of(vessel, tank, each.name) is None for each in conditions_to_flood(vessel)):
            yield Unknown("tank_loads", f"The contents of “{tank}” are needed in every condition.")


def _permeabilities(standard: DamageStandard) -> Iterator[Finding]:
    for space in standard.layout.spaces:
        if space.given and space.given.permeability is not None:
            work = Working(Criterion(f"{standard.section}:permeability", "Stated permeability"), standard.vessel)
            rule = work.given(
                "μ0", f"The rule's permeability for {space.use}", standard.permeability_by_use[space.use], NUMBER
            )
            stated = work.field("μ", f"{space.path}.permeability")
            finding = work.at_least(stated, rule, reason="It is used in place of the rule's figure.").but(
                case=space.name
            )
            if finding.outcome is Outcome.FAIL:
                finding = finding.adding("That needs the reviewer's approval.", outcome=Outcome.REFER)
            yield finding
