"""The page of numbered comments, with the reviewers' notes beside it."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from reviews.editor.links import link_to
from reviews.forms.decisions import CommentForm, NoteForm, ReplyForm
from reviews.models import Comment, Submission
from reviews.permissions import notes_for
from reviews.services import comments
from reviews.views.common import Request, heading, page, with_submission
from reviews.workflow import Refused, SubmissionAccess, require_impartial


@page
@with_submission
def listing(request: Request, submission: Submission) -> HttpResponse:
    if request.method != "POST":
        return _page(request, submission)
    require_impartial(request.user, submission)
    assert submission.filing is not None
    form = CommentForm(submission.filing, request.POST.get("about", ""), request.POST)
    if not form.is_valid():
        return _page(request, submission, comment_form=form)
    return _back(submission, f"comment-{comments.add(request.user, submission, **form.cleaned_data).number}")


@require_POST
@with_submission
def reply(request: Request, submission: Submission, number: int) -> HttpResponse:
    if not submission.comments.filter(number=number).exists():
        raise Http404
    form = ReplyForm(number, "", request.POST)
    if not form.is_valid():
        raise Refused(str(form.errors["text"][0]))
    comments.reply(request.user, submission, number, form.cleaned_data["text"], close="close" in request.POST)
    return _back(submission, f"comment-{number}")


@require_POST
@with_submission
def note(request: Request, submission: Submission) -> HttpResponse:
    require_impartial(request.user, submission)
    form = NoteForm(request.POST)
    if not form.is_valid():
        return _page(request, submission, note_form=form)
    comments.add_note(request.user, submission, form.cleaned_data["note"])
    return _back(submission, "notes")


def _back(submission: Submission, anchor: str) -> HttpResponse:
    return redirect(f"{reverse('comments', args=[submission.pk])}#{anchor}")


def _page(request: Request, submission: Submission, **bound_forms: Any) -> HttpResponse:
    access = SubmissionAccess(request.user, submission)
    context = heading(access, "comments")
    context["rows"] = [(each, _reply_form(access, each), _field_link(access, each)) for each in context["comments"]]
    if access.impartial and submission.filing:
        context |= {"notes": notes_for(request.user, submission), "note_form": NoteForm()}
        if submission.at_the_desk:
            context["comment_form"] = CommentForm(submission.filing, request.GET.get("about", ""))
    return render(request, "reviews/comments.html", context | bound_forms, status=400 if bound_forms else 200)


def _reply_form(access: SubmissionAccess, comment: Comment) -> ReplyForm | None:
    if access.submission.state not in comments.UNDECIDED:
        return None
    if access.impartial:
        return ReplyForm(comment.number, "Reply to comment")
    answers = access.user.is_submitter and comment.status != "closed"
    return ReplyForm(comment.number, "Answer to comment") if answers else None


def _field_link(access: SubmissionAccess, comment: Comment) -> str:
    kind, _, path = comment.about.partition(":")
    if kind != "field" or not access.may["submit"]:
        return ""
    return link_to(access.submission, path, comment.filing.revision.document)[1]
