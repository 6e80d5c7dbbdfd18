"""Converts a vessel file, or an unfinished draft of one, to the other unit system."""

from collections.abc import Callable, Mapping
from typing import Any

from pydantic.fields import FieldInfo

from stability.core.schema import Model, ask_of
from stability.core.units import Quantity, Units
from stability.vessel.fields import model_in
from stability.vessel.model import Vessel
from stability.vessel.points import parse_entry, restate_positions


def convert_document(document: Mapping[str, Any], target: Units) -> dict[str, Any]:
    """Converts every quantity in a document to `target` units.

    Nothing is rounded, so typed text becomes a number. Text that is not a number is left for its author to correct.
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
            # "1,250" is in doubt as tonnes, but not as long tons. It must not become those by the switch alone.
            is_unread = _parsed(name, field, value, target) is None
            return value if is_unread else f"{value} (typed in {quantity.unit(source)})"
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
