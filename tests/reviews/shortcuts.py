"""Quick stand-ins for the slow steps that most web tests only pass through. The `office` fixture installs them."""

import json
from types import SimpleNamespace

from django.template.loader import render_to_string

import stability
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
    """Uploads and hulls are read in this process, with no limit on time or memory."""
    patch.setattr("stability.core.child._is_the_child", True)
