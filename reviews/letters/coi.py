"""A letter's stability entries for the Certificate of Inspection (COI), as data and as text to copy."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from reviews.letters.allowance import Allowance, exact, says_something
from reviews.letters.basis import equivalences
from reviews.letters.booklet import booklet_clauses
from reviews.letters.details import DESCRIBED, described_loads
from reviews.letters.envelope import envelope_clauses
from reviews.letters.plans import cargo_clause, plans_clause
from reviews.models import Letter
from stability.assessment.loads.words import specific_gravities
from stability.results.limits import Load
from stability.vessel.particulars import ROUTES, Waters


def entries_of(letter: Letter) -> dict[str, Any]:
    """The entries as the API gives them, and as the record archive holds them."""
    approval = letter.approval
    allowance = Allowance.of_approval(approval)
    vessel, limits = allowance.vessel, allowance.limits
    return {
        "vessel": vessel.vessel.name,
        "official_number": vessel.vessel.official_number,
        "serial": str(approval),
        "issued_on": timezone.localdate(approval.created_at).isoformat(),
        "issued_by": approval.authority or None,
        "specimen": approval.specimen,
        "standing": letter.standing.value,
        "expires_on": approval.expires_on and approval.expires_on.isoformat(),
        "weight_unit": allowance.weight_unit,
        "cargo_unit": allowance.cargo_unit,
        "weight_per_person": limits.weight_per_person,
        "marks": limits.marks,
        "passengers_are": allowance.phrases.passengers,
        "loads": [_load_entry(load) for load in allowance.loads],
        # The API promises this field. Every regime's restrictions, these among them, are in `restrictions`.
        "dredge": approval.limits.get("dredge"),
        "portable_equipment": limits.portable_equipment,
        "details": {name: getattr(vessel.details, name) or "" for name in DESCRIBED},
        "restrictions": [
            *(restriction.in_brief for restriction in allowance.restrictions),
            *_stowage(allowance),
            *approval.restrictions,
            *(clause.in_brief for clause in booklet_clauses(approval)),
        ],
        "loading": [{"title": each.title, "text": each.in_brief} for each in envelope_clauses(allowance)],
        "envelope": approval.limits.get("envelope"),
        "equivalences": equivalences(approval, allowance),
    }


def text_of(letter: Letter) -> str:
    """The entries as lines that an inspector can paste into the certificate."""
    return "\n".join(_lines(letter, Allowance.of_approval(letter.approval)))


def _load_entry(load: Load) -> dict[str, Any]:
    return {
        "waters": load.waters,
        "route": load.route,
        "persons": load.persons,
        "passengers": load.passengers,
        "total_weight": load.total_weight,
        "decks": [deck.model_dump() for deck in load.decks],
        "cargo": load.cargo,
        "draft": load.draft_at_marks,
        "freeboard": load.freeboard_at_marks,
        "water": load.water and list(load.water),
    }


def _stowage(allowance: Allowance) -> Iterator[str]:
    """How cargo must be stowed. Without it, a program that reads only a load's one figure would allow too much."""
    envelope, described = allowance.limits.envelope, allowance.vessel.details.cargo_stowage
    if (allowance.limits.cargo or allowance.by_the_table) and envelope:
        clauses = cargo_clause(allowance, envelope), plans_clause(allowance, envelope)
        yield from (clause.in_brief for clause in clauses if clause)
    elif allowance.limits.cargo and described:
        yield f"Stow cargo as follows: {described}"


def _lines(letter: Letter, allowance: Allowance) -> Iterator[str]:
    yield from _heading_lines(letter, allowance)
    for load in allowance.loads:
        yield f"On {Waters(load.waters).words} (route: {ROUTES[load.route]}):"
        yield from (f"  {line}" for line in _load_lines(load, allowance))
    for restriction in (*allowance.restrictions, *envelope_clauses(allowance), *booklet_clauses(letter.approval)):
        yield f"{restriction.title}: {restriction.in_brief}"
    further = list(letter.approval.restrictions)
    if allowance.limits.envelope is None:
        yield f"Portable equipment at most {allowance.weight(allowance.limits.portable_equipment)}."
        further = [*_stowage(allowance), *further]
    yield from (f"Equivalence: {each['text']}" for each in equivalences(letter.approval, allowance))
    yield from (f"Further restriction: {text}" for text in further)
    if described := list(_descriptions(allowance)):
        yield "In the submitter's words, which were not verified and permit nothing:"
        yield from (f"  {label}: {text}" for label, text in described)
    yield "All other restrictions in the letter also apply."


def _descriptions(allowance: Allowance) -> Iterator[tuple[str, str]]:
    for name, label in DESCRIBED.items():
        if says_something(text := getattr(allowance.vessel.details, name)) or allowance.under_subchapter_t:
            yield label, text
    if allowance.limits.envelope:
        yield from ((each.label, each.text) for each in described_loads(allowance))


def _heading_lines(letter: Letter, allowance: Allowance) -> Iterator[str]:
    approval = letter.approval
    if approval.specimen:
        yield "SPECIMEN: not valid for operating a vessel."
    if not letter.in_force:
        yield f"This {approval.paper.noun} is {letter.standing.upper()}."
    issued = f"issued {timezone.localdate(approval.created_at)}"
    if authority := approval.authority:
        issued += f" by {authority}"
    expiry = f" It is temporary, and its last day is {approval.expires_on}." if approval.expires_on else ""
    yield f"{approval.paper.title} {approval} for {allowance.vessel.vessel.name}, {issued}.{expiry}"


def _load_lines(load: Load, allowance: Allowance) -> Iterator[str]:
    special_cargo, per_person = allowance.special_cargo, exact(load.weight_per_person)
    if load.persons:
        yield (
            f"At most {allowance.persons(load)}, weighing {allowance.weight(load.total_weight)} in total at "
            f"{per_person} {allowance.weight_unit} each."
        )
    else:
        yield "Unmanned."
    for deck in load.decks:
        if deck.persons:
            count, _, among = allowance.persons(deck).partition(", ")
            yield f"At most {count} on {deck.name}, {among}."
    if load.draft_at_marks:
        yield (
            f"Draft at most {load.draft_at_marks}, and freeboard at least {load.freeboard_at_marks}, {allowance.marks}."
        )
    else:
        yield f"Freeboard at least {load.freeboard_at_marks}, {allowance.marks}."
    if load.cargo:
        by_kind = " in all, and each kind within its own limit below" if allowance.limits.envelope else ""
        instead = f"; or else {allowance.by_the_table}" if allowance.by_the_table else ""
        yield f"Cargo at most {exact(load.cargo)} {allowance.cargo_unit}{by_kind}{instead}."
    else:
        yield f"No cargo but {special_cargo}." if special_cargo else "No cargo."
    if load.water:
        yield f"Only in water with a specific gravity of {specific_gravities(load.water)}."
