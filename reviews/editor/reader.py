"""Reads one upload in a process of its own, so that no file can take a worker's memory or time.

The request is JSON on the first line of standard input, and the file's bytes follow it.
"""

import json
import os
import subprocess
import sys
from contextlib import suppress
from typing import Any

from reviews.editor.sheets import read_sheet
from stability.assessment.hull_preview import preview_hull
from stability.assessment.loads import against_limits
from stability.assessment.preview import add_up_weights
from stability.core.errors import InputError
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables import choices_from_answers, inspect_table
from stability.results.limits import Limits
from stability.vessel.files import load_vessel
from stability.vessel.validation import validate


def read_in_subprocess(content: bytes, request: dict[str, Any], seconds: float, memory: int) -> dict[str, Any]:
    """Runs `main` in a new process, within `seconds` and `memory` bytes, and returns what it read.

    `request` holds the arguments of `_read`. A file that cannot be read gives its `problems`.
    """
    try:
        child = subprocess.run(
            [sys.executable, "-m", __spec__.name, str(memory)],
            input=json.dumps(request).encode() + b"\n" + content,
            stdout=subprocess.PIPE,
            timeout=seconds,
            # Each BLAS thread reserves address space that would count against the limit.
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except subprocess.TimeoutExpired:
        return _failure(f"reading it took more than {seconds:g} seconds; save the table alone, as CSV")
    if child.returncode:
        return _failure(
            f"reading it failed, or needs more than {memory // 2**20} MiB of memory; save the table alone, as CSV"
        )
    return dict(json.loads(child.stdout))


def _failure(cause: str) -> dict[str, Any]:
    return {"problems": [{"place": "", "cause": cause}]}


def _read(content: bytes, name: str, kind: str, units: str, answers: dict[str, Any], target: str) -> dict[str, Any]:
    """Reads one kind of upload. The result is stored as `Upload.reading`."""
    try:
        if kind == "sheet":
            notes: list[str] = []
            return {"entries": read_sheet(content, name, target, Units(units), notes), "notes": notes}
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
    vessel = load_vessel(content, name)
    return {"document": vessel.document(), "notes": vessel.hull.geometry(vessel.units).notes if vessel.hull else ()}


def _hull(content: bytes, name: str, units: str, answers: dict[str, Any]) -> dict[str, Any]:
    document = {"units": units, "vessel": answers["vessel"], "hull": {**answers["choices"], "file": name}}
    return preview_hull(validate(document, name).with_hull(content)).model_dump(mode="json")


def _weights(content: bytes, name: str, document: dict[str, Any]) -> dict[str, Any]:
    """Adds up the weights of a vessel file whose hull is `content`."""
    summary = add_up_weights(validate(document, name).with_hull(content))
    return {"loading": summary.model_dump(mode="json")}


def _load(content: bytes, name: str, given: dict[str, Any]) -> dict[str, Any]:
    """Checks a load against the limits of a vessel whose hull is `content`."""
    vessel, limits = validate(given["vessel"], name).with_hull(content), Limits.model_validate(given["limits"])
    return {"answer": against_limits(vessel, limits, given["load"]).model_dump(mode="json")}


def main() -> None:
    """The child process: limits its own memory, reads the request, and prints the reading as JSON."""
    # Windows has no such limit, and macOS may refuse it.
    with suppress(ImportError, ValueError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]), int(sys.argv[1])))
    request = json.loads(sys.stdin.buffer.readline())
    # PostgreSQL's JSON cannot hold a NUL, which a file's cells may.
    print(json.dumps(_read(sys.stdin.buffer.read(), **request), ensure_ascii=True).replace("\\u0000", "\\ufffd"))


if __name__ == "__main__":
    main()
