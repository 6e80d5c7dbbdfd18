"""The steps of a draft, and which of them holds each field."""

from django.urls import reverse

from reviews.editor.drafting import SHEETS
from reviews.editor.steps import damage, letter, loading, vessel, work
from reviews.editor.steps.damage import RESULT_GROUPS
from reviews.editor.steps.loading import CONDITION_GROUPS
from reviews.editor.steps.needed import NEEDED, NONE_OF_THESE
from reviews.editor.steps.step import Groups, Step
from reviews.models import Submission
from stability.vessel.files import VESSEL_TABLES

__all__ = [
    "BY_SLUG",
    "CONDITION_GROUPS",
    "NEEDED",
    "NONE_OF_THESE",
    "RESULT_GROUPS",
    "STEPS",
    "STEP_BY_PATH",
    "Groups",
    "Step",
    "step_of",
    "step_url",
]

STEPS = [*vessel.STEPS, *loading.STEPS, *work.STEPS, *damage.STEPS, *letter.STEPS]
BY_SLUG = {step.slug: step for step in STEPS}

STEP_BY_PATH = {
    **{path: step for step in STEPS for path in step.paths},
    **dict.fromkeys(VESSEL_TABLES, BY_SLUG["tables"]),
    "conditions": BY_SLUG["conditions"],
    "test_procedure": BY_SLUG["procedure"],
    "inclining": BY_SLUG["inclining"],
    "hull": BY_SLUG["hull"],
    **dict.fromkeys(SHEETS, BY_SLUG["flooding"]),
    "attested": BY_SLUG["checklist"],
    "details": BY_SLUG["route"],
}


def step_url(submission: Submission, slug: str) -> str:
    return reverse("step", args=[submission.pk, slug])


def step_of(path: str) -> Step:
    """The step that holds the field at `path`. A field that two steps show belongs to the later one."""
    while path and path not in STEP_BY_PATH:
        path = path.rpartition(".")[0]
    return STEP_BY_PATH.get(path, STEPS[0])
