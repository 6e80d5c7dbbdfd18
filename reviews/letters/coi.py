"""A letter's stability entries for the Certificate of Inspection, as data and as text to copy."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils import timezone

from reviews.models import Letter
from stability.core.units import SMALL_WEIGHT, WEIGHT, Units, figure
from stability.vessel.particulars import ROUTES, Service, Waters

DETAILS = {
    "watertight_bulkheads": "Watertight bulkheads",
    "subdivision": "Subdivision",
    "emergency_closures": "Openings to close in an emergency",
    "fixed_ballast": "Fixed ballast",
    "foam": "Flotation foam",
}
LOAD = ("waters", "route", "persons", "passengers", "total_weight", "decks", "cargo")


def passengers_are(document: Mapping[str, Any]) -> str:
    return "offshore workers" if document["vessel"].get("service") == Service.OSV else "passengers"


def loads_of(limits: Mapping[str, Any]) -> list[dict[str, Any]]:
    """One for each class of waters, the mildest first."""
    return [
        {name: load[name] for name in LOAD} | {"draft": load["draft_at_marks"], "freeboard": load["freeboard_at_marks"]}
        for load in (limits, *limits["harsher_loads"])
    ]


def entries_of(letter: Letter) -> dict[str, Any]:
    approval = letter.approval
    document, limits = approval.filing.revision.document, approval.limits
    units = Units(document["units"])
    return {
        "vessel": document["vessel"]["name"],
        "official_number": document["vessel"].get("official_number"),
        "serial": str(approval),
        "issued_on": timezone.localdate(approval.created_at).isoformat(),
        "issued_by": approval.issuer["authority"] or None,
        "specimen": approval.specimen,
        "standing": letter.standing.value,
        "expires_on": approval.expires_on and approval.expires_on.isoformat(),
        "weight_unit": SMALL_WEIGHT.unit(units),
        "cargo_unit": WEIGHT.unit(units),
        "weight_per_person": limits["weight_per_person"],
        "marks": limits["marks"],
        "passengers_are": passengers_are(document),
        "loads": loads_of(limits),
        "dredge": limits.get("dredge"),
        "portable_equipment": limits["portable_equipment"],
        "details": {name: document["details"][name] for name in DETAILS},
        "restrictions": [*_conditions(limits, document["details"]), *approval.restrictions],
    }


def _conditions(limits: Mapping[str, Any], details: Mapping[str, Any]) -> Iterator[str]:
    """What the load was proved on, which a certificate that gave the load alone would leave out."""
    tested = limits["tested"] or {}
    if tested.get("daylight_only"):
        yield "Sail in daylight only."
    if tested.get("seated"):
        yield "Keep passengers seated under way."
    if limits["sail_area"] and details.get("sail_plan"):
        yield f"Set no more sail than this: {details['sail_plan']}"
    if limits["cargo"] and details.get("cargo_stowage"):
        yield f"Stow cargo as follows: {details['cargo_stowage']}"


def as_text(entries: Mapping[str, Any]) -> str:
    return "\n".join(_lines(entries))


def _dredge_lines(dredge: Mapping[str, Any]) -> Iterator[str]:
    overflows = "; ".join(f"{each['hopper']}, {each['height']}" for each in dredge["overflows"])
    yield f"Specific gravity of spoil at most {figure(dredge['spoil_specific_gravity'], 9)}."
    yield f"Overflows above the baseline, at most while loading and exactly once loaded: {overflows}."
    if dredge["working_freeboard"]:
        yield (
            f"That freeboard is a working freeboard. Less than {dredge['load_line_freeboard']} only in seas to "
            f"{dredge['seas']} and winds to {dredge['wind']}, within {dredge['refuge']} of a harbor of safe refuge."
        )
    if dredge["jettisons"]:
        yield "The spoil must be dumped at once if the hull is holed."


def _lines(entries: Mapping[str, Any]) -> Iterator[str]:
    unit = entries["weight_unit"]
    if entries["specimen"]:
        yield "SPECIMEN: not valid for operating a vessel."
    if entries["standing"] not in {"in-force", "temporary"}:
        yield f"This letter is {entries['standing'].upper()}."
    issuer = f" by {entries['issued_by']}" if entries["issued_by"] else ""
    expiry = f" It is temporary, and its last day is {entries['expires_on']}." if entries["expires_on"] else ""
    named = f"{entries['serial']} for {entries['vessel']}"
    yield f"Stability letter {named}, issued {entries['issued_on']}{issuer}.{expiry}"
    for load in entries["loads"]:
        yield f"On {Waters(load['waters']).words} (route: {ROUTES[load['route']]}):"
        yield (
            f"  At most {load['persons']} persons, of whom {load['passengers']} {entries['passengers_are']}, weighing "
            f"{load['total_weight']:,} {unit} in all at {figure(entries['weight_per_person'])} {unit} each."
        )
        for deck in load["decks"]:
            of_whom = f"{deck['passengers']} {entries['passengers_are']}"
            yield f"  At most {deck['persons']} persons on {deck['name']}, of whom {of_whom}."
        draft = f"Draft at most {load['draft']}, and freeboard" if load["draft"] else "Freeboard"
        yield f"  {draft} at least {load['freeboard']}, at {entries['marks']}."
        none = "  No cargo but spoil." if entries["dredge"] else "  No cargo."
        yield f"  Cargo at most {figure(load['cargo'], 9)} {entries['cargo_unit']}." if load["cargo"] else none
    yield from _dredge_lines(entries["dredge"]) if entries["dredge"] else ()
    yield f"Portable equipment at most {entries['portable_equipment']:,} {unit}."
    yield from (f"{label}: {entries['details'][name]}" for name, label in DETAILS.items())
    yield from (f"Further restriction: {text}" for text in entries["restrictions"])
    yield "Every other restriction of the letter applies too."
