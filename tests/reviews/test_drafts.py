"""A draft keeps whatever is typed, and says what is wrong with it."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.drafting import as_draft, build
from reviews.inputs import sections_of
from reviews.models import Draft, Upload
from reviews.steps import CONDITION_GROUPS, STEPS, step_url
from stability.vessel.conditions import Condition
from stability.vessel.details import Details
from stability.vessel.particulars import Particulars
from stability.vessel.validation import validate
from tests.vessels import changed, example


@pytest.fixture
def submission(office):
    return office.draft()


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def save(browser, url, fields, **options):
    return browser.post(url, {"version": Draft.objects.get().version, "shown_units": "us", **fields}, **options)


def document():
    return build(Draft.objects.get().data).document


def condition_url(submission):
    return reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])


def upload(office, browser, url, fields):
    address = browser.post(url, fields).headers["Location"]
    assert "Reading the file" in browser.get(address).text
    office.work()
    return address


@pytest.mark.parametrize("name", ["launch", "top-heavy"])
def test_a_vessel_file_survives_being_a_draft(name):
    given = validate(example(name), name)
    assert build(as_draft(given.document())).vessel == given


def test_every_field_of_the_model_has_a_place_in_a_step():
    placed = {path for step in STEPS for paths in step.groups.values() for path in paths}
    assert {f"vessel.{name}" for name in Particulars.model_fields} <= placed
    assert {f"details.{name}" for name in Details.model_fields} - placed == {"details.decks", "details.marks"}
    assert set(Condition.model_fields) - {name for names in CONDITION_GROUPS.values() for name in names} == {
        "righting_arms"
    }
    assert ("Passenger lever, b", "3 ft") in sections_of(example("launch"))[1].rows


def test_saving_each_step_untouched_changes_nothing(submission, browser):
    for url in [*(step_url(submission, step.slug) for step in STEPS if step.groups), condition_url(submission)]:
        context = browser.get(url).context
        save(browser, url, {**context["form"].data, **(context["decks"].data if "decks" in context else {})})
    assert Draft.objects.get().version == 1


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
        ("vessel.name", "日本丸", "typeface cannot print"),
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


def test_only_the_fields_that_the_vessel_needs_are_asked_for(submission, browser):
    url = step_url(submission, "lightship")

    def asked(source):
        fields = {"lightship.source": source, "lightship.date": "", "lightship.witness": ""}
        state = save(browser, url, fields, headers={"Accept": "application/json"}).json()["fields"]
        return [name for name in ("date", "witness", "sister") if state[f"id_lightship.{name}"]["needed"]]

    assert [asked(source) for source in ("estimate", "survey", "sister")] == [
        [],
        ["date", "witness"],
        ["date", "witness", "sister"],
    ]


def test_changing_units_converts_entries_and_tables(submission, browser):
    save(browser, step_url(submission, "vessel"), {"vessel.beam": "10", "switch_units": "metric"})
    converted = document()
    assert (converted["units"], converted["vessel"]["beam"], converted["vessel"]["gross_tons"]) == ("metric", 3.048, 17)
    assert converted["hydrostatics"]["draft"][0] == pytest.approx(1.5 * 0.3048)


def test_a_save_over_a_colleagues_edit_is_held_back_and_shown_in_todays_units(submission, browser, office):
    url = step_url(submission, "vessel")
    save(office.browser(office.colleague), url, {"switch_units": "metric"})
    page = browser.post(url, {"version": 1, "shown_units": "us", "vessel.beam": "10"})
    assert (page.status_code, page.context["form"]["vessel.beam"].value()) == (409, "3.048")
    assert document()["vessel"]["beam"] == pytest.approx(13 * 0.3048)
    assert browser.post(reverse("submit", args=[submission.pk]), {"version": 1}).status_code == 409


def test_entries_posted_to_a_frozen_draft_are_given_back(submission, browser):
    browser.post(reverse("submit", args=[submission.pk]), {"version": 1})
    page = save(browser, step_url(submission, "details"), {"details.foam": "Late thoughts"})
    assert (page.status_code, document()["details"]["foam"]) == (409, "None")
    assert "Late thoughts" in page.text


def test_renaming_a_deck_keeps_its_persons(submission, browser):
    url = step_url(submission, "route")
    save(browser, url, {**browser.get(url).context["decks"].data, "decks-0-name": "Cockpit"})
    assert document()["conditions"][0]["persons"] == {"Cockpit": 38}


def test_each_missing_input_links_to_a_field_on_its_page(office, browser):
    gone = [
        "conditions.1.wind_area",
        "conditions.2.righting_arms",
        "conditions.3.persons",
        "hydrostatics",
        "details.foam",
    ]
    submission = office.draft(dict.fromkeys([*gone, "details.marks.units", "lightship.witness", "vessel.route"]))
    links = browser.get(submission.get_absolute_url()).context["missing"]
    assert len(links) == 8
    for _, link in links:
        page, anchor = link.split("#")
        assert f'id="{anchor}"' in browser.get(page).text


def test_a_table_enters_the_draft_only_when_confirmed_and_keeps_its_original(office, submission, browser):
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    text = "Heel (deg);GZ (m)\n0;0\n10;0,3048\n20;0,6096\n"
    address = upload(office, browser, url, {"text": text})
    assert len(document()["conditions"][0]["righting_arms"]["gz"]) > 3
    assert browser.get(f"{address}plot.svg").headers["Content-Type"] == "image/svg+xml"
    save(browser, step_url(submission, "vessel"), {"switch_units": "metric"})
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


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("READER_SECONDS", 0.01, "took more than"), ("READER_MEMORY_BYTES", 2**20, "needs over 1 MiB")],
)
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
    page = browser.post(upload(office, browser, reverse("new-vessel"), {"file": file, "from_file": ""}), follow=True)
    downloaded = browser.get(reverse("draft-file", args=[page.context["submission"].pk])).getvalue()
    assert validate(json.loads(downloaded), "") == validate(example("top-heavy"), "")


def test_a_path_in_an_uploaded_vessel_file_never_reads_the_disk(office, browser, tmp_path):
    (tmp_path / "h.csv").write_text("Draft,Displacement,KM\n1,5,12\n2,20,11\n")
    content = json.dumps(changed(example("launch"), {"hydrostatics": str(tmp_path / "h.csv")})).encode()
    address = upload(
        office, browser, reverse("new-vessel"), {"file": SimpleUploadedFile("v.json", content), "from_file": ""}
    )
    assert "a path is not accepted" in browser.get(address).text
    assert browser.post(address).status_code == 409


def test_a_copied_condition_starts_without_its_curve(submission, browser):
    key, url = submission.draft.data["conditions"][0]["key"], step_url(submission, "conditions")
    browser.post(url, {"copy": key})
    browser.post(url, {"remove": key})
    copied = document()["conditions"][-1]
    assert (len(document()["conditions"]), copied["displacement"], "righting_arms" in copied) == (4, 15.226, False)
