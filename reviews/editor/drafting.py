"""Turns a vessel file into a draft, and a draft back into a vessel file.

A draft has the shape of a vessel file, but any value may be the text that was typed. Each condition and row also
has a `key`, and persons and fills are listed by their deck's or tank's key, so that renaming or removing one leaves the
others in place.
"""

import copy
import datetime
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, get_origin

from pydantic import ValidationError
from pydantic.fields import FieldInfo

from reviews.letters.glyphs import unprintable
from stability.core.errors import InputError, Problem
from stability.core.schema import Model, per_field
from stability.core.units import Units
from stability.vessel.fields import lists_in, model_in, types_in
from stability.vessel.model import INNER_ROW_KEYS, Vessel
from stability.vessel.points import parse_entry
from stability.vessel.positions import Datum
from stability.vessel.validation import problems_in, validate

M = TypeVar("M", bound=Model)
Document = dict[str, Any]
Kind = Literal["number", "count", "flag", "date", "text"]

ROW_KEY = "~"  # starts the key of a row, which tells it from a name
EMPTY: tuple[object, ...] = (None, "", [])
DAMAGE_RESULTS = "damage_results"
# Lists too long for a form. Their rows name a condition.
SHEETS = (DAMAGE_RESULTS, "floodable_lengths", "tank_loads")
# Lists that are edited as rows of a form, each with its maximum length.
ROW_LISTS = {path: limit for path, limit in lists_in(Vessel) if path not in {"conditions", *SHEETS}}
# Lists that can come from a spreadsheet.
IMPORTS = (*SHEETS, "weights", "capacities", *INNER_ROW_KEYS)
# A condition's fields that have a value for each row of another list.
BY_ROW = {"persons": "details.decks", "fills": "tanks"}
FLAGS = {"yes": True, "no": False}
KINDS: dict[type, Kind] = {float: "number", int: "count", bool: "flag", datetime.date: "date"}


@dataclass(frozen=True)
class Built:
    """A draft as it was read.

    `document` is the best vessel file that the draft allows, and `vessel` is set only if there are no problems.
    """

    document: Document
    problems: list[Problem]
    vessel: Vessel | None


def new_key(prefix: str = "") -> str:
    return prefix + secrets.token_hex(4)


def single_spaced(text: str) -> str:
    return " ".join(text.split())


@per_field
def kind_of(field: FieldInfo) -> Kind:
    """The kind of value that a field of the vessel model holds."""
    return next((KINDS[t] for t in types_in(field.annotation) if isinstance(t, type) and t in KINDS), "text")


@per_field
def is_name_list(field: FieldInfo) -> bool:
    """Whether a field of the vessel model is a list of names, which is typed with one on each line."""
    return get_origin(field.annotation) is tuple and str in types_in(field.annotation)


def names_in(value: str | list[str] | None) -> list[str]:
    """The names in a draft's field, whether they were typed or came from a vessel file."""
    lines = value.split("\n") if isinstance(value, str) else value or []
    return [name for line in lines if (name := single_spaced(line))]


def as_draft(document: Mapping[str, Any]) -> Document:
    """A vessel file as a draft, with a key for each condition and row. Any that has one keeps it."""
    draft = copy.deepcopy(dict(document))
    draft.pop("assessed_on", None)
    for path in ROW_LISTS:
        for row in value_at(draft, path) or []:
            row.setdefault("key", new_key(ROW_KEY))
    for condition in draft.get("conditions", []):
        condition.update(condition_as_draft(condition, draft))
    for result in draft.get(DAMAGE_RESULTS, []):
        result.setdefault("key", new_key())
    return draft


def condition_as_draft(condition: Mapping[str, Any], draft: Mapping[str, Any]) -> Document:
    """A condition with keys of its own, and with its persons and fills listed by the keys of the draft's rows."""
    keyed = {"key": new_key(), **condition}
    if "weights" in condition:
        keyed["weights"] = [{"key": new_key(ROW_KEY), **row} for row in condition["weights"]]
    for field in BY_ROW.keys() & condition.keys():
        keys = {name: key for key, name in row_names(draft, field).items()}
        keyed[field] = {keys.get(name, name): value for name, value in condition[field].items()}
    return keyed


def row_names(draft: Mapping[str, Any], field: str) -> dict[str, str]:
    """The names of the decks (for `persons`) or of the tanks (for `fills`), by their keys."""
    return {row["key"]: single_spaced(row.get("name", "")) for row in value_at(draft, BY_ROW[field]) or []}


def value_at(document: Any, path: str) -> Any:
    """The value at a dotted path, or None. A row goes by its index or by its key."""
    for name in filter(None, path.split(".")):
        document = _row_in(document, name) if isinstance(document, list) else (document or {}).get(name)
    return document


def holder_of(document: Document, path: str) -> tuple[Document, str]:
    """The part of a document that holds the field at a dotted path, which is made if need be, and the field's name."""
    *parts, name = path.split(".")
    for part in parts:
        document = document.setdefault(part, {})
    return document, name


def _row_in(rows: list[Document], name: str) -> Document | None:
    # A key can be all digits too, but it then has leading zeros or is far past the end of any list.
    if name.isdecimal() and name == str(int(name)) and int(name) < len(rows):
        return rows[int(name)]
    return next((row for row in rows if row.get("key") == name), None)


def decks_of(draft: Mapping[str, Any]) -> list[Document]:
    return list(draft.get("details", {}).get("decks", []))


def build(draft: Mapping[str, Any]) -> Built:
    """Reads a draft as a vessel file, and collects every entry that cannot be read."""
    problems: list[Problem] = []
    document = _Reader(draft, problems).read(draft, Vessel, "")
    try:
        vessel = validate(document, "")
    except InputError as error:
        reported = {problem.place for problem in problems}
        return Built(document, problems + [each for each in error.problems if each.place not in reported], None)
    problems += site_problems(vessel)
    return Built(vessel.document(), problems, None if problems else vessel)


def as_read(draft: Mapping[str, Any]) -> Document:
    """A draft, or some of its fields, with every entry that can be read as its value. Nothing is validated."""
    return _Reader(draft, []).read(draft, Vessel, "")


def read_part(typed: Mapping[str, Any], model: type[M], units: Units) -> tuple[M | None, list[Problem]]:
    """Reads one of the vessel's models from text as typed. Returns it, or None and the problems for a form to mark."""
    problems: list[Problem] = []
    document = _Reader({"units": units}, problems).read(typed, model, "")
    if problems:
        return None, problems
    try:
        return model.model_validate(document), []
    except ValidationError as error:
        return None, problems_in(error, ())


def site_problems(vessel: Vessel) -> list[Problem]:
    """The problems that only the site has with a valid vessel: text that a letter cannot print."""
    return [
        Problem(path, f"contains “{character}”, which the letter's font cannot print")
        for path, text in _texts(vessel, "")
        if (character := unprintable(text))
    ]


def _texts(model: Model, prefix: str) -> Iterator[tuple[str, str]]:
    """Every piece of text in a model, with its path."""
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
        self.datum = Datum.of(draft)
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
        by_name = {}
        for key, typed in by_key.items():
            # A key whose row has been removed is dropped. Anything else is a name that came from a vessel file.
            name = names.get(key, "" if key.startswith(ROW_KEY) else key)
            if name and (value := self._value(typed, field, f"{path}.{name}")) is not None:
                by_name[name] = value
        return by_name or None

    def _value(self, typed: Any, field: FieldInfo, path: str) -> Any:
        if not isinstance(typed, str):
            return typed
        text, kind = typed.strip(), kind_of(field)
        if not text:
            return None
        if is_name_list(field):
            return names_in(text)
        if kind == "flag":
            return FLAGS.get(text, text)
        if kind not in {"number", "count"}:
            return text
        if text.lower() in types_in(field.annotation):  # a word in place of a number, such as "none"
            return text.lower()
        try:
            value = parse_entry(path, field, text, self.units, self.datum)
        except ValueError as error:
            self.problems.append(Problem(path, str(error)))
            return text
        return int(value) if kind == "count" and value.is_integer() else value
