"""A designer's list of vessels."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from reviews.presenters.vessel_list import Description
from reviews.services import drafts

pytestmark = pytest.mark.storage

SCHOONER = {"service": "passenger", "propulsion": "auxiliary", "hull_form": "catamaran", "passengers": "1"}
TUG = {"service": "towing", "propulsion": "power", "hull_form": "monohull", "passengers": 12}


@pytest.mark.parametrize(
    ("units", "particulars", "described"),
    [
        ("us", SCHOONER | {"length": "42' 6\""}, ("Passenger vessel, sail catamaran", "42.5 ft, 1 passenger", "")),
        ("metric", TUG | {"lbp": 30.0, "official_number": "hull 7"}, ("Tug or towboat", "30 m LBP", "HULL 7")),
        ("metric", TUG | {"length": "100 ft", "lbp": 28}, ("Tug or towboat", "30.48 m", "")),
        ("us", SCHOONER | {"length": "long", "passengers": "many"}, ("Passenger vessel, sail catamaran", "", "")),
    ],
)
def test_each_is_described_from_its_draft_as_typed(office, units, particulars, described):
    with drafts.editing(office.designer, office.unchecked()) as draft:
        draft.data = {"units": units, "vessel": {"name": "Tern", **particulars}}
    page = office.browser(office.designer).get("/")
    assert page.context["rows"][0][1] == Description(*described)
    assert all(words in page.text for words in described)


def test_a_number_is_found_before_it_has_been_submitted(office):
    submission, _ = office.unchecked(), office.unchecked()
    office.edit(submission, {"vessel.official_number": "Hull 77"})
    assert list(office.browser(office.designer).get("/", {"q": "hull 77"}).context["page"]) == [submission]


def test_a_verdict_is_marked_from_an_edit_until_the_next_check(office):
    submission, browser = office.draft(), office.browser(office.designer)
    office.unchecked()

    def marks():
        return [browser.get(url).text.count("Out of date") for url in ("/", submission.get_absolute_url())]

    assert marks() == [0, 0]
    office.edit(submission, {"vessel.builder": "Another yard"})
    assert marks() == [1, 1]
    drafts.run_checks(office.designer, submission)
    assert marks() == [0, 0]


def test_the_list_takes_the_same_queries_however_long_it_is(office):
    browser, counts = office.browser(office.designer), []
    for _ in range(3):
        office.draft()
        with CaptureQueriesContext(connection) as queries:
            assert browser.get("/").status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2] <= counts[0]
