"""A hull comes in by the form, in a zip or through the API, and goes out again."""

import io
import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import ApiToken, CheckRun, Draft, Upload
from reviews.services import drafts, review
from reviews.services.approval import approve
from reviews.services.letters import letter_of
from reviews.storage import files
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables import read_table
from tests.pdf import pages_of
from tests.reviews.editor.page import Page
from tests.stability.readers.hulls.making import binary_stl, box
from tests.vessels import changed, example, example_hull, zipped

LAUNCH = example("launch", "with-hull.json")
OFFSETS = b"x,0,2,4\n0,5,5,5\n18,5,5,5\n37,5,5,5\n"


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def post_zip(office, content):
    headers = {"Authorization": f"Token {ApiToken.issue(office.designer)}"}
    return office.browser(office.designer).post("/api/v1/submissions/", content, "application/zip", headers=headers)


def read(office, browser, url, fields):
    address = browser.post(url, fields).headers["Location"]
    office.work()
    return address, browser.get(address).text


def test_a_wrong_unit_is_shown_and_can_be_corrected(office, browser):
    submission = office.draft()
    file = SimpleUploadedFile("hull.obj", example_hull("launch"))
    address, page = read(office, browser, reverse("hull-file", args=[submission.pk]), {"file": file})
    assert "Proposed: Feet" in page
    address, page = read(office, browser, address, {"unit": "m"})
    assert "The hull is 121.39 ft long, for an LBP of 37 ft" in page  # 37 / 0.3048
    assert "is not a number" in browser.post(address, {"unit": "ft", "baseline": "low"}).text
    address, page = read(office, browser, address, {"unit": "ft", "baseline": '1"'})
    assert "Nothing will be calculated" not in page
    browser.post(address, {"confirm": ""})
    assert Draft.objects.get().data["hull"]["baseline"] == pytest.approx(1 / 12)
    browser.post(reverse("hull-file", args=[submission.pk]), {"remove": ""})
    assert (Draft.objects.get().files, "hull" in Draft.objects.get().data) == ([], False)


def test_a_choice_that_the_file_contradicts_is_marked_on_its_field(office, browser):
    url = reverse("hull-file", args=[office.draft().pk])
    offsets = SimpleUploadedFile("hull.csv", OFFSETS)
    address, _ = read(office, browser, url, {"file": offsets})
    address, page = read(office, browser, address, {"unit": "ft", "station_spacing": "10"})
    form = browser.get(address).context["form"]
    assert list(form.errors) == ["station_spacing"]
    assert f'<a href="#id_station_spacing_field">{form["station_spacing"].label}</a>' in page


def test_a_hull_with_a_hole_cannot_be_used(office, browser):
    lines = example_hull("launch").splitlines()
    first = next(index for index, line in enumerate(lines) if line.startswith(b"f"))
    del lines[first + 200 : first + 210]
    fields = {"file": SimpleUploadedFile("hull.obj", b"\n".join(lines))}
    address, page = read(office, browser, reverse("hull-file", args=[office.draft().pk]), fields)
    assert "hole" in page
    assert browser.post(address, {"confirm": ""}).status_code == 409
    assert b"Not closed" in browser.get(reverse("upload-plot", args=[Upload.objects.get().pk])).content


def barge(**faces):
    """A box of the launch's size, in millimeters, with its origin amidships and 0.5 ft above the bottom."""
    return binary_stl(304.8 * box(x=(-18.5, 18.5), y=(-6.5, 6.5), z=(-0.5, 5), **faces))


def test_proposals_go_into_the_draft_only_when_confirmed(office, browser):
    url = reverse("hull-file", args=[office.draft().pk])
    address, page = read(office, browser, url, {"file": SimpleUploadedFile("hull.stl", barge())})
    assert "-0.5 ft</strong>, since that is the lowest point" in page and "hull" not in Draft.objects.get().data
    browser.post(address, {"confirm": ""})
    hull = Draft.objects.get().data["hull"]
    assert (hull["unit"], hull["aft_perpendicular"], hull["baseline"]) == ("mm", -18.5, -0.5)

    # A choice that is changed beside the button is read and shown first.
    address, _ = read(office, browser, address, {"baseline": "0", "confirm": ""})
    assert Draft.objects.get().data["hull"]["baseline"] == -0.5
    browser.post(address, {"baseline": "0", "confirm": ""})
    assert Draft.objects.get().data["hull"]["baseline"] == 0


def test_nothing_is_proposed_for_a_hull_that_is_in_place(office, browser):
    post_zip(office, zipped(changed(LAUNCH, {"hull.baseline": 3}), "launch"))
    read(office, browser, reverse("hull-file", args=[Draft.objects.get().submission_id]), {"again": ""})
    assert Upload.objects.get().reading["proposed"] == {}


def test_an_open_transom_is_asked_about_and_then_drawn(office, browser):
    url = reverse("hull-file", args=[office.draft().pk])
    address, _ = read(office, browser, url, {"file": SimpleUploadedFile("hull.stl", barge(without=["stern"]))})
    assert list(browser.get(address).context["form"].errors) == ["close_transom"]
    address, _ = read(office, browser, address, {"close_transom": "yes"})
    assert b"Transom added" in browser.get(reverse("upload-plot", args=[Upload.objects.latest("pk").pk])).content
    browser.post(address, {"confirm": ""})
    assert Draft.objects.get().data["hull"]["close_transom"] is True


@pytest.mark.reader_process
def test_a_hull_sent_to_the_api_is_not_parsed_by_the_worker(office, monkeypatch, settings):
    monkeypatch.setattr("stability.readers.hulls.source.HullSource._format", pytest.fail)
    post_zip(office, zipped(LAUNCH, "launch"))
    office.work()
    assert CheckRun.objects.get().verdict == "pass"

    settings.READER_SECONDS = 0.001
    post_zip(office, zipped(LAUNCH, "launch"))
    office.work()
    run = CheckRun.objects.latest("pk")
    assert run.verdict == "incomplete" and "reading it took more than" in office.report_text(run)


@pytest.mark.parametrize(("baseline", "fits"), [(0.5, True), (0.6, False)])
def test_a_hull_that_is_broad_far_below_its_baseline_does_not_fit(office, browser, baseline, fits):
    # The limit is a tenth of the depth of 5.5 ft. The sides go on up, as a bulwark's do.
    tall = SimpleUploadedFile("hull.stl", binary_stl(box(x=(0, 37), y=(-6.5, 6.5), z=(0, 8))))
    address, _ = read(office, browser, reverse("hull-file", args=[office.draft().pk]), {"file": tall})
    _, page = read(office, browser, address, {"baseline": str(baseline)})
    assert ("wide well below the baseline" not in page) == fits


def test_a_hull_that_does_not_fit_is_told_what_would(office):
    post_zip(office, zipped(changed(LAUNCH, {"hull.unit": "m", "hull.baseline": 3}), "launch"))
    office.work()
    run = CheckRun.objects.get()
    assert run.verdict == "incomplete" and "It would fit with unit ft, and any other" in office.report_text(run)


def test_a_zip_goes_up_survives_a_change_of_units_and_comes_down(office, browser):
    file = SimpleUploadedFile("launch.zip", zipped(changed(LAUNCH, {"hull.file": "lines/hull.obj"}), "launch"))
    address, _ = read(office, browser, reverse("new-vessel"), {"files": file})
    submission = browser.post(address, follow=True).context["submission"]
    step = Page(browser, step_url(submission, "hull"))
    step.switch("metric", {"deck_edge": "0 5.85 5.79\n18.5 6.5 5.5\n37 0.13 6.38"})
    run = drafts.run_checks(office.designer, submission)
    office.work()
    run.refresh_from_db()
    assert (run.verdict, run.summary["hull"]["lines"]["size"][0]) == ("pass", pytest.approx(37 * 0.3048))
    with zipfile.ZipFile(io.BytesIO(browser.get(reverse("draft-file", args=[submission.pk])).getvalue())) as archive:
        assert archive.read(json.loads(archive.read("vessel.json"))["hull"]["file"]) == example_hull("launch")


def test_emptying_the_openings_does_not_state_that_there_are_none(office, browser):
    post_zip(office, zipped(LAUNCH, "launch"))
    step = Page(browser, step_url(Draft.objects.get().submission, "hull"))
    step.save({name: "" for name in step.form.fields if name.startswith("openings.")} | {"profile": "0 0\n1 x"})
    assert "openings" not in build(Draft.objects.get().data).document
    assert "line 2" in step.form.errors["profile"][0]


def test_a_digest_opens_no_file_that_was_not_uploaded_with_it(office):
    digest = files.store(example_hull("launch"))
    submission = drafts.start(office.designer, changed(LAUNCH, {"hull.sha256": digest}))
    run = drafts.run_checks(office.designer, submission)
    office.work()
    run.refresh_from_db()
    assert (run.verdict, run.summary["hull"]) == ("incomplete", None)


def test_the_api_takes_a_hull_in_a_zip_but_no_table_by_path(office):
    assert post_zip(office, zipped(changed(LAUNCH, {"hydrostatics": "hull.obj"}), "launch")).status_code == 400
    assert post_zip(office, zipped(LAUNCH, "launch")).status_code == 201


@pytest.mark.prints
def test_a_hull_and_its_loading_reach_a_letter_and_give_out_their_tables(office, browser):
    loading = ("name", "stage", "persons", "displacement", "kg", "lcg", "free_surface_moment")
    conditions = [{name: condition[name] for name in loading} for condition in LAUNCH["conditions"]]
    post_zip(office, zipped(changed(LAUNCH, {"hydrostatics": None, "conditions": conditions}), "launch"))
    office.work()
    run = CheckRun.objects.get()

    def table(name, kind):
        content = browser.get(reverse("hull-table", args=[run.pk, name])).getvalue()
        return read_table(content, name="table.csv", kind=kind, units=Units.US).table

    # The example's own tables come from another integrator.
    ours, theirs = table("hydrostatics", TableKind.HYDROSTATICS), LAUNCH["hydrostatics"]
    assert ours["km"][ours["draft"].index(2.5)] == pytest.approx(theirs["km"][theirs["draft"].index(2.5)], rel=0.005)
    assert ours["immersion"] == pytest.approx([area / 420 for area in ours["waterplane_area"]], rel=0.001)
    heading = browser.get(reverse("hull-table", args=[run.pk, "hydrostatics"])).getvalue().splitlines()[0]
    assert heading.endswith(b"Weight to immerse (LT/in),Moment to trim (ft-LT/in),KML (ft)")
    assert len(table("cross-curves", TableKind.CROSS_CURVES)["kn"]) == len(ours["draft"])
    arms = table("righting-arms-1", TableKind.RIGHTING_ARMS)
    assert arms["gz"][20] == pytest.approx(LAUNCH["conditions"][0]["righting_arms"]["gz"][8], abs=0.005)

    submission = run.revision.submission
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    approve(office.reviewer, submission, None, {})
    office.work()
    first_page = pages_of(files.read(letter_of(submission).sha256))[0]
    assert "Each loading condition was recomputed from the hull." in first_page
    printed = office.report_text(run)
    assert "Each condition was recomputed from the hull" in printed and "Full load, departure Item Weight" in printed
