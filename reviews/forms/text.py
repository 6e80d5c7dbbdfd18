"""Fields for text that a letter may print."""

import unicodedata
from typing import Any

from django import forms

from reviews.letters.glyphs import unprintable


def validate_printed(text: str) -> None:
    # Format characters include the bidirectional overrides, which can make a letter read backwards.
    hidden = (c for c in text if unicodedata.category(c) in {"Cc", "Cf", "Cs"} and c not in "\n\t")
    if character := next(hidden, None) or unprintable(text):
        raise forms.ValidationError(f"This contains a character that a letter cannot print (U+{ord(character):04X}).")


class PrintedField(forms.CharField):
    """Text that a letter can print. It is one line, unless it has `rows`."""

    default_validators = [validate_printed]

    def __init__(self, *, rows: int = 0, **kwargs: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": rows}) if rows else None, **kwargs)
        self.rows = rows

    def to_python(self, value: Any) -> str:
        text = (super().to_python(value) or "").replace("\r\n", "\n")
        return text if self.rows else " ".join(text.split())
