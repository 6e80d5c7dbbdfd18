import pytest

from reviews.letters import coi
from reviews.models import Letter
from reviews.services.letters import letter_of
from reviews.storage import files
from tests.pdf import pages_of
from tests.reviews.letters.printed import letter
from tests.vessels import example

pytestmark = pytest.mark.prints


def test_the_launchs_letter(office):
    pages = letter(office)
    text = " ".join(pages)
    assert len(pages) in {2, 3}
    for number, page in enumerate(pages, start=1):
        assert all(words in page for words in ("Kittiwake", "SL-00001", "SPECIMEN", f"Page {number} of {len(pages)}"))
    # 15.226 LT lies between 14.574 LT at 2.375 ft and 15.913 LT at 2.5 ft: 2.436 ft, under a deck at 5.5 ft.
    # That is 29.23 in, which the limit holds to the next tenth of an inch.
    for words in (
        "To the Master, Kittiwake",
        "no more than 38 persons, of whom no more than 36 may be passengers",
        "no more than 7,030 lb in total, which allows 185 lb each",
        "no more than 2 ft 5.3 in, and there must be at least 3 ft 0.7 in",
        "Operate only on protected waters",
        "Subdivision and damage stability were not calculated",
        "Its 1,500 lb of solid ballast must stay fixed",
        "not calculated: statements under 46 CFR 177.960, 177.1010",
        "Not assessed: Passenger count by lifesaving equipment",
    ):
        assert words in text
    details = example("launch")["details"]
    for item in ("watertight_bulkheads", "subdivision", "emergency_closures", "fixed_ballast"):
        assert details[item] in pages[-1]
    assert all(f"{number}. " in pages[-1] for number in range(1, 9))
    assert "At most 400 lb" in pages[-1]


def test_a_draft_in_fresh_water_is_called_so(office):
    assert "These are for fresh water" in " ".join(letter(office, name="tour-boat"))
    assert "for fresh water" not in " ".join(letter(office, {"vessel.route": "lakes-bays-sounds"}, "tour-boat"))


def test_accepted_referrals_loosen_nothing(office):
    asked = {
        "vessel.passengers": 49,
        "vessel.towing": True,
        "details.decks.0.passengers": 49,
        "vessel.route": "oceans",
        "details.deepest_draft": 3,
    }
    text = " ".join(letter(office, {**asked, "lightship.source": "estimate", "details.subdivision": "Unsinkable."}))
    for words in (
        "no more than 36 may be passengers",
        "Oceans; limited to protected waters",
        "no more than 2 ft 5.3 in",
        "an estimate that no test has confirmed",
        "(46 CFR 173.095)",
        "No standard of flooding was calculated",
        "4. Subdivision Unsinkable.",
    ):
        assert words in text


def test_users_text_stays_text(office):
    name = '<img src="file:///etc/hostname"> {{ 7|add:7 }} $x$ θ '.ljust(200, "W")
    submission = office.approved({"vessel.name": name, "conditions.0.name": name})
    for content in (files.read(letter_of(submission).sha256), office.report(submission.approval.run)):
        assert name.replace(" ", "") in "".join(pages_of(content)).replace(" ", "")
    assert '<img src="file' not in office.browser(office.designer).get(submission.get_absolute_url()).text


def test_the_calculation_report_shows_working_and_decisions(office):
    text = office.report_text(office.approved({"lightship.source": "estimate"}).approval.run)
    for words in (
        "46 CFR 171.050(a), current edition",
        "36 × 185 / 2240",
        "Accepted: Judged on the plans.",
        "Attested by the submitter, not calculated Rule Finding Result",
        "Any solid bulwark is in the forward third and drains aft. Attested",
        "Subchapter T.",
    ):
        assert words in text


def test_a_rule_that_one_condition_missed_is_not_said_to_be_met(office):
    assert "and meet 170.170, 170.173, 171.050." in letter(office)[0]
    assert "and meet 170.170, 171.050." in letter(office, {"conditions.1.downflooding_angle": 14})[0]


def test_the_longest_details_still_make_three_pages(office):
    items = ("watertight_bulkheads", "subdivision", "emergency_closures", "fixed_ballast", "foam")
    assert len(letter(office, {f"details.{item}": "At frame 12.\n" * 46 for item in items})) == 3


@pytest.mark.parametrize(
    ("name", "changes", "said", "unsaid"),
    [
        (
            "dive-boat",
            {"proof_test.standing": False},
            [
                "total test weight of 5,200 lb representing 20 persons",
                "at least 3 ft 5 in from the water up to the top of the gunwale",  # 3.41 ft is 40.9 in
                "no more than 18 divers",
                "Keep passengers seated",
                "and meet 178.330.",
            ],
            ["Maximum draft Minimum", "lightship", "Sails.", "Class 1"],
        ),
        ("pontoon-boat", {}, ["up to the top of the pontoon", "and meet 178.340."], ["seated", "divers"]),
        (
            "schooner",
            {},
            ["no more than 1,655 ft² of sail", "Sail plan Mainsail 830", "171.055", "33,600 lb"],
            ["test weight"],
        ),
        ("sailing-catamaran", {}, ["Mainsail 900", "171.057"], ["solid ballast"]),
        (
            "supply-vessel",
            {},
            ["Class 1 (hinged) door", "12 may be offshore workers", "220 long tons"],
            ["Sails.", "diving"],
        ),
        ("supply-vessel", {"outfit.hinged_doors": False, "watertight_doors.0.hinged": False}, ["174.185"], ["Class 1"]),
    ],
)
def test_each_rule_brings_its_own_clauses(office, name, changes, said, unsaid):
    pages = letter(office, changes, name)
    assert len(pages) in {2, 3}
    assert [words for words in said + unsaid if words in " ".join(pages)] == said
    entries = coi.text_of(Letter.objects.get())
    assert ("of whom 12 offshore workers" in entries) is (name == "supply-vessel")
    for words in ("Keep passengers seated", "ft² of sail", "Deck cargo: no more than"):
        assert (words in entries) == (words in " ".join(pages))


def test_the_letter_allows_no_more_than_there_is_room_for(office):
    # 110 ft² holds 11, and 30 ft of seats 20.
    assert "no more than 31 may be passengers" in " ".join(letter(office, {"details.decks.0.seat_width": 30}))


def test_tanks_may_be_slack_only_if_free_surface_was_allowed_for(office):
    dry = {f"conditions.{index}.free_surface_moment": 0 for index in range(4)}
    assert "keep each tank full or empty" in " ".join(letter(office, dry))
    assert "slack (partly filled) at a time" in " ".join(letter(office))


def test_a_lightship_that_was_changed_is_not_passed_off_as_tested(office):
    # 0.336 LT is 3% of 11.2 LT, and over 2% calls for a survey.
    added = {"name": "Davit", "action": "add", "weight": 0.336, "lcg": 16.6, "vcg": 3.55}
    text = letter(office, {"lightship.changes": [added]})[0]
    assert "which total 3.0% of it. Changes this large call for a deadweight survey, which has not been done" in text
