"""Form fields, derived from the vessel model's own labels, units and help."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, Literal, get_args, get_origin

from django import forms
from django.utils.safestring import SafeString
from pydantic.fields import FieldInfo

from reviews.editor.drafting import kind_of, value_at
from stability.core.schema import Prose, ask_of
from stability.core.units import Units, figure
from stability.vessel.fields import holds_figures, types_in
from stability.vessel.points import points_as_text

# Enough for any figure that was typed, and too few to show the noise of a conversion.
DIGITS_SHOWN = 9

Shown = list[tuple[forms.BoundField, bool]]
"""Fields, each with whether it is needed. The others are on the page too, hidden, for when an answer calls them up."""


@dataclass(frozen=True)
class Fieldset:
    heading: str
    fields: Shown
    path: str = ""  # of a list, whose rows stand in for the fields
    help: str = ""
    rows: Sequence[tuple[str, Shown]] = ()
    needed: bool = True


class TickBox(forms.CheckboxInput):
    """Posts its name even when it is clear, so that clearing it is a change like any other."""

    def format_value(self, value: Any) -> str:
        return "yes"

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        return forms.HiddenInput().render(name, "") + super().render(name, bool(value), attrs, renderer)


class TypedField(forms.CharField):
    """Takes any text. Whether it makes sense is for the vessel model to say, after it has been saved."""

    def __init__(self, *, unit: str = "", **kwargs: Any) -> None:
        super().__init__(required=False, strip=False, **kwargs)
        self.unit = unit

    def to_python(self, value: Any) -> str:
        return str(value or "").replace("\x00", "").replace("\r\n", "\n")


def choices_of(field: FieldInfo) -> Mapping[str, str]:
    ask = ask_of(field)
    if ask and ask.choices:
        return ask.choices
    if kind_of(field) == "flag":
        return {"yes": "Yes", "no": "No"}
    enums: Iterator[Any] = (t for t in types_in(field.annotation) if isinstance(t, type) and issubclass(t, Enum))
    words = (get_args(t) for t in types_in(field.annotation) if get_origin(t) is Literal and kind_of(field) == "text")
    return {str(word): str(word).capitalize() for choices in (*enums, *words) for word in choices}


def form_field(field: FieldInfo, units: Units, label: str = "") -> TypedField:
    ask, kind = ask_of(field), kind_of(field)
    assert ask is not None
    widget: forms.Widget
    if choices := choices_of(field):
        blank = [] if isinstance(field.default, Enum) else [("", "Not stated")]
        widget = forms.Select(choices=[*blank, *choices.items()])
    elif kind == "date":
        widget = forms.DateInput({"type": "date", "max": "9999-12-31"})
    elif holds_figures(field) and sum(get_origin(each) is tuple for each in types_in(field.annotation)) > 1:
        widget = forms.Textarea({"rows": 6, "spellcheck": "false", "class": "pasted"})
    elif Prose in types_in(field.annotation):
        widget = forms.Textarea({"rows": 2})
    else:
        widget = forms.TextInput({"autocomplete": "off", **({"inputmode": "numeric"} if kind == "count" else {})})
    unit = ask.quantity.unit(units) if ask.quantity else ""
    return TypedField(label=label or ask.label, help_text=ask.help, unit=unit, widget=widget)


def as_text(value: Any) -> str:
    """A draft's value as its field shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return points_as_text(value)
    return "" if value is None else value if isinstance(value, str) else figure(value, DIGITS_SHOWN)


def put_at(document: dict[str, Any], path: str, text: str) -> None:
    """Leaves an untouched field alone, so that opening and saving a step changes nothing."""
    *parents, name = path.split(".")
    if text != as_text(value_at(document, path)):
        for parent in parents:
            document = value_at(document, parent) if isinstance(document, list) else document.setdefault(parent, {})
        document[name] = text
