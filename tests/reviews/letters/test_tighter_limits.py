"""A reviewer's tighter limits and rewording, on the site."""

import html

import pytest
from django.urls import reverse

from reviews.models import Approval, LetterDraft
from reviews.services import approval, drafts, review
from reviews.services.letters import letter_of
from reviews.storage import files
from tests.reviews.api.client import ROOT, post, script

DECKS = [
    {"name": name, "passengers": passengers, "crew": 2, "seat_width": 45}
    for name, passengers in (("Main", 26), ("Fore", 5), ("Aft", 5))
]
THREE_DECKS = {
    "details.decks": DECKS,
    **{f"conditions.{i}.persons": {"Main": main, "Fore": 6, "Aft": 6} for i, main in enumerate([26, 26, 26, 2])},
}


def edit(office, submission, **typed):
    url = reverse("letter-edit", args=[submission.pk])
    return office.browser(office.reviewer).post(url, {"version": 0} | typed, follow=True)


def desk(office, submission):
    return html.unescape(office.browser(office.reviewer).get(submission.get_absolute_url()).text)


@pytest.mark.parametrize("stored_by_position", [False, True])
def test_a_limit_stays_on_its_deck_when_a_revision_reorders_them(office, stored_by_position):
    submission = office.claimed(THREE_DECKS)
    if stored_by_position:
        LetterDraft.objects.create(submission=submission, tightened={"deck_1": "2"})
        page = office.browser(office.reviewer).get(reverse("letter-edit", args=[submission.pk]))
        assert page.context["form"]["limit_passengers_on_fore"].value() == "2"
    else:
        edit(office, submission, limit_passengers_on_fore="2")
    review.send_back(office.reviewer, submission, "Again.")
    review.revise(office.designer, submission)
    with drafts.editing(office.designer, submission) as draft:
        rows = draft.data["details"]["decks"]
        rows[1], rows[2] = rows[2], rows[1]
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.work()
    assert "Passengers on “Fore”: 2 (as checked: 5)" in desk(office, submission)
    decks = approval.proposed(office.reviewer, submission, submission.revision.latest_run(), {}).limits["decks"]
    assert [(deck["name"], deck["passengers"]) for deck in decks] == [("Main", 26), ("Aft", 5), ("Fore", 2)]


def test_the_api_still_takes_a_deck_by_its_position(office):
    submission, reviewer = office.claimed(THREE_DECKS), script(office.reviewer)
    reasons = {each["key"]: "Judged." for each in reviewer.get(f"{ROOT}{submission.pk}/").json()["to_decide"]}
    body = {"reasons": reasons, "letter": {"tightened": {"deck_2": "1"}}}
    assert post(reviewer, f"{ROOT}{submission.pk}/approve/", body).status_code == 200
    assert [deck["passengers"] for deck in Approval.objects.get().limits["decks"]] == [26, 5, 1]


def test_a_draft_that_cannot_be_met_is_refused_and_one_that_the_persons_cannot_keep_is_warned_of(office):
    submission = office.claimed()
    refused = edit(office, submission, limit_draft="1 ft 1 in")
    assert (refused.status_code, "when it is empty" in refused.text) == (400, True)
    warning = "With the 38 persons allowed"
    assert warning in edit(office, submission, limit_draft="2 ft 3 in").text
    assert warning in desk(office, submission) and "Maximum draft: 2 ft 3 in (as checked" in desk(office, submission)
    edit(office, submission, version=1, limit_draft="2 ft 3 in", limit_passengers="4")
    assert "cannot then keep" not in desk(office, submission)


def test_a_reworded_clause_keeps_its_order_and_its_limit(office):
    submission = office.claimed()
    edit(office, submission, list="Any list is fine.", hull_openings="Hatches may stay open.")
    approval.approve(office.reviewer, submission, None, {})
    office.work()
    printed = files.read(letter_of(submission).sha256).decode()
    assert "keep any list within <b>2°</b>. Any list is fine. In every case, keep to the strictest limit" in printed
    assert "Hatches may stay open. In every case, keep every opening into the hull closed in rough water." in printed


@pytest.mark.parametrize(("name", "has_them"), [("pontoon-boat", False), ("launch", False), ("dive-boat", True)])
def test_only_a_deck_that_holds_water_has_a_clause_on_freeing_ports(office, name, has_them):
    assert (b"freeing port" in files.read(letter_of(office.approved(name=name)).sha256)) is has_them


def test_approving_by_the_api_keeps_what_was_saved_on_the_site(office):
    submission, reviewer = office.claimed(THREE_DECKS), script(office.reviewer)
    edit(office, submission, limit_passengers_on_fore="2", limit_passengers_on_aft="3", restrictions="By day only.")
    reasons = {each["key"]: "Judged." for each in reviewer.get(f"{ROOT}{submission.pk}/").json()["to_decide"]}
    letter = {"tightened": {"deck_2": "1"}, "restrictions": ["No towing.", "By day only."]}
    assert post(reviewer, f"{ROOT}{submission.pk}/approve/", {"reasons": reasons, "letter": letter}).status_code == 200
    approved = Approval.objects.get()
    assert [deck["passengers"] for deck in approved.limits["decks"]] == [26, 2, 1]
    assert approved.restrictions == ["By day only.", "No towing."]
