"""The vessel's profile, plan and section on a page."""

from typing import Any

from django import template

from reviews.forms.draft import StepForm
from reviews.models import CheckRun, Revision
from reviews.presenters import sketches
from reviews.services import shapes
from reviews.storage.drawings import drawings_among, scaled_among
from stability.plots.scene import FIELDS, PROFILES
from stability.vessel.points import points_as_text

register = template.Library()

SEEN_IN_PROFILE = {*PROFILES, "openings", "bulkheads", "wind_area", "wind_lever", "sail_area", "downflooding_angle"}


@register.inclusion_tag("reviews/sketch/editor.html", takes_context=True)
def sketch(context: template.Context, form: StepForm) -> dict[str, Any]:
    """The draft beside a form. There is nothing unless the form shows a field that holds geometry."""
    paths = (path for group in form.groups.values() for path in group)
    edited = set() if form.root else {path for path in paths if path in FIELDS and form.needed(path)}
    if not edited:
        return {}
    submission = context["submission"]
    stored = shapes.of_draft(submission, form.visibility.vessel)
    drawn = sketches.of_draft(submission, form.visibility, stored.shape.lines if stored.shape else None, edited)
    return sketches.parts_of(drawn) | {
        "submission": submission,
        "step": form.step,
        "edited": edited,
        "is_pending": stored.pending,
        "may_trace": not edited.isdisjoint([*PROFILES, "openings"]),
        "drawings": drawings_among(submission.draft.files),
        "scaled": scaled_among(submission.draft.files),
        "hull_outline": points_as_text(stored.shape.lines.side) if stored.shape else "",
    }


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
