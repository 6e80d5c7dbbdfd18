"""Quick stand-ins for the slow steps that most web tests only pass through. The `office` fixture installs them."""

from functools import partial
from types import SimpleNamespace

from django.template.loader import render_to_string

import stability
from reviews.documents import printing
from reviews.letters import documents
from reviews.letters.signing import Signer
from reviews.services import checks
from stability.plots.letter import plot_letter
from tests import speed


def print_as_html(patch):
    """A PDF becomes its HTML, and is not signed."""
    patch.setattr(printing, "pdf", lambda template, **values: b"%PDF-" + render_to_string(template, values).encode())
    patch.setattr(Signer, "sign", lambda _, pdf: pdf)


def reuse_reports(patch):
    """A check job takes the report that this run has already made for the same vessel, hull and day."""
    patch.setattr(checks, "stability", SimpleNamespace(check=_check_once))


def _check_once(vessel, *, assessed_on, progress, announce):
    """The job hears of the same steps, whether or not it is the first to ask."""

    def check():
        steps, workloads = [], []
        listeners = {"progress": lambda *step: steps.append(step), "announce": workloads.append}
        return stability.check(vessel, assessed_on=assessed_on, **listeners), steps, workloads

    hull = vessel.hull and vessel.hull.content
    report, steps, workloads = speed.once(check, "check", vessel.document(), hull, assessed_on)
    for workload in workloads:
        announce(workload)
    for step in steps:
        progress(*step)
    return report


def reuse_profiles(patch):
    """A letter takes the profile that this run has already drawn from the same vessel, report and limits."""
    patch.setattr(documents, "plot_letter", _plot_letter_once)


def _plot_letter_once(vessel, report, limits):
    key = vessel.document(), report.model_dump_json(), limits.model_dump_json()
    return speed.once(partial(plot_letter, vessel, report, limits), "profile", *key)


def read_uploads_here(patch):
    """Uploads and hulls are read in this process, with no limit on time or memory."""
    patch.setattr("stability.core.child._is_the_child", True)
