"""A booklet's way through the site: printed on request, approved with the letter, verified and kept."""

import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from reviews import tasks
from reviews.desk.items import review_items_of
from reviews.exports.archive import archive_of
from reviews.letters import coi
from reviews.letters.signing import Signer
from reviews.models import Approval, BookletPrinting, IssuedBooklet, Letter, Printing, State, Status
from reviews.operations import hashes
from reviews.services import approval, booklets, checks, drawings, letters, rerun, review
from reviews.storage import files
from reviews.workflow import Refused
from stability.core.errors import InputError
from stability.results.booklet import FigureTable, LimitCurve
from tests.reviews.api.client import ROOT, post, script
from tests.sketches import sketch

pytestmark = pytest.mark.usefixtures("quick_booklets")

# It has cross curves, and is too small to need a booklet.
BOAT = "tour-boat"
PART = {"HX-Request": "true"}


def words(content):
    return " ".join(strip_tags(content if isinstance(content, str) else content.decode()).split())


def run_of(submission):
    return submission.revision.latest_run()


def issue(office, submission, *, with_booklet=True):
    office.booklet(run_of(submission))
    reasons = {item.key: "Judged on the plans." for item in review_items_of(run_of(submission))}
    approval.approve(office.reviewer, submission, None, reasons, with_booklet=with_booklet)
    office.work()
    return letters.letter_of(submission)


def members_of(submission):
    with zipfile.ZipFile(io.BytesIO(archive_of(submission))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def fail(*_, **__):
    raise RuntimeError


def test_the_api_prints_it_once_on_first_request(office):
    submission, client = office.draft(name=BOAT), script(office.designer)
    pdf, sheet = (f"{ROOT}{submission.pk}/{name}/" for name in ("booklet", "loading-sheet"))
    assert [client.get(url).status_code for url in (pdf, sheet, pdf)] == [404] * 3
    job = BookletPrinting.objects.get()
    assert (job.queue, job.organization) == ("long", office.designer.organization)
    tasks.print_booklet(job.pk)
    response = client.get(pdf)
    assert response.getvalue() == f"%PDF-booklet of Run {job.run_id}, None, None".encode()
    assert f"booklet-run-{job.run_id}-not-approved.pdf" in response.headers["Content-Disposition"]
    workbook = json.loads(client.get(sheet).getvalue())
    assert (workbook["standing"], workbook["public_address"]) == ("NOT APPROVED", "")
    assert BookletPrinting.objects.count() == 1


def test_the_page_follows_the_printing(office):
    run, browser = run_of(office.draft(name=BOAT)), office.browser(office.designer)
    url = reverse("booklet-links", args=[run.pk])
    assert "Print the booklet" in browser.get(reverse("run", args=[run.pk])).text
    waiting = browser.post(url, headers=PART).text
    assert "<progress" in waiting
    assert "every 1s" in waiting
    office.booklet(run)
    done = browser.get(url, headers=PART).text
    assert reverse("loading-sheet", args=[run.pk]) in done
    assert "every 1s" not in done


def test_a_vessel_that_can_have_none_is_told_why(office):
    submission = office.claimed(name="pontoon-boat")
    reason = "A booklet needs stability calculations"
    response = script(office.designer).get(f"{ROOT}{submission.pk}/booklet/")
    assert (response.status_code, reason in response.json()["detail"]) == (409, True)
    page = office.browser(office.reviewer).get(submission.get_absolute_url()).text
    assert reason in page
    assert 'name="booklet"' not in page
    assert post(script(office.reviewer), f"{ROOT}{submission.pk}/approve/", {"booklet": True}).status_code == 409
    assert not BookletPrinting.objects.exists()


def test_a_reason_that_the_calculation_finds_is_kept_and_not_tried_again(office, quick_booklets):
    def refuse(*_):
        raise InputError.at("", "", "The cross curves end too soon.")

    quick_booklets.setattr(booklets, "prepare_booklet", refuse)
    run = run_of(office.draft(name=BOAT))
    assert office.booklet(run).attempts == 1
    with pytest.raises(Refused, match="end too soon"):
        booklets.request(run)
    assert booklets.printed(run) is None


def test_old_checks_are_not_mixed_with_a_new_engines_curves(office, quick_booklets):
    run = run_of(office.draft(name=BOAT))
    quick_booklets.setattr(checks, "engine_version", lambda: "later")
    with pytest.raises(Refused, match="engine has changed"):
        booklets.request(run)


def test_it_counts_in_the_owners_quota(office, settings):
    run = run_of(office.draft(name=BOAT))
    settings.JOB_QUOTA = {"quick": 9, "long": 0}
    response = office.browser(office.designer).post(reverse("booklet-links", args=[run.pk]), headers=PART)
    assert "which is its limit" in response.text


@pytest.mark.storage
def test_the_figures_are_calculated_once_through_a_failure_a_filing_and_the_approval(office, quick_booklets):
    submission = office.draft(name=BOAT)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(booklets, "booklet_pdf", fail)
        assert office.booklet(run_of(submission)).status == Status.QUEUED
    quick_booklets.setattr(booklets, "prepare_booklet", fail)
    assert office.booklet(run_of(submission)).done
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    assert booklets.printed(run_of(submission)) is None
    assert b"Revision 1, SL-00001" in files.read(issue(office, submission).booklet.sha256)


def test_only_a_printed_booklet_of_the_run_under_review_can_be_approved(office):
    submission = office.claimed(name=BOAT)
    office.booklet(run_of(submission))
    review.send_back(office.reviewer, submission, "Add the arrangement.")
    review.revise(office.designer, submission)
    drawings.add(office.designer, submission, "plan.png", sketch(), "General arrangement")
    review.submit(office.designer, submission)
    office.work()
    review.claim(office.reviewer, submission)
    run, browser = run_of(submission), office.browser(office.reviewer)
    booklets.request(run)
    assert post(script(office.reviewer), f"{ROOT}{submission.pk}/approve/", {"booklet": True}).status_code == 409
    entries = {"run": run.pk, "letter": 0, "booklet": "yes", "signing_name": "The reviewer"}
    page = browser.post(reverse("approve", args=[submission.pk]), entries)
    assert page.status_code == 400
    assert "Print it and read it first" in page.text
    assert "the submitter's own text or drawings" in page.text
    assert 'value="The reviewer"' in page.text
    printing = office.booklet(run)
    browser.post(reverse("approve", args=[submission.pk]), entries)
    assert Approval.objects.get().booklet == printing


@pytest.mark.storage
def test_it_is_issued_with_the_letters_limits_and_the_letter_names_it(office):
    submission, client = office.claimed(name=BOAT), script(office.reviewer)
    url = f"{ROOT}{submission.pk}/"
    office.booklet(run_of(submission))
    changes = {"tightened": {"passengers": "12"}, "restrictions": ["Daylight only."], "days": 5}
    assert post(client, f"{url}approve/", {"booklet": True, "letter": changes}).status_code == 200
    assert client.get(f"{url}booklet/").status_code == 404  # and not the copy with the looser limits
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Signer, "sign", lambda _, pdf: pdf + b" signed")
        office.work()
    pdf, workbook = (client.get(f"{url}{name}/").getvalue() for name in ("booklet", "loading-sheet"))
    assert pdf.endswith(b"SL-00001 signed")
    sheet = json.loads(workbook)
    assert (sheet["passengers"], sheet["restrictions"]) == (12, ["Daylight only."])
    assert sheet["standing"].startswith("SPECIMEN. Approved with SL-00001, until ")
    letter = Letter.objects.get()
    assert sheet["public_address"] == letter.approval.public_address
    assert sheet["last_day"] == str(letter.approval.expires_on)
    assert client.get(url).json()["letter"]["booklet_sha256"] == letter.booklet.sha256
    printed, entry = words(files.read(letter.sha256)), "follow the trim and stability booklet approved with SL-00001"
    assert "Keep aboard the trim and stability booklet marked SL-00001" in printed
    assert all(entry in text for text in (printed, coi.text_of(letter), coi.entries_of(letter)["restrictions"][-1]))
    members = members_of(submission)
    assert (members["booklet.pdf"], members["loading-sheet.xlsx"]) == (pdf, workbook)
    assert {"booklet.pdf", "booklet.json"} <= json.loads(members["manifest.json"])["sha256"].keys()


@pytest.mark.storage
@pytest.mark.parametrize("part", ["booklet_pdf", "loading_workbook"])
def test_no_letter_names_a_booklet_that_failed_to_print(office, part):
    submission = office.claimed(name=BOAT)
    office.booklet(run_of(submission))
    approval.approve(office.reviewer, submission, None, {}, with_booklet=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(booklets, part, fail)
        for _ in range(Printing.max_attempts):
            office.work()
    assert (Printing.objects.get().status, Letter.objects.count()) == (Status.FAILED, 0)
    letters.print_again(submission)
    office.work()
    assert IssuedBooklet.objects.get().letter == Letter.objects.get()


def test_one_that_was_not_approved_with_the_letter_stays_so(office):
    submission, client = office.claimed(name=BOAT), script(office.reviewer)
    url = f"{ROOT}{submission.pk}/"
    assert "call for a booklet" not in office.browser(office.reviewer).get(submission.get_absolute_url()).text
    assert post(client, f"{url}approve/").json()["booklet_called_for"] is None
    assert Printing.objects.get().queue == "quick"
    office.work()
    office.booklet(run_of(submission))
    assert client.get(f"{url}booklet/").getvalue().endswith(b"Revision 1, None")
    assert client.get(url).json()["letter"]["booklet_sha256"] is None
    assert "booklet" not in words(files.read(Letter.objects.get().sha256))
    assert [name for name in members_of(submission) if "booklet" in name] == ["booklet-not-approved.pdf"]


def test_the_reviewer_is_told_that_one_is_called_for_and_the_record_says_that_none_was_approved(office, quick_booklets):
    quick_booklets.setattr(booklets, "why_booklet_is_called_for", lambda *_: "It lifts (170.125).")
    submission, browser = office.claimed(name=BOAT), office.browser(office.reviewer)
    assert "The rules call for a booklet. It lifts (170.125)." in words(browser.get(submission.get_absolute_url()).text)
    answer = post(script(office.reviewer), f"{ROOT}{submission.pk}/approve/").json()
    assert (answer["state"], answer["booklet_called_for"]) == (State.APPROVED, "It lifts (170.125).")
    office.work()
    members = members_of(submission)
    assert json.loads(members["booklet.json"]) == {"with_letter": False, "called_for": "It lifts (170.125)."}
    assert b"No booklet was approved, though the rules call for one. It lifts" in members["history.json"]


def test_anyone_can_check_it_and_it_shares_the_letters_standing(office, client):
    submission = office.claimed(name=BOAT)
    approval.edit_letter(office.reviewer, submission, None, days=5)
    letter = issue(office, submission)
    signed, unapproved = files.read(letter.booklet.sha256), files.read(letter.approval.booklet.sha256)

    def checked(content):
        return words(client.post(letter.approval.public_path, {"file": io.BytesIO(content)}).text)

    def links():
        return words(office.browser(office.designer).get(submission.get_absolute_url()).text)

    assert "That file is the issued booklet, unaltered" in checked(signed)
    assert "That file is the issued letter, unaltered" in checked(files.read(letter.sha256))
    assert all("not the issued letter or booklet" in checked(other) for other in (unapproved, signed + b" "))
    assert "Approved with SL-00001 Temporary specimen" in links()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(timezone, "localdate", lambda *_: letter.approval.expires_on + timedelta(days=1))
        assert "Approved with SL-00001 Expired" in links()
    letters.revoke(office.reviewer, submission, "Altered.")
    assert "Approved with SL-00001 Revoked" in links()
    assert "Status Revoked" in checked(signed)
    assert "must be kept aboard" not in checked(signed)


def test_a_later_letter_supersedes_it_though_that_one_has_no_booklet(office, client):
    first = office.claimed(name=BOAT)
    letter = issue(office, first)
    office.approved(name=BOAT)
    page = words(office.browser(office.designer).get(first.get_absolute_url()).text)
    assert "Approved with SL-00001 Superseded" in page
    signed = io.BytesIO(files.read(letter.booklet.sha256))
    checked = words(client.post(letter.approval.public_path, {"file": signed}).text)
    assert "Status Superseded" in checked
    assert "must be kept aboard" not in checked


def test_nobody_approves_a_fishing_vessels(office):
    submission = office.claimed(name="crabber")
    assert json.loads(files.read(office.booklet(run_of(submission)).workbook))["standing"] == "NOT REVIEWED"
    page = words(office.browser(office.reviewer).get(submission.get_absolute_url()).text)
    assert "Accept and print the booklet too" in page
    assert "call for a booklet" not in page
    letter = issue(office, submission)
    assert "which was reviewed with this document" in words(files.read(letter.sha256))
    assert "Reviewed with SL-00001" in json.loads(files.read(letter.booklet.workbook))["standing"]


def test_verify_and_backups_know_each_of_its_files(office):
    letter = issue(office, office.claimed(name=BOAT))
    issued, printing = letter.booklet, letter.approval.booklet
    stored = {issued.sha256, issued.workbook, printing.data, printing.sha256, printing.workbook}
    assert len(stored & dict(hashes.references()).keys()) == 5
    assert hashes.verify()[1] == []
    with connection.cursor() as cursor:
        cursor.execute("UPDATE reviews_issuedbooklet SET sha256 = %s", [printing.sha256])
    assert hashes.verify()[1] == ["The booklet of SL-00001 does not have the hash that its history records."]


def test_rerunning_a_letter_solves_its_booklet_again(office, quick_booklets):
    letter = issue(office, office.claimed(name=BOAT))
    issued = booklets.read(letter.approval.booklet.data)
    table = FigureTable(columns=(), rows=())
    curves = [LimitCurve(name="At sea", covers="", table=table, governing=(), water=(1, 1))]
    quick_booklets.setattr(rerun, "assess", lambda *_, **__: letter.approval.run.result)
    quick_booklets.setattr(rerun, "prepare_booklet", lambda *_: issued)
    assert rerun.objections(letter.approval) == []
    quick_booklets.setattr(booklets, "read", lambda _: issued.model_copy(update={"curves": curves}))
    assert rerun.objections(letter.approval) == ["The booklet has the curve “At sea”, and there is no such curve now."]
