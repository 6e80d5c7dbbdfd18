"""Puts pydantic's validation errors into plain words, so that none of its own wording reaches a user."""

import re

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from stability.core.errors import Problem
from stability.core.units import figure

# By pydantic's type of error. Each follows the name of a field, and may use the error's context.
_CAUSES = {
    "missing": "is required",
    "extra_forbidden": "is not a known key",
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "int_type": "must be a whole number",
    "bool_type": "must be true or false",
    "string_type": "must be text",
    "string_too_short": "must not be empty",
    "string_too_long": "can be up to {max_length} characters long",
    "string_pattern_mismatch": "has the wrong length, or a character that is not allowed",
    "string_unicode": "has a character that is not allowed",
    "date_from_datetime_parsing": "is not a date in the calendar",
    "date_parsing": "is not a date in the calendar",
    "model_type": "must be an object",
    "dict_type": "must be an object",
    "tuple_type": "must be a list",
    "too_short": "needs at least {min_length} values",
    "too_long": "can have up to {max_length} values",
    "greater_than": "must be greater than {gt}",
    "greater_than_equal": "must be at least {ge}",
    "less_than": "must be less than {lt}",
    "less_than_equal": "must be at most {le}",
    "enum": "must be {expected}",
    "literal_error": "must be {expected}",
    "value_error": "{error}",
}


def cause_of(error: ErrorDetails) -> str:
    """Says what is wrong with a value, in words that follow its name, as in "must be at most 100"."""
    context = error.get("ctx", {})
    if error["type"] == "too_short" and context["min_length"] == 1:
        return "must not be empty"
    words = {name: _number(value) if isinstance(value, int | float) else str(value) for name, value in context.items()}
    if "expected" in words:
        words["expected"] = re.sub(r"'([^']*)'", r"“\1”", words["expected"])
    return _CAUSES.get(error["type"], "is not valid").format_map(words)


def problems_of(error: ValidationError) -> list[Problem]:
    """A problem for each of the errors, placed by its field's path."""
    return [Problem(".".join(map(str, each["loc"])), cause_of(each)) for each in error.errors()]


def _number(value: float) -> str:
    return f"{int(value):,}" if value == int(value) else figure(value)
