"""What every step's page shares: its frame, and saving its fields as typed."""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from reviews.editor.drafting import Document
from reviews.editor.steps import Step, step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import StepForm
from reviews.models import Submission
from reviews.services import drafts
from reviews.views.common import Request, own_draft
from stability.core.units import Units
from stability.vessel.conversion import convert_document


def editable(request: Request, submission: Submission) -> Document:
    draft = own_draft(request, submission)
    drafts.require_editable(request.user, submission)
    return dict(draft.data)


def row_index(data: Document, rows: str, key: str) -> int:
    for index, row in enumerate(data.get(rows, [])):
        if row["key"] == key:
            return index
    raise Http404("The draft no longer has this.")


def frame(submission: Submission, current: Step, asking: FieldVisibility) -> dict[str, Any]:
    steps = asking.steps(current)
    following = steps[steps.index(current) + 1 :]
    return {
        "submission": submission,
        "draft": submission.draft,
        "step": current,
        "steps": [(each, step_url(submission, each.slug), each.slug in asking.troubled) for each in steps],
        "questions": asking.questions,
        "next_url": step_url(submission, following[0].slug) if following else submission.get_absolute_url(),
    }


@dataclass
class Editor:
    """One page of fields. It posts back what it showed, so that only the fields that were changed are saved."""

    request: Request
    submission: Submission
    step: Step
    template: str
    form_for: Callable[[Document], StepForm]
    context_for: Callable[[Document], dict[str, Any]]

    def respond(self) -> HttpResponse:
        data, posted = editable(self.request, self.submission), self.request.POST
        if self.request.method != "POST":
            return self._show(data)
        try:
            with drafts.editing(self.request.user, self.submission) as draft:
                data = copy.deepcopy(draft.data)
                self._save(draft.data)
                if posted.get("switch_units") in list(Units):
                    draft.data = convert_document(draft.data, Units(posted["switch_units"]))
        except drafts.Stale as stale:
            return self._show(data, f"{stale} Your entries are below, unsaved. Save to keep yours.")
        if "X-Autosave" in self.request.headers:
            return self._show(draft.data)
        if "switch_units" in posted:
            messages.success(self.request, "Every number and table was converted.")
        go = posted.get("go", "")
        if go == "onward":  # Which step comes next can depend on what was just saved.
            go = frame(self.submission, self.step, FieldVisibility(draft.data))["next_url"]
        return redirect(go if go[:1] == "/" and url_has_allowed_host_and_scheme(go, None) else self.request.path)

    @property
    def _shown(self) -> dict[str, str]:
        try:
            return {name: str(text) for name, text in json.loads(self.request.POST.get("shown", "{}")).items()}
        except (ValueError, AttributeError, RecursionError):
            return {}

    def _save(self, data: Document) -> None:
        if self.request.POST.get("shown_units") != data["units"]:
            raise drafts.Stale("Its units were switched.")
        form = self.form_for(data)
        changes = form.changes(self.request.POST, self._shown)
        if clashes := form.clashes(changes, self._shown):
            raise drafts.Stale(*clashes)
        form.write(changes)
        form.move_up(self.request.POST.get("move_up", ""))

    def _with_unsaved(self, data: Document) -> Document:
        """The newer draft with this user's changes over it. They were typed in the units that their page showed."""
        units = self.request.POST.get("shown_units")
        kept = convert_document(copy.deepcopy(data), Units(units if units in list(Units) else data["units"]))
        form = self.form_for(kept)
        form.write(form.changes(self.request.POST, self._shown))
        return convert_document(kept, Units(data["units"]))

    def _show(self, data: Document, conflict: str = "") -> HttpResponse:
        saved = self.form_for(data)
        form = self.form_for(self._with_unsaved(data)) if conflict else saved
        unplaced = form.show_problems()
        context = {
            **frame(self.submission, self.step, form.asking),
            "form": form,
            "shown": json.dumps({name: saved.text_of(name) for name in form.fields}),
            "conflict": conflict,
            "faults": [each.cause for each in unplaced if step_of(each.place) is self.step and not form.root],
        }
        return render(self.request, self.template, context | self.context_for(data), status=409 if conflict else 200)
