"""A comparison that is referred, or that has a consequence, still says what is short and by how much."""

import pytest

from stability import check, read_vessel
from tests.shared import ROOT


def reason(example, rule, part, **changes):
    vessel = read_vessel(ROOT / "examples" / example / "vessel.json")
    vessel = vessel.model_copy(update={part: getattr(vessel, part).model_copy(update=changes)})
    finding = next(each for each in check(vessel).findings if each.id == rule)
    return finding.outcome, finding.reason


def test_a_low_weight_per_person_gives_its_shortfall_and_who_may_allow_it():
    assert reason("dive-boat", "170.090", "vessel", weight_per_person=160.0) == (
        "refer",
        "The submitted weight per person is 160 lb, which is 25 lb short of the 185 lb that 170.090 requires. "
        "A lower weight needs the OCMI's written permission. Every check uses the legal weight.",
    )


@pytest.mark.parametrize("passengers", [45, 49])
def test_too_many_passengers_are_counted_against_the_room(passengers):
    outcome, text = reason("dive-boat", "176.113", "vessel", passengers=passengers)
    room = int(text.removeprefix("There is room for ").split()[0])
    assert outcome == "refer" and f"{passengers - room} fewer than the {passengers} requested" in text
