"""Walks the model's fields, for the code that derives forms, labels and conversions from them."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from stability.core.schema import Model, ask_of
from stability.vessel.model import Vessel


def types_in(annotation: Any) -> Iterator[Any]:
    """An annotation and everything nested in it."""
    yield annotation
    for argument in get_args(annotation):
        yield from types_in(argument)


def holds_figures(field: FieldInfo) -> bool:
    """Whether it is a list of numbers, or of lists of them."""
    types = list(types_in(field.annotation))
    return float in types and any(get_origin(each) is tuple for each in types)


def model_in(field: FieldInfo) -> type[Model] | None:
    """The model that a field holds, alone or in a list."""
    return next((t for t in types_in(field.annotation) if isinstance(t, type) and issubclass(t, Model)), None)


def lists_in(model: type[Model], prefix: str = "") -> Iterator[tuple[str, int]]:
    """The path of each list of rows, with the most that it may hold."""
    for name, field in model.model_fields.items():
        if (nested := model_in(field)) is None:
            continue
        types = list(types_in(field.annotation))
        if any(get_origin(each) is tuple for each in types):
            limits = [*field.metadata, *(m for each in types if isinstance(each, FieldInfo) for m in each.metadata)]
            yield prefix + name, next(limit.max_length for limit in limits if hasattr(limit, "max_length"))
        else:
            yield from lists_in(nested, f"{prefix}{name}.")


def fields_along(path: Sequence[str | int]) -> list[FieldInfo]:
    """The fields that a path passes through, as far as it follows the model."""
    model: type[Model] | None = Vessel
    passed = []
    for part in path:
        if str(part).isdigit():
            continue
        if model is None or part not in model.model_fields:
            break
        passed.append(model.model_fields[str(part)])
        model = model_in(passed[-1])
    return passed


def value_at(vessel: Vessel, path: str) -> Any:
    value: Any = vessel
    for name in path.split("."):
        value = None if value is None else value[int(name)] if name.isdigit() else getattr(value, name)
    return value


def label_of(path: str) -> str:
    """What a form calls the field at a path such as `conditions.0.wind_area`."""
    asks = [ask for field in fields_along(path.split(".")) if (ask := ask_of(field))]
    return asks[-1].label if asks else path
