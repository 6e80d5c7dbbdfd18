"""A letter's wording, signature, standing and public page, and the record that goes with it."""

import datetime
import hashlib
import io
import json
import zipfile

import pdfplumber
import pytest
from asn1crypto import x509
from cryptography.hazmat.primitives.serialization import Encoding
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from PIL import Image
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext
from typer.testing import CliRunner

from reviews import tasks
from reviews.letters import signing
from reviews.models import Approval, CheckRun, Letter, LetterDraft, Office, Printing
from reviews.services import approval, letters, rerun, review, vessels
from reviews.services.letters import letter_of
from reviews.storage import files
from reviews.workflow import Refused
from stability.cli import app
from stability.loading import persons
from tests.pdf import pages_of, with_a_page_appended


def pdf_of(submission):
    return files.read(letter_of(submission).sha256)


def edit(office, submission, **typed):
    return office.browser(office.reviewer).post(reverse("letter-edit", args=[submission.pk]), {"version": 0} | typed)


def public(submission, pdf=None):
    url = Approval.objects.get(submission=submission).public_path
    return (Client().post(url, {"file": SimpleUploadedFile("l.pdf", pdf)}) if pdf else Client().get(url)).text


@pytest.mark.prints
def test_a_reviewer_rewords_restricts_and_tightens_and_the_preview_is_that_letter(office):
    submission = office.claimed()
    typed = {"bilges": "Pump <b>daily</b>.", "restrictions": "No towing.\n\nBy day.", "limit_passengers": "30"}
    assert edit(office, submission, **typed).status_code == 302
    preview = office.browser(office.reviewer).get(reverse("letter-preview", args=[submission.pk])).getvalue()
    assert all("PREVIEW" in page and "SL-0" not in page for page in pages_of(preview))
    assert not Approval.objects.exists()
    desk = office.browser(office.reviewer).get(submission.get_absolute_url()).text
    assert "Passengers: 30 (as checked: 36)" in desk
    assert "Limits tightened: 1. Restrictions added: 2. Clauses reworded: 1." in " ".join(desk.split())
    approval.approve(office.reviewer, submission, None, {})
    office.work()
    for text in (" ".join(pages_of(content)) for content in (preview, pdf_of(submission))):
        # 32 persons at 185 lb.
        for words in ("Bilges. Pump <b>daily</b>.", "No towing.", "By day.", "than 30 may be passengers", "5,920 lb"):
            assert words.upper() in text.upper()
    assert submission.revision.latest_run().summary["limits"]["passengers"] == 36
    assert "of whom 30 passengers" in public(submission)


@pytest.mark.parametrize(
    "typed", [{"limit_passengers": "37"}, {"limit_draft": "3"}, {"days": 91}, {"duty": "a\u202eb"}]
)
@pytest.mark.prints
def test_no_edit_loosens_a_letter(office, typed):
    response = edit(office, office.claimed(), **typed)
    assert (response.status_code, response.context["form"].errors.keys()) == (400, typed.keys())
    assert not LetterDraft.objects.exists()


def test_a_tightening_that_a_later_revision_outdoes_holds_up_approval(office):
    submission = office.claimed()
    edit(office, submission, limit_passengers="30")
    review.send_back(office.reviewer, submission, "Again.")
    review.revise(office.designer, submission)
    office.edit(submission, {"vessel.passengers": 20})
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.work()
    assert "“Passengers” must be at most 20" in approval.why_not_approvable(submission)
    with pytest.raises(Refused, match="do not fit these checks"):
        approval.approve(office.reviewer, submission, None, {})


def test_a_newer_edit_is_not_overwritten_or_approved_unseen(office):
    submission = office.claimed()
    edit(office, submission, restrictions="No towing.")
    stale = edit(office, submission, restrictions="By day.")
    assert (stale.status_code, "No towing." in stale.text, "By day." in stale.text) == (409, True, True)
    assert LetterDraft.objects.get().restrictions == ["No towing."]
    with pytest.raises(Refused, match="edited elsewhere"):
        approval.approve(office.reviewer, submission, None, {}, letter_version=0)
    assert edit(office, submission, restrictions="By day.", version=stale.context["form"]["version"].value()).url


@pytest.mark.prints
def test_an_admin_sets_the_letterhead_signatory_and_clauses(office):
    Image.new("RGBA", (900, 300), "teal").save(logo := io.BytesIO(), "PNG")
    typed = {"name": "Harbor Review Board", "address": "Pier 1", "signatory": "Duty Officer", "title": "Chief"}
    typed |= {"version": 0, "target_days": 30, "temporary_days": 90, "list": "Call us.", "restrictions": "No ice."}
    browser, url = office.browser(office.admin), reverse("office")
    assert browser.post(url, typed | {"logo": SimpleUploadedFile("l.png", b"<svg/>")}).status_code == 400
    assert browser.post(url, typed | {"logo": SimpleUploadedFile("l.png", logo.getvalue())}).status_code == 302
    assert browser.post(url, typed | {"name": "Overwritten"}).status_code == 409
    submission = office.approved()
    Office.objects.update(name="Renamed")
    text = " ".join(pages_of(pdf_of(submission)))
    for words in ("by reviewer, for Duty Officer Chief, Harbor Review Board", "Pier 1", "Call us.", "No ice."):
        assert words in text
    assert "SPECIMEN" not in text + public(submission)
    assert "by Harbor Review Board" in public(submission)
    with pdfplumber.open(io.BytesIO(pdf_of(submission))) as pdf:
        (image,) = pdf.pages[0].images
        # PDF/A forbids interpolation (ISO 19005-3, 6.2.8).
        assert (image["srcsize"], image["stream"].get("Interpolate", False)) == ((600, 200), False)


def signature_of(pdf):
    root = x509.Certificate.load(signing.signer().certificate().public_bytes(Encoding.DER))
    (embedded,) = PdfFileReader(io.BytesIO(pdf)).embedded_signatures
    status = validate_pdf_signature(embedded, ValidationContext(trust_roots=[root], allow_fetching=False))
    return embedded, status.bottom_line and status.coverage is SignatureCoverageLevel.ENTIRE_FILE


@pytest.mark.prints
def test_a_letter_is_signed_and_any_change_shows(office):
    submission = office.approved()
    pdf = pdf_of(submission)
    embedded, sound = signature_of(pdf)
    assert (embedded.sig_object["/SubFilter"], sound) == ("/ETSI.CAdES.detached", True)
    assert b"pdfaid:part" in embedded.reader.root["/Metadata"].data
    assert "generated certificate that no authority vouches for" in " ".join(pages_of(pdf))
    assert submission.approval.public_address in "".join(pages_of(pdf)).replace(" ", "")
    assert "is the issued letter, unaltered" in public(submission, pdf)

    at = pdf.index(b"stream\n") + 20
    for altered in (pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :], with_a_page_appended(pdf)):
        assert "It has been altered" in public(submission, altered)
        assert not signature_of(altered)[1]


@pytest.mark.prints
def test_a_configured_certificate_signs_and_a_broken_one_issues_nothing(office, settings, tmp_path):
    settings.SIGNING_CERTIFICATE = tmp_path / "office.p12"
    settings.SIGNING_CERTIFICATE.write_bytes(b"not a certificate")
    submission = office.approved()
    assert not Letter.objects.exists()
    assert "No letter can be issued" in office.browser(office.admin).get(reverse("office")).text
    settings.SIGNING_CERTIFICATE.write_bytes(signing.self_signed("Harbor Review Board"))
    office.work()
    assert signature_of(pdf_of(submission))[0].signer_cert.subject.native["common_name"] == "Harbor Review Board"
    assert "generated" not in " ".join(pages_of(pdf_of(submission)))


def test_the_public_page_shows_the_vessel_its_limits_and_nothing_else(office):
    submission = office.approved()
    page = public(submission)
    assert all(words in page for words in ("Kittiwake", "of whom 36 passengers", "2 ft 5.3 in", "In force", "SPECIMEN"))
    assert not any(words in page for words in ("Design Firm", "reviewer", "/submissions/", "bulkhead"))
    assert Client().get(reverse("verify", args=["1"])).status_code == 404


@pytest.mark.prints
def test_an_estimate_earns_a_temporary_letter_which_expires(office, monkeypatch):
    submission, now = office.approved({"lightship.source": "estimate"}), timezone.now()
    assert "Temporary stability letter" in pages_of(pdf_of(submission))[0]
    for days, standing in ((90, "temporary"), (91, "expired")):
        monkeypatch.setattr(timezone, "now", lambda days=days: now + datetime.timedelta(days=days))
        assert letter_of(submission).standing == standing
    # A later letter must not make it seem to have been in force meanwhile.
    assert letter_of(office.approved()).approval.submission.vessel == submission.vessel
    assert "Expired" in public(submission) and "Its last day was" in public(submission)


def test_a_vessel_has_one_letter_in_force_whichever_is_printed_first(office):
    first = office.approved()
    second, third = office.claimed(), office.claimed()
    for submission in (second, third):
        approval.approve(office.reviewer, submission, None, {})
    assert letter_of(first).in_force
    for submission in (third, second):
        tasks.print_letter(Printing.objects.get(approval__submission=submission).pk)
    standings = [(letter.approval.serial, letter.standing) for letter in letters.letters()]
    assert standings == [(3, "in-force"), (2, "superseded"), (1, "superseded")]

    with pytest.raises(Refused, match="already superseded"):
        letters.revoke(office.reviewer, first, "Altered.")
    too_long = office.browser(office.reviewer).post(reverse("revoke", args=[third.pk]), {"reason": "Sold. " * 4000})
    assert "was not revoked" in too_long.text and "Sold. " * 4000 in too_long.text
    letters.revoke(office.second_reviewer, third, "A deckhouse was added.")
    assert "Revoked" in public(third) and "deckhouse" not in public(third)
    third.vessel.refresh_from_db()
    assert vessels.latest_revision(third.vessel) == third.revision
    assert (letter_of(office.approved()).standing, letter_of(third).standing) == ("in-force", "revoked")


def test_the_entries_for_the_certificate_come_as_text_and_as_json(office):
    submission, browser = office.approved(), office.browser(office.designer)
    (load,) = browser.get(reverse("coi", args=[submission.pk])).json()["loads"]
    assert (load["persons"], load["total_weight"], load["draft"]) == (38, 38 * 185, "2 ft 5.3 in")
    text = browser.get(reverse("letter-about", args=[submission.pk])).context["coi"]
    assert "At most 38 persons, of whom 36 passengers, weighing 7,030 lb in total at 185 lb each." in text
    assert "At most 38 persons on Main deck, of whom 36 passengers." in text


@pytest.mark.parametrize("name", ["launch", "dive-boat", "tour-boat"])
def test_the_record_is_whole_and_reproduces_its_findings(office, tmp_path, name):
    submission = office.approved(name=name, attached={"../vessel.json": b"{}"})
    file = tmp_path / "record.zip"
    file.write_bytes(office.browser(office.designer).get(reverse("record", args=[submission.pk])).getvalue())
    with zipfile.ZipFile(file) as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
    manifest, report = json.loads(held.pop("manifest.json")), json.loads(held["report.json"])
    assert manifest["sha256"] == {name: hashlib.sha256(content).hexdigest() for name, content in held.items()}
    assert {"comments.json", "decisions.json", "history.json", "revisions/revision-1.json"} <= set(held)
    assert (held["letter.pdf"], manifest["engine"]) == (pdf_of(submission), report["engine"])
    assert b"{}" in held.values() and not any("../" in name for name in held)
    assert json.loads(CliRunner().invoke(app, ["check", str(file), "--json"]).stdout) == report


def test_letters_in_force_are_run_again_and_none_is_changed(office, monkeypatch):
    monkeypatch.setattr("reviews.management.commands.rerun_letters.migrate", lambda: None)
    office.approved(), office.approved({"lightship.source": "estimate"}), office.approved(name="dive-boat")
    before = [list(model.objects.values()) for model in (Letter, Approval, CheckRun)]
    call_command("rerun_letters", stdout=(output := io.StringIO()))
    assert output.getvalue().startswith("Letters in force: 2. Would no longer pass: 0.")

    # As if an earlier engine had allowed a deeper draft, and one more person on the deck.
    issued = Approval.objects.get(serial=2)
    issued.limits["draft"] += 0.01
    issued.limits["decks"][0]["persons"] += 1
    draft, deck = rerun.objections(issued)
    assert "draft is 2.45" in draft and "“Main deck” is 39, and the maximum is now 38" in deck

    monkeypatch.setitem(persons.ASSUMED_WEIGHTS, datetime.date(2020, 1, 1), 260.0)
    with pytest.raises(CommandError, match="Would no longer pass: 2"):
        call_command("rerun_letters", stdout=output)
    assert "178.330" in output.getvalue().partition("SL-00003")[2]
    assert [list(model.objects.values()) for model in (Letter, Approval, CheckRun)] == before
