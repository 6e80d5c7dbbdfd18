"""The steps in which a submitter fills in a draft."""

import copy
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from reviews.drafting import Built, Document, build, decks_of, new_key
from reviews.forms.draft import ConditionForm, StepForm, deck_formset, write_decks
from reviews.forms.intake import DocumentForm
from reviews.models import Submission
from reviews.permissions import belongs_to
from reviews.services import drafts
from reviews.steps import BY_SLUG, STEPS, Step, link_to, step_of, step_url
from reviews.targets import find_target, targets_in
from reviews.views.common import Request, vessel_file, with_submission
from reviews.workflow import Refused
from stability.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.model import MAX_CONDITIONS

page = require_http_methods(["GET", "HEAD", "POST"])


def editable(request: Request, submission: Submission) -> Document:
    """A draft is its organization's alone, even when reviewers can see the submission."""
    if not belongs_to(request.user, submission):
        raise Http404
    drafts.require_editable(request.user, submission)
    return dict(submission.draft.data)


def frame(submission: Submission, current: Step, built: Built) -> dict[str, Any]:
    """What the page around every step shows."""
    troubled = {step_of(problem.place).slug for problem in built.problems}
    following = STEPS[STEPS.index(current) + 1 :]
    return {
        "submission": submission,
        "draft": submission.draft,
        "step": current,
        "steps": [(each, step_url(submission, each.slug), each.slug in troubled) for each in STEPS],
        "next_url": step_url(submission, following[0].slug) if following else submission.get_absolute_url(),
    }


@dataclass
class Editor:
    """One page of fields: shows them, saves them as typed, and answers the page's own background saves."""

    request: Request
    submission: Submission
    step: Step
    template: str
    form_for: Callable[[Document], StepForm]
    context_for: Callable[[Document], dict[str, Any]]

    def respond(self) -> HttpResponse:
        data = editable(self.request, self.submission)
        if self.request.method != "POST":
            return self._show(data)
        posted = self.request.POST
        try:
            with drafts.editing(self.request.user, self.submission, posted_version(self.request)) as draft:
                self._write(draft.data)
                if posted.get("switch_units") in list(Units):
                    draft.data = convert_document(draft.data, Units(posted["switch_units"]))
        except drafts.Stale as stale:
            return self._show(self._kept(data), f"{stale} Your entries are below, unsaved. Save to replace the others.")
        if self._in_background:
            return self._show(draft.data)
        if "switch_units" in posted:
            messages.success(self.request, "Every number and table was converted.")
        go = posted.get("go", "")
        return redirect(go if go[:1] == "/" and url_has_allowed_host_and_scheme(go, None) else self.request.path)

    @property
    def _in_background(self) -> bool:
        return self.request.get_preferred_type(["text/html", "application/json"]) == "application/json"

    def _write(self, data: Document) -> None:
        self.form_for(data).write(self.request.POST)
        if self.step.slug == "route":
            write_decks(data, self.request.POST)

    def _kept(self, data: Document) -> Document:
        """The newer draft with this user's entries over it. They were typed in the units that their page showed."""
        shown = self.request.POST.get("shown_units")
        kept = convert_document(copy.deepcopy(data), Units(shown if shown in list(Units) else data["units"]))
        self._write(kept)
        return convert_document(kept, Units(data["units"]))

    def _show(self, data: Document, conflict: str = "") -> HttpResponse:
        built, form, status = build(data), self.form_for(data), 409 if conflict else 200
        form.show(built.problems)
        if self._in_background:
            return JsonResponse({"version": self.submission.draft.version, "fields": form.state()}, status=status)
        context = {**frame(self.submission, self.step, built), "form": form, "conflict": conflict}
        if self.step.slug == "route":
            context["decks"] = deck_formset(data, built.problems)
        # Faults that belong to no one field, such as two decks of one name.
        context["faults"] = [p.cause for p in built.problems if "." not in p.place and step_of(p.place) is self.step]
        return render(self.request, self.template, context | self.context_for(data), status=status)


def posted_version(request: Request) -> int:
    version = request.POST.get("version", "")
    return int(version) if version.isdecimal() and len(version) < 10 else 0


@page
@with_submission
def step(request: Request, submission: Submission, slug: str) -> HttpResponse:
    if slug not in BY_SLUG:
        raise Http404
    if slug in {"conditions", "documents"}:
        return (_conditions if slug == "conditions" else _documents)(request, submission)
    return Editor(
        request,
        submission,
        BY_SLUG[slug],
        f"reviews/steps/{slug if slug in {'route', 'tables', 'details'} else 'fields'}.html",
        lambda data: StepForm(data, BY_SLUG[slug].groups),
        lambda data: {"targets": [t for t in targets_in(data) if not t.is_curve], "deck_rows": decks_of(data)},
    ).respond()


@page
@with_submission
def condition(request: Request, submission: Submission, key: str) -> HttpResponse:
    back = step_url(submission, "conditions")
    return Editor(
        request,
        submission,
        BY_SLUG["conditions"],
        "reviews/steps/condition.html",
        lambda data: ConditionForm(data, _index_of(data, key)),
        lambda data: {"target": find_target(data, key), "deck_rows": decks_of(data), "next_url": back},
    ).respond()


def _index_of(data: Document, key: str) -> int:
    for index, each in enumerate(data.get("conditions", [])):
        if each["key"] == key:
            return index
    raise Http404("The draft has no such condition.")


def _conditions(request: Request, submission: Submission) -> HttpResponse:
    data = editable(request, submission)
    if request.method == "POST":
        with drafts.editing(request.user, submission) as draft:
            conditions = draft.data.setdefault("conditions", [])
            if "remove" in request.POST:
                del conditions[_index_of(draft.data, request.POST["remove"])]
                return redirect(request.path)
            if len(conditions) >= MAX_CONDITIONS:
                raise Refused(f"A submission can hold {MAX_CONDITIONS} conditions.")
            source = conditions[_index_of(draft.data, request.POST["copy"])] if "copy" in request.POST else {}
            names = (f"Condition {number}" for number in range(len(conditions) + 1, 3 * MAX_CONDITIONS))
            name = next(name for name in names if all(each.get("name") != name for each in conditions))
            # A curve belongs to one loading, so a copy starts without it.
            conditions.append({**copy.deepcopy(source), "key": new_key(), "name": name, "righting_arms": None})
        return redirect(reverse("condition", args=[submission.pk, conditions[-1]["key"]]))
    built = build(data)
    context = frame(submission, BY_SLUG["conditions"], built) | {
        "conditions": list(zip(data.get("conditions", []), built.document.get("conditions", []), strict=True)),
        "problems": problem_links(submission, built, "conditions"),
    }
    return render(request, "reviews/steps/conditions.html", context)


def _documents(request: Request, submission: Submission) -> HttpResponse:
    data, form = editable(request, submission), DocumentForm()
    if "remove" in request.POST:
        with drafts.editing(request.user, submission) as draft:
            draft.files = [file for file in draft.files if file["target"] or file["sha256"] != request.POST["remove"]]
        return redirect(request.path)
    if request.method == "POST":
        form = DocumentForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            drafts.attach_document(request.user, submission, file.name, file.read())
            return redirect(request.path)
    context = frame(submission, BY_SLUG["documents"], build(data))
    return render(request, "reviews/steps/documents.html", {**context, "form": form})


def problem_links(submission: Submission, built: Built, within: str = "") -> list[tuple[str, str, str]]:
    problems = (problem for problem in built.problems if problem.place.startswith(within))
    return [(*link_to(submission, problem.place, built.document), problem.cause) for problem in problems]


@require_POST
@with_submission
def run_checks(request: Request, submission: Submission) -> HttpResponse:
    if not build(editable(request, submission)).problems:
        drafts.run_checks(request.user, submission)
    return redirect(submission)


@require_safe
@with_submission
def draft_file(request: Request, submission: Submission) -> HttpResponseBase:
    if not belongs_to(request.user, submission):
        raise Http404
    return vessel_file(build(submission.draft.data).document)
