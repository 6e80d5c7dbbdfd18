"""The reviewer's two decisions."""

from collections.abc import Iterator
from typing import Any

from django import forms

from reviews.models import CheckRun
from reviews.services.review import Matter, matters_in

LONGEST_COMMENT = 20_000
LONGEST_REASON = 2_000


class ReturnForm(forms.Form):
    comment = forms.CharField(
        label="Comments for the submitter",
        help_text="Say what must change. The submitter revises from a copy.",
        max_length=LONGEST_COMMENT,
        widget=forms.Textarea({"rows": 4}),
    )


class ApprovalForm(forms.Form):
    run = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, run: CheckRun, data: Any = None) -> None:
        super().__init__(data, initial={"run": run.pk})
        self.matters = matters_in(run)
        for matter in self.matters:
            label = f"Why it is acceptable: {matter.title}" + (f", {matter.condition}" if matter.condition else "")
            widget = forms.Textarea({"rows": 2})
            self.fields[matter.key] = forms.CharField(label=label, max_length=LONGEST_REASON, widget=widget)

    def decisions(self) -> Iterator[tuple[Matter, forms.BoundField]]:
        return ((matter, self[matter.key]) for matter in self.matters)
