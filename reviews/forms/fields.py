"""Form fields, derived from the vessel model's own labels, units and help."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, Literal, get_args, get_origin

from django import forms
from django.utils.safestring import SafeString
from pydantic.fields import FieldInfo

from reviews.editor.drafting import is_name_list, kind_of, value_at
from stability.core.schema import Prose, ask_of, per_field
from stability.core.units import Units, figure
from stability.vessel.fields import is_number_list, types_in
from stability.vessel.points import points_as_text

# Enough for any figure that was typed, and too few to show the noise of a conversion.
DIGITS_SHOWN = 9
LONG_TEXT = 1000  # characters

Shown = list[tuple[forms.BoundField, bool]]
"""Fields, each with whether it is needed. The others are on the page too, hidden, until an answer needs them."""


@dataclass(frozen=True)
class Fieldset:
    """A group of fields under a heading, for `parts/fieldsets.html`."""

    heading: str
    fields: Shown
    needed: bool = True


class TickBox(forms.CheckboxInput):
    """A checkbox that posts its name even when it is clear, so that clearing it is a change like any other."""

    def format_value(self, value: Any) -> str:
        return "yes"

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        return forms.HiddenInput().render(name, "") + super().render(name, bool(value), attrs, renderer)


class TypedField(forms.CharField):
    """Takes any text. Whether it makes sense is for the vessel model to say, after it has been saved."""

    def __init__(self, *, unit: str = "", source: FieldInfo | None = None, **kwargs: Any) -> None:
        super().__init__(required=False, strip=False, **kwargs)
        self.unit = unit
        self.source = source  # the field of the vessel model that it stands for
        self.note: str | None = None  # for a position, the other ways to write it

    def to_python(self, value: Any) -> str:
        return cleaned(str(value or ""))


class Choice(forms.Select):
    """A list of choices that also shows a stored text which is none of them, as a paste can leave, to be corrected."""

    def optgroups(self, name: str, value: list[str], attrs: Any = None) -> Any:
        offered = {key for key, _ in self.choices}
        self.choices = [*self.choices, *((text, text) for text in value if text and text not in offered)]
        return super().optgroups(name, value, attrs)


def cleaned(text: str) -> str:
    """Posted text as a draft keeps it."""
    return text.replace("\x00", "").replace("\r\n", "\n")


@per_field
def choices_of(field: FieldInfo) -> Mapping[str, str]:
    """The label of each value that a field offers. It is empty for a field that is typed."""
    ask = ask_of(field)
    if ask and ask.choices:
        return ask.choices
    if kind_of(field) == "flag":
        return {"yes": "Yes", "no": "No"}
    values: list[Any] = []
    for kind in types_in(field.annotation):
        if isinstance(kind, type) and issubclass(kind, Enum):
            values += kind
    for kind in types_in(field.annotation):
        if get_origin(kind) is Literal and kind_of(field) == "text":
            values += get_args(kind)
    return {str(value): str(value).capitalize() for value in values}


def form_field(field: FieldInfo, units: Units, label: str = "") -> TypedField:
    """The form field for a field of the vessel model, with the model's label unless another is given."""
    ask = ask_of(field)
    assert ask is not None
    unit = ask.quantity.unit(units) if ask.quantity else ""
    return TypedField(label=label or ask.label, help_text=ask.help, unit=unit, source=field, widget=_widget(field))


@per_field  # A form field takes a copy of its widget.
def _widget(field: FieldInfo) -> forms.Widget:
    if choices := choices_of(field):
        blank = [] if isinstance(field.default, Enum) else [("", "Not stated")]
        return Choice(choices=[*blank, *choices.items()])
    if kind_of(field) == "date":
        return forms.DateInput({"type": "date", "max": "9999-12-31"})
    is_nested = sum(get_origin(each) is tuple for each in types_in(field.annotation)) > 1
    if is_number_list(field) and is_nested:  # points, one to a line
        return forms.Textarea({"rows": 6, "spellcheck": "false", "class": "pasted"})
    if field.annotation is str and any((getattr(each, "max_length", 0) or 0) > LONG_TEXT for each in field.metadata):
        return forms.Textarea({"rows": 8})
    if Prose in types_in(field.annotation) or is_name_list(field):
        return forms.Textarea({"rows": 2})
    if kind_of(field) == "count":
        return forms.TextInput({"autocomplete": "off", "inputmode": "numeric"})
    return forms.TextInput({"autocomplete": "off"})


def as_text(value: Any) -> str:
    """A draft's value as its field shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "\n".join(value) if all(isinstance(each, str) for each in value) else points_as_text(value)
    if value is None:
        return ""
    return value if isinstance(value, str) else figure(value, DIGITS_SHOWN)


def put_at(document: dict[str, Any], path: str, text: str) -> None:
    """Sets the text at a path. An unchanged field is left alone, so that opening and saving a step changes nothing."""
    *parents, name = path.split(".")
    value = value_at(document, path)
    if text != as_text(value) or value == []:  # An empty list is shown as "none", which clearing takes back.
        for parent in parents:
            document = value_at(document, parent) if isinstance(document, list) else document.setdefault(parent, {})
        document[name] = text
