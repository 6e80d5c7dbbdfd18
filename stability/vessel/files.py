"""Reads a vessel file, alone or zipped with its tables. Every file it names is opened through a resolver."""

import os
import posixpath
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from stability.core.errors import InputError, Problem
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.tables import MAX_FILE_BYTES, TableChoices, read_table
from stability.readers.tables.archive import Archive
from stability.readers.tables.log import UnreadableError, shorten
from stability.vessel.conditions import MAX_CONDITIONS
from stability.vessel.damage_results import MAX_RESULTS
from stability.vessel.model import Vessel
from stability.vessel.parsing import parse_document
from stability.vessel.validation import MAX_PROBLEMS, place_of, problems_in, unknown_key, validate

MAX_UNPACKED_BYTES = MAX_HULL_BYTES + 5 * MAX_FILE_BYTES
MAX_UNREAD_TABLES = 20
UNFINISHED = "unfinished"  # the key that marks the file of a draft whose entries have errors
VESSEL_TABLES = {
    "hydrostatics": TableKind.HYDROSTATICS,
    "cross_curves": TableKind.CROSS_CURVES,
    "downflooding_angles": TableKind.ANGLES,
    "deck_edge_angles": TableKind.ANGLES,
    "half_freeboard_angles": TableKind.ANGLES,
}

Resolver = Callable[[str], bytes]
"""Gives the bytes of a file that a vessel file names, or raises OSError with the reason."""


def read_vessel(path: str | os.PathLike[str]) -> Vessel:
    """Read a vessel file, or a zip that holds one. Raises `InputError`."""
    file = Path(path)
    try:
        data = _read_limited(file)
    except OSError as error:
        raise InputError.at(str(file), "", _reason(error)) from None
    vessel = load_vessel(data, str(file), lambda name: _read_limited(file.parent / name))
    if vessel.hull:
        vessel.hull.geometry(vessel.units)
    return vessel


def no_files(name: str) -> bytes:
    """The resolver that refuses every path."""
    raise OSError("a path is not accepted here; give a table's columns inline, and a hull in one zip with this file")


def load_vessel(data: bytes, source: str, resolver: Resolver = no_files, *, tables_inline: bool = False) -> Vessel:
    """Reads a vessel file, or a zip that holds one, from its bytes. Raises InputError.

    With the default resolver, nothing outside those bytes is ever opened. `tables_inline` refuses tables given by path.
    A hull's bytes are fetched, but not yet parsed.
    """
    document, resolver = open_document(data, source, resolver)
    if UNFINISHED in document:
        cause = "is an unfinished draft, which cannot be checked; import it on the site, and correct its errors there"
        raise InputError.at(source, "", cause)
    table_resolver = no_files if tables_inline else resolver
    if document.get("units") in list(Units):
        _read_tables(document, table_resolver, source)
    vessel = validate(document, source)
    if vessel.hull is None:
        return vessel
    try:
        return vessel.with_hull(resolver(vessel.hull.file.replace("\\", "/")))
    except OSError as error:
        raise InputError.at(source, "hull", f"“{vessel.hull.file}”: {_reason(error)}") from None


def is_unfinished(data: bytes) -> bool:
    """Whether these bytes, which may be anything, are the vessel file of an unfinished draft, alone or zipped."""
    try:
        text = unzip(data, "")[0] if data.startswith(b"PK") else data
    except InputError:
        return False
    return bool(re.match(rf'\W*"{UNFINISHED}"'.encode(), text[:200]))


def open_document(data: bytes, source: str, resolver: Resolver = no_files) -> tuple[dict[str, Any], Resolver]:
    """A vessel file's parsed JSON, not yet validated, and the resolver for the files that it names."""
    is_zip = data.startswith(b"PK")
    limit = MAX_HULL_BYTES if is_zip else MAX_FILE_BYTES
    if len(data) > limit:
        raise InputError.at(source, "", _too_large(limit))
    if is_zip:
        data, resolver = unzip(data, source)
    return parse_document(data, source), resolver


def _read_tables(document: dict[str, Any], resolver: Resolver, source: str) -> None:
    """Puts each table's columns in place of its path. Raises one InputError for all the tables that cannot be read."""
    errors: list[InputError] = []
    for holder, key, place, kind in _table_places(document):
        try:
            holder[key] = _inline(holder[key], kind, Units(document["units"]), resolver, source, place)
        except InputError as error:
            errors.append(error)
            if len(errors) == MAX_UNREAD_TABLES:
                break
    if len(errors) > 1:
        raise InputError(source, (_within(error.source, source, each) for error in errors for each in error.problems))
    if errors:
        raise errors[0]


def _within(name: str, source: str, problem: Problem) -> Problem:
    """A problem of the file `name`, as one of the vessel file `source`."""
    return problem if name == source else Problem(", ".join(filter(None, [name, problem.place])), problem.cause)


def _table_places(document: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str, str, TableKind]]:
    """Yields each table in a document: the dictionary that holds it, its key there, its path and its kind."""
    for key, kind in VESSEL_TABLES.items():
        if key in document:
            yield document, key, key, kind
    for key, limit in (("conditions", MAX_CONDITIONS), ("damage_results", MAX_RESULTS)):
        rows = document.get(key)
        for index, row in enumerate(rows[:limit] if isinstance(rows, list) else ()):
            if isinstance(row, dict) and "righting_arms" in row:
                yield row, "righting_arms", f"{key}.{index}.righting_arms", TableKind.RIGHTING_ARMS


def _inline(given: Any, kind: TableKind, units: Units, resolver: Resolver, source: str, place: str) -> Any:
    """A table's columns, whether it was given as columns, as a path, or as a path with choices."""
    if isinstance(given, str):
        given = {"file": given}
    if not (isinstance(given, dict) and "file" in given):
        return given
    name = given.pop("file")
    if not isinstance(name, str) or not name.isprintable():
        raise InputError.at(source, f"{place}.file", "must be a path")
    if unknown := [key for key in given if key not in TableChoices.model_fields]:
        known = TableChoices.model_fields
        raise InputError(source, (Problem(place_of([place, k]), unknown_key(k, known)) for k in unknown[:MAX_PROBLEMS]))
    try:
        choices = TableChoices.model_validate(given)
        data = resolver(name.replace("\\", "/"))
    except ValidationError as error:
        raise InputError(source, problems_in(error, [place])) from None
    except OSError as error:
        raise InputError.at(source, place, f"“{name}”: {_reason(error)}") from None
    try:
        return read_table(data, name=name, kind=kind, units=units, choices=choices).annotated
    except InputError as error:
        raise error.with_hints(lambda choice: f"set {place}.{choice} in the vessel file") from None


def unzip(data: bytes, source: str) -> tuple[bytes, Resolver]:
    """Opens a zip. Returns its vessel file, and a resolver that sees only the zip's own members."""
    try:
        archive = Archive(data, MAX_UNPACKED_BYTES)
    except UnreadableError as error:
        raise InputError(source, [error.problem]) from None
    members = [member for member in archive.members if not member.filename.startswith("__MACOSX/")]
    files = {posixpath.normpath(member.filename.replace("\\", "/")): member for member in members}
    if len(files) < len(members):
        raise InputError.at(source, "", "two files in the zip have the same name")
    candidates = [name for name in files if posixpath.basename(name) == "vessel.json"] or [
        name for name in files if name.lower().endswith(".json")
    ]
    if len(candidates) != 1:
        raise InputError.at(source, "", f"the zip must hold one vessel.json, and holds {len(candidates)}")

    def read(path: str, limit: int) -> bytes:
        if files[path].file_size > limit:
            raise InputError.at(source, shorten(path), _too_large(limit))
        try:
            return archive.read(files[path])
        except UnreadableError as error:
            raise InputError(source, [error.problem]) from None

    def resolve(name: str) -> bytes:
        path = posixpath.normpath(posixpath.join(posixpath.dirname(candidates[0]), name))
        if path not in files:
            raise OSError("no such file in the zip")
        return read(path, MAX_HULL_BYTES)

    return read(candidates[0], MAX_FILE_BYTES), resolve


def _read_limited(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read(MAX_HULL_BYTES + 1)
    if len(data) > MAX_HULL_BYTES:
        raise OSError(_too_large(MAX_HULL_BYTES))
    return data


def _too_large(limit: int) -> str:
    return f"larger than the limit of {limit // 2**20} MB"


def _reason(error: OSError) -> str:
    return error.strerror or str(error)
