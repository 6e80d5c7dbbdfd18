"""The most passengers, the deepest draft and the most cargo."""

import math
from collections.abc import Callable, Iterator

from stability.assessment.envelope import altering
from stability.assessment.envelope.reloading import Mass, reloaded, require_variable
from stability.assessment.envelope.sampling import PASSENGER_STEPS
from stability.assessment.evaluator import NotEvaluableError
from stability.loading.checked_load import loaded_at
from stability.results.findings import Finding
from stability.results.solved import Limit, WatersLimit
from stability.solving.search import SearchResult, TrialResult, highest, narrowed
from stability.solving.study import Study
from stability.vessel.alteration import Alteration
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.particulars import Waters

MOST_PASSENGERS = 10_000
DRAFT_STEP, DRAFT_SAMPLES = 0.001, 4  # the first is a share of the displacement
MOST_TIMES = 10  # what is carried now


def lowest_first(vessel: Vessel, passengers: int, waters: Waters | None = None) -> Alteration:
    """The change to this many passengers.

    Passengers leave the upper decks first, and any beyond those asked for go on the lowest.
    """
    above = sum(deck.passengers for deck in vessel.details.decks[1:])
    below = vessel.details.decks[0].passengers if vessel.details.decks else 0
    fewer = passengers < (vessel.vessel.passengers_requested or 0)
    above = min(above, max(0, passengers - below) if fewer else passengers)
    return Alteration(passengers=passengers, upper_passengers=above, waters=waters)


def most(study: Study, change: Callable[[int], Alteration], ceiling: int, start: int) -> SearchResult:
    """Searches for the largest change that passes.

    Each trial of the full check also proves the lesser loads, so a gap below the answer cannot hide.
    """
    stride = max(1, start // 10)
    found = highest(lambda step: study.quickly(change(step)), 0, ceiling, start, stride)
    return narrowed(found, lambda step: study.fully(change(step)), 0, stride)


def on_waters(study: Study, waters: Waters, *, upper: bool = True) -> WatersLimit:
    """The most passengers on one class of waters, in all and on the upper decks."""
    vessel, other = study.vessel, None if waters is study.vessel.vessel.waters else waters
    asked, upper_decks = vessel.vessel.passengers_requested or 0, vessel.details.decks[1:]

    def in_all(count: int) -> Alteration:
        return lowest_first(vessel, count, other)

    def above(count: int) -> Alteration:
        return Alteration(passengers=count, upper_passengers=count, waters=other)

    def limit(change: Callable[[int], Alteration], start: int) -> Limit:
        try:
            study.altered(change(max(0, start - 1)))
            found = most(study, change, MOST_PASSENGERS, start)
        except NotEvaluableError as why:
            return Limit(reason=str(why))
        return Limit(value=found.step, **found.bound)

    total, needs, aloft = limit(in_all, asked), list[Finding](), None
    if total.value is not None:
        change = in_all(int(total.value))
        needs, aloft = study.new_in(study.checked(change)[1]), change.upper_passengers
    return WatersLimit(
        waters=waters,
        passengers=total,
        of_them_above=aloft if upper_decks else None,
        upper_passengers=limit(above, sum(deck.passengers for deck in upper_decks)) if upper and upper_decks else None,
        also_needs=tuple(sorted({finding.id.partition(":")[0] for finding in needs})),
    )


def cargo_step(cargo: float) -> float:
    """The power of ten to search cargo in, which is at most a hundredth of it."""
    return float(10 ** math.floor(math.log10(max(cargo, 1.0) / 100)))


def most_cargo(study: Study) -> Limit | None:
    if not (cargo := altering.most_cargo(study.built)):
        return None
    step = cargo_step(cargo)
    try:
        require_variable(study.evaluator)
        study.altered(Alteration(cargo=cargo * 0.99))
        now = round(cargo / step)
        found = most(study, lambda steps: Alteration(cargo=round(steps * step, 6)), MOST_TIMES * now + 1, now)
    except NotEvaluableError as why:
        return Limit(reason=str(why))
    return Limit(value=found.step and round(found.step * step, 6), **found.bound)


def deepest_draft(study: Study) -> Limit:
    """The maximum draft of the heaviest loaded departure, with weight added or taken off at its own center."""
    try:
        evaluator = study.evaluator
        require_variable(evaluator)
        loaded = loaded_at(
            Stage.DEPARTURE,
            evaluator.vessel,
            [evaluator.submitted(c.name).for_limits for c in evaluator.vessel.conditions],
        )
        base = max([c.given for c in loaded] or evaluator.vessel.conditions, key=lambda c: c.displacement or 0.0)

        def deeper(steps: int) -> Condition:
            return reloaded(
                evaluator, base, [Mass(steps * DRAFT_STEP * (base.displacement or 0.0), base.kg or 0.0, None)]
            )

        def trial(steps: int, *, flood: bool = True) -> TrialResult:
            def judge() -> list[Finding]:
                floated = evaluator.floated(deeper(steps))
                return evaluator.intact(floated.judged) + (evaluator.damaged(floated) if flood else [])

            return study.tried(judge)

        if not (now := trial(0)).holds:
            return Limit(reason=f"In “{base.name}” as it stands: {now.in_words}")
        found = highest(lambda steps: trial(steps, flood=False), 0, round(2 / DRAFT_STEP), 0, 30)
        found = narrowed(found, trial, 0, max(1, (found.step or 0) // 3)) if evaluator.floods else found
        for share in range(1, DRAFT_SAMPLES):
            steps = (found.step or 0) * share // DRAFT_SAMPLES
            if not (between := trial(steps)).holds:
                found = highest(trial, 0, steps - 1, steps - 1, 10, between)
                break
        at_limit = deeper(found.step or 0)
        if not (proof := TrialResult(study.confirm([at_limit])[base.name])).holds:
            return Limit(reason=f"The full check does not confirm the draft that was found. {proof.in_words}")
        return Limit(value=evaluator.draft(at_limit), **found.bound)
    except NotEvaluableError as why:
        return Limit(reason=str(why))


def notes(study: Study) -> Iterator[str]:
    """Says how these limits were found."""
    yield (
        "A number of passengers or a weight of cargo passes the full check, which also tries the lighter loads: "
        f"passengers in {PASSENGER_STEPS} steps from none, and cargo in halves. The maximum draft is found to "
        f"{DRAFT_STEP:.1%} of the displacement with G held where it is, and is tried in {DRAFT_SAMPLES} steps."
    )
    if altering.most_cargo(study.built):
        yield "More cargo is taken at the same center, and within the same wind profile."
    if study.vessel.vessel.passengers_requested:
        room = "" if study.report.applicability.subchapter == "T" else ", and neither is the room on deck"
        yield f"Lifesaving equipment is not counted against the number of passengers{room}."
    yield "These limits are for the designer. A letter allows only the load that is requested and checked."
