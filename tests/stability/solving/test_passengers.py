"""A count of passengers is the lesser of what stability allows and what the decks hold. A lower KG is a cure."""

import pytest

from stability.results.findings import counted
from stability.solving import cures, passengers
from stability.solving.study import Study
from stability.vessel.alteration import Alteration
from stability.vessel.validation import validate
from tests.vessels import BOTH_SYSTEMS, changed, example, in_units, judge

UNMEASURED = dict.fromkeys(("rail_length", "deck_area", "seat_width"))


def most(seats, units="us"):
    """The top-heavy boat is stable with 40 in US units, of whom its upper deck has 7. A seat is 1.5 ft, or 0.455 m."""
    document = example("top-heavy")
    for deck, count in zip(document["details"]["decks"], seats, strict=True):
        deck |= UNMEASURED | {"seat_width": count and 1.5 * count + 0.1}
    study = Study(validate(in_units(document, units), "test"))
    return passengers.on_waters(study, study.vessel.vessel.waters)


def test_the_lesser_of_the_two_is_given():
    tight, roomy = (most(seats).passengers for seats in ((33, 6), (33, 8)))
    assert (tight.value, tight.room, tight.set_by, tight.by_stability.value) == (39, 39, "room", 40)
    assert (roomy.value, roomy.room, roomy.set_by) == (40, 41, "rule")
    assert tight.in_words == "Stability allows 40, and the decks hold 39."


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_no_deck_is_given_more_than_it_holds(units):
    found = most((30, 4), units)
    assert (found.passengers.value, found.of_them_above, found.upper_passengers.value) == (34, 4, 4)


def test_a_deck_that_is_not_measured_holds_the_number_allowed_on_it():
    upper = most((33, None)).upper_passengers
    allowed = example("top-heavy")["details"]["decks"][1]["passengers"]
    assert (upper.value, upper.room_is_measured) == (allowed, False)


def lowered(document):
    cure = cures.cure(Study(validate(document, "test")), "kg")
    return cure, {key: value for key, value in (document | cure.patch).items() if value is not None}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_lower_lightship_kg_cures_a_boat_with_tables_alone(units):
    document = in_units(example("top-heavy"), units)
    cure, cured = lowered(document)
    drop, light = cure.alteration.kg_drop, document["lightship"]
    assert cured["lightship"]["kg"] == pytest.approx(light["kg"] - drop)
    assert (light["source"], cured["lightship"]["source"], cure.verdict) == ("inclining", "estimate", "refer")
    assert [f.id for f in counted(judge(cured).findings) if f.outcome != "pass"] == ["170.175"]

    def by(drop):
        rows = enumerate(document["conditions"])
        conditions = {f"conditions.{i}.kg": row["kg"] - drop * light["weight"] / row["displacement"] for i, row in rows}
        return changed(document, conditions | {"lightship.kg": light["kg"] - drop})

    assert [each["kg"] for each in cured["conditions"]] == pytest.approx(
        [c["kg"] for c in by(drop)["conditions"]], abs=1e-4
    )
    assert judge(by(drop - (0.01 if units == "us" else 0.005))).verdict != "pass"


def test_a_lower_kg_is_referred_though_the_file_has_an_inclining_test():
    study = Study(validate(example("tour-boat"), "test"))
    vessel, report = study.checked(Alteration(kg_drop=0.2))
    assert report.loading.lightship.total.vcg == pytest.approx(study.built.lightship.kg - 0.2)
    assert (vessel.inclining, study.report.verdict, report.verdict) == (study.vessel.inclining, "pass", "refer")


def test_the_remedy_of_fewer_passengers_uses_the_room_on_every_deck():
    document = example("top-heavy")
    document["details"]["decks"][0] |= UNMEASURED | {"seat_width": 30.1}
    study = Study(validate(document, "test"))
    most = passengers.on_waters(study, study.vessel.vessel.waters, upper=False).passengers.value
    assert cures.cure(study, "passengers").alteration.passengers == most > 20
