"""Between a draft and a vessel file.

A draft has the shape of a vessel file, but any value may be the text that was typed. Each condition and row also
has a `key`, and persons and fills are listed by their deck's or tank's key, so that renaming or removing one leaves the
others in place.
"""

import copy
import datetime
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from pydantic import ValidationError
from pydantic.fields import FieldInfo

from reviews.letters.glyphs import unprintable
from stability.core.errors import InputError, Problem
from stability.core.schema import Model, ask_of
from stability.core.units import NUMBER, Units
from stability.readers.tables import parse_quantity
from stability.vessel.fields import holds_figures, lists_in, model_in, types_in
from stability.vessel.model import Vessel
from stability.vessel.points import AXES, parse_lengths, parse_points
from stability.vessel.validation import problems_in, validate

M = TypeVar("M", bound=Model)
Document = dict[str, Any]
Kind = Literal["number", "count", "flag", "date", "text"]

ROW_KEY = "~"
# Lists too long for a form. Their rows name a condition.
SHEETS = ("damage_results", "floodable_lengths", "tank_loads")
ROW_LISTS = {path: most for path, most in lists_in(Vessel) if path not in {"conditions", *SHEETS}}
# Lists that can come from a spreadsheet.
IMPORTS = (*SHEETS, "weights", "capacities")
# A condition's fields that have a value for each row of another list.
BY_ROW = {"persons": "details.decks", "fills": "tanks"}
FLAGS = {"yes": True, "no": False}
KINDS: dict[type, Kind] = {float: "number", int: "count", bool: "flag", datetime.date: "date"}


@dataclass(frozen=True)
class Built:
    """`document` is the best vessel file that the draft allows, and `vessel` is set if nothing is wrong with it."""

    document: Document
    problems: list[Problem]
    vessel: Vessel | None


def new_key(prefix: str = "") -> str:
    return prefix + secrets.token_hex(4)


def kind_of(field: FieldInfo) -> Kind:
    return next((KINDS[t] for t in types_in(field.annotation) if isinstance(t, type) and t in KINDS), "text")


def as_draft(document: Mapping[str, Any]) -> Document:
    draft = copy.deepcopy(dict(document))
    draft.pop("assessed_on", None)
    for path in ROW_LISTS:
        for row in value_at(draft, path) or []:
            row["key"] = new_key(ROW_KEY)
    for condition in draft.get("conditions", []):
        condition.update(condition_as_draft(condition, draft))
    for result in draft.get("damage_results", []):
        result["key"] = new_key()
    return draft


def condition_as_draft(condition: Mapping[str, Any], draft: Mapping[str, Any]) -> Document:
    keyed = {**condition, "key": new_key()}
    if "weights" in condition:
        keyed["weights"] = [{**row, "key": new_key(ROW_KEY)} for row in condition["weights"]]
    for field in BY_ROW.keys() & condition.keys():
        keys = {name: key for key, name in row_names(draft, field).items()}
        keyed[field] = {keys.get(name, name): value for name, value in condition[field].items()}
    return keyed


def row_names(draft: Mapping[str, Any], field: str) -> dict[str, str]:
    """Of the rows that a condition's field lists, by their keys."""
    return {row["key"]: " ".join(row.get("name", "").split()) for row in value_at(draft, BY_ROW[field]) or []}


def value_at(document: Any, path: str) -> Any:
    """A row goes by its index or by its key."""
    for name in filter(None, path.split(".")):
        if isinstance(document, list):
            document = next((row for i, row in enumerate(document) if name in {str(i), row.get("key")}), None)
        else:
            document = (document or {}).get(name)
    return document


def decks_of(draft: Mapping[str, Any]) -> list[Document]:
    return list(draft.get("details", {}).get("decks", []))


def build(draft: Mapping[str, Any]) -> Built:
    problems: list[Problem] = []
    document = _Reader(draft, problems).read(draft, Vessel, "")
    try:
        vessel = validate(document, "")
    except InputError as error:
        untyped = {problem.place for problem in problems}
        return Built(document, problems + [p for p in error.problems if p.place not in untyped], None)
    problems += site_problems(vessel)
    return Built(vessel.document(), problems, None if problems else vessel)


def read_part(typed: Mapping[str, Any], model: type[M], units: Units) -> tuple[M | None, list[Problem]]:
    """One of the vessel's models from text as typed, or what is wrong with it."""
    problems: list[Problem] = []
    document = _Reader({"units": units}, problems).read(typed, model, "")
    try:
        return None if problems else model.model_validate(document), problems
    except ValidationError as error:
        return None, problems_in(error, ())


def site_problems(vessel: Vessel) -> list[Problem]:
    """What the library reads but the site cannot take."""
    return [
        Problem(path, f"holds “{character}”, which the letter's typeface cannot print")
        for path, text in _texts(vessel, "")
        if (character := unprintable(text))
    ]


def _texts(model: Model, prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in model:
        if isinstance(value, str):
            yield prefix + name, value
        elif isinstance(value, Model):
            yield from _texts(value, f"{prefix}{name}.")
        elif value and isinstance(value, tuple) and isinstance(value[0], Model):
            for index, item in enumerate(value):
                yield from _texts(item, f"{prefix}{name}.{index}.")


class _Reader:
    """Turns typed text into values. Text that cannot be read stays as it is, and is reported."""

    def __init__(self, draft: Mapping[str, Any], problems: list[Problem]) -> None:
        self.units = Units(draft["units"])
        self.row_names = {field: row_names(draft, field) for field in BY_ROW}
        self.problems = problems

    def read(self, values: Mapping[str, Any], model: type[Model], prefix: str) -> Document:
        document = {}
        for name, field in model.model_fields.items():
            value, path, nested = values.get(name), prefix + name, model_in(field)
            if nested and isinstance(value, list):
                value = [self.read(item, nested, f"{path}.{index}.") for index, item in enumerate(value)]
            elif nested and value is not None:
                value = self.read(value, nested, f"{path}.") or ({} if field.is_required() else None)
            elif name in BY_ROW and value:
                value = self._by_row(value, self.row_names[name], field, path)
            else:
                value = self._value(value, field, path)
            if value is not None:
                document[name] = value
        return document

    def _by_row(
        self, by_key: Mapping[str, Any], names: Mapping[str, str], field: FieldInfo, path: str
    ) -> Document | None:
        counts = {}
        for key, typed in by_key.items():
            name = names.get(key, "" if key.startswith(ROW_KEY) else key)
            if name and (count := self._value(typed, field, f"{path}.{name}")) is not None:
                counts[name] = count
        return counts or None

    def _value(self, typed: Any, field: FieldInfo, path: str) -> Any:
        if not isinstance(typed, str):
            return typed
        text, kind, ask = typed.strip(), kind_of(field), ask_of(field)
        if not text:
            return None
        if kind == "flag":
            return FLAGS.get(text, text)
        if kind not in {"number", "count"}:
            return text
        if text.lower() in types_in(field.annotation):
            return text.lower()
        try:
            if path in AXES:
                return parse_points(path, text, self.units)
            if holds_figures(field):
                return parse_lengths(text, self.units)
            number = parse_quantity(text, ask.quantity if ask and ask.quantity else NUMBER, self.units)
        except ValueError as error:
            self.problems.append(Problem(path, str(error)))
            return text
        return int(number) if kind == "count" and number.is_integer() else number
