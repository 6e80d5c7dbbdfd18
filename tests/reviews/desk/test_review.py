"""What stands between a submission and its approval."""

import datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from reviews.desk.items import review_items_of
from reviews.models import Approval, Role, User
from reviews.services import checks, drafts, review
from reviews.services.approval import approve
from reviews.workflow import Refused
from stability.loading import persons


def test_passing_checks_approve_nothing_by_themselves(office):
    submission = office.claimed()
    office.work()
    submission.refresh_from_db()
    assert (submission.revision.latest_run().verdict, submission.state) == ("pass", "in-review")
    assert not Approval.objects.exists()


@pytest.mark.parametrize(
    ("name", "changes", "verdict"), [("top-heavy", {}, "fail"), ("launch", {"lightship": None}, "incomplete")]
)
def test_no_reason_gets_past_fail_or_incomplete(office, name, changes, verdict):
    submission = office.claimed(changes, name)
    reasons = {item.key: "Acceptable." for item in review_items_of(submission.revision.latest_run())}
    with pytest.raises(Refused, match=f"verdict of {verdict}"):
        approve(office.reviewer, submission, None, reasons)
    submission.refresh_from_db()
    assert submission.state == "in-review"


@pytest.mark.parametrize("changes", [{"lightship.source": "estimate"}, {"lightship.weight": 13}])
def test_each_referral_and_discrepancy_needs_a_reason(office, changes):
    submission = office.claimed(changes)
    *others, last = review_items_of(submission.revision.latest_run())
    reasons = {item.key: "Seen." for item in others}
    with pytest.raises(Refused, match=last.key):
        approve(office.reviewer, submission, None, {**reasons, last.key: "  "})
    approval = approve(office.reviewer, submission, None, {**reasons, last.key: "Checked by hand."})
    assert (approval.serial, approval.decisions[-1]["reason"]) == (1, "Checked by hand.")


def test_nobody_reviews_their_own_organization(office):
    submission = office.draft()
    review.submit(office.designer, submission)
    with pytest.raises(Refused, match="own organization"):
        review.claim(office.insider, submission)
    review.claim(office.reviewer, submission)
    User.objects.filter(pk=office.reviewer.pk).update(organization=office.designer.organization)
    with pytest.raises(Refused, match="own organization"):
        approve(office.reviewer, submission, None, {})


def test_nor_what_they_submitted_before_changing_jobs(office):
    submission = office.draft()
    review.submit(office.designer, submission)
    User.objects.filter(pk=office.designer.pk).update(organization=office.reviewer.organization, role=Role.REVIEWER)
    with pytest.raises(Refused, match="own organization"):
        review.claim(office.designer, submission)


def test_only_the_reviewer_who_claimed_it_decides_and_only_once(office):
    submission = office.claimed()
    with pytest.raises(Refused, match="reviewer has this"):
        approve(office.second_reviewer, submission, None, {})
    with pytest.raises(PermissionDenied):
        approve(office.designer, submission, None, {})
    approve(office.reviewer, submission, None, {})
    with pytest.raises(Refused, match="approved"):
        approve(office.reviewer, submission, None, {})


def test_approval_waits_for_the_checks(office):
    submission = office.draft()
    with drafts.editing(office.designer, submission) as draft:
        draft.data["conditions"][0]["kg"] = "9"
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    with pytest.raises(Refused, match="not finished"):
        approve(office.reviewer, submission, None, {})
    office.work()
    with pytest.raises(Refused, match="verdict of fail"):
        approve(office.reviewer, submission, None, {})


def test_a_return_is_revised_from_a_copy_and_its_run_cannot_approve_the_next(office):
    submission = office.claimed()
    first = submission.revision
    with pytest.raises(Refused, match="frozen"), drafts.editing(office.designer, submission):
        pass
    review.send_back(office.reviewer, submission, "Show the foam.")
    review.revise(office.designer, submission)
    with drafts.editing(office.designer, submission) as draft:
        draft.data["details"]["foam"] = "Two blocks aft."
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.work()

    assert [f.revision.document["details"]["foam"] for f in submission.filings.all()] == ["None", "Two blocks aft."]
    with pytest.raises(Refused, match="not the latest run"):
        approve(office.reviewer, submission, first.latest_run().pk, {})
    approve(office.reviewer, submission, submission.revision.latest_run().pk, {})
    office.work()
    actions = ["create", "submit", "claim", "return", "revise", "submit", "claim", "approve", "issue"]
    assert [event.action for event in submission.events.all()] == actions


def test_a_new_engine_calls_for_a_new_run(office, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr("stability.assessment.check.engine_version", lambda: "0.0.1")
        earlier.setattr(checks, "engine_version", lambda: "0.0.1")
        submission = office.claimed()
    with pytest.raises(Refused, match="engine has changed"):
        approve(office.reviewer, submission, None, {})
    review.recheck(office.reviewer, submission)
    office.work()
    assert approve(office.reviewer, submission, None, {}).run.summary["engine"] != "0.0.1"


def test_so_does_a_new_weight_per_person(office, monkeypatch):
    submission = office.claimed()
    monkeypatch.setitem(persons.ASSUMED_WEIGHTS, datetime.date(2020, 1, 1), 195.0)
    with pytest.raises(Refused, match="weight per person has changed"):
        approve(office.reviewer, submission, None, {})


def test_the_site_sets_the_date_of_assessment(office):
    run = office.draft({"assessed_on": "2005-01-01"}).revision.latest_run()
    assert run.summary["assessed_on"] == run.created_at.date().isoformat()


def test_the_queue_shows_age_verdict_and_margin_oldest_first(office):
    office.claimed(name="top-heavy")
    office.claimed()
    office.draft({"vessel.name": "Private"})
    page = office.browser(office.reviewer).get("/")
    failing, passing = page.context["page"]
    assert (failing.verdict, passing.verdict) == ("fail", "pass")
    assert failing.thinnest_margin < 0 < passing.thinnest_margin
    assert "30 days left" in page.text
    assert "Private" not in page.text


def test_a_reviewers_words_survive_a_refusal(office):
    submission = office.claimed({"lightship.source": "estimate", "vessel.towing": True})
    run, browser = submission.revision.latest_run(), office.browser(office.reviewer)
    url, first = reverse("approve", args=[submission.pk]), review_items_of(run)[0].key
    half_done = browser.post(url, {"run": run.pk, first: "A long and careful reason."})
    stale = browser.post(url, {"run": run.pk + 1, first: "A long and careful reason."})
    assert (half_done.status_code, stale.status_code) == (400, 409)
    assert all("A long and careful reason." in page.text for page in (half_done, stale))
    assert not Approval.objects.exists()


def test_renaming_an_account_does_not_rewrite_history(office):
    submission = office.claimed()
    office.reviewer.username = "somebody-else"
    office.reviewer.save()
    assert "Claimed</strong> by reviewer" in office.browser(office.designer).get(submission.get_absolute_url()).text
