"""A letter before it is issued and after, and the page on which anyone can verify it."""

import hashlib
from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from reviews.exports import downloads
from reviews.exports.downloads import download, file_name, issued
from reviews.forms.decisions import ReasonForm
from reviews.forms.letter import LetterForm, VerifyForm
from reviews.letters import coi, limits
from reviews.letters.documents import letter_pdf
from reviews.letters.public import public_limits
from reviews.models import BookletPrinting, Submission
from reviews.models.papers import LETTER, Paper
from reviews.models.submissions import CLAIMED
from reviews.services import approval, letters, rulings
from reviews.views.common import Request, heading, page, with_submission
from reviews.workflow import Action, Refused, SubmissionAccess, require, require_calculations, require_impartial


@page
@with_submission
def edit(request: Request, submission: Submission) -> HttpResponseBase:
    """The page on which the reviewer tightens and rewords the letter before approval."""
    require(request.user, submission, Action.RETURN)
    require_calculations(submission)
    run = rulings.run_under_review(submission)

    def form_with(data: object = None) -> LetterForm:
        return LetterForm(run, approval.letter_draft(submission), data, estimated=approval.must_be_temporary(run))

    form = form_with(request.POST if request.method == "POST" else None)
    context, status = {}, HTTPStatus.BAD_REQUEST if form.is_bound else HTTPStatus.OK
    if form.is_valid():
        try:
            approval.edit_letter(request.user, submission, form.cleaned_data["version"], **form.changes())
        except approval.StaleLetter as stale:
            context = {"conflict": stale, "differences": form.differences(form_with())}
            status = HTTPStatus.CONFLICT
        else:
            saved = "The letter's changes are saved. Preview it, and approve on the Review tab."
            messages.success(request, run.paper.worded(saved))
            if warning := limits.warning_about(run, form.tightened):
                messages.warning(request, warning)
            return redirect(request.path)
    context |= {**heading(SubmissionAccess(request.user, submission), "letter"), "form": form}
    return render(request, "reviews/letter_edit.html", context, status=status)


@require_safe
@with_submission
def preview(request: Request, submission: Submission) -> HttpResponseBase:
    require_impartial(request.user, submission)
    require_calculations(submission)
    if submission.state not in CLAIMED:
        raise Refused("A letter can be previewed while its submission is in review.")
    run = rulings.run_under_review(submission)
    booklet = BookletPrinting(run=run) if "booklet" in request.GET else None
    proposed = approval.proposed(submission.reviewer or request.user, submission, run, {}, booklet)
    name = file_name(submission.vessel.name, f"{run.paper.short}-preview.pdf")
    return download(letter_pdf(proposed), name, "application/pdf", inline=True)


@require_safe
@with_submission
def about(request: Request, submission: Submission) -> HttpResponse:
    """An issued letter's page: its standing, its COI entries, and the form that revokes it."""
    context = heading(SubmissionAccess(request.user, submission), "letter")
    found = issued(submission)
    paper = found.approval.paper
    context |= {"coi": coi.text_of(found) if paper.is_letter else "", "form": _revocation_form(paper)}
    return render(request, "reviews/letter.html", context)


@require_safe
@with_submission
def coi_entries(request: Request, submission: Submission) -> HttpResponse:
    return JsonResponse(coi.entries_of(issued(submission)), json_dumps_params={"indent": 1})


@require_safe
@with_submission
def letter(request: Request, submission: Submission) -> HttpResponseBase:
    return downloads.letter(submission)


@require_POST
@with_submission
def revoke(request: Request, submission: Submission) -> HttpResponse:
    require_impartial(request.user, submission)
    form = _revocation_form(LETTER, request.POST)
    if not form.is_valid():
        raise Refused(f"The letter was not revoked. {form['reason'].label}: {form.errors['reason'][0]}")
    letters.revoke(request.user, submission, form.cleaned_data["reason"])
    return redirect(submission)


def _revocation_form(paper: Paper, data: object = None) -> ReasonForm:
    return ReasonForm("revoke", paper.worded("Why the letter is revoked"), data)


@login_not_required
@csrf_exempt  # It changes nothing, and a stranger should need no cookie.
@never_cache
@page
def verify(request: HttpRequest, code: str) -> HttpResponse:
    """The public page: a letter's standing and limits, and whether an uploaded PDF is that letter or its booklet.

    The file is only hashed, never opened, so one byte of difference counts as an alteration.
    """
    found = get_object_or_404(letters.letters(), approval__code=code.lower())
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    paper, booklet = found.approval.paper, getattr(found, "booklet", None)
    form["file"].label = f"PDF of the {paper.short}{' or the booklet' if booklet else ''}"
    nouns = {found.sha256: paper.noun} | ({booklet.sha256: "booklet"} if booklet else {})
    context = {"letter": found, "allowance": public_limits(found.approval.code), "form": form, "same": None}
    if form.is_valid():
        matched = nouns.get(hashlib.file_digest(form.cleaned_data["file"].file, "sha256").hexdigest())
        context |= {"same": matched is not None, "checked": matched or " or ".join(nouns.values())}
    response = render(request, "reviews/verify.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response
