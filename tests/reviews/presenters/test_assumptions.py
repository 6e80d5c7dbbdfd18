"""How a report's assumptions are shown, accepted and recorded."""

import html
import io
import json
import re
import zipfile

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from reviews.presenters.assumptions import ListedAssumption
from reviews.services import rerun, review
from reviews.services.letters import letter_of
from reviews.storage import files
from tests.assumptions import ALL, FREE_SURFACE, VCG, WATER, WIND, assume
from tests.reviews.api.client import ROOT, post, script

TO_SPARE = "Every rule passes with at least 5% to spare, and there are no referrals or discrepancies."


def words(markup):
    return " ".join(html.unescape(strip_tags(markup)).split())


def page_of(office, user, submission):
    return office.browser(user).get(submission.get_absolute_url()).text


@pytest.mark.parametrize(
    ("assumptions", "sequel"),
    [
        (ALL, "This result rests on 3 decisive assumptions, which the check cannot confirm."),
        ((VCG,), "This result rests on 1 decisive assumption, which"),
        ((WATER,), "No assumption is decisive"),
        ((), "The check lists no assumptions."),
        (None, "The assumptions of this run were not worked out"),
    ],
)
def test_a_wide_margin_is_never_claimed_without_what_it_rests_on(office, monkeypatch, assumptions, sequel):
    assume(monkeypatch, assumptions)
    monkeypatch.setattr("reviews.desk.overview.NARROW_MARGIN", 0)
    submission = office.claimed()
    assert f"{TO_SPARE} {sequel}" in words(page_of(office, office.reviewer, submission))
    assert sequel in office.report_text(submission.revision.latest_run())


def test_the_reviewers_page_opens_on_the_decisive_ones_and_folds_the_rest_away(office, monkeypatch):
    assume(monkeypatch, ALL)
    submission = office.claimed()
    page = page_of(office, office.reviewer, submission)
    judgment, rest = page.split('id="decision"')
    unfolded = words(re.sub(r"<details.*?</details>", "", judgment, flags=re.S))
    for each in (VCG, WIND, FREE_SURFACE):
        assert each.title in unfolded and each.reason in unfolded and each.to_check in unfolded
    assert "Room for error: 3.2 ft" in unfolded  # 5.679 - 2.4, rounded down
    assert "Decisive only together with: Free surface." in unfolded
    assert WATER.reason in judgment and WATER.reason not in unfolded
    assert VCG.reason not in rest
    assert "Edit this input" not in page

    form = words(rest.split("</form>")[0])
    assert f"you accept each decisive assumption as submitted: {VCG.title} {WIND.title} Free surface Approve" in form

    run, browser = submission.revision.latest_run(), office.browser(office.reviewer)
    drawn, undrawn, absent = (reverse("assumption-plot", args=[run.pk, position]) for position in (0, 1, 4))
    assert drawn in judgment and undrawn not in judgment
    assert [browser.get(url).status_code for url in (drawn, undrawn, absent)] == [200, 404, 404]


def test_the_designer_sees_the_same_list_with_links_to_the_fields(office, monkeypatch):
    assume(monkeypatch, ALL)
    submission = office.draft()
    card = page_of(office, office.designer, submission).split('id="assumptions"')[1].split("</section>")[0]
    assert all(each.reason in words(card) for each in ALL)
    links, browser = re.findall(r'href="([^"]*)#([^"]*)"', card), office.browser(office.designer)
    fields = ["lightship.kg", "wind_area", "wind_area", "free_surface_moment", "specific_gravity"]
    assert [anchor for _, anchor in links] == [f"id_{field}" for field in fields]
    assert all(f'id="{anchor}"' in browser.get(url).text for url, anchor in links)


@pytest.mark.parametrize("name", ["schooner", "tour-boat", "pontoon-boat"])
def test_each_input_of_a_real_assumption_has_a_label_and_a_place_in_the_editor(office, name):
    submission, browser = office.draft(name=name), office.browser(office.designer)
    listed = browser.get(submission.get_absolute_url()).context["assumptions"].listed
    inputs = [(label, *url.split("#")) for each in listed for label, url in each.inputs]
    pages = {url: browser.get(url).text for url in {url for _, url, _ in inputs}}
    assert inputs
    assert [each for each in inputs if each[0].islower() or f'id="{each[2]}"' not in pages[each[1]]] == []


def test_a_failure_is_not_said_to_rest_on_them(office, monkeypatch):
    assume(monkeypatch, (VCG,))
    page = words(page_of(office, office.designer, office.draft(name="top-heavy")))
    assert "The rules that pass rest on 1 decisive assumption" in page


def test_an_empty_approval_accepts_them_and_the_record_says_so(office, monkeypatch):
    assume(monkeypatch, ALL)
    submission = office.claimed()
    run, accepted = submission.revision.latest_run(), "Accepted by reviewer on"
    assert accepted not in office.report_text(run) + page_of(office, office.designer, submission)

    answer = post(script(office.reviewer), f"{ROOT}{submission.pk}/approve/").json()
    assert (answer["state"], answer["report"]["verdict"], answer["to_decide"]) == ("approved", "pass", [])
    assert answer["report"]["assumptions"] == [each.model_dump(mode="json") for each in ALL]
    office.work()

    browser, printed = office.browser(office.designer), html.unescape(office.report_text(run))
    assert accepted in printed and VCG.to_check in printed and all(each.reason in printed for each in ALL)
    for url in (submission.get_absolute_url(), reverse("run", args=[run.pk])):
        assert accepted in browser.get(url).text
    letter = words(files.read(letter_of(submission).sha256).decode())
    assert f"decisive for this letter: {VCG.title}; {WIND.title}; Free surface." in letter
    record = zipfile.ZipFile(io.BytesIO(browser.get(reverse("record", args=[submission.pk])).getvalue()))
    assert json.loads(record.read("report.json"))["assumptions"] == answer["report"]["assumptions"]
    assert rerun.objections(letter_of(submission).approval) == []


def test_a_run_with_assumptions_is_compared_with_one_that_has_none(office, monkeypatch):
    assume(monkeypatch, None)
    submission = office.claimed()
    review.send_back(office.reviewer, submission, "Again, please.")
    review.revise(office.designer, submission)
    office.edit(submission, {"vessel.builder": "Another yard"})
    assume(monkeypatch, ALL)
    review.submit(office.designer, submission)
    office.work()
    comparison = office.browser(office.reviewer).get(reverse("compare", args=[submission.pk])).context["comparison"]
    assert [run.result.assumptions for run in comparison.runs] == [None, ALL]
    assert (len(comparison.inputs), comparison.moves) == (1, [])


@pytest.mark.parametrize(
    ("stated", "limit", "leeway"),
    [(2.4, 5.6, 3.2), (45, 31.01, 13), (0.95, 0.9501, 0.0001), (1200, 2499, 1200), (3, 3, 0), (3, None, None)],
)
def test_the_room_for_error_is_rounded_down(stated, limit, leeway):
    listed = ListedAssumption(None, 0, VCG.model_copy(update={"stated": stated, "limit": limit}), [], [])
    assert listed.leeway == pytest.approx(leeway)
