"""A form that opens with proposed text, and knows which of it a person changed."""

from collections.abc import Mapping
from typing import Any

from django import forms


class PrefilledForm(forms.Form):
    """Its fields are added one by one. `kept` is the `entries()` of an earlier page, which go over what is proposed."""

    def __init__(self, kept: Mapping[str, str], posted: Any = None, files: Any = None) -> None:
        super().__init__(posted, files, use_required_attribute=False)
        self._kept = kept
        self.proposed: dict[str, str] = {}

    def add(self, name: str, field: forms.Field, proposed: str = "") -> None:
        self.fields[name], self.proposed[name] = field, proposed
        self.initial[name] = self._kept.get(name, proposed)

    def text(self, name: str) -> str:
        """What a field holds: as it was posted, or else as the page opens."""
        text = self.data.get(name, "") if self.is_bound else self.initial[name]
        return str(text).replace("\x00", "").strip()

    def entries(self) -> dict[str, str]:
        """All that was changed from what the page proposed, for the next page to open with."""
        return {name: self.text(name) for name, proposed in self.proposed.items() if self.text(name) != proposed}
