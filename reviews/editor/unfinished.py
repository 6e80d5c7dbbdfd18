"""The vessel file of a draft whose entries have errors: the draft as it was typed, and a list of its files.

Reading one checks only that it has the shape of a draft, which the editor relies on. What the entries mean is left
for the editor to judge, as if they had just been typed.

The zip of a draft with no errors holds the same as `draft.json`, beside a vessel file that can be checked.
"""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Annotated, Any, NoReturn

from pydantic import Field, StringConstraints, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from reviews.editor.drafting import (
    BY_ROW,
    DAMAGE_RESULTS,
    ROW_KEY,
    SHEETS,
    Document,
    as_draft,
    build,
    is_name_list,
    kind_of,
)
from reviews.editor.references import PINNED
from reviews.editor.unit_switch import REMEMBERED
from reviews.storage.files import HULL_TARGET, Attachment
from stability.core.errors import InputError
from stability.core.schema import Model
from stability.core.tables import Table
from stability.core.units import Units
from stability.plots.scaling import Scaling
from stability.vessel.fields import is_number_list, lists_in, model_in
from stability.vessel.files import UNFINISHED, Resolver, open_document
from stability.vessel.model import Vessel
from stability.vessel.parsing import parse_document
from stability.vessel.validation import place_of, problems_in

AS_TYPED = "draft.json"
MAX_FILES = 2000
# A list of figures can be typed with these faults, and the editor explains them. It cannot be typed with any other.
TYPED_FAULTS = {"greater_than", "greater_than_equal", "less_than", "less_than_equal", "too_short", "value_error"}
LINKS = TypeAdapter(dict[str, dict[str, str]])

Line = Annotated[str, StringConstraints(max_length=1000)]


class ListedFile(Model):
    """One of the draft's files, and its path in the zip."""

    path: Line
    name: Annotated[str, StringConstraints(min_length=1, max_length=255)]
    target: Line = ""
    label: Line = ""
    notes: Annotated[tuple[str, ...], Field(max_length=1000)] = ()
    caption: Line | None = None
    scaling: Scaling | None = None


class Listing(Model):
    files: Annotated[tuple[ListedFile, ...], Field(max_length=MAX_FILES)] = ()


def as_file(
    draft: Document, attachments: Sequence[Attachment], packed: Mapping[str, str] | None = None
) -> tuple[Document, dict[str, str]]:
    """The vessel file, and the digest of each file that goes into the zip with it, by its path there.

    `packed` has the digest, by its path, of any file that must keep that path, as a hull must.
    """
    listed, paths = [], {sha256: path for path, sha256 in (packed or {}).items()}
    for number, file in enumerate(attachments, start=1):
        safe_name = re.sub(r"[^\w.-]", "_", file["name"], flags=re.ASCII)
        path = paths.setdefault(file["sha256"], f"files/{number}-{safe_name}")
        listed.append({"path": path, **{name: each for name, each in file.items() if name in ListedFile.model_fields}})
    entries = {name: value for name, value in draft.items() if name != REMEMBERED}
    return {UNFINISHED: {"files": listed}, **entries}, {path: sha256 for sha256, path in paths.items()}


def read(document: Document, resolver: Resolver, source: str) -> dict[str, Any]:
    """An upload's reading: the draft, its listed files, and notes on any key that was left out. Raises InputError."""
    shape = _Shape(source)
    try:
        json.dumps(document, ensure_ascii=False, allow_nan=False).encode()
    except ValueError:
        shape.refuse([], "holds a number or a character that cannot be stored")
    listed = shape.valid(Listing, document.pop(UNFINISHED), [UNFINISHED]).files
    if document.get("units") not in list(Units):
        shape.refuse(["units"], "must be us or metric")
    draft = as_draft(shape.part({"vessel": {}, **document}, Vessel, []))
    for file in listed:
        try:
            resolver(file.path)
        except OSError as error:
            shape.refuse([UNFINISHED, "files"], f"“{file.path}”: {error}")
    if sum(file.target == HULL_TARGET for file in listed) != bool(draft.get("hull", {}).get("file")):
        shape.refuse(["hull"], "must come with its one file")
    files = [file.model_dump(mode="json", exclude_none=True) for file in listed]
    return {"document": draft, "unfinished": True, "listed": files, "left_out": shape.left_out[:20]}


def read_beside(vessel: Vessel, content: bytes, source: str) -> dict[str, Any] | None:
    """The reading of the draft in a vessel file's zip. None if there is none, or the vessel file was edited since."""
    try:
        resolver = open_document(content, source)[1]
        typed = parse_document(resolver(AS_TYPED), source)
        reading = read({UNFINISHED: {}, **typed}, resolver, source)
    except (OSError, InputError):
        return None
    built = build(reading["document"])
    if built.vessel is None or built.document != vessel.document():
        return None
    return reading | {"unfinished": False}


class _Shape:
    """Copies what a draft can hold, and refuses a value that the editor could never have stored."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.left_out: list[str] = []

    def refuse(self, path: Sequence[str | int], cause: str) -> NoReturn:
        raise InputError.at(self.source, place_of(path), cause)

    def valid(self, model: type[Model], value: Any, path: Sequence[str | int]) -> Any:
        try:
            return model.model_validate(value)
        except ValidationError as error:
            raise InputError(self.source, problems_in(error, path)) from None

    def part(self, values: Any, model: type[Model], path: list[str | int]) -> Document:
        if not isinstance(values, dict):
            self.refuse(path, "must be an object")
        self.left_out += [place_of([*path, name]) for name in values if name not in model.model_fields]
        fields = ((name, field) for name, field in model.model_fields.items() if values.get(name) is not None)
        return {name: self._field(values[name], model, field, [*path, name]) for name, field in fields}

    def _field(self, value: Any, model: type[Model], field: FieldInfo, path: list[str | int]) -> Any:
        name, nested = str(path[-1]), model_in(field)
        if nested is None:
            entries = value.values() if name in BY_ROW and isinstance(value, dict) else [value]
            if (name in BY_ROW) != isinstance(value, dict) or not all(_can_be_typed(each, field) for each in entries):
                self.refuse(path, "is not a value that this field can hold")
            return value
        if issubclass(nested, Table):
            return self.valid(nested, value, path).model_dump(mode="json", exclude_defaults=True)
        if (limit := _list_limits(model).get(name)) is None:
            return self.part(value, nested, path)
        if not isinstance(value, list) or len(value) > limit:
            self.refuse(path, f"must be a list of up to {limit:,} rows")
        rows = [self._row(row, nested, [*path, index]) for index, row in enumerate(value)]
        if len(keys := [row["key"] for row in rows if "key" in row]) > len(set(keys)):
            self.refuse(path, "two rows have the same key")
        return rows

    def _row(self, values: Any, model: type[Model], path: list[str | int]) -> Document:
        if not isinstance(values, dict):
            self.refuse(path, "must be an object")
        own = {name: values.pop(name) for name in ("key", PINNED) if name in values}
        rows = path[0] if len(path) == 2 else None
        key = "[0-9A-Za-z]{1,40}" if rows in {"conditions", DAMAGE_RESULTS} else f"{ROW_KEY}[0-9A-Za-z]{{1,40}}"
        if "key" in own and not (isinstance(own["key"], str) and re.fullmatch(key, own["key"])):
            self.refuse([*path, "key"], "is not a row's key; remove it")
        try:
            LINKS.validate_python(own.get(PINNED, {}))
        except ValidationError:
            self.refuse([*path, PINNED], "is not a row's links; remove it")
        if rows == DAMAGE_RESULTS and not (values.get("condition") and values.get("case")):
            self.refuse(path, "needs its condition and its case")
        if rows in SHEETS and rows != DAMAGE_RESULTS:  # These are never typed.
            self.valid(model, values, path)
        return self.part(values, model, path) | own


@cache
def _list_limits(model: type[Model]) -> Mapping[str, int]:
    return dict(lists_in(model))


def _can_be_typed(value: Any, field: FieldInfo) -> bool:
    if isinstance(value, list):
        return (is_number_list(field) or is_name_list(field)) and TYPED_FAULTS.issuperset(_faults(value, field))
    if isinstance(value, bool):
        return kind_of(field) == "flag"
    if isinstance(value, int | float):
        return kind_of(field) in {"number", "count"} and not is_number_list(field)
    return isinstance(value, str)


def _faults(value: Any, field: FieldInfo) -> list[str]:
    try:
        _adapter(field).validate_python(value)
    except ValidationError as error:
        return [each["type"] for each in error.errors()]
    return []


@cache
def _adapter(field: FieldInfo) -> TypeAdapter[Any]:
    return TypeAdapter(field.annotation or Any)
