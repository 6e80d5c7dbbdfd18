"""The fields on which one thing that was read from a file is corrected, or left out."""

from typing import Any

from django import forms

from reviews.editor.intake.items import UNREAD, UploadedItem, label_of_kind
from reviews.forms.fields import TypedField, form_field
from reviews.forms.hull import HullChoicesForm
from reviews.forms.intake import OptionsForm, mark_reading_problems
from reviews.forms.prefilled import PrefilledForm
from stability.assessment.intake import Kind
from stability.core.units import Units
from stability.vessel.conditions import Condition


class ItemForm:
    """The fields of one item: its kind, a curve's condition, and its reader's choices.

    The kind and the condition are fields of `whole`, the page's form. The choices are a form of their own.
    """

    def __init__(self, whole: PrefilledForm, uploaded: UploadedItem, units: Units, posted: Any) -> None:
        self.whole, self.uploaded, self.item = whole, uploaded, uploaded.item
        self.choices: OptionsForm | HullChoicesForm
        if self.item.kind is Kind.HULL:
            self.choices = HullChoicesForm(units, uploaded.choices, uploaded.reading, posted, self.item.key)
        else:
            self.choices = OptionsForm(uploaded.reading.get("options", []), uploaded.choices, self.item.key)
        self.changed_choices = None if posted is None else self._changed_choices(posted)
        # A question is shown at its field.
        asked = {option["question"] for option in uploaded.reading.get("options", [])}
        problems = mark_reading_problems(self.choices, uploaded.reading)
        self.problems = [each for each in problems if each["cause"] not in asked]
        kinds = [kind for kind in self.item.kinds if kind not in UNREAD] + list(UNREAD)
        widget = forms.Select(choices=[(kind.value, label_of_kind(kind)) for kind in kinds])
        whole.add(self._name("kind"), TypedField(label="Use as", widget=widget), self.item.kind.value)
        typed = whole.text(self._name("kind"))
        self.kind = Kind(typed) if typed in kinds else self.item.kind
        for name, text in self.item.condition.items():
            field = form_field(Condition.model_fields[name], units)
            field.help_text = ""
            whole.add(self._name(name), field, text)

    def _name(self, field: str) -> str:
        return f"{self.item.key}-{field}"

    def _changed_choices(self, posted: Any) -> dict[str, Any] | None:
        if isinstance(self.choices, OptionsForm):
            return self.choices.changed_answers(posted, self.uploaded.choices)
        return self.choices.choices if self.choices.has_changed() and self.choices.is_valid() else None

    @property
    def has_mistyped_choices(self) -> bool:
        is_hull = isinstance(self.choices, HullChoicesForm)
        return is_hull and self.choices.is_bound and self.choices.has_changed() and self.changed_choices is None

    @property
    def must_be_read_again(self) -> bool:
        return self.kind not in UNREAD and (self.kind is not self.item.kind or self.changed_choices is not None)

    @property
    def is_used(self) -> bool:
        return self.kind not in UNREAD and self.uploaded.is_read

    @property
    def condition(self) -> dict[str, str]:
        return {name: self.whole.text(self._name(name)) for name in self.item.condition}

    def fields(self) -> list[forms.BoundField]:
        return [self.whole[self._name(name)] for name in ("kind", *self.item.condition)]

    def add_error(self, field: str, message: str) -> None:
        self.whole.add_error(self._name(field), message)
