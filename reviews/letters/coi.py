"""A letter's stability entries for the Certificate of Inspection (COI), as data and as text to copy."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from reviews.letters.allowance import Allowance, exact
from reviews.models import Letter
from stability.results.limits import Load
from stability.vessel.particulars import ROUTES, Waters

DETAILS = {
    "watertight_bulkheads": "Watertight bulkheads",
    "subdivision": "Subdivision",
    "emergency_closures": "Openings to close in an emergency",
    "fixed_ballast": "Fixed ballast",
    "foam": "Flotation foam",
}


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
        "issued_by": approval.issuer["authority"] or None,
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
        "details": {name: getattr(vessel.details, name) for name in DETAILS},
        "restrictions": [
            *(restriction.in_brief for restriction in allowance.restrictions),
            *_further_restrictions(letter, allowance),
        ],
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
    }


def _further_restrictions(letter: Letter, allowance: Allowance) -> Iterator[str]:
    """The stowage that the cargo was checked with, and what the office and the reviewer added."""
    stowage = allowance.vessel.details.cargo_stowage
    if allowance.limits.cargo and stowage:
        yield f"Stow cargo as follows: {stowage}"
    yield from letter.approval.restrictions


def _lines(letter: Letter, allowance: Allowance) -> Iterator[str]:
    yield from _heading_lines(letter, allowance)
    for load in allowance.loads:
        yield f"On {Waters(load.waters).words} (route: {ROUTES[load.route]}):"
        yield from (f"  {line}" for line in _load_lines(load, allowance))
    for restriction in allowance.restrictions:
        yield f"{restriction.title}: {restriction.in_brief}"
    yield f"Portable equipment at most {allowance.weight(allowance.limits.portable_equipment)}."
    for name, label in DETAILS.items():
        yield f"{label}: {getattr(allowance.vessel.details, name)}"
    for text in _further_restrictions(letter, allowance):
        yield f"Further restriction: {text}"
    yield "All other restrictions in the letter also apply."


def _heading_lines(letter: Letter, allowance: Allowance) -> Iterator[str]:
    approval = letter.approval
    if approval.specimen:
        yield "SPECIMEN: not valid for operating a vessel."
    if not letter.in_force:
        yield f"This letter is {letter.standing.upper()}."
    issued = f"issued {timezone.localdate(approval.created_at)}"
    if authority := approval.issuer["authority"]:
        issued += f" by {authority}"
    expiry = f" It is temporary, and its last day is {approval.expires_on}." if approval.expires_on else ""
    yield f"Stability letter {approval} for {allowance.vessel.vessel.name}, {issued}.{expiry}"


def _load_lines(load: Load, allowance: Allowance) -> Iterator[str]:
    passengers, special_cargo = allowance.phrases.passengers, allowance.phrases.special_cargo
    per_person = f"{exact(load.weight_per_person)} {allowance.weight_unit}"
    yield (
        f"At most {load.persons} persons, of whom {load.passengers} {passengers}, weighing "
        f"{allowance.weight(load.total_weight)} in total at {per_person} each."
    )
    for deck in load.decks:
        yield f"At most {deck.persons} persons on {deck.name}, of whom {deck.passengers} {passengers}."
    freeboard = f"at least {load.freeboard_at_marks}, at {allowance.limits.marks}"
    if load.draft_at_marks:
        yield f"Draft at most {load.draft_at_marks}, and freeboard {freeboard}."
    else:
        yield f"Freeboard {freeboard}."
    if load.cargo:
        yield f"Cargo at most {exact(load.cargo)} {allowance.cargo_unit}."
    else:
        yield f"No cargo but {special_cargo}." if special_cargo else "No cargo."
