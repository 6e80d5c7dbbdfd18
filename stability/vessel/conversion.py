"""Converts a vessel file, or an unfinished draft of one, to the other unit system."""

from collections.abc import Callable, Mapping
from typing import Any

from pydantic.fields import FieldInfo

from stability.core.schema import Model, ask_of
from stability.core.units import Quantity, Units
from stability.vessel.fields import model_in
from stability.vessel.model import Vessel
from stability.vessel.points import parse_entry, restate_positions

TYPED_IN = "typed in"


def convert_document(document: Mapping[str, Any], target: Units) -> dict[str, Any]:
    """Converts every quantity in a document to `target` units.

    Nothing is rounded, so typed text becomes a number. Figures that cannot be read are marked with their unit,
    and left for their author to correct.
    """
    source = Units(document["units"])
    if source is target:
        return dict(document)

    def convert(value: Any, quantity: Quantity, name: str, field: FieldInfo) -> Any:
        if isinstance(value, list | tuple):
            return [convert(item, quantity, name, field) for item in value]
        if isinstance(value, int | float):
            return quantity.convert(value, source, target)
        if value and (restated := restate_positions(name, field, value, source, target)):
            return restated
        if (typed := _parsed(name, field, value, source)) is None:
            # Otherwise mending one slip in an outline would leave all its other feet to be read as meters.
            needs_mark = any(map(str.isnumeric, value or "")) and TYPED_IN not in value
            return f"{value.rstrip()} ({TYPED_IN} {quantity.unit(source)})" if needs_mark else value
        return convert(typed, quantity, name, field)

    return {**_walk(document, Vessel, convert), "units": target.value}


def _parsed(name: str, field: FieldInfo, text: str | None, units: Units) -> Any:
    """The value of typed text, or None if it has none."""
    try:
        return parse_entry(name, field, text, units) if text and text.strip() else None
    except ValueError:
        return None


def _walk(value: Any, model: type[Model], convert: Callable[[Any, Quantity, str, FieldInfo], Any]) -> Any:
    """Applies `convert` to every field of a document whose unit differs between the two systems."""
    if isinstance(value, list | tuple):
        return [_walk(item, model, convert) for item in value]
    if not isinstance(value, Mapping):
        return value
    converted = dict(value)
    for name, field in model.model_fields.items():
        if name not in value:
            continue
        ask = ask_of(field)
        if nested := model_in(field):
            converted[name] = _walk(value[name], nested, convert)
        elif ask and ask.quantity and ask.quantity.us != ask.quantity.metric:
            converted[name] = convert(value[name], ask.quantity, name, field)
    return converted
