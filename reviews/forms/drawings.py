"""The forms for the designer's own drawings in the booklet."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.conf import settings

from reviews.forms.intake import LimitedFileField
from reviews.forms.text import PrintedField
from reviews.storage.files import Attachment

MAX_CAPTION_LENGTH = 200


class DrawingForm(forms.Form):
    file = LimitedFileField(
        limit=settings.MAX_DOCUMENT_BYTES,
        label="Drawing",
        help_text=f"A PNG, a JPEG or a PDF, up to {settings.MAX_DOCUMENT_BYTES // 10**6} MB.",
    )
    page = forms.IntegerField(min_value=1, max_value=9999, required=False, help_text="Only for a PDF of several pages.")
    caption = PrintedField(max_length=MAX_CAPTION_LENGTH, help_text="For example, “General arrangement”.")


class CaptionsForm(forms.Form):
    """The caption of each drawing, named by its SHA-256. One that was added after the page opened is left alone."""

    def __init__(self, drawings: Sequence[Attachment], data: Any = None) -> None:
        super().__init__(data, initial={each["sha256"]: each["caption"] for each in drawings})
        self.drawings = [each for each in drawings if data is None or each["sha256"] in data]
        for drawing in self.drawings:
            self.fields[drawing["sha256"]] = PrintedField(
                label=f"Caption of {drawing['name']}", max_length=MAX_CAPTION_LENGTH, show_hidden_initial=True
            )

    def rows(self) -> Iterator[tuple[Attachment, forms.BoundField]]:
        return ((each, self[each["sha256"]]) for each in self.drawings)

    def changes(self) -> dict[str, str]:
        """The captions that differ from what the page showed, so that a colleague's change to another is kept."""
        return {name: self.cleaned_data[name] for name in self.changed_data}
