"""A stability test's procedure and its report, each reviewed and accepted by itself."""

import csv
import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from reviews.desk.overview import ReviewOverview
from reviews.models import Acceptance, Approval, Immutable, Solving, Subject, Submission
from reviews.operations.hashes import verify
from reviews.services import acceptance, approval, checks, comments, reports, review, rulings, vessels
from reviews.workflow import Refused
from tests.reviews.api.client import ROOT, listed, post, script
from tests.reviews.desk.stages import (
    BOAT,
    REASON,
    SLIP,
    accepted,
    checked,
    claimed,
    drafted,
    in_review,
    items_of,
    procedure,
)

TESTS = [Subject.PROCEDURE, Subject.TEST_REPORT]


def address(name, submission):
    return reverse(name, args=[submission.pk])


def test_a_procedure_is_commented_on_returned_and_accepted(office):
    submission = in_review(office, Subject.PROCEDURE)
    comments.add(office.reviewer, submission, "Name the berth.", "field:test_procedure.place")
    review.send_back(office.reviewer, submission, "")
    review.revise(office.designer, submission)
    office.edit(submission, {"test_procedure.place": "Berth 4"})
    comments.reply(office.designer, submission, 1, "Berth 4.")
    claimed(office, submission)
    with pytest.raises(Refused, match="Close each comment first"):
        acceptance.accept(office.reviewer, submission, None, {})
    comments.reply(office.reviewer, submission, 1, "", close=True)
    office.mail()

    browser, run = office.browser(office.reviewer), submission.revision.latest_run()
    assert "Accept the test procedure" in browser.get(submission.get_absolute_url()).text
    assert browser.post(address("accept", submission), {"run": run.pk - 1}).status_code == 409
    assert browser.post(address("accept", submission), {"run": run.pk}).status_code == 302
    stored = Acceptance.objects.get()
    assert (stored.submission.state, stored.filing.number, stored.run) == ("accepted", 2, run)
    assert {subject for _, subject, _ in office.mail()} == {"Plumb Line, test procedure: accepted"}
    with pytest.raises(Immutable):
        stored.save()
    for step in (review.withdraw, review.revise, review.recheck):
        with pytest.raises(Refused):
            step(office.designer, submission)


def test_each_referral_needs_a_reason_which_the_acceptance_keeps(office):
    submission = in_review(office, Subject.TEST_REPORT, SLIP)
    (item,) = items_of(submission)
    with pytest.raises(Refused, match="needs a recorded decision"):
        acceptance.accept(office.reviewer, submission, None, {item.key: " "})
    with pytest.raises(Refused, match="has this submission"):
        acceptance.accept(office.second_reviewer, submission, None, {item.key: REASON})
    (decision,) = acceptance.accept(office.reviewer, submission, None, {item.key: REASON}).decisions
    assert (decision["rule"], decision["reason"], decision["reviewer"]) == ("170.175:test", REASON, "reviewer")


def test_an_incomplete_test_cannot_be_accepted(office):
    submission = in_review(office, Subject.TEST_REPORT, {"lightship.witness": None})
    with pytest.raises(Refused, match="Data is missing"):
        acceptance.accept(office.reviewer, submission, None, {})


def test_a_test_that_fails_takes_no_equivalence(office):
    tug = {"vessel.service": "towing", "vessel.passengers": None, "vessel.towing": True, "vessel.built": "2020-01-01"}
    submission = in_review(office, Subject.TEST_REPORT, tug | {"lightship.changes.0.weight": 2.0})
    (failure,) = (item for item in items_of(submission) if item.kind == "failure")
    with pytest.raises(Refused, match="takes no equivalence"):
        rulings.decide(office.reviewer, submission, failure.key, "Equivalent.", "46 CFR 170.190")
    with pytest.raises(Refused, match="A check fails"):
        acceptance.accept(office.reviewer, submission, None, {failure.key: "Equivalent."})


@pytest.mark.same_rules
def test_a_new_engine_needs_a_new_run_which_counts_the_notice_from_the_filing(office, monkeypatch):
    submission = in_review(office, Subject.PROCEDURE, {"test_procedure": procedure(days_ahead=14)["test_procedure"]})
    assert submission.days_left == 13
    later = timezone.now() + timedelta(days=10)
    monkeypatch.setattr(timezone, "now", lambda: later)
    with monkeypatch.context() as patch:
        patch.setattr(checks, "engine_version", lambda: "a later one")
        with pytest.raises(Refused, match="engine has changed"):
            acceptance.accept(office.reviewer, submission, None, {})
        review.recheck(office.reviewer, submission)
    office.work()
    assert submission.revision.runs.count() == 2
    assert acceptance.accept(office.reviewer, submission, None, {}).decisions == []


@pytest.mark.parametrize("subject", TESTS)
def test_a_test_gives_no_approval_letter_booklet_or_limits(office, subject):
    submission = in_review(office, subject)
    run, browser, client = submission.revision.latest_run(), office.browser(office.reviewer), script(office.reviewer)
    assert run.verdict == "pass"
    for method, name in ((browser.post, "approve"), (browser.get, "letter-edit"), (browser.get, "letter-preview")):
        assert "can only be accepted" in method(address(name, submission), {"run": run.pk}).text
    assert post(client, f"{ROOT}{submission.pk}/approve/").status_code == 409
    acceptance.accept(office.reviewer, submission, None, {})
    for name in ("limits", "what-if", "booklet-links"):
        assert browser.post(reverse(name, args=[run.pk])).status_code in {404, 409}, name
    for route in ("letter", "coi", "booklet"):
        assert client.get(f"{ROOT}{submission.pk}/{route}/").status_code in {404, 409}, route
    assert post(client, f"{ROOT}{submission.pk}/loads/", {}).status_code == 409
    assert not (Approval.objects.exists() or Solving.objects.exists())


def test_calculations_cannot_be_accepted(office):
    with pytest.raises(Refused, match="Calculations are approved"):
        acceptance.accept(office.reviewer, office.claimed(), None, {})


@pytest.mark.parametrize(
    ("subject", "words"), [(Subject.PROCEDURE, "Procedure in order"), (Subject.TEST_REPORT, "Test in order")]
)
def test_its_pass_never_reads_as_the_vessels(office, subject, words):
    submission = in_review(office, subject)
    for user in (office.designer, office.reviewer):
        listing = office.browser(user).get("/").text
        assert words in listing
        assert "outcome pass" not in listing
    page = office.browser(office.reviewer).get(submission.get_absolute_url()).text
    assert words in page
    assert not any(other in page for other in ("Verdict", "Every rule passes", "The letter"))
    (row,) = csv.DictReader(io.StringIO(office.browser(office.reviewer).get("/queue.csv").getvalue().decode()))
    assert (row["Subject"], row["Verdict"], row["Governing margin (%)"]) == (subject.label, words.lower(), "")


def test_the_api_takes_a_test_to_its_acceptance_and_keeps_it_from_older_scripts(office):
    designer, reviewer = script(office.designer), script(office.reviewer)
    assert post(designer, f"{ROOT}?subject=test", BOAT).status_code == 400
    url = f"{ROOT}{post(designer, f'{ROOT}?subject=test-report', BOAT).json()['id']}/"
    office.work()
    post(designer, f"{url}submit/"), post(reviewer, f"{url}claim/")
    assert post(reviewer, f"{url}accept/", {"letter": {}}).status_code == 400
    found = post(reviewer, f"{url}accept/", {"comment": "As witnessed."}).json()
    assert (found["subject"], found["state"], found["accepted"]["by"]) == ("test-report", "accepted", "reviewer")
    assert (found["report"], found["letter"], found["test_checks"]["verdict"]) == (None, None, "pass")
    assert listed(designer)["results"] == []
    (brief,) = listed(designer, "?subject=all&brief=true")["results"]
    assert (brief["verdict"], brief["test_verdict"]) == (None, "pass")


@pytest.mark.parametrize("subject", TESTS)
def test_its_document_is_printed_again_as_accepted_and_is_in_the_record(office, subject):
    submission = in_review(office, subject)
    run = submission.revision.latest_run()
    assert "not accepted" in office.report_text(run).lower()
    acceptance.accept(office.reviewer, submission, None, {})
    assert reports.current(run).pending
    assert "not accepted" not in office.report_text(run).lower()

    record = zipfile.ZipFile(io.BytesIO(office.browser(office.designer).get(address("record", submission)).getvalue()))
    manifest = json.loads(record.read("manifest.json"))
    assert (manifest["subject"], manifest["state"]) == (subject, "accepted")
    assert record.read("report.pdf") == office.report(run)
    assert json.loads(record.read("history.json"))[-1]["action"] == "accept_test"
    assert verify()[1] == []


def test_a_new_vessel_can_start_at_its_procedure_with_only_the_steps_for_that(office):
    browser = office.browser(office.designer)
    typed = {"name": "Hull 12", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "units": "us"}
    page = browser.post(reverse("new-vessel"), typed | {"subject": "test-procedure"}, follow=True)
    assert [step.slug for step, *_ in page.context["steps"]] == ["vessel", "hull", "tables", "procedure", "documents"]
    submission = checked(office, Submission.objects.get())
    assert "draft/procedure/#id_test_procedure.date" in browser.get(submission.get_absolute_url()).text


def test_a_boat_with_a_proof_test_is_shown_the_fields_of_a_procedure(office):
    submission = vessels.alter(office.designer, office.draft(name="dive-boat").vessel, Subject.PROCEDURE)
    page = office.browser(office.designer).get(reverse("step", args=[submission.pk, "procedure"]))
    assert page.context["form"].needed("test_procedure.date")


def test_the_reviewer_of_a_test_is_told_of_its_procedure_and_of_a_letter_that_rests_on_another(office):
    def cautions(submission):
        return " ".join(ReviewOverview(submission, submission.revision.latest_run()).cautions)

    first = in_review(office, Subject.CALCULATIONS, SLIP)
    approval.approve(office.reviewer, first, None, {item.key: REASON for item in items_of(first)})
    office.work()
    again = {"lightship.date": "2026-11-03", "inclining.draft_aft": 2.35}
    test = claimed(office, drafted(office, Subject.TEST_REPORT, again, first.vessel))
    assert "No procedure for this test" in cautions(test)
    assert "SL-00001 is in force, and does not rest on this test" in cautions(test)
    assert "supersede" not in cautions(test)
    accepted(office, Subject.PROCEDURE, vessel=first.vessel)
    assert "No procedure" not in cautions(test)
