"""Inspects the model's fields, for the code that derives forms, labels and unit conversions from them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from stability.core.schema import Model, ask_of, per_field
from stability.vessel.model import Vessel


def types_in(annotation: Any) -> Iterator[Any]:
    """Yields a type annotation and every type nested in it."""
    yield annotation
    for argument in get_args(annotation):
        yield from types_in(argument)


@per_field
def is_number_list(field: FieldInfo) -> bool:
    """Whether a field is a list of numbers, or a list of such lists."""
    types = list(types_in(field.annotation))
    return float in types and any(get_origin(each) is tuple for each in types)


@per_field
def model_in(field: FieldInfo) -> type[Model] | None:
    """The model that a field holds, alone or in a list."""
    return next((t for t in types_in(field.annotation) if isinstance(t, type) and issubclass(t, Model)), None)


def lists_in(model: type[Model], prefix: str = "") -> Iterator[tuple[str, int]]:
    """Yields the path of each list of rows in a model, with its maximum length."""
    for name, field in model.model_fields.items():
        if (nested := model_in(field)) is None:
            continue
        types = list(types_in(field.annotation))
        if any(get_origin(each) is tuple for each in types):
            limits = [*field.metadata, *(m for each in types if isinstance(each, FieldInfo) for m in each.metadata)]
            yield prefix + name, next(limit.max_length for limit in limits if hasattr(limit, "max_length"))
        else:
            yield from lists_in(nested, f"{prefix}{name}.")


def fields_along(path: Sequence[str | int], root: type[Model] = Vessel) -> list[FieldInfo]:
    """The fields that a path passes through, as far as it follows the model."""
    model: type[Model] | None = root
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
    """The value at a path such as `conditions.0.gm`, or None if any part of the path is empty."""
    value: Any = vessel
    for name in path.split("."):
        if value is None:
            return None
        value = value[int(name)] if name.isdigit() else getattr(value, name)
    return value


def with_value(holder: Any, path: str, value: Any) -> Any:
    """A copy of a model with another value at a path. The value is not validated."""
    name, _, rest = path.partition(".")
    if rest:
        value = with_value(value_at(holder, name), rest, value)
    if name.isdigit():
        return (*holder[: int(name)], value, *holder[int(name) + 1 :])
    return holder.model_copy(update={name: value})


@lru_cache(maxsize=4096)  # The rules ask for the same few labels in every trial.
def label_of(path: str) -> str:
    """The form's label for the field at a path such as `conditions.0.wind_area`."""
    asks = [ask for field in fields_along(path.split(".")) if (ask := ask_of(field))]
    return asks[-1].label if asks else path
