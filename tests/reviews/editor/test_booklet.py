"""The designer's own text and drawings for the booklet."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services import drafts, drawings
from reviews.storage.drawings import drawings_among, drawings_of
from reviews.workflow import Refused
from stability import read_vessel
from tests.reviews.api.client import ROOT as API
from tests.reviews.api.client import script
from tests.reviews.editor.page import Page
from tests.shared import ROOT
from tests.sketches import plans, sketch


def captions():
    return [each["caption"] for each in drawings_among(Draft.objects.get().files)]


def test_a_text_keeps_its_paragraphs_and_one_that_cannot_be_printed_is_marked_but_not_lost(office):
    page = Page(office.browser(office.designer), step_url(office.unchecked(), "booklet"))
    title, text = page.row(0, "title"), page.row(0, "text")
    assert page.form[text].widget_type == "textarea"
    page.save({title: "Fuel", text: "Use 舷 first."})
    assert "cannot print" in page.form.errors[text][0]
    assert page.form.data[text] == "Use 舷 first."
    page.save({text: "Use the aft tank first.\r\n \r\n\r\nThen the other."})
    (saved,) = build(Draft.objects.get().data).vessel.booklet.texts
    assert saved.paragraphs == ["Use the aft tank first.", "Then the other."]


def test_drawings_are_added_captioned_ordered_and_removed_and_no_button_drops_an_entry(office):
    submission, browser = office.unchecked(), office.browser(office.designer)
    url = reverse("drawings", args=[submission.pk])

    def add(content, caption, **more):
        return browser.post(url, {"file": SimpleUploadedFile("plan", content), "caption": caption, "add": "", **more})

    add(sketch(), "Profile")
    add(sketch(ink="red"), "Decks")
    first, second = (each["sha256"] for each in Draft.objects.get().files)
    assert browser.get(reverse("draft-drawing", args=[submission.pk, first])).headers["Content-Type"] == "image/png"
    refused = add(b"not a picture", "Tanks", **{first: "Outboard profile", f"initial-{first}": "Profile"})
    assert refused.status_code == 400
    assert "is not a PNG, a JPEG or a PDF" in refused.text
    assert 'value="Tanks"' in refused.text
    assert "cannot print" in add(sketch(ink="blue"), "舷").text
    assert captions() == ["Outboard profile", "Decks"]
    # This page was opened before the first caption changed, and leaves it alone.
    browser.post(url, {first: "Profile", f"initial-{first}": "Profile", second: "Main deck", "move_up": second})
    assert captions() == ["Main deck", "Outboard profile"]
    browser.post(url, {"remove": first})
    assert captions() == ["Main deck"]


@pytest.mark.reader_process
def test_a_script_adds_a_page_of_a_pdf_which_outlasts_a_new_vessel_file(office):
    submission, client = office.unchecked(), script(office.designer)

    def add(**body):
        file = SimpleUploadedFile("plans.pdf", plans((99, 99), (999, 99)))
        return client.post(f"{API}{submission.pk}/drawings/", {"file": file, "caption": "Decks", **body})

    assert add().json()["detail"] == "plans.pdf: has 2 pages. Enter the number of the page to print"
    assert [file["name"] for file in add(page=2).json()["files"]] == ["plans-page-2.png"]
    drafts.attach_document(office.designer, submission, "photograph.png", sketch())
    drafts.replace(office.designer, submission, read_vessel(ROOT / "examples/launch/vessel.json"))
    ((caption, media_type, content),) = drawings_of(drafts.run_checks(office.designer, submission).revision)
    assert (caption, media_type, content[1:4]) == ("Decks", "image/png", b"PNG")


def test_a_booklet_has_room_for_so_many_and_the_same_one_counts_once(office):
    submission = office.unchecked()
    for number in [*range(drawings.MAX_DRAWINGS), 0]:
        drawings.add(office.designer, submission, "plan.png", sketch(ink=(number, 0, 0)), f"Plan {number}")
    with pytest.raises(Refused, match="up to 12 drawings"):
        drawings.add(office.designer, submission, "plan.png", sketch(ink="red"), "One more")
    assert len(captions()) == drawings.MAX_DRAWINGS
