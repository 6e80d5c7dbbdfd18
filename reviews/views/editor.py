"""What every step's page shares: the list of steps around it, and saving its fields as they are typed."""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from reviews.editor.drafting import Document
from reviews.editor.steps import Step, step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import StepForm
from reviews.models import Submission
from reviews.services import drafts, editing
from reviews.views.common import Request, own_draft
from stability.core.units import Units
from stability.vessel.conversion import convert_document


def editable_data(request: Request, submission: Submission) -> Document:
    """The draft's data. Raises unless this user may edit it now."""
    draft = own_draft(request, submission)
    drafts.require_editable(request.user, submission)
    return dict(draft.data)


def step_context(submission: Submission, current: Step, visibility: FieldVisibility) -> dict[str, Any]:
    """The context of `steps/frame.html`, which every step's template extends."""
    steps = visibility.steps(current, submission.terms.steps)
    following = steps[steps.index(current) + 1 :]
    return {
        "submission": submission,
        "draft": submission.draft,
        "step": current,
        "steps": [(step, step_url(submission, step.slug), step.slug in visibility.steps_with_errors) for step in steps],
        "required": visibility.required,
        "next_url": step_url(submission, following[0].slug) if following else submission.get_absolute_url(),
    }


@dataclass
class Editor:
    """Shows and saves one page of fields.

    The page posts back the values that it showed, so that only the fields that were changed are saved, and two
    people can edit one draft. `form_for` and `context_for` each take the draft's data.
    """

    request: Request
    submission: Submission
    step: Step
    template: str
    form_for: Callable[[Document], StepForm]
    context_for: Callable[[Document], dict[str, Any]]

    def respond(self) -> HttpResponse:
        data = editable_data(self.request, self.submission)
        if self.request.method != "POST":
            return self._show(data)
        try:
            draft = editing.save_entries(
                self.request.user, self.submission, self._enter, switch_to=self._posted_units("switch_units")
            )
        except drafts.Stale as stale:
            self.submission.refresh_from_db()
            conflict = f"{stale} Your entries are below, unsaved. Save to keep yours."
            return self._show(self.submission.draft.data, conflict)
        if "X-Autosave" in self.request.headers:
            return self._show(draft.data)
        if "switch_units" in self.request.POST:
            messages.success(self.request, "Every number and table was converted.")
        return redirect(self._next_url(draft.data))

    def _next_url(self, saved: Document) -> str:
        """Where the button that was pressed leads. It is never another site."""
        url = self.request.POST.get("go", "")
        if url == "onward":  # Which step comes next can depend on what was just saved.
            url = step_context(self.submission, self.step, FieldVisibility(saved))["next_url"]
        is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
        return url if is_local else self.request.path

    def _posted_units(self, name: str) -> Units | None:
        text = self.request.POST.get(name, "")
        return Units(text) if text in list(Units) else None

    @property
    def _shown(self) -> dict[str, str]:
        """The text that each field had when the page was opened."""
        try:
            return {name: str(text) for name, text in json.loads(self.request.POST.get("shown", "{}")).items()}
        except (ValueError, AttributeError, RecursionError):
            return {}

    def _enter(self, data: Document) -> None:
        """Puts the posted changes into `data`. Raises Stale if they conflict with someone else's."""
        if self._posted_units("shown_units") != data["units"]:
            raise drafts.Stale("Its units were switched.")
        form = self.form_for(data)
        changes = form.changes(self.request.POST, self._shown)
        if conflicts := form.conflicts(changes, self._shown):
            raise drafts.Stale(*conflicts)
        form.apply(changes)
        form.move_up(self.request.POST.get("move_up", ""))

    def _with_unsaved(self, data: Document) -> Document:
        """The newer draft with this user's changes over it. They were typed in the units that their page showed."""
        units = Units(data["units"])
        merged = convert_document(copy.deepcopy(data), self._posted_units("shown_units") or units)
        form = self.form_for(merged)
        form.apply(form.changes(self.request.POST, self._shown))
        return convert_document(merged, units)

    def _show(self, data: Document, conflict: str = "") -> HttpResponse:
        saved = self.form_for(data)
        form = self.form_for(self._with_unsaved(data)) if conflict else saved
        unmarked = form.mark_problems()
        context = {
            **step_context(self.submission, self.step, form.visibility),
            "form": form,
            "shown": json.dumps({name: saved.text_of(name) for name in form.fields}),
            "conflict": conflict,
            "step_errors": [each.cause for each in unmarked if step_of(each.place) is self.step and not form.root],
        }
        return render(self.request, self.template, context | self.context_for(data), status=409 if conflict else 200)
