"""The vessel's profile, plan and section on a page."""

from typing import Any

from django import template

from reviews.editor.outdated import outdated_results
from reviews.editor.steps import NEEDED
from reviews.forms.draft import StepForm
from reviews.models import CheckRun, Revision
from reviews.presenters import sketches
from reviews.services import shapes
from reviews.storage.drawings import drawings_among, scaled_among
from stability.core.units import LENGTH
from stability.plots.features import DRAWN_FIELDS, PROFILES
from stability.plots.sketch import VIEWS
from stability.vessel.points import points_as_text

register = template.Library()

TOOLS = {"openings": "Place an opening", "profile": "Trace an outline", "sail_profile": "Trace a sail"}
WIDE_LISTS = {"tanks", "compartments", "details.decks"}  # They leave no room beside them on most screens.
SEEN_IN_PROFILE = {*PROFILES, "openings", "bulkheads", "wind_area", "wind_lever", "sail_area", "downflooding_angle"}


@register.inclusion_tag("reviews/sketch/editor.html", takes_context=True)
def sketch(context: template.Context, form: StepForm) -> dict[str, Any]:
    """The draft beside a form that can hold geometry. It is hidden, and empty, until the form shows such a field."""
    held = _geometry_in(form)
    if not held and form.step is not NEEDED:  # That page may come to ask for the bulkheads.
        return {}
    submission, edited = context["submission"], set(filter(form.needed, held))
    shell = {
        "submission": submission,
        "step": form.step,
        "edited": edited,
        "views": dict.fromkeys(VIEWS, ""),
        "unit": LENGTH.unit(form.units),
        "tools": {field: words for field, words in TOOLS.items() if field in held},
        "is_movable": form.step is NEEDED or not held.isdisjoint([*TOOLS, "bulkheads"]),
        "is_banner": not held.isdisjoint(WIDE_LISTS),
        "may_trace": not edited.isdisjoint(TOOLS),
        "drawings": drawings_among(submission.draft.files),
        "scaled": scaled_among(submission.draft.files),
        "outdated": len(outdated_results(submission.draft.data)),
    }
    if not edited:
        return shell
    stored = shapes.of_draft(submission, form.visibility.vessel)
    lines = stored.shape.lines if stored.shape else None
    outline = points_as_text(lines.side) if lines and "profile" in edited else ""
    drawn = sketches.of_draft(submission, form.visibility, lines, edited)
    notes = {"is_pending": stored.pending, "hull_outline": outline, "warnings": list(drawn.warnings())}
    return shell | sketches.parts_of(drawn) | notes


def _geometry_in(form: StepForm) -> set[str]:
    """The fields and lists of a form that are drawn. A condition's own weights are not."""
    return {path for group in form.groups.values() for path in group if path in DRAWN_FIELDS and not form.root}


@register.inclusion_tag("reviews/sketch/picture.html")
def vessel_picture(run: CheckRun) -> dict[str, Any]:
    """The vessel of a finished run. There is nothing if too little is known to draw it."""
    return sketches.parts_of(sketches.of_run(run)) | {"revision": run.revision}


@register.filter
def has_overlay(revision: Revision) -> bool:
    return scaled_among(revision.files) is not None


@register.filter
def is_drawn(path: str) -> bool:
    """Whether the input at a path of the vessel file can be checked on a profile drawing."""
    return not SEEN_IN_PROFILE.isdisjoint(path.split("."))
