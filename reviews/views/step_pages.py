"""What every step's page shares: the draft that it edits, and the list of steps around it."""

from typing import Any

from reviews.editor.drafting import Document
from reviews.editor.steps import Step, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.models import Submission
from reviews.presenters.progress import Progress
from reviews.services import drafts
from reviews.views.common import Request, own_draft


def editable_data(request: Request, submission: Submission) -> Document:
    """The draft's data. Raises unless this user may edit it now."""
    draft = own_draft(request, submission)
    drafts.require_editable(request.user, submission)
    return dict(draft.data)


def step_context(submission: Submission, current: Step, visibility: FieldVisibility) -> dict[str, Any]:
    """The context of `steps/frame.html`, which every step's template extends."""
    steps = visibility.steps(current, submission.terms.steps)
    following = steps[steps.index(current) + 1 :] if current in steps else []
    progress = Progress(submission, visibility)
    return {
        "submission": submission,
        "draft": submission.draft,
        "step": current,
        "steps": [(step, step_url(submission, step.slug), progress.state_of(step)) for step in steps],
        "progress": progress,
        "required": visibility.required,
        "next_url": step_url(submission, following[0].slug) if following else submission.get_absolute_url(),
    }
