"""Converts a vessel file, or an unfinished draft of one, to the other unit system."""

from collections.abc import Callable, Mapping
from typing import Any

from stability.core.schema import Model, ask_of
from stability.core.units import Quantity, Units, figure
from stability.readers.tables import parse_quantity
from stability.vessel.fields import is_number_list, model_in
from stability.vessel.model import Vessel
from stability.vessel.points import AXES, parse_lengths, parse_points, points_as_text

# Typed text takes the shortest form this close to the exact value, so that converting back restores what was typed.
TYPED_PRECISION = 1e-7


def convert_document(document: Mapping[str, Any], target: Units) -> dict[str, Any]:
    """Converts every quantity in a document to `target` units.

    Numbers convert exactly, and typed text stays text. Text that is not a number is left for its author to correct.
    """
    source = Units(document["units"])
    if source is target:
        return dict(document)

    def convert(value: Any, quantity: Quantity, name: str = "", is_list: bool = False) -> Any:
        if isinstance(value, list | tuple):
            return [convert(item, quantity) for item in value]
        if isinstance(value, int | float):
            return quantity.convert(value, source, target)
        try:
            if name in AXES:
                return points_as_text(convert(parse_points(name, value or "", source), quantity))
            if is_list:
                return points_as_text(convert(parse_lengths(value or "", source), quantity))
            return _shortest(quantity.convert(parse_quantity(value or "", quantity, source), source, target))
        except ValueError:
            return value

    return {**_walk(document, Vessel, convert), "units": target.value}


def _walk(value: Any, model: type[Model], convert: Callable[[Any, Quantity, str, bool], Any]) -> Any:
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
            converted[name] = convert(value[name], ask.quantity, name, is_number_list(field))
    return converted


def _shortest(value: float) -> str:
    texts = (figure(value, digits) for digits in range(1, 10))
    return next((text for text in texts if abs(float(text) - value) <= TYPED_PRECISION * abs(value)), "0")
