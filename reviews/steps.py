"""The steps of a draft, and which of them holds each field."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from reviews.models import Submission
from stability.vessel.details import Marks
from stability.vessel.fields import label_of
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.lightship import Lightship

Groups = Mapping[str, list[str]]
"""Paths of fields, under the heading of their fieldset."""


@dataclass(frozen=True)
class Step:
    slug: str
    title: str
    lead: str
    groups: Groups


def _under(prefix: str, names: str | Iterable[str]) -> list[str]:
    return [f"{prefix}.{name}" for name in (names.split() if isinstance(names, str) else names)]


STEPS = [
    Step(
        "vessel",
        "Vessel",
        "What the vessel is decides which rules bind it.",
        {
            "Identity": [*_under("vessel", "name official_number builder built"), "edition"],
            "Type": _under("vessel", "service propulsion hull_form deck cold_water_wood towing lifting ferry"),
            "Dimensions": _under("vessel", "length lbp beam depth gross_tons hull_spacing sail_area sail_height"),
        },
    ),
    Step(
        "route",
        "Route and persons",
        "Ask here for what the letter should allow. The loading conditions must then bear it out.",
        {
            "Route": _under("vessel", "route waters international"),
            "Persons": _under("vessel", "passengers crew passenger_lever weight_per_person"),
        },
    ),
    Step(
        "lightship",
        "Lightship",
        "The empty vessel, and how its weight is known.",
        {"Lightship": _under("lightship", Lightship.model_fields)},
    ),
    Step(
        "tables",
        "Hydrostatics",
        "The hydrostatics give each condition its draft and KM. The other tables are optional.",
        {"Water": ["specific_gravity"]},
    ),
    Step("conditions", "Loading conditions", "Give at least a loaded departure and a loaded arrival.", {}),
    Step(
        "details",
        "Details for the letter",
        "The eight items of 46 CFR 178.230(b). The letter repeats your words, so write them for the crew.",
        {
            "(2) Draft and freeboard": [*_under("details.marks", Marks.model_fields), "details.deepest_draft"],
            "(3) to (5) Bulkheads": _under("details", "watertight_bulkheads subdivision emergency_closures"),
            "(6) to (8) Weights": _under("details", "fixed_ballast foam portable_equipment cargo_stowage"),
        },
    ),
    Step(
        "documents", "Documents", "Plans and reports that the reviewer should see. They are kept with the revision.", {}
    ),
]
BY_SLUG = {step.slug: step for step in STEPS}

CONDITION_GROUPS: Groups = {
    "Condition": ["name", "stage", "persons", "cargo"],
    "Weight and center": ["displacement", "kg", "free_surface_moment", "gm", "tcg", "lcg", "trim", "draft"],
    "Angles": ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "trim_method"],
    "Wind": ["wind_area", "wind_lever", "sail_area", "sail_lever", "stern_freeboard"],
}


def step_url(submission: Submission, slug: str) -> str:
    return reverse("step", args=[submission.pk, slug])


def step_of(path: str) -> Step:
    if path.startswith("conditions"):
        return BY_SLUG["conditions"]
    if path.startswith("details.decks") or path == "details":
        return BY_SLUG["route"]
    if path.partition(".")[0] in VESSEL_TABLES:
        return BY_SLUG["tables"]
    return next((step for step in STEPS if any(path in paths for paths in step.groups.values())), STEPS[0])


def link_to(submission: Submission, path: str, document: Mapping[str, Any]) -> tuple[str, str]:
    """The words and address for the field that supplies a path of `document`, which may be older than the draft."""
    label, (top, *rest) = label_of(path), path.split(".")
    if top != "conditions" or not rest:
        anchor = "decks" if path.startswith("details.decks") else path
        return label, f"{step_url(submission, step_of(path).slug)}#id_{anchor}"
    name = document["conditions"][int(rest[0])].get("name")
    for condition in submission.draft.data.get("conditions", []):
        if " ".join(condition.get("name", "").split()) == (name or ""):
            url = reverse("condition", args=[submission.pk, condition["key"]])
            return f"{label} ({name})" if name else label, f"{url}#id_{rest[1] if rest[1:] else 'name'}"
    return f"{label} ({name})", step_url(submission, "conditions")
