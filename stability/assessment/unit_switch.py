"""Compares the reports of one vessel in the two unit systems.

They can differ, since the regulation rounds its US and metric constants separately, and since each limit is rounded
to a figure that a crew can read in the vessel's own units.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from stability.core.units import AREA, LENGTH, NUMBER, SMALL_WEIGHT, WEIGHT, Quantity, Units
from stability.results.envelope import Bound, Envelope, LoadingPlan, StowageLimit
from stability.results.findings import Finding, Outcome
from stability.results.limits import Limits, Load
from stability.results.report import Report
from stability.results.unit_switch import Change, SwitchEffects

SAME_LIMIT = 1e-6


class Limit(NamedTuple):
    """One figure of a letter. One that is only words has no value."""

    words: str
    value: float | None = None
    quantity: Quantity = NUMBER


Labeled = Iterator[tuple[str, Limit | None]]


def effects_of_switch(before: Report, after: Report) -> SwitchEffects:
    """What differs between two reports of one vessel, other than their units."""
    has_limits = bool(before.limits and after.limits)
    return SwitchEffects(
        before=before.verdict,
        after=after.verdict,
        findings=(*_changed_findings(before, after), *_changed_discrepancies(before, after)),
        limits=tuple(_changed_limits(before, after)) if has_limits else (),
        has_limits=has_limits,
    )


def _changed_findings(before: Report, after: Report) -> Iterator[Change]:
    old, new = _worst_findings(before), _worst_findings(after)
    for key, finding in (old | new).items():
        pair = old.get(key), new.get(key)
        outcomes = {each.outcome if each else Outcome.NOT_APPLICABLE for each in pair}
        if len(outcomes) > 1:
            label = ", ".join(filter(None, [f"{finding.title} ({finding.id})", finding.condition, finding.case]))
            first, second = (each and f"{each.outcome.capitalize()}. {each.reason}".strip() for each in pair)
            yield Change(label=label, before=first, after=second)


def _worst_findings(report: Report) -> dict[tuple[str | None, ...], Finding]:
    """Each rule's worst finding in each condition and case.

    A load that the check makes up has figures in its name, which differ with the units, so those loads count as one.
    """
    own = {condition.name for condition in report.conditions}
    rules = sorted((each for each in report.findings if not each.part_of), key=lambda each: -each.outcome.rank)
    return {(each.id, each.condition if each.condition in own else None, each.case): each for each in rules}


def _changed_discrepancies(before: Report, after: Report) -> Iterator[Change]:
    old, new = (
        {(each.quantity, each.condition, each.fields): each.reason for each in report.discrepancies}
        for report in (before, after)
    )
    for key in old | new:
        if (key in old) != (key in new):
            label = ", ".join(filter(None, ["Discrepancy", key[1]]))
            yield Change(label=label, before=old.get(key), after=new.get(key))


def _changed_limits(before: Report, after: Report) -> Iterator[Change]:
    old, new = _limits_of(before), _limits_of(after)
    for label in old | new:
        first, second = old.get(label), new.get(label)
        if not (first and second and _is_same(first, before.units, second, after.units)):
            yield Change(label=label, before=first.words if first else None, after=second.words if second else None)


def _is_same(first: Limit, source: Units, second: Limit, target: Units) -> bool:
    if first.words == second.words or first.value is None or second.value is None:
        return first.words == second.words
    converted = first.quantity.convert(first.value, source, target)
    return math.isclose(converted, second.value, rel_tol=SAME_LIMIT, abs_tol=SAME_LIMIT)


def _limits_of(report: Report) -> dict[str, Limit]:
    """Each figure that the report's letter would limit, by its label."""
    limits, units = report.limits, report.units
    assert limits is not None
    labeled = [*_of_load(limits, units), *_of_vessel(limits, units), *_of_charts(limits, units)]
    for load in limits.harsher_loads:
        labeled += [(f"{label}, on {load.waters} waters", limit) for label, limit in _of_load(load, units)]
    if limits.envelope:
        labeled += _of_envelope(limits.envelope)
    return {label: limit for label, limit in labeled if limit}


def _figure(value: float | None, quantity: Quantity, units: Units) -> Limit | None:
    return None if value is None else Limit(quantity.show(value, units), value, quantity)


def _bound(bound: Bound | None, quantity: Quantity = LENGTH) -> Limit | None:
    return Limit(bound.words, bound.value, quantity) if bound else None


def _words(words: object) -> Limit | None:
    return None if words is None else Limit(str(words))


def _of_load(load: Load, units: Units) -> Labeled:
    yield "Persons", _words(load.persons)
    yield "Passengers", _words(load.passengers)
    yield "Total weight of persons", _figure(load.total_weight, SMALL_WEIGHT, units)
    for deck in load.decks:
        yield f"Persons on {deck.name}", _words(deck.persons)
    yield "Draft at the marks", _words(load.draft_at_marks)
    yield "Freeboard at the marks", _words(load.freeboard_at_marks)
    yield "Cargo", _figure(load.cargo, WEIGHT, units)


def _of_vessel(limits: Limits, units: Units) -> Labeled:
    yield "Freeboard at the stern", _words(limits.stern_freeboard)
    yield "Portable equipment", _figure(limits.portable_equipment, SMALL_WEIGHT, units)
    yield "Solid ballast", _figure(limits.solid_ballast, SMALL_WEIGHT, units)
    yield "Sail area", _figure(limits.sail_area, AREA, units)
    if limits.tested:
        yield "Test weight", _figure(limits.tested.weight, SMALL_WEIGHT, units)
    if limits.subdivision:
        yield "Standard of flooding", _words(limits.subdivision.standard)
    if limits.dredge:
        yield "Specific gravity of spoil", _figure(limits.dredge.spoil_specific_gravity, NUMBER, units)
        for overflow in limits.dredge.overflows:
            yield f"Overflow of {overflow.hopper}", _words(overflow.height)


def _of_envelope(envelope: Envelope) -> Labeled:
    for number, plan in enumerate(envelope.plans, start=1):
        within = f", in loading plan {number}" if len(envelope.plans) > 1 else ""
        yield from ((label + within, limit) for label, limit in _of_plan(plan))
    for trim in envelope.trims:
        at = f", at a draft of {trim.draft.words}" if trim.draft else ""
        yield f"Trim{at}", _words(f"{trim.aft.words} to {trim.forward.words}")
    yield "List", _words(envelope.list.words)
    yield "Specific gravity of the water", _words("{:g} to {:g}".format(*envelope.water))
    yield "Least weight of consumables", _bound(envelope.consumables, WEIGHT)
    yield "Openings to keep shut", _words(", ".join(each.name for each in envelope.closures) or None)
    if envelope.sails:
        yield "Height of the sails", _bound(envelope.sails.top)


def _of_plan(plan: LoadingPlan) -> Labeled:
    yield "Passengers under the plan", _words(plan.passengers)
    for stowage in plan.stowage:
        yield from _of_stowage(stowage)
    for tank in plan.tanks:
        yield f"Level of {tank.name}", _words(f"{tank.low:g}% {'to' if tank.slack else 'or'} {tank.high:g}%")


def _of_stowage(stowage: StowageLimit) -> Labeled:
    yield f"Weight of {stowage.kind}", _bound(stowage.weight, WEIGHT)
    yield f"Least weight of {stowage.kind}", _bound(stowage.least, WEIGHT)
    yield f"Height of {stowage.kind}", _bound(stowage.height)


def _of_charts(limits: Limits, units: Units) -> Labeled:
    for hook in limits.hook_chart.rows if limits.hook_chart else ():
        yield f"Hook load within {hook.radius.words}", _bound(hook.load, WEIGHT)
        yield f"Hook load within {hook.radius.words}, with counterballast", _bound(hook.ballasted, WEIGHT)
    for number, cargo in enumerate(limits.cargo_chart, start=1):
        yield from ((f"{label}, in row {number} of its table", limit) for label, limit in _of_stowage(cargo.stowage))
    for row in limits.kg_curve.rows if limits.kg_curve else ():
        yield f"KG at {WEIGHT.show(row.displacement, units)}", _figure(row.kg, LENGTH, units)
    for towing in limits.towing.freeboards if limits.towing else ():
        at = f", at a draft of {towing.draft.words}" if towing.draft else ""
        yield f"Freeboard when towing{at}", _bound(towing.freeboard)
