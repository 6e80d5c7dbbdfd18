"""Choosing a DXF's outlines, placing them, and confirming them."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.models import Draft
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from tests.dxf import HOUSE, HULL, drawing, saved, side_view
from tests.vessels import FOOT

ANSWERS = {"profile": [1, 2], "unit": "in", "bow": "left", "aft_perpendicular": "900", "baseline": "100"}


def in_inches_bow_left(x, z):
    return 900 - 12 * x, 100 + 12 * z


class Page:
    def __init__(self, office, changes=None, content=None):
        self.submission = office.unchecked({"vessel.lbp": 40, "vessel.depth": 6, **(changes or {})})
        self.client = office.browser(office.designer)
        file = SimpleUploadedFile("ga.dxf", content or side_view(in_inches_bow_left, units=1))
        self.url = self.client.post(reverse("outlines-file", args=[self.submission.pk]), {"file": file}).url
        office.work()

    def post(self, **answers):
        return self.client.post(self.url, ANSWERS | answers, follow=True).text

    def digest(self, **answers):
        return re.search(r'name="confirm" value="(\w+)"', self.post(**answers))[1]

    @property
    def draft(self):
        return Draft.objects.get(submission=self.submission)

    @property
    def profile(self):
        return [sorted(map(tuple, each)) for each in build(self.draft.data).document.get("profile", [])]


@pytest.mark.parametrize(("units", "scale", "area"), [(Units.US, 1, "345 ft²"), (Units.METRIC, FOOT, "32.052 m²")])
def test_outlines_count_only_once_they_are_seen_in_place_and_confirmed(office, units, scale, area):
    page = Page(office)
    Draft.objects.update(data=convert_document(page.draft.data, units))
    form = page.client.get(page.url).context["form"]
    assert [field.value() for field in form] == ["in", None, None, None, None]

    shown = page.post()
    assert area in shown and "Check the" not in shown  # 40 × 6 + 15 × 7
    assert not page.profile
    page.post(confirm=page.digest())
    assert page.profile == [[pytest.approx((scale * x, scale * z)) for x, z in sorted(each)] for each in (HULL, HOUSE)]
    assert "bow to the left, the aft perpendicular at X = 900" in page.draft.files[-1]["notes"][1]


def test_answers_that_changed_since_the_picture_are_drawn_again_and_not_used(office):
    page = Page(office)
    digest = page.digest()
    for change, warning in [
        ({"bow": "right"}, "Check the bow"),
        ({"unit": "ft"}, "12 times as long"),
        ({"baseline": "0"}, "well above the baseline"),
    ]:
        shown = page.post(confirm=digest, **change)
        assert "drawn again" in shown and warning in shown
    assert "Tick at least one" in page.post(confirm=digest, profile=[])
    assert "This field is required" in page.post(confirm=digest, bow="")
    assert not page.profile


@pytest.mark.parametrize(("present", "count"), [("keep", 3), ("replace", 2)])
def test_outlines_in_the_draft_are_kept_or_replaced_as_asked(office, present, count):
    page = Page(office, {"profile": [[[1, 6], [2, 6], [2, 9]]]})
    assert "This field is required" in page.post()
    digest = page.digest(present=present)
    for _ in range(2):
        page.post(confirm=digest, present=present)
        assert len(page.profile) == count


def test_closing_an_open_outline_is_said_to_the_designer_and_to_the_reviewer(office):
    document, space = drawing()
    space.add_lwpolyline(HULL)
    page = Page(office, content=saved(document))
    answers = {"profile": [0], "unit": "ft", "bow": "right", "aft_perpendicular": "0", "baseline": "0"}
    assert "closes a gap of 6 with a straight line" in page.client.get(page.url).text
    assert "Outline 1 is open in the drawing" in page.post(**answers)
    page.post(confirm=page.digest(**answers), **answers)
    assert "An open outline on 0 was closed over 6 ft." in page.draft.files[-1]["notes"]


@pytest.mark.reader_process
def test_the_limited_process_reads_the_file_and_says_what_is_wrong(office):
    page = Page(office, content=b"AC1032")
    assert "is a DWG file. Save it as DXF" in page.client.get(page.url).text
