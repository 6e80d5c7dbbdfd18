"""Reads one upload in a process of its own, so that no file can take a worker's memory or time."""

import json
from functools import partial
from typing import Any

from reviews.editor import unfinished
from stability.assessment.hull_preview import preview_hull
from stability.assessment.loads import against_limits
from stability.assessment.preview import add_up_weights
from stability.core.child import Allowance, ChildError, call_in_child
from stability.core.errors import InputError
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.hulls.reader import failure
from stability.readers.outlines import read_outlines
from stability.readers.tables import inspect_table
from stability.readers.typed import choices_from_answers
from stability.results.limits import Limits
from stability.vessel.files import is_unfinished, load_vessel, open_document
from stability.vessel.sheets import inspect_sheet
from stability.vessel.validation import validate


def read_in_subprocess(content: bytes, request: dict[str, Any], seconds: float, memory: int) -> dict[str, Any]:
    """Reads a file in a new process, within `seconds` and `memory` bytes, and returns what it read.

    `request` holds the arguments of `_read`. A file that cannot be read gives its `problems`.
    """
    try:
        return call_in_child(partial(_as_json, content, request), Allowance(seconds, memory))
    except ChildError as error:
        has_hull = request["kind"] == "hull" or (request["kind"] == "vessel-file" and content.startswith(b"PK"))
        advice = "export the side view by itself" if request["kind"] == "outlines" else "save the table alone, as CSV"
        cause = failure(error) if has_hull else f"reading it {error}; {advice}"
        return {"problems": [{"place": "", "cause": cause}]}


def _as_json(content: bytes, request: dict[str, Any]) -> dict[str, Any]:
    # PostgreSQL's JSON cannot hold a NUL, which a file's cells may.
    return dict(json.loads(json.dumps(_read(content, **request)).replace("\\u0000", "\\ufffd")))


def _read(content: bytes, name: str, kind: str, units: str, answers: dict[str, Any], target: str) -> dict[str, Any]:
    """Reads one kind of upload. The result is stored as `Upload.reading`."""
    try:
        if kind == "sheet":
            return inspect_sheet(content, target, Units(units), answers).model_dump(mode="json")
        if kind == "outlines":
            return read_outlines(content, name).model_dump(mode="json")
        if kind == "weights":
            return _weights(content, name, answers)
        if kind == "load":
            return _load(content, name, answers)
        if kind == "hull":
            return _hull(content, name, units, answers)
        if kind == "vessel-file":
            return _vessel_file(content, name)
    except InputError as error:
        return _problems(error, name)
    return _table(content, name, TableKind(kind), Units(units), answers)


def _problems(error: InputError, name: str) -> dict[str, Any]:
    within = "" if error.source in {name, ""} else f"{error.source}, "
    return {"problems": [{"place": within + problem.place, "cause": problem.cause} for problem in error.problems]}


def _table(content: bytes, name: str, kind: TableKind, units: Units, answers: dict[str, str]) -> dict[str, Any]:
    try:
        choices = choices_from_answers(answers, units)
    except InputError as error:
        # The options must stay on the page, or a mistyped answer could not be corrected.
        return {**_table(content, name, kind, units, {}), "table": None, **_problems(error, name)}
    return inspect_table(content, name=name, kind=kind, units=units, choices=choices).model_dump(mode="json")


def _vessel_file(content: bytes, name: str) -> dict[str, Any]:
    if is_unfinished(content):
        return unfinished.read(*open_document(content, name), name)
    vessel = load_vessel(content, name)
    notes = vessel.hull.geometry(vessel.units).notes if vessel.hull else ()
    return {"document": vessel.document(), "notes": notes} | (unfinished.read_beside(vessel, content, name) or {})


def _hull(content: bytes, name: str, units: str, answers: dict[str, Any]) -> dict[str, Any]:
    vessel = validate({"units": units, "vessel": answers["vessel"]}, name)
    preview = preview_hull(vessel, content, name, answers["choices"], propose=answers.get("propose", True))
    return preview.model_dump(mode="json", exclude_none=True)


def _weights(content: bytes, name: str, document: dict[str, Any]) -> dict[str, Any]:
    """Adds up the weights of a vessel file whose hull is `content`."""
    summary = add_up_weights(validate(document, name).with_hull(content))
    return {"loading": summary.model_dump(mode="json")}


def _load(content: bytes, name: str, given: dict[str, Any]) -> dict[str, Any]:
    """Checks a load against the limits of a vessel whose hull is `content`."""
    vessel, limits = validate(given["vessel"], name).with_hull(content), Limits.model_validate(given["limits"])
    return {"answer": against_limits(vessel, limits, given["load"]).model_dump(mode="json")}
