"""Reads the answers that people type to the table reader's questions."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from stability.core.errors import InputError, Problem
from stability.core.units import LENGTH, NUMBER, Units
from stability.core.validation import problems_of
from stability.readers.tables.choices import ASKS, TableChoices
from stability.readers.typed.figures import parse_figure

_WHOLE_NUMBERS = {"table", "first_row", "last_row"}


def choices_from_answers(answers: Mapping[str, str], units: Units | None = None) -> TableChoices:
    """Builds choices from typed answers, keyed by `Option.key`. Raises InputError.

    Blank answers are left out. If the vessel's `units` are given, a number may carry its own unit.
    """
    given: dict[str, Any] = {"columns": {}, "units": {}}
    problems = []
    for key, text in answers.items():
        if not text.strip():
            continue
        group, _, name = key.partition(".")
        try:
            if group in {"columns", "units"}:
                given[group][name] = text.strip()
            else:
                given[key] = _answer(key, text.strip(), units)
        except ValueError as error:
            problems.append(Problem(key, str(error)))
    try:
        choices = TableChoices.model_validate(given)
    except ValidationError as error:
        problems += problems_of(error)
    if problems:
        raise InputError("", problems)
    return choices


def _answer(key: str, text: str, units: Units | None) -> object:
    if key not in ASKS:
        raise ValueError("is not one of the reader's choices")
    ask = ASKS[key]
    if key in _WHOLE_NUMBERS:
        if not (text.isascii() and text.isdigit() and len(text) < 10):
            raise ValueError("must be a whole number")
        return int(text)
    if key == "specific_gravity":  # no water is a thousand times as dense
        return parse_figure(text, NUMBER, Units.METRIC, mark="comma" if "," in text else "point")
    if ask.quantity or key == "trim":
        quantity = ask.quantity or LENGTH
        if units is None or key == "trim":
            parse_figure(text, NUMBER, Units.METRIC)  # refuses a unit, which there is nothing to convert to
        return parse_figure(text, quantity, units or Units.METRIC)
    return text.casefold() if ask.choices else text
