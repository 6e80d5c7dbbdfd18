"""Files that are dropped together are confirmed on one page, and no button drops what was set beside it."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.intake import reading as intake_reading
from reviews.editor.steps import step_url
from reviews.models import CheckRun, Draft, Upload
from stability.core.child import ChildError
from tests import dropped
from tests.dropped import CONDITIONS, HYDROSTATICS, TANKS, WEIGHTS, box, curve, picture
from tests.reviews.forms_on_page import form_on
from tests.stability.readers.hulls.ghs_files import BARGE, CELL, component, gf, part
from tests.vessels import example


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


@pytest.fixture
def drop(office, browser):
    def drop(files, url=None, **typed):
        response = browser.post(url or reverse("new-vessel"), {"files": chosen(files), **typed})
        office.work()
        return browser.get(response.headers["Location"])

    return drop


@pytest.fixture
def use(office, browser):
    def use(page, entries=None, button="Use these files"):
        response = form_on(page, button).send(browser, entries, follow=False)
        if response.status_code != 302:
            return response
        if "/uploads/" in response.headers["Location"]:
            office.work()
        return browser.get(response.headers["Location"])

    return use


def chosen(files):
    return [SimpleUploadedFile(name, dropped.as_bytes(content)) for name, content in files.items()]


def document():
    built = build(Draft.objects.get().data)
    assert built.problems == []
    return built.document


def attached():
    return sorted((file["label"], file["name"]) for file in Draft.objects.get().files)


def test_a_zip_of_every_kind_becomes_a_draft_only_when_it_is_confirmed(browser, drop, use):
    book = dropped.workbook(Weights=WEIGHTS, Tanks=TANKS, Departure=curve(), Arrival=curve("", 14, 4.2))
    files = {"a/book.xlsx": book, "a/hydro.txt": HYDROSTATICS, "a/plan.png": picture(), "a/junk.bin": b"\0\1abc\0\0\7"}
    page = drop({"all.zip": dropped.zipped(files), "hull.obj": box(36, 13, 5)})
    assert "all.zip/a/book.xlsx, sheet &quot;Arrival&quot;, rows 4 to 8" in page.text
    assert "Is not text, a workbook or a PDF" in page.text
    assert not Draft.objects.exists()
    for key in ("0-2", "3-0", "4-0"):
        assert browser.get(reverse("upload-plot", args=[Upload.objects.get().pk]), {"item": key}).status_code == 200

    done = use(page)
    assert done.wsgi_request.path.endswith("/needed/")
    assert "Not read, and so not in the draft: all.zip/a/junk.bin" in done.text
    read = document()
    assert {name: read["vessel"][name] for name in ("name", "lbp", "beam", "depth", "hull_form")} == {
        "name": "Harbor Lily", "lbp": 36, "beam": 13, "depth": 5, "hull_form": "monohull",
    }  # fmt: skip
    conditions = [(c["name"], c["stage"], c["displacement"], c["kg"]) for c in read["conditions"]]
    assert conditions == [("Departure", "departure", 15, 4), ("Arrival", "arrival", 14, 4.2)]
    assert [each["righting_arms"]["gz"][1] for each in read["conditions"]] == pytest.approx([0.4, 0.42])
    assert read["lightship"] == {"weight": 10, "lcg": 15, "kg": 3.5}
    assert [each["name"] for each in read["weights"]] == ["Anchor", "Provisions"]
    assert (read["tanks"][0]["x"], read["tanks"][0]["contents"]) == ([4, 8], "fuel")
    assert read["hydrostatics"]["km"] == [12, 11, 10]
    assert not read.get("attested")
    assert [file["caption"] for file in Draft.objects.get().files if "caption" in file] == ["plan"]
    hull = next(file for file in Draft.objects.get().files if file["label"] == "Hull")
    assert "so no check on it" in hull["notes"][-1] and "Depth" in hull["notes"][-1] and "LBP" not in hull["notes"][-1]


def test_confirming_twice_makes_one_vessel(browser, drop):
    form = form_on(drop({"h.csv": HYDROSTATICS}), "Use these files")
    for key in ("", ""):
        form.send(browser, {"form_key": key}, follow=False)
    assert Draft.objects.count() == 1


def test_where_files_differ_nothing_is_chosen_for_the_designer(drop, use):
    other = HYDROSTATICS.replace("LBP: 36", "LBP: 38").replace("1,5,12", "1,5,13")
    page = use(drop({"a.csv": HYDROSTATICS, "b.csv": other, "c.csv": CONDITIONS, "departure.csv": curve()}))
    assert page.status_code == 400
    assert set(page.context["form"].errors) == {"vessel.lbp", "one-hydrostatics", "conditions.0.kg"}
    use(page, {"vessel.lbp": "38", "one-hydrostatics": "1-0", "conditions.0.kg": "4.5"})
    read = document()
    assert (read["vessel"]["lbp"], read["hydrostatics"]["km"][0]) == (38, 13)
    conditions = [(each["name"], each["kg"], "righting_arms" in each) for each in read["conditions"]]
    assert conditions == [("Departure", 4.5, True), ("Light", 3.9, False)]


def test_tabs_of_weights_each_make_a_condition_and_keep_the_totals_that_are_printed(drop, use):
    lighter = WEIGHTS.replace("0.5,", "0.05,").replace("10.75", "10.3")
    book = dropped.workbook(Departure=WEIGHTS, Arrival=lighter)
    use(drop({"loads.xlsx": book, "arrival.txt": "FSM: 2 ft-LT\n" + curve()}, name="Tern"))
    read = document()
    assert [[each["weight"] for each in c["weights"]] for c in read["conditions"]] == [[0.25, 0.5], [0.25, 0.05]]
    arrival = read["conditions"][1]
    assert (arrival["from_weights"], arrival["kg"], arrival["free_surface_moment"]) == (True, 4, 2)
    assert (read["lightship"]["weight"], read.get("weights")) == (10, None)


def test_two_curves_cannot_share_a_condition(drop, use):
    page = drop({"h.csv": HYDROSTATICS, "a.csv": curve("Full"), "b.csv": curve("Full")})
    assert "has another curve" in use(page).text
    use(page, {"2-0-name": "Full, iced"})
    assert [each["name"] for each in document()["conditions"]] == ["Full", "Full, iced"]


def test_what_is_left_out_takes_its_proposals_with_it(drop, use):
    use(
        drop({"h.csv": HYDROSTATICS, "w.csv": WEIGHTS, "t.csv": TANKS}), {"1-0-kind": "nothing", "2-0-kind": "document"}
    )
    assert not any(document().get(name) for name in ("weights", "tanks", "lightship"))
    assert attached() == [("Hydrostatics", "h.csv"), ("Supporting document", "t.csv")]


def test_units_that_no_file_names_are_asked_for_and_the_files_are_read_in_them(drop, use):
    page = drop({"hull.obj": box()}, name="Scow", service="cargo")
    assert set(use(page).context["form"].errors) == {"units"}
    again = use(page, {"units": "metric", "vessel.depth": "3.9"})
    assert "30 m long" in again.text and not Draft.objects.exists()
    use(again)
    read = document()
    assert (read["units"], read["hull"]["unit"]) == ("metric", "m")
    assert [read["vessel"][name] for name in ("name", "service", "lbp", "depth")] == ["Scow", "cargo", 30, 3.9]


def test_a_question_is_answered_and_a_kind_is_changed_with_nothing_else_lost(drop, use):
    weights = "Item,Kind,Weight (kg),VCG (m)\nCrane,Gear,2.500,3\n"
    angles = "Displacement (t),Angle (deg)\n10,50\n20,40\n"
    page = drop({"w.csv": weights, "plans.pdf": picture("PDF", pages=2), "a.csv": angles}, name="Tern")
    assert "Answer its question, or leave it out" in use(page).text
    page = use(page, {"0-0-decimal": "comma", "2-0-kind": "deck_edge_angles", "vessel.name": "Tern II"})
    page = use(page, {"1-0-page": "2", "files": chosen({"arrival.csv": curve(units=("t", "m"))})})
    assert not Draft.objects.exists()
    use(page)
    read = document()
    assert (read["vessel"]["name"], read["units"], read["weights"][0]["weight"]) == ("Tern II", "metric", 2.5)
    assert (read["conditions"][0]["stage"], read["deck_edge_angles"]["angle"]) == ("arrival", [50, 40])
    assert [file["caption"] for file in Draft.objects.get().files if "caption" in file] == ["plans, page 2"]


def test_a_hulls_choices_are_checked_and_seen_before_they_are_used(drop, use):
    page = drop({"hull.obj": box(), "side.dxf": "0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n"}, name="Scow")
    assert "correct how it is to be read" in use(page, {"units": "us", "0-0-aft_perpendicular": "two"}).text
    page = use(page, {"units": "us", "0-0-aft_perpendicular": "2"})
    assert not Draft.objects.exists()
    done = use(page)
    assert (document()["hull"]["aft_perpendicular"], document()["vessel"]["lbp"]) == (2, 28)
    link = f'href="{Upload.objects.get(kind=Upload.OUTLINES).get_absolute_url()}"'
    for slug in ("needed", "hull"):
        assert link in done.client.get(step_url(Draft.objects.get().submission, slug)).text


def test_files_added_to_a_draft_are_converted_and_replace_no_figure_unasked(office, drop, use):
    submission = office.unchecked()
    before = document()["conditions"]
    first = before[0]
    printed = curve(first["name"], round(first["displacement"] * 1.016047, 3), 0.762, ("t", "m"))
    page = drop({"gz.txt": printed}, reverse("files", args=[submission.pk]))
    assert "It replaces the curve there." in page.text
    assert set(use(page).context["form"].errors) == {"conditions.0.kg"}
    use(page, {"conditions.0.kg": "2.5"})  # 0.762 m
    after = document()["conditions"]
    assert (len(after), after[0]["kg"], after[0]["displacement"]) == (len(before), 2.5, first["displacement"])
    assert after[0]["righting_arms"]["gz"][1] == pytest.approx(0.25)


def test_two_hulls_are_not_added_to_a_monohull_unasked(office, drop, use):
    hulls = box(37, depth=5, sides=[(-6, -3), (3, 6)])
    page = drop({"hulls.obj": hulls}, reverse("files", args=[office.unchecked().pk]))
    assert set(use(page).context["form"].errors) == {"vessel.hull_form"}


def test_a_ghs_files_tanks_and_openings_wait_for_what_it_does_not_say(drop, use):
    tank = [CELL, component("FO.S", "CELL", 1), part("FUEL.S", "FO.S", kind=4) + "\n0"]
    content = gf(*BARGE, part("HULL", "HULL.C"), *tank, "*CRT\n1,Vent\n-12,7,10.5")
    done = use(drop({"barge.gf": content}, name="Scow"), {"units": "us"})
    data = Draft.objects.get().data
    assert (data["tanks"][0]["part"], [data["openings"][0][axis] for axis in "xyz"]) == ("FUEL.S", [12, -7, 10.5])
    assert {"contents", "specific_gravity", "closure"} <= {name.split(".")[-1] for name in done.context["form"].errors}
    assert done.context["progress"].so_far.outcome == "incomplete"


def test_new_tanks_keep_the_fills_of_their_namesakes(drop, use):
    use(drop({"h.csv": HYDROSTATICS, "t.csv": TANKS, "full.csv": curve()}))
    draft = Draft.objects.get()
    key = draft.data["tanks"][0]["key"]
    use(drop({"t.csv": TANKS.replace(",4,8,", ",4,9,")}, reverse("files", args=[draft.submission_id])))
    tank = Draft.objects.get().data["tanks"][0]
    assert (tank["key"], tank["x"]) == (key, [4, 9])


def test_a_vessel_file_takes_the_files_that_it_names_and_the_rest_are_added(drop, use):
    vessel = {**example("launch"), "hydrostatics": "tables/h.csv", "hull": {"file": "hull.obj"}}
    files = {"boat.json": json.dumps(vessel), "h.csv": HYDROSTATICS, "hull.obj": box(), "plan.png": picture()}
    page = drop(files)
    assert [card.title for card in page.context["cards"]] == ["Vessel file", "Drawing"]
    use(page)
    assert (document()["vessel"], document()["hydrostatics"]["km"]) == (vessel["vessel"], [12, 11, 10])
    assert [label for label, _ in attached()] == ["Hull", "Supporting document", "Vessel file as uploaded"]


@pytest.mark.same_rules
def test_a_file_that_stops_the_reader_does_not_hold_up_the_rest(drop, use, monkeypatch):
    def call(function, allowance):
        if any(file.name == "bad.stl" for file in function.args[0]):
            raise ChildError("took more than 180 seconds")
        return function()

    monkeypatch.setattr(intake_reading, "call_in_child", call)
    page = drop({"bad.stl": b"solid", "h.csv": HYDROSTATICS})
    assert "took more than 180 seconds" in page.text
    use(page, {"units": "us"})
    assert document()["hydrostatics"]["km"] == [12, 11, 10]


def test_too_many_files_are_refused_and_what_was_typed_stays(browser):
    page = browser.post(reverse("new-vessel"), {"read": "", "name": "Tern"})
    assert "This field is required" in page.text and 'value="Tern"' in page.text
    files = chosen({f"{number}.csv": "x" for number in range(51)})
    assert "At most 50 files" in browser.post(reverse("new-vessel"), {"files": files}).text
    assert not Upload.objects.exists()


def read_alone(office, browser, url, text):
    address = browser.post(url, {"text": text}).headers["Location"]
    office.work()
    return browser.get(address)


def test_use_this_table_keeps_a_unit_and_a_tick_that_were_just_set(office, browser, use):
    submission = office.unchecked()
    url = reverse("table", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    page = read_alone(office, browser, url, "KG: 3 ft\nFSM: 7 ft-LT\n\nHeel (deg),GZ\n0,0\n10,6\n20,12\n30,18\n")
    before = document()
    page = use(page, {"confirm": "", "units.gz": "in", "facts": ["kg", "free_surface_moment"]}, "Use this table")
    assert "so it is read again" in page.text and document() == before
    use(page, {"confirm": ""}, "Use this table")
    condition = document()["conditions"][0]
    assert (condition["righting_arms"]["gz"], condition["kg"]) == ([0, 0.5, 1, 1.5], 3)
    assert condition["free_surface_moment"] == 7


def test_use_this_sheet_keeps_a_choice_that_was_just_set_and_offers_the_lightship(office, browser, use):
    page = read_alone(office, browser, reverse("sheet", args=[office.unchecked().pk, "weights"]), WEIGHTS)
    page = use(page, {"confirm": "", "origin.vcg": "1", "facts": "lightship"}, "Use this sheet")
    assert not document().get("weights")
    use(page, {"confirm": ""}, "Use this sheet")
    read = document()
    assert [each["vcg"] for each in read["weights"]] == [5, 4]
    assert (read["lightship"]["weight"], read["lightship"]["kg"]) == (10, 4.5)


def test_finish_and_check_attaches_the_file_that_was_chosen(office, browser):
    url = step_url(office.unchecked(), "documents")
    assert 'form="upload" formnovalidate name="check"' in browser.get(url).text
    browser.post(url, {"check": "", "file": SimpleUploadedFile("lines.pdf", b"lines")})
    assert [file["name"] for file in CheckRun.objects.get().revision.files] == ["lines.pdf"]


@pytest.mark.parametrize(
    ("route", "args", "button"),
    [("table", ["hydrostatics"], "remove"), ("sheet", ["weights"], "remove"), ("hull-file", [], "again")],
)
def test_another_button_on_an_upload_page_still_reads_the_chosen_file(office, browser, route, args, button):
    url = reverse(route, args=[office.unchecked().pk, *args])
    browser.post(url, {button: "", "file": SimpleUploadedFile("new.txt", b"1")})
    assert Upload.objects.get().name == "new.txt"


def test_use_this_hull_keeps_a_choice_that_was_just_set(office, browser):
    url = reverse("hull-file", args=[office.unchecked().pk])
    address = browser.post(url, {"file": chosen({"hull.obj": box(37, 13, 5.5)})}).headers["Location"]
    for _ in range(2):  # The first press only has the file read again.
        assert "hull" not in document()
        office.work()
        address = browser.post(address, {"confirm": "", "aft_perpendicular": "1"}).headers["Location"]
    assert document()["hull"]["aft_perpendicular"] == 1


@pytest.mark.parametrize(
    ("choice", "expected"),
    [("10", (10, None, 15)), ("11.2", (11.2, 3.55, 15)), ("later", (None, None, 15))],
)
def test_a_new_lightship_never_takes_the_old_ones_kg(office, drop, use, choice, expected):
    sheet = "Item,Kind,Weight (LT),LCG (ft),VCG (ft)\nLightship,,10,15,\nAnchor,Gear,0.25,28,4\n"
    page = drop({"w.csv": sheet}, reverse("files", args=[office.unchecked().pk]))
    assert "is emptied: Lightship KG." in page.text
    use(page, {"lightship.weight": choice, "lightship.lcg": "15"})
    assert tuple(map(document()["lightship"].get, ("weight", "kg", "lcg"))) == expected


def test_a_curve_for_another_load_lists_what_stays_from_the_old_one(office, drop):
    page = drop({"c.csv": curve("Full load, arrival", 17)}, reverse("files", args=[office.unchecked().pk]))
    kept = page.context["cards"][0].replaced.partition("stays from the old one: ")[2]
    assert "Downflooding angle" in kept and "Displacement" not in kept
