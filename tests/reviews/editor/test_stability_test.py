"""Freeboards in the editor: pasted as a sheet, fitted as they are typed, and converted between units."""

from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from tests.vessels import FOOT

# The example's drafts are 2.309 ft aft and 2.237 ft forward, on 38 ft. These are read from 6 ft, in millimeters.
STATIONS = (2, 10, 19, 28, 36)
READINGS = [1000 * FOOT * (6 - 2.309 + 0.072 * x / 38) for x in STATIONS]
SHEET = "Station (ft)\tPort (mm)\tStbd (mm)\tHeight (ft)\n" + "".join(
    f"{x}\t{reading:.0f}\t{reading + 60 * (x == 19):.0f}\t6\n" for x, reading in zip(STATIONS, READINGS, strict=True)
)


def test_pasted_freeboards_are_fitted_and_the_outlier_is_shown(office):
    browser, submission = office.browser(office.designer), office.unchecked(name="tour-boat")
    sheet, plot = reverse("sheet", args=[submission.pk, "inclining.freeboards"]), "draft-inclining-plot"
    waterline = reverse(plot, args=[submission.pk]) + "?waterline"
    assert sheet in browser.get(step_url(submission, "inclining")).text
    assert browser.get(waterline).status_code == 404

    address = browser.post(sheet, {"text": SHEET}).headers["Location"]
    office.work()
    page = browser.post(address, follow=True).text
    test = build(Draft.objects.get().data).vessel.inclining
    assert [round(each.port * FOOT * 1000) for each in test.freeboards] == [round(each) for each in READINGS]
    assert len(test.moves) == 8 and Draft.objects.get().files[-1]["target"] == "inclining.freeboards"
    assert "The starboard freeboard at 19 ft lies off" in page and page.count("Outlier") == 1
    assert browser.get(waterline).headers["Content-Type"].startswith("image/svg")
    assert b"".join(browser.get(f"{sheet}?template")).count(b"\n") == 1 + len(STATIONS)

    browser.post(sheet, {"remove": ""})
    assert "freeboards" not in Draft.objects.get().data["inclining"]


def test_items_of_a_procedure_that_is_not_begun_can_be_pasted(office):
    browser, submission = office.browser(office.designer), office.unchecked(name="tour-boat")
    text = "Item,Change,Weight (lb),LCG (ft),VCG (ft)\nStaging,remove,224,12,6\nRaft,add,112,5,9"
    address = browser.post(reverse("sheet", args=[submission.pk, "test_procedure.items"]), {"text": text})
    office.work()
    assert browser.post(address.headers["Location"]).headers["Location"] == step_url(submission, "procedure")
    items = build(Draft.objects.get().data).vessel.test_procedure.items
    assert [(each.action, round(each.weight, 6)) for each in items] == [("remove", 0.1), ("add", 0.05)]
