"""Equivalences, and what no decision can get past."""

import html

import pytest
from django.test import Client

from reviews.desk.items import positions_of, review_items_of
from reviews.desk.overview import ReviewOverview
from reviews.letters import coi
from reviews.letters.documents import letter_pdf
from reviews.services import approval, review, rulings
from reviews.services.letters import letter_of
from reviews.storage import files
from reviews.workflow import Refused
from tests.pdf import pages_of
from tests.stability.assessment.envelope.top_heavy import HIGH, altered
from tests.vessels import changed

# 177.1030 wants the windows to pass 70% of the light. No load changes that.
DARK_GLASS = {"outfit.light_transmission": 60}
REASON, AUTHORITY = "The helm is outside the cabin.", "46 CFR 175.540"


def failing(office, changes=DARK_GLASS, name="launch"):
    submission = office.claimed(changes, name)
    run = submission.revision.latest_run()
    assert run.verdict == "fail"
    return submission, run, [item for item in review_items_of(run) if item.kind == "failure"]


@pytest.mark.prints
def test_an_equivalence_needs_a_second_reviewer_and_is_named_in_the_letter(office):
    submission, run, (item,) = failing(office)
    before = run.report
    with pytest.raises(Refused, match="reason and its authority"):
        rulings.decide(office.reviewer, submission, item.key, REASON, " ")
    rulings.decide(office.reviewer, submission, item.key, REASON, AUTHORITY)
    ruling = run.rulings.get().pk
    assert "No second reviewer has confirmed it." in office.report_text(run)
    for user, refusal in ((office.reviewer, "someone else"), (office.insider, "own organization")):
        with pytest.raises(Refused, match=refusal):
            rulings.concur(user, submission, ruling)
    with pytest.raises(Refused, match="second reviewer confirms"):
        approval.approve(office.reviewer, submission, None, {item.key: REASON})

    rulings.concur(office.second_reviewer, submission, ruling)
    approval.approve(office.reviewer, submission, None, {})
    office.work()
    text = " ".join(pages_of(files.read(letter_of(submission).sha256)))
    assert f"does not meet {item.citation}" in text
    assert f"under {AUTHORITY} by reviewer, and confirmed by second_reviewer: {REASON}" in text
    assert f"Accepted: {REASON} By reviewer, under {AUTHORITY}. Confirmed by" in office.report_text(run)
    assert submission.revision.latest_run().report == before

    said = f"does not meet {item.citation} ({item.title}). An equivalent was accepted under {AUTHORITY}."
    letter = letter_of(submission)
    public = html.unescape(Client().get(letter.approval.public_path).text)
    assert all(
        said in each for each in (public, coi.text_of(letter), coi.entries_of(letter)["equivalences"][0]["text"])
    )
    assert REASON not in public and "second_reviewer" not in public


def test_a_confirmation_is_for_the_reason_that_was_read(office):
    submission, run, (item,) = failing(office)
    rulings.decide(office.reviewer, submission, item.key, REASON, AUTHORITY)
    first = run.rulings.get().pk
    rulings.concur(office.second_reviewer, submission, first)
    rulings.retract(office.second_reviewer, submission, first, "The plans show it inside.")
    rulings.decide(office.reviewer, submission, item.key, "Another reason.", AUTHORITY)
    with pytest.raises(Refused, match="no longer stands"):
        rulings.concur(office.second_reviewer, submission, first)
    with pytest.raises(Refused, match="second reviewer confirms"):
        approval.approve(office.reviewer, submission, None, {})


def test_each_failed_rule_needs_its_own(office):
    submission, run, (first, *others) = failing(office, DARK_GLASS, "top-heavy")
    rulings.decide(office.reviewer, submission, first.key, REASON, AUTHORITY)
    rulings.concur(office.second_reviewer, submission, run.rulings.get().pk)
    assert others
    for item in (first, *others):
        margins = [run.findings[position]["relative_margin"] or 0 for position in positions_of(run, item)]
        assert margins[0] == min(margins)
    assert any(positions_of(run, item) != sorted(positions_of(run, item)) for item in (first, *others))
    with pytest.raises(Refused, match="verdict of fail"):
        approval.approve(office.reviewer, submission, None, {})


def test_missing_data_cannot_be_waived_even_behind_a_failure(office):
    submission, _, (item,) = failing(office, {**DARK_GLASS, "conditions.0.wind_area": None})
    with pytest.raises(Refused, match="Data is missing"):
        rulings.decide(office.reviewer, submission, item.key, REASON, AUTHORITY)
    with pytest.raises(Refused, match="Data is missing"):
        approval.approve(office.reviewer, submission, None, {item.key: REASON})


def test_a_decision_does_not_pass_to_another_run(office):
    submission, run, (item,) = failing(office)
    rulings.decide(office.reviewer, submission, item.key, REASON, AUTHORITY)
    rulings.concur(office.second_reviewer, submission, run.rulings.get().pk)
    review.send_back(office.reviewer, submission, "Measure the glass.")
    review.revise(office.designer, submission)
    office.edit(submission, {"outfit.light_transmission": 20})
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    office.work()
    with pytest.raises(Refused, match="second reviewer confirms"):
        approval.approve(office.reviewer, submission, None, {})


def test_a_discrepancy_is_accepted_ahead_by_one_reviewer(office):
    submission = office.claimed({"lightship.weight": 13})
    for item in review_items_of(submission.revision.latest_run()):
        rulings.decide(office.reviewer, submission, item.key, "Stores were counted twice.", "Office policy 3")
    decisions = approval.approve(office.reviewer, submission, None, {}).decisions
    assert {(each["kind"], each["authority"]) for each in decisions} == {("discrepancy", "Office policy 3")}


@pytest.mark.parametrize(("spare", "thin"), [(0.049, True), (0.051, False)])
def test_a_margin_under_five_percent_is_put_to_the_reviewer(office, spare, thin):
    # The GM that 171.050 requires is in proportion to the lever, which is 3 ft.
    heel = (finding for finding in office.draft().revision.latest_run().findings if finding["id"] == "171.050(a)")
    lever = 3 * min(finding["attained"] / finding["required"] for finding in heel if finding["required"]) / (1 + spare)
    submission = office.claimed({"vessel.passenger_lever": lever})
    overview = ReviewOverview(submission, submission.revision.latest_run())
    assert any(finding.id == "171.050(a)" for finding in overview.narrow_passes) is thin


@pytest.mark.prints
def test_a_rule_missed_under_another_load_is_named_as_itself_and_not_said_to_be_met(office):
    # With tall sides and G low, wind heel is met by each condition given, and missed by a lighter load.
    sound = altered(HIGH, passengers=36, upper_passengers=3)
    low = {f"details.decks.{i}.vcg": 0.5 + i / 10 for i in range(2)} | {"conditions": sound["conditions"][:3]}
    tall = {f"conditions.{i}.wind_area": 420 for i in range(3)} | {"lightship.kg": None}
    submission, run, items = failing(office, changed(changed(sound, low), tall), "top-heavy")
    assert {item.rule for item in items} == {"170.110:range:170.170(a)", "170.110:range:170.173"}
    text = " ".join(pages_of(letter_pdf(approval.proposed(office.reviewer, submission, run, {}))))
    assert "does not meet 46 CFR 170.170(a)" in text and "No equivalence has been recorded" in text
    assert "and meet 171.050." in text
