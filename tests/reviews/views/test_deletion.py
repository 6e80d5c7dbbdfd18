"""Deleting a draft that was never submitted."""

import json

import pytest
from django.urls import reverse

from reviews.models import Draft, Revision, Submission, Vessel
from reviews.operations import hashes
from reviews.permissions import vessels_for
from reviews.services import deletion, drafts, review, uploads, vessels
from reviews.workflow import Refused
from tests.reviews.api.client import ROOT, listed, script
from tests.reviews.forms_on_page import form_on
from tests.vessels import example

pytestmark = pytest.mark.storage


def asked(browser, submission):
    return browser.get(reverse("delete-draft", args=[submission.pk]))


def test_a_draft_takes_its_vessel_along_and_its_records_stay_unseen(office):
    submission, browser = office.draft(attached={"lines.pdf": b"%PDF"}), office.browser(office.designer)
    vessels.share(office.designer, submission.vessel, office.rival.organization)
    upload = uploads.receive(office.designer, "h.csv", b"1", kind="hydrostatics", units="us", submission=submission)
    run = submission.revision.latest_run()
    pages = [each.get_absolute_url() for each in (submission, submission.vessel, upload)]
    pages += [reverse("run", args=[run.pk]), reverse("revision", args=[run.revision_id])]
    assert "Delete this draft" in browser.get(pages[0]).text

    question = asked(browser, submission)
    assert all(words in question.text for words in ("lines.pdf", "The vessel itself", "Rival Firm"))
    for _ in range(2):
        assert "The draft of Kittiwake is deleted" in form_on(question, "Delete the draft").send(browser).text
    assert {browser.get(each).status_code for each in pages} == {404}
    assert "Kittiwake" not in browser.get("/").text + office.browser(office.rival).get("/").text
    assert (Draft.objects.count(), Revision.objects.count(), submission.events.last().action) == (0, 1, "delete")
    assert hashes.verify()[1] == []


def test_an_alteration_goes_alone_and_the_submitted_stay(office):
    first, api = office.approved(), script(office.designer)
    alteration = vessels.alter(office.designer, Vessel.objects.get())
    assert "The vessel itself" not in asked(office.browser(office.designer), alteration).text
    assert [api.delete(f"{ROOT}{each.pk}/").status_code for each in (first, alteration, alteration)] == [409, 204, 404]
    assert [row["id"] for row in listed(api)["results"]] == [first.pk]
    assert vessels_for(office.designer).get().letter.in_force


def test_a_draft_that_was_returned_cannot_be_deleted(office):
    submission, browser = office.claimed(), office.browser(office.designer)
    review.send_back(office.reviewer, submission, "Again.")
    review.revise(office.designer, submission)
    for url in (submission.get_absolute_url(), reverse("step", args=[submission.pk, "vessel"])):
        assert "Delete this draft" not in browser.get(url).text
    with pytest.raises(Refused, match="stays on record"):
        deletion.delete_draft(office.designer, submission)


def test_work_done_since_the_question_is_not_deleted_unseen(office):
    submission, browser = office.unchecked(), office.browser(office.designer)
    form = form_on(asked(browser, submission), "Delete the draft")
    office.edit(submission, {"vessel.name": "Tern"})
    assert (form.send(browser).status_code, Draft.objects.count()) == (409, 1)


def test_a_tab_that_was_still_editing_gets_its_entries_back(office):
    submission, browser = office.unchecked(), office.browser(office.colleague)
    form = form_on(browser.get(reverse("step", args=[submission.pk, "vessel"])), "Save and continue")
    deletion.delete_draft(office.designer, submission)
    answer = form.send(browser, {"vessel.name": "Tern"})
    assert (answer.status_code, "Tern" in answer.text) == (404, True)


def test_a_job_ends_and_a_step_that_was_waiting_is_refused(office):
    submission = office.unchecked()
    run, elsewhere = drafts.run_checks(office.designer, submission), Submission.objects.get()
    deletion.delete_draft(office.designer, submission)
    office.work()
    run.refresh_from_db()
    assert run.done
    for step in (review.submit, drafts.run_checks, deletion.delete_draft):
        with pytest.raises(Refused, match="has been deleted"):
            step(office.colleague, elsewhere)


def test_copies_outlive_a_draft_and_no_new_one_is_made_from_it(office):
    first = office.draft()
    trial = vessels.alter(office.designer, first.vessel)
    office.edit(trial, {"vessel.name": "Trial"})
    drafts.run_checks(office.designer, trial)
    sister = vessels.add_sister(office.designer, first.vessel, "Tern")
    deletion.delete_draft(office.designer, trial)
    assert sorted(vessels_for(office.designer).values_list("name", flat=True)) == ["Kittiwake", "Tern"]
    assert vessels.latest_revision(first.vessel) == first.revision
    assert drafts.run_checks(office.designer, sister).revision.document["vessel"]["name"] == "Tern"


def test_a_deleted_draft_does_not_keep_a_vessel_from_joining_its_record(office):
    known, again = office.claimed(), office.draft()
    deletion.delete_draft(office.designer, vessels.alter(office.designer, again.vessel))
    review.submit(office.designer, again)
    assert (again.vessel, Vessel.objects.count()) == (known.vessel, 1)


def test_the_file_of_a_deleted_draft_can_begin_another(office):
    upload = uploads.receive(office.designer, "v.json", json.dumps(example("launch")).encode(), kind="vessel-file")
    office.work()
    upload.refresh_from_db()
    deletion.delete_draft(office.designer, first := uploads.confirm_vessel_file(office.designer, upload))
    assert uploads.confirm_vessel_file(office.designer, upload) != first
