"""The documents of a stability test, as the HTML that they are printed from."""

import html
import re

import pytest
from django.template.loader import render_to_string
from django.utils import timezone

from reviews.documents.parts import Document, Section
from reviews.documents.sections.lightship import lightship_parts
from reviews.documents.stability_test import procedure_pdf, report_of_test_pdf
from reviews.documents.stability_test.procedure import procedure_sections
from reviews.documents.stability_test.report import report_sections
from reviews.models import Acceptance, Subject
from reviews.services import drafts
from stability.assessment.stability_test import check_procedure, check_test
from tests.naval.berth import afloat_on_hull, bare_boat, procedure_document
from tests.reviews.desk import stages
from tests.stability.damage import barge
from tests.stability.loading.inclining_record import stations, surveyed_scow, swap
from tests.vessels import example


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def printed(sections):
    document = Document(title="", vessel="", reference="", standing="", sections=sections)
    return text_of(render_to_string("print/document.html", {"document": document}))


def test_the_procedure_has_its_nine_items_and_its_field_sheets():
    own = {"test_weight": 0.25, "shift": 12, "pendulums": [{"place": "<b>Hatch</b>", "length": 13}, {"place": "Mast"}]}
    vessel = afloat_on_hull(procedure_document(**own))
    sections = procedure_sections(vessel, check_procedure(vessel))
    text = printed(sections)
    assert [each.title[0] for each in sections[0].sections] == list("123456789")
    # A quarter of a long ton is 560 lb, and two of them moved 12 ft make 6 ft-LT.
    for words in (
        "4 of 560 lb (0.25 LT) each",
        "2 Weight 2 to starboard 6.000",
        "<b>Hatch</b> 13.00",
        "April 21, 2099",
    ):
        assert words in text
    assert text.count("Proposed") == 1 and "(proposed)" not in text
    assert {"Freeboards", "Moves and deflections", "Plot", "Signatures"} <= {s.title for s in sections[-1].sections}


@pytest.mark.parametrize(
    ("check", "sections", "words"),
    [
        (check_procedure, procedure_sections, "cannot be worked out"),
        (check_test, report_sections, "needs its freeboards"),
    ],
)
def test_an_incomplete_document_says_so(check, sections, words):
    vessel = afloat_on_hull(bare_boat())
    text = printed(sections(vessel, check(vessel)))
    assert words in text and "INCOMPLETE" in text


def test_a_survey_shows_each_residual_its_assumed_kg_and_the_changes_since():
    readings = stations()
    readings[2]["port"] += 0.1
    vessel = barge.built(surveyed_scow({"lightship.changes": swap(20)}, freeboards=readings))
    report = check_test(vessel)
    for sections in (report_sections(vessel, report), [Section("Lightship", lightship_parts(vessel, report))]):
        text = printed(sections)
        # The plane takes up a tenth of the 100 mm in draft, and a tenth in list.
        assert "20.000 Freeboard 3.000 1.850 1.150 Outlier −80.0 1.750 1.250 +0.0" in text
        assert "KG, assumed" in text and "That calls for a deadweight survey." in text


@pytest.mark.parametrize(
    ("subject", "document"), [(Subject.PROCEDURE, procedure_pdf), (Subject.TEST_REPORT, report_of_test_pdf)]
)
def test_each_page_says_whether_it_is_accepted(office, subject, document):
    submission = drafts.start(office.designer, example("tour-boat"), subject=subject)
    run = drafts.run_checks(office.designer, submission)
    office.work()
    run.refresh_from_db()
    signed = [
        Acceptance(actor_name="the reviewer", created_at=timezone.now(), authority=each) for each in ("", "Office")
    ]
    draft, accepted, official = (document(run, None, each).decode() for each in (None, *signed))
    assert '<span class="footing">Accepted</span>' in official
    assert '<span class="footing">NOT ACCEPTED</span>' in draft
    assert '<span class="footing">SPECIMEN. Accepted</span>' in accepted and "Accepted by the reviewer on" in accepted


def test_an_accepted_report_gives_the_reviewers_reason_for_what_was_referred(office):
    submission = stages.accepted(office, Subject.TEST_REPORT, stages.SLIP)
    text = text_of(report_of_test_pdf(submission.acceptance.run, None, submission.acceptance).decode())
    assert "REFER" in text and stages.REASON in text
