"""Quick stand-ins for the slow steps that most web tests only pass through. The `office` fixture installs them."""

import json
from functools import partial
from types import SimpleNamespace

from django.template.loader import render_to_string

from reviews.documents import printing
from reviews.editor import recent
from reviews.letters import documents
from reviews.letters.signing import Signer
from reviews.services import booklets, checks
from stability.plots.letter import plot_letter
from stability.results.booklet import Booklet
from tests import speed
from tests.checks import check_once


def print_as_html(patch):
    """A PDF becomes its HTML, and is not signed."""
    patch.setattr(printing, "pdf", lambda template, **values: b"%PDF-" + render_to_string(template, values).encode())
    patch.setattr(Signer, "sign", lambda _, pdf: pdf)


def reuse_reports(patch):
    """A check job takes the report that this run has already made for the same vessel, hull and day."""
    patch.setattr(checks, "stability", SimpleNamespace(check=check_once))


def remember_no_draft(patch):
    """The editor asks the rules afresh for each page, and keeps no answer for a later test."""
    patch.setattr(recent, "_answer", recent._answer.__wrapped__)


def reuse_profiles(patch):
    """A letter takes the profile that this run has already drawn from the same vessel, report and limits."""
    patch.setattr(documents, "plot_letter", _plot_letter_once)


def _plot_letter_once(vessel, report, limits):
    key = vessel.document(), report.model_dump_json(), limits.model_dump_json()
    return speed.once(partial(plot_letter, vessel, report, limits), "profile", *key)


def outline_booklets(patch):
    """A booklet has no tables, and each of its files is only a note of what it was printed from."""
    patch.setattr(booklets, "prepare_booklet", _empty_booklet)
    patch.setattr(booklets, "booklet_pdf", _note_of_booklet)
    patch.setattr(booklets, "loading_workbook", _note_of_workbook)


def _empty_booklet(vessel, report, limits, progress):
    return Booklet(
        **dict.fromkeys(["hydrostatics", "marks", "tanks", "curves", "conditions"], ()),
        **dict.fromkeys(["cross_curves", "angles", "capacities"]),
        units=vessel.units,
        specific_gravity=vessel.specific_gravity,
        lbp=vessel.vessel.lbp,
        decimals={"weight": 1, "height": 2, "length": 2, "moment": 0},
        marks_zero=0,
        standing_free_surface=0,
        free_surface_rule="",
        sheet={"fixed": (), "decks": (), "loose": (), "person_weight": 0.1, "calculates_trim": False},
    )


def _note_of_booklet(run, booklet, filing, approval):
    return f"%PDF-booklet of {run}, {filing}, {approval}".encode()


def _note_of_workbook(booklet, vessel, limits, **words):
    return json.dumps({"passengers": limits.passengers, **words}, default=str).encode()


def read_uploads_here(patch):
    """Uploads and hulls are read in this process, with no limit on time or memory."""
    patch.setattr("stability.core.child._is_the_child", True)
