"""What a reviewer or a submitter types to take a step of the review."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms

from reviews.desk.anchors import Anchors
from reviews.desk.items import ReviewItem, review_items_of
from reviews.forms.fields import TickBox
from reviews.forms.people import SigningNameForm
from reviews.forms.text import PrintedField
from reviews.models import CheckRun, Filing, Ground, Submission
from reviews.permissions import impartial_reviewers
from reviews.services import booklets
from reviews.workflow import Refused

MAX_COMMENT_LENGTH = 20_000
MAX_REASON_LENGTH = 2_000


def prose(label: str, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=MAX_COMMENT_LENGTH, widget=forms.Textarea({"rows": 3}), **options)


class ReturnForm(forms.Form):
    comment = prose(
        "Comments for the submitter", required=False, help_text="Say what must change, unless numbered comments do."
    )
    grounds = forms.MultipleChoiceField(
        label="Reasons for return, for the office's statistics",
        choices=Ground.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )


class ReasonForm(forms.Form):
    """The reason for one step. Several are on one page, so each has ids of its own."""

    def __init__(self, step: str, label: str, data: Any = None, *, required: bool = True) -> None:
        super().__init__(data, auto_id=f"{step}_%s")
        self.fields["reason"] = prose(label, required=required)


class AssignForm(forms.Form):
    def __init__(self, submission: Submission, data: Any = None) -> None:
        super().__init__(data)
        others = impartial_reviewers(submission).exclude(pk__in=[submission.reviewer_id or 0])
        self.fields["reviewer"] = forms.ModelChoiceField(others, label="Give it to", empty_label="Choose a reviewer")


class DecisionsForm(forms.Form):
    """Ends the review of a run. It asks for a reason for each referral and discrepancy that has no decision yet."""

    run = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, run: CheckRun, data: Any = None, initial: Mapping[str, Any] | None = None) -> None:
        super().__init__(data, initial={"run": run.pk, **(initial or {})})
        self.undecided = [item for item in review_items_of(run) if item.decision is None and item.kind != "failure"]
        for item in self.undecided:
            label, help_text = f"Why it is acceptable: {item.title}", ""
            if item.kind == "discrepancy":  # They share a title, and often a condition.
                label, help_text = ", ".join(filter(None, [label, item.where])), item.detail
            self.fields[item.key] = PrintedField(label=label, help_text=help_text, max_length=MAX_REASON_LENGTH, rows=2)

    def decisions(self) -> Iterator[tuple[ReviewItem, forms.BoundField]]:
        return ((item, self[item.key]) for item in self.undecided)


class ApprovalForm(DecisionsForm, SigningNameForm):
    """Asks for the name to sign with too, and whether the booklet goes with the letter."""

    letter = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, run: CheckRun, letter_version: int, data: Any = None, *, signing_name: str = "") -> None:
        super().__init__(run, data, {"letter": letter_version, "signing_name": signing_name})
        self.under_review, paper = run, run.paper
        self.fields["booklet"] = forms.BooleanField(
            label=f"{'Approve and issue' if paper.is_letter else 'Accept and print'} the booklet too",
            help_text="Read it first. It is printed again with the final limits and restrictions, and signed.",
            required=False,
            widget=TickBox,
        )

    def clean_booklet(self) -> bool:
        if wanted := bool(self.cleaned_data["booklet"]):
            try:
                booklets.approvable(self.under_review)
            except Refused as reason:
                raise forms.ValidationError(str(reason)) from None
        return wanted


class RulingForm(forms.Form):
    reason = PrintedField(
        max_length=MAX_REASON_LENGTH, rows=4, help_text="The submitter sees it, and the report prints it."
    )
    authority = PrintedField(
        max_length=200, help_text="What allows the decision, such as 46 CFR 170.010 or 175.540, or a policy letter."
    )


class CommentForm(forms.Form):
    about = forms.ChoiceField(required=False)
    text = prose("Comment", help_text="The submitter is told at once, and must answer before submitting again.")
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, filing: Filing, about: str, data: Any = None) -> None:
        super().__init__(data, initial={"about": about, "revision": filing.number})
        field: Any = self.fields["about"]
        field.choices = list(Anchors(filing.revision).choices(about))


class ReplyForm(forms.Form):
    def __init__(self, number: int, label: str, data: Any = None) -> None:
        super().__init__(data, auto_id=f"reply{number}_%s")
        self.fields["text"] = prose(f"{label} {number}", required=False)


class NoteForm(forms.Form):
    note = prose("Internal note", help_text="Only reviewers see it. It is in no mail and no export.")
