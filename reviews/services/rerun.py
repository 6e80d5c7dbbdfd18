"""Checks the letters in force again under today's engine and law. It stores nothing."""

from collections import Counter
from collections.abc import Iterator

from django.utils import timezone

from reviews.models import Approval, CheckRun, Letter
from reviews.presenters.comparison import identity, rules_by_identity
from reviews.presenters.results import place_of
from reviews.services import booklets, checks
from reviews.services.letters import letters
from stability.assessment.check import assess
from stability.assessment.envelope.unsupported import beyond_earlier_letter, beyond_envelope, beyond_harsher_waters
from stability.assessment.envelope.unsupported_booklet import beyond_curves
from stability.assessment.envelope.unsupported_charts import beyond_charts
from stability.booklet import curves_in_force, prepare_booklet, why_no_booklet
from stability.results.findings import Outcome, counted
from stability.results.limits import Limits, Load
from stability.results.report import Report
from stability.vessel.model import Vessel

# A new engine may differ in the last digits.
NOISE = 1e-6


def letters_in_force() -> Iterator[Letter]:
    return (letter for letter in letters().filter(ending=None).reverse().iterator() if letter.in_force)


def objections(approval: Approval) -> list[str]:
    """Why the letter would not be issued as it stands today. What the reviewer decided is not raised again."""
    try:
        vessel = checks.vessel_of(approval.run.revision)
        report = assess(vessel, assessed_on=timezone.localdate(), assumptions=False, envelope=True)
        booklet = list(_booklet_unsupported(report, vessel, approval))
    except Exception as error:  # One letter that breaks a new engine must not hide the rest.
        return [f"It can no longer be checked: {type(error).__name__}: {error}"]
    letter = Limits.model_validate(approval.limits)
    return [
        *_worse_findings(report, approval.run),
        *_new_discrepancies(report, approval.run),
        *_limits_exceeded(report, letter),
        *_loading_unsupported(report, letter, vessel, approval.run),
        *booklet,
    ]


def _booklet_unsupported(today: Report, vessel: Vessel, approval: Approval) -> Iterator[str]:
    if approval.booklet is None:
        return
    limits = today.limits_to_approve
    if (reason := why_no_booklet(vessel, today)) or limits is None:
        yield f"Its booklet can no longer be made. {reason}"
        return
    issued = curves_in_force(booklets.read(approval.booklet.data), Limits.model_validate(approval.limits))
    yield from beyond_curves(issued, prepare_booklet(vessel, today, limits).curves)


def _loading_unsupported(today: Report, letter: Limits, vessel: Vessel, approved: CheckRun) -> Iterator[str]:
    now = today.limits_to_approve
    if now is None or now.envelope is None:
        return
    yield from beyond_charts(letter, now)
    if letter.envelope:
        yield from beyond_envelope(letter.envelope, now.envelope, passengers=letter.passengers)
        yield from beyond_harsher_waters(letter, now)
    else:
        yield from beyond_earlier_letter(letter, vessel, approved.abridged, today, now)


def _worse_findings(today: Report, approved: CheckRun) -> Iterator[str]:
    """Each finding that does not pass today, unless the approved run had it too, with no more margin."""
    then = rules_by_identity(approved)
    for finding in counted(today.findings):
        if finding.outcome is Outcome.PASS:
            continue
        earlier = then.get(identity(finding))
        if (
            earlier is None
            or earlier.outcome is not finding.outcome
            or (finding.margin or 0) < (earlier.margin or 0) - NOISE
        ):
            place = f" ({place_of(finding)})" if place_of(finding) else ""
            yield f"{finding.id} {finding.title}{place}: {finding.outcome}"


def _new_discrepancies(today: Report, approved: CheckRun) -> Iterator[str]:
    accepted = Counter((each.quantity, each.condition) for each in approved.abridged.discrepancies)
    for each in today.discrepancies:
        if accepted[each.quantity, each.condition] > 0:
            accepted[each.quantity, each.condition] -= 1
        else:
            yield f"Discrepancy: {each.reason}"


def _limits_exceeded(today: Report, letter: Limits) -> Iterator[str]:
    """Each way in which the letter allows more than today's check would."""
    if (legal := today.legal_weight_per_person or 0) >= letter.weight_per_person + 0.1:
        yield f"The letter's weight per person is {letter.weight_per_person:g}, and the rules now require {legal:g}."
    limits = today.limits_to_approve
    if limits is None:
        yield "The checks no longer show a load that a letter could allow."
        return
    by_waters = {load.waters: load for load in (limits, *limits.harsher_loads)}
    for load in (letter, *letter.harsher_loads):
        # A letter that was tightened to milder waters rests on the full load.
        allowed = by_waters.get(load.waters, limits if load is letter else None)
        yield from (f"On {load.waters} waters: {each}" for each in _beyond(load, allowed))


def _beyond(load: Load, allowed: Load | None) -> Iterator[str]:
    if allowed is None:
        yield "no load is now allowed."
        return
    on_deck = {deck.name: deck.persons for deck in allowed.decks}
    maxima: list[tuple[str, float | None, float | None]] = [
        ("persons", load.persons, allowed.persons),
        ("passengers", load.passengers, allowed.passengers),
        ("cargo", load.cargo, allowed.cargo),
        ("draft", load.draft, allowed.draft),
        *((f"persons on “{deck.name}”", deck.persons, on_deck.get(deck.name, 0)) for deck in load.decks),
    ]
    for name, then, now in maxima:
        if (then or 0) > (now or 0) + NOISE:
            yield f"the letter's {name} is {then:g}, and the maximum is now {now or 0:g}."
    if load.freeboard < allowed.freeboard - NOISE:
        yield f"the letter's freeboard is {load.freeboard:g}, and the minimum is now {allowed.freeboard:g}."
