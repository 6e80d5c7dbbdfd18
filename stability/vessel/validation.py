"""Builds a Vessel from a parsed vessel file, and explains each error to the person who must correct it."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from stability.core.errors import InputError, Problem
from stability.core.schema import Model, ask_of
from stability.core.validation import cause_of
from stability.readers.tables.log import shorten
from stability.vessel.fields import fields_along, model_in
from stability.vessel.model import Vessel

MAX_PROBLEMS = 200
MAX_FAULTS = 50_000  # pydantic words them all or none, at a kilobyte each
LONGEST_KEY = 200


def validate(document: Any, source: str) -> Vessel:
    """Builds a Vessel from a parsed vessel file. Raises InputError with every problem found."""
    try:
        return Vessel.model_validate(document)
    except ValidationError as error:
        raise InputError(source, problems_in(error, ())) from None


def problems_in(error: ValidationError, prefix: Sequence[str | int], root: type[Model] = Vessel) -> list[Problem]:
    """Turns a validation error into one problem for each place. `prefix` is the path of the part that was validated."""
    if error.error_count() > MAX_FAULTS:
        return [Problem(place_of(prefix), f"has {error.error_count():,} errors, which are too many to list")]
    found: dict[str, str] = {}
    for detail in error.errors(include_url=False)[:MAX_PROBLEMS]:
        # A union reports once for each of its members, under a label such as `literal['none']`.
        path = [*prefix, *(part for part in detail["loc"] if "[" not in str(part) and part != "constrained-float")]
        place = place_of(path)
        # A list with a faulty item is also reported as too short, which would mislead.
        if not (detail["type"] == "too_short" and any(other.startswith(f"{place}.") for other in found)):
            found.setdefault(place, _cause(detail, path, root))
    return [Problem(place, cause) for place, cause in found.items()]


def place_of(path: Iterable[str | int]) -> str:
    """Joins a path with dots, shortening any key that is too long or cannot be printed."""
    return ".".join(key if len(key) <= LONGEST_KEY and key.isprintable() else shorten(key) for key in map(str, path))


def unknown_key(key: str, known: Iterable[str]) -> str:
    """The cause for a key that the model does not have, with the nearest one that it does."""
    nearest = get_close_matches(key[:LONGEST_KEY].lower(), list(known), n=1, cutoff=0)
    return "is not a known key" + (f"; did you mean “{nearest[0]}”?" if nearest else "")


def _cause(detail: ErrorDetails, path: Sequence[str | int], root: type[Model]) -> str:
    if detail["type"] == "extra_forbidden":
        parents = fields_along(path[:-1], root)
        model = model_in(parents[-1]) if parents else root
        return unknown_key(str(path[-1]), model.model_fields if model else ())
    if detail["type"] == "too_long" and (sentence := list_limit(path, detail["ctx"]["max_length"], root)):
        return sentence
    return cause_of(detail)


def list_limit(path: Sequence[str | int], limit: int, root: type[Model] = Vessel) -> str | None:
    """Says how many entries the list at `path` may have. None unless its field says what they are called."""
    fields = fields_along(path, root)
    ask = ask_of(fields[-1]) if fields else None
    if ask is None or not ask.entries or isinstance(path[-1], int):
        return None
    # A list within a row, such as a condition's weights, belongs to that row.
    row = model_in(fields[-2]) if len(path) > 1 and isinstance(path[-2], int) else None
    return f"A {(row or root).__name__.lower()} can list up to {limit:,} {ask.entries}"
