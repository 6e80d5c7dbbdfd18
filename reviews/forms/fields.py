"""Form fields, derived from the vessel model's own labels, units and help."""

from collections.abc import Mapping
from enum import Enum
from typing import Any

from django import forms
from pydantic.fields import FieldInfo

from reviews.drafting import kind_of
from stability.schema import Prose, ask_of
from stability.units import Units
from stability.vessel.fields import types_in


class TypedField(forms.CharField):
    """Takes any text. Whether it makes sense is for the vessel model to say, after it has been saved."""

    def __init__(self, *, unit: str = "", **kwargs: Any) -> None:
        super().__init__(required=False, strip=False, **kwargs)
        self.unit = unit

    def to_python(self, value: Any) -> str:
        return str(value or "").replace("\x00", "")


def choices_of(field: FieldInfo) -> Mapping[str, str]:
    ask = ask_of(field)
    if ask and ask.choices:
        return ask.choices
    if kind_of(field) == "flag":
        return {"yes": "Yes", "no": "No"}
    enums = (t for t in types_in(field.annotation) if isinstance(t, type) and issubclass(t, Enum))
    return {member.value: member.value.capitalize() for enum in enums for member in enum}


def form_field(field: FieldInfo, units: Units, label: str = "") -> TypedField:
    ask, kind = ask_of(field), kind_of(field)
    assert ask is not None
    widget: forms.Widget
    if choices := choices_of(field):
        blank = [] if isinstance(field.default, Enum) else [("", "Not stated")]
        widget = forms.Select(choices=[*blank, *choices.items()])
    elif kind == "date":
        widget = forms.DateInput({"type": "date", "max": "9999-12-31"})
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
    return "" if value is None else value if isinstance(value, str) else f"{value:.15g}"


def value_at(document: Any, path: str) -> Any:
    for name in filter(None, path.split(".")):
        document = document[int(name)] if isinstance(document, list) else (document or {}).get(name)
    return document


def put_at(document: dict[str, Any], path: str, text: str) -> None:
    """Leaves an untouched field alone, so that opening and saving a step changes nothing."""
    *parents, name = path.split(".")
    if text.replace("\r\n", "\n") != as_text(value_at(document, path)).replace("\r\n", "\n"):
        for parent in parents:
            document = document.setdefault(parent, {})
        document[name] = text
