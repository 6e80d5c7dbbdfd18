"""What a form can show of a vessel before it is checked: its weights added up, and what it still needs."""

import datetime
from collections.abc import Callable

from stability.assessment.required_inputs import RequiredInputs, questions_for
from stability.audit.facts import WEIGHING, Evidence, contradictions
from stability.loading.building import built, needs_hull
from stability.loading.standard import standard_conditions
from stability.results.loading import LoadingSummary
from stability.vessel.conditions import Condition
from stability.vessel.lightship import Lightship
from stability.vessel.model import Vessel


def inputs_required(vessel: Vessel, today: datetime.date) -> RequiredInputs:
    """What the rules ask of the vessel, once its lightship and conditions are built from their weights."""
    with_totals, _ = built(vessel)
    return questions_for(with_totals, today)


def add_up_weights(vessel: Vessel, on_hull: Callable[[Vessel], LoadingSummary] | None = None) -> LoadingSummary:
    """The lightship and each condition that is built from weights, with their totals.

    Reading a hull is slow, so a caller may pass `on_hull` to do the sums that need it elsewhere, or from a cache.
    It is given a vessel, and must return `add_up_weights` of that vessel with its hull attached.
    """
    if on_hull is None or not needs_hull(vessel):
        return _with_doubts(*built(vessel))

    without_test = vessel.model_copy(update={"inclining": None})
    if needs_hull(without_test):
        return on_hull(vessel)

    # Only the stability test needs the hull. With the conditions left out, a cached answer outlasts edits to them.
    inclined = on_hull(vessel.model_copy(update={"conditions": ()}))
    total = inclined.lightship.total if inclined.lightship else None
    if total is None:
        return on_hull(vessel)
    lightship = Lightship(weight=total.weight, kg=total.vcg, lcg=total.lcg, tcg=total.tcg)
    loaded = add_up_weights(without_test.model_copy(update={"lightship": lightship}))
    return inclined.model_copy(update={"conditions": loaded.conditions})


def _with_doubts(vessel: Vessel, summary: LoadingSummary | None) -> LoadingSummary:
    """Adds to each table of weights the contradictions that the check will find in what it is made from."""
    if summary is None:
        return LoadingSummary()
    found = contradictions(Evidence(vessel), WEIGHING)
    loads = tuple(
        load.model_copy(update={"doubts": tuple(each.reason for each in found if each.condition in {None, load.name})})
        for load in summary.conditions
    )
    if lightship := summary.lightship:
        own = (each.reason for each in found if each.fields[0].startswith(("lightship.", "inclining.")))
        lightship = lightship.model_copy(update={"doubts": (*lightship.doubts, *own)})
    return summary.model_copy(update={"conditions": loads, "lightship": lightship})


def missing_standard_conditions(vessel: Vessel) -> list[Condition] | None:
    """The standard loading conditions that the vessel does not have yet, by name or by load.

    None if there is no standard set, because the decks or the numbers of passengers and crew are not given.
    """
    standard = standard_conditions(vessel)
    if not standard:
        return None
    names = {condition.name for condition in vessel.conditions}
    loads = [_load_of(condition) for condition in vessel.conditions]
    return [condition for condition in standard if condition.name not in names and _load_of(condition) not in loads]


def _load_of(condition: Condition) -> tuple[object, ...]:
    """What makes two conditions the same load, whatever their names."""
    persons = {deck: count for deck, count in (condition.persons or {}).items() if count}
    return condition.from_weights, condition.stage, persons, condition.fills, condition.crowding, condition.crowd_at
