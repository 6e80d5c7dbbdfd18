"""The vessel file of a draft whose entries have errors."""

import io
import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from reviews.editor import unfinished
from reviews.editor.drafting import as_draft, build
from reviews.editor.intake.reading import unpack_each
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services import allowances, drafts, drawings
from stability.assessment.intake import MAX_FILES, File
from stability.core.errors import InputError
from stability.core.units import Units
from stability.plots.scaling import Landmark, Scaling
from stability.vessel.files import load_vessel, no_files
from tests import dropped
from tests.reviews.editor.page import Page
from tests.shared import ROOT
from tests.vessels import changed, example, zipped


def read(draft):
    document = json.loads(json.dumps(unfinished.as_file(draft, [])[0]))
    return unfinished.read(document, no_files, "boat.json")


def picture():
    content = io.BytesIO()
    Image.linear_gradient("L").save(content, "PNG")
    return content.getvalue()


def test_an_unfinished_draft_comes_back_whole_and_is_never_checked(office):
    user, browser = office.designer, office.browser(office.designer)
    submission = drafts.start_from(user, load_vessel(zipped(example("launch", "with-hull.json"), "launch"), "zip"))
    drafts.attach_document(user, submission, "vessel.json", b"Not a vessel")
    drawing = drawings.add(user, submission, "Profile.png", picture(), "Outboard profile")
    drawings.scale(
        user, submission, drawing, Scaling(256, 256, Units.US, Landmark(0, 9, 0, 0), Landmark(200, 9, 37, 0))
    )
    Page(browser, step_url(submission, "vessel")).save({"vessel.beam": "wide", "vessel.name": "", "vessel.lbp": "37'"})
    content = browser.get(reverse("draft-file", args=[submission.pk])).getvalue()
    with pytest.raises(InputError, match="is an unfinished draft"):
        load_vessel(content, "boat.zip")

    address = browser.post(reverse("new-vessel"), {"files": SimpleUploadedFile("boat.zip", content)}).url
    office.work()
    assert "This is an unfinished draft" in browser.get(address).text
    page = browser.post(address, follow=True)
    before, after = Draft.objects.order_by("pk")
    assert page.context["submission"] == after.submission and not after.submission.revisions.exists()
    assert after.data == before.data and after.data["vessel"]["lbp"] == "37'"
    for old, new in zip(before.files, after.files, strict=True):
        assert new | {"notes": []} == old | {"notes": []}


@pytest.mark.parametrize("is_edited", [False, True])
def test_a_draft_with_no_errors_comes_back_with_its_files_and_frames_unless_its_vessel_file_is_edited(
    office, is_edited
):
    typed = {"frames": [{"number": 0, "x": 0}, {"number": 20, "x": 40}], "bulkheads": "Fr 3, Fr 9", "conditions": []}
    submission, browser = office.unchecked(typed), office.browser(office.designer)
    drafts.attach_document(office.designer, submission, "Tank plan.pdf", b"The plan")
    content = browser.get(reverse("draft-file", args=[submission.pk])).getvalue()
    assert load_vessel(content, "boat.zip").bulkheads == (6, 18)
    if is_edited:
        with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            for name in old.namelist():
                new.writestr(
                    name, old.read(name).replace(b"18.0\n", b"19.0\n") if name == "vessel.json" else old.read(name)
                )
        content = packed.getvalue()

    address = browser.post(reverse("new-vessel"), {"files": SimpleUploadedFile("boat.zip", content)}).url
    office.work()
    browser.post(address)
    after = Draft.objects.latest("pk")
    expected = ([6, 19], "boat.zip") if is_edited else ("Fr 3, Fr 9", "Tank plan.pdf")
    assert (after.data["bulkheads"], *(file["name"] for file in after.files)) == expected
    assert after.submission != submission and after.submission.revision


def test_a_drafts_own_zip_may_hold_more_files_than_can_be_dropped():
    documents = {f"files/{number}.txt": "A note" for number in range(MAX_FILES)}
    for draft, is_vessel_file in (({"vessel.json": '{"unfinished": {}}'}, True), ({"more.txt": "A note"}, False)):
        added = [File("boat.zip", dropped.zipped(documents | draft))]
        (file,), answer = unpack_each(added, [], allowances.for_a_file())
        assert (answer, "at most 50" in file.fault) == (is_vessel_file, not is_vessel_file)


def test_the_mark_alone_stops_a_check():
    with pytest.raises(InputError, match="is an unfinished draft"):
        load_vessel(json.dumps(example("launch") | {"unfinished": {}}).encode(), "boat.json")


@pytest.mark.parametrize("name", sorted(path.parent.name for path in ROOT.glob("examples/*/vessel.json")))
def test_every_field_of_the_examples_comes_back(name):
    draft = as_draft(changed(example(name), {"hull": None, "vessel.beam": "wide", "format": None}))
    reading = read(draft)
    assert reading["left_out"] == [] and build(reading["document"]).problems == build(draft).problems
    assert (
        build(changed(reading["document"], {"vessel.beam": 9})).vessel
        == build(changed(draft, {"vessel.beam": 9})).vessel
    )


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("units", "cubits"),
        ("vessel", []),
        ("vessel.name", 7),
        ("vessel.beam", {"a": 1}),
        ("vessel.beam", [1]),
        ("conditions", {"a": 1}),
        ("conditions.0", "Full"),
        ("conditions.0.key", "../1"),
        ("conditions.0.persons", "many"),
        ("conditions.0.righting_arms.gz", "steep"),
        ("profile", [[1, 2]]),
        ("hull", {"file": "hull.obj"}),
    ],
)
def test_what_no_editor_could_have_stored_is_refused_by_its_place(path, value):
    with pytest.raises(InputError) as refusal:
        read(changed(as_draft(example("launch")), {path: value}))
    assert refusal.value.problems[0].place == path
