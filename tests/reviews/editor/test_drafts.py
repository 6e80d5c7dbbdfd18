"""A draft keeps whatever is typed, and says what is wrong with it."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import as_draft, build
from reviews.editor.steps import step_url
from reviews.models import Draft, Upload
from stability.vessel.validation import validate
from tests.naval.make_examples import MAKERS as EXAMPLES
from tests.reviews.editor.page import Page
from tests.vessels import changed, example


@pytest.fixture
def submission(office):
    return office.draft()


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def save(browser, url, fields, **options):
    return browser.post(url, {"shown_units": Draft.objects.get().data["units"], **fields}, **options)


def document():
    return build(Draft.objects.get().data).document


def condition_url(submission):
    return reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])


def upload(office, browser, url, fields):
    address = browser.post(url, fields).headers["Location"]
    assert "Reading the file" in browser.get(address).text
    office.work()
    return address


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_vessel_file_survives_being_a_draft(name):
    given = validate(example(name), name)
    assert build(as_draft(given.document())).vessel == given


def test_what_people_type_is_understood(submission, browser):
    save(
        browser,
        condition_url(submission),
        {"kg": " 4' 6\" ", "wind_area": "1,250", "downflooding_angle": "None", "gm": "4,2"},
    )
    read = document()["conditions"][0]
    assert [read[name] for name in ("kg", "wind_area", "downflooding_angle", "gm")] == [4.5, 1250, "none", 4.2]


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("vessel.beam", "wide", "is not a number"),
        ("vessel.beam", "-3", "greater than 0"),
        ("vessel.beam", "1,250", "could be 1.25 or 1250"),
        ("vessel.name", "", "is required"),
        ("vessel.name", "日本丸", "font cannot print"),
    ],
)
def test_a_bad_entry_is_kept_explained_and_blocks_the_checks(submission, browser, field, typed, cause):
    form = save(browser, step_url(submission, "vessel"), {field: typed}, follow=True).context["form"]
    assert form[field].value() == typed
    assert cause in form.errors[field][0]
    page = browser.post(reverse("check", args=[submission.pk]), follow=True)
    assert f"/draft/vessel/#id_{field}" in page.text
    assert submission.revisions.count() == 1
    assert browser.get(reverse("draft-file", args=[submission.pk])).status_code == 200


def test_changing_units_converts_entries_and_tables(submission, browser):
    Page(browser, step_url(submission, "vessel")).switch("metric", {"vessel.beam": "10"})
    converted = document()
    assert (converted["units"], converted["vessel"]["beam"], converted["vessel"]["gross_tons"]) == ("metric", 3.048, 17)
    assert converted["hydrostatics"]["draft"][0] == pytest.approx(1.5 * 0.3048)


def test_entries_posted_to_a_frozen_draft_are_given_back(submission, browser):
    browser.post(reverse("submit", args=[submission.pk]), {"version": 1})
    page = save(browser, step_url(submission, "details"), {"details.foam": "Late thoughts"})
    assert (page.status_code, document()["details"]["foam"]) == (409, "None")
    assert "Late thoughts" in page.text


def test_each_missing_input_links_to_a_field_on_its_page(office, browser):
    gone = [
        "conditions.1.wind_area",
        "conditions.2.righting_arms",
        "conditions.3.persons",
        "hydrostatics",
        "details.foam",
    ]
    submission = office.draft(dict.fromkeys([*gone, "details.marks.units", "lightship.witness", "vessel.route"]))
    missing = browser.get(submission.get_absolute_url()).context["missing"]
    assert len(missing) == 8
    for _, link in (link for choices in missing for link in choices):
        page, anchor = link.split("#")
        assert f'id="{anchor}"' in browser.get(page).text


def test_a_table_enters_the_draft_only_when_confirmed_and_keeps_its_original(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    text = "Heel (deg);GZ (m)\n0;0\n10;0,3048\n20;0,6096\n"
    address = upload(office, browser, url, {"text": text})
    assert len(document()["conditions"][0]["righting_arms"]["gz"]) > 3
    assert browser.get(f"{address}plot.svg").headers["Content-Type"] == "image/svg+xml"
    Page(browser, step_url(submission, "vessel")).switch("metric")
    browser.post(address, {"confirm": ""})
    assert document()["conditions"][0]["righting_arms"]["gz"] == pytest.approx([0, 0.3048, 0.6096])

    browser.post(reverse("check", args=[submission.pk]))
    revision = submission.revisions.last()
    assert (
        browser.get(reverse("attachment", args=[revision.pk, revision.files[0]["sha256"]])).getvalue() == text.encode()
    )
    browser.post(url, {"remove": ""})
    assert Draft.objects.get().files == []


def test_an_unreadable_table_says_why_and_cannot_be_confirmed(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    address = upload(office, browser, url, {"text": "Heel,GZ\n0,0\n10,0.4\n10,0.5\n"})
    assert re.search(r"(row|line)s? .*4", browser.get(address).text)
    assert browser.post(address, {"confirm": ""}).status_code == 409


def test_a_question_about_a_table_marks_its_field_and_the_answer_is_noted_in_words(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    address = upload(office, browser, url, {"text": "Heel (deg),Other (ft)\n0,0\n10,0.4\n20,0.7\n"})
    response = browser.get(address)
    field = response.context["form"]["columns.gz"]
    assert field.errors
    assert f'<a href="#id_columns.gz_field">{field.label}</a>' in response.text
    assert 'id="id_columns.gz_field"' in response.text
    assert "choice:" not in response.text
    browser.post(upload(office, browser, address, {"columns.gz": "B"}), {"confirm": ""})
    chosen = dict(field.field.widget.choices)["B"]
    assert f"Set by hand: {field.label} = {chosen}" in Draft.objects.get().files[-1]["notes"]


def test_an_unclear_trim_is_quoted_and_can_be_confirmed_as_level(office, submission, browser):
    text = "Design trim\nDraft (ft),Displ (LT),KM (ft)\n1,10,9\n2,21,7\n"
    address = upload(office, browser, reverse("table", args=[submission.pk, "hydrostatics"]), {"text": text})
    page = browser.get(address).text
    assert "as far as can be told from &quot;design trim&quot;" in page
    assert '<option value="0">Level</option>' in page
    assert "The file, and how each column was read" in page
    browser.post(upload(office, browser, address, {"trim": "0"}), {"confirm": ""})
    assert document()["hydrostatics"].get("level", True)


def test_a_tables_questions_come_at_once_with_their_proposals_filled_in(office, submission, browser):
    text = "In fresh water\nTiefgang (ft),Masse (tons),Zm (ft)\n1,10,9\n2,21,7\n3,33,6\n"
    address = upload(office, browser, reverse("table", args=[submission.pk, "hydrostatics"]), {"text": text})
    filled = {field.name: field.value() or "" for field in browser.get(address).context["form"].questions()}
    assert filled == {"columns.draft": "A", "columns.displacement": "B", "columns.km": "C", "units.displacement": ""}
    browser.post(upload(office, browser, address, filled | {"units.displacement": "LT"}), {"confirm": ""})
    table = document()["hydrostatics"]
    assert (table["displacement"], table["specific_gravity"]) == ([10, 21, 33], 1)


def test_what_is_proposed_for_one_table_is_not_applied_to_another(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    address = upload(office, browser, url, {"text": "a,b\n0,0\n10,0.2\n20,0.35\nb,a\n0,0\n0.3,10\n0.5,20\n"})
    filled = {field.name: field.value() for field in browser.get(address).context["form"].questions()}
    assert filled == {"table": "1", "columns.angle": "A", "columns.gz": "B"}
    form = browser.get(upload(office, browser, address, filled | {"table": "2"})).context["form"]
    assert form.proposals == {"columns.angle": "B", "columns.gz": "A"}


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("READER_SECONDS", 0.01, "took more than"), ("READER_MEMORY_BYTES", 2**20, "needs more than 1 MiB")],
)
@pytest.mark.reader_process
def test_the_reader_is_stopped_at_its_limits(office, submission, browser, settings, limit, value, cause):
    setattr(settings, limit, value)
    rows = "".join(f"{i},{i},{i}\n" for i in range(1, 50_000))
    address = upload(
        office,
        browser,
        reverse("table", args=[submission.pk, "hydrostatics"]),
        {"text": f"Draft,Displacement,KM\n{rows}"},
    )
    assert cause in browser.get(address).text


def test_a_file_past_the_limit_is_refused_before_it_is_stored(submission, browser):
    file = SimpleUploadedFile("huge.csv", b"1" * (20 * 2**20 + 1))
    assert (
        "larger than the limit of 20 MB"
        in browser.post(reverse("table", args=[submission.pk, "hydrostatics"]), {"file": file}).text
    )
    assert not Upload.objects.exists()


def test_a_vessel_file_goes_up_and_comes_down_whole(office, browser):
    file = SimpleUploadedFile("boat.json", json.dumps(example("top-heavy")).encode())
    page = browser.post(upload(office, browser, reverse("new-vessel"), {"files": file}), follow=True)
    downloaded = browser.get(reverse("draft-file", args=[page.context["submission"].pk])).getvalue()
    assert validate(json.loads(downloaded), "") == validate(example("top-heavy"), "")


def test_a_path_in_an_uploaded_vessel_file_never_reads_the_disk(office, browser, tmp_path):
    (tmp_path / "h.csv").write_text("Draft,Displacement,KM\n1,5,12\n2,20,11\n")
    content = json.dumps(changed(example("launch"), {"hydrostatics": str(tmp_path / "h.csv")})).encode()
    address = upload(office, browser, reverse("new-vessel"), {"files": SimpleUploadedFile("v.json", content)})
    assert "a path is not accepted" in browser.get(address).text
    assert browser.post(address).status_code == 409


def test_a_copied_condition_starts_without_its_curve(submission, browser):
    key, url = submission.draft.data["conditions"][0]["key"], step_url(submission, "conditions")
    browser.post(url, {"copy": key})
    browser.post(url, {"remove": key})
    copied = document()["conditions"][-1]
    assert (len(document()["conditions"]), copied["displacement"], "righting_arms" in copied) == (4, 15.226, False)


def test_confirming_a_vessel_file_twice_makes_one_vessel(office, browser):
    file = SimpleUploadedFile("boat.json", json.dumps(example("launch")).encode())
    address = upload(office, browser, reverse("new-vessel"), {"files": file})
    assert browser.post(address).headers["Location"] == browser.post(address).headers["Location"]
    assert Draft.objects.count() == 1


def test_what_a_report_prints_beside_its_curve_stays_with_it(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    text = "Downflooding angle: 21 deg\n\nHeel (deg),GZ (ft)\n0,0\n10,0.7\n20,1.3\n30,1.7\n"
    browser.post(upload(office, browser, url, {"text": text}), {"confirm": ""})
    assert document()["conditions"][0]["righting_arms"]["facts"] == {"downflooding_angle": 21}
