"""Quick stand-ins for the slow steps that most web tests only pass through. The `office` fixture installs them."""

import io
import json
import subprocess
from contextlib import redirect_stdout, suppress
from types import SimpleNamespace

import pytest
from django.template.loader import render_to_string

import stability
from reviews.editor import reader
from reviews.letters import documents
from reviews.letters.signing import Signer
from reviews.services import checks

_reports = {}


def print_as_html(patch):
    """A PDF becomes its HTML, and is not signed."""
    patch.setattr(documents, "_pdf", lambda template, **values: b"%PDF-" + render_to_string(template, values).encode())
    patch.setattr(Signer, "sign", lambda _, pdf: pdf)


def reuse_reports(patch):
    """A check job takes the report that this process has already made for the same vessel, hull and day."""
    patch.setattr(checks, "stability", SimpleNamespace(**vars(stability) | {"check": _check_once}))


def _check_once(vessel, *, assessed_on, progress):
    key = json.dumps(vessel.document()), vessel.hull and vessel.hull.content, assessed_on
    if key not in _reports:
        _reports[key] = stability.check(vessel, assessed_on=assessed_on, progress=progress)
    return _reports[key]


def read_uploads_here(patch):
    """The upload reader runs in this process, with the same input and output but no limit on its time or memory."""
    patch.setattr(reader, "subprocess", SimpleNamespace(**vars(subprocess) | {"run": _run_reader}))


def _run_reader(command, *, input, **_):
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()) as output:
        patch.setattr("sys.argv", command[2:])
        patch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(input)))
        with suppress(ImportError):  # Windows has no such module.
            patch.setattr("resource.setrlimit", lambda *_: None)
        reader.main()
    return subprocess.CompletedProcess(command, 0, output.getvalue().encode())
